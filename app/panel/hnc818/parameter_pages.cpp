#include "app/panel/hnc818/hmi.h"
#include "core/base/text.h"
#include "core/catalogue/phrases.h"
#include "core/parameters/values.h"

#include <utility>

namespace swarf::panel::hnc818 {
namespace {

constexpr int listRows = 14;
constexpr double mostValue = 999'999'999;
constexpr int axisTypeOfX = 100'001;

const std::vector<Phrase> deviceKinds{
    {"Channel", "通道"}, {"Inputs, outputs", "输入输出"}, {"Other units", "其他单元"}};

/// By class, by index, and as the devices on the bus. A change counts only once it is saved.
class ParameterPage : public Page {
public:
    using Page::Page;

    void enter() override {
        isInList_ = isIndex();
        row_ = column_ = 0;
    }

    void leave() override {
        if (!pending_.empty()) {
            hmi.notify(
                {"Changed parameters are not saved yet, and so not in force.", "修改的参数尚未保存，因此尚未生效。"});
        }
    }

    void draw(Screen& screen, Area area) const override {
        if (hmi.screenId() == "devices") {
            drawDevices(screen, area);
            return;
        }
        const int left = isIndex() ? 0 : 24;
        if (!isIndex()) {
            drawClasses(screen, drawPane(screen, {0, area.row, left, listRows + 1}, {"Class", "参数类型"}));
        }
        const Area list = drawPane(screen, {left, area.row, area.columns - left, listRows + 1},
                                   Phrase{"Number  Name", "参数号  参数名"} +
                                       (pending_.empty() ? Phrase() : Phrase{"   * not saved", "   * 未保存"}));
        const auto entries = listed();
        const int first = pageStart(row_, listRows);
        for (int index = first; index < std::min(first + listRows, static_cast<int>(entries.size())); ++index) {
            const ParameterEntry& entry = *itemAt(entries, index);
            const Style style = cursorStyle(index == row_ && isInList_);
            const int at = list.row + index - first;
            screen.quote({list.column, at, list.columns - 12},
                         entry.key.substr(1) + "  " + entry.text(entry->name, screen.language()), style);
            screen.quote({list.column + list.columns - 12, at, 12}, textOf(entry), aligned(Align::Right, style));
        }
        const Area help =
            drawPane(screen, {0, area.row + listRows + 1, area.columns, area.rows - listRows - 1}, {"About", "说明"});
        if (isInList_) {
            drawHelp(screen, help, *itemAt(entries, row_));
        } else {
            screen.paragraph(
                help,
                screen.in(Phrase{"→ goes to the list. It has only the parameters that the user's manual numbers; "
                                 "a real control has many more. The machine builder's password is 333333.",
                                 "按 → 进入参数列表。这里只有用户说明书给出编号的参数，实际系统的参数要多得多。"
                                 "机床厂家口令为 333333。"}),
                dimmed);
        }
    }

    SoftKeys softKeys() override {
        SoftKeys keys{
            {{"Index", "索引"}, [this] { hmi.show(isIndex() ? "parameters" : "parameter-index"); }, isIndex()},
            {{"Password", "输入口令"}, [this] { promptPassword(); }},
            {{"Save", "保存"}, [this] { askToSave(); }},
            {{"Factory value", "置出厂值"}, [this] { setFactoryValue(); }},
            {{"Former value", "恢复前值"}, [this] { restore(); }},
            {},
            hmi.keyTo("devices", {"Devices", "设备配置"})};
        if (isIndex()) {
            keys[5] = {{"Find", "查找"}, [this] {
                           hmi.promptWhole({"Parameter number", "参数号"}, 0, 999'999,
                                           [this](int number) { find(number); });
                       }};
        }
        return keys;
    }

    void press(const std::string& key) override {
        if (hmi.screenId() == "devices") {
            pressOnDevices(key);
        } else if (columnsMovedBy(key) != 0) {
            isInList_ = key == "RIGHT" || isIndex();
        } else if (key == "ENTER") {
            edit();
        } else if (isInList_) {
            row_ = movedWithin(row_, rowsMovedBy(key, listRows), listed().size());
        } else {
            group_ = movedWithin(group_, rowsMovedBy(key), groups().size());
            row_ = 0;
        }
    }

    void typeWithAlt(char letter) override {
        if (letter == 'N' && hmi.screenId() == "devices") {
            isInList_ = !isInList_;
            shownKind_ = deviceKind_;
        } else {
            Page::typeWithAlt(letter);
        }
    }

private:
    bool isIndex() const { return hmi.screenId() == "parameter-index"; }
    const Parameters& stored() const { return hmi.kept().storedParameters; }

    std::vector<const ParameterGroup*> groups() const {
        std::vector<const ParameterGroup*> used;
        for (const ParameterGroup& group : stored().catalogue().groups) {
            if (!entriesOf(group.id).empty()) {
                used.push_back(&group);
            }
        }
        return used;
    }

    std::vector<const ParameterEntry*> entriesOf(const std::string& group) const {
        std::vector<const ParameterEntry*> entries;
        for (const ParameterEntry& entry : stored().catalogue().entries()) {
            if ((group.empty() || entry->group == group) && (!entry->onlyOn || entry->onlyOn == hmi.machine().kind())) {
                entries.push_back(&entry);
            }
        }
        return entries;
    }

    std::vector<const ParameterEntry*> listed() const {
        return entriesOf(isIndex() ? "" : groups().at(static_cast<std::size_t>(group_))->id);
    }

    std::string textOf(const ParameterEntry& entry) const {
        const auto changed = pending_.find(entry.id);
        const auto value = changed == pending_.end() ? stored().find(entry.id)
                           : changed->second         ? changed->second
                                                     : entry.initial();
        return (changed == pending_.end() ? "" : "*") + (value ? valueText(&entry, *value) : "-");
    }

    void drawClasses(Screen& screen, Area area) const {
        int index = 0;
        for (const ParameterGroup* group : groups()) {
            const int used = screen.paragraph(area, screen.in(group->name), cursorStyle(index++ == group_, !isInList_));
            area = {area.column, area.row + used, area.columns, area.rows - used};
        }
    }

    void drawHelp(Screen& screen, Area area, const ParameterEntry& entry) const {
        const Obeyed obeyed = entry.obeyedOn(hmi.machine().kind());
        screen.label(area.line(area.rows - 1),
                     obeyed == Obeyed::No
                         ? Phrase{"Swarf stores this one, but does not follow it.", "Swarf 只保存此参数，不按其运行。"}
                     : obeyed == Obeyed::Partly ? Phrase{"Swarf follows this one in part.", "Swarf 部分遵循此参数。"}
                                                : Phrase{"Swarf follows this one.", "Swarf 遵循此参数。"},
                     {obeyed == Obeyed::No ? Ink::Yellow : Ink::Dim});
        std::string text = entry.text(entry->about, screen.language());
        for (const auto& [value, meaning] : entry->choices) {
            text += "\n" + formatNumber(value) + ": " + screen.in(meaning);
        }
        if (const Message range = rangeOf(entry); !range.empty() && entry->choices.empty()) {
            text += "\n" + screen.in(Phrase{"Range: ", "范围："}) + screen.in(range);
        }
        screen.paragraph({area.column, area.row, area.columns, area.rows - 1}, text);
    }

    /// Null, and says why, unless the cursor is on one and it may be changed.
    const ParameterEntry* changeable() const {
        if (hmi.data().level() > machineBuilderLevel) {
            hmi.notify(
                {"Press Password, and give the machine builder's first.", "请先按“输入口令”，输入机床厂家口令。"});
            return nullptr;
        }
        const bool isOnDevices = hmi.screenId() == "devices";
        const ParameterEntry* entry = !isInList_     ? nullptr
                                      : !isOnDevices ? listed().at(static_cast<std::size_t>(row_))
                                      : shownKind_ == 0 && column_ == 2
                                          ? axisTypeOf(axesOf(hmi.control()).at(static_cast<std::size_t>(row_)))
                                          : nullptr;
        if (entry == nullptr) {
            hmi.notify(isInList_ && isOnDevices
                           ? Phrase{"Swarf's bus is wired as shown; only an axis's type can be changed.",
                                    "Swarf 的总线连接是固定的，只能修改轴类型。"}
                           : Phrase{"Put the cursor on a parameter first.", "请先把光标移到参数上。"});
        }
        return entry;
    }

    void edit() {
        if (const ParameterEntry* entry = changeable()) {
            hmi.promptNumber(inBoth(entry->key.substr(1)), -mostValue, mostValue, [this, entry](double value) {
                if (const auto problem = problemWith(entry, {}, value)) {
                    hmi.accepted(say("%1 %2", entry->key, problem->what));
                } else {
                    pending_[entry->id] = value;
                }
            });
        }
    }

    void setFactoryValue() {
        if (const ParameterEntry* entry = changeable()) {
            pending_[entry->id] = std::nullopt;
            hmi.notify(entry->factory ? Phrase()
                                      : Phrase{"The manual gives no factory value; this is Swarf's default.",
                                               "说明书未给出厂值，这里用的是 Swarf 的缺省值。"});
        }
    }

    void restore() {
        if (const ParameterEntry* entry = changeable(); entry != nullptr && pending_.erase(entry->id) == 0) {
            hmi.notify({"Only a change that is not yet saved can be taken back.", "只能恢复尚未保存的修改。"});
        }
    }

    void promptPassword() {
        if (hmi.data().level() <= machineBuilderLevel) {
            hmi.notify({"Parameters can be changed already.", "已具有修改参数的权限。"});
            return;
        }
        hmi.promptPassword({"Password", "口令"}, [this](const std::string& password) {
            for (int level = machineBuilderLevel; level >= 1; --level) {
                if (hmi.data().enterLevel(level, password).empty()) {
                    hmi.notify({"The password is right: parameters can be changed.", "口令正确，可以修改参数。"});
                    return;
                }
            }
            hmi.notify({"The password is not right.", "输入口令不正确。"});
        });
    }

    void askToSave() {
        if (pending_.empty()) {
            hmi.notify({"No parameter has been changed.", "参数没有修改。"});
        } else {
            hmi.ask(
                {"Save the changed parameters", "是否保存修改的参数"}, [this] { save(); },
                [this] { pending_.clear(); });
        }
    }

    /// All at once, so that a set which cannot be used changes nothing.
    void save() {
        Parameters next(stored().catalogue());
        for (const auto& [id, value] : stored().given()) {
            if (!pending_.contains(id)) {
                next.assign({id}, value);
            }
        }
        for (const auto& [id, value] : pending_) {
            if (value) {
                next.assign({id}, *value);
            }
        }
        if (hmi.accepted(hmi.control().replaceParameters(next))) {
            for (const auto& [id, value] : std::exchange(pending_, {})) {
                const ParameterEntry& entry = *stored().catalogue().find(id);
                hmi.log(Log::Settings, inBoth(entry.key + " → " + textOf(entry)));
            }
            hmi.notify({"Saved, and in force. On a real control some parameters need a restart.",
                        "已保存并生效。在实际系统上，某些参数须重启后才生效。"});
        }
    }

    void find(int number) {
        const auto entries = listed();
        const auto found =
            std::ranges::find(entries, number, [](const ParameterEntry* entry) { return entry->id.number; });
        if (found == entries.end()) {
            hmi.notify({"The user's manual has no parameter of that number.", "用户说明书中没有此编号的参数。"});
        } else {
            row_ = static_cast<int>(found - entries.begin());
        }
    }

    const ParameterEntry* axisTypeOf(std::size_t axis) const {
        return stored().catalogue().find({axisTypeOfX + 1000 * static_cast<int>(axis)});
    }

    /// Its first row is the heading.
    std::vector<std::vector<Phrase>> deviceTable() const {
        const Phrase name{"Device", "设备名称"};
        const Phrase number{"Number", "设备号"};
        if (shownKind_ == 2) {
            return {{name, number}, {{"Spindle", "主轴"}, inBoth("-")}, {{"Pendant", "手持单元"}, inBoth("-")}};
        }
        if (shownKind_ == 1) {
            const IoList points = hmi.control().points();
            const auto inputs = std::ranges::count(points, true, &IoPoint::isInput);
            const auto groupsOf = [](std::ptrdiff_t count) { return inBoth(std::to_string((count + 7) / 8)); };
            return {{name, number, {"First group", "起始组号"}, {"Groups", "组数"}},
                    {{"Inputs", "输入"}, inBoth("-"), inBoth("X0"), groupsOf(inputs)},
                    {{"Outputs", "输出"}, inBoth("-"), inBoth("Y0"), groupsOf(std::ssize(points) - inputs)}};
        }
        std::vector<std::vector<Phrase>> table{
            {{"Axis", "轴名"}, number, {"Axis type", "轴类型"}, {"Mode", "工作模式"}}};
        for (const std::size_t axis : axesOf(hmi.control())) {
            const ParameterEntry* type = axisTypeOf(axis);
            table.push_back({inBoth(letterOf(axis)),
                             inBoth(std::to_string(table.size())),
                             inBoth(type == nullptr ? "-" : textOf(*type)),
                             {"Position", "位置"}});
        }
        return table;
    }

    void pressOnDevices(const std::string& key) {
        if (!isInList_) {
            deviceKind_ = movedWithin(deviceKind_, rowsMovedBy(key), deviceKinds.size());
            shownKind_ = key == "ENTER" ? deviceKind_ : shownKind_;
            row_ = column_ = 0;
        } else if (key == "ENTER") {
            edit();
        } else {
            const auto table = deviceTable();
            const int columns = static_cast<int>(table[0].size());
            const int cell =
                movedWithin(row_ * columns + column_, rowsMovedBy(key), (table.size() - 1) * table[0].size());
            row_ = cell / columns;
            column_ = cell % columns;
        }
    }

    void drawDevices(Screen& screen, Area area) const {
        const Area bus = drawPane(screen, {0, area.row, area.columns, 7}, {"Topology", "硬件连接拓扑图"});
        const AxisSet enabled = hmi.control().status().enabled;
        const std::vector<std::size_t> axes = axesOf(hmi.control());
        const int pitch = std::min(14, bus.columns / (static_cast<int>(axes.size()) + 1));
        for (int index = 0; index <= std::ssize(axes); ++index) {
            const Area box{bus.column + index * pitch, bus.row + 1, pitch - 2, 4};
            const bool isUp = index == 0 || enabled[itemAt(axes, index - 1)];
            screen.fill(box, Ink::Shade, isUp ? Ink::Green : Ink::Red);
            screen.quote(box.line(1),
                         index == 0 ? "CNC" : std::to_string(index) + " " + letterOf(itemAt(axes, index - 1)),
                         aligned(Align::Centre));
            if (index > 0) {
                screen.quote(box.line(2), screen.in(isUp ? Phrase{"on", "使能"} : Phrase{"off", "断开"}),
                             aligned(Align::Centre, dimmed));
                screen.polyline({{box.column - 2.0, box.row + 2.0}, {box.column + 0.0, box.row + 2.0}}, Ink::Accent,
                                bus);
            }
        }
        drawChoices(screen, drawPane(screen, {0, area.row + 7, 22, 13}, {"Kind of device", "设备类型"}), deviceKinds,
                    deviceKind_, !isInList_);
        const Area cells = drawPane(screen, {22, area.row + 7, 58, 13}, itemAt(deviceKinds, shownKind_));
        const auto table = deviceTable();
        for (int row = 0; row < std::ssize(table); ++row) {
            for (int column = 0; column < std::ssize(table[0]); ++column) {
                screen.quote({cells.column + 14 * column, cells.row + row, 13},
                             screen.in(itemAt(itemAt(table, row), column)),
                             row == 0 ? dimmed : cursorStyle(isInList_ && row == row_ + 1 && column == column_));
            }
        }
        drawFootnote(
            screen, area,
            {"Enter shows a kind, and Alt+N changes the pane. This is Swarf's own bus, on which only the drives sit.",
             "Enter 显示所选类型，Alt+N 切换区域。这是 Swarf 自己的总线，上面只有伺服驱动器。"});
    }

    std::map<ParameterId, std::optional<double>> pending_; ///< nothing stands for the default
    int group_ = 0;
    int row_ = 0;
    int column_ = 0;
    int deviceKind_ = 0;
    int shownKind_ = 0;
    bool isInList_ = false;
};

} // namespace

void addParameterPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<ParameterPage>(hmi), {"parameters", "parameter-index", "devices"});
}

} // namespace swarf::panel::hnc818
