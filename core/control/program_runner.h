#pragma once

#include "core/control/drive_line.h"
#include "core/control/machine_logic.h"
#include "core/interpreter/interpreter.h"

#include <set>

namespace swarf {

/// The parts of a control that its program and its keys both work.
struct ControlParts {
    const Installation& installation;
    const Configuration& configuration;
    const Switches& switches;
    KeptState& kept;
    AlarmList& alarms;
    Kernel& kernel;
    DriveLine& drives;
    MachineLogic& logic;
};

/// The way back to a place on a program's path: out, across, and then in at the speed for returning.
std::vector<Motion> wayBack(const Position& from, const Position& to, const Configuration& configuration);

/// One run of a program on the machine, with all its channels. It reads only as far ahead as braking needs. It works
/// between cycles, and may allocate. A fault goes to the alarm list, and the control then gives the run up.
class ProgramRunner {
public:
    ProgramRunner(ControlParts parts, const std::shared_ptr<const SourceFile>& program, const ModalState& modes,
                  bool isManualInput);
    ProgramRunner(const ProgramRunner&) = delete;
    ProgramRunner& operator=(const ProgramRunner&) = delete;

    /// Before the first `serve`: reads up to a line of the main program without moving, so that the run begins there
    /// with the tool, the spindle and the coolant as they would have been; or, on a control that does none of that,
    /// just jumps there.
    void skipTo(int line);
    /// Starts whatever is due.
    void serve(bool isHeld);
    void resume();

    bool hasEnded() const;
    /// By single block, M00 or M01.
    bool isStopped() const { return isStopped_; }
    /// A thread or a tap is under way, or the move that leaves it.
    bool defersHold() const { return defersHold_ && !parts_.kernel.channel(0).path.awaitsIndex(); }
    /// As of the last block that has begun in the main channel.
    const ModalState& modes() const { return *modes_; }
    /// The main channel's, else any other's; null if none moves.
    const Event* runningMove() const;
    SourceLocation location() const { return channels_.at(0).where; }
    const ProgramLibrary& library() const { return library_; }
    std::uint32_t runningChannels() const;
    struct ChannelView {
        int number = 0;
        SourceLocation where;
        bool hasEnded = false;
        std::optional<ChannelCommand> awaited;
    };
    std::vector<ChannelView> channelViews() const;
    const std::set<int>& flags() const { return flags_; }
    int lastMCode() const { return lastMCode_; }
    double elapsedS() const { return nowS_; }
    /// What holds the run up, where that may be for ever.
    Message waitsFor() const;
    /// Changes with every event, so that a run that is stuck can be told.
    std::int64_t progress() const { return progress_; }
    const std::vector<Event>& remarks() const { return remarks_; }

private:
    struct Item {
        Event event;
        std::shared_ptr<const ModalState> modes;
        bool checksPosition = false; ///< its block has a G09
    };
    struct Channel {
        int number = 0;
        std::unique_ptr<Interpreter> interpreter;
        std::string program;
        std::deque<Item> waiting;
        std::deque<Item> moving; ///< handed to the kernel
        std::optional<ChannelCommand> awaited;
        SourceLocation where;
        Position lastPlace;
        std::int64_t block = 0; ///< of the last event that has begun since the cycle start
        std::size_t action = 0; ///< the kind of that event
        double busyUntilS = 0;
        std::optional<double> settlingSinceS;
        AxisSet settlingAxes;
        bool checksPosition = false;
        bool awaitsLogic = false;
        bool hasEnded = false;
    };

    ChannelMotion& motionOf(const Channel& channel) const { return parts_.kernel.channel(channel.number); }
    void serve(Channel& channel);
    void retire(Channel& channel);
    bool isFree(Channel& channel);
    bool hasSettled(Channel& channel);
    bool isOver(const ChannelCommand& wait) const;
    bool read(Channel& channel);
    bool joins(const Channel& channel, const Item& next) const;
    bool stopsBefore(const Channel& channel, const Item& next) const;
    void show(Channel& channel, const Item& item);
    bool hasCompany(const Channel& channel) const;

    // Each returns false if the event has to wait.
    bool begin(Channel& channel, const Item& item);
    bool beginMove(Channel& channel, const Item& item);
    bool mayMove(Channel& channel, const Item& item);
    void beginSpindle(Channel& channel, const Spindle& spindle);
    void beginFunction(Channel& channel, const MFunction& function);
    void obey(Channel& channel, const ChannelCommand& command);
    void startChannel(Channel& starter, const ChannelCommand& command);
    void raise(const Alarm& alarm, SourceLocation where);
    void raise(const Channel& channel, const ProgramFault& fault);
    void queueRestart(const std::vector<Event>& skipped);

    ControlParts parts_;
    ProgramLibrary library_;
    std::map<int, Channel> channels_;
    std::shared_ptr<const ModalState> modes_;
    std::set<int> flags_;
    std::vector<Event> remarks_;
    const Channel* reading_ = nullptr;
    double nowS_ = 0;
    std::int64_t progress_ = 0;
    int lastMCode_ = 0;
    bool isStopped_ = false;
    bool defersHold_ = false;
    bool wasThread_ = false;
};

} // namespace swarf
