#pragma once

#include "core/control/channel_clock.h"
#include "core/interpreter/interpreter.h"

#include <deque>

namespace swarf {

/// Runs a control's channels on one clock, and keeps its scripted inputs in step. The channel whose clock is furthest
/// behind goes next. A Start with no program says that a channel's own starts again, which it does for as long as the
/// main one runs. The arguments must outlive it.
class Control {
public:
    Control(const Dialect& dialect, const ControlSettings& settings, ControlMemory& memory, ProgramLibrary& library,
            const Timing& timing);
    Control(const Control&) = delete;
    Control& operator=(const Control&) = delete;

    /// Before the first step, as Interpreter::takeOver.
    void takeOver(const ModalState& modes) { running_->interpreter->takeOver(modes); }
    bool finished() const { return finished_; }
    /// As Interpreter::step. There is one End, when every channel has ended or any has raised an alarm. Time that a
    /// channel spends waiting comes as an idle Dwell.
    std::span<const Event> step();

    /// Of the channel that ran last.
    const ModalState& state() const { return running_->interpreter->state(); }
    std::span<const Code* const> lastCodes() const { return running_->interpreter->lastCodes(); }

private:
    /// Looks for a loop that takes no time and changes nothing, and so waits for another channel.
    struct LoopWatch {
        std::int64_t timelessBlocks = 0;
        SourceLocation anchor;
        std::map<int, double> variables; ///< as they were at the anchor
        bool isParked = false;
        double wakingTimeS = infinity;
    };
    struct Channel {
        int number = 0;
        std::unique_ptr<Interpreter> interpreter;
        std::unique_ptr<ChannelClock> clock;
        std::optional<ChannelCommand> awaited;
        SourceLocation where; ///< of its last event
        std::string program;
        std::deque<Event> held;               ///< of a block that has run, but whose time has not all come
        Position known;                       ///< where its interpreter has the axes, as of its last event
        AxisSet placedByMachine = ~AxisSet(); ///< as its own last move had it
        LoopWatch loop;
        bool isBlending = false; ///< its last move has not been brought to rest
        bool hasEnded = false;
        bool isPast = false; ///< it has ended, and the other channels have caught up with that

        bool isLive() const { return !hasEnded; }
        bool isWaiting() const { return awaited || loop.isParked; }
    };
    /// An axis is a channel's until the end of its move.
    struct Claim {
        int channel = 0;
        SourceLocation where;
        double untilS = 0;
        double fromS = 0;
        double fromMm = 0;
    };

    Channel* nextToRun();
    /// When the channel's wait ends, as far as is known by now.
    double wakingTimeS(Channel& channel);
    /// Brings the channel's axes to rest, and says so in its events.
    double restingTimeS(Channel& channel);
    bool hasCompany(Channel& channel);
    Position positionAt(double timeS) const;
    void runBlock(Channel& channel);
    void takeHeld(Channel& channel);
    void watchLoop(Channel& channel);
    void wakeLoops(const Channel& waker, double timeS);
    void endChannel(Channel& channel, const Event& end);
    void take(Channel& channel, Event event);
    void takeMove(Channel& channel, Event& event);
    void obey(Channel& channel, const ChannelCommand& command);
    void start(Channel& starter, const ChannelCommand& command);
    void idleUntil(Channel& channel, double timeS);
    Message placeOf(int channel, SourceLocation where) const;
    Message waitOf(const Channel& channel) const;
    void settleStandstill();
    void raise(const Channel& channel, const ProgramFault& fault);
    void finish();

    const Dialect& dialect_;
    ControlMemory& memory_;
    ProgramLibrary& library_;
    Timing timing_;
    std::map<int, Channel> channels_;
    Channel* running_;
    std::map<int, double> flagsSinceS_;
    std::array<std::optional<Claim>, axisCount> claims_;
    Position machine_;
    AxisSet placedByMachine_ = ~AxisSet(); ///< whichever channel placed them
    std::optional<Event> end_;             ///< the main channel's
    std::vector<Event> ready_;
    bool finished_ = false;
};

} // namespace swarf
