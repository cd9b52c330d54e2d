#pragma once

#include "app/panel/script/condition.h"

// Key files and lessons' solutions; docs/key-files.md gives the language.

namespace swarf::panel {

struct Statement {
    enum class Kind : std::uint8_t {
        Tap,
        Type,
        Do,
        Hold,  ///< for `seconds`, or until the condition
        Wait,  ///< for `seconds`, until the condition, or until the machine is at rest
        Wheel, ///< `action.count` clicks, at a hand's pace
        TapUntil,
        WheelUntil, ///< a click at a time, the way of `action.count`
        WheelTo,
        Let,
        Expect,
    };

    Kind kind = Kind::Tap;
    int line = 0;
    Action action;
    std::string text; ///< to type, or the name to note
    std::optional<double> seconds;
    std::optional<Condition> condition;
    std::optional<Formula> formula;
};

struct KeyScript {
    std::string fileName;
    std::vector<Statement> statements;
};

/// Throws InputError, with no place.
void checkFaultName(const std::string& name);

/// `firstLine` is where the text starts in its file. Throws InputError.
KeyScript parseKeyScript(std::string_view text, const Layout& layout, const std::string& fileName, int firstLine = 1);

/// As `wait` and `hold` take it.
inline std::string secondsText(std::int64_t milliseconds) {
    return formatNumber(static_cast<double>(milliseconds) / 1000);
}

/// The first {formula} of a text to type, with where it stands. Throws InputError.
struct Placeholder {
    std::size_t at = 0;
    std::size_t size = 0;
    Formula formula;
};
std::optional<Placeholder> placeholderIn(std::string_view text);

} // namespace swarf::panel
