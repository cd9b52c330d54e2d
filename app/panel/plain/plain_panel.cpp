// The panel of the controls whose manuals name functions, but give no keys or screens.

#include "app/panel/pages/program_pages.h"
#include "app/panel/pages/table_pages.h"
#include "app/panel/pages/view_pages.h"
#include "app/panel/registry.h"
#include "core/base/text.h"

namespace swarf::panel {
namespace {

constexpr int softKeyCount = 8;
constexpr double longestClickMm = 0.1;

const std::map<std::string, std::string> screenKeys{
    {"POS", "position"},    {"PROG", "programs"},    {"MDI", "mdi"},      {"OFFSET", "offsets"}, {"WORK", "work"},
    {"MACRO", "variables"}, {"PARAM", "parameters"}, {"ALARM", "alarms"}, {"GRAPH", "graphics"}, {"IO", "signals"}};
const std::map<std::string, bool Switches::*> switchKeys{
    {"SINGLE", &Switches::singleBlock},    {"DRY_RUN", &Switches::dryRun},        {"SKIP", &Switches::blockSkip},
    {"OPT_STOP", &Switches::optionalStop}, {"MST_LOCK", &Switches::functionLock}, {"WHEEL_RUN", &Switches::wheelRun}};
const std::map<std::string, Rotation> spindleKeys{
    {"CW", Rotation::Clockwise}, {"SPINDLE_STOP", Rotation::Stopped}, {"CCW", Rotation::Anticlockwise}};
const std::map<std::string, int Switches::*> overrideKnobs{
    {"FEED", &Switches::feedPercent}, {"RAPID_RATE", &Switches::rapidPercent}, {"SPEED", &Switches::spindlePercent}};

class PlainPanel : public PagedPanel {
public:
    explicit PlainPanel(const Wires& wires) : PagedPanel(wires) {
        addPage<PositionPage>("position");
        addPage<DirectoryPage>("programs");
        addPage<UsbPage>("usb");
        addPage<EditPage>("edit");
        manualInput_ = &addPage<ManualInputPage>("mdi");
        addPage<OffsetPage>("offsets");
        addPage<WorkOffsetPage>("work");
        addPage<VariablePage>("variables");
        addPage<ParameterPage>("parameters");
        addPage<AlarmPage>("alarms");
        addPage<GraphicsPage>("graphics");
        addPage<SignalPage>("signals");
    }

    void press(const Part& key) override {
        const std::string& id = key.id;
        if (screenKeys.contains(id)) {
            show(screenKeys.at(id));
        } else if (switchKeys.contains(id)) {
            toggle(switchKeys.at(id));
        } else if (spindleKeys.contains(id)) {
            accepted(control().turnSpindle(spindleKeys.at(id), control().logic().spindle().rpm.value_or(assumedRpm)));
        } else if (const auto axis = axisOfKey(id)) {
            moveAxis(*axis, id.ends_with('+') ? 1 : -1, isFast_, stepMm());
        } else if (!pressMachineKey(id)) {
            pressOnPage(key);
        }
    }

    void release(const Part& key) override {
        if (const auto axis = axisOfKey(key.id)) {
            control().releaseJog(*axis);
        } else if (key.id == "LIMIT") {
            setSwitch(&Switches::limitRelease, false);
        }
    }

    void turned(const std::string& id) override {
        if (id == "MODE") {
            for (const Mode each :
                 {Mode::Edit, Mode::Auto, Mode::ManualInput, Mode::Home, Mode::Handwheel, Mode::Step, Mode::Jog}) {
                if (keyOf(each) == lowered(knob(id))) {
                    control().setMode(each);
                }
            }
        } else if (id == "WRITE") {
            accepted(data().enterLevel(knob(id) == "ON" ? 1 : 2, {}));
        } else if (overrideKnobs.contains(id)) {
            setOverride(overrideKnobs.at(id), *wholeNumberIn(knob(id)));
        }
    }

    void turnWheel(int clicks) override {
        accepted(control().turnWheel(*axisOfKey(knob("AXIS") + "+"), clicks, clickMm()));
    }

    void draw(Screen& screen) const override {
        drawFrame(screen, softKeyCount);
        if (mode() == Mode::Handwheel || mode() == Mode::Step) {
            const bool isWheel = mode() == Mode::Handwheel;
            screen.write({34, screen.whole().rows - 5, 12},
                         (isWheel ? knob("AXIS") + " " : "") + formatNumber(isWheel ? clickMm() : stepMm()) + " mm",
                         aligned(Align::Centre, {Ink::Yellow}));
        }
    }

    bool isLit(const std::string& id) const override {
        const MachineLogic& logic = control().logic();
        const RunState run = control().runState();
        const auto axis = axisOfKey(id);
        return switchKeys.contains(id)    ? control().switches().*switchKeys.at(id)
               : spindleKeys.contains(id) ? logic.spindle().rotation == spindleKeys.at(id)
               : axis                     ? control().status().homed[*axis]
                                          : (id == "START" && run == RunState::Running) ||
                            (id == "HOLD" && (run == RunState::Held || run == RunState::Stopped)) ||
                            (id == "RAPID" && isFast_) || (id == "SHIFT" && isShifted()) ||
                            (id == "COOLANT" && logic.isCoolantOn()) || (id == "CHUCK" && logic.isChuckClamped()) ||
                            (id == "LOCK" && isLocked(machine().axes())) || (id == "LIMIT" && isHeld(id));
    }

private:
    /// "4+" is the first axis after Z.
    std::optional<std::size_t> axisOfKey(const std::string& id) const {
        if (id.size() != 2 || (id[1] != '+' && id[1] != '-')) {
            return std::nullopt;
        }
        const std::vector<std::size_t> axes = axesOf(control());
        const auto fourth = std::ranges::upper_bound(axes, axisZ);
        return id[0] != '4' ? axisLetters.find(id[0]) : fourth == axes.end() ? axisA : *fourth;
    }

    double stepMm() const { return *wholeNumberIn(knob("STEP").substr(1)) / 1000.0; }
    double clickMm() const { return std::min(stepMm(), longestClickMm); }

    bool pressMachineKey(const std::string& id) {
        const MachineLogic& logic = control().logic();
        if (id == "START") {
            control().typeManualInput(manualInput_->blocks());
            accepted(control().cycleStart());
        } else if (id == "HOLD") {
            control().feedHold();
        } else if (id == "RESET") {
            control().reset();
            clearEntry();
        } else if (id == "RAPID") {
            isFast_ = !isFast_;
        } else if (id == "LOCK") {
            toggleLock(machine().axes());
        } else if (id == "LIMIT") {
            setSwitch(&Switches::limitRelease, true);
        } else if (id == "COOLANT") {
            accepted(control().carryOut(logic.isCoolantOn() ? Function::CoolantOff : Function::CoolantOn));
        } else if (id == "CHUCK") {
            accepted(control().carryOut(logic.isChuckClamped() ? Function::OpenChuck : Function::ClampChuck));
        } else if (id == "NEXT_TOOL") {
            accepted(
                control().changeTool(kept().tool % std::max(control().configuration().profile.logic.stations, 1) + 1));
        } else {
            return false;
        }
        return true;
    }

    ManualInputPage* manualInput_ = nullptr;
    bool isFast_ = false;
};

} // namespace

std::unique_ptr<Panel> makePlainPanel(const Wires& wires) {
    return std::make_unique<PlainPanel>(wires);
}

} // namespace swarf::panel
