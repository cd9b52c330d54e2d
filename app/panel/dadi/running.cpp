// The part of DadiPanel that starts and pauses programs.

#include "app/panel/dadi/dadi_panel.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

const std::string threeWay = "THREE_WAY";

} // namespace

bool DadiPanel::mayRunAsTyped(const std::string& block) const {
    const auto needsProgram = [](const std::string& word) {
        const double number = numberIn(word.substr(1)).value_or(0);
        return (word[0] == 'G' && number >= 70 && number <= 76) || (word[0] == 'M' && number == 98);
    };
    return require(std::ranges::none_of(wordsOf(spacedOut(block)), needsProgram),
                   {"M98 and G70 to G76 work only in a stored program", "M98 和 G70 至 G76 只能在存储的程序中执行"});
}

void DadiPanel::runEntry() {
    if (requireIdle() && mayRunAsTyped(entry_) && runBlocks(spacedOut(entry_))) {
        runMode_ = Mode::ManualInput;
        entry_.clear();
    }
}

void DadiPanel::startAuto() {
    const int line = program_.editor().cursor().line + 1;
    if ((program_.file() && !accepted(control().restartAt(line > 1 ? line : 0))) || !accepted(control().cycleStart())) {
        return;
    }
    runMode_ = Mode::Auto;
    if (isSet(bits::timesEachRun)) {
        control().carryOut(Function::ClearTime);
    }
    if (control().switches().wheelRun && isSet(bits::trialMasksSpindle)) {
        notify(
            {"P025.5 is not simulated: the spindle turns in this trial cut", "P025.5 未模拟：本次试切时主轴照常旋转"});
    } else if (line > 1) {
        notify({"Started at line " + padded(line, 4), "从" + padded(line, 4) + "行开始执行"});
    }
}

void DadiPanel::start() {
    const bool isSwitchedOff = isSet(bits::hasThreeWay) && knob(threeWay) != "RUN";
    if (control().runner() != nullptr) {
        if (!isSwitchedOff) {
            // After jogging away from a hold, cycle start alone goes back.
            const Mode before = control().mode();
            control().setMode(runMode_);
            if (!accepted(control().cycleStart())) {
                control().setMode(before);
            }
        }
    } else if (hasBlockInEntry()) {
        runEntry();
    } else if (mode() == Mode::Auto) {
        startAuto();
    } else if (mode() != Mode::ManualInput) {
        accepted(control().cycleStart());
    } else if (require(
                   !notes_.mdiBlock.empty() && (screenId() != "mdi" || entry_.empty()),
                   {"Type a block on the MDI page, and end it with EOB", "请在 MDI 程序页面输入程序段，并按[换行]"}) &&
               mayRunAsTyped(notes_.mdiBlock)) {
        control().typeManualInput(notes_.mdiBlock);
        runMode_ = accepted(control().cycleStart()) ? Mode::ManualInput : runMode_;
    }
    if (isSwitchedOff && control().runner() != nullptr) {
        followThreeWay();
        notify({"Paused: turn the three-way switch to Run", "暂停：请把三位开关转到“运行”"});
    }
}

void DadiPanel::turned(const std::string& id) {
    require(isSet(bits::hasThreeWay) || knob(id) == "RUN",
            {"P018.3 is 0, so the three-way switch does nothing", "P018.3 为 0，三位开关无效"});
    followThreeWay();
}

void DadiPanel::followThreeWay() {
    const RunState run = control().runState();
    if (run == RunState::Idle || run == RunState::Aborting || !isSet(bits::hasThreeWay)) {
        isHeldByThreeWay_ = false;
        pausedSpindle_.reset();
        return;
    }
    const std::string& position = knob(threeWay);
    const Rotation rotation = control().logic().spindle().rotation;
    const auto turn = [&](Rotation way) {
        return control().kernel().isStill() && asIfInJog([&] { return control().turnSpindle(way); }).empty();
    };
    if (position != "RUN" && run == RunState::Running) {
        control().feedHold();
        isHeldByThreeWay_ = true;
    } else if (position == "SPINDLE_STOP") {
        // The slides stop first, and a thread is cut to its end.
        pausedSpindle_ = rotation != Rotation::Stopped && turn(Rotation::Stopped) ? rotation : pausedSpindle_;
    } else if (pausedSpindle_) {
        pausedSpindle_ = run == RunState::Running || turn(*pausedSpindle_) ? std::nullopt : pausedSpindle_;
    } else if (position == "RUN" && std::exchange(isHeldByThreeWay_, false) && isSet(bits::threeWayRestarts)) {
        accepted(control().cycleStart());
    }
}

void DadiPanel::followRun() {
    const RunState run = control().runState();
    const RunState before = std::exchange(lastRun_, run);
    const auto zero = control().configuration().profile.programZero(control().modes());
    if (zero || run == RunState::Held) {
        const Position origin = control().workOrigin();
        for (std::size_t axis = 0; axis <= axisZ; ++axis) {
            if (zero) {
                notes_.programZero[axis] = ((*zero)[axis] - origin[axis]) * control().shownScale(axis);
            }
            if (run == RunState::Held && control().mode() == runMode_ && !control().kernel().isStill()) {
                notes_.holdPoint[axis] = positionOf(control(), Coordinates::Work, axis);
            }
        }
    }
    if (run == before) {
        return;
    }
    if (before == RunState::Idle && run == RunState::Running) {
        runMode_ = control().mode(); // an outside button may have started it
    }
    if (run == RunState::Idle && runMode_ == Mode::Auto) {
        program_.editor().moveTo({});
    }
    for (const Function function : std::exchange(pausedFunctions_, {})) {
        if (run == RunState::Running) {
            control().carryOut(function);
        }
    }
    if (run == RunState::Held && isSet(bits::holdStopsCoolant)) {
        for (const auto& [key, on, off] : {std::tuple{"COOLANT", Function::CoolantOn, Function::CoolantOff},
                                           {"LUBE", Function::LubricationOn, Function::LubricationOff}}) {
            if (isLit(key)) {
                control().carryOut(off);
                pausedFunctions_.push_back(on);
            }
        }
    }
}

} // namespace swarf::panel::dadi
