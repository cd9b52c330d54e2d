#include "sim/verify/summary.h"
#include "tests/support/verified.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class FindingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void problems_data() {
        QTest::addColumn<QString>("program");
        QTest::addColumn<QString>("expected");
        QTest::addColumn<QString>("job");
        const auto add = [](const char* name, const char* program, const char* expected, const std::string& job) {
            QTest::newRow(name) << program << expected << QString::fromStdString(job);
        };
        add("rapid back along a fresh slot", "G0 X10 Y10|G1 Z-3|X50 Y30|G0 X10 Y10|Z9", "",
            blockJob + flatEight + "machine.rapid_path = 'straight'");
        add("rapid up a helical bore's wall", "G0 X40 Y25|Z1|G3 Z-9 I-3 P4|G0 Z9|Z-9", "", blockJob + flatEight);
        add("rapid a little below the top", "G0 X-9 Y10|Z-0.05|X90", "error rapid-into-stock 4", blockJob + flatEight);
        add("rapid grazing a side", "G0 X-9 Y-3.95|Z-5|X90", "error rapid-into-stock 4", blockJob + flatEight);
        add("rapid skimming the top", "G0 X-9 Y10|Z0|X90", "", blockJob + flatEight);
        add("the dog-leg rises first", "G0 X-9 Y10|Z1|X-5 Z-3|X-60|X10 Z1", "",
            blockJob + flatEight + "flavour = 'fanuc'|machine.rapid_path = 'dog-leg'");
        add("the straight path would not", "G0 X-60 Y10|Z-3|X10 Z0.1", "warning rapid-into-stock 4",
            blockJob + flatEight + "flavour = 'fanuc'");
        add("the dog-leg drops first", "G0 X60 Y10|Z30|X-9 Z-1", "error rapid-into-stock 4",
            blockJob + flatEight + "flavour = 'fanuc'");
        add("on an unknown control that is a doubt", "G0 X60 Y10|Z30|X-9 Z-1", "warning rapid-into-stock 4",
            blockJob + flatEight);
        add("and on LinuxCNC it is clear", "G0 X60 Y10|Z30|X-9 Z-1", "", blockJob + flatEight + "flavour = 'linuxcnc'");
        add("spindle not restarted after a change", "T1 M6|G0 X10 Y10|G1 Z-1|X20|X30", "error spindle-stopped 4",
            blockJob + flatEight);
        add("spindle at zero", "S0|G0 X10 Y10|G1 Z-1", "error spindle-stopped 4", blockJob + flatEight);
        add("feed per turn with no turns", "M5|G95 G1 X1 F0.1", "error spindle-stopped 3|warning not-checked 0",
            blockJob + flatEight);
        add("a shank follows its flutes down", "G0 X20 Y20|G1 Z-9.9|G0 Z9", "",
            blockJob + "tools.1 = { diameter = 8, flute_length = 6, holder = { diameter = 30, stickout = 10 } }");
        add("but cannot go sideways", "G0 X20 Y20|G1 Z-7|X30", "error holder-collision 4",
            blockJob + "tools.1 = { diameter = 8, flute_length = 6, holder = { diameter = 30, stickout = 10 } }");
        add("shank ahead of rising flutes", "G0 X-5 Y20|Z-9|G1 X5 Z1", "error holder-collision 4",
            blockJob + "tools.1 = { diameter = 8, flute_length = 6, holder = { diameter = 30, stickout = 10 } }");
        add("holder", "G0 X20 Y20|G1 Z-10.1", "error holder-collision 3",
            blockJob + "tools.1 = { diameter = 8, flute_length = 6, holder = { diameter = 30, stickout = 10 } }");
        add("fixture on an arc", "G0 X20 Y10|Z5|G2 X50 I15", "error fixture-collision 4|warning not-checked 0",
            blockJob + flatEight + "[[fixtures]]|box = { min = [30, 20, 0], max = [40, 30, 8] }");
        add("fixture corner missed", "G0 X27.1 Y17.1|G1 Z-1", "",
            blockJob + flatEight + "[[fixtures]]|box = { min = [30, 20, 0], max = [40, 30, 8] }");
        add("a ball clears an edge that a flat would hit", "G0 X27.3 Y25|Z7", "",
            blockJob + "tools.1 = { shape = 'ball', diameter = 8 }|" +
                "[[fixtures]]|box = { min = [30, 20, 0], max = [40, 30, 8] }");
        add("overtravel inside an arc", "G0 X10 Y10|G1 Z-1|G2 Y32 J11", "error overtravel 4",
            blockJob + flatEight + "machine.travel.X = [0, 99]");
        add("rotary overtravel", "G0 X10 Y10|G1 Z-1|G0 Z9|A130", "error overtravel 5|warning not-checked 5",
            blockJob + flatEight + "machine.travel.A = [-120, 120]");
        add("length offset forgotten", "G0 X10 Y10|Z30", "error rapid-into-stock 3",
            blockJob + flatEight + "offsets.1.length = 35");
        add("a guessed tool only warns", "G0 X10 Y10|Z-3", "warning rapid-into-stock 3", blockJob);
        add("guessed stock only warns", "G0 X10 Y10|G1 Z-3|X30|G0 Y40", "warning rapid-into-stock 5", flatEight);
        add("an unknown home counts as clear", "G0 X10 Y10|Z19|G1 Z5|G91 G28 Z0|G90 G0 X30", "",
            flatEight + "stock.box = { min = [0, 0, 0], max = [80, 50, 9] }");
        add("a guessed tool far away casts no doubt", "T2 M6|M3|G0 X2 Y2|G1 Z-1|G0 Z9|T1 M6|G0 X70|Z-3",
            "error rapid-into-stock 9", blockJob + flatEight);
        add("a drill used as a mill", "G0 X10 Y10|G1 Z-5|X20", "warning program 4",
            blockJob + "tools.1 = { shape = 'drill', diameter = 8 }");
        add("spindle backwards", "M4|G0 X10 Y10|G1 Z-5", "warning program 4", blockJob + flatEight);
        add("tool change in the cut", "G0 X10 Y10|G1 Z-5|T1 M6", "warning not-checked 4", blockJob + flatEight);
        add("a work offset that the job lacks", "G55 G0 Z9", "warning assumed 0",
            blockJob + flatEight + "work_offsets.G54.X = -9");
        add("cuts that miss the stock", "G0 X-50|G1 Z-3", "warning not-checked 0", blockJob + flatEight);
        add("rotary cuts are not passed as checked", "G0 X10 Y10|G1 Z-1|A90", "warning not-checked 4",
            blockJob + flatEight);
        add("nor is a design", "G0 X10 Y10|G1 Z-1", "warning not-checked 0",
            blockJob + flatEight + "design.file = 'part.step'");
    }
    void problems() {
        QFETCH(QString, program);
        QFETCH(QString, expected);
        QFETCH(QString, job);
        QCOMPARE(problemsOf(verified("S900 M3 F300|" + program.toStdString() + "|M30", job.toStdString())), expected);
    }

    void findingSaysWhereTheToolFirstTouches() {
        const Verification result =
            verified("S900 M3|T3 M6|G0 X-30 Y20|G43 H3 Z-4|X30|M30",
                     "stock.box = { min = [0, 0, -20], max = [80, 50, 0] }|tools.3.diameter = 8|offsets.3.length = 60|"
                     "work_offsets.G54 = { X = -200, Z = -150 }");
        const Finding& finding = result.findings.front();
        QCOMPARE(finding.kind, FindingKind::RapidIntoStock);
        QCOMPARE(finding.tool, 3);
        COMPARE_NEAR(length(*finding.position - Vec3{-4, 20, -4}), 0, 0.03);
    }

    void repeatsAreGrouped() {
        std::string program = "S900 M3";
        for (int hole = 1; hole <= 20; ++hole) {
            program += "|G0 Y25 X" + std::to_string(3 * hole) + "|Z-1|Z5";
        }
        const Verification result = verified(program + "|M30", blockJob + flatEight);
        QCOMPARE(result.count(Severity::Error), 5);
        QCOMPARE(result.findings[4].count, 16);
        QCOMPARE(result.findings[4].lastWhere.line, 60);
    }

    void alarmEndsTheRunAndTheVerdictSaysSo() {
        const Verification result = verified("S900 M3 F300|G0 X10 Y10|G1 Z-1|G999|X70", blockJob + flatEight);
        QCOMPARE(problemsOf(result), "error alarm 4");
        COMPARE_NEAR(result.removedVolumeMm3, 16 * pi, 0.2);
        QVERIFY(verdictOf(result).text().find("nothing after it was checked") != std::string::npos);
    }

    void whatWasNotCheckedIsSaid() {
        const QString notes = notesOf(verified("S900 M3 F300|G0 X10 Y10|G1 Z-1|M30", blockJob + flatEight));
        for (const char* subject : {"holder collisions", "shank collisions", "no fixtures", "overtravel", "estimate"}) {
            QVERIFY2(notes.contains(subject), subject);
        }
    }

    void timeByToolAndLine() {
        // A move of d at v, ramped at a, takes d/v + v/a.
        const Verification result =
            verified("G0 X100|T2 M6|G61 G1 Y30 F600|G4 X2|M30",
                     "start.Z = 9|machine = { rapid = 6000, acceleration = 200, tool_change_time = 5 }");
        const auto tools = timeByTool(result.toolpath);
        COMPARE_NEAR(tools.at(0).totalS(), 1.5, 1e-9);
        COMPARE_NEAR(tools.at(1).totalS(), 5 + 3.05 + 2, 1e-9);
        COMPARE_NEAR(timeByLine(result.toolpath).at(0).at(3), 3.05, 1e-9);
        COMPARE_NEAR(result.toolpath.machinePositionAt(result.toolpath.momentAt(0.5))[axisX], 25, 1e-3);
    }

    void cancellingStopsTheWork() {
        std::stop_source stop;
        const Progress progress([&](double) { stop.request_stop(); }, stop.get_token());
        const auto program = std::make_shared<SourceFile>("main.nc", linesOf("F9|G1 Z-1|X9"));
        QVERIFY_THROWS_EXCEPTION(Cancelled, verify(program, {}, {}, progress));
    }
};

SWARF_SUITE(FindingsTest);

} // namespace

#include "findings_test.moc"
