#include "app/desktop/machine/machine_workspace.h"
#include "core/base/files.h"
#include "tests/support/window_driver.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>
#include <QStatusBar>

using namespace swarf;
using namespace swarf::test;

namespace {

/// The Machine workspace of a Dadi lathe, whose time passes only when the test says so.
class MachineDriver : public WindowDriver {
public:
    MachineDriver()
        : WindowDriver(linesOf("O0001|S500 M3|G1 Z-10 F600|M30"),
                       "controller = 'dadi-t'|start = { X = 60, Z = 0 }|machine.axes.Z.backlash = 0.04") {
        window.showMachine();
        find<QComboBox>("machineSpeed")->setCurrentIndex(0);
    }
    Bench& bench() const { return window.machine().bench(); }
    void pass(double seconds) const {
        bench().advance(seconds);
        Q_EMIT bench().changed();
    }
    void click(const char* button, double thenS = 0.2) const {
        QTest::mouseClick(find<QAbstractButton>(button), Qt::LeftButton, {}, {8, 8});
        pass(thenS);
    }
    void showPage(int index) const { find<QTabWidget>("machinePages")->setCurrentIndex(index); }
    QString ofZ(int column) const { return find<QTreeWidget>("machineAxes")->topLevelItem(1)->text(column); }
};

class MachineWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() {
        QSettings().clear();
        QStandardPaths::setTestModeEnabled(true);
    }

    void theProgramRunsAndTheSlideShowsItsBacklash() {
        const MachineDriver driver;
        driver.click("cycleStart", 0.6);
        QCOMPARE(driver.text("machineRun"), "Running: part.nc, line 3");
        QCOMPARE(driver.ofZ(5), "-600");
        driver.pass(2);
        QCOMPARE((QStringList{driver.ofZ(2), driver.ofZ(3), driver.ofZ(7), driver.ofZ(8)}),
                 (QStringList{"-10.000", "-9.980", "Enabled", "OP"}));
        QVERIFY(driver.text("machineFigures").contains("Parts 1"));
        driver.bench().save(driver.folder / "scope.csv",
                            [&](std::ostream& out) { driver.bench().scope().writeCsv(out, xzAxes); });
        QVERIFY(readFile(driver.folder / "scope.csv").ends_with(",30,30,30,0,0,0,-10,-10,-9.98,0,0,0,0\n"));
    }

    void theClockRunsByItself() {
        const MachineDriver driver;
        driver.find<QComboBox>("machineSpeed")->setCurrentIndex(4);
        driver.click("cycleStart", 0);
        QTRY_COMPARE_WITH_TIMEOUT(driver.text("machineRun"), "The program has ended", patienceMs);
    }

    void anAxisMovesOnlyWhileItsKeyIsHeld() {
        const MachineDriver driver;
        driver.click("modeJog");
        QTest::mousePress(driver.find<QPushButton>("ZMinus"), Qt::LeftButton);
        driver.pass(1);
        QCOMPARE(driver.ofZ(5), "-500");
        QTest::mouseRelease(driver.find<QPushButton>("ZMinus"), Qt::LeftButton);
        driver.pass(0.2);
        QCOMPARE(driver.ofZ(5), "0");
        driver.click("cycleStart");
        QCOMPARE(driver.window.statusBar()->currentMessage(), "Refused: a program starts only in Auto or MDI.");
    }

    void aFaultShowsItsAlarmUntilItIsMendedAndReset() {
        const MachineDriver driver;
        driver.showPage(3);
        driver.click("driveZ");
        QVERIFY(driver.text("machineAlarms").startsWith("Alarm 22: "));
        QCOMPARE(driver.ofZ(7), "Fault 2310");
        QCOMPARE(driver.find<QTreeWidget>("alarmHistory")->topLevelItem(0)->text(1), "22");
        driver.click("driveZ");
        driver.click("reset");
        QVERIFY(!driver.find<QLabel>("machineAlarms")->isVisible() && driver.ofZ(7) == "Enabled");
    }

    void anInputsSwitchWorksTheMachine() {
        const MachineDriver driver;
        driver.showPage(2);
        driver.find<QTreeWidget>("inputs")->findItems("7", Qt::MatchExactly).front()->setCheckState(3, Qt::Checked);
        driver.pass(0.1);
        QVERIFY(driver.text("machineAlarms").contains("emergency stop") &&
                driver.find<QPushButton>("emergencyStop")->isChecked());
    }

    void aParameterChangeShowsInTheCircleTestAndIsKept() {
        const MachineDriver driver;
        const auto outOfRoundUm = [&] {
            driver.showPage(1);
            driver.click("circleStart", 20);
            return driver.text("circleResult").section(' ', 4, 4).toDouble();
        };
        COMPARE_NEAR(outOfRoundUm(), 40, 3);
        driver.showPage(4);
        driver.type("password", "222222");
        driver.type("parameterKey", "P080");
        driver.type("parameterValue", "40");
        driver.click("setParameter");
        QVERIFY(outOfRoundUm() > 0 && std::abs(driver.bench().circleTest()->points().at(200).deviationUm) < 2);

        driver.trigger("power");
        QCOMPARE(driver.text("machineRun"), "The control is off");
        driver.trigger("setUpFromJob");
        QCOMPARE(driver.bench().machine()->kept().storedParameters[80], 0);
        driver.click("modeJog");
        driver.trigger("setUpFromJob"); // which must not save over the memory that was left
        driver.trigger("startAsLeft");
        QCOMPARE(driver.bench().machine()->kept().storedParameters[80], 40);
        QFile::remove(fromPath(driver.bench().usualStatePath()));
    }
};

SWARF_SUITE(MachineWindowTest);

} // namespace

#include "machine_window_test.moc"
