// The workshop, worked through the plain panel. Expected sizes follow from the programs' geometry.

#include "sim/job/job_file.h"
#include "sim/verify/verification.h"
#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

/// Homed, with every tool set.
class SetRig : public PanelRig {
public:
    explicit SetRig(const std::string& controller) : PanelRig(switchedOn(controller)) { workshop().setEveryTool(); }

    ControlUnit& unit() { return workshop().machine().control(); }
    void run(const std::string& program) {
        unit().data().storeProgram("O1", linesOf(program), true);
        unit().chooseProgram("O1");
        PRESS(*this, "turn MODE AUTO|START|wait");
    }
    void shiftOffset(int number, double OffsetRegister::* field, double byMm) {
        OffsetRegister values = unit().kept().memory.offsets.at(number);
        values.*field += byMm;
        unit().data().setOffset(number, values);
    }
    std::string causeOf(const std::vector<std::string>& reading) {
        return Reading::parse(reading)->from(*this).causes.at(0).text();
    }
    QString crash() const {
        return workshop().crashes().empty() ? "" : workshop().crashes().front().what.text().c_str();
    }

private:
    static WorkshopPlan switchedOn(const std::string& controller) {
        WorkshopPlan plan = practicePlan(controller, 5);
        plan.isOn = true;
        return plan;
    }
};

constexpr const char* turning = "T0101|M3 S800|G0 X36. Z2.|G1 Z-20. F0.3|X42.|G0 X80. Z50.|";

class WorkshopTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWrongOffsetGivesAWrongSizeAndIsNamed() {
        SetRig rig("iso-t");
        rig.shiftOffset(1, &OffsetRegister::xMm, 0.15);
        rig.run(turning + std::string("M30"));
        COMPARE_NEAR(rig.read("diameter at -10"), 36.3, 0.002);
        COMPARE_NEAR(rig.read("offset-error 1 X"), 0.3, 0.002);
        QVERIFY(rig.causeOf({"diameter", "at", "-10"})
                    .starts_with("cut by tool 1 at line 4, whose tip stood +0.3 along X"));
        QCOMPARE(rig.causeOf({"diameter", "at", "-30"}), "not cut");
        QCOMPARE(rig.crash(), "");
    }

    void aWrongOffsetCrashesAndIsExplained() {
        SetRig rig("iso-t");
        rig.shiftOffset(1, &OffsetRegister::zMm, -10);
        rig.run(turning + std::string("M30"));
        QCOMPARE(rig.crash(), "the tool ran into the work at rapid speed");
        QVERIFY(rig.workshop().crashes().front().why.text().find("is wrong by X0 Z-10") != std::string::npos);
        PRESS(rig, "expect alarm S100|expect runs = 0|RESET|turn MODE JOG|hold Z+ 1|wait|expect alarms = 0|expect "
                   "crashes = 1");
    }

    void startingAgainInTheSamePlaceCrashesAgain() {
        SetRig rig("iso-t");
        rig.run("T0101|M3 S500|G0 X50. Z2.|G1 Z-65. F1.|M30");
        PRESS(rig, "expect crashes = 1|RESET|wait");
        rig.run("M3 S500|G1 W-2. F1.|M30");
        PRESS(rig, "expect crashes = 2|expect runs = 0|RESET|turn MODE JOG|hold Z+ 1|wait|expect crashes = 2");
    }

    void eachKindOfCrashIsSeen_data() {
        QTest::addColumn<std::string>("controller");
        QTest::addColumn<std::string>("program");
        QTest::addColumn<QString>("what");
        const auto add = [](const char* controller, const char* program, const char* what) {
            QTest::newRow(qPrintable(QString("%1: %2").arg(controller, what)))
                << std::string(controller) << std::string(program) << QString(what);
        };
        add("iso-t", "T0101|G0 X36. Z2.|G98 G1 Z-5. F200", "spindle stood still");
        add("iso-t", "T0101|M4 S500|G0 X36. Z2.|G1 Z-5. F0.2", "the wrong way");
        add("iso-t", "T0101|M3 S500|G0 X50. Z2.|G1 Z-65. F1.", "hit the chuck");
        add("iso-t", "T0303|M3 S500|G0 X42. Z-20.|G1 X10. F0.2", "the holder hit");
        add("iso-t", "T0101|M3 S500|G0 X0 Z5.|T0500", "the tool change");
        add("iso-m", "M3 S900|G0 X0 Y0|G43 H1 Z-2.", "at rapid speed");
        add("iso-m", "T2 M6|M3 S900|G0 X0 Y0|G43 H2 Z2.|G1 Z-18. F600|X5.", "the holder hit");
        add("iso-m", "M3 S900|G0 X0 Y40.|G43 H1 Z2.|G1 Z-21. F900", "the vice");
    }
    void eachKindOfCrashIsSeen() {
        QFETCH(std::string, controller);
        QFETCH(std::string, program);
        QFETCH(QString, what);
        SetRig rig(controller);
        PRESS(rig, controller == "iso-t" ? "mount 5 drill" : "");
        rig.run(program + "|M30");
        QVERIFY2(rig.crash().contains(what), qPrintable(rig.crash()));
    }

    void aGrooveAThreadABoreAndAPartedPieceAreMeasured() {
        SetRig rig("iso-t");
        PRESS(rig, "mount 5 parting|mount 6 drill");
        rig.workshop().setEveryTool();
        rig.run(
            turning +
            std::string("T0303|G0 X42. Z-20.|G1 X32. F0.1|G4 P100|X42.|G0 X80. Z50.|T0404|G0 X38. Z5.|G92 X35.2 Z-18. "
                        "F2.|X34.6|"
                        "G0 X80. Z80.|T0606|G0 X0 Z3.|G1 Z-12. F0.3|G0 Z80.|X80.|T0505|G0 X44. Z-33.|G1 X-1. F0.2|G0 "
                        "X80.|Z50.|M30"));
        QCOMPARE(rig.crash(), "");
        QCOMPARE(rig.read("parted"), 1);
        COMPARE_NEAR(rig.read("length"), 30, 0.005);
        COMPARE_NEAR(rig.read("diameter at -18.5"), 32, 0.01);
        COMPARE_NEAR(rig.read("width at 33 -18.5"), 3, 0.005);
        COMPARE_NEAR(rig.read("lead at -8"), 2, 1e-9);
        COMPARE_NEAR(rig.read("bore at -3"), 18, 0.005);
        PRESS(rig, "expect bore at -20 = nothing|expect diameter at -31 = nothing");
    }

    void aMillMeasuresWallsGapsAndDepths() {
        SetRig rig("iso-m");
        rig.shiftOffset(1, &OffsetRegister::lengthMm, -0.2);
        rig.run("M3 S900|G0 X-10. Y0|G43 H1 Z2.|G1 Z-3. F600|X10.|G0 Z50.|M30");
        COMPARE_NEAR(rig.read("depth at 0 0"), 3.2, 0.005);
        COMPARE_NEAR(rig.read("across X at 0 0 -1"), 30, 0.02);
        COMPARE_NEAR(rig.read("across Y at 0 20 -1"), 25, 0.005);
        COMPARE_NEAR(rig.read("across Z at 0 0 -10"), 21.8, 0.005);
        QVERIFY(rig.causeOf({"depth", "at", "0", "0"}).find("-0.2 along Z") != std::string::npos);
        PRESS(rig, "expect depth at 300 0 = nothing");
    }

    void toolLengthsDependOnTheSeedAlone() {
        const auto lengthOf = [](std::uint32_t seed) { return practicePlan("iso-m", seed).tools.at(1).offsetMm.z; };
        QVERIFY(lengthOf(1) == lengthOf(1) && lengthOf(1) != lengthOf(2));
    }

    void nothingIsClampedOrMountedWhileItWouldHurt() {
        SetRig rig("iso-t");
        rig.run("T0101|M3 S500|G0 X30. Z5.|M0");
        QVERIFY(rig.keys("clamp 40 50").contains("stop the spindle"));
        PRESS(rig, "RESET|wait");
        QVERIFY(rig.keys("clamp 40 80").contains("in the way") && rig.keys("mount 1 drill").contains("in the way"));
        QVERIFY(rig.keys("clamp 400 50").contains("6 to 100") && rig.keys("mount 1 hammer").contains("no such tool"));
        PRESS(rig, "clamp 30 50 12|expect diameter at -1 = 30|expect bore at -1 = 12|expect length = 50");
    }

    /// The verifier is the second opinion: the same metal goes, and a sound program has no crash.
    void aUsersJobIsCutAsTheVerifierCutsIt_data() {
        QTest::addColumn<QString>("name");
        for (const char* name :
             {"31dt-seal-ring", "dadi-t-gland-nut", "hnc818-t-knob", "iso-t-stud", "finger-m-manifold"}) {
            QTest::newRow(name) << QString(name);
        }
    }
    void aUsersJobIsCutAsTheVerifierCutsIt() {
        QFETCH(QString, name);
        const std::string stem = SWARF_SOURCE_DIR "/resources/examples/" + name.toStdString();
        const Job job = loadJob(stem + ".toml");
        const auto program = loadSource(stem + ".nc");
        Workshop workshop(planOfJob(program, job));
        ControlUnit& control = workshop.machine().control();
        control.cycleStart();
        while (control.runner() != nullptr && workshop.machine().timeS() < 900) {
            workshop.cycle();
            if (control.runState() == RunState::Stopped) {
                control.cycleStart();
            }
        }
        QVERIFY2(workshop.crashes().empty(),
                 workshop.crashes().empty()
                     ? ""
                     : (workshop.crashes()[0].what.text() + workshop.crashes()[0].why.text()).c_str());
        const double expectedMm3 = verify(program, job).removedVolumeMm3;
        COMPARE_NEAR(workshop.work().removedVolumeMm3(), expectedMm3, 0.005 * expectedMm3);
    }
};

SWARF_SUITE(WorkshopTest);

} // namespace

#include "workshop_test.moc"
