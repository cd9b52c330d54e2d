#include "tests/support/traced.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class CoordinatesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void offsets_data() {
        addPathColumns();
        addPath("work systems", "G0 X1|G55 X1|G54.1 P7 Y1", "G0 X-99|G0 X-199|G0 Y-29",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("tool length", "G0 G43 H2 Z5|G44 Z5|G49 Z5", "G0 Z-24|G0 Z-66|G0 Z-45",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("a new length moves nothing by itself", "G43 H2|G0 X0", "G0 X-100",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("Fanuc adds a new length to an increment", "G91 G0 G43 H2 Z-1", "G0 Z20",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("LinuxCNC does not", "G91 G0 G43 Z-1|G90 Z0", "G0 Z-1|G0 Z-29",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2|flavour = 'linuxcnc'");
        addPath("local shift replaces", "G52 X10|G0 X1|G52 X20|X1|G52 X0|X1", "G0 X11|G0 X21|G0 X1");
        addPath("preset", "G0 X7|G92 X0|X1|G92.1|X1", "G0 X7|G0 X8|G0 X1");
        addPath("machine move lasts one block", "G0 G53 X-5|X-5", "G0 X-5|G0 X-105",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("Fanuc G53 is a rapid", "G1 F9 X1|G53 X2", "G1 X1|G0 X2");
        addPath("Fanuc ignores G53 under G91", "G0 X1|G91 G53 X2", "G0 X1|G0 X3");
        addPath("home by way of a point, and back", "G0 X1|G28 X9|G29 X2", "G0 X-99|G0 X-91|G0 X0|G0 X-91|G0 X-98",
                "work_offsets = { G54 = { X = -100, Z = -50 }, G55 = { X = -200 }, 'G54.1 P7' = { Y = -30 } "
                "}|offsets.2 = { length = 20, length_wear = 1 }|tool = 2");
        addPath("home moves only the named axes", "G0 X1 Z1|G91 G28 Z0", "G0 X1 Z1|G0 Z0");
        addPath("second reference point", "G91 G30 Z0", "G0 Z-80", "machine.reference_points.2 = { Z = -80 }");
        addPath("G10 writes and adds", "G10 L2 P2 X5|G91 G10 L2 P2 X1|G90 G55 G0 X0", "G0 X6");
        addPath("G10 tool length", "G10 L10 P1 R30|G10 L11 P1 R-1|G43 H1 G0 Z0", "G0 Z29");
        addPath("Fanuc L20 is an extended offset", "G10 L20 P3 X4|G54.1 P3 G0 X0", "G0 X4");
        addPath("LinuxCNC L20 names the position", "G0 X9|G10 L20 P1 X4|X0", "G0 X9|G0 X5", "flavour = 'linuxcnc'");
    }
    void offsets() { checkPath(); }

    void transforms_data() {
        addPathColumns();
        addPath("rotation about a point", "G68 X10 Y0 R90|G0 X20 Y0|G69 X20 Y0", "G0 X10 Y10|G0 X20 Y0");
        addPath("rotated increments", "G68 X0 Y0 R90|G91 G0 X5", "G0 Y5");
        addPath("rotated arc", "G68 X0 Y0 R90|G0 X4 Y0|G3 X6 Y2 J2 F9", "G0 Y4|G3 X-2 Y6 around -2,4");
        addPath("scale about a point", "G51 X10 Y0 Z0 P2.|G0 X12 Y1|G50 X12", "G0 X14 Y2|G0 X12");
        addPath("scale in thousandths", "G51 X0 Y0 Z0 P500|G0 X8", "G0 X4");
        addPath("a mirror turns arcs round", "G51.1 X0|G0 X4 Y0|G3 X6 Y2 J2 F9|G50.1 X0|G0 X1",
                "G0 X-4|G2 X-6 Y2 around -4,2|G0 X1");
        addPath("two mirrors do not", "G51 X0 Y0 I-1. J-1.|G3 X2 Y2 J2 F9", "G3 X-2 Y-2 around 0,-2");
        addPath("rotation comes before the mirror", "G51.1 X0|G68 X0 Y0 R90|G0 X3 Y1", "G0 X1 Y3");
        addPath("turned work system", "G10 L2 P1 X10 R90|G0 X2 Y0", "G0 X10 Y2", "flavour = 'linuxcnc'");
    }
    void transforms() { checkPath(); }

    void unequalScalingMakesAnEllipse() {
        const Traced traced("G0 X5|G51 X0 Y0 Z0 I1. J2.|G3 I-5 F9|M30");
        const auto moves = traced.all<Move>();
        QVERIFY(moves.size() > 50);
        for (const Move& move : moves) {
            COMPARE_NEAR(square(move.to[axisX] / 5) + square(move.to[axisY] / 10), 1, 1e-9);
        }
        QVERIFY(traced.remarks(Severity::Warning).contains("ellipse"));
    }
};

SWARF_SUITE(CoordinatesTest);

} // namespace

#include "coordinates_test.moc"
