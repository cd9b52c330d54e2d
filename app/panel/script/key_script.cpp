#include "app/panel/script/key_script.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "sim/machine/machine_run.h"

#include <utility>

namespace swarf::panel {
namespace {

constexpr int mostRepeats = 1000;
constexpr int mostClicks = 100'000;
constexpr double mostSeconds = 86'400;

std::string_view withoutComment(std::string_view line) {
    bool isQuoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == '#' && !isQuoted) {
            return trimmed(line.substr(0, at));
        }
        isQuoted = isQuoted != (line[at] == '"');
    }
    return trimmed(line);
}

/// A word processor or a Chinese input method puts these in place of the plain marks.
std::string withPlainMarks(std::string_view line) {
    std::string text(line);
    for (const auto& [mark, plain] :
         {std::pair{"\u00A0", " "}, {"\u3000", " "}, {"“", "\""}, {"”", "\""}, {"–", "-"}, {"−", "-"}}) {
        text = replaced(std::move(text), mark, plain);
    }
    return text;
}

/// Reads the statements of one line.
class LineReader {
public:
    LineReader(std::string_view text, int line, const Layout& layout, std::vector<Statement>& statements)
        : rest_(text), line_(line), layout_(layout), statements_(statements) {}

    void read() {
        const std::string_view whole = rest_;
        if (const std::string verb = word(); !readPanelVerb(verb) && !readWorkshopVerb(verb)) {
            rest_ = whole;
            readKeys();
        }
        if (!rest_.empty()) {
            throw InputError(say("\"%1\" is left over at the end of the line", excerpt(rest_)));
        }
    }

private:
    using Kind = Statement::Kind;

    std::string word() {
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_ = trimmed(rest_.substr(taken.size()));
        return std::string(taken);
    }
    std::string remainder() { return std::string(std::exchange(rest_, {})); }
    Statement& add(Kind kind, Action action = {}) { return statements_.emplace_back(kind, line_, std::move(action)); }

    std::string keyNamed(const std::string& name) const {
        const Part* part = layout_.find(name);
        if (part == nullptr || !part->isPressed()) {
            throw InputError(say("this panel has no key \"%1\"; \"swarf-cli panel --list\" names its keys, and text to "
                                 "type goes in quotes",
                                 excerpt(name)));
        }
        return part->id;
    }

    static int countIn(std::string_view text, int least, int most) {
        const auto count = wholeNumberIn(text.substr(text.starts_with('+') ? 1 : 0));
        if (!count || *count < least || *count > most) {
            throw InputError(say("\"%1\" should be a whole number from %2 to %3", excerpt(text), least, most));
        }
        return *count;
    }

    /// Seconds, or "until" and a condition.
    void readEnd(Statement& statement, bool takesSeconds) {
        const std::string first = word();
        if (first == "until") {
            statement.condition.emplace(remainder());
        } else if (statement.seconds = numberIn(first);
                   !takesSeconds || !statement.seconds || *statement.seconds < 0 || *statement.seconds > mostSeconds) {
            throw InputError(takesSeconds ? say("seconds should follow here, or \"until\" and a condition")
                                          : say("\"until\" and a condition should follow here"));
        }
    }

    void readWheel() {
        if (std::ranges::count(layout_.parts, Part::Kind::Wheel, &Part::kind) == 0) {
            throw InputError(say("this panel has no handwheel"));
        }
        if (rest_.starts_with("until")) {
            readEnd(add(Kind::WheelTo), false);
        } else if (const std::string way = word(); way == "+" || way == "-") {
            readEnd(add(Kind::WheelUntil, {.kind = Action::Kind::Wheel, .count = way == "+" ? 1 : -1}), false);
        } else {
            add(Kind::Wheel, {.kind = Action::Kind::Wheel, .count = countIn(way, -mostClicks, mostClicks)});
        }
    }

    void readTurn() {
        const std::string name = word();
        const std::string wanted = word();
        const Part* knob = layout_.find(name);
        if (knob == nullptr || knob->kind != Part::Kind::Knob) {
            throw InputError(say("this panel has no knob \"%1\"", excerpt(name)));
        }
        std::vector<std::string> ids;
        for (const Part::Position& position : knob->positions) {
            if (lowered(ids.emplace_back(position.id)) == lowered(wanted)) {
                add(Kind::Do, {Action::Kind::Turn, knob->id, position.id});
                return;
            }
        }
        throw InputError(say("%1 has no position \"%2\"; it has: %3", knob->id, excerpt(wanted), listed(ids)));
    }

    bool readPanelVerb(const std::string& verb) {
        if (verb == "press" || verb == "release") {
            add(Kind::Do, {verb == "press" ? Action::Kind::Press : Action::Kind::Release, keyNamed(word())});
        } else if (verb == "hold" || verb == "tap") {
            readEnd(add(verb == "hold" ? Kind::Hold : Kind::TapUntil, {.name = keyNamed(word())}), verb == "hold");
        } else if (verb == "wait" && rest_.empty()) {
            add(Kind::Wait);
        } else if (verb == "wait") {
            readEnd(add(Kind::Wait), true);
        } else if (verb == "wheel") {
            readWheel();
        } else if (verb == "turn") {
            readTurn();
        } else if (verb == "expect") {
            add(Kind::Expect).condition.emplace(remainder());
        } else if (verb == "let") {
            Statement& statement = add(Kind::Let);
            if (statement.text = word(); word() != "=" || Formula(statement.text).notesUsed().empty()) {
                throw InputError(say("this should read: let NAME = FIGURE, with a name that is no reading"));
            }
            statement.formula.emplace(remainder());
        } else {
            return false;
        }
        return true;
    }

    bool readWorkshopVerb(const std::string& verb) {
        using enum Action::Kind;
        if (verb == "clamp") {
            add(Kind::Do, {.kind = Clamp, .value = remainder()});
        } else if (verb == "mount") {
            const int station = countIn(word(), 1, 99);
            add(Kind::Do, {.kind = Mount, .value = word(), .count = station});
        } else if (verb == "door" && (rest_ == "open" || rest_ == "shut")) {
            add(Kind::Do, {.kind = Door, .value = word()});
        } else if (verb == "fault") {
            checkFaultName(add(Kind::Do, {Fault, word()}).action.name);
        } else if (verb == "alarm" && !rest_.empty()) {
            add(Kind::Do, {Alarm, word()});
        } else if (verb == "repair") {
            add(Kind::Do, {Repair});
        } else {
            return false;
        }
        return true;
    }

    void readText() {
        const std::size_t end = rest_.find('"', 1);
        if (end == std::string_view::npos) {
            throw InputError(say("a quotation mark is missing"));
        }
        std::string_view text = add(Kind::Type).text = replaced(std::string(rest_.substr(1, end - 1)), "\\n", "\n");
        while (const auto placeholder = placeholderIn(text)) {
            text.remove_prefix(placeholder->at + placeholder->size);
        }
        rest_ = trimmed(rest_.substr(end + 1));
    }

    void readKeys() {
        while (!rest_.empty()) {
            if (rest_.starts_with('"')) {
                readText();
                continue;
            }
            const std::string name = word();
            const std::size_t star = layout_.find(name) == nullptr ? name.rfind('*') : std::string::npos;
            const std::string key = keyNamed(name.substr(0, star));
            for (int count = star == std::string::npos ? 1 : countIn(name.substr(star + 1), 1, mostRepeats); count > 0;
                 --count) {
                add(Kind::Tap, {.name = key});
            }
        }
    }

    std::string_view rest_;
    int line_;
    const Layout& layout_;
    std::vector<Statement>& statements_;
};

} // namespace

void checkFaultName(const std::string& name) {
    if (contains(name, "@")) {
        throw InputError(say("a fault takes no time after @ here; wait first, or in a lesson give at"));
    }
    parseTimedFault(name);
}

std::optional<Placeholder> placeholderIn(std::string_view text) {
    const std::size_t open = text.find('{');
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos) {
        return std::nullopt;
    }
    return Placeholder{open, close + 1 - open, Formula(text.substr(open + 1, close - open - 1))};
}

KeyScript parseKeyScript(std::string_view text, const Layout& layout, const std::string& fileName, int firstLine) {
    KeyScript script{fileName};
    for (int line = firstLine; !text.empty(); ++line) {
        try {
            const std::string plain = withPlainMarks(takeLine(text));
            LineReader(withoutComment(plain), line, layout, script.statements).read();
        } catch (const InputError& error) {
            throw InputError(fileName, line, error.cause);
        }
    }
    return script;
}

} // namespace swarf::panel
