// The part of DadiPanel that works the machine by hand.

#include "app/panel/dadi/drawing.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

const std::map<std::string, bool Switches::*> switchKeys{{"MST_LOCK", &Switches::functionLock},
                                                         {"DRY_RUN", &Switches::dryRun},
                                                         {"SKIP", &Switches::blockSkip},
                                                         {"SINGLE", &Switches::singleBlock}};
const std::map<std::string, Rotation> spindleKeys{
    {"CW", Rotation::Clockwise}, {"SPINDLE_STOP", Rotation::Stopped}, {"CCW", Rotation::Anticlockwise}};
const std::map<std::string, int Switches::*> overrideKeys{
    {"FEED", &Switches::feedPercent}, {"RAPID", &Switches::rapidPercent}, {"SPEED", &Switches::spindlePercent}};
const std::map<std::string, Mode> modeKeys{{"EDIT", Mode::Edit}, {"AUTO", Mode::Auto}, {"MDI", Mode::ManualInput},
                                           {"STEP", Mode::Step}, {"JOG", Mode::Jog},   {"ZERO", Mode::Home}};
/// In the order of O7501 to O7516. This panel has no keys for a second spindle.
constexpr std::array<std::string_view, 16> remappedKeys{
    "LOCK", "MST_LOCK", "DRY_RUN", "SKIP",    "CHUCK", "LUBE",         "TAILSTOCK", "TOOL",
    "",     "",         "",        "COOLANT", "CW",    "SPINDLE_STOP", "CCW",       "SPINDLE_JOG"};

std::optional<std::size_t> axisOfKey(const std::string& id) {
    return id.size() == 2 && (id[1] == '+' || id[1] == '-') ? std::optional(axisLetters.find(id[0])) : std::nullopt;
}

/// A bit of P001 for X, P003 for Z, and so on.
Bit driveBit(std::size_t axis, unsigned place) {
    return {1 + 2 * static_cast<int>(std::ranges::find(dadi_t::axisOrder, axis) - dadi_t::axisOrder.begin()), place};
}

} // namespace

double DadiPanel::stepMm() const {
    // The wheel has no fourth step.
    return control().configuration().profile.operating.stepsMm.at(
        mode() == Mode::Handwheel ? std::min<std::size_t>(stepIndex_, 2) : stepIndex_);
}

void DadiPanel::enterMode(Mode next) {
    const bool isByHand = next >= Mode::Handwheel;
    if (control().runner() != nullptr && control().runState() != RunState::Aborting) {
        if (!require(isByHand || next == runMode_,
                     {"A program is under way: only Jog and the handwheel can be chosen. RESET ends it.",
                      "程序尚未结束：只能转到手动或手脉方式。按[复位]可终止程序。"})) {
            return;
        }
        if (isByHand && runMode_ == Mode::Auto && !isSet(bits::returnsAfterHold)) {
            reset();
            notify({"The run has been given up, since P020.4 is 0", "P020.4 为 0（暂停恢复无效），本次运行已终止"});
        }
    }
    control().setMode(next);
    setSwitch(&Switches::wheelRun, false);
    seeksProgramZero_ = false;
    notes_.offsetBeingSet = isByHand ? notes_.offsetBeingSet : std::nullopt;
}

void DadiPanel::pressModeKey(const std::string& key) {
    if (key == "AUTO" && mode() == Mode::Auto) {
        toggle(&Switches::wheelRun);
    } else if (key == "ZERO" && mode() == Mode::Home) {
        seeksProgramZero_ = !seeksProgramZero_;
    } else if (key == "STEP" && isSet(bits::handwheel)) {
        enterMode(Mode::Handwheel);
        if (mode() == Mode::Handwheel && isSet(bits::hasPendant)) {
            notify({"P018.0 asks for a pendant, which is not simulated: the panel's keys choose the axis and the step",
                    "P018.0 选用了外置手持单元，此处未模拟：轴选和倍率仍用面板按键"});
        }
    } else {
        enterMode(modeKeys.at(key));
    }
}

bool DadiPanel::isKeySwitchOn(const std::string& key) const {
    return key == "LOCK" ? isLocked(machine().axes()) : control().switches().*switchKeys.at(key);
}

void DadiPanel::setKeySwitch(const std::string& key, bool isOn) {
    if (isOn == isKeySwitchOn(key)) {
        return;
    }
    if (key == "LOCK") {
        toggleLock(machine().axes());
    } else if (require(key != "SINGLE" || mode() == Mode::Auto,
                       {"Single block is switched in Auto", "单段只能在自动方式下切换"})) {
        setSwitch(switchKeys.at(key), isOn);
    }
}

Message DadiPanel::asIfInJog(const std::function<Message()>& work) {
    const Mode before = control().mode();
    control().setMode(before >= Mode::Home ? before : Mode::Jog);
    Message why = work();
    control().setMode(before);
    return why;
}

bool DadiPanel::byHand(Bit allowsInAuto, const std::function<Message()>& work) {
    const std::string bit = "P023." + std::to_string(allowsInAuto.place);
    return require(mode() >= Mode::Home || (mode() == Mode::Auto && isSet(allowsInAuto)),
                   {"This key works in a manual mode, or at a stop in Auto if " + bit + " is 1",
                    "此键在手动方式下有效；" + bit + " 为 1 时，自动停止时也有效"}) &&
           accepted(control().runState() == RunState::Running ? say("the machine is still moving") : asIfInJog(work));
}

void DadiPanel::pressSpindleKey(Rotation rotation) {
    const Spindle& spindle = control().logic().spindle();
    // With no S the analogue output is 0 V; Swarf would otherwise assume a speed.
    const bool lacksSpeed = rotation != Rotation::Stopped && isSet(bits::analogueSpindle) && !spindle.surfaceMmPerMin &&
                            spindle.rpm.value_or(0) == 0;
    if (byHand(bits::spindleKeysInAuto,
               [&] { return control().turnSpindle(rotation, lacksSpeed ? std::optional(0.0) : std::nullopt); })) {
        pausedSpindle_.reset();
        require(!lacksSpeed,
                {"The spindle has no speed yet: run a block such as S500", "尚未指定转速：请先执行 S500 之类的指令"});
    }
}

void DadiPanel::pressTailstockKey() {
    const MachineLogic& logic = control().logic();
    if (isSet(bits::hasTailstock)) {
        byHand(bits::chuckKeyInAuto, [&] {
            return control().carryOut(logic.isTailstockForward() ? Function::TailstockBack
                                                                 : Function::TailstockForward);
        });
        return;
    }
    const double rpm = logic.spindle().rpm.value_or(0);
    if (require(logic.spindle().rotation == Rotation::Stopped,
                {"Stop the spindle before it is jogged", "主轴停止时才能点动"}) &&
        accepted(control().turnSpindle(Rotation::Clockwise, parameters()[SpindleJogRpm]))) {
        rpmBeforeSpindleJog_ = rpm;
    }
}

void DadiPanel::pressToolKey() {
    const int next = kept().tool % std::max(1, static_cast<int>(parameters()[dadi_t::TurretStations])) + 1;
    if (require(!isSet(bits::toolKeyIsOutput),
                {"P016.6 makes this key work an output, which the manual does not name; that is not simulated",
                 "P016.6 使此键改为普通输出，手册未指明端口，故未模拟"}) &&
        byHand(bits::toolKeyInAuto, [&] { return control().changeTool(next); })) {
        comingTool_ = next;
    }
}

void DadiPanel::followToolChange() {
    if (comingTool_ && !control().logic().isBusy()) {
        if (std::exchange(comingTool_, {}) == kept().tool) {
            accepted(control().takeUpOffset(isSet(bits::toolKeyTakesOffset) ? kept().tool : 0));
        }
    }
}

void DadiPanel::pressWheelAxisKey() {
    if (isSet(bits::switchKeysAreSpeeds)) {
        show(isSet(bits::axisKeyShowsUserPage) ? "user" : "variables");
    } else if (require(mode() == Mode::Handwheel, {"This key works in handwheel mode, which needs P018.1 at 1",
                                                   "此键在手轮方式下有效（P018.1 须为 1）"})) {
        const std::vector<std::size_t> axes = shownAxes(*this);
        wheelAxis_ =
            axes[(static_cast<std::size_t>(std::ranges::find(axes, wheelAxis_) - axes.begin()) + 1) % axes.size()];
    }
}

void DadiPanel::pressAxisKey(std::size_t axis, int way) {
    if (!accepted(machine().axes()[axis] ? Message() : say("the machine has no such axis"))) {
        return;
    }
    if (mode() == Mode::Handwheel) {
        wheelAxis_ = axis;
    } else if (isProgramZeroMode()) {
        accepted(control().returnToProgramZero(axis));
    } else if (require(mode() >= Mode::Home,
                       {"Choose Jog, Wheel/step or Zero first", "请先选择手动、手脉/单步或回零方式"}) &&
               moveAxis(axis, isSet(driveBit(axis, 5)) ? way : -way, isFast_, stepMm()) && mode() == Mode::Home) {
        homing_.set(axis);
    }
}

/// Homing cancels the tool offset, and what G50 has shifted.
void DadiPanel::followHoming() {
    if (homing_.none() || !control().isAtRest()) {
        return;
    }
    const AxisSet homed = std::exchange(homing_, {}) & control().status().homed;
    for (const std::size_t axis : axesOf(control())) {
        constexpr double nearMm = 0.01;
        if (homed[axis] && std::abs(positionOf(control(), Coordinates::Machine, axis)) < nearMm) {
            control().takeUpOffset(0);
            control().setWorkPosition(axis, positionOf(control(), Coordinates::Work, axis) +
                                                control().modes().presetShift[axis] * control().shownScale(axis));
        }
    }
}

bool DadiPanel::pressRemappedKey(const std::string& id) {
    const std::string_view use = id == "TAILSTOCK" && !isSet(bits::hasTailstock) ? std::string_view("SPINDLE_JOG") : id;
    const auto index = static_cast<int>(std::ranges::find(remappedKeys, use) - remappedKeys.begin());
    std::string block;
    if (index < std::ssize(remappedKeys) && isSet({28 + index / 8, static_cast<unsigned>(7 - index % 8)})) {
        block = "M98 P" + std::to_string(7501 + index);
    } else if (index < 4 && isSet(bits::switchKeysAreSpeeds)) {
        if (!require(!isSet(bits::analogueSpindle),
                     {"P023.4 has made this key one of S1 to S4, which need a stepped spindle (P013.6 at 0)",
                      "P023.4 已把此键改为 S1 至 S4，仅用于多档主轴（P013.6 为 0）"})) {
            return true;
        }
        block = "S" + padded(index + 1, 2);
    } else {
        return false;
    }
    if (runBlocks(block)) {
        runMode_ = Mode::ManualInput;
    }
    return true;
}

bool DadiPanel::pressFunctionKey(const std::string& id) {
    const MachineLogic& logic = control().logic();
    if (spindleKeys.contains(id)) {
        pressSpindleKey(spindleKeys.at(id));
    } else if (id == "COOLANT") {
        accepted(control().carryOut(logic.isCoolantOn() ? Function::CoolantOff : Function::CoolantOn));
    } else if (id == "LUBE") {
        accepted(control().carryOut(isLit(id) ? Function::LubricationOff : Function::LubricationOn));
    } else if (id == "CHUCK") {
        if (require(isSet(bits::hasChuck), {"P015.5 says that there is no power chuck", "P015.5 为 0，卡盘功能无效"})) {
            byHand(bits::chuckKeyInAuto, [&] {
                return control().carryOut(logic.isChuckClamped() ? Function::OpenChuck : Function::ClampChuck);
            });
        }
    } else if (id == "TAILSTOCK") {
        pressTailstockKey();
    } else if (id == "TOOL") {
        pressToolKey();
    } else {
        return false;
    }
    return true;
}

bool DadiPanel::pressMachineKey(const std::string& id) {
    if (pressRemappedKey(id) || pressFunctionKey(id)) {
        return true;
    }
    if (modeKeys.contains(id)) {
        pressModeKey(id);
    } else if (id == "LOCK" || switchKeys.contains(id)) {
        setKeySwitch(id, !isKeySwitchOn(id));
    } else if (const auto axis = axisOfKey(id)) {
        pressAxisKey(*axis, id.back() == '+' ? 1 : -1);
    } else if (const auto which = overrideKeys.find(id.substr(0, id.size() - 1)); which != overrideKeys.end()) {
        stepOverride(which->second, id.back() == '+' ? 1 : -1);
        data().remember("feed", std::to_string(control().switches().feedPercent));
        data().remember("rapid", std::to_string(control().switches().rapidPercent));
    } else if (id == "RAPID") {
        isFast_ = !isFast_;
    } else if (id == "AXIS") {
        pressWheelAxisKey();
    } else if (id == "RATE") {
        if (require(mode() == Mode::Handwheel || mode() == Mode::Step,
                    {"This key works in handwheel or step mode", "此键在手脉/单步方式下有效"})) {
            stepIndex_ = stepIndex_ >= (mode() == Mode::Step ? 3U : 2U) ? 0 : stepIndex_ + 1;
        }
    } else if (id == "LIMIT") {
        setSwitch(&Switches::limitRelease, true);
    } else if (id == "HOLD") {
        control().feedHold();
        isHeldByThreeWay_ = false;
    } else if (id == "START") {
        start();
    } else {
        return false;
    }
    return true;
}

void DadiPanel::release(const Part& key) {
    if (const auto axis = axisOfKey(key.id)) {
        control().releaseJog(*axis);
    } else if (key.id == "LIMIT") {
        setSwitch(&Switches::limitRelease, false);
    } else if (key.id == "TAILSTOCK" && rpmBeforeSpindleJog_) {
        const auto rpm = std::exchange(rpmBeforeSpindleJog_, {});
        if (control().runState() != RunState::Running) {
            accepted(asIfInJog([&] { return control().turnSpindle(Rotation::Stopped, rpm); }));
        }
    }
}

void DadiPanel::turnWheel(int clicks) {
    notes_.wheelClicks += clicks;
    if (control().switches().wheelRun && control().runState() == RunState::Running) {
        trialClicks_ += clicks * control().switches().rapidPercent / 100.0;
        const auto whole = static_cast<int>(trialClicks_);
        trialClicks_ -= whole;
        accepted(control().turnWheel(wheelAxis_, whole, 0));
    } else if (require(mode() == Mode::Handwheel, isSet(bits::handwheel)
                                                      ? Phrase{"Press Wheel/step first", "请先按[手脉/单步]"}
                                                      : Phrase{"P018.1 is 0, so the wheel moves no axis",
                                                               "P018.1 为 0（单步方式），手轮不能移动坐标轴"})) {
        accepted(control().turnWheel(wheelAxis_, isSet(driveBit(wheelAxis_, 4)) ? -clicks : clicks, stepMm()));
    }
}

bool DadiPanel::isLit(const std::string& id) const {
    const MachineLogic& logic = control().logic();
    const RunState run = control().runState();
    if (id == "LOCK" || switchKeys.contains(id)) {
        return isKeySwitchOn(id);
    }
    if (modeKeys.contains(id)) {
        return modeKeys.at(id) == (mode() == Mode::Handwheel ? Mode::Step : mode());
    }
    if (spindleKeys.contains(id)) {
        return logic.spindle().rotation == spindleKeys.at(id);
    }
    return (id == "START" && run == RunState::Running) ||
           (id == "HOLD" && (run == RunState::Held || run == RunState::Stopped)) || (id == "RAPID" && isFast_) ||
           (id == "COOLANT" && logic.isCoolantOn()) || (id == "CHUCK" && logic.isChuckClamped()) ||
           (id == "LUBE" && machine().wiring().out[Out::Lubrication]) ||
           (id == "TAILSTOCK" && logic.isTailstockForward()) || (id == "LIMIT" && isHeld(id));
}

} // namespace swarf::panel::dadi
