// The Huaxing 31DT's key sequences and refusals, as its manual gives them.

#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

/// Homed, in Manual, and well clear of both the switches and the work.
class Lathe : public PanelRig {
public:
    Lathe() : PanelRig("31dt") { keys(R"(POWER_ON OPERT G74|wait|G "G00 X-60 Z-50\n"|wait)"); }

    void store(const std::string& name, const std::string& lines) {
        workshop().machine().control().data().storeProgram(name, linesOf(lines), true);
    }
    std::string textOf(const std::string& name) const { return std::string(control()->data().program(name)->text()); }
};

class Dt31PanelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void startUpTakesOnlyMainKeys() {
        PanelRig rig("31dt");
        PRESS(rig, "POWER_ON F3 CW OFFSET|expect screen = start|expect spindle = 0|OPERT|expect mode = jog");
        PRESS(rig, R"(TRIM "XZ0012\n" PARAM F2 F2 F4*7 "2" STORE RESET|expect screen = operate|expect level = 2)");
    }

    void homesXBeforeZ() {
        PanelRig rig("31dt");
        PRESS(rig, "POWER_ON OPERT G74|wait until homed X|expect homed Z = 0|wait|expect homed Z|expect mode = jog");
        PRESS(rig, R"(hold Z- 3|wait|RESET OPERT G "G74 Z\n"|wait|expect homed Z|expect homed X = 0)");
    }

    void lettersSetFeedStepAndSpeed() {
        Lathe rig;
        PRESS(rig, R"(F "601\n"|hold Z- 6|wait|expect machine Z = -55 within 0.05)");
        PRESS(rig, R"(I|expect notice has Step|F2 I "65.6\n"|expect notice has 65.5|I "0.25\n" X- X-|wait)");
        PRESS(rig, "expect machine X = -60.5");
        PRESS(rig,
              R"(S "709" F1 "0\n"|expect spindle = 0|CW|wait|expect spindle = 700|S "3001\n"|expect notice has 3000)");
        PRESS(rig, "F1 S|expect notice has Manual|MULTIPLIER F4|wheel 7|wait|expect machine Z = -54.93 within 0.05");
        PRESS(rig, "F4 MULTIPLIER|wheel 5|wait|expect machine X = -60");
    }

    void rapidActsOnlyWhileHeld() {
        Lathe rig;
        PRESS(rig, "RAPID|hold Z- 1|wait|expect machine Z = -60 within 0.1");
        PRESS(rig, "press RAPID|hold Z- 1|release RAPID|wait|expect machine Z = -143.3 within 1");
    }

    void editorNumbersSplitsAndJoinsLines() {
        Lathe rig;
        PRESS(rig, R"(PRGRM F5 "P01\n" "G00X100\nG01Z10\n" PRGRM)");
        QCOMPARE(rig.textOf("P01"), "N0010 G00X100\nN0020 G01Z10\n");
        PRESS(rig, R"(F5 "P01\n" F4 F1 F5 PRGRM)");
        QCOMPARE(rig.textOf("P01"), "N0010 G00X100N0020 G01Z10\n");
        PRESS(rig, R"(F5 "P01\n" PAGE F3 PRGRM F5 "P02\n" PRGRM|expect programs = 0)");
        PRESS(rig,
              R"(TRIM "XZ0012\n" PARAM F2 F2*2 F4*7 "0\n" PRGRM F5 "P03\n" "N0010G00X100\nN0020" "G01Z10\n" OPERT)");
        QCOMPARE(rig.textOf("P03"), "N0010G00X100\nN0020G01Z10\n");
    }

    void editorPagesByTwelveLines() {
        Lathe rig;
        PRESS(rig, R"(PRGRM F5 "P01\n" ENTER*30 PRGRM F5 "P01\n" PAGE F4)");
        QCOMPARE(rig.screen(Language::English).lines().at(1), "N0130");
        PRESS(rig, "F5");
        QCOMPARE(rig.screen(Language::English).lines().at(13), "N0130");
    }

    void resetInTheEditorSaysWhatIsLost() {
        Lathe rig;
        PRESS(rig, R"(PRGRM F5 "P01\n" "M02" RESET|expect notice has P01|expect programs = 0)");
    }

    void attributesGuardAndHide() {
        Lathe rig;
        rig.store("P67", "N10 M02");
        PRESS(rig, R"(PRGRM F3 "P67\n" "P68\n" PAGE F5 "P67\n" "3\n"|expect text lacks P67|expect text has P68)");
        PRESS(rig, R"(PAGE F2 "P67\n"|expect notice has read-only|F4|expect text has P67|F1 "G" PRGRM)");
        QCOMPARE(rig.textOf("P67"), "N10 M02\n");
        PRESS(rig,
              R"(F3 "P67\n" "P68\n"|expect alarm 45|CAN F2 "P69\n"|expect alarm 32|CAN F5 "X12\n"|expect alarm 45)");
        PRESS(rig, R"(CAN PAGE F4 "P68\n" "N68\n" OPERT F3 STORE "N68\n"|expect notice has main|expect alarms = 0)");
    }

    void serialLineLeadsToTheStick() {
        Lathe rig;
        rig.usb().write("p05.nc", "N10 M02\n");
        PRESS(rig,
              R"(PRGRM PAGE F2 "P05\n"|expect text has RS-232|expect program P05 has M02|F2 "P05\n"|expect alarm 45)");
        PRESS(rig, R"(CAN F2 "P06\n"|expect alarm 45|CAN F3 "P05\n"|expect usb P05 has M02)");
    }

    void toolSettingUsesTheSavedPlace() {
        Lathe rig;
        PRESS(rig, R"(OFFSET F3 "30\n"|expect alarm 09|CAN OPERT X Z G "G91 G00 X20 Z5\n"|wait)");
        PRESS(rig, R"(OFFSET "38.5\n" F3 "12" STORE|expect work X = 58.5|expect work Z = 17|expect lit STORE = 0)");
        // A part that is too large calls for a positive trim, after which the same place reads larger.
        PRESS(rig, R"(OFFSET F4 "0.05" STORE|expect work X = 58.55|ENTER F4 "-0.1\n"|expect work Z = 16.9)");
        PRESS(rig, "OPERT NEXT_TOOL|wait|expect tool = 2|expect active-offset = 2|expect work X = -40");
    }

    void whatIsNotStoredIsLost() {
        Lathe rig;
        PRESS(rig, R"(PARAM F2 "5"|expect notice has Locked|TRIM "XZ0013\n"|expect notice has Wrong|TRIM "XZ0012\n")");
        PRESS(rig, R"("5500" STORE "4000\n" OFFSET F5 "7\n"|expect parameter P00 = 4000|POWER_OFF POWER_ON)");
        PRESS(rig, "expect notice has lost|expect parameter P00 = 5500|expect offset 1 X = 0|expect level = 2");
    }

    void tablesRefuseBadValues() {
        Lathe rig;
        PRESS(rig, R"(PARAM TRIM "XZ0012\n" F2 F2*2 F4*9 "33\n"|expect parameter P29 = 14|PARAM F3 "101\n")");
        PRESS(rig, R"(expect notice has eight|PARAM F4 F5*2 ALT "-0.006\n"|expect parameter PITCHZ31 = -0.006)");
    }

    void settingPointServesG76() {
        Lathe rig;
        PRESS(rig, R"(G "G92 X80 Z40\n"|wait|TRIM "XZ0012\n" PARAM F2 F5|expect parameter P08 = -60)");
        PRESS(rig, "expect parameter P19 = 40|OPERT|hold Z- 1|wait|G76|wait|expect work Z = 40|expect mode = jog");
    }

    void coordinateTrimChangesBothDisplays() {
        Lathe rig;
        PRESS(rig, R"(G "G92 X80 Z40\n"|wait|PARAM PAGE F4 "0.1\n" "-0.2\n"|wait)");
        PRESS(rig, "expect work X = 80.1|expect machine X = -59.9|expect work Z = 39.8|expect machine Z = -50.2");
    }

    void savedStateOutlastsThePower() {
        Lathe rig;
        PRESS(rig, R"(G "G92 X80 Z40\n"|wait|PARAM PAGE F1 POWER_OFF POWER_ON|expect work X = 0)");
        PRESS(rig, "PARAM PAGE F2|expect work X = 80|expect work Z = 40|expect machine Z = -50|expect text has Done");
    }

    void singleBlockStopsAtEachAction() {
        Lathe rig;
        rig.store("P01", "N10 M03 S500 G00 Z-60|N20 M02");
        PRESS(rig, R"(F3 STORE "P01\n" F1 START|wait|expect spindle = 500|expect machine Z = -50|START|wait)");
        PRESS(rig, "expect machine Z = -60");
    }

    void startAtABlockRunsNothingBefore() {
        Lathe rig;
        rig.store("P01", "N10 T2 M03 S500|N20 G00 X-80|N30 G00 Z-60|N40 M00|N50 M02");
        PRESS(rig, R"(F3 STORE "P01\n" F2 "35\n"|expect alarm 53|CAN F2 "30\n" START|wait)");
        PRESS(rig, "expect machine X = -60|expect machine Z = -60|expect tool = 1|expect spindle = 0");
        PRESS(rig, "PRGRM|expect screen = operate|F5|expect screen = operate|CANCEL|wait|expect state = idle");
    }

    void simulationMovesNothing() {
        Lathe rig;
        rig.store("P01", "N10 M03 S500|N20 G91 G01 X-10 Z-20 F600|N30 M02");
        PRESS(rig, R"(G "G92 X50 Z5\n"|wait|F3 STORE "P01\n" F5 "60\n40\n40\n"|expect screen = graphics|"0\n" START)");
        PRESS(rig, "wait until text has Ended|expect text has X 0040.000 Z-0015.000|expect work Z = 5|expect runs = 0");
        PRESS(rig, "START|expect notice has main key|OPERT F3 F5 F4 ENTER*3 START|wait|expect work Z = -15");
    }

    void emergencyStopBlocksTheKeys() {
        Lathe rig;
        PRESS(rig, "F3 ESTOP|expect alarm 55|expect mode = jog|PARAM CAN|expect screen = operate|expect alarm 55");
        PRESS(rig, "ESTOP CAN|wait|expect alarms = 0|hold Z- 1|wait|expect machine Z < -55");
    }

    void diagnosisShowsTheStation() {
        Lathe rig;
        PRESS(rig, "NEXT_TOOL|wait|PARAM PAGE F3|expect text has 0 0 0 0 0 0 1 0");
        PRESS(rig, R"(OPERT S "800\n" CW|wait|PARAM F5|wait 1|expect text has 800.000 4800.000)");
    }

    void initialiseNeedsThePassword() {
        Lathe rig;
        rig.store("P01", "N10 M02");
        PRESS(rig,
              R"(PARAM PAGE F5 "12\n" F3|expect programs = 1|"XZ0012\n" F4 "77\n" "78\n"|expect notice has differ)");
        PRESS(rig,
              R"(F4 "77\n" "77\n" F3|expect programs = 0|PARAM F2 "5000\n" PARAM PAGE F5 "77\n" F5 F1 F2 F5 F3 F2)");
        PRESS(rig, "expect parameter P00 = 6000|F5 F2 F3|expect notice has not been|F2|expect parameter P00 = 5000");
    }

    void jobsProgramKeepsItsName() {
        WorkshopPlan plan = practicePlan("31dt", 1);
        plan.program = std::make_shared<const SourceFile>("part.nc", "N10 G91 G00 Z-5\nN20 M02\n");
        plan.isOn = true;
        PanelRig rig(std::move(plan));
        PRESS(rig, R"(OPERT F3 START|wait|expect runs = 1|PRGRM F3 ALT ENTER "P01\n"|expect program P01 has Z-5)");
        PRESS(rig,
              R"(OPERT F3 STORE "P01\n" STORE ALT ENTER|expect chosen = part.nc|PRGRM F4 F4 F1|expect text has part)");
    }

    void nonsenseInTheMemoryDoesNoHarm() {
        Lathe rig;
        for (const char* entry : {"state", "step", "jog-feed", "stored-system", "stored-tools", "blank-L"}) {
            rig.workshop().machine().control().data().remember(entry, "table\nP00 -1\n1e99 x");
        }
        PRESS(rig, "RESET PARAM PAGE F2|expect notice has No state|expect parameter P00 = 6000|OPERT F2 Z-|wait");
        PRESS(rig, "expect machine Z = -0.1");
    }
};

SWARF_SUITE(Dt31PanelTest);

} // namespace

#include "31dt_panel_test.moc"
