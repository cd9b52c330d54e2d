#pragma once

#include "core/bus/capture.h"
#include "core/control/control_unit.h"
#include "sim/drives/virtual_bus.h"
#include "sim/job/job.h"
#include "sim/machine/peripherals.h"

namespace swarf {

enum class MachineFault : std::uint8_t {
    Drive,
    FollowingError, ///< the slide jams, which shows once it is told to move
    Encoder,
    CableOut, ///< before the axis's drive
    UpperLimit,
    LowerLimit,
    // The rest are of no one axis.
    LostFrames,
    ToolChanger,
    ToolLock,
    TurretOverrun,
    SpindleDrive,
    Pressure,
    External,
};

struct FaultKind {
    MachineFault fault;
    std::string_view key; ///< on the command line
    Message name;

    bool isOfAxis() const { return fault < MachineFault::LostFrames; }
};
std::vector<FaultKind> faultKinds();

/// One cycle, as an oscilloscope sees it. Lengths are the slide's, so a lathe's X is a radius.
struct Sample {
    double timeS = 0;
    Position commanded;
    Position commandedPerS;
    Position actual;         ///< by the encoders
    Position followingError; ///< as the drives report it
    Position slide;          ///< where it really is, which the control cannot know
    double spindleRpm = 0;
};

struct MachineOptions {
    AxisSet extraAxes;
    bool isAttended = true; ///< as Installation has it
    /// The control starts cold from this, in place of the job's offsets, variables and parameters.
    std::optional<KeptState> state;
    bool isHomedAtStart = false;     ///< with such a state: it is then homed, and brought to the job's start
    std::ostream* capture = nullptr; ///< takes the bus as a pcap, from its start-up
    std::int64_t epochS = 0;
};

/// A control with its drives, slides, spindle and tool changer, on virtual time.
class VirtualMachine {
public:
    /// The machine of the job, with the program chosen, homed at the job's start. Throws InputError.
    VirtualMachine(const std::shared_ptr<const SourceFile>& program, const Job& job, MachineOptions options = {});
    VirtualMachine(const VirtualMachine&) = delete;
    VirtualMachine& operator=(const VirtualMachine&) = delete;
    ~VirtualMachine();

    void cycle();
    void run(double seconds);
    /// False if the time has run out first.
    bool runUntil(const std::function<bool()>& isDone, double mostS);
    /// Is called after each cycle.
    void watch(std::function<void(const VirtualMachine&)> watcher) { watcher_ = std::move(watcher); }

    bool isOn() const { return control_ != nullptr; }
    void switchOff();
    /// Throws InputError if the stored parameters cannot be used.
    void switchOn();
    /// It must be on.
    ControlUnit& control() { return *control_; }
    const ControlUnit& control() const { return *control_; }
    const KeptState& kept() const { return kept_; }

    void setSwitch(In signal, bool isOn) { wiring_.in.set(signal, isOn); }
    const Wiring& wiring() const { return wiring_; }
    /// A fault lasts until it is taken away; the control then still needs its own recovery.
    void setFault(MachineFault fault, std::size_t axis, bool isPresent);
    bool hasFault(MachineFault fault, std::size_t axis) const;
    /// Shows any alarm of the control's catalogue, without its cause. Returns why not, or nothing.
    Message plantAlarm(const std::string& code);
    /// Null ends the recording. The stream must last until then.
    void record(std::ostream* pcap);

    double timeS() const { return static_cast<double>(cycles_) * Kernel::cycleS; }
    AxisSet axes() const { return axes_; }
    MachineKind kind() const { return installation_.controller.kind; }
    Position slides() const;
    /// While the control is off, its positions are the slides'.
    Sample sample() const;
    /// Of the drive of a fitted axis.
    bus::AlState busState(std::size_t axis) const { return wire_->drive(slaveOf(axis)).state(); }
    const std::vector<Message>& assumptions() const { return assumptions_; }

private:
    class Socket;

    std::size_t slaveOf(std::size_t axis) const { return (axes_ & ~(~AxisSet() << axis)).count(); }
    void applyFaults();
    void start(ControlUnit::Start start);

    Installation installation_;
    KeptState kept_;
    Wiring wiring_;
    AxisSet axes_;
    std::unique_ptr<drives::VirtualBus> wire_;
    std::unique_ptr<Socket> socket_;
    std::optional<Peripherals> peripherals_;
    std::unique_ptr<ControlUnit> control_;
    std::set<std::pair<MachineFault, std::size_t>> faults_;
    std::vector<Message> assumptions_;
    std::function<void(const VirtualMachine&)> watcher_;
    AxisValues countedAtPowerOff_; ///< the slides with absolute encoders
    std::int64_t epochS_;
    std::int64_t cycles_ = 0;
};

} // namespace swarf
