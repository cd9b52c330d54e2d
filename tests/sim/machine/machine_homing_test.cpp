#include "tests/support/machine_rig.h"

using namespace swarf;
using namespace swarf::test;

namespace {

class MachineHomingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachSequenceFindsTheReferencePoint_data() {
        QTest::addColumn<QString>("controller");
        QTest::addColumn<QString>("parameters");
        QTest::addColumn<int>("way");
        QTest::addColumn<bool>("leavesSwitchBackwards");
        QTest::addColumn<double>("readingMm");
        const auto row = [](const char* controller, const char* parameters, int way, bool goesBack,
                            double readingMm = 0) {
            QTest::addRow("%s %s", controller, parameters) << controller << parameters << way << goesBack << readingMm;
        };
        row("dadi-t", "P004 = '00000100'", 1, true);
        row("dadi-t", "P004 = '00000101'", 1, true);
        row("dadi-t", "P004 = '00000110'", 1, false);
        row("dadi-t", "P004 = '00000111'", 1, false);
        row("dadi-t", "P004 = '00000000'", -1, true);
        row("dadi-t", "P004 = '00000001'", -1, true);
        row("31dt", "", 1, false);
        row("31dt", "'B11.2' = 1", 1, false);
        row("31dt", "'B11.2' = 1, 'B13.2' = 1", -1, false);
        row("snc-mc", "P010 = 3, 'P041-3' = 2", 1, false);
        row("snc-mc", "P010 = 3, 'P041-3' = 2, 'P005.2' = 1, 'P066-3' = 1500", -1, false);
        row("snc-mc", "P010 = 3, 'P041-3' = 3", 1, true);
        row("snc-mc", "P010 = 3, 'P041-3' = 4", 1, true);
        row("hnc818-m", "P102017 = 12.5", 1, false, 12.5);
        row("finger-m", "MCM2002 = -3", 1, false, -3);
        row("iso-t", "", 1, false);
    }
    void eachSequenceFindsTheReferencePoint() {
        QFETCH(QString, controller);
        QFETCH(QString, parameters);
        QFETCH(int, way);
        QFETCH(bool, leavesSwitchBackwards);
        QFETCH(double, readingMm);
        const QString job = QString("start = { Z = %1 }|machine.travel.Z = [-200, 200]|parameters = { %2 }")
                                .arg(-61.3 * way)
                                .arg(parameters);
        MachineRig machine(controller.toStdString(), "", job.toStdString());
        machine.powerCycle();
        QVERIFY(!machine->status().homed[axisZ]);
        double onSwitchMm = 0;
        double leavingMm = 0;
        machine.watch([&](const VirtualMachine&) {
            const bool isOn = machine->status().homeSwitch[axisZ];
            leavingMm = !isOn && onSwitchMm != 0 && leavingMm == 0 ? machine.slide(axisZ) - onSwitchMm : leavingMm;
            onSwitchMm = isOn ? machine.slide(axisZ) : 0;
        });
        machine.home(axisZ);
        QCOMPARE(machine.alarms(), "");
        QVERIFY(machine->status().homed[axisZ]);
        QCOMPARE(leavingMm * way < 0, leavesSwitchBackwards);
        QCOMPARE(machine.at(axisZ), readingMm);
        // Without an index, the switch is seen up to a cycle's creep late.
        COMPARE_NEAR(machine.slide(axisZ), readingMm, 0.004);
    }

    void theIndexAloneGivesTheNextTurn() {
        MachineRig machine("snc-mc", "", "start = { X = -12 }|parameters = { 'P041-1' = 6 }");
        machine.powerCycle();
        machine.home(axisX);
        QCOMPARE(machine.at(axisX), 0);
        COMPARE_NEAR(machine.slide(axisX), -10, 0.001);
    }

    void anAbsoluteEncoderKeepsTheZeroThatWasSet() {
        MachineRig machine("snc-mc", "", "start = { X = -40 }");
        machine->setMode(Mode::Home);
        QVERIFY(machine->setZero(axisX).empty());
        machine->setMode(Mode::Jog);
        machine->jog(axisX, 1, true);
        machine.run(0.5);
        machine.powerCycle(); // at full speed
        QVERIFY(machine->status().homed[axisX]);
        machine.home(axisX);
        COMPARE_NEAR(machine.slide(axisX), -40, 0.001);
    }

    void aFloatingZeroIsLostAtPowerOff() {
        MachineRig machine("snc-mc", "", "parameters = { 'P041-1' = 1 }");
        machine.powerCycle();
        machine.home(axisX);
        QCOMPARE(machine.alarms(), "S088");
    }

    void homingFromBeyondTheSwitchRunsIntoTheLimit() {
        MachineRig machine("hnc818-m", "", "start = { X = 0 }|machine.travel.X = [-300, 0]");
        machine.home(axisX);
        QVERIFY(machine.alarms().contains("S081"));
        QVERIFY(!machine->status().homed[axisX]);
    }

    void withNoLimitTheSearchGivesUp() {
        MachineRig machine("iso-m", "", "start = { X = 10 }");
        machine.home(axisX);
        COMPARE_NEAR(machine.slide(axisX), 60, 0.001); // its home was put beyond its start
        machine.home(axisX);
        QCOMPARE(machine.alarms(), "S087");
    }

    void aLatheWhoseZeroIsItsWorksHomesAtTheEndOfItsTravel() {
        MachineRig machine("dadi-t", "",
                           "start = { X = 120, Z = 100 }|machine.travel = { X = [-20, 260], Z = [-80, 300] }");
        machine.powerCycle();
        machine.home(axisZ);
        QVERIFY(machine.alarms().isEmpty() && machine.at(axisZ) == 300);
    }

    void theSncCanInsistOnItsFirstAxis() {
        MachineRig machine(
            "snc-mc", "",
            "start = { X = -50, Y = -50 }|parameters = { P010 = 2, 'P041-1' = 2, 'P041-2' = 2, 'P014.7' = 1 }");
        machine.powerCycle();
        QCOMPARE(machine->home(axisY).text(), "X must be homed first");
        machine.home(axisX);
        machine.home(axisY);
        QCOMPARE(machine->status().homed.count(), 2U);
    }

    void theHncRunsNoProgramBeforeHoming() {
        MachineRig machine("hnc818-t", "%1|G00 X-20|M30", "start = { X = -80, Z = -80 }");
        machine.powerCycle();
        machine.runProgram();
        QCOMPARE(machine.alarms(), "S088");
        machine.reset();
        machine.home(axisX);
        machine.home(axisZ);
        machine.runProgram();
        COMPARE_NEAR(machine.slide(axisX), -10, 0.001);
    }

    void theDadiReturnsToItsProgramZero() {
        MachineRig machine("dadi-t", "O0001|G50 X100 Z50|G0 X20 Z0|M30", "start = { X = -10, Z = -30 }");
        machine.runProgram();
        machine->setMode(Mode::Home);
        QVERIFY(machine->returnToProgramZero(axisZ).empty());
        machine.settle();
        QCOMPARE(machine.at(axisZ), -30);
    }
};

SWARF_SUITE(MachineHomingTest);

} // namespace

#include "machine_homing_test.moc"
