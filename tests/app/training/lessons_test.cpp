#include "app/training/attempt.h"
#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::training;

class LessonsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void passesWithItsKeysAndFailsWithAMistake_data() {
        QTest::addColumn<std::string>("id");
        for (const std::string& id : builtInLessonIds()) {
            QTest::newRow(id.c_str()) << id;
        }
    }
    void passesWithItsKeysAndFailsWithAMistake() {
        QFETCH(std::string, id);
        const Lesson lesson = builtInLessonWithId(id);
        QVERIFY(id.starts_with(lesson.controller + "/") && !lesson.start.seed);
        QVERIFY(std::ranges::any_of(lesson.steps, [](const Step& step) { return step.mistake.has_value(); }));
        std::vector<Phrase> texts{lesson.title, lesson.task};
        std::ranges::transform(lesson.steps, std::back_inserter(texts), &Step::text);
        std::ranges::transform(lesson.checks, std::back_inserter(texts), &Check::text);
        for (const auto& [english, chinese] : texts) {
            QVERIFY2(english != chinese, english.c_str());
        }
        // An exam gives other tool lengths each time.
        for (const std::uint32_t seed : {1U, 77U}) {
            const std::vector<Message> problems = problemsOf(lesson, seed, seed == 1);
            QVERIFY2(problems.empty(), problems.empty() ? "" : problems.front().text().c_str());
        }
    }

    void eachPanelHasEnough() {
        for (const auto& [controller, least] :
             {std::pair{"dadi-t", 8U}, {"31dt", 8U}, {"hnc818-t", 8U}, {"hnc818-m", 8U}, {"snc-mc", 4U}}) {
            QVERIFY2(builtInLessonIds(controller).size() >= least, controller);
        }
    }
};

SWARF_SUITE(LessonsTest);

} // namespace

#include "lessons_test.moc"
