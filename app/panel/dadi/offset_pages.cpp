// The tool offsets and the work origins.

#include "app/panel/dadi/backups.h"
#include "app/panel/dadi/drawing.h"
#include "app/panel/dadi/tool_offsets.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

constexpr int offsetsInPage = 7;
constexpr int workSystemCount = 6;

OffsetRegister registerOf(const DadiPanel& panel, int number) {
    return entryOr0(panel.kept().memory.offsets, number);
}

class OffsetPage : public Page {
public:
    explicit OffsetPage(DadiPanel& panel) : Page(panel, "offsets") {}

    bool takesBlocks() const override { return true; }
    Phrase hint() const override {
        return {"X or Z and a measurement sets the tool; U or W and an amount trims it",
                "按X/Z测量值输入、按U/W修调刀补"};
    }

    void draw(Screen& screen) const override {
        drawReadoutColumn(screen, panel());
        screen.label({1, body.row, 6}, {"No.", "刀偏"}, dimmed);
        for (int column = 0; column < ColumnCount; ++column) {
            screen.write(cellOf(column, body.row), std::string(1, "XZRT"[column]), aligned(Align::Right, dimmed));
        }
        const int first = pageStart(number_ - 1, offsetsInPage) + 1;
        for (int number = first; number < first + offsetsInPage && number <= offsetCount; ++number) {
            drawOffset(screen, number, body.row + 1 + 3 * (number - first));
        }
    }

    bool press(const std::string& key) override {
        if (const int rows = rowsMovedBy(key, offsetsInPage); rows != 0 || columnsMovedBy(key) != 0) {
            number_ = movedWithin(number_ - 1, rows, offsetCount) + 1;
            column_ = movedWithin(column_, columnsMovedBy(key), ColumnCount);
        } else if (confirms(key) && !trimmed(panel().entry()).empty()) {
            take(panel().takeEntry());
        } else if (key == "IN") {
            receiveOffsets(panel());
        } else if (key == "OUT") {
            sendOffsets(panel());
        } else if (key == "DEL" && panel().entry() == "-0") {
            panel().confirm({"Clear all tool offsets?", "所有刀补清零？"}, Question::Answer::In,
                            [this] { clearAll(); });
        } else if (key == "DEL" && panel().entry().empty()) {
            store(column_, "0");
        } else {
            return false;
        }
        return true;
    }

private:
    enum Column : std::uint8_t { X, Z, Radius, Tip, ColumnCount };

    static Slot cellOf(int column, int row) { return {15 + 13 * column, row, column == Tip ? 6 : 12}; }

    void drawOffset(Screen& screen, int number, int row) const {
        const OffsetRegister values = registerOf(panel(), number);
        const bool isInForce = number == panel().control().modes().offsetNumber;
        screen.fill({0, row, 62, 2}, Ink::Shade);
        screen.write({1, row, 4}, padded(number, 2), {.ink = isInForce ? Ink::Green : Ink::Text, .size = 2});
        screen.label({7, row, 7}, {"Offset", "偏置"}, dimmed);
        screen.label({7, row + 1, 7}, {"Wear", "磨损"}, dimmed);
        const std::array<std::string, ColumnCount> figures{
            fixed(shownOffset(panel(), number, axisX)), fixed(shownOffset(panel(), number, axisZ)),
            fixed(values.radiusMm + values.radiusWearMm), std::to_string(values.tip)};
        for (int column = 0; column < ColumnCount; ++column) {
            screen.quote(cellOf(column, row), figures.at(static_cast<std::size_t>(column)),
                         selectedIf(number == number_ && column == column_, aligned(Align::Right)));
            if (const auto trim = lastTrimsMm_.find({number, column}); trim != lastTrimsMm_.end()) {
                screen.quote(cellOf(column, row + 1), fixed(trim->second), aligned(Align::Right, {Ink::Red}));
            } else if (column != Tip) {
                screen.write(cellOf(column, row + 1), "-----", aligned(Align::Right, dimmed));
            }
        }
    }

    void take(const std::string& entry) {
        const std::string figure = entry.substr(1);
        switch (entry[0]) {
        case 'X': measureTool(panel(), number_, axisX, figure); break;
        case 'Z': measureTool(panel(), number_, axisZ, figure); break;
        case 'U': trim(X, figure); break;
        case 'W': trim(Z, figure); break;
        case 'P': number_ = offsetNumberIn(panel(), figure).value_or(number_); break;
        case 'G':
        case 'S':
        case 'M':
        case 'T':
            panel().notify({"A block runs from here in Jog, with EOB or cycle start, if P025.4 is 1",
                            "P025.4 为 1 时，手动方式下按[换行]或[循环启动]执行单段指令"});
            break;
        default: store(column_, entry);
        }
    }

    void trim(Column column, const std::string& figure) {
        const std::size_t axis = column == X ? axisX : axisZ;
        const double mostMm = panel().parameters()[MostTrimUm] / 1000;
        if (!panel().require(panel().mode() == Mode::Jog || panel().mode() == Mode::Auto,
                             {"A trim is entered in Jog or in Auto", "请在手动或自动方式下修调刀补"})) {
            return;
        }
        const auto mm = panel().figureIn(figure, -mostMm, mostMm);
        if (!mm) {
            panel().notify(panel().notice() + Phrase{" (P046)", "（P046）"});
        } else if (setOffset(panel(), number_, axis, shownOffset(panel(), number_, axis) + *mm)) {
            lastTrimsMm_[{number_, column}] = *mm;
        }
    }

    void store(int column, const std::string& text) {
        const auto figure = column == Tip      ? panel().figureIn(text, 0, 9)
                            : column == Radius ? panel().figureIn(text, 0, 999.999)
                                               : panel().figureIn(text);
        if (!figure || !panel().requireIdle()) {
            return;
        }
        OffsetRegister values = registerOf(panel(), number_);
        if (column < Radius) {
            setOffset(panel(), number_, column == X ? axisX : axisZ, *figure);
        } else if (column == Radius) {
            values.radiusMm = *figure;
            values.radiusWearMm = 0;
            panel().accepted(panel().data().setOffset(number_, values));
        } else if (panel().require(*figure == std::floor(*figure), {"A tip is one digit", "假想刀尖号是一位数字"})) {
            values.tip = static_cast<int>(*figure);
            panel().accepted(panel().data().setOffset(number_, values));
        }
    }

    /// The nose radii and the tips stay.
    void clearAll() {
        for (const auto& [number, values] : std::map(panel().kept().memory.offsets)) {
            if (!panel().requireIdle() || !setOffset(panel(), number, axisX, 0) ||
                !setOffset(panel(), number, axisZ, 0)) {
                return;
            }
        }
        lastTrimsMm_.clear();
    }

    int number_ = 1;
    int column_ = X;
    std::map<std::pair<int, int>, double> lastTrimsMm_; ///< by offset and column
};

class WorkPage : public Page {
public:
    explicit WorkPage(DadiPanel& panel) : Page(panel, "work") {}

    bool takesBlocks() const override { return true; }
    Phrase hint() const override {
        return {"A number sets the origin; X or Z and a number says where the tip is now",
                "直接输入数字：设置原点；X或Z加数字：设置当前点的坐标"};
    }

    void open() override {
        const int inForce = panel().control().modes().workSystem;
        system_ = inForce < workSystemCount ? inForce : system_;
    }

    void draw(Screen& screen) const override {
        drawReadoutColumn(screen, panel());
        const std::vector<std::size_t> axes = shownAxes(panel());
        for (int system = 0; system < workSystemCount; ++system) {
            const Area box{2 + system % 2 * 30, body.row + 1 + system / 2 * 7, 28, 6};
            const Position origin = entryOr0(panel().kept().memory.workOffsets, system);
            screen.fill(box, Ink::Shade, system == system_ ? Ink::Text : Ink::None);
            screen.label({box.column + 2, box.row, 24}, same(workSystemName(system)) + Phrase{" system", " 坐标系"},
                         {system == panel().control().modes().workSystem ? Ink::Green : Ink::Accent});
            int row = box.row + (axes.size() > 3 ? 1 : 2);
            for (std::size_t index = 0; index < axes.size(); ++index, ++row) {
                screen.write({box.column + 4, row, 2}, axisLetters[axes[index]] + std::string("="));
                screen.quote({box.column + 7, row, 13},
                             fixed(origin[axes[index]] * panel().control().shownScale(axes[index])),
                             selectedIf(system == system_ && index == field_, aligned(Align::Right)));
            }
        }
    }

    bool press(const std::string& key) override {
        const int fields = static_cast<int>(shownAxes(panel()).size());
        if (key == "UP" || key == "DOWN") {
            const int place = movedWithin(system_ / 2 * fields + static_cast<int>(field_), rowsMovedBy(key, 0),
                                          static_cast<std::size_t>(fields) * workSystemCount / 2);
            field_ = static_cast<std::size_t>(place % fields);
            moveTo(place / fields * 2 + system_ % 2);
        } else if (columnsMovedBy(key) != 0) {
            moveTo(system_ / 2 * 2 + (key == "RIGHT" ? 1 : 0));
        } else if (confirms(key) && !trimmed(panel().entry()).empty()) {
            take(panel().takeEntry());
        } else {
            return false;
        }
        return true;
    }

private:
    void moveTo(int system) {
        if (std::exchange(system_, system) != system && !panel().isSet(bits::cursorKeepsWorkSystem)) {
            panel().accepted(panel().control().selectWorkSystem(system));
        }
    }

    void take(const std::string& entry) {
        const ControlUnit& control = panel().control();
        const std::vector<std::size_t> axes = shownAxes(panel());
        const auto named = std::ranges::find(axes, axisLetters.find(entry[0]));
        const bool isPresentPoint = named != axes.end();
        const std::size_t axis = isPresentPoint ? *named : axes.at(field_);
        const auto figure = panel().figureIn(entry.substr(isPresentPoint ? 1 : 0));
        if (!figure || !panel().requireIdle()) {
            return;
        }
        const auto& origins = panel().kept().memory.workOffsets;
        const double hereMm = control.kernel().commanded()[axis] - control.workOrigin()[axis] +
                              entryOr0(origins, control.modes().workSystem)[axis];
        Position origin = entryOr0(origins, system_);
        origin[axis] =
            isPresentPoint ? hereMm - *figure / control.shownScale(axis) : *figure / control.shownScale(axis);
        panel().accepted(panel().data().setWorkOffset(system_, origin));
    }

    int system_ = 0;
    std::size_t field_ = 0;
};

} // namespace

double shownOffset(const DadiPanel& panel, int number, std::size_t axis) {
    const OffsetRegister values = registerOf(panel, number);
    return (axis == axisX ? values.xMm + values.xWearMm : values.zMm + values.zWearMm) *
           panel.control().shownScale(axis);
}

std::optional<int> offsetNumberIn(const DadiPanel& panel, std::string_view text) {
    const int number = wholeNumberIn(text).value_or(0);
    return panel.require(number >= 1 && number <= offsetCount, {"Offsets are numbered 01 to 32", "刀偏号为 01 至 32"})
               ? std::optional(number)
               : std::nullopt;
}

bool mayMeasure(const DadiPanel& panel) {
    return panel.require(panel.mode() == Mode::Jog, {"A measurement is entered in Jog: press Jog, and type it again",
                                                     "测量值只能在手动方式下输入：按[手动]后重新输入"}) &&
           panel.requireIdle();
}

bool setOffset(DadiPanel& panel, int number, std::size_t axis, double shownMm) {
    OffsetRegister values = registerOf(panel, number);
    (axis == axisX ? values.xMm : values.zMm) = shownMm / panel.control().shownScale(axis);
    (axis == axisX ? values.xWearMm : values.zWearMm) = 0;
    return panel.require(std::abs(shownMm) <= largestFigure, {"The offset would be out of range", "刀偏值超出范围"}) &&
           panel.accepted(panel.data().setOffset(number, values));
}

void measureTool(DadiPanel& panel, int number, std::size_t axis, std::string_view typed) {
    ControlUnit& control = panel.control();
    const auto mm = panel.figureIn(typed);
    if (mm && mayMeasure(panel) && panel.accepted(control.setToolByMeasuring(number, axis, *mm)) &&
        control.modes().offsetNumber == number) {
        control.takeUpOffset(number);
    }
}

Pages offsetPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<OffsetPage>(panel));
    pages.push_back(std::make_unique<WorkPage>(panel));
    pages.push_back(makeVariablePage(panel));
    pages.push_back(makeUserParameterPage(panel));
    return pages;
}

} // namespace swarf::panel::dadi
