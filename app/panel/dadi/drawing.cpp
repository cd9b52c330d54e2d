#include "app/panel/dadi/drawing.h"

#include <fmt/format.h>

namespace swarf::panel::dadi {
namespace {

constexpr int factsColumn = 53;
constexpr int factsColumns = 26;

void drawIcons(Screen& screen, const DadiPanel& panel, int row) {
    const Phrase chuck = panel.notes().gripsFromInside ? Phrase{"Chuck ID", "内卡盘"} : Phrase{"Chuck OD", "外卡盘"};
    const std::array<std::pair<Phrase, bool>, 9> icons{
        {{{"Lock", "机床锁"}, panel.isLit("LOCK")},
         {{"MST", "MST"}, panel.isLit("MST_LOCK")},
         {{"Dry run", "空运行"}, panel.isLit("DRY_RUN")},
         {{"Skip", "跳段"}, panel.isLit("SKIP")},
         {{"Coolant", "冷却"}, panel.isLit("COOLANT")},
         {{"Lube", "润滑"}, panel.isLit("LUBE")},
         {{"Spindle", "主轴"}, !panel.isLit("SPINDLE_STOP")},
         {chuck, panel.isLit("CHUCK")},
         {{"Tail", "尾座"}, panel.control().logic().isTailstockForward()}}};
    int index = 0;
    for (const auto& [name, isOn] : icons) {
        screen.label({factsColumn + index % 3 * 9, row + index / 3, 8}, name,
                     selectedIf(isOn, {Ink::Dim, Ink::Shade, Align::Centre}));
        ++index;
    }
}

} // namespace

std::vector<std::size_t> shownAxes(const DadiPanel& panel) {
    std::vector<std::size_t> axes;
    std::ranges::copy_if(dadi_t::axisOrder, std::back_inserter(axes),
                         [&](std::size_t axis) { return panel.machine().axes().test(axis); });
    axes.resize(std::min(axes.size(), dadi_t::programmedAxes));
    return axes;
}

char letterOf(Readout readout, std::size_t axis) {
    return readout == Readout::Relative && axis <= axisA ? std::string_view("UVWE")[axis] : axisLetters[axis];
}

std::string coordinateText(const DadiPanel& panel, Readout readout, std::size_t axis) {
    const ControlUnit& control = panel.control();
    const double mm = readout == Readout::Relative   ? panel.notes().relative.at(control, axis)
                      : readout == Readout::Absolute ? positionOf(control, Coordinates::Work, axis)
                      : readout == Readout::Machine  ? positionOf(control, Coordinates::Machine, axis)
                                                     : positionOf(control, Coordinates::Remaining, axis);
    return fmt::format("{}{:09.3f}", mm <= -0.0005 ? '-' : ' ', std::abs(mm));
}

void drawReadout(Screen& screen, const DadiPanel& panel, Readout readout, int column, int row, int size) {
    static const std::array<Phrase, 4> titles{{{"[Relative]", "[相对坐标]"},
                                               {"[Absolute]", "[绝对坐标]"},
                                               {"[To go]", "[余移动量]"},
                                               {"[Machine]", "[机床坐标]"}}};
    screen.label({column, row, 14}, titles.at(static_cast<std::size_t>(readout)), dimmed);
    for (const std::size_t axis : shownAxes(panel)) {
        screen.quote({column, row + 1, 12 * size},
                     letterOf(readout, axis) + (" " + coordinateText(panel, readout, axis)), {.size = size});
        row += size;
    }
}

void drawReadoutRow(Screen& screen, const DadiPanel& panel) {
    for (int index = 0; index < 3; ++index) {
        drawReadout(screen, panel, static_cast<Readout>(index), 2 + 17 * index, body.row + 1);
    }
}

void drawReadoutColumn(Screen& screen, const DadiPanel& panel) {
    screen.frame({63, body.row, 17, body.rows});
    screen.label({64, body.row, 15}, {"Coordinates", "坐标信息"}, aligned(Align::Centre, accented));
    for (int index = 0; index < 3; ++index) {
        drawReadout(screen, panel, static_cast<Readout>(index), 65, body.row + 2 + 6 * index);
    }
}

void drawRunningFacts(Screen& screen, const DadiPanel& panel) {
    const ControlUnit& control = panel.control();
    const Switches& switches = control.switches();
    const Area area{factsColumn, body.row, factsColumns, body.rows};
    screen.frame({factsColumn - 1, body.row, factsColumns + 2, body.rows});
    screen.label(area.line(0), {"Modes", "模态信息"}, aligned(Align::Centre, accented));
    std::vector<std::string> codes = modalCodesOf(control);
    std::ranges::reverse(codes);
    screen.quote(area.line(1), fmt::format("{}", fmt::join(codes, " ")));
    screen.quote(area.line(2), fmt::format("M{:02} S{:0>4} L {}", control.status().lastMCode, speedWordOf(control),
                                           formatNumber(panel.parameters()[EncoderLines])));
    screen.quote(area.line(4), "F " + fixed(actualFeedPerMin(control), 1), {.ink = Ink::Text, .size = 2});
    drawIcons(screen, panel, area.row + 7);
    screen.label(area.line(12), {"Figures", "综合信息"}, aligned(Align::Centre, accented));
    const auto percent = [](int value) { return std::to_string(value) + "%"; };
    const double jogPerMin = panel.parameters()[dadi_t::JogSpeed] * switches.feedPercent / 100;
    int row = 14;
    for (const auto& [name, figure] : std::initializer_list<std::pair<Phrase, std::string>>{
             {{"Jog speed", "手动速度"}, fixed(jogPerMin, 0)},
             {{"Feed override", "进给倍率"}, percent(switches.feedPercent)},
             {{"Rapid override", "快速倍率"}, percent(switches.rapidPercent)},
             {{"Spindle override", "主轴倍率"}, percent(switches.spindlePercent)},
             {{"Parts", "加工件数"}, std::to_string(panel.kept().parts)},
             {{"Cutting time", "切削时间"}, clockText(panel.kept().runS)}}) {
        screen.label({factsColumn, area.row + row, 16}, name, dimmed);
        screen.quote({factsColumn + 16, area.row + row++, 10}, figure, aligned(Align::Right));
    }
}

void drawBlocks(Screen& screen, Area area, const SourceFile& program, int firstLine, int markedLine) {
    for (int row = 0, line = firstLine; row < area.rows && line <= program.lineCount(); ++row, ++line) {
        if (mayShow(program, line)) {
            screen.quote(area.line(row), shownBlock(program.line(line)), selectedIf(line == markedLine));
        }
    }
}

int lineInView(const DadiPanel& panel) {
    return panel.control().runner() != nullptr ? std::max(1, runningLineOf(panel.control()))
                                               : panel.program().editor().cursor().line + 1;
}

std::string programAndBlockOf(const DadiPanel& panel) {
    const auto program = programInView(panel.control());
    if (!program) {
        return "O---- N----";
    }
    const int line = lineInView(panel);
    const auto number = line <= program->lineCount() ? sequenceNumberOf(program->line(line)) : std::nullopt;
    return excerpt(swarf::nameOf(*program), 16) + " N" + padded(number.value_or(0), 4);
}

Phrase kindOfAlarm(const std::string& code) {
    const auto number = wholeNumberIn(code);
    return !number          ? Phrase{"Swarf alarm", "Swarf 报警"}
           : *number <= 50  ? Phrase{"System alarm", "系统报警"}
           : *number <= 100 ? Phrase{"MST alarm", "MST 报警"}
           : *number < 200  ? Phrase{"Program alarm", "程序报警"}
                            : Phrase{"User alarm", "自定义报警"};
}

Phrase headingOf(const ActiveAlarm& alarm) {
    const std::string line = padded(alarm.where.line, 4);
    return kindOfAlarm(alarm.code) + Phrase{" " + alarm.code, "：" + alarm.code + "号"} +
           (alarm.where.line > 0 ? Phrase{", line " + line, " 第" + line + "行"} : Phrase());
}

Slot tableCell(int index) {
    constexpr int rows = cellsInTable / 3;
    return {2 + index % cellsInTable / rows * 26, body.row + 1 + index % rows, 23};
}

void drawTableHeads(Screen& screen) {
    for (int index = 0; index < cellsInTable; index += cellsInTable / 3) {
        const Slot cell = tableCell(index);
        screen.frame({cell.column - 1, body.row, 26, 1 + cellsInTable / 3});
        screen.label({cell.column, body.row, 8}, {"No.", "序号"}, dimmed);
        screen.label({cell.column + 13, body.row, 10}, {"Data", "数据"}, aligned(Align::Right, dimmed));
    }
}

void drawByte(Screen& screen, Slot slot, unsigned value, bool hasCursor, std::optional<unsigned> bit) {
    const std::string digits = fmt::format("{:08b}", value & 0xFFU);
    const int first = slot.column + slot.columns - 8;
    if (!hasCursor || !bit) {
        screen.write({first, slot.row, 8}, digits, selectedIf(hasCursor));
        return;
    }
    for (unsigned index = 0; index < 8; ++index) {
        screen.write({first + static_cast<int>(index), slot.row, 1}, digits.substr(index, 1),
                     selectedIf(7 - index == *bit));
    }
}

} // namespace swarf::panel::dadi
