#include "app/panel/engine/readouts.h"

#include "core/catalogue/phrases.h"
#include "core/interpreter/code_table.h"

#include <fmt/chrono.h>

#include <charconv>

namespace swarf::panel {

std::vector<std::size_t> axesOf(const ControlUnit& control) {
    std::vector<std::size_t> axes;
    for (const DriveLine::Axis& own : control.drives().axes()) {
        axes.push_back(own.axis);
    }
    return axes;
}

double positionOf(const ControlUnit& control, Coordinates which, std::size_t axis) {
    const double placeMm = control.kernel().commanded()[axis];
    const Event* running = control.runner() == nullptr ? nullptr : control.runner()->runningMove();
    const double mm = which == Coordinates::Machine ? placeMm
                      : which == Coordinates::Work  ? placeMm - control.workOrigin()[axis]
                      : running == nullptr          ? 0
                                                    : std::get<Move>(running->body).to[axis] - placeMm;
    return mm * control.shownScale(axis);
}

Vec3 toolPointOf(const ControlUnit& control) {
    return (control.kernel().commanded() - control.workOrigin()).xyz();
}

double actualFeedPerMin(const ControlUnit& control) {
    return 60 * norm(control.kernel().commandedPerS());
}

std::vector<std::string> modalCodesOf(const ControlUnit& control) {
    std::vector<std::string> names;
    for (const int tenths : control.modes().codes.tenthsByGroup) {
        if (tenths != ActiveCodes::none) {
            names.push_back(codeName('G', tenths).insert(1, tenths < 100 ? "0" : ""));
        }
    }
    return names;
}

std::shared_ptr<const SourceFile> programInView(const ControlUnit& control) {
    const ProgramRunner* runner = control.runner();
    return runner != nullptr ? runner->library().share(runner->location().file)
                             : control.data().program(control.kept().chosenProgram);
}

int runningLineOf(const ControlUnit& control) {
    return control.runner() == nullptr ? 0 : control.runner()->location().line;
}

std::string feedWordOf(const ControlUnit& control) {
    return formatNumber(control.modes().feed);
}

std::string speedWordOf(const ControlUnit& control) {
    const Spindle& spindle = control.logic().spindle();
    return formatNumber(spindle.surfaceMmPerMin ? *spindle.surfaceMmPerMin / 1000 : spindle.rpm.value_or(0), 0);
}

Phrase nameOf(Mode mode) {
    static const std::array<Phrase, 7> names{{{"Edit", "编辑"},
                                              {"Auto", "自动"},
                                              {"MDI", "录入"},
                                              {"Home", "回零"},
                                              {"Handwheel", "手轮"},
                                              {"Step", "单步"},
                                              {"Jog", "手动"}}};
    return names.at(static_cast<std::size_t>(mode));
}

Phrase nameOf(RunState state) {
    static const std::array<Phrase, 5> names{
        {{"Ready", "就绪"}, {"Running", "运行"}, {"Held", "暂停"}, {"Stopped", "停止"}, {"Stopping", "停止中"}}};
    return names.at(static_cast<std::size_t>(state));
}

std::string_view keyOf(Mode mode) {
    return std::array{"edit", "auto", "mdi", "home", "handwheel", "step", "jog"}.at(static_cast<std::size_t>(mode));
}

std::string_view keyOf(RunState state) {
    return std::array{"idle", "running", "held", "stopped", "aborting"}.at(static_cast<std::size_t>(state));
}

const AlarmEntry* alarmEntryOf(const ControlUnit& control, const std::string& code) {
    for (const auto* catalogue : {&alarmsIn(control.installation().controller.family), &commonAlarms()}) {
        const auto entry =
            std::ranges::find_if(*catalogue, [&](const AlarmEntry& alarm) { return alarm.covers(code); });
        if (entry != catalogue->end() && !code.empty()) {
            return &*entry;
        }
    }
    return nullptr;
}

Phrase alarmTitleOf(const ControlUnit& control, const std::string& code, const std::string& text) {
    const AlarmEntry* entry = alarmEntryOf(control, code);
    return entry == nullptr ? Phrase{text, text} : entry->name;
}

Phrase alarmDetailOf(const ControlUnit& control, const ActiveAlarm& alarm) {
    const AlarmEntry* entry = alarmEntryOf(control, alarm.code);
    return hasChinese(alarm.message.pattern()) || entry == nullptr ? bilingual(alarm.message)
                                                                   : Phrase{alarm.message.text(), entry->cause.chinese};
}

Phrase dryRunAlarmOf(const ControlUnit& control, const Alarm& alarm, int line) {
    const Phrase title = alarmTitleOf(control, alarm.code, alarm.message.text());
    return {fmt::format("Line {}: {} {}", line, alarm.code, alarm.message.text()),
            fmt::format("第 {} 行：{} {}", line, alarm.code, title.chinese)};
}

std::string fixed(double value, int decimals) {
    return fmt::format("{:.{}f}", std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0.0 : value, decimals);
}

std::string padded(std::int64_t value, int digits) {
    return fmt::format("{:0{}}", value, digits);
}

std::string clockText(double seconds) {
    const auto whole = static_cast<std::int64_t>(seconds);
    return fmt::format("{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string dateText(std::int64_t epochS) {
    return fmt::format("{:%Y-%m-%d}", fmt::gmtime(std::clamp<std::time_t>(epochS, 0, 253'402'300'799)));
}

std::string timeText(std::int64_t epochS) {
    return clockText(static_cast<double>(std::max<std::int64_t>(epochS, 0) % 86'400));
}

std::optional<double> numberIn(std::string_view text) {
    text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value, std::chars_format::fixed);
    return error == std::errc() && end == text.end() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace swarf::panel
