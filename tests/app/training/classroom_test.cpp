#include "app/training/classroom.h"
#include "core/base/input_error.h"
#include "core/base/text.h"
#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;
using namespace swarf::training;

const std::filesystem::path stored = SWARF_SOURCE_DIR "/tests/data/lessons";

Lesson storedLesson() {
    return lessonNamed(stored / "format-1.toml");
}

void tap(Classroom& room, const std::string& key) {
    room.act({Action::Kind::Press, key});
    room.run(40);
    room.act({Action::Kind::Release, key});
    room.run(160);
}

/// Works the console as a person would, through the classroom, at the times that a script takes.
void perform(Classroom& room, const std::string& keys) {
    Attempt twin(room.attempt()->lesson(), room.attempt()->seed(), 0);
    twin.replay(room.attempt()->log(), 0, room.attempt()->elapsedMs());
    const auto done = std::ssize(twin.log());
    ScriptPlayer player(twin.console());
    player.add(parseKeyScript(linesOf(keys), twin.console().layout(), "keys"));
    player.play();
    QVERIFY2(!player.failure(), player.failure() ? player.failure()->why.text().c_str() : "");
    std::vector<TimedAction> actions = twin.log();
    actions.erase(actions.begin(), actions.begin() + done);
    for (const auto& [atMs, action] : actions) {
        room.run(atMs - room.attempt()->elapsedMs());
        room.act(action);
    }
    room.run(twin.elapsedMs() - room.attempt()->elapsedMs());
}

/// Does just what each hint asks, knowing nothing of the lesson.
void followHints(Classroom& room) {
    for (int turns = 0; turns < 40'000 && !room.result(); ++turns) {
        const Hint hint = room.hint();
        const std::string& text = hint.text.english;
        const Part* part = room.console().layout().find(hint.part);
        if (hint.action && (hint.action->kind != Action::Kind::Press || text.starts_with("Hold"))) {
            room.act(*hint.action);
            room.run(hint.action->kind == Action::Kind::Wheel ? 150 : 20);
        } else if (part != nullptr) {
            tap(room, part->id);
        } else {
            room.run(100);
        }
    }
}

constexpr const char* correction =
    "turn MODE AUTO|START|wait|OFFSET RIGHT*2 \"{36 - diameter at -5}\" ENTER START|wait";

QString errorIn(const std::string& text) {
    try {
        Attempt(parseLesson(linesOf("controller = 'iso-t'|title = 'T'|" + text), "l.toml"), 1, 0).grade();
    } catch (const InputError& error) {
        return QString::fromStdString(error.place() + ": " + error.what());
    }
    return {};
}

class ClassroomTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aDemonstrationPassesByItselfAndTakesNoKeys_data() {
        QTest::addColumn<std::string>("id");
        for (const std::string& id : builtInLessonIds()) {
            QTest::newRow(id.c_str()) << id;
        }
    }
    void aDemonstrationPassesByItselfAndTakesNoKeys() {
        QFETCH(std::string, id);
        Classroom room(Activity::Demonstration, builtInLessonWithId(id), 3, 0);
        QVERIFY(!room.act({Action::Kind::Press, "ESTOP"}).empty());
        room.run(7'200'000);
        QVERIFY(room.result() && room.result()->grade->isPass);
    }

    void theHintsAloneLeadToAPass_data() { aDemonstrationPassesByItselfAndTakesNoKeys_data(); }
    void theHintsAloneLeadToAPass() {
        QFETCH(std::string, id);
        Classroom room(Activity::Guided, builtInLessonWithId(id), 4, 0);
        followHints(room);
        QVERIFY2(room.result(), say("step %1: %2", room.step() + 1, room.hint().text.english).text().c_str());
        QVERIFY2(room.result()->grade->isPass, scoreReport(*room.result(), Language::English).substr(700).c_str());
    }

    void aGuidedStepCanBeRepeatedShownOrDoneAnotherWay() {
        Classroom room(Activity::Guided, storedLesson(), 4, 0);
        QCOMPARE(room.hint().part, "MODE");
        perform(room, "GRAPH|turn MODE AUTO|START|wait|wait 0.2");
        QCOMPARE(room.step(), 1U);
        perform(room, "OFFSET \"99\" ENTER");
        room.repeatStep();
        QVERIFY(Condition("offset-error 1 X = 0.3 within 0.002").holds(room.console()) &&
                room.console().screenId() == "graphics");
        room.showMe();
        QVERIFY(!room.takesHands());
        room.run(120'000);
        QVERIFY(room.result() && room.result()->grade->isPass && !room.result()->log.isExam);
    }

    void anyRoutePassesAndTheLogGivesTheSameGrade() {
        const Folder folder;
        std::filesystem::copy(stored / "format-1.toml", folder / "mine.toml");
        const auto sit = [&](const std::string& file, const std::string& name, const std::string& keys) {
            Classroom room(Activity::Exam, storedLesson(), 9, 86'400, name);
            perform(room, keys);
            room.finish();
            folder.write(file, formatKeyLog(room.result()->log));
            return *room.result();
        };
        const GradedLog first = sit("a.keylog", "=Li, <b>", correction);
        QVERIFY(first.grade->isPass && contains(scoreReport(first, Language::Chinese), "=Li, &lt;b&gt;"));
        QVERIFY(sit("b.keylog", "B", "OFFSET \"-0.3\" F2|turn MODE AUTO|START|wait").grade->isPass);
        const GradedLog failed = sit("c.keylog", "C", "turn MODE AUTO|START|wait");
        QVERIFY(!failed.grade->isPass && contains(scoreReport(failed, Language::English), "found 36.3"));
        QVERIFY(sit("d.keylog", "D", "wait 601|" + std::string(correction)).grade->ranOutOfTime);
        QVERIFY(contains(sit("g.keylog", "G", "clamp 36 60").notes.at(0).text(), "36 × 60"));
        folder.write("e.keylog", readFile(folder / "a.keylog"));
        folder.write("f.keylog", replaced(readFile(folder / "a.keylog"), "press START", "wheel until tip X = 1"));

        const QStringList rows =
            QString::fromStdString(gradesAsCsv(gradeFolder(folder / "", {}), Language::English)).split('\n');
        QVERIFY2(rows[1].startsWith("a.keylog,\"'=Li, <b>\",format-1,Correct a size,pass,4,4,100,0,"),
                 qPrintable(rows[1]));
        QVERIFY(rows[2].contains(",pass,") && rows[3].contains(",fail,1,4,25,") &&
                rows[3].contains("The diameter is right"));
        QVERIFY(rows[4].contains(",fail,0,") && rows[4].contains("the time ran out"));
        QVERIFY(rows[5].contains("exactly as those of a.keylog") && rows[6].contains(",error,") &&
                rows[6].contains("edited"));

        Classroom replay(storedLesson(), loadKeyLog(folder / "c.keylog"));
        replay.run(600'000);
        QCOMPARE(scoreReport(*replay.result(), Language::English), scoreReport(failed, Language::English));
    }

    void aPlantedErrorChangesWithTheSeed() {
        const auto errorMm = [](std::uint32_t seed) {
            return Attempt(builtInLessonWithId("iso-t/03-correct-a-size"), seed, 0)
                .console()
                .workshop()
                .offsetErrorMm(1)
                .z;
        };
        QVERIFY(errorMm(1) >= 0.15 && errorMm(1) <= 0.35 && std::abs(errorMm(1) - errorMm(2)) > 0.002);
    }

    void aLogOfFormat1StillPasses() {
        const std::vector<GradedLog> logs = gradeFolder(stored, {});
        QVERIFY(logs.size() == 1 && logs[0].grade && logs[0].grade->isPass);
    }

    void aPlantedFaultComesWhenItsConditionHolds() {
        Lesson lesson = storedLesson();
        lesson.faults.push_back({{Action::Kind::Fault, "drive:Z"}, 0, Condition("line = 4")});
        Classroom room(Activity::Exam, lesson, 1, 0);
        perform(room, "turn MODE AUTO|START|wait|expect alarm S082|RESET|wait 1|expect alarms = 1|repair|RESET|wait "
                      "1|expect alarms = 0");
        QVERIFY(room.console().completedRuns() == 0 && room.console().control()->alarms().active().empty());
    }

    void aRecordedLessonPassesWithItsOwnKeys() {
        PanelRig practice("iso-t", 8);
        PRESS(practice, "POWER_ON|turn MODE EDIT|PROG \"O1\" F2 \"T0101 M3 S900\\nG0 X37. Z2.\\nG1 Z-8. F0.3\\nG0 X70. "
                        "Z9.\\nM30\"");
        Classroom room(Activity::Recording,
                       startLike(practice, usualBlank(MachineKind::Lathe), LessonStart::Power::Off, true), 0, 0);
        Recorder& recorder = *room.recorder();
        perform(room, "POWER_ON|wait 3|X+ Z+|wait|wait 5");
        QCOMPARE(recorder.suggestedGoals(), (std::vector<std::string>{"homed X = 1", "homed Z = 1", "power = 1"}));
        QVERIFY(!recorder.endStep({"Home", "回零"}, {"coolant"}).empty());
        QVERIFY(recorder.endStep({"Home \"both\"", "回零"}, recorder.suggestedGoals()).empty());
        perform(room, "turn MODE JOG|hold X- 0.3|wait|turn MODE HANDWHEEL|wheel -40|wait");
        const std::string place =
            "machine X = " + formatNumber(Formula("machine X").value(room.console(), {}).value_or(0)) + " within 0.002";
        QVERIFY(recorder.endStep({"Move", ""}, {place}).empty());
        perform(room, "turn MODE AUTO|START|wait|wait 9");
        QVERIFY(recorder.addCheck("diameter at -4 = 37 within 0.05").empty());
        QVERIFY(contains(listed(recorder.suggestedGoals()), "removed > ") &&
                recorder.endStep({"", "运行"}, {}).empty());

        const std::string text = recorder.lessonText({"Mine", "我的"}, {"Do it", ""});
        const std::vector<Message> problems = problemsOf(parseLesson(text, "mine.toml"), 1);
        QVERIFY2(problems.empty(), problems.empty() ? "" : (problems[0].text() + text).c_str());
        QVERIFY(!contains(text, "wait 5"));
    }

    void aBadLessonNamesItsLineAndCause() {
        const std::string step = "[[steps]]|text = 'a'|until = 'coolant'|points = 1|";
        QCOMPARE(errorIn(step), "");
        for (const auto& [text, cause] :
             {std::pair{step + "keys = '''|POS|NOPE|'''", "l.toml:9: this panel has no key"},
              {step + "[[checks]]|goals = ['weight = 3']", "l.toml:8: \"weight\" is nothing"},
              {"start.tools = { 1 = 'hammer' }|" + step, "l.toml:3: "},
              {"start.blank = '400 60'|" + step, "l.toml:3: a bar needs"},
              {"start.chosen = 'O9'|" + step, "l.toml: the start cannot be set up"},
              {"start.offset_errors.7.X = 1|" + step, "l.toml: the start cannot be set up"},
              {"format = 2|" + step, "l.toml"},
              {"[[steps]]|text = 'a'", "l.toml: needs a step, and something to judge"}}) {
            QVERIFY2(errorIn(text).startsWith(cause), qPrintable(errorIn(text)));
        }
    }
};

SWARF_SUITE(ClassroomTest);

} // namespace

#include "classroom_test.moc"
