// The panel of the Huaxing 31DT: which key goes where, and what every screen has in common.

#include "app/panel/31dt/by_hand.h"
#include "app/panel/31dt/disk.h"
#include "app/panel/31dt/programs.h"
#include "app/panel/registry.h"
#include "core/base/text.h"

#include <utility>

namespace swarf::panel {
namespace dt31 {
namespace {

constexpr int startScreenParameter = 17;
constexpr int brightnessParameter = 29;
constexpr int dimmest = 10;
constexpr int brightest = 32;
constexpr int softKeyRow = 14;
constexpr int softKeyColumns = 8;

const std::map<std::string, std::pair<int Switches::*, int>> overrideKeys{{"FEED+", {&Switches::feedPercent, 1}},
                                                                          {"FEED-", {&Switches::feedPercent, -1}},
                                                                          {"SPEED+", {&Switches::spindlePercent, 1}},
                                                                          {"SPEED-", {&Switches::spindlePercent, -1}}};

class Dt31Panel final : public Desk {
public:
    explicit Dt31Panel(const Wires& wires) : Desk(wires) { wake(); }

    void restart() override {
        machine().switchOff();
        machine().switchOn();
        wake();
    }

    void press(const Part& key) override {
        // A key may replace the page whose code it is running.
        const std::shared_ptr<Page> shown = page();
        const std::string& id = key.id;
        showsBrightness_ = false;
        if (pressKeyThatAlwaysWorks(id)) {
            return;
        }
        if (control().alarms().has(Trouble::EmergencyStop)) {
            notify({"Release the emergency stop, and press CAN", "请松开急停按钮，再按 CAN 键"});
        } else if (id == "PRGRM" || id == "OPERT" || id == "PARAM") {
            pressMainKey(id);
        } else if (shown->id() == "start") {
            notify({"Choose a main function first", "请先选择主功能"});
        } else if (!pressInPrompt(key) && !pressSoftKey(id) && !shown->press(id) && !pressOnAnyPage(id) &&
                   (key.types.empty() || !shown->type(key.types[0]))) {
            notify({"This key has no use on this screen", "此键在当前画面无效"});
        }
    }

    void release(const Part& key) override { releaseMachineKey(*this, key.id); }

    void turnWheel(int clicks) override {
        if (!page()->worksMachine() || mode() != Mode::Handwheel) {
            notify({"For the handwheel, press OPERT and F1", "使用手轮请按“加工”键，再按 F1"});
        } else {
            accepted(control().turnWheel(session().axis, clicks, session().wheelMultiplier / 1000.0));
        }
    }

    std::string screenId() const override { return page()->id(); }

    bool isLit(const std::string& id) const override {
        const RunState run = control().runState();
        const Rotation rotation = control().logic().spindle().rotation;
        return (id == "START" && (run == RunState::Running || page()->isSimulating())) ||
               (id == "PAUSE" && (run == RunState::Held || run == RunState::Stopped)) ||
               (id == "CW" && rotation == Rotation::Clockwise) ||
               (id == "CCW" && rotation == Rotation::Anticlockwise) || (id == "RAPID" && isHeld(id)) ||
               (id == "COOLANT" && control().logic().isCoolantOn()) || (id == "STORE" && hasUnstoredChanges(*this));
    }

    void draw(Screen& screen) const override {
        // The layout keeps a dimmer and a brighter backlight in two inks that one colour leaves spare.
        const int brightness = session().brightness;
        screen.fill(screen.whole(), brightness < 13 ? Ink::Accent : brightness > 20 ? Ink::Green : Ink::Paper);
        page()->draw(screen);
        const int bottom = drawAlarm(screen);
        if (prompt()) {
            drawPrompt(screen, *prompt());
        }
        if (showsBrightness_) {
            drawBox(screen, bottom, screen.in(Phrase{"Brightness ", "亮度 "}) + std::to_string(brightness));
        } else if (!notice().empty()) {
            drawBox(screen, bottom, screen.in(notice()));
        }
        if (page()->id() != "start") {
            int index = 0;
            for (const SoftKey& key : softKeys()) {
                screen.softKey("F" + std::to_string(index + 1), {index * softKeyColumns, softKeyRow, softKeyColumns},
                               key.label, key.isChosen);
                ++index;
            }
        }
    }

protected:
    void onTick() override {
        followHoming(*this);
        const std::shared_ptr<Page> shown = page();
        shown->tick();
    }

private:
    void wake() {
        session() = {};
        control().setMode(Mode::Jog);
        if (dropUnstoredChanges(*this)) {
            notify({"Offsets or parameters that had not been stored are lost", "未存盘的刀补或参数已丢失"});
        }
        if (const std::string name = excerpt(recalled("editing"), 12); !name.empty()) {
            notify({"The changes to " + name + " are lost. A real control can lose every program in this way",
                    "对 " + name + " 的修改已丢失。真实系统这样退出编辑可能破坏全部程序"});
            data().remember("editing", {});
        }
        session().brightness = static_cast<int>(std::clamp<double>(parameter(brightnessParameter), dimmest, brightest));
        parameter(startScreenParameter) == 2 ? showOperation(*this) : showStart(*this);
    }

    bool pressKeyThatAlwaysWorks(const std::string& id) {
        if (id == "RESET") {
            restart();
        } else if (id == "CAN") {
            if (control().alarms().active().empty()) {
                openPrompt().reset();
            }
            control().clearAlarms();
        } else if (id == "LIGHT+" || id == "LIGHT-") {
            session().brightness = std::clamp(session().brightness + (id == "LIGHT+" ? 1 : -1), dimmest, brightest);
            showsBrightness_ = true;
        } else {
            return false;
        }
        return true;
    }

    void pressMainKey(const std::string& id) {
        const bool staysWithRun = id == "OPERT" && control().runState() != RunState::Idle;
        if (staysWithRun) {
            showOperation(*this);
        } else if (needsIdle() && page()->leave()) {
            control().setMode(id == "OPERT" ? Mode::Jog : mode());
            id == "OPERT" ? showOperation(*this) : id == "PRGRM" ? showDirectory(*this) : showParameterMenu(*this);
        }
    }

    /// A job's program may have a name that the keys cannot type.
    void offerNextOddName(Prompt& prompt) const {
        std::vector<std::string> names;
        for (const auto& program : kept().programs) {
            if (!isProgramName(nameOf(*program))) {
                names.push_back(nameOf(*program));
            }
        }
        if (names.empty()) {
            notify({"Type P or N, and two digits", "请输入 P 或 N 及两位数字"});
            return;
        }
        const auto next = std::ranges::upper_bound(names, prompt.offered);
        prompt.offered = next == names.end() ? names.front() : *next;
        prompt.text.clear();
    }

    bool pressInPrompt(const Part& key) {
        std::optional<Prompt>& prompt = openPrompt();
        if (!prompt) {
            return false;
        }
        const bool stores = key.id == "STORE" && prompt->endsWithStore && !prompt->text.empty();
        if (key.id == "ENTER" || stores) {
            const Prompt ended = *std::exchange(prompt, {});
            ended.take(ended.text.empty() ? ended.offered : ended.text);
            return !stores || !notice().empty();
        }
        if (key.id == "ALT" && prompt->takesProgramName) {
            offerNextOddName(*prompt);
        } else if (key.types.empty()) {
            return false;
        } else if (prompt->text.size() < prompt->mostLetters) {
            prompt->text += key.types;
        } else {
            notify({"The field is full; F1 rubs out", "已输满，可按 F1 删字"});
        }
        return true;
    }

    SoftKeys softKeys() const {
        SoftKeys keys = page()->softKeys();
        if (prompt()) {
            keys[0] = {{"Rub out", "删字"}};
        }
        return keys;
    }

    bool pressSoftKey(const std::string& id) {
        if (id.size() != 2 || id[0] != 'F' || !isDigit(id[1])) {
            return false;
        }
        std::optional<Prompt>& prompt = openPrompt();
        if (prompt && id == "F1") {
            prompt->text.resize(std::max<std::size_t>(prompt->text.size(), 1) - 1);
            return true;
        }
        const auto action = softKeys().at(static_cast<std::size_t>(id[1] - '1')).action;
        if (action) {
            prompt.reset();
            action();
        }
        return action != nullptr;
    }

    void askPassword() {
        const auto unlock = [this](const std::string& text) {
            if (text != password()) {
                notify({"Wrong password", "密码错误"});
            }
            data().enterLevel(1, text);
        };
        ask({.slot = {0, 1, displayColumns},
             .label = {"Password", "密码"},
             .mostLetters = 16,
             .take = unlock,
             .isSecret = true});
    }

    void store() {
        const bool opensNothing = page()->worksMachine() && !hasUnstoredChanges(*this);
        openPrompt().reset();
        storeTables(*this);
        notify(opensNothing ? Phrase{"A program is opened in Auto: press F3 first", "打开程序请先按 F3 进入自动方式"}
                            : Phrase{"Stored", "已存盘"});
    }

    bool pressOnAnyPage(const std::string& id) {
        if (isMachineKey(id) && !page()->worksMachine()) {
            notify({"This key works on the OPERT screen", "此键只在“加工”画面有效"});
        } else if (isMachineKey(id)) {
            pressMachineKey(*this, id);
        } else if (const auto step = overrideKeys.find(id); step != overrideKeys.end()) {
            stepOverride(step->second.first, step->second.second);
        } else if (id == "SPINDLE_STOP") {
            accepted(control().turnSpindle(Rotation::Stopped));
        } else if (id == "COOLANT") {
            accepted(control().carryOut(control().logic().isCoolantOn() ? Function::CoolantOff : Function::CoolantOn));
        } else if (id == "PAUSE") {
            control().feedHold();
        } else if (id == "CANCEL") {
            session().axesToHome.clear();
            control().reset();
        } else if (id == "STORE") {
            store();
        } else if (id == "TRIM") {
            askPassword();
        } else if (id != "OFFSET") {
            return false;
        } else if (needsIdle() && page()->leave()) {
            showTools(*this, true);
        }
        return true;
    }

    /// Returns the first row that is not free.
    int drawAlarm(Screen& screen) const {
        const auto& alarms = control().alarms().active();
        if (alarms.empty()) {
            return softKeyRow;
        }
        const ActiveAlarm& alarm = alarms.back();
        screen.fill({0, alarmRow, displayColumns}, Ink::Bar);
        screen.quote({0, alarmRow, displayColumns},
                     screen.in(Phrase{"Error ", "错误 "}) + alarm.code + " " +
                         screen.in(alarmTitleOf(control(), alarm.code, alarm.message.text())),
                     {Ink::BarText});
        return alarmRow;
    }

    static void drawPrompt(Screen& screen, const Prompt& prompt) {
        const auto [column, row, columns] = prompt.slot;
        const int indent = prompt.label.empty() ? 0 : cellsOf(screen.in(prompt.label)) + 1;
        screen.fill({column, row, columns}, Ink::Shade, Ink::Line);
        screen.quote({column, row, indent}, screen.in(prompt.label));
        const std::string typed = prompt.isSecret ? "" : prompt.text;
        screen.field({column + indent, row, columns - indent}, typed.empty() ? prompt.offered : typed, typed.size());
    }

    static void drawBox(Screen& screen, int bottom, const std::string& text) {
        const int rows = std::min(3, static_cast<int>(wrapped(text, displayColumns - 2).size()));
        screen.fill({0, bottom - rows, displayColumns, rows}, Ink::Shade, Ink::Text);
        screen.paragraph({1, bottom - rows, displayColumns - 2, rows}, text);
    }

    bool showsBrightness_ = false;
};

} // namespace
} // namespace dt31

std::unique_ptr<Panel> make31dtPanel(const Wires& wires) {
    return std::make_unique<dt31::Dt31Panel>(wires);
}

} // namespace swarf::panel
