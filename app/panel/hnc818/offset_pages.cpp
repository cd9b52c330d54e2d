#include "app/panel/hnc818/positions.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr int offsetCount = 99;
constexpr int offsetRows = 16;
constexpr int pocketRows = 13;

struct Column {
    Phrase name;
    double OffsetRegister::* field = nullptr; ///< null for the tip's number
    std::optional<std::size_t> axis;
};

const std::vector<Column>& columnsOf(bool isLathe) {
    static const std::vector<Column> lathe{{{"X offset", "X偏置"}, &OffsetRegister::xMm, axisX},
                                           {{"Z offset", "Z偏置"}, &OffsetRegister::zMm, axisZ},
                                           {{"X wear", "X磨损"}, &OffsetRegister::xWearMm, axisX},
                                           {{"Z wear", "Z磨损"}, &OffsetRegister::zWearMm, axisZ},
                                           {{"Nose radius", "刀尖半径"}, &OffsetRegister::radiusMm},
                                           {{"Tip", "刀尖方位"}}};
    static const std::vector<Column> mill{{{"Length", "长度"}, &OffsetRegister::lengthMm},
                                          {{"Radius", "半径"}, &OffsetRegister::radiusMm},
                                          {{"Length wear", "长度磨损"}, &OffsetRegister::lengthWearMm},
                                          {{"Radius wear", "半径磨损"}, &OffsetRegister::radiusWearMm}};
    return isLathe ? lathe : mill;
}

SoftKeys millMenu(Hmi& hmi) {
    return {hmi.keyTo("offsets", {"Offsets", "刀补"}), hmi.keyTo("magazine", {"Magazine", "刀库"})};
}

class OffsetPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const auto& columns = columnsOf(hmi.isLathe());
        const int width = 72 / static_cast<int>(columns.size());
        const Area table = drawPane(screen, {0, area.row, area.columns, offsetRows + 1}, {});
        screen.label({1, area.row, 6}, hmi.isLathe() ? Phrase{"No.", "刀偏号"} : Phrase{"No.", "刀号"}, accented);
        for (int column = 0; column < std::ssize(columns); ++column) {
            screen.label({7 + column * width, area.row, width}, itemAt(columns, column).name,
                         aligned(Align::Right, accented));
        }
        const int first = pageStart(row_, offsetRows);
        for (int row = first; row < std::min(first + offsetRows, offsetCount); ++row) {
            const int at = table.row + row - first;
            screen.write({1, at, 6}, padded(row + 1, 2), row + 1 == hmi.kept().tool ? Style{Ink::Green} : dimmed);
            for (int column = 0; column < std::ssize(columns); ++column) {
                screen.quote({8 + column * width, at, width - 1}, textOf(row + 1, itemAt(columns, column)),
                             cursorStyle(row == row_ && column == column_, true, Align::Right));
            }
        }
        const Area below{1, area.row + offsetRows + 2, area.columns - 2, 4};
        drawReadoutLine(screen, below.line(0), hmi, Readout::MachineCommanded);
        drawReadoutLine(screen, below.line(1), hmi, Readout::WorkCommanded);
        drawReadoutLine(screen, below.line(2), hmi, Readout::Relative);
        screen.label({1, below.row + 3, 16}, {"Tool in use", "当前刀具"}, dimmed);
        screen.quote({17, below.row + 3, 20}, "T" + padded(hmi.kept().tool, 2), {Ink::Green});
    }

    SoftKeys softKeys() override {
        if (!hmi.isLathe()) {
            return millMenu(hmi);
        }
        return {{{"Offsets", "刀补"},
                 [this] {
                     hmi.notify(
                         {"Move the cursor, and press Enter to change a value.", "移动光标，按 Enter 修改数值。"});
                 },
                 true},
                {{"Trial diameter", "试切直径"}, [this] { promptTrialCut(axisX); }},
                {{"Trial length", "试切长度"}, [this] { promptTrialCut(axisZ); }},
                {{"Shift turret", "刀架平移"}, [this] { promptShift(); }}};
    }

    void press(const std::string& key) override {
        row_ = movedWithin(row_, rowsMovedBy(key, offsetRows), offsetCount);
        column_ = movedWithin(column_, columnsMovedBy(key), columnsOf(hmi.isLathe()).size());
        if (key != "ENTER") {
            return;
        }
        const Column& column = itemAt(columnsOf(hmi.isLathe()), column_);
        const Phrase label = column.name + " " + padded(row_ + 1, 2) + " (" + textOf(row_ + 1, column) + ")";
        if (column.field == nullptr) {
            hmi.promptWhole(label, 0, 9, [this, &column](int tip) { set(row_ + 1, column, tip); });
        } else {
            hmi.promptNumber(label, -mostMm, mostMm, [this, &column](double mm) { set(row_ + 1, column, mm); });
        }
    }

private:
    double scaleOf(const Column& column) const { return column.axis ? hmi.control().shownScale(*column.axis) : 1; }
    double valueOf(int number, const Column& column) const {
        const OffsetRegister values = entryOr0(hmi.kept().memory.offsets, number);
        return column.field == nullptr ? values.tip : values.*column.field * scaleOf(column);
    }
    std::string textOf(int number, const Column& column) const {
        return fixed(valueOf(number, column), column.field == nullptr ? 0 : 3);
    }

    void set(int number, const Column& column, double shown) {
        OffsetRegister values = entryOr0(hmi.kept().memory.offsets, number);
        const std::string before = textOf(number, column);
        if (column.field == nullptr) {
            values.tip = static_cast<int>(shown);
        } else {
            values.*column.field = shown / scaleOf(column);
        }
        if (hmi.accepted(hmi.data().setOffset(number, values))) {
            hmi.log(Log::Settings,
                    column.name + " " + padded(number, 2) + " " + before + " → " + textOf(number, column));
        }
    }

    void promptTrialCut(std::size_t axis) {
        if (!hmi.control().status().homed[axis]) {
            hmi.notify({"Return to the reference point before setting tools.", "对刀前必须先回参考点。"});
            return;
        }
        const Phrase name =
            axis == axisX ? Phrase{"Trial diameter ", "试切直径 "} : Phrase{"Trial length ", "试切长度 "};
        hmi.promptNumber(name + padded(row_ + 1, 2), -mostMm, mostMm,
                         [this, axis](double mm) { takeTrialCut(axis, mm); });
    }

    /// The manual's formula knows nothing of wear or of the work system, so the operator is told of either.
    void takeTrialCut(std::size_t axis, double measuredMm) {
        const ControlUnit& control = hmi.control();
        const int column = axis == axisX ? 0 : 1;
        const double radiusScale = axis == axisX ? 2 : 1;
        const double offsetMm = control.kernel().commanded()[axis] - measuredMm / radiusScale;
        set(row_ + 1, itemAt(columnsOf(true), column), offsetMm * control.shownScale(axis));
        if (row_ + 1 != hmi.kept().tool) {
            hmi.notify(Phrase{"The offset is set, but the tool in use is T", "偏置已设置，但当前刀具是 T"} +
                       padded(hmi.kept().tool, 2));
        } else if (valueOf(row_ + 1, itemAt(columnsOf(true), column + 2)) != 0 ||
                   entryOr0(hmi.kept().memory.workOffsets, control.modes().workSystem)[axis] != 0) {
            hmi.notify({"The offset is set. Its wear, or the work system, is not zero and adds to it.",
                        "偏置已设置。其磨损值或工件坐标系不为零，将与之叠加。"});
        }
    }

    void promptShift() {
        const auto axis = itemAt(columnsOf(true), column_).axis;
        if (!axis) {
            hmi.notify({"Put the cursor in an X or a Z column first.", "请先把光标移到 X 或 Z 列。"});
            return;
        }
        const Column& column = columnsOf(true).at(*axis == axisX ? 0 : 1);
        hmi.promptNumber(Phrase{"Add to every set offset along ", "所有已设偏置的平移量 "} + letterOf(*axis), -1000,
                         1000, [this, &column](double mm) {
                             for (int number = 1; number <= offsetCount; ++number) {
                                 if (const double old = valueOf(number, column); old != 0) {
                                     set(number, column, old + mm);
                                 }
                             }
                         });
    }

    int row_ = 0;
    int column_ = 0;
};

/// Group 0 is the spindle.
class MagazinePage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area main = drawSide(screen, area, hmi);
        for (int half = 0; half < 2; ++half) {
            const Area pane = drawPane(screen, {half * 28, main.row, 28, pocketRows + 2}, {"Group", "组号"});
            screen.label({pane.column + 7, main.row, 6}, {"Tool", "刀号"}, aligned(Align::Right, accented));
            for (int group = half * pocketRows; group < (half + 1) * pocketRows && group <= pocketCount(); ++group) {
                const int at = pane.row + group % pocketRows;
                screen.write({pane.column, at, 4}, padded(group, 2), dimmed);
                screen.quote({pane.column + 7, at, 6}, std::to_string(toolIn(group)),
                             cursorStyle(group == row_, true, Align::Right));
                if (group > 0 && toolIn(group) != group) {
                    screen.label({pane.column + 15, at, 11}, {"not true", "与实际不符"}, {Ink::Red});
                } else if (group == 0 || group == hmi.kept().tool) {
                    screen.label({pane.column + 15, at, 11},
                                 group == 0 ? Phrase{"spindle", "主轴"} : Phrase{"in spindle", "在主轴上"},
                                 {Ink::Green});
                }
            }
        }
        screen.quote({1, main.row + pocketRows + 3, main.columns - 2},
                     screen.in(Phrase{"Pocket facing the spindle: ", "正对主轴的刀位："}) +
                         std::to_string(hmi.machine().wiring().station));
        drawFootnote(screen, main,
                     {"Swarf's changer always keeps tool n in pocket n. It does not follow changes to this table, "
                      "with which a real one can crash.",
                      "Swarf 的刀库总是把 n 号刀放在 n 号位，不随此表改变；实际机床上改错此表可能撞刀。"},
                     3);
    }

    SoftKeys softKeys() override { return millMenu(hmi); }

    void press(const std::string& key) override {
        row_ = movedWithin(row_, rowsMovedBy(key, pocketRows) + pocketRows * columnsMovedBy(key),
                           static_cast<std::size_t>(pocketCount()) + 1);
        if (key == "ENTER" && row_ == 0) {
            hmi.notify({"Group 0 follows the tool changes: use M06.", "0 组刀号随换刀自动更新，请用 M06。"});
        } else if (key == "ENTER") {
            hmi.promptWhole(
                Phrase{"Tool of group ", "刀号，组号 "} + padded(row_, 2), 0, offsetCount,
                [this](int tool) { hmi.data().remember(keyOfPocket(row_), tool == row_ ? "" : std::to_string(tool)); });
        }
    }

private:
    static std::string keyOfPocket(int group) { return "pocket/" + std::to_string(group); }
    int pocketCount() const {
        return std::min(hmi.control().configuration().profile.logic.stations, 2 * pocketRows - 1);
    }
    int toolIn(int group) const {
        return group == 0 ? hmi.kept().tool
                          : static_cast<int>(
                                std::clamp<double>(hmi.recalledNumber(keyOfPocket(group), group), 0, offsetCount));
    }

    int row_ = 0;
};

} // namespace

void addOffsetPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<OffsetPage>(hmi), {"offsets"});
    hmi.addPage(std::make_unique<MagazinePage>(hmi), {"magazine"});
}

} // namespace swarf::panel::hnc818
