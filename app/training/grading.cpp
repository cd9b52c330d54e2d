#include "app/training/grading.h"

#include "core/base/input_error.h"
#include "core/base/text.h"

namespace swarf::training {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> filesIn(const fs::path& folder, std::string_view extension) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        const std::string name = lowered(entry.path().filename().string());
        if (entry.is_regular_file(error) && name.ends_with(extension) && !name.starts_with('.')) {
            paths.push_back(entry.path());
        }
    }
    std::ranges::sort(paths);
    return paths;
}

GradedLog gradeFile(const fs::path& path, const std::vector<Lesson>& lessons) {
    GradedLog graded;
    try {
        graded.log = loadKeyLog(path);
        const auto attempt = attemptFor(graded.log, lessonOf(graded.log, lessons));
        attempt->replay(graded.log.actions, 0, graded.log.durationMs);
        graded = gradedLogOf(*attempt, graded.log);
    } catch (const InputError& error) {
        graded.notes = {error.line > 0 ? say("line %1: %2", error.line, error.cause) : error.cause};
    }
    graded.path = path;
    return graded;
}

} // namespace

GradedLog gradedLogOf(const Attempt& attempt, KeyLog log) {
    GradedLog graded{.log = std::move(log), .title = attempt.lesson().title, .grade = attempt.grade()};
    if (graded.log.lessonDigest != attempt.lesson().digest) {
        graded.notes.push_back(say("the lesson has been changed since this log was made"));
    }
    if (!graded.log.isExam) {
        graded.notes.push_back(say("this was guided practice, not an exam"));
    }
    if (std::ranges::any_of(graded.log.actions, [](const panel::TimedAction& each) {
            return each.action.kind == panel::Action::Kind::Fault || each.action.kind == panel::Action::Kind::Alarm;
        })) {
        graded.notes.push_back(say("a fault or an alarm was planted by hand"));
    }
    // A blank of the part's own size would measure right without a cut.
    const MachineKind kind = attempt.console().workshop().plan().kind;
    const std::string ownBlank = figuresOf(attempt.lesson().start.blank.value_or(usualBlank(kind)), kind);
    for (const auto& [atMs, action] : graded.log.actions) {
        if (action.kind == panel::Action::Kind::Clamp && action.value != ownBlank) {
            graded.notes.push_back(say("another blank was clamped: %1", replaced(action.value, " ", " × ")));
        }
    }
    if (graded.grade->ranOutOfTime) {
        graded.notes.push_back(say("the time ran out"));
    }
    return graded;
}

std::vector<Lesson> lessonsIn(const fs::path& folder) {
    std::vector<Lesson> lessons;
    for (const fs::path& path : filesIn(folder, ".toml")) {
        try {
            lessons.push_back(lessonNamed(path.string()));
        } catch (const InputError&) {
            continue; // a job, perhaps; a log that needs it will say that its lesson is missing
        }
    }
    return lessons;
}

std::vector<GradedLog> gradeFolder(const fs::path& folder, std::vector<Lesson> lessons) {
    std::ranges::move(lessonsIn(folder), std::back_inserter(lessons));
    std::vector<GradedLog> logs;
    for (const fs::path& path : filesIn(folder, keyLogExtension)) {
        GradedLog graded = gradeFile(path, lessons);
        const auto twin = std::ranges::find_if(logs, [&](const GradedLog& other) {
            return other.grade && graded.grade && other.log.seed == graded.log.seed && !graded.log.actions.empty() &&
                   std::ranges::equal(other.log.actions, graded.log.actions, {}, &panel::TimedAction::atMs,
                                      &panel::TimedAction::atMs);
        });
        if (twin != logs.end()) {
            graded.notes.push_back(say("its keys are timed exactly as those of %1", twin->path.filename().string()));
        }
        logs.push_back(std::move(graded));
    }
    if (logs.empty()) {
        throw InputError(folder.string(), 0, say("is no folder that holds a %1 file", keyLogExtension));
    }
    return logs;
}

} // namespace swarf::training
