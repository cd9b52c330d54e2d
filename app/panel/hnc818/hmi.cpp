#include "app/panel/hnc818/hmi.h"

#include "app/panel/registry.h"
#include "core/base/text.h"

#include <utility>

namespace swarf::panel {
namespace hnc818 {
namespace {

constexpr std::size_t softKeyCount = 10;
constexpr int softKeyColumns = 8;
constexpr Area body{0, 2, 80, 23};
constexpr int commandRow = 25;
constexpr std::size_t longestEntry = 40;
constexpr std::size_t mostLogEntries = 100;
const std::string parameterSubmenu = "parameters";

struct MainMenu {
    std::string key;
    Phrase name;
    std::vector<std::string> screens; ///< it opens on the first
};

const std::vector<MainMenu> mainMenus{{"PROG", {"Program", "程序"}, {"program"}},
                                      {"SET", {"Set", "设置"}, {"work"}},
                                      {"MDI", {"MDI", "MDI"}, {"mdi"}},
                                      {"OFFSET", {"Offsets", "刀补"}, {"offsets", "magazine"}},
                                      {"DIAG", {"Diagnosis", "诊断"}, {"alarms", "history", "io", "version"}},
                                      {"POS", {"Position", "位置"}, {"coordinates", "text", "graphics", "combined"}}};

const std::map<std::string, std::string> parents{
    {"select", "program"},     {"edit", "program"},      {"background", "select"},
    {"relative", "work"},      {"parameters", "work"},   {"parameter-index", "parameters"},
    {"devices", "parameters"}, {"display", "work"},      {"graph-setup", "work"},
    {"clock", "work"},         {"access", "work"},       {"links", "work"},
    {"files", "work"},         {"upgrade", "work"},      {"ladder", "alarms"},
    {"scope", "alarms"},       {"scope-setup", "scope"}, {"registers", "alarms"},
    {"variables", "alarms"},   {"statistics", "alarms"}, {"log", "statistics"}};

const MainMenu& menuOf(std::string screenId) {
    while (parents.contains(screenId)) {
        screenId = parents.at(screenId);
    }
    return *std::ranges::find_if(mainMenus,
                                 [&](const MainMenu& menu) { return std::ranges::count(menu.screens, screenId) > 0; });
}

/// Four Chinese characters would touch the next key's, so they go on two rows.
Phrase onTwoRows(Phrase label) {
    if (const auto letters = lettersOf(label.chinese);
        letters.size() == 4 && cellsOf(label.chinese) == softKeyColumns) {
        label.chinese.insert(letters[0].size() + letters[1].size(), "\n");
    }
    return label;
}

std::string keyOfLog(Log kind) {
    return std::array{"log/runs", "log/files", "log/settings"}.at(static_cast<std::size_t>(kind));
}

} // namespace

Hmi::Hmi(const Wires& wires) : Panel(wires) {
    for (const auto add : {addProgramPages, addEditorPages, addMdiPage, addWorkPages, addOffsetPages, addParameterPages,
                           addSetupPages, addBackupPage, addDiagnosisPages, addRegisterPages, addLadderPage,
                           addScopePages, addPositionPages, addGraphicsPages}) {
        add(*this);
    }
}

void Hmi::addPage(std::unique_ptr<Page> page, std::initializer_list<const char*> screenIds) {
    for (const char* id : screenIds) {
        pageOf_[id] = page.get();
    }
    pages_.push_back(std::move(page));
}

void Hmi::show(const std::string& screenId) {
    Page& before = page();
    screenId_ = screenId;
    submenu_.clear();
    if (&before != &page()) {
        before.leave();
    }
    page().enter();
}

SoftKey Hmi::keyTo(const std::string& screenId, Phrase label, int level) {
    return {std::move(label),
            [this, screenId, level] {
                if (hasLevel(level)) {
                    show(screenId);
                }
            },
            screenId == screenId_};
}

SoftKey Hmi::keyToSubmenu(const std::string& name, Phrase label, int level) {
    return {std::move(label), [this, name, level] { submenu_ = hasLevel(level) ? name : submenu_; }};
}

void Hmi::goBack() {
    if (!std::exchange(submenu_, {}).empty()) {
        return;
    }
    const bool isUnderParameters = parents.at(screenId_) == "work" && screenId_ != "relative";
    show(parents.at(screenId_));
    submenu_ = isUnderParameters ? parameterSubmenu : "";
}

/// The last is the way back, if there is one.
SoftKeys Hmi::softKeys() const {
    SoftKeys keys = page().softKeys();
    keys.resize(softKeyCount);
    if (!submenu_.empty() || parents.contains(screenId_)) {
        keys.back().label = {"Back", "返回"};
    }
    return keys;
}

void Hmi::prompt(Phrase label, std::function<void(const std::string&)> take, std::string start) {
    const std::size_t cursor = start.size();
    entry_ = {std::move(label), std::move(take), std::move(start), cursor};
}

void Hmi::promptPassword(Phrase label, std::function<void(const std::string&)> take) {
    prompt(std::move(label), std::move(take));
    entry_->isSecret = true;
}

void Hmi::promptNumber(Phrase label, double least, double most, std::function<void(double)> take, std::string start) {
    prompt(
        std::move(label),
        [this, least, most, take = std::move(take)](const std::string& text) {
            if (const auto value = numberIn(trimmed(text)); value && least <= *value && *value <= most) {
                take(*value);
            } else {
                notify(Phrase{"Nothing has changed. It takes a number from ", "原值不变。输入范围为 "} +
                       formatNumber(least) + Phrase{" to ", " 至 "} + formatNumber(most));
            }
        },
        std::move(start));
}

void Hmi::promptWhole(Phrase label, int least, int most, std::function<void(int)> take) {
    promptNumber(std::move(label), least, most, [this, take = std::move(take)](double value) {
        value == std::floor(value)
            ? take(static_cast<int>(value))
            : notify({"Nothing has changed. It takes a whole number.", "原值不变。须输入整数。"});
    });
}

void Hmi::ask(Phrase question, std::function<void()> ifYes, std::function<void()> ifNo, bool enterIsYes) {
    question_ = {std::move(question), std::move(ifYes), std::move(ifNo), enterIsYes};
}

bool Hmi::refuse(Phrase why) const {
    notify(std::move(why));
    return false;
}

bool Hmi::hasLevel(int level) const {
    return accepted(data().needs(level)) ||
           refuse(notice() + Phrase{". Log in under Set → Params → Access.", "。请在“设置→参数→权限管理”中登录。"});
}

Phrase Hmi::objectionToStart() const {
    for (const auto& each : pages_) {
        if (Phrase why = each->objectionToStart(); !why.empty()) {
            return why;
        }
    }
    return {};
}

/// Three lines to an entry: its time, its English and its Chinese.
void Hmi::log(Log kind, const Phrase& text) {
    const std::string older = recalled(keyOfLog(kind));
    std::string_view dropped = older;
    for (std::size_t line = 0; line < 3 * (mostLogEntries - 1); ++line) {
        takeLine(dropped);
    }
    data().remember(keyOfLog(kind), std::to_string(clockS()) + "\n" + text.english + "\n" + text.chinese + "\n" +
                                        older.substr(0, older.size() - dropped.size()));
}

std::vector<Hmi::LogEntry> Hmi::logged(Log kind) const {
    std::vector<LogEntry> entries;
    const std::string all = recalled(keyOfLog(kind));
    for (std::string_view rest = all; !rest.empty();) {
        constexpr double latestS = 1e12;
        LogEntry& entry = entries.emplace_back();
        entry.epochS = std::llround(std::clamp(numberIn(takeLine(rest)).value_or(0), 0.0, latestS));
        entry.text.english = takeLine(rest);
        entry.text.chinese = takeLine(rest);
    }
    return entries;
}

void Hmi::pressMenuKey(const std::string& key) {
    if (key == "MDI" && control().runState() == RunState::Running && !cycle_.runsMdi()) {
        notify({"MDI cannot be entered while a program runs: press Feed hold first.",
                "自动运行中不能进入 MDI，请先按“进给保持”。"});
        return;
    }
    if (key == "MDI" || key == "PROG") {
        cycle_.setInMdi(key == "MDI");
    }
    show(std::ranges::find(mainMenus, key, &MainMenu::key)->screens.front());
}

void Hmi::pressSoftKey(std::size_t index) {
    const SoftKey key = softKeys().at(index);
    if (key.label.empty()) {
        notify({"That soft key has no use here.", "此功能键在当前菜单下无效。"});
    } else if (key.act) {
        key.act();
    } else {
        goBack();
    }
}

void Hmi::pressReset() {
    cycle_.reset();
    machineKeys_.cancelToolChange();
    for (const auto& each : pages_) {
        each->reset();
    }
}

void Hmi::editEntry(const std::string& key, char letter) {
    std::string& text = entry_->text;
    std::size_t& cursor = entry_->cursor;
    if (key == "ENTER") {
        const Entry entry = *std::exchange(entry_, {});
        if (!entry.text.empty()) {
            entry.take(entry.text);
        }
    } else if (letter != 0 && text.size() < longestEntry) {
        text.insert(cursor++, 1, letter);
    } else if (key == "BS" && cursor > 0) {
        text.erase(--cursor, 1);
    } else if (key == "DEL") {
        text.erase(cursor, 1);
    } else {
        cursor = static_cast<std::size_t>(movedWithin(static_cast<int>(cursor), columnsMovedBy(key), text.size() + 1));
    }
}

void Hmi::answer(const std::string& key, char letter) {
    const bool isYes = letter == 'Y' || (key == "ENTER" && question_->enterIsYes);
    if (!isYes && letter != 'N') {
        notify({"Answer with Y or N.", "请按 Y 或 N。"});
        return;
    }
    const Question question = *std::exchange(question_, {});
    if (const auto& act = isYes ? question.ifYes : question.ifNo) {
        act();
    }
}

void Hmi::press(const Part& key) {
    const std::string& id = key.id;
    if (id == "SHIFT" || id == "ALT") {
        bool& latch = id == "SHIFT" ? isShifted_ : isAlt_;
        latch = !latch;
        return;
    }
    if (machineKeys_.press(id)) {
        return;
    }
    const std::string& typed =
        std::exchange(isShifted_, false) && !key.typesSecond.empty() ? key.typesSecond : key.types;
    const char letter = typed.empty() || id == "ENTER" ? '\0' : typed[0];
    const bool isWithAlt = std::exchange(isAlt_, false);
    const auto softKey = id.starts_with('F') ? wholeNumberIn(id.substr(1)) : std::nullopt;
    if (softKey || id == "RESET" || std::ranges::count(mainMenus, id, &MainMenu::key) > 0) {
        entry_.reset();
        question_.reset();
        softKey         ? pressSoftKey(static_cast<std::size_t>(*softKey - 1))
        : id == "RESET" ? pressReset()
                        : pressMenuKey(id);
    } else if (question_) {
        answer(id, letter);
    } else if (entry_) {
        editEntry(id, letter);
    } else if (letter == 0) {
        page().press(id);
    } else if (isWithAlt) {
        page().typeWithAlt(letter);
    } else {
        page().type(letter);
    }
}

void Hmi::onTick() {
    cycle_.tick();
    machineKeys_.tick();
    for (const auto& each : pages_) {
        each->tick();
    }
}

bool Hmi::isLit(const std::string& part) const {
    return part == "SHIFT" ? isShifted_ : part == "ALT" ? isAlt_ : machineKeys_.isLit(part);
}

void Hmi::drawTitle(Screen& screen) const {
    const auto& alarms = control().alarms().active();
    const RunState run = control().runState();
    const bool isPaused = run == RunState::Held || run == RunState::Stopped;
    const Style onTitle{Ink::BarText};
    screen.fill({0, 0, body.columns}, Ink::Bar);
    screen.label({1, 0, 11}, menuOf(screenId_).name, onTitle);
    screen.label({13, 0, 10}, {"Station 1", "工位 1"}, onTitle);
    screen.label({24, 0, 14}, cycle_.modeName(), aligned(Align::Centre, selected));
    if (cycle_.isInMdi()) {
        screen.write({39, 0, 5}, "MDI", {Ink::Paper, Ink::Yellow, Align::Centre});
    }
    screen.label({45, 0, 14},
                 !alarms.empty() ? Phrase{"Error", "出错"}
                 : isPaused      ? Phrase{"Feed hold", "进给暂停"}
                                 : Phrase{"Normal", "运行正常"},
                 {Ink::Paper,
                  !alarms.empty() ? Ink::Red
                  : isPaused      ? Ink::Yellow
                                  : Ink::Green,
                  Align::Centre});
    screen.quote({60, 0, 19}, dateText(clockS()) + " " + timeText(clockS()), onTitle);
    const auto entry = std::ranges::find(layout().screens, screenId_, [](const auto& each) { return each.first; });
    screen.label({1, 1, 23}, entry->second, dimmed);
    if (!alarms.empty()) {
        screen.quote({24, 1, 55}, alarms[0].code + " " + screen.in(alarmDetailOf(control(), alarms[0])), {Ink::Red});
    } else if (control().mode() == Mode::Step || control().mode() == Mode::Handwheel) {
        const std::string axis = control().mode() == Mode::Step ? "" : knob("AXIS") + " ";
        screen.quote({24, 1, 14}, axis + formatNumber(machineKeys_.incrementMm()) + " mm",
                     aligned(Align::Centre, {Ink::Yellow}));
    }
}

void Hmi::drawCommandLine(Screen& screen) const {
    const int columns = body.columns - 2;
    screen.fill({0, commandRow, body.columns}, Ink::Shade, Ink::Line);
    if (question_) {
        screen.quote({1, commandRow, columns}, screen.in(question_->text + Phrase{" (Y/N)?", "（Y/N）？"}),
                     {Ink::Yellow});
    } else if (entry_) {
        const std::string label = screen.in(entry_->label + Phrase{": ", "："});
        const int used = std::min(cellsOf(label), columns - 20);
        screen.quote({1, commandRow, used}, label, accented);
        screen.field({1 + used, commandRow, columns - used},
                     entry_->isSecret ? std::string(entry_->text.size(), '*') : entry_->text, entry_->cursor);
    }
    screen.paragraph({1, commandRow + 1, columns, 2}, screen.in(notice()), {Ink::Yellow});
}

void Hmi::draw(Screen& screen) const {
    drawTitle(screen);
    page().draw(screen, body);
    drawCommandLine(screen);
    int index = 0;
    for (const SoftKey& key : softKeys()) {
        screen.softKey("F" + std::to_string(index + 1), {index * softKeyColumns, commandRow + 3, softKeyColumns, 2},
                       onTwoRows(key.label), key.isChosen);
        ++index;
    }
}

} // namespace hnc818

std::unique_ptr<Panel> makeHnc818Panel(const Wires& wires) {
    return std::make_unique<hnc818::Hmi>(wires);
}

} // namespace swarf::panel
