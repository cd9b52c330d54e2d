#include "app/panel/hnc818/signals.h"
#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr int linesInPage = 6;
constexpr int rowsInLine = 3;
constexpr int cellColumns = 15;
constexpr int coilCell = 4;

/// One branch of a rung, as a line of the drawing. The first of a rung has its coil.
struct Line {
    std::vector<Contact> contacts;
    std::optional<Signal> coil;
    bool feedsCoil = false; ///< it, or a branch below it, conducts

    /// Null for an empty cell.
    const Signal* signalAt(int cell) const {
        return cell < std::ssize(contacts) ? &itemAt(contacts, cell).signal
               : cell == coilCell && coil  ? &*coil
                                           : nullptr;
    }
};

Ink inkOf(bool isLive) {
    return isLive ? Ink::Green : Ink::Dim;
}

class LadderPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const std::vector<Line> all = lines();
        const Area inside =
            drawPane(screen, {0, area.row, area.columns, linesInPage * rowsInLine + 2},
                     Phrase{"Swarf's machine logic, live and read-only   ", "Swarf 的机床逻辑，实时显示，只读   "} +
                         std::to_string(line_ + 1) + "/" + std::to_string(all.size()));
        const double bottom = inside.row + linesInPage * rowsInLine;
        screen.polyline({{2, inside.row + 0.0}, {2, bottom}}, Ink::Green, inside);
        screen.polyline({{78, inside.row + 0.0}, {78, bottom}}, Ink::Dim, inside);
        const int first = pageStart(line_, linesInPage);
        for (int index = first; index < std::min(first + linesInPage, static_cast<int>(all.size())); ++index) {
            drawLine(screen, inside, inside.row + (index - first) * rowsInLine, itemAt(all, index), index == line_);
        }
        if (const Signal* signal = itemAt(all, line_).signalAt(cell_)) {
            const std::int64_t value = registerValue(signalsOf(hmi), signal->area, signal->index);
            screen.quote(inside.line(inside.rows - 1),
                         signal->address() + " " + screen.in(signal->name) + " = " + std::to_string(signal->value) +
                             "    " + signal->area + std::to_string(signal->index) + " = " +
                             registerText(value, base_, bitsIn(signal->area)),
                         accented);
        }
        drawFootnote(
            screen, area,
            {"This is no maker's PLC program: the manual gives no instruction set. Contacts and coils show the real "
             "signals; the timers and steps of a tool change are not drawn.",
             "这不是机床厂的 PLC 程序：说明书未给出指令集。触点和线圈显示的是实际信号；换刀过程的定时和步序未画出。"},
            3);
    }

    SoftKeys softKeys() override {
        const std::string& menu = hmi.submenu();
        if (menu == "diagnose") {
            SoftKeys keys = readOnlyKeys({{"Disable", "禁止"}, {"Enable", "允许"}, {"Restore", "恢复"}}, userLevel);
            keys.insert(keys.begin(), {{{"Decimal", "十进制"}, [this] { base_ = 10; }, base_ == 10},
                                       {{"Hex", "十六进制"}, [this] { base_ = 16; }, base_ == 16}});
            return keys;
        }
        if (menu == "modify") {
            return readOnlyKeys({{"Line", "直线"},
                                 {"Vertical", "竖线"},
                                 {"Delete element", "删除元件"},
                                 {"Delete vertical", "删除竖线"},
                                 {"NO contact", "常开"},
                                 {"NC contact", "常闭"},
                                 {"Coil", "逻辑输出"},
                                 {"Negated coil", "取反输出"},
                                 {"Function block", "功能模块"}});
        }
        if (menu == "commands") {
            return readOnlyKeys({{"Select", "选择"},
                                 {"Delete", "删除"},
                                 {"Move", "移动"},
                                 {"Copy", "复制"},
                                 {"Paste", "粘贴"},
                                 {"Insert row", "插入行"},
                                 {"Add row", "增加行"}});
        }
        SoftKeys keys = readOnlyKeys({{"Load", "载入"}, {"Discard", "放弃"}, {"Save", "保存"}});
        keys.insert(keys.begin(), {hmi.keyToSubmenu("diagnose", {"Diagnose", "梯图诊断"}),
                                   {{"Find", "查找"}, [this] { promptElement(); }},
                                   {{"Next", "继续"}, [this] { findNext(); }},
                                   hmi.keyToSubmenu("modify", {"Modify", "修改"}, machineBuilderLevel),
                                   hmi.keyToSubmenu("commands", {"Commands", "命令"}, machineBuilderLevel)});
        return keys;
    }

    void press(const std::string& key) override {
        line_ = movedWithin(line_, rowsMovedBy(key, linesInPage), lines().size());
        cell_ = movedWithin(cell_, columnsMovedBy(key), coilCell + 1);
        if (key == "ENTER") {
            sayReadOnly();
        }
    }

    void type(char /*letter*/) override { sayReadOnly(); }

private:
    void sayReadOnly() const {
        hmi.notify({"Not simulated: this ladder is a view of Swarf's logic, and cannot be edited or forced.",
                    "未模拟：此梯形图只是 Swarf 逻辑的显示，不能编辑或强制。"});
    }

    SoftKeys readOnlyKeys(const std::vector<Phrase>& labels, int level = machineBuilderLevel) {
        SoftKeys keys;
        for (const Phrase& label : labels) {
            keys.push_back({label, [this, level] {
                                if (hmi.hasLevel(level)) {
                                    sayReadOnly();
                                }
                            }});
        }
        return keys;
    }

    std::vector<Line> lines() const {
        std::vector<Line> all;
        for (const Rung& rung : rungsOf(hmi)) {
            for (auto branch = rung.branches.begin(); branch != rung.branches.end(); ++branch) {
                all.push_back({*branch, branch == rung.branches.begin() ? std::optional(rung.coil) : std::nullopt,
                               std::any_of(branch, rung.branches.end(), [](const auto& contacts) {
                                   return std::ranges::all_of(contacts, &Contact::conducts);
                               })});
            }
        }
        return all;
    }

    void drawLine(Screen& screen, Area clip, int top, const Line& line, bool hasCursor) const {
        const double y = top + 1.5;
        const auto stroke = [&](Vec2 from, Vec2 to, bool isLive) { screen.polyline({from, to}, inkOf(isLive), clip); };
        const auto middleOf = [](int cell) { return 2.5 + cellColumns * (cell + 0.5); };
        if (hasCursor) {
            screen.frame({2 + cell_ * cellColumns, top, cellColumns + 1, rowsInLine}, Ink::Selection);
        }
        double x = 2;
        bool isLive = true;
        int cell = 0;
        for (const Contact& contact : line.contacts) {
            const double middle = middleOf(cell++);
            stroke({x, y}, {middle - 0.8, y}, isLive);
            for (const double side : {-0.8, 0.8}) {
                stroke({middle + side, y - 0.4}, {middle + side, y + 0.4}, contact.conducts());
            }
            if (contact.isNegated) {
                stroke({middle - 1.2, y + 0.4}, {middle + 1.2, y - 0.4}, contact.conducts());
            }
            x = middle + 0.8;
            isLive = isLive && contact.conducts();
        }
        const double joint = 2.2 + cellColumns * coilCell;
        stroke({x, y}, {joint, y}, isLive);
        if (line.coil) {
            const double middle = middleOf(coilCell);
            stroke({joint, y}, {middle - 1.2, y}, line.feedsCoil);
            for (const double side : {-1.0, 1.0}) {
                screen.polyline({{middle + 0.6 * side, y - 0.42},
                                 {middle + 1.1 * side, y - 0.2},
                                 {middle + 1.2 * side, y},
                                 {middle + 1.1 * side, y + 0.2},
                                 {middle + 0.6 * side, y + 0.42}},
                                inkOf(line.coil->value != 0), clip);
            }
            stroke({middle + 1.2, y}, {78, y}, false);
        } else {
            stroke({joint, y}, {joint, y - rowsInLine}, line.feedsCoil);
        }
        for (cell = 0; cell <= coilCell; ++cell) {
            if (const Signal* signal = line.signalAt(cell)) {
                const int left = 3 + cell * cellColumns;
                screen.quote({left, top, cellColumns - 1}, signal->address(),
                             aligned(Align::Centre, {signal->value != 0 ? Ink::Green : Ink::Text}));
                screen.quote({left, top + 2, cellColumns}, screen.in(signal->name), aligned(Align::Centre, dimmed));
            }
        }
    }

    void promptElement() {
        hmi.prompt({"Element, such as X0.1", "元件名，如 X0.1"}, [this](const std::string& text) {
            sought_ = text;
            findNext();
        });
    }

    void findNext() {
        const std::vector<Line> all = lines();
        const int count = static_cast<int>(all.size()) * (coilCell + 1);
        for (int step = 1; step <= count; ++step) {
            const int place = (line_ * (coilCell + 1) + cell_ + step) % count;
            const Signal* signal = itemAt(all, place / (coilCell + 1)).signalAt(place % (coilCell + 1));
            if (signal != nullptr && signal->address() == sought_) {
                line_ = place / (coilCell + 1);
                cell_ = place % (coilCell + 1);
                return;
            }
        }
        hmi.notify(Phrase{"No such element: ", "未找到元件："} + sought_);
    }

    int line_ = 0;
    int cell_ = 0;
    int base_ = 10;
    std::string sought_;
};

} // namespace

void addLadderPage(Hmi& hmi) {
    hmi.addPage(std::make_unique<LadderPage>(hmi), {"ladder"});
}

} // namespace swarf::panel::hnc818
