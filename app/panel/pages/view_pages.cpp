#include "app/panel/pages/view_pages.h"

#include "app/panel/engine/text_editor.h"

#include <fmt/format.h>

namespace swarf::panel {
namespace {

constexpr int historyRows = 16;
constexpr int signalsInPage = 32;

struct View {
    Phrase name;
    Vec3 right;
    Vec3 up;
};

std::vector<View> viewsOf(bool isLathe) {
    if (isLathe) {
        return {{{"ZX", "ZX"}, {0, 0, 1}, {1, 0, 0}}};
    }
    return {{{"XY", "XY"}, {1, 0, 0}, {0, 1, 0}},
            {{"XZ", "XZ"}, {1, 0, 0}, {0, 0, 1}},
            {{"YZ", "YZ"}, {0, 1, 0}, {0, 0, 1}},
            {{"3D", "立体"}, unit(Vec3{1, 1, 0}), unit(Vec3{-1, 1, 2})}};
}

} // namespace

void PositionPage::draw(Screen& screen, Area area) const {
    const std::vector<std::size_t> axes = axesOf(control());
    const int size = axes.size() > 4 ? 1 : 2;
    const std::array<Phrase, 3> titles{{{"Machine", "机床坐标"}, {"Relative", "相对坐标"}, {"To go", "剩余距离"}}};
    const auto columnOf = [&](std::size_t index) {
        return area.column + area.columns - 14 * (3 - static_cast<int>(index));
    };
    screen.label({area.column, area.row, 20}, {"Work", "工件坐标"}, dimmed);
    for (std::size_t index = 0; index < titles.size(); ++index) {
        screen.label({columnOf(index), area.row, 13}, titles.at(index), aligned(Align::Right, dimmed));
    }
    int row = area.row + 1;
    for (const std::size_t axis : axes) {
        const bool isHomed = control().status().homed[axis];
        screen.write({area.column, row, 2}, axisLetters.substr(axis, 1),
                     {.ink = isHomed ? Ink::Green : Ink::Yellow, .size = size});
        screen.quote({area.column + 3, row, 24}, fixed(positionOf(control(), Coordinates::Work, axis)),
                     {Ink::Accent, Ink::None, Align::Right, size});
        const std::array figures{positionOf(control(), Coordinates::Machine, axis),
                                 panel().relative().at(control(), axis),
                                 positionOf(control(), Coordinates::Remaining, axis)};
        for (std::size_t index = 0; index < figures.size(); ++index) {
            screen.quote({columnOf(index), row + size - 1, 13}, fixed(figures.at(index)), aligned(Align::Right));
        }
        row += size;
    }
    const Area below{area.column, row + 1, area.columns - 30, area.row + area.rows - row - 1};
    if (const auto program = programInView(control())) {
        TextEditor::drawExcerpt(screen, below, *program, runningLineOf(control()));
    }
    const Area side{below.column + below.columns + 2, below.row, 28, below.rows - 2};
    screen.paragraph(side, fmt::format("{}", fmt::join(modalCodesOf(control()), " ")), dimmed);
    screen.quote(side.line(side.rows), screen.in(Phrase{"Parts ", "件数 "}) + std::to_string(panel().kept().parts));
    screen.quote(side.line(side.rows + 1),
                 screen.in(Phrase{"Cycle ", "加工时间 "}) + clockText(control().cycleTimeS()));
}

std::vector<SoftKey> PositionPage::softKeys() {
    std::vector<SoftKey> keys;
    for (const std::size_t axis : axesOf(control())) {
        const std::string letter(1, axisLetters[axis]);
        keys.push_back({{"Zero\nrel. " + letter, "相对 " + letter + "\n清零"},
                        [this, axis] { panel().relative().set(control(), axis); }});
    }
    keys.push_back({{"Zero\nparts", "件数清零"}, [this] { panel().data().setParts(0); }});
    return keys;
}

void GraphicsPage::draw(Screen& screen, Area area) const {
    const View view = viewsOf(panel().isLathe()).at(view_);
    Plot plot{area, view.right, view.up};
    Box bounds = panel().trail().bounds();
    bounds.add(Vec3());
    plot.fit(screen, bounds);
    plot.drawCross(screen, {}, Ink::Dim);
    plot.draw(screen, panel().trail());
    plot.drawCross(screen, toolPointOf(control()), Ink::Green);
    int row = 0;
    for (const std::size_t axis : axesOf(control())) {
        screen.quote(area.line(row++), axisLetters[axis] + fixed(positionOf(control(), Coordinates::Work, axis)),
                     accented);
    }
}

void GraphicsPage::check() {
    const auto program = panel().data().program(panel().kept().chosenProgram);
    if (!panel().accepted(program ? Message() : say("no program is chosen"))) {
        return;
    }
    DryRun run = dryRun(control(), program);
    panel().trail() = std::move(run.trail);
    panel().notify(run.alarm
                       ? dryRunAlarmOf(control(), *run.alarm, run.line)
                       : Phrase{"No alarm. Collisions and offsets were not checked.", "无报警。未检查碰撞和刀补。"});
}

std::vector<SoftKey> GraphicsPage::softKeys() {
    std::vector<SoftKey> keys{{{"Check program", "校验程序"}, [this] { check(); }},
                              {{"Clear", "清除"}, [this] { panel().trail().clear(); }}};
    const std::vector<View> views = viewsOf(panel().isLathe());
    for (std::size_t index = 0; index < views.size() && views.size() > 1; ++index) {
        keys.push_back({views[index].name, [this, index] { view_ = index; }, view_ == index});
    }
    return keys;
}

void AlarmPage::draw(Screen& screen, Area area) const {
    const auto& history = panel().kept().history;
    const auto& active = control().alarms().active();
    if (showsHistory_ ? history.empty() : active.empty()) {
        screen.label(area.line(1), {"No alarms", "无报警"}, dimmed);
        return;
    }
    for (int row = 0; showsHistory_ && row < historyRows && row_ + row < std::ssize(history); ++row) {
        const auto& [code, text, epochS] = *(history.begin() + row_ + row);
        screen.quote(area.line(row + 1), fmt::format("{} {}  {:5} {}", dateText(epochS), timeText(epochS), code,
                                                     screen.in(alarmTitleOf(control(), code, text))));
    }
    const auto addLines = [&](const std::string& text, Style style) {
        const int used = screen.paragraph(area, text, style);
        area = {area.column, area.row + used, area.columns, area.rows - used};
    };
    for (const ActiveAlarm& alarm : showsHistory_ ? std::vector<ActiveAlarm>() : active) {
        const std::string line = alarm.where.line > 0 ? screen.in(say("line %1: %2", alarm.where.line, "")) : "";
        addLines("\n" + alarm.code + "  " + screen.in(alarmTitleOf(control(), alarm.code, "")), {Ink::Red});
        addLines(line + screen.in(alarmDetailOf(control(), alarm)), {});
        if (const AlarmEntry* entry = alarmEntryOf(control(), alarm.code)) {
            addLines(screen.in(entry->remedy), dimmed);
        }
    }
}

std::vector<SoftKey> AlarmPage::softKeys() {
    return {{{"Present", "当前报警"}, [this] { showsHistory_ = false; }, !showsHistory_},
            {{"History", "历史报警"}, [this] { std::tie(showsHistory_, row_) = std::pair(true, 0); }, showsHistory_},
            {{"Clear history", "清除历史"}, [this] {
                 panel().ask({"Clear the history?", "清除报警历史？"}, [this] { panel().data().clearHistory(); });
             }}};
}

void AlarmPage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, historyRows), panel().kept().history.size());
}

void SignalPage::draw(Screen& screen, Area area) const {
    const IoList points = control().points();
    const int width = area.columns / 2;
    for (int index = 0; index < signalsInPage && first_ + index < std::ssize(points); ++index) {
        const IoPoint& point = *(points.begin() + first_ + index);
        const int column = area.column + index / (signalsInPage / 2) * width;
        const int row = area.row + 1 + index % (signalsInPage / 2);
        screen.write({column, row, 1}, point.isOn ? "1" : "0", point.isOn ? Style{Ink::Paper, Ink::Green} : dimmed);
        screen.label({column + 2, row, 4}, point.isInput ? Phrase{"in", "输入"} : Phrase{"out", "输出"}, dimmed);
        screen.quote({column + 7, row, width - 8},
                     point.address + (point.address.empty() ? "" : " ") + screen.in(point.name));
    }
}

void SignalPage::press(const std::string& key) {
    first_ =
        pageStart(movedWithin(first_, rowsMovedBy(key, 1) * signalsInPage, control().points().size()), signalsInPage);
}

} // namespace swarf::panel
