#include "app/cli/panel_commands.h"

#include "app/panel/panel_report.h"
#include "app/panel/registry.h"
#include "app/training/grading.h"
#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/catalogue/phrases.h"
#include "core/program/decoding.h"
#include "sim/job/job_file.h"
#include "sim/machine/state_file.h"

#include <ctime>
#include <iostream>

namespace swarf::cli {
namespace {

namespace fs = std::filesystem;
using Failure = std::optional<panel::ScriptPlayer::Failure>;

Language languageOf(const std::string& code) {
    return code == "zh" ? Language::Chinese : Language::English;
}

WorkshopPlan planOf(const PanelArguments& arguments) {
    if (arguments.job.empty() && arguments.program.empty()) {
        if (arguments.controller.empty()) {
            throw InputError(say("give --controller, a program, --job or --lesson"));
        }
        return practicePlan(arguments.controller, arguments.seed);
    }
    Job job = arguments.job.empty() ? Job() : loadJob(arguments.job);
    job.controller = arguments.controller.empty() ? job.controller : arguments.controller;
    const auto path = arguments.program.empty() ? programOfJob(job, arguments.job) : fs::path(arguments.program);
    return planOfJob(path ? loadSource(*path) : std::make_shared<const SourceFile>("", ""), job);
}

Failure pressKeys(const PanelArguments& arguments, panel::Console& console) {
    const panel::KeyScript script =
        panel::parseKeyScript(readTextFile(arguments.keys).text, console.layout(), arguments.keys);
    panel::ScriptPlayer player(console);
    // A file that does not begin by working the power or the emergency stop finds the control switched on.
    const auto worksPower = [](const std::string& key) {
        return key == panel::powerOnKey || key == panel::emergencyKey;
    };
    const auto firstKey =
        std::ranges::find_if(script.statements, [](const panel::Statement& each) { return !each.action.name.empty(); });
    const bool switchesOn =
        std::ranges::any_of(script.statements, [](const auto& each) { return each.action.name == panel::powerOnKey; });
    if (arguments.lesson.empty() && !(switchesOn && worksPower(firstKey->action.name))) {
        player.add(panel::parseKeyScript(panel::powerOnKey, console.layout(), {}));
    }
    player.add(script);
    player.play();
    if (const Failure& failure = player.failure()) {
        std::cerr << arguments.keys << ':' << failure->line << ": error: " << failure->why.text() << '\n';
    }
    std::cout << panel::jsonReport(console, player.failure(), languageOf(arguments.language));
    return player.failure();
}

ExitStatus takeLesson(const PanelArguments& arguments) {
    training::Lesson lesson = training::lessonNamed(arguments.lesson);
    lesson.timeLimitS.reset();
    training::Attempt attempt(std::move(lesson), arguments.seed, std::time(nullptr));
    if (!arguments.controller.empty() && arguments.controller != attempt.lesson().controller) {
        throw InputError(arguments.lesson, 0, say("is a lesson for %1", attempt.lesson().controller));
    }
    const bool hasFailed = pressKeys(arguments, attempt.console()).has_value();
    // A key file can see the hidden sizes, so its log is no exam.
    const training::GradedLog graded = training::gradedLogOf(attempt, keyLogOf(attempt, arguments.trainee, false));
    std::cerr << textIn(verdictOf(*graded.grade), languageOf(arguments.language)) << '\n';
    const ExitStatus status = statusAfterOutput(graded.grade->isPass && !hasFailed);
    if (!arguments.log.empty()) {
        writeFileAtomically(arguments.log, formatKeyLog(graded.log));
    }
    if (!arguments.report.empty()) {
        writeFileAtomically(arguments.report, scoreReport(graded, languageOf(arguments.language)));
    }
    return status;
}

} // namespace

ExitStatus runPanel(const PanelArguments& arguments) {
    if (arguments.lists) {
        std::cout << panel::partList(panel::layoutOf(arguments.controller), languageOf(arguments.language));
        return statusAfterOutput(true);
    }
    if (arguments.keys.empty()) {
        throw InputError(say("give --keys FILE, or --list for the keys' names"));
    }
    for (const std::string& output : {arguments.log, arguments.report}) {
        refuseToOverwrite(output, {arguments.keys, arguments.lesson});
    }
    if (!arguments.lesson.empty()) {
        return takeLesson(arguments);
    }
    WorkshopPlan plan = planOf(arguments);
    plan.epochS = std::time(nullptr);
    if (std::error_code ignored; fs::exists(arguments.state, ignored)) {
        plan.state = loadState(arguments.state);
    }
    panel::Console console(std::move(plan), panel::UsbStick(arguments.usb));
    const Failure failure = pressKeys(arguments, console);
    const ExitStatus status = statusAfterOutput(panel::isClean(console, failure));
    if (!arguments.state.empty()) {
        saveState(console.workshop().machine().kept(), arguments.state);
    }
    return status;
}

ExitStatus runLessons(const LessonArguments& arguments) {
    if (!arguments.controller.empty()) {
        controllerWithId(arguments.controller);
    }
    const Language language = languageOf(arguments.language);
    bool isSound = true;
    for (const std::string& name :
         arguments.lessons.empty() ? training::builtInLessonIds(arguments.controller) : arguments.lessons) {
        const training::Lesson lesson = training::lessonNamed(name);
        std::cout << name << '\t' << lesson.title.in(language) << '\n';
        for (const Message& problem : arguments.checks ? problemsOf(lesson, 1) : std::vector<Message>()) {
            std::cout << lesson.fileName << ": error: " << problem.text() << '\n';
            isSound = false;
        }
    }
    return statusAfterOutput(isSound);
}

ExitStatus runGrade(const LessonArguments& arguments) {
    const Language language = languageOf(arguments.language);
    std::vector<training::Lesson> lessons;
    for (const std::string& name : arguments.lessons) {
        refuseToOverwrite(arguments.csv, {name});
        lessons.push_back(training::lessonNamed(name));
    }
    const std::vector<training::GradedLog> logs = gradeFolder(arguments.folder, std::move(lessons));
    for (const training::GradedLog& graded : logs) {
        refuseToOverwrite(arguments.csv, {graded.path.string()});
        if (!graded.grade) {
            std::cerr << graded.path.string() << ": error: " << graded.notes.front().text() << '\n';
        } else if (std::error_code ignored; !arguments.reports.empty()) {
            fs::create_directories(arguments.reports, ignored);
            writeFileAtomically(arguments.reports / graded.path.filename().replace_extension(".html"),
                                scoreReport(graded, language));
        }
    }
    if (arguments.csv.empty()) {
        std::cout << gradesAsCsv(logs, language);
    } else {
        writeFileAtomically(arguments.csv, gradesAsCsv(logs, language));
    }
    return statusAfterOutput(std::ranges::all_of(logs, [](const auto& graded) { return graded.grade.has_value(); }));
}

} // namespace swarf::cli
