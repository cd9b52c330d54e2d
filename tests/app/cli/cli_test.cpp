#include "core/base/files.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

using namespace swarf;
using namespace swarf::test;

namespace {

struct Answer {
    int status;
    QByteArray out;
    QByteArray err;
};

Answer ask(const QStringList& arguments) {
    QProcess process;
    process.start(SWARF_CLI, arguments);
    const bool ended = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

QString example(const char* name) {
    return QString(SWARF_SOURCE_DIR "/resources/examples/") + name;
}

class CliTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRunOnTheMachineWritesItsFilesAndKeepsItsState() {
        const Folder folder;
        const QString program = folder.write("part.nc", linesOf("O0001|G1 W-5 F600|M30")).c_str();
        const QString state = (folder / "state.toml").c_str();
        const QStringList run{"run", program, "--controller", "dadi-t", "--json", "--state", state};
        QCOMPARE(
            ask(run + QStringList{"--scope", (folder / "s.csv").c_str(), "--pcap", (folder / "b.pcap").c_str()}).status,
            0);
        QVERIFY(readFile(folder / "s.csv").starts_with("time_s,X_commanded,") &&
                readFile(folder / "b.pcap").size() > 100'000);
        const QJsonObject second = QJsonDocument::fromJson(ask(run).out).object();
        QCOMPARE(second["parts"], 2);
        QCOMPARE(second["axes"]["Z"]["slide"], -5);

        const Answer faulty = ask({"run", program, "--controller", "dadi-t", "--fault", "encoder:z@0.2"});
        QVERIFY(faulty.status == 1 && faulty.out.startsWith("part.nc:2: error: alarm 22: "));
        for (const QStringList& wrong : {QStringList{"--fault", "drive@1"},
                                         {"--fault", "drive:Y"},
                                         {"--feed-override", "33"},
                                         {"--state", program}}) {
            QCOMPARE(ask(QStringList{"run", program, "--controller", "dadi-t"} + wrong).status, 2);
        }
    }

    void aPanelIsWorkedByAKeyFile() {
        const Folder folder;
        const auto press = [&](const std::string& keys, const QStringList& more = {}) {
            return ask(
                QStringList{"panel", "--controller", "iso-t", "--keys", folder.write("a.keys", linesOf(keys)).c_str()} +
                more);
        };
        const Answer homed = press("X+ Z+|wait|turn MODE MDI|MDI \"G0 U-8.\" START|wait", {"--lang", "zh"});
        const QJsonObject json = QJsonDocument::fromJson(homed.out).object();
        QVERIFY(homed.status == 0 && json["screen"] == "mdi" && json["mode"] == "mdi" &&
                json["alarms"].toArray().isEmpty());
        QVERIFY(json["position"]["X"] == -8 && json["text"][0].toString().contains("录入"));

        const Answer alarmed = press("turn MODE AUTO|ESTOP");
        QVERIFY(alarmed.status == 1 && QJsonDocument::fromJson(alarmed.out)["alarms"][0]["code"] == "S080");
        QVERIFY(press("POS|expect tool = 2").status == 1 && press("POS|NOPE").err.contains("a.keys:2: error: "));

        const QStringList kept{"--state", (folder / "state.toml").c_str()};
        QVERIFY(press("OFFSET \"5\" ENTER", kept).status == 0 && press("expect offset 1 X = 5", kept).status == 0);
    }

    void aLessonIsTakenAndItsLogGraded() {
        const Folder folder;
        const QString lesson = SWARF_SOURCE_DIR "/tests/data/lessons/format-1.toml";
        const QString keys = folder.write("a.keys", linesOf("turn MODE AUTO|START|wait")).c_str();
        QCOMPARE(ask({"lessons", "--check", lesson}).status, 0);
        QCOMPARE(
            ask({"panel", "--lesson", lesson, "--keys", keys, "--trainee", "T", "--log", (folder / "t.keylog").c_str()})
                .status,
            1);
        const Answer graded =
            ask({"grade", (folder / "").c_str(), "--lesson", lesson, "--reports", (folder / "r").c_str()});
        QVERIFY(graded.status == 0 && graded.out.contains("t.keylog,T,format-1,Correct a size,fail,1,4,25,"));
        QVERIFY(readFile(folder / "r/t.html").find("found 36.3") != std::string::npos);
        QCOMPARE(ask({"grade", (folder / "").c_str()}).status, 1);
        QCOMPARE(ask({"grade", (folder / "r").c_str()}).status, 2);
    }

    void aRunThatWouldWaitForEverEnds() {
        const Folder folder;
        const Answer answer =
            ask({"run", folder.write("part.nc", linesOf("G99 G1 Z-5 F0.1|M30")).c_str(), "--controller", "iso-t"});
        QVERIFY(answer.status == 1 &&
                answer.out.contains("alarm S073: the machine waits for ever for the spindle to turn"));
    }

    void examplesGiveTheirResults() {
        const Answer clean = ask({"verify", example("bearing-plate.nc"), "--job", example("bearing-plate.toml")});
        QCOMPARE(clean.status, 0);
        QVERIFY(clean.out.endsWith("No errors found.\n"));
        const Answer faulty = ask({"verify", example("three-faults.nc"), "--job", example("three-faults.toml")});
        QCOMPARE(faulty.status, 1);
        QVERIFY(
            faulty.out.startsWith(example("three-faults.nc").toUtf8() + ":22: error: the tool runs into the stock"));
        QCOMPARE(faulty.out.count(": error: "), 3);
        QCOMPARE(faulty.err, "");
    }

    void parametersAreCheckedComparedAndExplained() {
        const QString good = example("parameters/dadi-t-lathe.toml");
        const QString bad = example("parameters/dadi-t-after-repair.txt");
        QCOMPARE(ask({"params", "check", good}).status, 0);
        const Answer check = ask({"params", "check", bad, "--json"});
        const QJsonObject json = QJsonDocument::fromJson(check.out).object();
        QCOMPARE(check.status, 1);
        QCOMPARE(json["ok"], false);
        QCOMPARE(json["findings"][0]["parameter"], "P080");
        QCOMPARE(json["findings"][0]["severity"], "error");
        const Answer diff = ask({"params", "diff", good, bad});
        QCOMPARE(diff.status, 0);
        QVERIFY(diff.out.contains("  - 200 ms\n  + 40 ms\n"));
        QVERIFY(ask({"params", "diff", good}).out.contains("  - 300 ms (factory)\n  + 200 ms\n"));
        QCOMPARE(ask({"params", "check", "factory"}).status, 2);
        QCOMPARE(ask({"params", "convert", good, good}).status, 2);
        QVERIFY(ask({"explain", "--controller", "dadi-t", "alarm", "4"}).out.startsWith("alarm 4: "));
        QCOMPARE(ask({"explain", "--controller", "dadi-t", "G88"}).status, 1);
    }

    void verifyAsJson() {
        const Answer answer = ask(
            {"verify", example("three-faults.nc"), "--job", example("three-faults.toml"), "--json", "--line-times"});
        const QJsonObject json = QJsonDocument::fromJson(answer.out).object();
        QCOMPARE(json["ok"], false);
        QCOMPARE(json["findings"][1]["kind"], "holder-collision");
        QCOMPARE(json["findings"][1]["line"], 28);
        QCOMPARE(json["bounds"]["min"][2], -23);
        double sumS = 0;
        for (const QJsonValue line : json["lines"].toArray()) {
            sumS += line["time_s"].toDouble();
        }
        QVERIFY(sumS > 7.5); // the 25 mm plunge at F200 alone
        COMPARE_NEAR(json["cycle_time_s"].toDouble(), sumS, 0.001);
    }

    void traceIsOneEventALine() {
        const Folder folder;
        const Answer answer =
            ask({"trace", "--controller", "iso-m",
                 folder.write("a.nc", linesOf("G20 G10 L2 P1 X1|G0 X0 A9|G2 X2 I1 F10|#3000=1(\"\\)")).c_str()});
        QCOMPARE(answer.status, 1);
        std::vector<QJsonObject> events;
        for (const QByteArray& line : answer.out.trimmed().split('\n')) {
            events.push_back(QJsonDocument::fromJson(line).object());
        }
        QCOMPARE(events.size(), 5U);
        const QJsonObject& arc = events[2];
        QCOMPARE(arc["to"], (QJsonObject{{"X", 50.8}, {"Y", 0}, {"Z", 0}, {"A", 9}}));
        QCOMPARE(arc["machine"]["X"], 76.2);
        QCOMPARE(arc["mid"]["Y"], 25.4);
        QCOMPARE(arc["feed"], 254);
        QVERIFY(events[3]["message"].toString().endsWith("\"\\"));
        QCOMPARE(events[4]["type"], "end");
    }

    void reportKeepsUsersTextAsText() {
        const Folder folder;
        const auto program = folder.write("a.nc", "#3000=1 (<script>x</script>)\n");
        QCOMPARE(ask({"verify", program.c_str(), "--report", (folder / "a.html").c_str()}).status, 1);
        const QString page = QString::fromStdString(readFile(folder / "a.html"));
        QVERIFY(page.contains("&lt;script&gt;") && !page.contains("<script>"));
    }

    void unusableCalls_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("expected");
        const QString program = example("three-faults.nc");
        QTest::newRow("no command") << QStringList{} << "Usage";
        QTest::newRow("no file") << QStringList{"trace", "absent.nc"} << "absent.nc: error: cannot be read";
        QTest::newRow("folder") << QStringList{"verify", "/"} << "is a folder";
        QTest::newRow("binary") << QStringList{"verify", SWARF_CLI} << "is not a text file";
        QTest::newRow("controller") << QStringList{"trace", program, "--controller", "x"} << "no controller \"x\"";
        QTest::newRow("program as job") << QStringList{"trace", program, "--job", program}
                                        << "three-faults.nc:1: error:";
        QTest::newRow("resolution") << QStringList{"verify", program, "--resolution", "0"} << "--resolution";
        QTest::newRow("no such folder") << QStringList{"verify", program, "--stock-out", "absent/a.stl"}
                                        << "cannot be written";
    }
    void unusableCalls() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, expected);
        const Answer answer = ask(arguments);
        QCOMPARE(answer.status, 2);
        QVERIFY2(answer.err.contains(expected.toUtf8()), answer.err);
    }

    void outputNeverReplacesTheProgram() {
        const Folder folder;
        const auto program = folder.write("a.nc", "M30\n");
        QCOMPARE(ask({"verify", program.c_str(), "--report", program.c_str()}).status, 2);
        QCOMPARE(readFile(program), "M30\n");
    }
};

SWARF_SUITE(CliTest);

} // namespace

#include "cli_test.moc"
