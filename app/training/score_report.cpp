#include "app/training/grading.h"
#include "core/base/text.h"
#include "core/catalogue/phrases.h"
#include "sim/parameters/sheet.h"
#include "sim/report/html.h"

#include <fmt/format.h>

namespace swarf::training {
namespace {

std::string startOf(const KeyLog& log) {
    return panel::dateText(log.epochS) + " " + panel::timeText(log.epochS) + " UTC";
}

std::vector<std::string> textsOf(const std::vector<Message>& messages, Language language) {
    std::vector<std::string> texts(messages.size());
    std::ranges::transform(messages, texts.begin(), [&](const Message& message) { return textIn(message, language); });
    return texts;
}

std::string joined(const std::vector<std::string>& texts, std::string_view between) {
    return fmt::format("{}", fmt::join(texts, between));
}

std::string rowOf(const GradedLog& graded, Language language) {
    const KeyLog& log = graded.log;
    std::vector<std::string> cells{graded.path.filename().string(), log.trainee, log.lessonId,
                                   graded.title.in(language)};
    std::vector<std::string> lost;
    if (const auto& grade = graded.grade) {
        cells.insert(cells.end(),
                     {grade->isPass ? "pass" : "fail", std::to_string(grade->points), std::to_string(grade->mostPoints),
                      std::to_string(grade->percent()), std::to_string(grade->crashes.size()),
                      formatNumber(grade->seconds, 1), std::to_string(grade->keyPresses), startOf(log)});
        for (const Mark& mark : grade->marks) {
            if (!mark.isEarned) {
                lost.push_back(mark.text.empty() ? textIn(mark.details.front(), language) : mark.text.in(language));
            }
        }
    } else {
        cells.emplace_back("error");
        cells.resize(12);
    }
    cells.insert(cells.end(), {joined(lost, " | "), joined(textsOf(graded.notes, language), " | ")});
    return csvRow(cells);
}

} // namespace

Message verdictOf(const Grade& grade) {
    const Message score = say("%1 of %2 points (%3 %)", grade.points, grade.mostPoints, grade.percent());
    return grade.isPass            ? say("Passed: %1", score)
           : grade.crashes.empty() ? say("Not passed: %1", score)
                                   : say("Not passed, with a crash: %1", score);
}

std::string gradesAsCsv(const std::vector<GradedLog>& logs, Language language) {
    // The mark makes Excel read it as UTF-8.
    std::string csv =
        "\xEF\xBB\xBF" + csvRow({"file", "trainee", "lesson", "title", "result", "points", "out_of", "percent",
                                 "crashes", "time_s", "key_presses", "started", "lost", "notes"});
    for (const GradedLog& graded : logs) {
        csv += rowOf(graded, language);
    }
    return csv;
}

std::string scoreReport(const GradedLog& graded, Language language) {
    const auto said = [&](const Message& message) { return Message::verbatim(textIn(message, language)); };
    const auto cell = [&](const Message& message) { return html::text(said(message)); };
    const Grade& grade = *graded.grade;
    const KeyLog& log = graded.log;
    std::string facts =
        html::row({cell(say("Trainee")), html::escaped(log.trainee)}) +
        html::row({cell(say("Lesson")), html::escaped(graded.title.in(language) + " (" + log.lessonId + ")")}) +
        html::row({cell(say("Started")), startOf(log)}) +
        html::row({cell(say("Time taken")), panel::clockText(grade.seconds)}) +
        html::row({cell(say("Keys pressed")), std::to_string(grade.keyPresses)});
    for (const Message& note : graded.notes) {
        facts += html::row({cell(say("Note")), html::marked("warning", cell(note))});
    }
    std::string marks = html::headings({said(say("Goal")), said(say("Points"))});
    for (const auto& [text, points, isEarned, details] : grade.marks) {
        std::string goal = html::escaped(text.in(language));
        for (const Message& detail : details) {
            goal += (goal.empty() ? "" : "<br>") + html::marked("note", cell(detail));
        }
        marks += html::row({goal, html::marked(isEarned ? "clear" : "error",
                                               fmt::format("{}&nbsp;/&nbsp;{}", isEarned ? points : 0, points))});
    }
    std::string crashes;
    for (const Crash& crash : grade.crashes) {
        crashes += html::row({html::marked("error", cell(crash.what)), cell(crash.why)});
    }
    const std::string page =
        html::page(said(say("Score report")), grade.isPass ? "clear" : "error", said(verdictOf(grade)),
                   html::section(said(say("Attempt")), facts) + html::section(said(say("Marks")), marks) +
                       (crashes.empty() ? "" : html::section(said(say("Crashes")), crashes)));
    return language == Language::Chinese ? replaced(page, R"(<html lang="en">)", R"(<html lang="zh-CN">)") : page;
}

} // namespace swarf::training
