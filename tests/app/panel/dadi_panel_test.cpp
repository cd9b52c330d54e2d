// The key sequences and refusals of the Dadi manual.

#include "core/base/text.h"
#include "tests/support/panel_rig.h"

namespace {

using namespace swarf;
using namespace swarf::test;

/// Switched on and homed, in Jog.
class Dadi : public PanelRig {
public:
    explicit Dadi(const std::map<std::string, double>& parameters = {}) : PanelRig(planWith(parameters)) {
        keys("POWER_ON|X+ Z+|wait|JOG");
    }

    /// With ' for a quotation mark, and ; for the end of a block.
    QString keys(const std::string& text) { return PanelRig::keys(replaced(replaced(text, "'", "\""), ";", "\\n")); }

    QString textOf(const std::string& name) const {
        const auto program = control()->data().program(name);
        return program ? QString::fromStdString(std::string(program->text())).replace('\n', ';') : "none";
    }

    void store(const std::string& name, const std::string& text) {
        ControlUnit& unit = workshop().machine().control();
        unit.data().storeProgram(name, linesOf(text), true);
        unit.chooseProgram(name);
    }

private:
    static WorkshopPlan planWith(const std::map<std::string, double>& parameters) {
        WorkshopPlan plan = practicePlan("dadi-t", 1);
        for (const auto& [key, value] : parameters) {
            plan.job.parameters[key] = {value};
        }
        return plan;
    }
};

const std::string toLevel2 = "SET PAGE_DOWN DOWN EOB '222222' IN|";

class DadiPanelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void editsByWords() {
        Dadi rig;
        PRESS(rig, "EDIT PRG 'O7;G00X50Z2;G01Z-5F80;M30' INS");
        QCOMPARE(rig.textOf("O0007"), "N0010 G00 X50 Z2;N0020 G01 Z-5 F80;N0030 M30;");
        PRESS(rig, "RESET 'Z-5' DOWN 'Z-7.5' ALT 'X48' INS RIGHT DEL");
        QCOMPARE(rig.textOf("O0007"), "N0010 G00 X50 Z2;N0020 G01 X48 Z-7.5;N0030 M30;");
        PRESS(rig, "'G00' UP LEFT DEL '/' INS");
        QCOMPARE(rig.textOf("O0007"), "/N0020 G01 X48 Z-7.5;N0030 M30;");
        PRESS(rig, "'T9' DOWN|expect notice has No match|expect text has Line 0002");
        PRESS(rig, "'#1=2' INS|expect notice has macro");
    }

    void editsByCharactersWithSecondLegends() {
        Dadi rig({{"P181", 0}, {"P036.2", 1}});
        PRESS(rig, "EDIT PRG 'O7;IF[#1==2]GOTO9;X12' P P '5' LEFT*4 ALT '34' INS '0' CAN DEL");
        QCOMPARE(rig.textOf("O0007"), "IF[#1==2]GOTO9;X345;");
    }

    void keepsProgramsInTheDirectory() {
        Dadi rig;
        rig.store("O0001", "M30");
        PRESS(rig, "EDIT PRG CHG '2;' ALT '30;'|expect programs = 2|expect program O0030 has M30");
        PRESS(rig, "ALT '1;'|expect notice has already|DEL IN|expect programs = 2|DEL EOB|expect programs = 1");
        PRESS(rig, "'O-9999' OUT EOB 'O-9999' DEL EOB|expect programs = 0|'O-9999' IN EOB|expect programs = 1");
        PRESS(rig, "AUTO 'O5;'|expect alarm 60|RESET DEL|expect notice has Edit");
        PRESS(rig, "EDIT SET 1 PRG F|expect notice has program switch|SET 1 PRG F EOB|expect programs = 0");
        rig.usb().write("shaft.nc", "G00 X9\n");
        PRESS(rig, "PRG*3 DOWN OUT '44;'|expect program O0044 has X9");
    }

    void hidesProgramsFrom9000() {
        Dadi rig;
        rig.store("O9001", std::string(15, '|') + "X16|X17|M99");
        PRESS(rig,
              "EDIT PRG|expect text has X16|expect text lacks X17|OUT|expect notice has cannot be changed or copied");
        PRESS(rig, "PRG PAGE_DOWN DOWN|expect text lacks X17|DEL|expect notice has cannot be changed");
    }

    void runsOneTypedBlock() {
        Dadi rig;
        PRESS(rig, "MDI PRG*3 'G01 U-10 F600' START|expect notice has EOB|EOB START|wait|expect machine X = -10");
        PRESS(rig, "'M98 P1;' START|expect notice has stored program");
        PRESS(rig, "JOG POS 'G00 W-7' START|wait|expect machine Z = -7|expect mode = jog");
    }

    /// Appendix 7, with the point B at machine zero.
    void setsToolsAndOrigins() {
        Dadi rig;
        PRESS(rig, "'T2;'|wait|'G50 X63.785 Z-41.138;'|wait|OFT DOWN STEP 'X30' IN|expect notice has Jog");
        PRESS(rig, "JOG 'X30' IN 'Z0;'|expect offset 2 X = 33.785|expect offset 2 Z = -41.138|expect work X = 30");
        PRESS(rig, "'U0.25' IN 'W2.6' IN|expect notice has P046|expect offset 2 X = 34.035|expect work X = 30");
        PRESS(rig, "OFT RIGHT 'X21' IN|expect origin G55 X = 9|expect work X = 21|DOWN '52.5' IN");
        PRESS(rig, "expect origin G55 Z = 52.5|expect work Z = -52.5|LEFT|expect work Z = 0");
        PRESS(rig, "POS IN 'Z-0.8' IN|expect work Z = -0.8|'X' IN|expect work X = 0");
        PRESS(rig, "ZERO X- Z-|wait|expect active-offset = 0|expect work X = 0|expect work Z = 0");
        PRESS(rig, "OFT OUT EOB '-0' DEL IN|expect offset 2 X = 0|IN EOB|expect offset 2 X = 34.035");
    }

    void setsToolsAtAFixedPoint() {
        Dadi rig({{"P025.4", 0}, {"P016.7", 0}});
        PRESS(rig, "POS*2 'U' IN 'W' IN TOOL|wait|expect active-offset = 0|STEP RATE*2 X-|wheel -30|wait|Z-");
        PRESS(rig, "wheel -14|wait|JOG 'T02' I K|expect offset 2 X = -3|expect offset 2 Z = -1.4");
        PRESS(rig, "W|expect offset 2 Z = -2.8|'X28' IN|expect offset 2 X = -31");
    }

    void guardsParameters() {
        Dadi rig;
        PRESS(rig, "PAR 'P39' IN|expect screen = axis-parameters|'2000' IN|expect notice has MDI");
        PRESS(rig, "MDI '2000' IN|expect notice has level 2|SET PAGE_DOWN DOWN EOB '123456' IN|expect level = 3");
        PRESS(rig, "POS|" + toLevel2 + "2 PAR*2 '2000' IN|expect notice has parameter switch|SET 2 PAR*2");
        PRESS(rig, "'30001' IN|expect parameter P039 = 1000|expect alarms = 0|'2009' LEFT '0' IN");
        PRESS(rig, "expect parameter P039 = 2000|LEFT|expect notice has between|RIGHT 'P21' IN CHG RIGHT*7 1");
        PRESS(rig, "expect parameter P021.0 = 1|'-' DEL EOB|expect parameter P021.0 = 0|'P197' IN");
        PRESS(rig, "expect notice has no such|SET PAGE_DOWN DOWN RIGHT EOB IN|expect level = 3");
        PRESS(rig, "PAR 'P39' IN '3000' IN|expect parameter P039 = 3000|'-0' DEL IN|expect parameter P039 = 3000");
        PRESS(rig, toLevel2 + "PAR '-0' DEL IN|expect parameter P039 = 1000");
    }

    void changesPasswords() {
        Dadi rig;
        PRESS(rig, toLevel2 + "RIGHT*2 EOB '222222' IN '004711' IN '004711' IN POS POWER_OFF POWER_ON");
        PRESS(rig, toLevel2 + "expect level = 3|EOB '004711' IN|expect level = 2|EOB '111111' IN");
        PRESS(rig,
              "MDI PAR 'P198' IN '654321' IN|expect level = 1|SET PAGE_DOWN DOWN EOB '654321' IN|expect level = 2");
    }

    void backsUpAndRestores() {
        Dadi rig({{"P182", 3}});
        PRESS(rig, "OFT*3 'P501' IN '7' IN SET PAGE_DOWN RIGHT EOB|expect notice has Slot 3 is unused|LEFT EOB IN");
        PRESS(rig, "PAR OUT EOB|" + toLevel2 + "MDI PAR 'P42' IN '900' IN OFT*3 '8' IN POS POWER_OFF POWER_ON");
        PRESS(rig, "wait|" + toLevel2 + "UP RIGHT EOB IN|expect parameter P042 = 500|expect variable 501 = 7");
        PRESS(rig, "MDI PAR 'P42' IN '900' IN IN EOB|expect parameter P042 = 500");
        rig.usb().write("MACHS", "\x01\x02");
        PRESS(rig, "IN EOB|expect notice has cannot be read|SET PAGE_DOWN RIGHT*2 EOB|expect parameter P182 = 3");
        PRESS(rig, "DOWN EOB '111111' IN UP RIGHT*2 EOB|expect parameter P182 = 1|S '16-11-06' IN");
        PRESS(rig, "expect text has 2016-11-06|S '16-02-30' IN|expect text has 2016-11-06");
    }

    void startsAtTheCursorAndNothingBeforeCounts() {
        Dadi rig;
        rig.store("O0001", "T0303|G00 U-10|G00 W-5|M30");
        PRESS(rig, "AUTO PRG*2 DOWN*2 START|wait|expect tool = 1|expect machine X = 0|expect machine Z = -5");
        PRESS(rig, "START|wait|expect tool = 3|expect machine X = -10|expect parts = 2|POS CAN DEL|expect parts = 0");
    }

    void pausesAndGoesBack() {
        Dadi rig;
        rig.store("O0001", "M03 S500|G01 W-20 F300|M30");
        PRESS(rig, "AUTO START|wait 1.5|turn THREE_WAY SPINDLE_STOP|wait|expect spindle = 0|START|expect state = held");
        PRESS(rig, "turn THREE_WAY FEED_STOP|wait|expect spindle = 500|turn THREE_WAY RUN|wait 1|expect state = held");
        PRESS(rig,
              "EDIT|expect mode = auto|JOG|hold X- 0.5|wait|START|wait|expect machine X = 0|expect machine Z = -20");
        Dadi restarting({{"P014.7", 1}});
        restarting.store("O0001", "G01 W-2 F300|M30");
        PRESS(restarting, "turn THREE_WAY FEED_STOP|AUTO START|wait 1|expect machine Z = 0|turn THREE_WAY RUN|wait");
        PRESS(restarting, "expect runs = 1");
    }

    void pacesATrialCutByTheWheel() {
        Dadi rig;
        rig.store("O0001", "G01 W-20 F600|M30");
        PRESS(rig, "AUTO AUTO START|wait 1|expect machine Z = 0|wheel 50|wait 1");
        const double fullMm = rig.read("machine Z");
        QVERIFY(fullMm < -1 && fullMm > -20);
        PRESS(rig, "RAPID-*2|wheel 50|wait 1");
        COMPARE_NEAR(rig.read("machine Z") / fullMm, 1.5, 0.1);
    }

    void goesToProgramZeroAndLosesItsPlaceUnderLock() {
        Dadi rig;
        PRESS(rig, "ZERO ZERO Z+|expect alarm 26|RESET JOG 'G00 W-30;'|wait|'G50 X0 Z0;'|wait|'G00 W-9;'|wait");
        PRESS(rig, "ZERO ZERO Z-|wait|expect machine Z = -30");
        const double tipMm = rig.read("tip Z");
        PRESS(rig, "JOG LOCK 'G00 W-9;'|wait|LOCK|wait|expect machine Z = -39");
        COMPARE_NEAR(rig.read("tip Z"), tipMm, 0.002);
    }

    void remapsKeys() {
        Dadi rig({{"P029.4", 1}, {"P018.1", 0}, {"P001.5", 0}, {"P023.4", 1}, {"P015.1", 0}, {"P023.5", 1}});
        rig.store("O7512", "#501=5|M99");
        PRESS(rig, "COOLANT|wait|expect variable 501 = 5|expect coolant = 0|expect mode = jog");
        PRESS(rig,
              "STEP RATE*3 X+|wait|expect machine X = -1|AXIS|expect screen = variables|SKIP|expect block-skip = 0");
        PRESS(rig, "press TAILSTOCK|wait|expect spindle = 200|release TAILSTOCK|wait|expect spindle = 0");
        PRESS(rig, "JOG POS 'S300;'|wait|AUTO CW|wait|expect spindle = 300|TOOL|expect notice has P023.7");
    }

    void showsDiagnosticsAndCaptions() {
        Dadi rig;
        PRESS(rig, "'T3;'|wait|DGN|expect text has 0009 10111111|expect text has 0010 01000000");
        PRESS(rig, "press OUT|expect text has 0022 01000000|release OUT|PAGE_DOWN|expect text has 0049 4799");
        rig.usb().write("宏参", "#002 Gap\n#003 Diameter of the bar\n");
        rig.usb().write("a.ALM", "#205 No bar\n");
        PRESS(rig, "OFT*3 L|expect text has '#002 Gap'|expect text lacks '#003'|R|expect text has '#003'");
        PRESS(rig, "SET*2 CHG OUT POWER_OFF POWER_ON|wait|JOG POS 'G65 H99 P05;'|wait|ALM|expect text has No bar");
    }
};

SWARF_SUITE(DadiPanelTest);

} // namespace

#include "dadi_panel_test.moc"
