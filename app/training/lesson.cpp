#include "app/training/lesson.h"

#include "app/panel/registry.h"
#include "core/base/input_error.h"
#include "core/base/table_reader.h"
#include "core/base/text.h"
#include "core/parameters/values.h"
#include "core/program/decoding.h"

#include <boost/crc.hpp>
#include <fmt/format.h>

namespace swarf::training {
namespace {

using Value = const ValueReader&;
using panel::Condition;

/// Gives an error that has no place this value's.
template <class Work>
auto placedAt(Value value, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw error.file.empty() ? InputError(value.fileName(), value.line(), error.cause) : error;
    }
}

/// A trainer may write in one language.
auto wordsInto(Phrase& phrase) {
    return [&phrase](Value value) {
        if (!value.isText() && (!value.isList() || value.items().size() != 2)) {
            value.fail(say("must be a text, or a list of the English and the Chinese"));
        }
        phrase =
            value.isText() ? Phrase{value.text(), value.text()} : Phrase{value.item(0).text(), value.item(1).text()};
    };
}

Condition conditionOf(Value value) {
    return placedAt(value, [&] {
        Condition condition(value.text());
        if (!condition.notesUsed().empty()) {
            throw InputError(say("\"%1\" is nothing that can be read or measured", condition.notesUsed().front()));
        }
        return condition;
    });
}

auto conditionsInto(std::vector<Condition>& conditions) {
    return [&conditions](Value value) {
        for (Value item : value.isText() ? std::vector{value} : value.items()) {
            conditions.push_back(conditionOf(item));
        }
    };
}

auto wholeInto(int& target, int least) {
    return [&target, least](Value value) { target = static_cast<int>(value.whole(least, 100)); };
}

auto filesInto(std::map<std::string, std::string>& files) {
    return
        [&files](Value table) { table.entries([&](Value file) { files[std::string(file.lastKey())] = file.text(); }); };
}

class LessonReader {
public:
    LessonReader(std::string_view text, Lesson& lesson) : file_("", std::string(text)), lesson_(lesson) {}

    void read(Value root) {
        const auto each = [this](void (LessonReader::*readOne)(Value)) {
            return [this, readOne](Value list) { std::ranges::for_each(list.items(), std::bind_front(readOne, this)); };
        };
        root.fields({{"format", [](Value) {}},
                     {"controller", [&](Value value) { readController(value); }},
                     {"title", wordsInto(lesson_.title)},
                     {"task", wordsInto(lesson_.task)},
                     {"time_limit", [&](Value value) { lesson_.timeLimitS = value.number(1, 86'400); }},
                     {"pass_mark", wholeInto(lesson_.passPercent, 1)},
                     {"allows_crash", flagInto(lesson_.allowsCrash)},
                     {"start", [&](Value table) { readStart(table); }},
                     {"faults", each(&LessonReader::readFault)},
                     {"steps", each(&LessonReader::readStep)},
                     {"checks", each(&LessonReader::readCheck)}});
    }

private:
    void readController(Value value) {
        lesson_.controller = value.text();
        kind_ = placedAt(value, [&] { return controllerWithId(lesson_.controller).kind; });
    }

    panel::KeyScript scriptOf(Value value) const {
        // TOML drops a line end that follows the opening quotes.
        const std::string_view opening = trimmed(file_.line(value.line()));
        const bool startsBelow = opening.ends_with("'''") || opening.ends_with(R"(""")");
        return panel::parseKeyScript(value.text(), panel::layoutOf(lesson_.controller), value.fileName(),
                                     value.line() + (startsBelow && contains(value.text(), "\n") ? 1 : 0));
    }

    void readTool(Value value) {
        std::vector<std::string> keys;
        std::ranges::transform(cribFor(kind_), std::back_inserter(keys), &CribTool::key);
        if (cribTool(kind_, value.text()) == nullptr) {
            value.fail(say("must be one of: %1", listed(keys)));
        }
        (*lesson_.start.tools)[value.keyNumber(1, 24)] = value.text();
    }

    void readParameter(Value value) {
        const auto bits = value.isText() ? bitsIn(value.text()) : std::nullopt;
        lesson_.start.parameters[std::string(value.lastKey())] = {bits ? *bits : value.number(-1e12, 1e12),
                                                                  bits.has_value(), value.fileName(), value.line()};
    }

    void readStart(Value table) {
        LessonStart& start = lesson_.start;
        const auto readPower = [&](Value value) {
            constexpr std::array<std::string_view, 3> keys{"off", "on", "homed"};
            if (std::ranges::count(keys, value.text()) == 0) {
                value.fail(say("must be one of: %1", listed({keys.begin(), keys.end()})));
            }
            start.power = static_cast<LessonStart::Power>(std::ranges::find(keys, value.text()) - keys.begin());
        };
        const auto readErrors = [&](Value axes) {
            axes.axisEntries([&](std::size_t axis, Value value) {
                const auto end = [&](std::size_t index) {
                    return (value.isList() ? value.item(index) : value).number(-500, 500);
                };
                if (axis != axisZ && (axis != axisX || kind_ == MachineKind::Mill)) {
                    value.fail(say("is no axis that this machine's tools have an offset in"));
                }
                start.offsetErrors[{axes.keyNumber(1, 24), axis}] = std::minmax({end(0), end(1)});
            });
        };
        table.fields(
            {{"power", readPower},
             {"seed", [&](Value value) { start.seed = static_cast<std::uint32_t>(value.whole(0, 0xFFFFFFFF)); }},
             {"blank",
              [&](Value value) { start.blank = placedAt(value, [&] { return blankOf(value.text(), kind_); }); }},
             {"tools",
              [&](Value tools) {
                  start.tools.emplace();
                  tools.entries([&](Value value) { readTool(value); });
              }},
             {"tools_set", flagInto(start.toolsAreSet)},
             {"offset_errors", [&](Value errors) { errors.entries(readErrors); }},
             {"parameters", [&](Value parameters) { parameters.entries([&](Value value) { readParameter(value); }); }},
             {"programs", filesInto(start.programs)},
             {"chosen", textInto(start.chosenProgram)},
             {"usb", filesInto(start.usbFiles)},
             {"keys", [&](Value value) { start.keys = scriptOf(value); }}});
    }

    void readFault(Value table) {
        PlantedFault& fault = lesson_.faults.emplace_back();
        table.fields(
            {{"kind",
              [&](Value value) {
                  placedAt(value, [&] { panel::checkFaultName(value.text()); });
                  fault.action = {panel::Action::Kind::Fault, value.text()};
              }},
             {"alarm",
              [&](Value value) {
                  if (std::ranges::none_of(alarmsIn(controllerWithId(lesson_.controller).family),
                                           [&](const AlarmEntry& alarm) { return alarm.covers(value.text()); })) {
                      value.fail(say("is no alarm of this controller"));
                  }
                  fault.action = {panel::Action::Kind::Alarm, value.text()};
              }},
             {"at", [&](Value value) { fault.atS = value.number(0); }},
             {"when", [&](Value value) { fault.when = conditionOf(value); }}});
        if (fault.action.name.empty()) {
            table.fail(say("needs a kind or an alarm"));
        }
    }

    void readStep(Value table) {
        Step& step = lesson_.steps.emplace_back();
        table.fields({{"text", wordsInto(step.text)},
                      {"keys", [&](Value value) { step.keys = scriptOf(value); }},
                      {"mistake", [&](Value value) { step.mistake = scriptOf(value); }},
                      {"until", conditionsInto(step.until)},
                      {"points", wholeInto(step.points, 0)}});
        if (step.text.empty() || (step.points > 0 && step.until.empty())) {
            table.fail(say("needs a text, and an until if it has points"));
        }
    }

    void readCheck(Value table) {
        Check& check = lesson_.checks.emplace_back();
        table.fields({{"text", wordsInto(check.text)},
                      {"goals", conditionsInto(check.goals)},
                      {"points", wholeInto(check.points, 1)}});
        if (check.goals.empty()) {
            table.fail(say("needs goals"));
        }
    }

    SourceFile file_;
    Lesson& lesson_;
    MachineKind kind_ = MachineKind::Mill;
};

} // namespace

Lesson parseLesson(std::string_view text, const std::string& fileName) {
    const toml::table root = parseToml(text, fileName);
    checkFormatVersion(root, lessonFormatVersion, fileName);
    if (!root.contains("controller") || !root.contains("title") || !root.contains("steps")) {
        throw InputError(fileName, 0, say("is not a lesson: it lacks the key controller, title or steps"));
    }
    boost::crc_32_type sum;
    const std::string_view content = text.substr(0, text.find_last_not_of(" \n") + 1);
    sum.process_bytes(content.data(), content.size());
    Lesson lesson{.id = std::filesystem::path(fileName).stem().string(),
                  .digest = fmt::format("{:08x}", sum.checksum()),
                  .fileName = fileName};
    LessonReader(text, lesson).read(ValueReader(root, "", fileName));
    if (lesson.steps.empty() || (lesson.checks.empty() && std::ranges::none_of(lesson.steps, &Step::points))) {
        throw InputError(fileName, 0, say("needs a step, and something to judge: a check, or points for a step"));
    }
    return lesson;
}

std::vector<std::string> builtInLessonIds(std::string_view controller) {
    std::vector<std::string> ids;
    for (const std::string& name : wordsOf(builtInLesson({}))) {
        if (controller.empty() || name.starts_with(std::string(controller) + "/")) {
            ids.push_back(name.substr(0, name.rfind('.')));
        }
    }
    return ids;
}

Lesson builtInLessonWithId(const std::string& id) {
    Lesson lesson = parseLesson(builtInLesson(id + ".toml"), id + ".toml");
    lesson.id = id;
    return lesson;
}

Lesson lessonNamed(const std::string& name) {
    if (std::error_code error; std::filesystem::exists(name, error)) {
        return parseLesson(readTextFile(name).text, name);
    }
    if (builtInLesson(name + ".toml").empty()) {
        throw InputError(name, 0, say("is no file, and no built-in lesson; \"swarf-cli lessons\" lists those"));
    }
    return builtInLessonWithId(name);
}

} // namespace swarf::training
