#include "app/training/recorder.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/catalogue/parameters.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <sstream>

namespace swarf::training {
namespace {

using panel::Action;

/// A key that is held for longer may have begun to repeat.
constexpr std::int64_t longestTapMs = 450;
/// What a key file takes between letting go of one key and its next statement.
constexpr std::int64_t afterKeyMs = 60;

std::string quotedText(const std::string& text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings |
                                                       toml::format_flags::allow_multi_line_strings);
    // A text of several lines reads better from the line after its quotes.
    const std::string written = out.str();
    return written.starts_with(R"(""")") ? "\"\"\"\n" + written.substr(3) : written;
}

std::string listText(std::vector<std::string> texts) {
    std::ranges::transform(texts, texts.begin(), quotedText);
    return fmt::format("[{}]", fmt::join(texts, ", "));
}

std::string phraseText(const Phrase& phrase) {
    return phrase.chinese.empty() || phrase.english.empty() ? quotedText(phrase.english + phrase.chinese)
                                                            : listText({phrase.english, phrase.chinese});
}

std::string startText(const Lesson& lesson, MachineKind kind) {
    const LessonStart& start = lesson.start;
    std::string text = fmt::format("\n[start]\npower = \"{}\"\nseed = {}\nblank = \"{}\"\ntools_set = {}\n",
                                   std::array{"off", "on", "homed"}.at(static_cast<std::size_t>(start.power)),
                                   *start.seed, figuresOf(*start.blank, kind), start.toolsAreSet);
    text += start.chosenProgram.empty() ? "" : "chosen = " + quotedText(start.chosenProgram) + "\n";
    for (const auto& [name, program] : start.programs) {
        text += "programs." + quotedText(name) + " = " + quotedText(program) + "\n";
    }
    text += "\n[start.tools]\n";
    for (const auto& [station, key] : *start.tools) {
        text += fmt::format("{} = \"{}\"\n", station, key);
    }
    return text;
}

} // namespace

Lesson startLike(const panel::Console& console, const Blank& blank, LessonStart::Power power, bool toolsAreSet) {
    const Workshop& workshop = console.workshop();
    LessonStart start{power, workshop.plan().seed, blank, std::map<int, std::string>(), toolsAreSet};
    for (const auto& [station, tool] : workshop.tools()) {
        if (!tool.cribKey.empty()) {
            (*start.tools)[station] = tool.cribKey;
        }
    }
    for (const auto& program : workshop.machine().kept().programs) {
        start.programs[nameOf(*program)] = program->text();
    }
    start.chosenProgram = workshop.machine().kept().chosenProgram;
    return {.controller = console.controller(), .start = std::move(start)};
}

Recorder::Recorder(Lesson start, const panel::Console& console)
    : lesson_(std::move(start)), console_(console), stateBefore_(state()) {}

void Recorder::hear(const Action& action) {
    const ControlUnit* control = console_.control();
    heard_.push_back({{console_.nowMs(), action},
                      console_.isAtRest(),
                      control != nullptr && control->mode() == Mode::Jog && !control->kernel().isStill()});
}

/// The time spent thinking is left out; what is timed against a moving machine keeps its time.
std::string Recorder::keysHeard() const {
    std::string keys;
    const auto addLine = [&](const std::string& line) {
        keys += (keys.empty() || keys.ends_with('\n') ? "" : "\n") + line + "\n";
    };
    int keysDown = 0;
    bool mayBeBusy = false;
    for (std::size_t index = 0; index < heard_.size(); ++index) {
        const auto& [atMs, action] = heard_[index].timed;
        const std::int64_t gapMs = index == 0 ? 0 : atMs - heard_[index - 1].timed.atMs;
        if (keysDown > 0 || (!heard_[index].wasAtRest && gapMs > afterKeyMs)) {
            addLine("wait " + panel::secondsText(gapMs - (keysDown > 0 ? 0 : afterKeyMs)));
        } else if (heard_[index].wasAtRest && mayBeBusy) {
            addLine("wait");
        }
        const Heard* following = index + 1 < heard_.size() ? &heard_[index + 1] : nullptr;
        const panel::Part* part = console_.layout().find(action.name);
        mayBeBusy = part == nullptr || part->types.empty();
        if (action.kind == Action::Kind::Wheel) {
            int clicks = action.count;
            for (; index + 1 < heard_.size() && heard_[index + 1].timed.action.kind == action.kind &&
                   heard_[index + 1].timed.action.count * clicks > 0;
                 ++index) {
                clicks += heard_[index + 1].timed.action.count;
            }
            addLine("wheel " + std::to_string(clicks) + "\nwait");
            mayBeBusy = false;
        } else if (action.kind == Action::Kind::Press && following != nullptr &&
                   following->timed.action.text() == "release " + action.name) {
            if (const std::int64_t heldMs = heard_[++index].timed.atMs - atMs;
                following->wasJogging || heldMs > longestTapMs) {
                addLine("hold " + action.name + " " + panel::secondsText(heldMs));
            } else {
                keys += (keys.empty() || keys.ends_with('\n') ? "" : " ") + action.name;
            }
        } else {
            keysDown = std::max(0, keysDown + (action.kind == Action::Kind::Press     ? 1
                                               : action.kind == Action::Kind::Release ? -1
                                                                                      : 0));
            addLine(action.text());
        }
    }
    addLine(console_.isAtRest() || heard_.empty()
                ? "wait"
                : "wait " + panel::secondsText(console_.nowMs() - heard_.back().timed.atMs));
    return keys;
}

/// Each reading that a lesson is likely to be about, with the rest of its condition.
std::map<std::string, std::string> Recorder::state() const {
    std::map<std::string, std::string> found;
    const auto note = [&](const std::string& reading, const std::string& tolerance = {}) {
        const panel::Observed seen = panel::Reading::parse(wordsOf(reading))->from(console_);
        if (!std::holds_alternative<std::monostate>(seen.value) && !seen.text().empty()) {
            found[reading] = "= " + seen.text().text() + tolerance;
        }
    };
    for (const char* reading : {"power", "emergency", "tool", "coolant", "chuck", "alarms", "runs", "programs",
                                "chosen", "level", "single-block", "dry-run", "block-skip", "optional-stop"}) {
        note(reading);
    }
    note("spindle", " within 20");
    found["removed"] = "> " + formatNumber(0.9 * console_.workshop().work().removedVolumeMm3(), 0);
    const ControlUnit* control = console_.control();
    for (const std::size_t axis : control == nullptr ? std::vector<std::size_t>() : panel::axesOf(*control)) {
        note(std::string("homed ") + axisLetters[axis]);
        for (const auto& [station, tool] : console_.workshop().tools()) {
            const std::string reading = fmt::format("offset-error {} {}", station, axisLetters[axis]);
            if (panel::Condition(reading + " = 0 within 0.05").holds(console_)) {
                found[reading] = "= 0 within 0.05";
            }
        }
    }
    const Parameters& stored = console_.workshop().machine().kept().storedParameters;
    for (const auto& [id, value] : stored.given()) {
        note("parameter " + stored.catalogue().spell({id}));
    }
    return found;
}

std::vector<std::string> Recorder::suggestedGoals() const {
    std::vector<std::string> goals;
    const bool wasOff = stateBefore_.at("power") == "= 0";
    for (const auto& [reading, rest] : state()) {
        const auto before = stateBefore_.find(reading);
        if (before != stateBefore_.end() ? before->second != rest
                                         : !wasOff || (reading.starts_with("homed") && rest == "= 1")) {
            goals.push_back(fmt::format("{} {}", reading, rest));
        }
    }
    return goals;
}

Message Recorder::whyNot(const std::string& goal) const {
    try {
        const panel::Condition condition(goal);
        return condition.holds(console_) ? Message() : say("not so: %1", condition.statement());
    } catch (const InputError& error) {
        return error.cause;
    }
}

Message Recorder::endStep(const Phrase& text, const std::vector<std::string>& goals) {
    if (text.english.empty() && text.chinese.empty()) {
        return say("a step needs a text, in one language at least");
    }
    for (const std::string& goal : goals) {
        if (Message why = whyNot(goal); !why.empty()) {
            return why;
        }
    }
    steps_.push_back({text, keysHeard(), goals});
    heard_.clear();
    stateBefore_ = state();
    return {};
}

Message Recorder::addCheck(const std::string& goal) {
    Message why = whyNot(goal);
    if (why.empty()) {
        checks_.push_back(goal);
    }
    return why;
}

std::string Recorder::lessonText(const Phrase& title, const Phrase& task) const {
    std::string text = fmt::format("format = {}\ncontroller = \"{}\"\ntitle = {}\ntask = {}\n", lessonFormatVersion,
                                   lesson_.controller, phraseText(title), phraseText(task)) +
                       startText(lesson_, console_.workshop().plan().kind);
    for (const auto& [words, keys, goals] : steps_) {
        text += "\n[[steps]]\ntext = " + phraseText(words) + "\nkeys = '''\n" + keys + "'''\n";
        text += goals.empty() ? "" : "until = " + listText(goals) + "\npoints = 1\n";
    }
    for (const std::string& goal : checks_) {
        text += "\n[[checks]]\ngoals = " + listText({goal}) + "\n";
    }
    return text;
}

} // namespace swarf::training
