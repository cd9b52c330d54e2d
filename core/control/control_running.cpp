// The part of ControlUnit that chooses, starts and holds programs.

#include "core/base/text.h"
#include "core/control/control_unit.h"
#include "core/program/sketch.h"

#include <utility>

namespace swarf {
namespace {

constexpr std::size_t mostTypedBytes = 4096;

std::string withPrefix(const std::string& prefix, const std::string& text) {
    std::string lines = prefix;
    for (const char letter : std::string(trimmed(text))) {
        lines += letter == '\n' ? "\n" + prefix : std::string(1, letter);
    }
    return lines + "\n";
}

} // namespace

Message ControlUnit::busyWithProgram() {
    return say("a program is under way; reset first");
}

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
        if (freed[own.axis] && configuration_.profile.stops.lockKeepsCount) {
            drives_.renumber(own.axis, kernel_.interpolated()[own.axis] - own.commandedMm);
        } else if (freed[own.axis]) {
            kernel_.place({AxisSet().set(own.axis), Position::filled(own.commandedMm)});
        }
    }
    if (configuration_.profile.stops.lockLosesHome || configuration_.profile.stops.lockKeepsCount) {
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
    } else if (!isTyped) {
        modes_ = freshModes();
    }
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

} // namespace swarf
