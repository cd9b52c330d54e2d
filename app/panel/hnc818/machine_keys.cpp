#include "app/panel/hnc818/hmi.h"
#include "core/base/text.h"

#include <utility>

namespace swarf::panel::hnc818 {
namespace {

using ModeKey = Cycle::ModeKey;

constexpr int gearCount = 4;
constexpr double powerOffDelayS = 10;

const std::map<std::string, ModeKey> modeKeys{{"AUTO", ModeKey::Auto},
                                              {"SINGLE", ModeKey::Single},
                                              {"JOG", ModeKey::Jog},
                                              {"STEP", ModeKey::Step},
                                              {"HOME", ModeKey::Home}};
const std::map<std::string, bool Switches::*> switchKeys{{"DRY_RUN", &Switches::dryRun},
                                                         {"SKIP", &Switches::blockSkip},
                                                         {"OPT_STOP", &Switches::optionalStop},
                                                         {"MST_LOCK", &Switches::functionLock}};
const std::map<std::string, Rotation> rotationKeys{
    {"CW", Rotation::Clockwise}, {"SPINDLE_STOP", Rotation::Stopped}, {"CCW", Rotation::Anticlockwise}};
const std::map<std::string, double> stepKeysMm{{"X1", 0.001}, {"X10", 0.01}, {"X100", 0.1}, {"X1000", 1}};
const std::map<std::string, int> rapidKeys{{"RAPID_0", 0}, {"RAPID_25", 25}, {"RAPID_50", 50}, {"RAPID_100", 100}};
const std::set<std::string> spindleKeys{"CW",     "SPINDLE_STOP", "CCW",     "SPINDLE_JOG",
                                        "ORIENT", "BRAKE",        "GEAR_UP", "GEAR_DOWN"};
const std::set<std::string> auxiliaryKeys{"LOCK", "Z_LOCK", "MST_LOCK",  "COOLANT",  "LUBE",
                                          "DOOR", "CHUCK",  "TAILSTOCK", "NEXT_TOOL"};
constexpr std::string_view axisKeyPrefix = "AXIS_";

} // namespace

const std::vector<MachineKeys::Relay>& MachineKeys::relays() {
    static const std::vector<Relay> all{{"LAMP", {"Work lamp", "工作灯"}},
                                        {"CHIP_FORWARD", {"Conveyor forward", "排屑正转"}},
                                        {"CHIP_REVERSE", {"Conveyor reverse", "排屑反转"}},
                                        {"ORIENT", {"Spindle orientation", "主轴定向"}},
                                        {"HYDRAULICS", {"Hydraulics", "液压启动"}},
                                        {"GRIP", {"Inside grip", "内卡"}},
                                        {"TAIL_LINK", {"Tailstock link", "尾台连接"}},
                                        {"STEADY", {"Steady rest", "中心架"}},
                                        {"BRAKE", {"Spindle brake", "主轴制动"}},
                                        {"AUTO_OFF", {"Power off at M30", "自动断电"}},
                                        {"TOOL_ENABLE", {"Tool change enabled", "换刀允许"}},
                                        {"TOOL_CLAMP", {"Tool unclamped", "刀具松开"}},
                                        {"AIR", {"Air blast", "吹屑"}}};
    return all;
}

std::optional<std::size_t> MachineKeys::axisNamed(std::string_view name) const {
    const std::vector<std::size_t> axes = axesOf(hmi_.control());
    const auto found =
        name.starts_with('4') ? std::ranges::upper_bound(axes, axisZ) : std::ranges::find(axes, axisLetters.find(name));
    return found == axes.end() ? std::nullopt : std::optional(*found);
}

double MachineKeys::incrementMm() const {
    return stepKeysMm.at(hmi_.control().mode() == Mode::Handwheel ? hmi_.knob("CLICK") : stepKey_);
}

bool MachineKeys::needsJog() const {
    return hmi_.cycle().modeKey() == ModeKey::Jog ||
           hmi_.refuse({"This key works in Jog mode.", "此键只在手动方式下有效。"});
}

bool MachineKeys::mayMoveByHand() const {
    const ControlUnit& control = hmi_.control();
    if (control.alarms().has(Trouble::LimitSwitch)) {
        return hmi_.refuse({"Overtravel: keep Overtravel release pressed, and move the other way.",
                            "超程：请按住“超程解除”，再向相反方向移动。"});
    }
    return control.runState() != RunState::Stopped || control.runner()->lastMCode() != 93 ||
           hmi_.refuse({"M93 allows no moves by hand.", "M93 暂停时不能手动干预。"});
}

void MachineKeys::move() {
    const int way = (hmi_.isHeld("DIR+") ? 1 : 0) - (hmi_.isHeld("DIR-") ? 1 : 0);
    const Mode mode = hmi_.control().mode();
    if (way == 0) {
        stopJogs();
    } else if (mode == Mode::Handwheel) {
        hmi_.notify({"The pendant has an axis: turn its selector to OFF to step with the keys.",
                     "手持单元已选轴：轴选开关置于 OFF 后才能用按键增量进给。"});
    } else if (mode < Mode::Home) {
        hmi_.notify({"Choose Jog, Step or Home first.", "请先选择手动、增量或回参考点方式。"});
    } else if (selectedAxes_.none()) {
        hmi_.notify({"Press an axis key first.", "请先按轴选键。"});
    } else if (mayMoveByHand()) {
        hasJoggedWithRapidHeld_ = hasJoggedWithRapidHeld_ || hmi_.isHeld("RAPID");
        for (const std::size_t axis : axesOf(hmi_.control())) {
            if (!selectedAxes_[axis]) {
                hmi_.control().releaseJog(axis);
            } else if (mode == Mode::Home &&
                       way * hmi_.control().configuration().profile.axes.at(axis).homing.way < 0) {
                hmi_.notify({"The reference point lies the other way.", "回参考点方向与此相反。"});
            } else {
                hmi_.moveAxis(axis, way, isFast_, incrementMm());
            }
        }
    }
}

void MachineKeys::stopJogs() {
    for (const std::size_t axis : axesOf(hmi_.control())) {
        hmi_.control().releaseJog(axis);
    }
}

/// The axis keys and Rapid also latch, since a mouse holds only one key.
bool MachineKeys::pressMovingKey(const std::string& key) {
    const bool jogs = hmi_.control().mode() == Mode::Jog && (hmi_.isHeld("DIR+") || hmi_.isHeld("DIR-"));
    if (key.starts_with(axisKeyPrefix)) {
        selectedAxes_.reset();
        for (const char* name : {"X", "Y", "Z", "4"}) {
            if (const auto axis = axisNamed(name); axis && hmi_.isHeld(std::string(axisKeyPrefix) + name)) {
                selectedAxes_.set(*axis);
            }
        }
    } else if (key == "RAPID") {
        isFast_ = !isFast_;
        hasJoggedWithRapidHeld_ = false;
    } else if (key == "DIR+" || key == "DIR-") {
        move();
        return true;
    } else if (stepKeysMm.contains(key)) {
        stepKey_ = key;
    } else if (rapidKeys.contains(key)) {
        hmi_.setOverride(&Switches::rapidPercent, rapidKeys.at(key));
    } else if (key == "LIMIT") {
        hmi_.setSwitch(&Switches::limitRelease, true);
    } else {
        return false;
    }
    if (jogs) {
        move();
    }
    return true;
}

bool MachineKeys::pressRunningKey(const std::string& key) {
    if (modeKeys.contains(key)) {
        hmi_.cycle().choose(modeKeys.at(key));
    } else if (key == "START" && (closedRelays_.contains("BRAKE") || closedRelays_.contains("TOOL_CLAMP"))) {
        hmi_.notify({"Free the spindle's brake and clamp the tool first.", "请先解除主轴制动并夹紧刀具。"});
    } else if (key == "START") {
        hmi_.cycle().start();
    } else if (key == "HOLD") {
        hmi_.cycle().hold();
    } else if (key == "HOLD2") {
        hmi_.cycle().holdWithSpindle();
    } else if (key == "DRY_RUN" && hmi_.cycle().modeKey() > ModeKey::Single && !isLit(key)) {
        hmi_.notify({"Dry run is switched on in Auto.", "请在自动方式下打开空运行。"});
    } else if (switchKeys.contains(key) && !auxiliaryKeys.contains(key)) {
        hmi_.toggle(switchKeys.at(key));
    } else {
        return false;
    }
    return true;
}

bool MachineKeys::turnSpindle(Rotation rotation) {
    ControlUnit& control = hmi_.control();
    if (rotation != Rotation::Stopped && (closedRelays_.contains("BRAKE") || closedRelays_.contains("TOOL_CLAMP"))) {
        return hmi_.refuse({"Free the spindle's brake and clamp the tool first.", "请先解除主轴制动并夹紧刀具。"});
    }
    // A program that is held keeps its own speed.
    const bool setsSpeed = rotation != Rotation::Stopped && control.runner() == nullptr;
    return hmi_.accepted(control.turnSpindle(Rotation::Stopped)) &&
           hmi_.accepted(control.turnSpindle(rotation, setsSpeed ? std::optional(assumedRpm) : std::nullopt));
}

void MachineKeys::pressSpindleKey(const std::string& key) {
    if (rotationKeys.contains(key)) {
        turnSpindle(rotationKeys.at(key));
    } else if (key == "SPINDLE_JOG") {
        jogsSpindle_ = turnSpindle(Rotation::Clockwise);
    } else if (key == "ORIENT" && closedRelays_.contains("BRAKE")) {
        hmi_.notify({"Free the spindle's brake first.", "请先解除主轴制动。"});
    } else if (key == "BRAKE" && hmi_.machine().wiring().spindleRpm != 0) {
        hmi_.notify({"Stop the spindle first.", "请先停止主轴。"});
    } else if (key == "ORIENT" || key == "BRAKE") {
        if (turnSpindle(Rotation::Stopped)) {
            pressRelayKey(key);
        }
    } else if (const int gear = gear_ + (key == "GEAR_UP" ? 1 : -1); gear < 1 || gear > gearCount) {
        hmi_.notify({"The gears are 1 to 4.", "档位为 1 至 4。"});
    } else if (hmi_.accepted(
                   hmi_.control().carryOut(static_cast<Function>(static_cast<int>(Function::Gear1) + gear - 1)))) {
        gear_ = gear;
        hmi_.notify({"The gear's output has changed. Swarf's spindle has one range of speeds.",
                     "档位输出已切换。Swarf 的主轴只有一个转速范围。"});
    }
}

void MachineKeys::pressAuxiliaryKey(const std::string& key) {
    ControlUnit& control = hmi_.control();
    const auto toggle = [&](bool isOn, Function on, Function off) { hmi_.accepted(control.carryOut(isOn ? off : on)); };
    if (key == "LOCK" || key == "Z_LOCK") {
        const AxisSet axes = key == "LOCK" ? hmi_.machine().axes() : AxisSet().set(axisZ);
        if (hmi_.toggleLock(axes) && !hmi_.isLocked(axes)) {
            hmi_.notify({"Return to the reference point again after a lock.", "解除锁住后须重新回参考点。"});
        }
    } else if (key == "MST_LOCK") {
        hmi_.toggle(&Switches::functionLock);
    } else if (key == "COOLANT") {
        toggle(isLit(key), Function::CoolantOn, Function::CoolantOff);
    } else if (key == "LUBE") {
        toggle(isLit(key), Function::LubricationOn, Function::LubricationOff);
    } else if (key == "CHUCK") {
        toggle(isLit(key), Function::ClampChuck, Function::OpenChuck);
    } else if (key == "TAILSTOCK") {
        toggle(isLit(key), Function::TailstockForward, Function::TailstockBack);
    } else if (key == "DOOR") {
        hmi_.machine().setSwitch(In::DoorOpen, !isLit(key));
    } else {
        const int stations = std::max(1, control.configuration().profile.logic.stations);
        preselectedTool_ = (preselectedTool_ > 0 ? preselectedTool_ : hmi_.kept().tool) % stations + 1;
    }
}

void MachineKeys::pressRelayKey(const std::string& key) {
    if (key == "TOOL_CLAMP" && !closedRelays_.contains("TOOL_ENABLE")) {
        hmi_.notify({"Press Tool change enable first.", "请先按“换刀允许”。"});
        return;
    }
    if (key == "TOOL_CLAMP" && hmi_.machine().wiring().spindleRpm != 0) {
        hmi_.notify({"Stop the spindle first.", "请先停止主轴。"});
        return;
    }
    if (key.starts_with("CHIP_")) {
        std::erase_if(closedRelays_, [](const std::string& relay) { return relay.starts_with("CHIP_"); });
    }
    if (key != "CHIP_STOP" && closedRelays_.erase(key) == 0) {
        closedRelays_.insert(key);
        if (key != "AUTO_OFF" && key != "TOOL_ENABLE") {
            hmi_.notify({"Its relay and lamp are on. The device itself is not simulated.",
                         "继电器和指示灯已接通。该装置本身未模拟。"});
        }
    }
}

bool MachineKeys::press(const std::string& key) {
    const bool isRelay = key == "CHIP_STOP" || std::ranges::count(relays(), key, &Relay::key) > 0;
    if (pressMovingKey(key) || pressRunningKey(key)) {
        return true;
    }
    if (!spindleKeys.contains(key) && !auxiliaryKeys.contains(key) && !isRelay) {
        return false;
    }
    const bool worksInAnyMode = key == "GRIP" || key == "TAIL_LINK";
    const bool stopsByHand = key == "SPINDLE_STOP" && hmi_.cycle().modeKey() > ModeKey::Single;
    if (worksInAnyMode || stopsByHand || needsJog()) {
        spindleKeys.contains(key) ? pressSpindleKey(key) : isRelay ? pressRelayKey(key) : pressAuxiliaryKey(key);
    }
    return true;
}

void MachineKeys::release(const std::string& key) {
    if (key == "DIR+" || key == "DIR-") {
        stopJogs();
    } else if (key == "RAPID" && std::exchange(hasJoggedWithRapidHeld_, false)) {
        isFast_ = false;
        if (hmi_.control().mode() == Mode::Jog) {
            move();
        }
    } else if (key == "LIMIT") {
        hmi_.setSwitch(&Switches::limitRelease, false);
    } else if (key == "SPINDLE_JOG" && std::exchange(jogsSpindle_, false)) {
        hmi_.control().turnSpindle(Rotation::Stopped);
    }
}

void MachineKeys::turned(const std::string& knob) {
    if (knob == "FEED" || knob == "SPEED") {
        hmi_.setOverride(knob == "FEED" ? &Switches::feedPercent : &Switches::spindlePercent,
                         *wholeNumberIn(hmi_.knob(knob)));
    } else {
        hmi_.cycle().applyMode();
    }
}

void MachineKeys::turnWheel(int clicks) {
    const auto axis = axisNamed(hmi_.knob("AXIS"));
    if (hmi_.control().mode() != Mode::Handwheel) {
        hmi_.notify({"For the handwheel, press Step and choose an axis on the pendant.",
                     "使用手摇：请按“增量”，并在手持单元上选轴。"});
    } else if (!axis) {
        hmi_.accepted(say("the machine has no such axis"));
    } else if (mayMoveByHand()) {
        hmi_.accepted(hmi_.control().turnWheel(*axis, clicks, incrementMm()));
    }
}

void MachineKeys::tick() {
    ControlUnit& control = hmi_.control();
    if (control.logic().spindle().rotation != Rotation::Stopped) {
        closedRelays_.erase("ORIENT");
    }
    if (preselectedTool_ == 0 || hmi_.isHeld("NEXT_TOOL") || control.logic().isBusy()) {
        return;
    }
    if (preselectedTool_ == hmi_.kept().tool || !hmi_.accepted(control.changeTool(preselectedTool_))) {
        preselectedTool_ = 0;
    }
}

bool MachineKeys::wantsPowerOff() const {
    const auto endS = hmi_.cycle().rewoundAtS();
    return closedRelays_.contains("AUTO_OFF") && endS && hmi_.machine().timeS() > *endS + powerOffDelayS;
}

bool MachineKeys::isLit(const std::string& key) const {
    const ControlUnit& control = hmi_.control();
    const MachineLogic& logic = control.logic();
    const Wiring& wiring = hmi_.machine().wiring();
    const RunState run = control.runState();
    if (key.starts_with(axisKeyPrefix)) {
        const auto axis = axisNamed(key.substr(axisKeyPrefix.size()));
        return axis && (control.mode() == Mode::Home ? control.status().homed : selectedAxes_)[*axis];
    }
    if (key == "LIMIT") {
        return hmi_.isHeld(key) || (control.status().upperLimit | control.status().lowerLimit).any();
    }
    return modeKeys.contains(key)       ? hmi_.cycle().modeKey() == modeKeys.at(key)
           : switchKeys.contains(key)   ? control.switches().*switchKeys.at(key)
           : rotationKeys.contains(key) ? logic.spindle().rotation == rotationKeys.at(key)
           : rapidKeys.contains(key)    ? control.switches().rapidPercent == rapidKeys.at(key)
           : key.starts_with("DIR")     ? hmi_.isHeld(key)
           : key == "START"             ? run == RunState::Running
           : key == "HOLD"              ? run == RunState::Held || run == RunState::Stopped
           : key == "HOLD2"             ? hmi_.cycle().holdsSpindle()
           : key == "RAPID"             ? isFast_
           : key == "GEAR_UP"           ? gear_ > 1
           : key == "GEAR_DOWN"         ? gear_ == 1
           : key == "SPINDLE_JOG"       ? jogsSpindle_
           : key == "LOCK"              ? hmi_.isLocked(hmi_.machine().axes())
           : key == "Z_LOCK"            ? control.switches().lockedAxes[axisZ]
           : key == "COOLANT"           ? logic.isCoolantOn()
           : key == "LUBE"              ? wiring.out[Out::Lubrication]
           : key == "DOOR"              ? wiring.in[In::DoorOpen]
           : key == "CHUCK"             ? logic.isChuckClamped()
           : key == "TAILSTOCK"         ? logic.isTailstockForward()
           : key == "NEXT_TOOL"         ? preselectedTool_ > 0
                                        : key == stepKey_ || closedRelays_.contains(key);
}

} // namespace swarf::panel::hnc818
