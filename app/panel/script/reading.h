#pragma once

#include "app/panel/console.h"

namespace swarf::panel {

struct Observed {
    std::variant<std::monostate, double, std::string> value; ///< none where there is nothing to read
    std::vector<Message> causes;                             ///< of a measurement

    Message text() const;
};

struct Reading;

struct ReadingKind {
    /// Its words, in which A stands for an axis, N for a number and W for any word.
    std::string_view form;
    const char* name; ///< a message's pattern, with those as its arguments
    Observed (*read)(const Console& console, const Reading& reading);
    bool needsPower = true;
};
const std::vector<ReadingKind>& readingKinds();

/// Something that can be seen on the machine or measured on the work, such as "diameter at -5" or "homed X".
struct Reading {
    const ReadingKind* kind = nullptr;
    std::vector<std::string> arguments;
    std::vector<double> numbers;
    std::size_t axis = 0;

    /// Nothing if the words have no reading's form.
    static std::optional<Reading> parse(const std::vector<std::string>& words);
    Observed from(const Console& console) const;
    Message name() const;
    int wholeNumber() const { return static_cast<int>(std::clamp(numbers.at(0), -1e9, 1e9)); }
    const std::string& word() const { return arguments.back(); }
};

} // namespace swarf::panel
