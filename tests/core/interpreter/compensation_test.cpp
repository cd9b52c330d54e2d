#include "tests/support/traced.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class CompensationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void paths_data() {
        addPathColumns();
        addPath("inside corner", "G41 D1 G1 X10 F9|X30|Y20|G40 Y40", "G1 X10 Y2|G1 X28|G1 Y20|G1 X30 Y40",
                "offsets.1.radius = 2");
        addPath("square outside corner, extended", "G42 D1 G1 X10 F9|X30|Y20|G40 Y40",
                "G1 X10 Y-2|G1 X32|G1 Y20|G1 X30 Y40", "offsets.1.radius = 2");
        addPath("square outside corner, rounded", "G42 G1 X10 F9|X30|Y20|G40 Y40",
                "G1 X10 Y-2|G1 X30|G3 X32 Y0 around 30,0|G1 Y20|G1 X30 Y40",
                "offsets.1.radius = 2|flavour = 'linuxcnc'");
        addPath("a reversal is boxed", "G41 D1 G1 X10 F9|X30|X10|G40 X0", "G1 X10 Y2|G1 X32|G1 Y-2|G1 X10|G1 X0 Y0",
                "offsets.1.radius = 2");
        addPath("Fanuc enters square to the next move", "G41 D1 G1 X10 F9|Y-20|G40 X20", "G1 X12|G1 Y-20|G1 X20",
                "offsets.1.radius = 2");
        addPath("a plunge waits at the corner", "G41 D1 G1 X10 F9|X30|Z-1|M8|Y20|G40 X0",
                "G1 X10 Y2|G1 X28|G1 Z-1|G1 Y20|G1 X0", "offsets.1.radius = 2");
        addPath("circle from inside", "G41 D1 G1 X10 F9|G3 I-10|G40 G1 X0", "G1 X8|G3 around 0,0|G1 X0",
                "offsets.1.radius = 2");
        addPath("line into an arc", "G0 X-30|G41 D1 G1 X-20 F9|X-8|G2 X8 I8|G40 G1 X20",
                "G0 X-30|G1 X-20 Y2|G1 X-9.798|G2 X10 Y0 around 0,0|G1 X20", "offsets.1.radius = 2");
        addPath("a mirror swaps the side", "G51.1 X0|G41 D1 G1 X10 F9|X30|G40 X40", "G1 X-10 Y2|G1 X-30|G1 X-40 Y0",
                "offsets.1.radius = 2");
        addPath("wear adds, and may be negative", "G41 D1 G1 X10 F9|X30|G40 X40", "G1 X10 Y-0.1|G1 X30|G1 X40 Y0",
                "offsets.1.radius_wear = -0.1");
        addPath("stated diameter", "G41.1 D6 G1 X10 F9|X30|G40 X40", "G1 X10 Y3|G1 X30|G1 X40 Y0");
        addPath("in ZX", "G18 G41 D1 G1 Z10 F9|Z30|G40 Z40", "G1 X2 Z10|G1 Z30|G1 X0 Z40", "offsets.1.radius = 2");
        addPath("the cutter just fills an arc", "G41 D1 G1 X10 F9|X30|G3 X32 Y2 J2|G1 Y20|G40 Y30",
                "G1 X10 Y2|G1 X30|G1 Y20|G1 X32 Y30", "offsets.1.radius = 2");
    }
    void paths() { checkPath(); }

    void alarms_data() {
        addPathColumns();
        addAlarm("inside arc too tight", "G41 D1 G1 X10 F9|X30|G3 X31 Y1 J1|G1 Y20", "S030 line 3",
                 "offsets.1.radius = 2");
        addAlarm("slot too narrow", "G41 D1 G1 X10 F9|X30|Y3|X10|G40 X0", "S030 line 3", "offsets.1.radius = 2");
        addAlarm("entry by an arc", "G41 D1 G2 X10 I5 F9", "S031 line 1", "offsets.1.radius = 2");
        addAlarm("exit by an arc", "G41 D1 G1 X10 F9|X30|G40 G2 X40 I5", "S031 line 3", "offsets.1.radius = 2");
        addAlarm("plane change", "G41 D1 G1 X10 F9|G18", "S031 line 2", "offsets.1.radius = 2");
    }
    void alarms() { checkAlarm(); }

    void aNeckNarrowerThanTheCutterIsFound() {
        const char* flask = "G0 Y9|G41 D1 G1 X5 Y0 F9|X20|Y-10|X10|Y-30|X36|Y-10|X26|Y0|X50|G40 Y9|M30";
        QVERIFY(Traced(flask, "offsets.1.radius = 4").remarks(Severity::Warning).contains("line 4 is narrower"));
        QCOMPARE(Traced(flask, "offsets.1.radius = 3").remarks(Severity::Warning), "");
    }
};

SWARF_SUITE(CompensationTest);

} // namespace

#include "compensation_test.moc"
