#pragma once

#include "core/catalogue/alarms.h"
#include "core/control/control_unit.h"

// What every panel shows of its control. Lengths are as on the screen, so a lathe's X is a diameter.

namespace swarf::panel {

enum class Coordinates : std::uint8_t { Machine, Work, Remaining };

std::vector<std::size_t> axesOf(const ControlUnit& control);
double positionOf(const ControlUnit& control, Coordinates which, std::size_t axis);
/// In work coordinates, for graphics: a lathe's X is a radius.
Vec3 toolPointOf(const ControlUnit& control);
double actualFeedPerMin(const ControlUnit& control);
/// "G01", "G54" and so on.
std::vector<std::string> modalCodesOf(const ControlUnit& control);
/// The file that is running, else the chosen program; null if there is none.
std::shared_ptr<const SourceFile> programInView(const ControlUnit& control);
/// In that file, from 1; 0 while nothing runs.
int runningLineOf(const ControlUnit& control);
/// The F and S that are in force, as text without their letters.
std::string feedWordOf(const ControlUnit& control);
std::string speedWordOf(const ControlUnit& control);

Phrase nameOf(Mode mode);
Phrase nameOf(RunState state);
/// As scripts and JSON spell them.
std::string_view keyOf(Mode mode);
std::string_view keyOf(RunState state);

/// The control's own entry, or else Swarf's; null if neither has one.
const AlarmEntry* alarmEntryOf(const ControlUnit& control, const std::string& code);
/// The catalogue's short name, or else the English text given.
Phrase alarmTitleOf(const ControlUnit& control, const std::string& code, const std::string& text);
/// What happened. Where that has no Chinese, the Chinese is the catalogue's account of the cause.
Phrase alarmDetailOf(const ControlUnit& control, const ActiveAlarm& alarm);

/// What a dry run has found, with its line and number.
Phrase dryRunAlarmOf(const ControlUnit& control, const Alarm& alarm, int line);

/// With all its decimals, and never a negative zero.
std::string fixed(double value, int decimals = 3);
/// "0042".
std::string padded(std::int64_t value, int digits);
/// "01:02:03".
std::string clockText(double seconds);
/// "2026-12-21", "09:05:00"; in UTC, so that a log replays alike anywhere.
std::string dateText(std::int64_t epochS);
std::string timeText(std::int64_t epochS);
/// Nothing unless the text is a decimal number and no more.
std::optional<double> numberIn(std::string_view text);

/// Coordinates that count from wherever the operator last zeroed them.
class RelativeCoordinates {
public:
    double at(const ControlUnit& control, std::size_t axis) const {
        return positionOf(control, Coordinates::Machine, axis) - zero_[axis];
    }
    void set(const ControlUnit& control, std::size_t axis, double shownMm = 0) {
        zero_[axis] += at(control, axis) - shownMm;
    }

private:
    Position zero_;
};

/// The first row of the page that holds this one.
constexpr int pageStart(int row, int rowsInPage) {
    return row - row % rowsInPage;
}
/// How far an arrow or a page key moves a list's cursor; 0 for another key.
inline int rowsMovedBy(const std::string& key, int rowsInPage = 0) {
    return key == "UP" ? -1 : key == "DOWN" ? 1 : key == "PAGE_UP" ? -rowsInPage : key == "PAGE_DOWN" ? rowsInPage : 0;
}
/// A cursor moved by so many, but kept on a list of this length; 0 on an empty one.
constexpr int movedWithin(int row, int by, std::size_t count) {
    return std::max(0, std::min(row + by, static_cast<int>(count) - 1));
}

} // namespace swarf::panel
