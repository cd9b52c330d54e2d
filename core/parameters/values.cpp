#include "core/parameters/values.h"

#include <fmt/format.h>

namespace swarf {
namespace {

constexpr int mostDecimals = 6;
constexpr unsigned widestWord = 32;

std::uint32_t wordOf(double value) {
    return static_cast<std::uint32_t>(std::clamp(value, 0.0, std::ldexp(1, widestWord) - 1));
}

bool isWord(double value, unsigned width) {
    return value >= 0 && value < std::ldexp(1, static_cast<int>(width)) && value == std::round(value);
}

Message textOf(ValueRange range) {
    return say("%1 to %2", formatNumber(range.least, mostDecimals), formatNumber(range.most, mostDecimals));
}

bool isAChoice(const ParameterEntry& entry, double value) {
    return std::ranges::any_of(entry->choices, [value](const auto& choice) { return choice.first == value; });
}

std::optional<ValueProblem> problemWithBit(const ParameterEntry* entry, unsigned bit, double value) {
    if (entry != nullptr && !entry->isBits() && (*entry)->type != ParameterType::Unknown) {
        return ValueProblem{.what = say("names a bit, but %1 is a number", entry->key),
                            .remedy = say("Give %1 its whole value.", entry->key)};
    }
    if (entry != nullptr && entry->isBits() && bit >= (*entry)->width) {
        return ValueProblem{.what = say("names a bit that %1 does not have", entry->key),
                            .remedy = say("Its bits are 0 to %1, from the right.", (*entry)->width - 1)};
    }
    if (value != 0 && value != 1) {
        return ValueProblem{.what = say("is a bit, but is given as %1", value), .remedy = say("Write 0 or 1.")};
    }
    return std::nullopt;
}

} // namespace

std::optional<double> bitsIn(std::string_view text) {
    if (text.size() < 8 || text.size() > widestWord || text.find_first_not_of("01") != std::string_view::npos) {
        return std::nullopt;
    }
    return static_cast<double>(std::stoul(std::string(text), nullptr, 2));
}

bool bitOfValue(double value, unsigned place) {
    return (wordOf(value) >> place & 1U) != 0;
}

double withBit(double value, unsigned place, bool isSet) {
    return isSet ? wordOf(value) | 1U << place : wordOf(value) & ~(1U << place);
}

std::string valueText(const ParameterEntry* entry, double value) {
    if (entry != nullptr && entry->isBits() && isWord(value, (*entry)->width)) {
        return fmt::format("{:08b}", wordOf(value));
    }
    return formatNumber(value, mostDecimals);
}

std::string shownValue(const ParameterEntry* entry, double value) {
    if (entry != nullptr && (*entry)->isSecret) {
        return "******";
    }
    const std::string unit = entry == nullptr ? "" : (*entry)->unit.value_or("");
    // "10 0.1 turn" would be unreadable.
    const char* joint = unit.empty() ? "" : unit.front() == '0' ? " × " : " ";
    return valueText(entry, value) + joint + unit;
}

std::string meaningOf(const ParameterEntry& entry, std::optional<unsigned> bit, double value, Language language) {
    if (bit) {
        const NamedBit* named = entry.bit(*bit);
        return named == nullptr ? "" : entry.text(value != 0 ? named->on : named->off, language);
    }
    const auto choice = std::ranges::find(entry->choices, value, &std::pair<double, Phrase>::first);
    return choice == entry->choices.end() ? "" : entry.text(choice->second, language);
}

Message rangeOf(const ParameterEntry& entry) {
    if (entry->type == ParameterType::Choice) {
        std::vector<std::string> values;
        std::ranges::transform(entry->choices, std::back_inserter(values),
                               [](const auto& choice) { return formatNumber(choice.first); });
        const std::string last = values.back();
        values.pop_back();
        return values.empty() ? Message::verbatim(last)
                              : say("%1 or %2", fmt::format("{}", fmt::join(values, ", ")), last);
    }
    if (!entry->ranges.empty()) {
        const ValueRange first = entry->ranges.front();
        const ValueRange last = entry->ranges.back();
        const bool areApart = first.most + 1 < last.least || last.most + 1 < first.least;
        return areApart ? say("%1 or %2", textOf(first), textOf(last))
                        : textOf(ValueRange{std::min(first.least, last.least), std::max(first.most, last.most)});
    }
    return entry->assumedRange ? say("%1 (assumed)", textOf(*entry->assumedRange)) : Message();
}

std::optional<ValueProblem> problemWith(const ParameterEntry* entry, std::optional<unsigned> bit, double value) {
    if (bit) {
        return problemWithBit(entry, *bit, value);
    }
    if (entry == nullptr) {
        return std::nullopt;
    }
    const ParameterDescription& description = *entry->description;
    const std::string shown = shownValue(entry, value);
    if (entry->isBits() && !isWord(value, description.width)) {
        return ValueProblem{.what = say("holds %1 bits, and cannot be %2", description.width, shown),
                            .remedy = say(R"(Write the bits as eight digits, such as "00001100", or name one bit.)")};
    }
    if (description.type == ParameterType::Integer && value != std::round(value)) {
        return ValueProblem{.what = say("is %1, but the control holds only whole numbers there", shown),
                            .remedy = say("Check the unit, and write a whole number.")};
    }
    const auto holds = [value](ValueRange range) { return range.holds(value); };
    if (!isAChoice(*entry, value) && (description.type == ParameterType::Choice || !description.ranges.empty()) &&
        std::ranges::none_of(description.ranges, holds)) {
        return ValueProblem{
            ValueProblem::Kind::Range,
            say("is %1, outside its range: the control would refuse it, or act on another value", shown),
            say("It can be %1.", rangeOf(*entry))};
    }
    if (description.assumedRange && !holds(*description.assumedRange)) {
        return ValueProblem{ValueProblem::Kind::AssumedRange,
                            description.ranges.empty()
                                ? say("is %1, which can have no meaning there, though the manual gives no range", shown)
                                : say("is %1, which can have no meaning there, though the manual allows it", shown),
                            say("Values from %1 make sense.", textOf(*description.assumedRange))};
    }
    return std::nullopt;
}

} // namespace swarf
