#include "sim/machine/virtual_machine.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/catalogue/alarms.h"
#include "sim/job/limits.h"
#include "sim/job/program_run.h"
#include "sim/machine/hardware.h"

namespace swarf {
namespace {

/// Of every fifty cycles, so many in a row lose their frames.
constexpr int lostInBurst = 6;

Installation installationFor(const ProgramRun& run, const MachineOptions& options) {
    const Job& job = run.job();
    AxisSet fitted = options.extraAxes;
    for (const auto& [axis, hardware] : job.machine.axes) {
        fitted.set(axis);
    }
    return {.controller = controllerWithId(run.choice().id),
            .settings = run.settings(),
            .extraAxes = fitted,
            .timingOf = [machine = job.machine](const Dialect& dialect) { return timingOf(machine, dialect); },
            .referencePoint = entryOr0(job.machine.referencePoints, 1).values,
            .scriptedInputs = job.inputs,
            .isAttended = options.isAttended};
}

KeptState stateFor(const ProgramRun& run, std::optional<KeptState> earlier) {
    const std::string& controller = run.choice().id;
    if (earlier && earlier->controller != controller) {
        throw InputError(
            say("the kept state is of the controller %1, and cannot be used on %2", earlier->controller, controller));
    }
    KeptState kept = std::move(earlier).value_or(KeptState{.controller = controller,
                                                           .memory = memoryOf(run.job()),
                                                           .storedParameters = run.memory().parameters,
                                                           .position = run.settings().start,
                                                           .tool = run.settings().tool});
    // It keeps its folder, where the programs that it calls may lie, and is not held to the memory's size.
    if (const SourceFile& file = run.library().file(0);
        file.text().find_first_not_of(" \n") != std::string_view::npos) {
        const auto path = std::filesystem::absolute(file.path().empty() ? "untitled" : file.path());
        kept.chosenProgram = path.filename().string();
        std::erase_if(kept.programs,
                      [&](const auto& stored) { return lowered(nameOf(*stored)) == lowered(kept.chosenProgram); });
        kept.programs.push_back(std::make_shared<SourceFile>(path, std::string(file.text())));
    }
    return kept;
}

} // namespace

std::vector<FaultKind> faultKinds() {
    using enum MachineFault;
    return {{Drive, "drive", say("Drive fault")},
            {FollowingError, "following-error", say("Jammed slide")},
            {Encoder, "encoder", say("Encoder loss")},
            {CableOut, "cable", say("Cable out")},
            {UpperLimit, "upper-limit", say("Upper limit switch")},
            {LowerLimit, "lower-limit", say("Lower limit switch")},
            {LostFrames, "lost-frames", say("Lost frames")},
            {ToolChanger, "tool-changer", say("Tool changer does not turn")},
            {ToolLock, "tool-lock", say("Tool changer does not lock")},
            {TurretOverrun, "turret-overrun", say("Turret overruns")},
            {SpindleDrive, "spindle", say("Spindle drive fault")},
            {Pressure, "pressure", say("Pressure low")},
            {External, "external", say("External alarm")}};
}

/// The control's end of the cable, where a recorder can be plugged in.
class VirtualMachine::Socket : public bus::Transport {
public:
    explicit Socket(bus::Transport& wire) : wire_(wire) {}

    bool exchange(bus::Frame& frame) override { return capture_ ? capture_->exchange(frame) : wire_.exchange(frame); }
    std::int64_t nowNs() const override { return wire_.nowNs(); }
    void sleepUntilNs(std::int64_t timeNs) override { wire_.sleepUntilNs(timeNs); }
    void record(std::ostream* pcap) {
        capture_ = pcap == nullptr ? nullptr : std::make_unique<bus::Capture>(wire_, *pcap);
    }

private:
    bus::Transport& wire_;
    std::unique_ptr<bus::Capture> capture_;
};

VirtualMachine::VirtualMachine(const std::shared_ptr<const SourceFile>& program, const Job& job, MachineOptions options)
    : epochS_(options.epochS) {
    const ProgramRun run(program, job);
    using Start = ControlUnit::Start;
    const Start how = !options.state ? Start::Ready : options.isHomedAtStart ? Start::Homed : Start::Cold;
    installation_ = installationFor(run, options);
    kept_ = stateFor(run, std::move(options.state));
    kept_.position = how == Start::Homed ? run.settings().start : kept_.position;
    const auto configure = [&] { return Configuration(installation_, run.memory().parameters, *program); };
    const AxisValues madeUpHomes = homesBeyondStart(run.job(), configure());
    installation_.referencePoint = madeUpHomes.over(installation_.referencePoint);
    const Configuration built = configure();
    axes_ = built.axes;
    assumptions_ = hardwareAssumptions(run.job(), built, madeUpHomes.given);
    wire_ = std::make_unique<drives::VirtualBus>(driveModelsFor(run.job(), built, kept_.position));
    socket_ = std::make_unique<Socket>(*wire_);
    socket_->record(options.capture);
    peripherals_.emplace(wiring_, built, job.machine.spindleRpmPerS.value_or(usualSpindleRpmPerS), kept_.tool);
    start(how);
}

VirtualMachine::~VirtualMachine() = default;

void VirtualMachine::start(ControlUnit::Start start) {
    constexpr double mostS = 0.1;
    control_ =
        std::make_unique<ControlUnit>(installation_, kept_, *socket_, wiring_, start, epochS_ + std::llround(timeS()));
    runUntil([&] { return control_->isAtRest(); }, mostS);
}

void VirtualMachine::switchOff() {
    if (control_) {
        const MachineProfile& profile = control_->configuration().profile;
        countedAtPowerOff_ = {control_->drives().where(
                                  [&](const DriveLine::Axis& own) { return profile.axes[own.axis].homing.isAbsolute; }),
                              slides()};
        control_.reset();
    }
}

void VirtualMachine::switchOn() {
    constexpr double restS = 0.5;
    if (!control_) {
        run(restS);
        // An absolute encoder has gone on counting while its slide ran out.
        kept_.position =
            AxisValues{countedAtPowerOff_.given, kept_.position + (slides() - countedAtPowerOff_.values)}.over(
                kept_.position);
        countedAtPowerOff_ = {};
        start(ControlUnit::Start::Cold);
    }
}

void VirtualMachine::cycle() {
    peripherals_->step(Kernel::cycleS);
    if (control_) {
        control_->serve();
        control_->cycle();
    } else {
        wire_->sleepUntilNs(wire_->nowNs() + Kernel::cycleNs);
    }
    ++cycles_;
    if (watcher_) {
        watcher_(*this);
    }
}

void VirtualMachine::run(double seconds) {
    runUntil([] { return false; }, seconds);
}

bool VirtualMachine::runUntil(const std::function<bool()>& isDone, double mostS) {
    for (std::int64_t left = std::llround(mostS / Kernel::cycleS); left > 0; --left) {
        cycle();
        if (isDone()) {
            return true;
        }
    }
    return false;
}

void VirtualMachine::setFault(MachineFault fault, std::size_t axis, bool isPresent) {
    const std::pair key(fault, fault < MachineFault::LostFrames ? axis : 0);
    if (isPresent) {
        faults_.insert(key);
    } else {
        faults_.erase(key);
    }
    if (fault >= MachineFault::SpindleDrive) {
        setSwitch(fault == MachineFault::SpindleDrive ? In::SpindleAlarm
                  : fault == MachineFault::Pressure   ? In::PressureLow
                                                      : In::ExternalAlarm,
                  isPresent);
    }
    applyFaults();
}

bool VirtualMachine::hasFault(MachineFault fault, std::size_t axis) const {
    switch (fault) {
    case MachineFault::SpindleDrive: return wiring_.in[In::SpindleAlarm];
    case MachineFault::Pressure: return wiring_.in[In::PressureLow];
    case MachineFault::External: return wiring_.in[In::ExternalAlarm];
    default: return faults_.contains({fault, fault < MachineFault::LostFrames ? axis : 0});
    }
}

void VirtualMachine::applyFaults() {
    using enum MachineFault;
    std::optional<std::size_t> gap;
    for (std::size_t axis = axisCount; axis-- > 0;) {
        if (axes_[axis]) {
            drives::Servo& servo = wire_->drive(slaveOf(axis)).servo();
            servo.setFaultCause(hasFault(Encoder, axis) ? drives::fault::encoder
                                : hasFault(Drive, axis) ? drives::fault::overcurrent
                                                        : 0);
            servo.axis().setJammed(hasFault(FollowingError, axis));
            servo.axis().setStuckSwitches((hasFault(UpperLimit, axis) ? bus::switches::positiveLimit : 0) |
                                          (hasFault(LowerLimit, axis) ? bus::switches::negativeLimit : 0));
            gap = hasFault(CableOut, axis) ? slaveOf(axis) : gap;
        }
    }
    wire_->unplugBefore(gap);
    using Loss = drives::VirtualBus::Loss;
    const auto inBursts = [wire = wire_.get()] {
        return wire->nowNs() / Kernel::cycleNs % 50 < lostInBurst ? Loss::OnTheWayOut : Loss::None;
    };
    wire_->loseFramesBy(hasFault(LostFrames, 0) ? std::function<Loss()>(inBursts) : nullptr);
    peripherals_->faults = {hasFault(ToolChanger, 0), hasFault(ToolLock, 0), hasFault(TurretOverrun, 0)};
}

Message VirtualMachine::plantAlarm(const std::string& code) {
    const auto& catalogue = alarmsIn(installation_.controller.family);
    const auto entry = std::ranges::find_if(catalogue, [&](const AlarmEntry& alarm) { return alarm.covers(code); });
    if (!control_ || entry == catalogue.end()) {
        return control_ ? say("this controller has no alarm %1", excerpt(code)) : say("the control is off");
    }
    control_->plantAlarm(entry->last.empty() ? entry->code : code,
                         say("%1 (planted; its cause is not simulated)", entry->name.in(Language::English)));
    return {};
}

void VirtualMachine::record(std::ostream* pcap) {
    socket_->record(pcap);
}

Position VirtualMachine::slides() const {
    Position places;
    for (std::size_t axis = 0, slave = 0; axis < axisCount; ++axis) {
        places[axis] = axes_[axis] ? wire_->drive(slave++).servo().axis().slideMm() : 0;
    }
    return places;
}

Sample VirtualMachine::sample() const {
    Sample sample{.timeS = timeS(), .slide = slides(), .spindleRpm = wiring_.spindleRpm};
    sample.commanded = sample.actual = sample.slide;
    if (control_) {
        sample.commanded = control_->kernel().commanded();
        sample.commandedPerS = control_->kernel().commandedPerS();
        sample.actual = control_->drives().actual();
        for (const DriveLine::Axis& own : control_->drives().axes()) {
            sample.followingError[own.axis] =
                own.inputs.followingError / control_->configuration().profile.axes[own.axis].countsPerMm;
        }
    }
    return sample;
}

} // namespace swarf
