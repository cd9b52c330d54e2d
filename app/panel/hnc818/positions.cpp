#include "app/panel/hnc818/positions.h"

#include "app/panel/engine/text_editor.h"

namespace swarf::panel::hnc818 {
namespace {

double figureOf(Hmi& hmi, Readout readout, std::size_t axis) {
    const ControlUnit& control = hmi.control();
    const double scale = control.shownScale(axis);
    // A locked axis counts on, although its motor stands.
    const double lagMm =
        control.switches().lockedAxes[axis] ? 0 : control.kernel().commanded()[axis] - control.drives().actual()[axis];
    switch (readout) {
    case Readout::WorkCommanded: return positionOf(control, Coordinates::Work, axis);
    case Readout::WorkActual: return positionOf(control, Coordinates::Work, axis) - lagMm * scale;
    case Readout::MachineCommanded: return positionOf(control, Coordinates::Machine, axis);
    case Readout::MachineActual: return positionOf(control, Coordinates::Machine, axis) - lagMm * scale;
    case Readout::Remaining: return positionOf(control, Coordinates::Remaining, axis);
    case Readout::Relative: return hmi.relative().at(control, axis);
    case Readout::FollowingError: return hmi.machine().sample().followingError[axis] * scale;
    default: return control.workOrigin()[axis] * scale;
    }
}

const Phrase& nameOfReadout(Readout readout) {
    return readoutNames().at(static_cast<std::size_t>(readout));
}

void drawPair(Screen& screen, Slot slot, const Phrase& name, const std::string& value) {
    const int used = cellsOf(screen.in(name));
    screen.label({slot.column, slot.row, used}, name, dimmed);
    screen.quote({slot.column + used, slot.row, slot.columns - used}, value, aligned(Align::Right));
}

std::string percentText(int percent) {
    const std::string text = std::to_string(percent) + "%";
    return std::string(6 - text.size(), ' ') + text;
}

std::string modesText(const ControlUnit& control) {
    std::string text;
    const int system = control.modes().workSystem;
    for (const std::string& code : modalCodesOf(control)) {
        text += (code == "G54.1" ? "G54." + std::to_string(system - extendedWorkSystems) : code) + " ";
    }
    return text;
}

class PositionPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        if (hmi.screenId() == "combined") {
            for (int index = 0; index < readoutCount; ++index) {
                drawReadout(screen, {index % 4 * 20, area.row + index / 4 * 8, 20, 8}, hmi,
                            static_cast<Readout>(index));
            }
            drawProgram(screen, {0, area.row + 16, area.columns, area.rows - 16}, hmi);
            return;
        }
        const Area main = drawSide(screen, area, hmi);
        if (hmi.screenId() == "coordinates") {
            drawLargeReadouts(screen, {0, main.row, main.columns, 16}, hmi);
            drawProgram(screen, {0, main.row + 16, main.columns, main.rows - 16}, hmi);
            return;
        }
        drawProgram(screen, {0, main.row, main.columns, main.rows - 4}, hmi);
        const Area below = drawPane(screen, {0, main.row + main.rows - 4, main.columns, 4},
                                    {"Coordinates and M codes", "坐标系与 M 指令"});
        drawReadoutLine(screen, below.line(0), hmi, Readout::WorkCommanded);
        drawReadoutLine(screen, below.line(1), hmi, Readout::WorkZero);
        const MachineLogic& logic = hmi.control().logic();
        const Rotation rotation = logic.spindle().rotation;
        screen.quote(below.line(2), std::string(rotation == Rotation::Stopped     ? "M05"
                                                : rotation == Rotation::Clockwise ? "M03"
                                                                                  : "M04") +
                                        (logic.isCoolantOn() ? " M08" : " M09") + "  F" + feedWordOf(hmi.control()) +
                                        "  S" + speedWordOf(hmi.control()));
    }
    SoftKeys softKeys() override { return positionMenu(hmi); }
    void press(const std::string& key) override { turnTab(hmi, key); }
};

} // namespace

const std::vector<Phrase>& readoutNames() {
    static const std::vector<Phrase> names{{"Work command", "工件指令"},    {"Work actual", "工件实际"},
                                           {"Machine command", "机床指令"}, {"Machine actual", "机床实际"},
                                           {"To go", "剩余进给"},           {"Relative", "相对坐标"},
                                           {"Following error", "跟随误差"}, {"Work zero", "工件零点"}};
    return names;
}

Readout readoutIn(const Hmi& hmi, int column) {
    static constexpr std::array usual{Readout::WorkCommanded, Readout::Remaining, Readout::MachineActual};
    const double kept =
        hmi.recalledNumber("column/" + std::to_string(column + 1), static_cast<int>(itemAt(usual, column)));
    return static_cast<Readout>(static_cast<int>(std::clamp(kept, 0.0, readoutCount - 1.0)));
}

void setReadout(Hmi& hmi, int column, int readout) {
    hmi.data().remember("column/" + std::to_string(column + 1), std::to_string(readout));
}

void turnTab(Hmi& hmi, const std::string& key) {
    if (const int way = columnsMovedBy(key); way != 0) {
        setReadout(hmi, 2, (static_cast<int>(readoutIn(hmi, 2)) + way + readoutCount) % readoutCount);
    }
}

void drawReadout(Screen& screen, Area area, Hmi& hmi, Readout readout, int size) {
    const Area inside = drawPane(screen, area, nameOfReadout(readout));
    const std::vector<std::size_t> axes = axesOf(hmi.control());
    const int count = std::min(static_cast<int>(axes.size()), inside.rows);
    size = count * size > inside.rows ? 1 : size;
    const int pitch = size == 1 ? 1 : std::min(4, inside.rows / count);
    const int top = inside.row + (size == 1 ? 0 : (inside.rows - pitch * (count - 1) - size) / 2);
    const AxisSet homed = hmi.control().status().homed;
    for (int index = 0; index < count; ++index) {
        const std::size_t axis = itemAt(axes, index);
        screen.write({inside.column, top + index * pitch, size}, letterOf(axis),
                     {.ink = homed[axis] ? Ink::Green : Ink::Yellow, .size = size});
        screen.quote({inside.column + size, top + index * pitch, inside.columns - size},
                     fixed(figureOf(hmi, readout, axis)), {Ink::Text, Ink::None, Align::Right, size});
    }
}

void drawReadoutLine(Screen& screen, Slot slot, Hmi& hmi, Readout readout) {
    constexpr int nameColumns = 16;
    std::string text;
    for (const std::size_t axis : axesOf(hmi.control())) {
        text += (text.empty() ? "" : "  ") + letterOf(axis) + " " + fixed(figureOf(hmi, readout, axis));
    }
    screen.label({slot.column, slot.row, nameColumns}, nameOfReadout(readout), dimmed);
    screen.quote({slot.column + nameColumns, slot.row, slot.columns - nameColumns}, text);
}

void drawLargeReadouts(Screen& screen, Area area, Hmi& hmi) {
    for (const int column : {0, 1}) {
        drawReadout(screen, {area.column + column * area.columns / 2, area.row, area.columns / 2, area.rows}, hmi,
                    readoutIn(hmi, column), 2);
    }
}

Area drawSide(Screen& screen, Area area, Hmi& hmi) {
    const ControlUnit& control = hmi.control();
    const Switches& switches = control.switches();
    const int left = area.column + area.columns - sideColumns;
    const int tabRows = std::clamp(static_cast<int>(hmi.machine().axes().count()) + 1, 5, 7);
    drawReadout(screen, {left, area.row, sideColumns, tabRows}, hmi, readoutIn(hmi, 2));
    if (const std::string id = hmi.screenId();
        id == "program" || id == "coordinates" || id == "text" || id == "relative") {
        screen.write({left + sideColumns - 4, area.row, 3}, "← →", dimmed);
    }

    const Area speeds = drawPane(screen, {left, area.row + tabRows, sideColumns, 5}, {"Feed and speed", "辅助机能"});
    drawPair(screen, speeds.line(0), inBoth("F"),
             fixed(actualFeedPerMin(control), 0) + percentText(switches.feedPercent));
    drawPair(screen, speeds.line(1), inBoth("S"),
             fixed(hmi.machine().wiring().spindleRpm, 0) + percentText(switches.spindlePercent));
    drawPair(screen, speeds.line(2), {"Rapid", "快移"}, percentText(switches.rapidPercent));
    if (hmi.isLathe()) {
        drawPair(screen, speeds.line(3), {"Gear", "档位"}, std::to_string(hmi.machineKeys().gear()));
    }

    const Area tool = drawPane(screen, {left, speeds.row + 4, sideColumns, 2}, {"Tool", "刀具"});
    const ActiveCodes& codes = control.modes().codes;
    const int coming = hmi.machineKeys().preselectedTool();
    screen.quote(tool.line(0),
                 "T" + padded(hmi.kept().tool, 2) +
                     (hmi.isLathe() ? padded(control.modes().offsetNumber, 2)
                                    : " H" + padded(codes.lengthRegister, 2) + " D" + padded(codes.radiusRegister, 2)) +
                     (coming > 0 ? " → T" + padded(coming, 2) : ""));

    const Area modes = drawPane(screen, {left, tool.row + 1, sideColumns, area.row + area.rows - tool.row - 1},
                                {"G modes and time", "G 模态与加工时间"});
    screen.paragraph({modes.column, modes.row, modes.columns, modes.rows - 2}, modesText(control));
    drawPair(screen, modes.line(modes.rows - 2), {"Time", "加工时间"}, clockText(control.cycleTimeS()));
    drawPair(screen, modes.line(modes.rows - 1), {"Parts", "件数"}, std::to_string(hmi.kept().parts));
    return {area.column, area.row, area.columns - sideColumns, area.rows};
}

void drawProgram(Screen& screen, Area area, Hmi& hmi) {
    const auto loaded = hmi.loadedProgram();
    const auto running = programInView(hmi.control());
    if (hmi.control().runner() != nullptr && running && running != loaded) {
        TextEditor::drawExcerpt(screen, drawPane(screen, area, inBoth(nameOf(*running))), *running,
                                runningLineOf(hmi.control()));
        return;
    }
    if (!loaded) {
        drawPane(screen, area, {"No program is loaded", "未载入程序"});
        return;
    }
    Disks& disks = hmi.disks();
    const int blue = hmi.cycle().blueLine();
    const int red = std::max(1, std::min(hmi.cycle().redLine, loaded->lineCount()));
    const Area inside =
        drawPane(screen, area,
                 inBoth(disks.loadedName()) + (disks.isSwapped() ? Phrase{" (swap area)", "（交换区）"} : Phrase()) +
                     (disks.isReadOnly({Folder::Programs, nameOf(*loaded)}) ? " [R]" : "") +
                     Phrase{"   line ", "   行 "} + std::to_string(red) + "/" + std::to_string(loaded->lineCount()));
    const int first = std::max(1, std::min(red - inside.rows / 3, loaded->lineCount() - inside.rows + 1));
    const int digits = std::max(3, static_cast<int>(std::to_string(loaded->lineCount()).size()));
    for (int line = first; line < first + inside.rows && line <= loaded->lineCount(); ++line) {
        const int row = inside.row + line - first;
        screen.quote({inside.column, row, digits}, std::to_string(line), aligned(Align::Right, dimmed));
        screen.quote({inside.column + digits + 1, row, inside.columns - digits - 1}, loaded->line(line),
                     line == blue  ? onBar
                     : line == red ? Style{Ink::Paper, Ink::Red}
                                   : Style());
    }
}

void addPositionPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<PositionPage>(hmi), {"coordinates", "text", "combined"});
}

} // namespace swarf::panel::hnc818
