#include "app/panel/pages/page.h"

#include "core/base/text.h"

#include <fmt/format.h>

#include <utility>

namespace swarf::panel {
namespace {

constexpr std::size_t longestEntry = 60;

} // namespace

ControlUnit& Page::control() const {
    return panel_.control();
}

void PagedPanel::show(const std::string& id) {
    shown_ = id;
    entry_.clear();
    pages_.at(id)->open();
}

std::optional<std::string> PagedPanel::takeText() {
    if (trimmed(entry_).empty()) {
        notify({"Type it first, then press the key", "请先输入，再按此键"});
        return std::nullopt;
    }
    return std::string(trimmed(std::exchange(entry_, {})));
}

std::optional<double> PagedPanel::takeNumber() {
    constexpr double largest = 99'999'999;
    const auto number = numberIn(trimmed(std::exchange(entry_, {})));
    if (!number || std::abs(*number) > largest) {
        notify({"Type a number first, then press the key", "请先输入数值，再按此键"});
        return std::nullopt;
    }
    return number;
}

void PagedPanel::ask(Phrase question, std::function<void()> ifYes) {
    question_ = std::move(question);
    ifYes_ = std::move(ifYes);
}

void PagedPanel::pressOnPage(const Part& key) {
    Page& page = *pages_.at(shown_);
    const bool takesSecond =
        std::exchange(isShifted_, key.id == layout().shiftKey && !isShifted_) && !key.typesSecond.empty();
    const std::string& text = takesSecond ? key.typesSecond : key.types;
    const auto softKey = key.id.starts_with('F') ? wholeNumberIn(key.id.substr(1)) : std::nullopt;
    if (const auto answer = std::exchange(ifYes_, {})) {
        if (key.id == "ENTER") {
            answer();
        }
    } else if (softKey) {
        const std::vector<SoftKey> keys = page.softKeys();
        if (const auto index = static_cast<std::size_t>(*softKey - 1); index < keys.size() && keys[index].act) {
            keys[index].act();
        }
    } else if (!text.empty() && page.takesText()) {
        page.type(text);
    } else if (!text.empty() && text != "\n") {
        entry_ += entry_.size() < longestEntry ? text : "";
    } else if (key.id == "BACKSPACE" && !entry_.empty()) {
        entry_.pop_back();
    } else {
        page.press(key.id);
    }
}

void PagedPanel::drawStatus(Screen& screen, int row) const {
    const Switches& switches = control().switches();
    const int half = screen.whole().columns / 2;
    screen.fill({0, row, 2 * half}, Ink::Shade);
    screen.quote({1, row, half - 7},
                 fmt::format("F{} ({:.0f}) {}%  G00 {}%", feedWordOf(control()), actualFeedPerMin(control()),
                             switches.feedPercent, switches.rapidPercent));
    screen.quote({half + 6, row, half - 7},
                 fmt::format("S{} ({:.0f}) {}%  T{:02}", speedWordOf(control()),
                             std::abs(machine().wiring().spindleRpm), switches.spindlePercent, kept().tool),
                 aligned(Align::Right));
}

void PagedPanel::drawFrame(Screen& screen, int softKeyCount) const {
    const auto [left, top, columns, rows] = screen.whole();
    Page& page = *pages_.at(shown_);
    const Style onTitle{Ink::BarText};
    screen.fill({0, 0, columns}, Ink::Bar);
    screen.label({1, 0, 22},
                 std::ranges::find(layout().screens, shown_, &std::pair<std::string, Phrase>::first)->second, onTitle);
    screen.quote({24, 0, columns - 56}, kept().chosenProgram, onTitle);
    screen.label({columns - 31, 0, 10}, nameOf(mode()), {Ink::Yellow});
    screen.label({columns - 20, 0, 9},
                 control().alarms().stopsRun() ? Phrase{"Alarm", "报警"} : nameOf(control().runState()), onTitle);
    screen.write({columns - 9, 0, 8}, timeText(clockS()), onTitle);
    page.draw(screen, {1, 1, columns - 2, rows - 6});
    drawStatus(screen, rows - 5);
    const std::string prompt = screen.in(page.prompt()) + "> ";
    if (ifYes_) {
        screen.quote({1, rows - 4, columns - 2}, screen.in(question_) + screen.in(Phrase{" ENTER: yes", " 回车：是"}),
                     {Ink::Yellow});
    } else if (!page.takesText()) {
        screen.write({1, rows - 4, cellsOf(prompt)}, prompt, dimmed);
        screen.field({1 + cellsOf(prompt), rows - 4, columns - 2 - cellsOf(prompt)}, entry_, entry_.size());
    }
    if (const auto& alarms = control().alarms().active(); !notice().empty() || alarms.empty()) {
        screen.quote({1, rows - 3, columns - 2}, screen.in(notice()), {Ink::Yellow});
    } else {
        screen.quote({1, rows - 3, columns - 2}, alarms[0].code + " " + screen.in(alarmDetailOf(control(), alarms[0])),
                     {Ink::Red});
    }
    std::vector<SoftKey> keys = page.softKeys();
    keys.resize(static_cast<std::size_t>(softKeyCount));
    for (int index = 0, width = columns / softKeyCount; index < softKeyCount; ++index) {
        const SoftKey& key = keys[static_cast<std::size_t>(index)];
        screen.softKey("F" + std::to_string(index + 1), {index * width, rows - 2, width, 2}, key.label, key.isChosen);
    }
}

} // namespace swarf::panel
