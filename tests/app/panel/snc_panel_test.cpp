// The SNC MC's procedures and refusals, as its manual gives them.

#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::test;

const std::string permit = "SETTINGS DOWN F3 \"111111\" ENTER|";

/// The program switch must be on.
std::string writing(int number, const std::string& text) {
    return "EDIT PROG F1 \"" + std::to_string(number) + "\" ENTER \"" + text + "\" F1|";
}

/// The parameter switch must be on.
std::string setting(const std::string& key, const std::string& value) {
    return std::string("MDI PARAM ") + (key.find('.') != std::string::npos ? "F3" : "F2") + " \"" + key + "\" F1 \"" +
           value + "\" ENTER|";
}

/// Switched on, with the parameter and program switches on.
class OpenRig : public PanelRig {
public:
    OpenRig() : PanelRig("snc-mc") { keys("POWER_ON SETTINGS F1 F4"); }
};

class SncPanelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void wakesLinkedAndHomed() {
        PanelRig rig("snc-mc");
        PRESS(rig, "POWER_ON|expect screen = home|expect text has 192.168.1.98|expect text has Link established|"
                   "expect homed X|expect level = 2");
    }

    void parameterNeedsItsSwitchAndMdi() {
        PanelRig rig("snc-mc");
        PRESS(rig, "POWER_ON|" + setting("16", "2000") +
                       "expect notice has parameter switch|SETTINGS F1|"
                       "EDIT PARAM \"2000\" ENTER|expect notice has MDI|expect parameter P016 = 3000|"
                       "MDI \"2000\" ENTER|expect parameter P016 = 2000|expect alarms = 0");
        PRESS(rig, setting("41-1", "7") + "expect alarm 235|RESET|" + setting("20-2", "999999998") +
                       "expect parameter P020-2 = 999999998|" + setting("3.0", "2") +
                       "expect alarm 225|RESET|"
                       "\"00000101\" ENTER|expect parameter P003.2 = 1|expect parameter P003 = 12000");
    }

    void leadCountsOnlyAfterRestart() {
        OpenRig rig;
        const std::string step = "let a = tip X|STEP X1000 X-|wait|";
        PRESS(rig, setting("11-1", "5000") + "expect alarm 500|RESET|expect alarm 500|" + step +
                       "expect tip X = {a - 1} within 0.01|POWER_OFF POWER_ON|expect alarms = 0|" + step +
                       "expect tip X = {a - 2} within 0.01");
    }

    void zeroIsSetAndKept() {
        OpenRig rig;
        PRESS(rig, "JOG|hold F3 0.5|wait|let a = tip Y|HOME F2 F5|expect machine Y = 0|expect machine X = -20|"
                   "POWER_OFF POWER_ON JOG|hold Y- 0.5|wait|HOME Y+|wait|expect tip Y = {a} within 0.005");
        PRESS(rig,
              "SETTINGS F1|" + setting("21-2", "-3000") + "JOG|hold Y- 1|wait|expect machine Y = -3|expect alarm S070");
    }

    void programNeedsItsSwitchAndSaving() {
        PanelRig rig("snc-mc");
        PRESS(rig, "POWER_ON EDIT PROG F1|expect notice has program switch|SETTINGS F4 AUTO PROG F1|"
                   "expect notice has Edit|EDIT F1 \"10000\" ENTER|expect notice has 9999|expect programs = 0|"
                   "F1 \"7\" ENTER \"G91 G01 X-50 F6000\\nM30\"|expect program O0007 lacks G91|AUTO START|"
                   "expect notice has not saved|expect state = idle");
        PRESS(rig, "POWER_OFF POWER_ON SETTINGS F4 MDI PROG|expect text has G91 G01|F1 AUTO START|wait|"
                   "expect machine X = -70|expect parts = 1|EDIT PROG F1 \"7\" ENTER|expect alarm 254");
    }

    void permissionGuardsWhatTheManualLists() {
        OpenRig rig;
        for (const char* keys :
             {"SETTINGS F2", "F3", "F5", "EDIT DOWN*2 F3", "F4", "F5", "F6", "PROG F1 \"9000\" ENTER"}) {
            PRESS(rig, std::string(keys) + "|expect notice has permission");
        }
        PRESS(rig, "SETTINGS DOWN F3 \"1\" ENTER|expect notice has wrong|" + permit + writing(9000, "G04 X7") +
                       "SETTINGS DOWN F4 PROG|expect text lacks G04|F5|expect notice has permission|"
                       "SETTINGS DOWN*3 F3|expect usb programs-1.programs lacks G04");
    }

    void maskNeedsDebugAndStopsChannels() {
        OpenRig rig;
        PRESS(rig, writing(2, "G00 Y-50\\nM30") + writing(1, "M198 P2 L1\\nG04 P100\\nM30") + permit +
                       "UP F6|expect notice has debug|F5 F6 AUTO START|wait|expect runs = 1|expect machine Y = -20|"
                       "F5 START|wait|expect machine Y = -50");
    }

    void resetRunsO9999() {
        OpenRig rig;
        PRESS(rig, permit + writing(9999, "G53 Z0\\nM30") +
                       "AUTO START|expect notice has reset protection|"
                       "RESET|wait 1|expect machine Z = -15|" +
                       setting("7.0", "1") +
                       "SETTINGS F3 RESET|wait 1|expect machine Z = -15|F3 JOG RESET|wait 1|expect machine Z = 0|"
                       "expect mode = jog|hold Z- 0.3|wait|SETTINGS F3 AUTO START|wait|expect machine Z = 0");
    }

    void wheelPacesAProgramBothWays() {
        OpenRig rig;
        PRESS(
            rig,
            writing(1, "G01 X-100 F600\\nM30") +
                "SETTINGS F7 AUTO START|wait 1|expect machine X = -20|"
                "wheel 50|wait 1|let a = machine X|expect machine X < -21|wheel -20|wait 1|expect machine X > {a + 1}");
    }

    void pendantChoosesByNumber() {
        OpenRig rig;
        PRESS(rig, "HANDWHEEL|wheel -5|expect notice has pendant|turn AXIS 2|turn RATE X100|wheel -5|wait|"
                   "expect machine Y = -20.5|" +
                       setting("32.3", "1") + "HANDWHEEL|wheel -5|wait|expect machine Y = -20");
        PRESS(rig, setting("2.0", "00000000") + setting("1.2", "1") +
                       "HANDWHEEL F3 X1000|wheel 2|wait|expect machine Z = -15.2");
    }

    void manualTapKeepsItsPitch() {
        OpenRig rig;
        PRESS(rig, setting("43", "800") + "JOG|press TAP_OUT|wait 1|expect spindle = -250 within 3|"
                                          "let a = machine Z|wait 0.6|expect machine Z = {a + 2} within 0.02|release "
                                          "TAP_OUT|wait|expect spindle = 0");
    }

    void keysReachMacros() {
        OpenRig rig;
        PRESS(rig, writing(1, "WAITG[1]\\nMSG[(GO ON)]\\nM30") +
                       "AUTO POS START|wait 1|expect state = running|"
                       "MACRO \"5\" ENTER|expect notice has P007.6|POS K2|wait|expect runs = 1|expect text has GO ON");
    }

    void bitsChangeAuto() {
        OpenRig rig;
        PRESS(rig,
              writing(1, "M30") + writing(2, "M30") + setting("8.0", "00000011") + setting("22.0", "1") +
                  "FEED- RAPID- AUTO|expect feed-override = 100|expect rapid-override = 100|expect chosen = O0001");
        PRESS(rig, setting("9.2", "0") + "LOCK|expect locked X = 0");
    }

    void imageBringsEverythingBack() {
        OpenRig rig;
        PRESS(rig, writing(1, "M30") + "WORK \"-7\" ENTER MACRO \"500\" F1 \"2.5\" ENTER|" + permit +
                       "DOWN AUTO F3|expect notice has Edit mode|EDIT F3|" + writing(2, "M30") + setting("16", "900") +
                       "WORK \"1\" ENTER MACRO F3 EDIT SETTINGS DOWN*2 F4 ENTER|expect programs = 1|"
                       "expect parameter P016 = 3000|expect origin G54 X = -7|expect variable 500 = 2.5");
    }

    void parameterFileUndoesFactorySettings() {
        PanelRig rig("snc-mc");
        PRESS(
            rig,
            "POWER_ON EDIT SETTINGS DOWN*3 F1 UP*2 F5 ENTER|expect parameter P010 = 1|expect alarm 500|"
            "POWER_OFF POWER_ON EDIT SETTINGS DOWN*3 F2 F1 ENTER|expect parameter P010 = 3|expect level = 2|"
            "POWER_OFF POWER_ON|expect alarms = 0|let a = tip Y|STEP X1000 Y-|wait|expect tip Y = {a - 1} within 0.01");
    }

    void filesFromThePc() {
        panel::UsbStick usb;
        usb.write("a.nc", "%\nO0012 (LID)\nM30\n");
        usb.write("b.programs", "nonsense");
        PanelRig rig(practicePlan("snc-mc", 1), usb);
        PRESS(rig, "POWER_ON EDIT SETTINGS DOWN*3 F4 F1 ENTER|expect program O0012 has LID|DOWN F1 ENTER|"
                   "expect notice has damaged|expect programs = 1");
    }

    void copesWithAJobOfEightAxes() {
        WorkshopPlan plan;
        plan.program = std::make_shared<const SourceFile>("part.nc", "G91 G01 B5 F600\nM30\n");
        plan.isOn = true;
        plan.job.controller = "snc-mc";
        plan.job.flavour = "mc12";
        PanelRig rig(std::move(plan));
        PRESS(rig, "AUTO START|wait|expect machine B = 5|STEP X1000 F8 F1|wait|expect machine U = -1|4+|wait|"
                   "expect machine U = 0|SETTINGS F4 EDIT PROG F2 F3 F1|expect program part.nc lacks G91");
        for (const std::string page : {"FIRST", "JOG", "BLOCKS", "WORK", "PARAM", "IO", "CHANNELS", "GRAPH"}) {
            PRESS(rig, page);
            QVERIFY2(rig.screen(Language::Chinese).flaws().empty(), page.c_str());
        }
    }
};

SWARF_SUITE(SncPanelTest);

} // namespace

#include "snc_panel_test.moc"
