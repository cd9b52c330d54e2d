#include "app/training/key_log.h"

#include "app/panel/registry.h"
#include "core/base/input_error.h"
#include "core/base/table_reader.h"
#include "core/program/decoding.h"

#include <sstream>

namespace swarf::training {
namespace {

using Value = const ValueReader&;

constexpr double longestS = 86'400;

/// A log holds only what a hand does: the statements that look at the hidden sizes would give an exam away.
void readActions(Value value, KeyLog& log) {
    using Kind = panel::Statement::Kind;
    const panel::KeyScript script =
        panel::parseKeyScript(value.text(), panel::layoutOf(log.controller), value.fileName(), value.line() + 1);
    for (const panel::Statement& statement : script.statements) {
        if (statement.kind == Kind::Do || statement.kind == Kind::Wheel) {
            log.actions.push_back({log.durationMs, statement.action});
        } else if (statement.kind == Kind::Wait && statement.seconds) {
            log.durationMs += std::llround(*statement.seconds * 1000);
        } else {
            throw InputError(value.fileName(), statement.line,
                             say("this cannot stand in a key log, so the log has been edited"));
        }
        if (static_cast<double>(log.durationMs) > 1000 * longestS) {
            throw InputError(value.fileName(), statement.line, say("the log is longer than a day"));
        }
    }
}

} // namespace

KeyLog keyLogOf(const Attempt& attempt, std::string trainee, bool isExam) {
    const Lesson& lesson = attempt.lesson();
    return {std::move(trainee), lesson.controller, lesson.id,           lesson.digest, isExam,
            attempt.seed(),     attempt.epochS(),  attempt.elapsedMs(), attempt.log()};
}

std::string formatKeyLog(const KeyLog& log) {
    const toml::table head{{"format", keyLogFormatVersion},
                           {"trainee", log.trainee},
                           {"controller", log.controller},
                           {"lesson", log.lessonId},
                           {"digest", log.lessonDigest},
                           {"exam", log.isExam},
                           {"seed", log.seed},
                           {"started", log.epochS}};
    std::ostringstream out;
    out << toml::toml_formatter(head, toml::format_flags::allow_unicode_strings) << "\nkeys = '''\n";
    std::int64_t nowMs = 0;
    for (const auto& [atMs, action] : log.actions) {
        out << (atMs > nowMs ? "wait " + panel::secondsText(atMs - nowMs) + "\n" : "") << action.text() << '\n';
        nowMs = atMs;
    }
    out << "wait " << panel::secondsText(log.durationMs - nowMs) << "\n'''\n";
    return out.str();
}

KeyLog parseKeyLog(std::string_view text, const std::string& fileName) {
    const toml::table root = parseToml(text, fileName);
    checkFormatVersion(root, keyLogFormatVersion, fileName);
    for (const char* key : {"controller", "lesson", "seed", "keys"}) {
        if (!root.contains(key)) {
            throw InputError(fileName, 0, say("is not a key log: it lacks the key %1", key));
        }
    }
    KeyLog log;
    const auto readController = [&](Value value) {
        log.controller = value.text();
        if (std::ranges::count(controllers(), log.controller, &Controller::id) == 0) {
            value.fail(say("is no controller of Swarf's"));
        }
    };
    ValueReader(root, "", fileName)
        .fields({{"format", [](Value) {}},
                 {"trainee", textInto(log.trainee)},
                 {"controller", readController},
                 {"lesson", textInto(log.lessonId)},
                 {"digest", textInto(log.lessonDigest)},
                 {"exam", flagInto(log.isExam)},
                 {"seed", [&](Value value) { log.seed = static_cast<std::uint32_t>(value.whole(0, 0xFFFFFFFF)); }},
                 {"started", [&](Value value) { log.epochS = value.whole(0, std::int64_t{1} << 37U); }},
                 {"keys", [&](Value value) { readActions(value, log); }}});
    return log;
}

KeyLog loadKeyLog(const std::filesystem::path& path) {
    return parseKeyLog(readTextFile(path).text, path.string());
}

Lesson lessonOf(const KeyLog& log, const std::vector<Lesson>& candidates) {
    if (const auto same = std::ranges::find(candidates, log.lessonDigest, &Lesson::digest); same != candidates.end()) {
        return *same;
    }
    for (const std::string& id : builtInLessonIds(log.controller)) {
        if (Lesson lesson = builtInLessonWithId(id); id == log.lessonId || lesson.digest == log.lessonDigest) {
            return lesson;
        }
    }
    const auto named = std::ranges::find_if(candidates, [&](const Lesson& lesson) {
        return lesson.id == log.lessonId && lesson.controller == log.controller;
    });
    if (named == candidates.end()) {
        throw InputError(say("the lesson \"%1\" was not found; put its file beside the log", log.lessonId));
    }
    return *named;
}

std::unique_ptr<Attempt> attemptFor(const KeyLog& log, Lesson lesson) {
    lesson.timeLimitS = log.isExam ? lesson.timeLimitS : std::nullopt;
    return std::make_unique<Attempt>(std::move(lesson), log.seed, log.epochS);
}

} // namespace swarf::training
