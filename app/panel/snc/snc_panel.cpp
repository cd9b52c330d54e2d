// The SNC MC as it is set up and run from a PC, with the hard panel MF-01 and a pendant.

#include "app/panel/registry.h"
#include "app/panel/snc/data_pages.h"
#include "app/panel/snc/program_pages.h"
#include "app/panel/snc/settings_pages.h"
#include "app/panel/snc/status_pages.h"
#include "core/base/text.h"
#include "core/controllers/snc-mc/parameters.h"

#include <fmt/format.h>

#include <utility>

namespace swarf::panel {
namespace snc {
namespace {

constexpr int firstMacroInput = 1000;
constexpr int manualTapSpeed = 42;
constexpr int manualTapPitchUm = 43;

const std::map<std::string, std::string> pageKeys{
    {"FIRST", "home"},        {"POS", "position"}, {"PROG", "programs"},     {"BLOCKS", "mdi"},
    {"WORK", "work"},         {"IO", "signals"},   {"MACRO", "variables"},   {"PARAM", "parameters"},
    {"SETTINGS", "settings"}, {"ALARM", "alarms"}, {"CHANNELS", "channels"}, {"GRAPH", "graphics"}};
/// The screens that have no button of their own, and those that they belong to.
const std::map<std::string, std::string> parentScreens{
    {"edit", "programs"}, {"bits", "parameters"}, {"files", "settings"}};
const std::map<std::string, Mode> modeKeys{
    {"EDIT", Mode::Edit},           {"AUTO", Mode::Auto}, {"MDI", Mode::ManualInput}, {"HOME", Mode::Home},
    {"HANDWHEEL", Mode::Handwheel}, {"STEP", Mode::Step}, {"JOG", Mode::Jog}};
const std::map<std::string, bool Switches::*> switchKeys{
    {"SINGLE", &Switches::singleBlock}, {"SKIP", &Switches::blockSkip}, {"OPT_STOP", &Switches::optionalStop}};
const std::map<std::string, Rotation> spindleKeys{
    {"CW", Rotation::Clockwise}, {"SPINDLE_STOP", Rotation::Stopped}, {"CCW", Rotation::Anticlockwise}};
const std::map<std::string, std::pair<int Switches::*, int>> overrideKeys{
    {"FEED+", {&Switches::feedPercent, 1}},     {"FEED-", {&Switches::feedPercent, -1}},
    {"RAPID+", {&Switches::rapidPercent, 1}},   {"RAPID-", {&Switches::rapidPercent, -1}},
    {"SPEED+", {&Switches::spindlePercent, 1}}, {"SPEED-", {&Switches::spindlePercent, -1}}};
const std::map<std::string, double> stepKeys{{"X1", 0.001}, {"X10", 0.01}, {"X100", 0.1}, {"X1000", 1}};

/// Of the keys K1 and up, and SYNC; empty for any other.
std::string signalOfKey(const std::string& id) {
    const auto number = id.starts_with('K') ? wholeNumberIn(id.substr(1)) : std::nullopt;
    return id == "SYNC" ? "G60.0" : number ? "#" + std::to_string(firstMacroInput + *number - 1) : "";
}

class SncPanel : public Hmi {
public:
    explicit SncPanel(const Wires& wires) : Hmi(wires) {
        addPage<HomePage>("home");
        addPage<AxesPage>("position");
        draft_ = &addPage<DraftPage>("edit");
        addPage<ProgramListPage>("programs", *draft_);
        manualInput_ = &addPage<ManualInputPage>("mdi");
        addPage<WorkSystemPage>("work");
        addPage<MacroPage>("variables");
        addPage<ParameterTable>("parameters", false);
        addPage<ParameterTable>("bits", true);
        addPage<SettingsPage>("settings", addPage<FilePage>("files"));
        addPage<AlarmPage>("alarms");
        addPage<PlcSignalPage>("signals");
        addPage<ChannelPage>("channels");
        addPage<GraphicsPage>("graphics");
    }

    void press(const Part& key) override {
        const std::string& id = key.id;
        if (pressInDialog(key)) {
            return;
        }
        const bool isPagesKey =
            !pageKeys.contains(id) && !modeKeys.contains(id) && !pressRunKey(id) && !pressHardKey(id);
        // Any other button answers a question with no.
        pressOnPage(isPagesKey ? key : Part{.id = "NO"});
        if (pageKeys.contains(id)) {
            show(id == "PROG" && draft_->hasUnsaved() ? "edit" : pageKeys.at(id));
        } else if (modeKeys.contains(id)) {
            enterMode(modeKeys.at(id));
        }
    }

    void turned(const std::string& id) override {
        if (mode() == Mode::Handwheel) {
            insist(id == "AXIS" ? pendantChoosesAxis() : pendantChoosesStep(),
                   {"P002.0 and P002.1 enable the pendant's switches; use the Position page's buttons",
                    "手持盒的开关须由 P002.0、P002.1 启用；请使用位置页面的按钮"});
        }
    }

    void turnWheel(int clicks) override {
        const auto axis = wheelAxis();
        const bool pacesProgram = isOn(Setting::WheelRun) && control().runState() == RunState::Running;
        if (insist(axis || pacesProgram, {"Choose an axis on the pendant", "请在手持盒上选择轴"})) {
            accepted(control().turnWheel(axis.value_or(0), bit(32, 3) ? -clicks : clicks, clickMm()));
        }
    }

    void draw(Screen& screen) const override {
        drawFrame(screen, softKeyCount);
        drawStatusLine(screen);
        drawDialog(screen);
    }

    bool isLit(const std::string& id) const override {
        const RunState run = control().runState();
        if (pageKeys.contains(id)) {
            return pageKeys.at(id) == (parentScreens.contains(screenId()) ? parentScreens.at(screenId()) : screenId());
        }
        if (const auto axis = axisOfKey(id)) {
            return *axis < axisCount && isAxisKeyLit(*axis, id.ends_with('+'));
        }
        if (overrideKeys.contains(id)) {
            const auto [which, way] = overrideKeys.at(id);
            return (control().switches().*which - 100) * way > 0;
        }
        return (modeKeys.contains(id) && modeKeys.at(id) == mode()) ||
               (switchKeys.contains(id) && control().switches().*switchKeys.at(id)) ||
               (spindleKeys.contains(id) && control().logic().spindle().rotation == spindleKeys.at(id)) ||
               (stepKeys.contains(id) && stepKeys.at(id) == stepMm()) || isInputOn(signalOfKey(id)) ||
               (isStartKey(id) && run == RunState::Running) ||
               (isHoldKey(id) && (run == RunState::Held || run == RunState::Stopped)) ||
               (isResetKey(id) && !control().alarms().active().empty()) || (id == "RAPID" && isFast()) ||
               (id == "COOLANT" && control().logic().isCoolantOn()) || (id == "LOCK" && isLocked(machine().axes())) ||
               (id.starts_with("TAP") && isHeld(id));
    }

private:
    static bool isStartKey(const std::string& id) { return id == "START" || id == "CYCLE_START"; }
    static bool isHoldKey(const std::string& id) { return id == "PAUSE" || id == "HOLD"; }
    static bool isResetKey(const std::string& id) { return id == "RESET" || id == "EXT_RESET"; }

    /// "4+" is of the axis with that number.
    std::optional<std::size_t> axisOfKey(const std::string& id) const {
        if (id.size() != 2 || (id[1] != '+' && id[1] != '-')) {
            return std::nullopt;
        }
        return id[0] == '4' ? snc_mc::axisNumbered(kept().memory.parameters, 4).value_or(axisCount)
                            : axisLetters.find(id[0]);
    }

    bool isAxisKeyLit(std::size_t axis, bool isUp) const {
        const MachineStatus status = control().status();
        return mode() == Mode::Home ? status.homed[axis] : isUp ? status.movingUp[axis] : status.movingDown[axis];
    }

    bool isInputOn(const std::string& signal) const {
        return !signal.empty() && kept().memory.inputs.valueAt(signal, control().cycleTimeS()) != 0;
    }

    void setAllOverrides() const {
        for (const auto which : {&Switches::feedPercent, &Switches::rapidPercent, &Switches::spindlePercent}) {
            setOverride(which, 100);
        }
    }

    /// Bit 0 of P008 ties Auto to one program.
    bool chooseLockedProgram() const {
        return !bit(8, 0) || control().runState() != RunState::Idle ||
               accepted(control().chooseProgram(programNamed(bit(22, 0) ? 1 : 9000)));
    }

    void enterMode(Mode wanted) {
        if (!insist(protection_ != Protection::Running,
                    {"O9999 is running; reset stops it", "O9999 正在运行；按复位可中止"})) {
            return;
        }
        if (wanted == Mode::Auto && mode() != Mode::Auto) {
            chooseLockedProgram();
            if (bit(8, 1)) {
                setAllOverrides();
            }
        }
        control().setMode(wanted);
        if (wanted >= Mode::Home) {
            show("position");
        } else if (wanted == Mode::ManualInput && (screenId() == "home" || screenId() == "position")) {
            show("mdi");
        }
    }

    void start() {
        if (control().runState() == RunState::Idle && mode() == Mode::Auto &&
            !(draft_->isSettled() && chooseLockedProgram() &&
              insist(programNumberOf(kept().chosenProgram) != resetProgramNumber || isOn(Setting::ResetProgram),
                     {"O9999 runs by itself only with the reset protection switch on",
                      "打开【复位保护程序开关】后才能单独运行 O9999"}))) {
            return;
        }
        control().typeManualInput(manualInput_->blocks());
        accepted(control().cycleStart());
    }

    /// A reset during O9999 only stops it, or nothing could.
    void reset() {
        control().reset();
        clearEntry();
        if (protection_ != Protection::Running && bit(7, 0) && !isOn(Setting::ResetProgram) &&
            insist(data().program(programNamed(resetProgramNumber)) != nullptr,
                   {"P007.0 calls for O9999 after a reset, but there is none",
                    "P007.0 要求复位后运行 O9999，但该程序不存在"})) {
            protection_ = Protection::Due;
        }
    }

    void onTick() override {
        const bool isOver = control().runState() == RunState::Idle;
        if (protection_ == Protection::Running ? isOver : control().alarms().stopsRun()) {
            protection_ = Protection::None;
        } else if (protection_ == Protection::Due && isOver && control().isAtRest()) {
            protection_ =
                runBlocks(fmt::format("M98 P{}", resetProgramNumber)) ? Protection::Running : Protection::None;
        }
    }

    bool pressRunKey(const std::string& id) {
        if (isStartKey(id)) {
            start();
        } else if (isHoldKey(id)) {
            insist(control().runState() != RunState::Idle, {"No program is running", "没有程序在运行"});
            control().feedHold();
        } else if (isResetKey(id)) {
            reset();
        } else {
            return false;
        }
        return true;
    }

    /// Out is taken to be plus; P015.0 says which way the spindle then turns.
    void tapByHand(const std::string& key, bool goesIn) {
        const Parameters& parameters = kept().memory.parameters;
        const auto axis = snc_mc::axisNumbered(parameters, static_cast<int>(parameters[snc_mc::TappingAxis]));
        if (insist(parameters[snc_mc::ServoSpindle] != 0 && axis && parameters[manualTapPitchUm] > 0 &&
                       parameters[manualTapSpeed] > 0,
                   {"This needs a servo spindle (P024), a tapping axis (P027), a speed (P042) and a pitch (P043)",
                    "需要伺服主轴（P024），并设好攻丝轴（P027）、速度（P042）和螺距（P043）"})) {
            const double turnsPerMm = (bit(15, 0) ? 1000 : -1000) / parameters[manualTapPitchUm];
            const double share = bit(32, 2) ? control().switches().feedPercent / 100.0 : 1;
            stopOnRelease(key, axis.value_or(0));
            accepted(
                control().jogTap(axis.value_or(0), goesIn ? -1 : 1, parameters[manualTapSpeed] * share, turnsPerMm));
        }
    }

    bool pressHardKey(const std::string& id) {
        if (switchKeys.contains(id)) {
            toggle(switchKeys.at(id));
        } else if (spindleKeys.contains(id)) {
            accepted(control().turnSpindle(spindleKeys.at(id), control().logic().spindle().rpm.value_or(assumedRpm)));
        } else if (overrideKeys.contains(id)) {
            stepOverride(overrideKeys.at(id).first, overrideKeys.at(id).second);
        } else if (stepKeys.contains(id)) {
            setStep(stepKeys.at(id));
        } else if (const auto axis = axisOfKey(id)) {
            moveByKey(id, *axis, id.ends_with('+') ? 1 : -1);
        } else if (const std::string signal = signalOfKey(id); !signal.empty()) {
            control().setInput(signal, !isInputOn(signal));
        } else if (id == "TAP_IN" || id == "TAP_OUT") {
            tapByHand(id, id == "TAP_IN");
        } else if (id == "FULL") {
            setAllOverrides();
        } else if (id == "RAPID") {
            toggleFast();
        } else if (id == "COOLANT") {
            accepted(control().carryOut(control().logic().isCoolantOn() ? Function::CoolantOff : Function::CoolantOn));
        } else if (id != "LOCK") {
            return false;
        } else if (insist(
                       bit(9, 2) || isLocked(machine().axes()),
                       {"The axis lock needs P009.2 = 1: the axes WILL move", "轴锁需要 P009.2 = 1：各轴仍会运动"})) {
            toggleLock(machine().axes());
        }
        return true;
    }

    /// What a press of an axis key or a click of the wheel is worth, or what else changes how the machine moves.
    Phrase handText() const {
        const auto axis = wheelAxis();
        const std::string wheel =
            axis && *axis < axisCount ? axisLetters[*axis] + (" " + formatNumber(clickMm())) : "-";
        const std::string step = formatNumber(stepMm());
        return mode() == Mode::Handwheel ? Phrase{"Wheel " + wheel, "手轮 " + wheel}
               : mode() == Mode::Step    ? Phrase{"Step " + step, "步长 " + step}
               : mode() == Mode::Jog     ? (isFast() ? Phrase{"Rapid jog", "手动快速"} : Phrase())
               : isOn(Setting::WheelRun) ? Phrase{"Handwheel run", "自动手轮"}
                                         : Phrase();
    }

    /// In place of the frame's own, which shows a tool.
    void drawStatusLine(Screen& screen) const {
        const Switches& switches = control().switches();
        const int row = screen.whole().rows - 5;
        const int columns = screen.whole().columns;
        screen.fill({0, row, columns}, Ink::Shade);
        screen.quote({1, row, 38},
                     fmt::format("F{} ({:.0f}) {}%  G00 {}%", feedWordOf(control()), actualFeedPerMin(control()),
                                 switches.feedPercent, switches.rapidPercent));
        screen.quote({40, row, 16},
                     fmt::format("S{} {}%",
                                 bit(1, 6) ? fixed(std::abs(machine().wiring().spindleRpm), 0) : speedWordOf(control()),
                                 switches.spindlePercent));
        screen.label({58, row, 16}, handText(), {Ink::Yellow});
        screen.label({columns - 21, row, 20}, {"Link established", "通讯成功"}, aligned(Align::Right, {Ink::Green}));
    }

    /// Of the program that follows a reset.
    enum class Protection : std::uint8_t { None, Due, Running };

    DraftPage* draft_ = nullptr;
    ManualInputPage* manualInput_ = nullptr;
    Protection protection_ = Protection::None;
};

} // namespace
} // namespace snc

std::unique_ptr<Panel> makeSncPanel(const Wires& wires) {
    return std::make_unique<snc::SncPanel>(wires);
}

} // namespace swarf::panel
