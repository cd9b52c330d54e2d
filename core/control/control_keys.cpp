// The part of ControlUnit that the operator works.

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/control/control_unit.h"
#include "core/program/sketch.h"

#include <utility>

namespace swarf {
namespace {

/// A hundred clicks a second run a program at its own speed.
constexpr double clickS = 0.01;
constexpr std::size_t mostTypedBytes = 4096;

Message busyWithProgram() {
    return say("a program is under way; reset first");
}

bool isManual(Mode mode) {
    return mode >= Mode::Home;
}

std::string withPrefix(const std::string& prefix, const std::string& text) {
    std::string lines = prefix;
    for (const char letter : std::string(trimmed(text))) {
        lines += letter == '\n' ? "\n" + prefix : std::string(1, letter);
    }
    return lines + "\n";
}

} // namespace

void ControlUnit::setMode(Mode mode) {
    if (mode != std::exchange(mode_, mode)) {
        manual_.stopAll();
        feedHold();
    }
}

Message ControlUnit::setSwitches(const Switches& switches) {
    const OperatingProfile& operating = configuration_.profile.operating;
    for (const auto& [percent, steps] : {std::pair{switches.feedPercent, &operating.feedPercents},
                                         {switches.rapidPercent, &operating.rapidPercents},
                                         {switches.spindlePercent, &operating.spindlePercents}}) {
        if (std::ranges::count(*steps, percent) == 0) {
            return say("this control's override has no step of %1 %", percent);
        }
    }
    const AxisSet freed = switches_.lockedAxes & ~switches.lockedAxes;
    if (switches.lockedAxes != switches_.lockedAxes &&
        (run_ != RunState::Idle || !kernel_.isStill() || manual_.isBusy())) {
        return say("axes can be locked and freed only at rest, with no program under way");
    }
    for (const DriveLine::Axis& own : drives_.axes()) {
        if (freed[own.axis]) {
            kernel_.place({AxisSet().set(own.axis), Position::filled(own.commandedMm)});
        }
    }
    if (configuration_.profile.stops.lockLosesHome) {
        drives_.setHomed(freed, false);
    }
    switches_ = switches;
    configuration_.settings.blockSkip = switches.blockSkip;
    configuration_.settings.optionalStop = switches.optionalStop;
    return {};
}

Message ControlUnit::chooseProgram(const std::string& name) {
    const auto program = data_.program(name);
    if (run_ != RunState::Idle) {
        return busyWithProgram();
    }
    if (!program) {
        return alarms_.raise(Trouble::NoSuchProgram, say("there is no program %1", excerpt(name)));
    }
    kept_.chosenProgram = nameOf(*program);
    restartLine_ = 0;
    return {};
}

Message ControlUnit::restartAt(int line) {
    const auto program = data_.program(kept_.chosenProgram);
    if (run_ != RunState::Idle) {
        return busyWithProgram();
    }
    if (!program || line < 0 || line > program->lineCount()) {
        return alarms_.raise(Trouble::NoSuchLine, say("the program has no line %1", line));
    }
    restartLine_ = line;
    return {};
}

Message ControlUnit::restartAtSequenceNumber(std::int64_t number) {
    if (run_ != RunState::Idle) {
        return busyWithProgram();
    }
    int found = 0;
    if (const auto program = data_.program(kept_.chosenProgram)) {
        sketch(*program, program->lineCount(), [&](const SketchLine& line) {
            found = found == 0 && line.code.starts_with('N') && line.number('N') == static_cast<double>(number)
                        ? line.line
                        : found;
        });
    }
    return found == 0 ? alarms_.raise(Trouble::NoSuchLine, say("the program has no block N%1", number))
                      : restartAt(found);
}

Message ControlUnit::whyNotStart() {
    const MachineProfile& profile = configuration_.profile;
    if (mode_ != Mode::Auto && mode_ != Mode::ManualInput) {
        return say("a program starts only in Auto or MDI");
    }
    if (alarms_.stopsRun()) {
        return say("an alarm is showing");
    }
    if (run_ == RunState::Aborting || drives_.adrift().any() || manual_.isBusy() ||
        (run_ == RunState::Idle && !isAtRest())) {
        return say("the machine is not ready yet");
    }
    if (run_ != RunState::Idle && mode_ != runningMode_) {
        return busyWithProgram();
    }
    if (profile.logic.runNeedsDoorShut && wiring_.in[In::DoorOpen]) {
        return alarms_.raise(Trouble::DoorOpen, say("the door is open"));
    }
    if (profile.stops.runNeedsHome && mode_ == Mode::Auto &&
        drives_.where(&DriveLine::Axis::isHomed) != configuration_.axes) {
        return alarms_.raise(Trouble::NotHomed, say("every axis must be homed before a program runs"));
    }
    return {};
}

Message ControlUnit::startProgram() {
    const bool isTyped = mode_ == Mode::ManualInput;
    auto program = isTyped ? std::make_shared<const SourceFile>(
                                 configuredFor_->path().parent_path() / "MDI",
                                 withPrefix(configuration_.profile.operating.manualInputPrefix, manualInput_))
                           : data_.program(kept_.chosenProgram);
    if (!program) {
        return alarms_.raise(Trouble::NoProgramChosen, say("no program is chosen"));
    }
    if (isTyped && trimmed(manualInput_).empty()) {
        return say("nothing has been typed");
    }
    if (isTyped && manualInput_.size() > mostTypedBytes) {
        return alarms_.raise(Trouble::TypedTooMuch, say("at most %1 characters can be typed", mostTypedBytes));
    }
    if (!isTyped && program != configuredFor_) {
        reconfigure();
    }
    modes_ = isTyped ? modes_ : freshModes();
    modes_.machine = kernel_.interpolated();
    modes_.spindle = logic_.spindle();
    modes_.tool = kept_.tool;
    renewInputs();
    runner_ = std::make_unique<ProgramRunner>(parts(), program, modes_, isTyped);
    runningMode_ = mode_;
    run_ = RunState::Running;
    cycleTimeS_ = 0;
    hasCompletedRun_ = false;
    data_.guardChosenProgram(!isTyped);
    if (!isTyped && restartLine_ > 0) {
        runner_->skipTo(std::exchange(restartLine_, 0));
    }
    return {};
}

Message ControlUnit::cycleStart() {
    if (Message why = whyNotStart(); !why.empty() || run_ == RunState::Running) {
        return why;
    }
    if (run_ == RunState::Idle) {
        return startProgram();
    }
    if (const Position here = kernel_.interpolated(); heldAt_ && *heldAt_ != here) {
        if (!kernel_.isStill() || hasOwnPath()) {
            return say("the machine is not ready yet");
        }
        std::vector<Motion> legs = wayBack(here, *heldAt_, configuration_);
        if (configuration_.profile.operating.returnsStraight) {
            legs = {{MoveKind::Line,
                     here,
                     *heldAt_,
                     {},
                     {FeedMode::PerMinute, 60 * configuration_.profile.operating.returnPerS, true}}};
        }
        ownMoves_.assign(legs.begin(), legs.end());
    }
    runner_->resume();
    run_ = RunState::Running;
    return {};
}

void ControlUnit::feedHold() {
    // After a stop of the main channel, others may still be moving.
    const bool moves = run_ == RunState::Running || (run_ == RunState::Stopped && runner_->runningChannels() > 1);
    run_ = moves ? RunState::Held : run_;
    stopOwnPath();
}

void ControlUnit::setInput(const std::string& signal, bool isOn) {
    inputsByHand_[signal] = isOn;
    kept_.memory.inputs.setByHand(signal, isOn ? 1 : 0);
}

/// With no mode given, any manual one serves.
Message ControlUnit::whyNotByHand(std::optional<Mode> needed) {
    if (needed ? mode_ != *needed : !isManual(mode_)) {
        return say("this does not work in the present mode");
    }
    const bool isProgramMoving = runner_ && !heldAt_ && !kernel_.isStill();
    if (runsOn() || run_ == RunState::Aborting || isProgramMoving || hasOwnPath()) {
        return say("the machine is still moving");
    }
    heldAt_ = runner_ && !heldAt_ ? kernel_.interpolated() : heldAt_;
    return {};
}

Message ControlUnit::jog(std::size_t axis, int way, bool isFast) {
    const Message why = whyNotByHand(Mode::Jog);
    return why.empty() ? manual_.jog(axis, way, isFast) : why;
}

Message ControlUnit::step(std::size_t axis, double distanceMm) {
    const Message why = whyNotByHand(Mode::Step);
    return why.empty() ? manual_.stepBy(axis, distanceMm / shownScale(axis)) : why;
}

Message ControlUnit::turnWheel(std::size_t axis, int clicks, double stepMm) {
    if (switches_.wheelRun && run_ == RunState::Running) {
        wheelCreditS_ += clicks * clickS;
        return {};
    }
    const Message why = whyNotByHand(Mode::Handwheel);
    return why.empty() ? manual_.wheelBy(axis, clicks * stepMm / shownScale(axis)) : why;
}

Message ControlUnit::home(std::size_t axis) {
    const Message why = runner_ ? busyWithProgram() : whyNotByHand(Mode::Home);
    return why.empty() ? manual_.home(axis) : why;
}

Message ControlUnit::setZero(std::size_t axis) {
    const Message why = runner_ ? busyWithProgram() : whyNotByHand(Mode::Home);
    return why.empty() ? manual_.setZero(axis) : why;
}

Message ControlUnit::returnToProgramZero(std::size_t axis) {
    if (Message why = whyNotByHand(Mode::Home); !why.empty()) {
        return why;
    }
    return programZero_ ? manual_.goTo(axis, (*programZero_)[axis % axisCount])
                        : alarms_.raise(Trouble::NoProgramZero, say("no program has marked its zero"), axis);
}

Message ControlUnit::turnSpindle(Rotation rotation, std::optional<double> rpm) {
    Spindle spindle = logic_.spindle();
    if (Message why = whyNotByHand({}); !why.empty() || (rotation != Rotation::Stopped && alarms_.stopsManualMoves())) {
        return why.empty() ? say("an alarm is showing") : why;
    }
    if (rotation != Rotation::Stopped && spindle.rotation != Rotation::Stopped && rotation != spindle.rotation) {
        return say("stop the spindle before it turns the other way");
    }
    spindle.rotation = rotation;
    if (rpm) {
        spindle.rpm = std::max(0.0, *rpm);
        spindle.surfaceMmPerMin.reset();
    }
    logic_.turnSpindle(spindle);
    return {};
}

Message ControlUnit::carryOut(Function function) {
    const bool movesSomething = function >= Function::ClampChuck && function <= Function::Gear4;
    Message why = alarms_.has(Trouble::EmergencyStop) ? say("an alarm is showing")
                  : movesSomething ? (logic_.isBusy() ? say("the machine is still moving") : whyNotByHand({}))
                                   : Message();
    if (why.empty()) {
        logic_.carryOut(function);
    }
    return why;
}

Message ControlUnit::changeTool(int tool) {
    Message why = alarms_.stopsManualMoves() ? say("an alarm is showing")
                  : logic_.isBusy()          ? say("the machine is still moving")
                  : tool < 1                 ? say("tools are numbered from 1")
                                             : whyNotByHand({});
    if (why.empty()) {
        logic_.changeTool(tool);
    }
    return why;
}

Message ControlUnit::runTestPath(std::vector<Motion> path) {
    if (run_ != RunState::Idle || !isAtRest() || alarms_.stopsRun()) {
        return say("the machine must be at rest, with no alarm and no program under way");
    }
    for (const Motion& motion : path) {
        const Box bounds = motion.curve().bounds();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const AxisProfile& own = configuration_.profile.axes.at(axis);
            if (axesMovedBy(motion)[axis] &&
                (!configuration_.axes[axis] || bounds.min[axis] < own.lowerMm || bounds.max[axis] > own.upperMm)) {
                return say("the path needs more travel than %1 has from here", axisLetters[axis]);
            }
        }
    }
    ownMoves_.assign(path.begin(), path.end());
    return {};
}

Message ControlUnit::setParameter(const std::string& key, double value) {
    if (run_ != RunState::Idle || !kernel_.isStill() || manual_.isBusy() || logic_.isBusy()) {
        return say("parameters can be changed only at rest, with no program under way");
    }
    const std::pair before(kept_.storedParameters, kept_.memory.parameters);
    bool isInForce = false;
    if (Message why = data_.setParameter(key, value, isInForce); !isInForce) {
        return why;
    }
    try {
        reconfigure();
    } catch (const InputError& error) {
        std::tie(kept_.storedParameters, kept_.memory.parameters) = before;
        return error.cause;
    }
    kernel_.reset(kernel_.interpolated(), configuration_.timing.limits.smoothingS);
    kernel_.couple({});
    drives_.retune(drives_.actual());
    return {};
}

Message ControlUnit::setToolByMeasuring(int number, std::size_t axis, double measuredMm) {
    if (configuration_.dialect.kind != MachineKind::Lathe || (axis != axisX && axis != axisZ)) {
        return say("a trial cut sets X or Z of a lathe's tool");
    }
    if (!notedPlace_.given[axis] && configuration_.profile.operating.toolSettingNeedsNotedPlace) {
        return alarms_.raise(Trouble::PlaceNotNoted,
                             say("the place of the trial cut along %1 has not been noted", axisLetters[axis]));
    }
    const double placeMm = notedPlace_.over(kernel_.commanded())[axis];
    const double originMm = Frame(modes(), kept_.memory).origin()[axis] - modes().toolOffsetMm[axis];
    OffsetRegister values = entryOr0(kept_.memory.offsets, number);
    (axis == axisX ? values.xMm : values.zMm) = placeMm - originMm - measuredMm / shownScale(axis);
    (axis == axisX ? values.xWearMm : values.zWearMm) = 0;
    Message why = data_.setOffset(number, values);
    if (why.empty()) {
        notedPlace_.given.reset(axis);
    }
    return why;
}

} // namespace swarf
