// The HNC-818's key sequences and refusals, as its manual gives them.

#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

/// Switched on and homed, in Auto.
class Rig : public PanelRig {
public:
    explicit Rig(const std::string& controller = "hnc818-t") : PanelRig(controller) {
        keys(controller == "hnc818-t" ? "POWER_ON|wait|AXIS_X DIR+ AXIS_Z DIR+|wait|AUTO"
                                      : "POWER_ON|wait|AXIS_Z DIR+ AXIS_X DIR+ AXIS_Y DIR+|wait|AUTO");
    }

    /// With | for line ends.
    void load(const std::string& program) {
        ControlUnit& unit = workshop().machine().control();
        unit.data().storeProgram("O0001", linesOf(program), true);
        unit.chooseProgram("O0001");
    }
    QString stored(const std::string& name) const {
        return QString::fromStdString(std::string(control()->data().program(name)->text())).replace('\n', '|');
    }
    /// The figure that follows these words on the screen.
    double figureAfter(const QString& words) const {
        for (const std::string& line : screen(Language::English).lines()) {
            if (const QString text = QString::fromStdString(line); text.contains(words)) {
                return text.section(words, 1).simplified().section(' ', 0, 0).toDouble();
            }
        }
        return std::numeric_limits<double>::quiet_NaN();
    }
};

class Hnc818PanelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void releasingTheEmergencyStopLeadsToHome() {
        PanelRig rig("hnc818-t");
        PRESS(rig, "ESTOP POWER_ON|expect text has E-stop|JOG ESTOP|wait|expect mode = home|expect alarms = 0");
        PRESS(rig, "AXIS_X DIR-|wait|expect homed X = 0|expect lit AXIS_X = 0");
        PRESS(rig,
              "press AXIS_X|press AXIS_Z|DIR+|release AXIS_X|release AXIS_Z|wait|expect lit AXIS_X|expect homed Z");
        PRESS(rig, "ESTOP ESTOP|wait|expect homed X");
    }

    void resetCancelsHomingOnlyBeforeTheSwitch() {
        PanelRig rig("hnc818-t");
        PRESS(rig, "POWER_ON|wait|AXIS_Z DIR+ RESET|wait|expect homed Z = 0|DIR+");
        for (int count = 0; count < 1000 && rig.control()->status().homeSwitch.none(); ++count) {
            rig.run(10);
        }
        rig.run(10);
        PRESS(rig, "RESET|wait|expect homed Z");
    }

    void stepsAndClicksHaveTheManualsSizes() {
        Rig rig("hnc818-m");
        PRESS(rig, "STEP AXIS_Y X1 DIR- X10 DIR- X100 DIR- X1000 DIR-|wait|expect machine Y = -1.111");
        PRESS(rig, "turn AXIS X|turn CLICK X100|wheel -7|wait|expect mode = handwheel|expect machine X = -0.7");
        PRESS(rig, "DIR-|wait|expect machine Y = -1.111");
    }

    void anOvertravelNeedsItsKeyHeld() {
        Rig rig;
        PRESS(rig, "JOG AXIS_Z|hold DIR+ until alarms > 0|wait 1|expect lit LIMIT");
        PRESS(rig, "RESET|hold DIR- 1|expect machine Z > 9|expect text has Error");
        PRESS(rig, "press LIMIT|wait 0.5|hold DIR- 1|release LIMIT|wait|expect machine Z < 0|expect text has Normal");
    }

    void locksAreSetOnlyInJog() {
        Rig rig;
        PRESS(rig, "LOCK MST_LOCK|expect locked X = 0|expect function-lock = 0");
        PRESS(rig, "JOG LOCK|expect locked X|LOCK|expect homed X = 0");
    }

    void theToolKeyCountsItsPresses() {
        Rig rig;
        PRESS(rig, "JOG NEXT_TOOL*3|wait|expect tool = 4|expect lit NEXT_TOOL = 0");
        PRESS(rig, "CW|wait|expect spindle = 500|CCW|wait|expect spindle = -500");
    }

    void theSecondHoldStopsTheSpindleToo() {
        Rig rig;
        rig.load("%1|M03 S700|G91 G01 Z-20 F300|M30");
        PRESS(rig,
              "START|wait until machine Z < -5|HOLD2|wait 3|expect spindle = 0|expect lit HOLD|expect mode = auto");
        PRESS(rig, "START|wait until machine Z < -10|expect spindle = 700|wait|expect runs = 1|expect machine Z = -20");
    }

    void m02AndStopNeedTheProgramAgain() {
        Rig rig;
        rig.load("%1|G04 X1|M02");
        PRESS(rig, "START|wait|START|wait|expect runs = 1|F6 \"Y\" START|wait|expect runs = 2");
        rig.load("%1|G04 X1|M30");
        PRESS(rig, "F6 \"Y\" START F5 \"N\"|expect state = held|START|wait|START|wait|expect runs = 4");
        PRESS(rig, "START F5 \"Y\"|wait|START|expect state = idle|F1 RIGHT ENTER START|wait|expect runs = 5");
    }

    void onlyM92AllowsJogging() {
        Rig rig;
        rig.load("%1|M93|M92|M30");
        PRESS(rig, "START|wait|JOG AXIS_Z|hold DIR- 0.3|wait|expect machine Z = 0");
        PRESS(rig, "AUTO START|wait|JOG|hold DIR- 0.3|wait|expect machine Z < -1");
    }

    void theMillSwitchesItselfOffAfterM30() {
        Rig rig("hnc818-m");
        rig.load("%1|G04 X1|M30");
        PRESS(rig,
              "START|wait 20|JOG AUTO_OFF AUTO|wait 20|expect power|START|wait|expect power|wait 20|expect power = 0");
    }

    void verifyingMovesNothingAndNamesTheLine() {
        Rig rig;
        rig.load("%1|G00 Z-20|G100|M30");
        PRESS(rig, "JOG F4|expect text lacks Autoverify|AUTO F4|expect text has Autoverify");
        PRESS(rig, "START|expect notice has Line3|wait|expect machine Z = 0|expect text lacks Autoverify");
    }

    void anyLineKeepsOutOfSubprograms() {
        Rig rig("hnc818-m");
        rig.load("%1|#50=1|G04 X5|STOC|G04 X1|CTOS|G90 G00 Z-7|M30|%2|G00 Z-9|M99");
        PRESS(rig, "START F3 F1 \"7\" ENTER|expect notice has Feedhold|HOLD");
        PRESS(rig, "F1 \"10\" ENTER|expect notice has subprogram|F1 \"5\" ENTER|expect notice has STOC");
        PRESS(rig, "expect state = held|DOWN*4 F3|wait|START|wait 2|expect runs = 1|expect machine Z = -7");
    }

    void mdiFollowsItsRules() {
        Rig rig;
        PRESS(rig, "MDI \"G00 G53 Z-5\" START|wait|expect machine Z = 0|F1 START|wait|expect machine Z = -5");
        PRESS(rig, "\"G100\" F1|expect notice has S002|F2 \"M03 S300 W-9\" F2 F1 START|wait");
        PRESS(rig, "expect spindle = 300|expect machine Z = -5|POS|expect mode = mdi|PROG|expect mode = auto");
        rig.load("%1|G04 X5|M30");
        PRESS(rig, "START MDI|expect screen = program|HOLD MDI|expect screen = mdi|PROG START|wait|expect runs = 1");
    }

    void theEditorHasItsAltKeys() {
        Rig rig;
        rig.load("%1|X1|X2|X3|M30");
        PRESS(rig, "F2 DOWN ALT \"B\" DOWN ALT \"E\" ALT \"X\" DOWN*2 ALT \"V\" F2");
        QCOMPARE(rig.stored("O0001"), "%1|X2|X3|X1|M30|");
        PRESS(
            rig,
            "ALT \"H\" ALT \"R\" \"X\\nZ\\nYNY\" ALT \"H\" ALT \"F\" \"Z\\n\" ALT \"N\" ALT \"L\" ALT \"T\" \";\" F2");
        QCOMPARE(rig.stored("O0001"), "%1|Z2|X3|M30;|");
    }

    void unsavedTextIsNeitherRunNorLost() {
        Rig rig;
        rig.load("%1|M30");
        PRESS(rig, "F2 ALT \"T\" \";\" START|expect state = idle|expect notice has save");
        PRESS(rig, "POWER_OFF POWER_ON F2|expect notice has power-off|F2");
        QCOMPARE(rig.stored("O0001"), "%1|M30;|");
    }

    void aReadOnlyFileCannotBeSaved() {
        Rig rig;
        rig.load("%1|M30");
        PRESS(rig, "F2 F5|expect notice has level|SET F9 F1 F2 \"333333\\n\" PROG F2 F5|expect text has [R]");
        PRESS(rig, "\"X\" F2|expect notice has failed|F3 RIGHT \"O0002\\n\"|expect chosen = O0002");
        QCOMPARE(rig.stored("O0001"), "%1|M30|");
        PRESS(rig, "F1 \"TOOLONG12\\n\" F1 \"TURNING.CYC\\n\" F1 \"O0001\\n\"|expect programs = 2");
    }

    void anotherFileIsEditedDuringARun() {
        Rig rig;
        rig.load("%1|G04 X9|M30");
        PRESS(
            rig,
            "START F1 F1 F1 \"PART.001\\nM30\" F2|expect state = running|F10 RIGHT F4 \"O5\\n\"|expect chosen = O0001");
        QCOMPARE(rig.stored("PART.001"), "M30|");
    }

    void aUsbProgramRunsFromTheSwapArea() {
        Rig rig;
        rig.usb().write("far.nc", "%1\nG00 G53 Z-4\nM30\n");
        PRESS(rig, "F1 DOWN|expect text lacks far.nc|ENTER RIGHT ENTER F2|expect screen = program");
        PRESS(rig, "START|wait|expect machine Z = -4|F1 RIGHT F5 F6|expect notice has another|LEFT UP F6");
        PRESS(rig, "expect program far.nc has Z-4|DOWN F2|expect text has Notmounted");
    }

    void aTrialCutTakesTheEntryFromTheMachinePosition() {
        PanelRig cold("hnc818-t");
        PRESS(cold, "POWER_ON OFFSET F2|expect notice has reference");
        Rig rig;
        PRESS(rig, "MDI \"G00 G53 X-50 Z-30\" F1 START|wait|OFFSET DOWN F2 \"38.5\\n\" F3 \"2\\n\"");
        PRESS(rig, "expect offset 2 X = -88.5|expect offset 2 Z = -32|F4 \"1\\n\"|expect offset 2 X = -87.5");
        PRESS(rig, "expect offset 1 X = 0|ENTER \"10000\\n\"|expect offset 2 X = -87.5");
    }

    void centreTakesTheMidpoint() {
        Rig rig("hnc818-m");
        PRESS(rig, "SET F7|expect notice has Record|MDI \"G00 X-10\" F1 START|wait|SET PAGE_DOWN F5");
        PRESS(rig, "MDI \"X-40\" F1 START|wait|SET F6 F7|expect origin G55 X = -25|F2 \"+0.001\\n\"");
        PRESS(rig, "expect origin G55 X = -24.999|F3|expect origin G55 X = -25|F1|expect origin G55 X = -40");
    }

    void parametersNeedAPasswordAndSaving() {
        Rig rig;
        PRESS(rig, "SET F9 F1 F1 F6 \"10\\n\" ENTER|expect notice has Password|F2 \"1\\n\"|expect level = 4");
        PRESS(rig, "F2 \"333333\\n\" ENTER \"0.5\\n\"|expect parameter P000010 = 0.01|F5 F3|expect notice has No");
        PRESS(rig, "ENTER \"0.5\\n\" F3 \"Y\"|expect parameter P000010 = 0.5|F10 F10 F7 F6 F8");
        PRESS(rig, "F10 F1 F1 F6 \"10\\n\" F4 F3 \"Y\"|expect parameter P000010 = 0.01");
        PRESS(rig, "F10 F10 F7 F6 DOWN F7 \"Y\"|expect parameter P000010 = 0.5|F10 F8|expect notice has level");
    }

    void aChangedPasswordOutlastsPowerOff() {
        Rig rig;
        PRESS(rig, "SET F9 F5 DOWN F1 \"333333\\n\" F3 \"7\\n8\\n\"|expect notice has differ|F3 \"7\\n7\\n\"");
        PRESS(rig, "POWER_OFF POWER_ON SET F9 F5 DOWN F1 \"333333\\n\"|expect level = 4|F1 \"7\\n\"|expect level = 3");
    }

    void theScopeShowsTheRealFeed() {
        Rig rig("hnc818-m");
        rig.load("%1|G91 G01 X-30 F1200|M30");
        PRESS(rig, "DIAG F4 DOWN PAGE_DOWN F1 START|wait 101|expect text has 10000points|expect text has Stopped");
        COMPARE_NEAR(rig.figureAfter("X commanded speed   peak"), 1200, 0.01);
        COMPARE_NEAR(rig.figureAfter("X actual speed   peak"), 1200, 30);
    }

    /// With the wrong sign, a hole 10 mm deep is off by twice that.
    void theScopeComparesATapWithItsPitch() {
        Rig rig("hnc818-m");
        rig.load("%1|M03 S300|STOC|G90 G98 G84 X-5 Y-5 Z-15 R-5 F1|G80|CTOS|M30");
        PRESS(rig, "DIAG F4 DOWN*2 F5 \"-1\\n\" F1 START|wait|F2|expect runs = 1");
        QVERIFY(rig.figureAfter("peak") < 0.5);
        PRESS(rig, "F5 \"1\\n\"");
        COMPARE_NEAR(rig.figureAfter("peak"), 20, 0.5);
    }

    void theLadderAndRegistersFollowTheMachine() {
        Rig rig;
        PRESS(
            rig,
            "DIAG F3|expect text has read-only|expect text has Emergencystop=0|ESTOP|expect text has Emergencystop=1");
        PRESS(rig, "F4|expect notice has level|F10 F6 F2 F4 \"B3\\n\" ENTER \"255\\n\" F3|expect text has 000000FFH");
    }
};

SWARF_SUITE(Hnc818PanelTest);

} // namespace

#include "hnc818_panel_test.moc"
