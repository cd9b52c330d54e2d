#include "tests/support/traced.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class DrillingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void paths_data() {
        addPathColumns();
        addPath("return levels", "G98 G81 X5 Z-3 R1 F9|G99 X8|X9|G80 X0",
                "G0 X5|G0 Z1|G1 Z-3|G0 Z10|G0 X8|G0 Z1|G1 Z-3|G0 Z1|G0 X9|G1 Z-3|G0 Z1|G0 X0", "start = { Z = 10 }");
        addPath("dwell", "G82 Z-3 R1 P400 F9", "G0 Z1|G1 Z-3|dwell 0.4|G0 Z10", "start = { Z = 10 }");
        addPath("deep pecks", "G83 Z-6 R1 Q3 F9", "G0 Z1|G1 Z-2|G0 Z1|G0 Z-1.5|G1 Z-5|G0 Z1|G0 Z-4.5|G1 Z-6|G0 Z10",
                "start = { Z = 10 }|machine.peck_clearance = 0.5");
        addPath("chip breaking", "G73 Z-5 R1 Q3 F9", "G0 Z1|G1 Z-2|G0 Z-1.746|G1 Z-5|G0 Z10", "start = { Z = 10 }");
        addPath("shrinking pecks", "G73 Z-8 R0 I4 J2 K1.5 F9", "G0 Z0|G1 Z-4|G1 Z-6|G1 Z-7.5|G1 Z-8|G0 Z10",
                "start = { Z = 10 }|machine.peck_clearance = 0");
        addPath("tap", "S100 M3|G84 Z-3 R1 F9", "G0 Z1|G1 Z-3|G1 Z1|G0 Z10", "start = { Z = 10 }");
        addPath("a peck depth does not pass to a tap", "G99 G73 Z-1 R1 Q9 F9|Q0.5|G84 Z-3",
                "G0 Z1|G1 Z-1|G0 Z1|G1 Z-3|G1 Z1", "start = { Z = 10 }");
        addPath("ream", "G85 Z-3 R1 F9|G89 X1 P100",
                "G0 Z1|G1 Z-3|G1 Z1|G0 Z10|G0 X1|G0 Z1|G1 Z-3|dwell 0.1|G1 Z1|G0 Z10", "start = { Z = 10 }");
        addPath("bore and stop", "G86 Z-3 R1 F9|G88 X1", "G0 Z1|G1 Z-3|G0 Z10|G0 X1|G0 Z1|G1 Z-3|G0 Z10",
                "start = { Z = 10 }");
        addPath("fine bore", "G76 Z-3 R1 Q0.2 F9", "G0 Z1|G1 Z-3|G0 X0.2|G0 Z10|G0 X0", "start = { Z = 10 }");
        addPath("back bore", "G87 Z-15 R-20 J-2 F9", "G0 Y-2|G0 Z-20|G0 Y0|G1 Z-15|G0 Y-2|G0 Z10|G0 Y0",
                "start = { Z = 10 }");
        addPath("LinuxCNC's back bore", "G87 Z-20 R1 I2 J0 K-15 F9",
                "G0 Z1|G0 X2|G0 Z-20|G0 X0|G1 Z-15|G1 Z-20|G0 X2|G0 Z1|G0 X0", "start.Z = 10");
        addPath("incremental repeats", "G91 G99 G81 X4 R-9 Z-3 K2 F9", "G0 X4|G0 Z1|G1 Z-2|G0 Z1|G0 X8|G1 Z-2|G0 Z1",
                "start = { Z = 10 }");
        addPath("Fanuc keeps its levels under G91", "G99 G81 Z-2 R1 L0 F9|G91 X4", "G0 X4|G0 Z1|G1 Z-2|G0 Z1",
                "start = { Z = 10 }");
        addPath("LinuxCNC rises to R first", "G98 G81 X4 Z-2 R12 F9", "G0 Z12|G0 X4|G1 Z-2|G0 Z12",
                "start = { Z = 10 }|flavour = 'linuxcnc'");
        addPath("along Y", "G18 G81 X1 Y-4 R-1 F9", "G0 X1|G0 Y-1|G1 Y-4|G0 Y0", "start = { Z = 10 }");
        addPath("a motion code ends the cycle", "G81 Z-1 R1 F9|G0 X5|X6", "G0 Z1|G1 Z-1|G0 Z10|G0 X5|G0 X6",
                "start = { Z = 10 }");
    }
    void paths() { checkPath(); }

    void alarms_data() {
        addPathColumns();
        addAlarm("no R", "G81 Z-1 F9", "S040 line 1");
        addAlarm("no depth", "G81 X1 R1 F9", "S040 line 1");
        addAlarm("no peck", "G83 Z-1 R1 F9", "S040 line 1");
        addAlarm("tiny peck", "G83 Z-100 R1 Q0.00001 F9", "S040 line 1");
        addAlarm("endless holes", "G91 G83 X1 Z-9 R-1 Q0.01 L9999 F9", "S040 line 1");
    }
    void alarms() { checkAlarm(); }

    void tapsReverseAndRestoreTheSpindle() {
        const auto rotations = [](const char* program) {
            std::vector<Rotation> list;
            for (const Spindle& spindle : Traced(program).all<Spindle>()) {
                list.push_back(spindle.rotation);
            }
            return list;
        };
        using enum Rotation;
        QCOMPARE(rotations("S99 M4|G74 Z-3 R0 F9"), (std::vector{Anticlockwise, Clockwise, Anticlockwise}));
        QCOMPARE(rotations("M29 S99|G84 Z-3 R0 F9"), (std::vector{Clockwise, Anticlockwise, Stopped}));
        QVERIFY(rotations("G84 Z-3 R0 F9").empty());
    }
};

SWARF_SUITE(DrillingTest);

} // namespace

#include "drilling_test.moc"
