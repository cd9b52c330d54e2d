#include "app/panel/script/condition.h"

#include "core/base/input_error.h"
#include "core/base/text.h"

#include <fmt/format.h>

namespace swarf::panel {
namespace {

constexpr double usualTolerance = 0.0005;

using Words = std::vector<std::string>;

std::string joined(const Words& words) {
    return fmt::format("{}", fmt::join(words, " "));
}

[[noreturn]] void failOnReading(const Words& words) {
    Words forms;
    for (const ReadingKind& kind : readingKinds()) {
        if (!words.empty() && wordsOf(kind.form).front() == words.front()) {
            forms.emplace_back(kind.form);
        }
    }
    throw InputError(forms.empty()
                         ? say("\"%1\" is nothing that can be read or measured", excerpt(joined(words)))
                         : say("\"%1\" should have the form %2, with an axis for A, a number for N and a word for W",
                               excerpt(joined(words)), listed(forms)));
}

/// Spaces and letter case do not count in a program or on a screen.
std::string squeezed(std::string_view text) {
    return replaced(lowered(text), " ", "");
}

/// Each number is put in one form and fenced off, so that G1 is G01, but X3 is no part of X38.
std::string withWholeNumbers(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end =
            std::min(text.find_first_not_of("0123456789.", at + (text[at] == '-' ? 1 : 0)), text.size());
        const auto number = numberIn(text.substr(at, end - at));
        result += number ? "|" + formatNumber(*number, 6) + "|"
                         : std::string(text.substr(at, std::max<std::size_t>(end - at, 1)));
        at = std::max(end, at + 1);
    }
    return result;
}

/// The pieces of `wanted` between its "..." must come in that order.
bool hasInOrder(const std::string& text, std::string_view wanted, bool isProgram) {
    const auto plain = [&](std::string_view part) {
        return isProgram ? withWholeNumbers(squeezed(part)) : squeezed(part);
    };
    const std::string whole = plain(text);
    for (std::size_t from = 0; !wanted.empty();) {
        const std::size_t gap = std::min(wanted.find("..."), wanted.size());
        const std::string piece = plain(trimmed(wanted.substr(0, gap)));
        from = whole.find(piece, from);
        if (from == std::string::npos) {
            return false;
        }
        from += piece.size();
        wanted.remove_prefix(std::min(gap + 3, wanted.size()));
    }
    return true;
}

} // namespace

Formula::Formula(std::string_view text) {
    Words words;
    char sign = '+';
    for (const std::string& word : wordsOf(std::string(text) + " +")) {
        if (word.size() != 1 || !contains("+-*/", word)) {
            words.push_back(word);
            continue;
        }
        if (const auto reading = Reading::parse(words)) {
            terms_.emplace_back(sign, *reading);
        } else if (words.size() != 1) {
            failOnReading(words);
        } else if (const auto figure = numberIn(words[0])) {
            terms_.emplace_back(sign, *figure);
        } else {
            terms_.emplace_back(sign, words[0]);
        }
        words.clear();
        sign = word[0];
    }
}

std::optional<double> Formula::value(const Console& console, const Notes& notes) const {
    double total = 0;
    for (const auto& [sign, term] : terms_) {
        const auto* name = std::get_if<std::string>(&term);
        const auto* taken = std::get_if<Reading>(&term);
        const Observed seen = taken != nullptr        ? taken->from(console)
                              : name == nullptr       ? Observed{std::get<double>(term)}
                              : notes.contains(*name) ? Observed{notes.at(*name)}
                                                      : Observed();
        const auto* figure = std::get_if<double>(&seen.value);
        if (figure == nullptr) {
            return std::nullopt;
        }
        total = sign == '+'   ? total + *figure
                : sign == '-' ? total - *figure
                : sign == '*' ? total * *figure
                              : total / *figure;
    }
    return std::isfinite(total) ? std::optional(total) : std::nullopt;
}

const Reading* Formula::reading() const {
    for (const auto& [sign, term] : terms_) {
        if (const auto* taken = std::get_if<Reading>(&term)) {
            return taken;
        }
    }
    return nullptr;
}

std::vector<std::string> Formula::notesUsed() const {
    std::vector<std::string> names;
    for (const auto& [sign, term] : terms_) {
        if (const auto* name = std::get_if<std::string>(&term)) {
            names.push_back(*name);
        }
    }
    return names;
}

Condition::Condition(std::string_view text) {
    const Words words = wordsOf(text);
    const auto relation = std::ranges::find_first_of(words, Words{"=", "!=", "<", ">", "<=", ">=", "has", "lacks"});
    const auto reading = Reading::parse({words.begin(), relation});
    if (!reading) {
        failOnReading({words.begin(), relation});
    }
    reading_ = *reading;
    if (relation == words.end()) {
        return;
    }
    relation_ = *relation;
    Words rest(relation + 1, words.end());
    if (rest.size() > 2 && rest[rest.size() - 2] == "within" && numberIn(rest.back())) {
        tolerance_ = numberIn(rest.back());
        rest.resize(rest.size() - 2);
    }
    wanted_ = joined(rest);
    const bool isEnclosed =
        wanted_.size() > 1 &&
        (wanted_.starts_with('{') ? wanted_.ends_with('}') : wanted_.starts_with('"') && wanted_.ends_with('"'));
    const bool isFigure = isEnclosed ? wanted_.starts_with('{') : numberIn(wanted_).has_value();
    wanted_ = isEnclosed ? wanted_.substr(1, wanted_.size() - 2) : wanted_;
    if (isFigure) {
        figure_.emplace(wanted_);
    } else if (!isEnclosed && !rest.empty() && isOfFigure() &&
               (numberIn(rest.front()) || contains(wanted_, "within"))) {
        throw InputError(say("a figure is written as 36.5, or as 36.5 within 0.02, and not as %1", excerpt(wanted_)));
    } else if (rest.empty() || tolerance_ || relation_.starts_with('<') || relation_.starts_with('>')) {
        throw InputError(say("a number should follow the %1 in \"%2\"", relation_, excerpt(text)));
    }
}

std::optional<double> Condition::target(const Console& console, const Notes& notes) const {
    return relation_ == "=" && figure_ ? figure_->value(console, notes) : std::nullopt;
}

bool Condition::holds(const Console& console, const Notes& notes) const {
    const Observed seen = reading_.from(console);
    const bool isNegated = relation_ == "!=" || relation_ == "lacks";
    if (const auto* text = std::get_if<std::string>(&seen.value)) {
        if (relation_ == "has" || relation_ == "lacks") {
            const bool isProgram = reading_.kind->form == "program W" || reading_.kind->form == "usb W";
            return hasInOrder(*text, replaced(wanted_, "\\n", "\n"), isProgram) != isNegated;
        }
        return relation_.empty() ? !text->empty()
               : wanted_ == "nothing"
                   ? isNegated
                   : (relation_ == "=" || isNegated) && (squeezed(*text) == squeezed(wanted_)) != isNegated;
    }
    const auto* figure = std::get_if<double>(&seen.value);
    if (figure == nullptr || wanted_ == "nothing") {
        return wanted_ == "nothing" && (figure == nullptr) != isNegated;
    }
    const auto wanted = figure_ ? figure_->value(console, notes) : std::nullopt;
    return relation_.empty()   ? *figure != 0
           : !wanted           ? false
           : relation_ == "<"  ? *figure < *wanted
           : relation_ == ">"  ? *figure > *wanted
           : relation_ == "<=" ? *figure <= *wanted
           : relation_ == ">="
               ? *figure >= *wanted
               : (std::abs(*figure - *wanted) <= tolerance_.value_or(usualTolerance) + 1e-9) != isNegated;
}

Message Condition::statement() const {
    const Message name = reading_.name();
    const Message wanted = wanted_ == "nothing" ? say("nothing")
                           : tolerance_         ? say("%1 ± %2", wanted_, *tolerance_)
                                                : Message::verbatim(wanted_);
    return relation_.empty()      ? name
           : relation_ == "has"   ? say("%1 has \"%2\"", name, wanted)
           : relation_ == "lacks" ? say("%1 lacks \"%2\"", name, wanted)
                                  : say("%1 %2 %3", name, relation_ == "!=" ? "≠" : relation_, wanted);
}

} // namespace swarf::panel
