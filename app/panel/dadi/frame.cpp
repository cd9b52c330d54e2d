// The part of DadiPanel that draws what every page has round it.

#include "app/panel/dadi/dadi_panel.h"
#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

constexpr int hintRow = 23;
constexpr int entryRow = 24;
constexpr int noticeRow = 25;
constexpr int tabRow = 27;

const Phrase& titleOf(const Layout& layout, const Page& page) {
    return std::ranges::find(layout.screens, page.id(), &std::pair<std::string, Phrase>::first)->second;
}

Phrase choicesOf(Question::Answer answer) {
    switch (answer) {
    case Question::Answer::In: return {" Yes: [IN]  No: [CAN]", " 是：[输入] 否：[取消]"};
    case Question::Answer::Eob: return {" Yes: [EOB]  No: [CAN]", " 是：[换行] 否：[取消]"};
    case Question::Answer::InOrEob: return {" Yes: [IN/EOB]  No: [CAN]", " 是：[输入/换行] 否：[取消]"};
    default: return {};
    }
}

} // namespace

Phrase DadiPanel::modeName() const {
    return isProgramZeroMode()             ? Phrase{"Program zero", "程序零点"}
           : mode() == Mode::Home          ? Phrase{"Machine zero", "机械零点"}
           : control().switches().wheelRun ? Phrase{"Trial cut", "试切"}
                                           : nameOf(mode());
}

void DadiPanel::drawStatus(Screen& screen) const {
    screen.fill({0, 0, body.columns, 2}, Ink::Bar);
    screen.label({1, 0, 13}, modeName(), {Ink::Yellow});
    const bool isSingle = mode() == Mode::Auto && control().switches().singleBlock;
    const std::string axis(1, axisLetters[wheelAxis_]);
    screen.quote({15, 0, 13},
                 screen.in(mode() == Mode::Handwheel ? Phrase{axis + " ", axis + "轴 "} + same(formatNumber(stepMm()))
                           : mode() == Mode::Step    ? same(formatNumber(stepMm()))
                           : mode() == Mode::Jog && isFast_ ? Phrase{"Rapid", "快速"}
                           : isSingle                       ? Phrase{"Single block", "单段"}
                                                            : Phrase()),
                 accented);
    if (const RunState run = control().runState(); run != RunState::Idle) {
        const bool runs = run == RunState::Running;
        screen.label({30, 0, 9}, runs ? Phrase{"Running", "加工"} : Phrase{"Paused", "暂停"},
                     {runs ? Ink::Green : Ink::Yellow});
    }
    if (!control().alarms().active().empty()) {
        screen.label({41, 0, 9}, {"ALARM", "报警"}, {Ink::SelectedText, Ink::Red, Align::Centre});
    }
    const Style onRight = aligned(Align::Right, {Ink::BarText});
    screen.quote({52, 0, 27}, programAndBlockOf(*this), onRight);
    screen.label({1, 1, 28}, titleOf(layout(), page()), {Ink::BarText});
    const std::string system = workSystemName(control().modes().workSystem);
    screen.quote({30, 1, 26}, screen.in(Phrase{"Work system " + system, "当前坐标为" + system + "坐标系"}),
                 {Ink::BarText});
    screen.quote({58, 1, 21},
                 "S" + padded(std::llround(std::abs(machine().wiring().spindleRpm)), 4) + " T" +
                     padded(kept().tool, 2) + padded(control().modes().offsetNumber, 2),
                 onRight);
}

void DadiPanel::drawEntry(Screen& screen) const {
    screen.label({1, hintRow, body.columns - 2}, page().hint(), accented);
    screen.fill({0, entryRow, body.columns}, Ink::Shade);
    const std::string prompt = screen.in(question_           ? question_->text + choicesOf(question_->answer)
                                         : hasBlockInEntry() ? Phrase{"Block: ", "单段指令："}
                                                             : page().prompt());
    const int cells = std::min(cellsOf(prompt), body.columns - 2);
    screen.quote({1, entryRow, cells}, prompt, {Ink::Yellow});
    if (cells < body.columns - 8 && (question_ ? question_->answer >= Question::Answer::Text : !entry_.empty())) {
        const bool isHidden = question_ && question_->answer == Question::Answer::Password;
        screen.field({1 + cells, entryRow, body.columns - 2 - cells},
                     isHidden ? std::string(entry_.size(), '*') : entry_, entry_.size());
    }
    const Area lines{1, noticeRow, body.columns - 2, 2};
    if (const auto& alarms = control().alarms().active(); !notice().empty() || alarms.empty()) {
        screen.paragraph(lines, screen.in(notice()), {Ink::Yellow});
    } else {
        const ActiveAlarm& alarm = alarms.front();
        screen.paragraph(lines, screen.in(headingOf(alarm) + same("  ") + alarmTitleOf(control(), alarm.code, "")),
                         {Ink::Red});
    }
}

void DadiPanel::drawTabs(Screen& screen) const {
    const int width = groups_[group_].pages.size() > 4 ? 13 : 16;
    screen.fill({0, tabRow, body.columns}, Ink::Bar);
    int column = 0;
    for (const auto& each : groups_[group_].pages) {
        screen.label({column, tabRow, width}, titleOf(layout(), *each),
                     selectedIf(each.get() == &page(), aligned(Align::Centre, {Ink::BarText})));
        column += width;
    }
    screen.label({67, tabRow, 3}, {"USB", "U盘"}, {Ink::Green});
    screen.write({71, tabRow, 8}, timeText(clockS()), {Ink::BarText});
}

void DadiPanel::draw(Screen& screen) const {
    drawStatus(screen);
    page().draw(screen);
    drawEntry(screen);
    drawTabs(screen);
}

} // namespace swarf::panel::dadi
