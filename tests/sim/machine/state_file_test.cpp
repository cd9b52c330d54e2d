#include "core/base/input_error.h"
#include "sim/machine/state_file.h"
#include "tests/support/machine_rig.h"

using namespace swarf;
using namespace swarf::test;

namespace {

const std::filesystem::path firstFormat = SWARF_SOURCE_DIR "/tests/data/states/format-1.toml";

std::string refusalOf(const std::string& text) {
    try {
        parseState(linesOf(text), "state.toml");
    } catch (const InputError& error) {
        return error.place() + ": " + error.what();
    }
    return {};
}

class StateFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theFirstFormatOpensWholeAndIsWrittenBackWhole() {
        const KeptState opened = loadState(firstFormat);
        for (const KeptState& state : {opened, parseState(formatState(opened), "again.toml")}) {
            const ControlMemory& memory = state.memory;
            QVERIFY(state.controller == "dadi-t" && state.chosenProgram == "O0012" && state.tool == 3 &&
                    state.offsetNumber == 3);
            QVERIFY(state.parts == 41 && state.runS == 5120.5 && state.poweredS == 90000 &&
                    state.position.xyz() == (Vec3{-20.5, 0, -75}));
            QVERIFY(memory.workOffsets.at(1)[axisZ] == -120 && memory.workRotationsRad.at(1) == 0.5);
            QVERIFY(memory.externalOffset[axisZ] == 0.25 && memory.referencePoints.at(2)[axisZ] == -10);
            QVERIFY(memory.offsets.at(3) == (OffsetRegister{1, 0.1, 0.4, 0.05, -31.25, -140, 3, 0.5, 0.01, -0.02}));
            QVERIFY(memory.variables.numbered.at(501) == 2.5 && state.passwords.at(2) == "4711");
            QVERIFY(state.storedParameters.bit(21, 3) && state.storedParameters[80] == 25 &&
                    state.storedParameters.find(130, 'L') == -4);
            QVERIFY(state.programs.size() == 1 && state.programs.front()->text() == "O0012 (轴)\nG0 W-#501\nM30\n");
            QVERIFY(state.history.size() == 1 && state.history.front().code == "61" &&
                    state.history.front().epochS == 1797840000);
        }
    }

    void aControlGoesOnFromItsKeptState() {
        MachineRig machine("dadi-t", "", "machine.axes.Z.backlash = 0.025", {.state = loadState(firstFormat)});
        QVERIFY(machine->status().homed.none() && machine.wiring().station == 3);
        QCOMPARE(machine->workOrigin()[axisX], -31.24);
        machine.runProgram();
        COMPARE_NEAR(machine.slide(axisZ), -77.5, 0.001);
        QCOMPARE(machine.kept().parts, 42);
    }

    void powerOffDropsWhatTheRealControlLoses() {
        MachineRig machine("snc-mc", "#100=1|#500=2|G10 L2 P54 X7|M30");
        machine.runProgram();
        machine->data().enterLevel(1, "");
        machine->setParameter("P024", 1);
        QCOMPARE(machine.kept().memory.parameters[24], 0);
        machine.powerCycle();
        const ControlMemory& memory = machine.kept().memory;
        QVERIFY(!memory.variables.numbered.contains(100) && memory.variables.numbered.at(500) == 2);
        QVERIFY(memory.workOffsets.at(0)[axisX] == 7 && memory.parameters[24] == 1);
        QVERIFY(machine.alarms().isEmpty() && machine.kept().history.front().code == "500" &&
                machine->data().level() == 2);
    }

    void everyControllersParametersSurviveSaving() {
        for (const auto& [controller, parameters] : {std::pair{"snc-mc", "'P013.2' = 1, 'P013-1' = 9"},
                                                     {"31dt", "'B02.6' = 1, PITCHX1 = 0.01"},
                                                     {"finger-m", "MCM11 = 50, 'SYS3019.3' = 1"},
                                                     {"hnc818-m", "P100034 = 9000"},
                                                     {"iso-t", ""}}) {
            MachineRig machine(controller, "G00 X1 (\"\"\" \\ \t)", std::string("parameters = { ") + parameters + " }");
            const KeptState saved = parseState(formatState(machine.kept()), "state.toml");
            QCOMPARE(saved.storedParameters.given(), machine.kept().storedParameters.given());
            QCOMPARE(saved.programs.front()->text(), machine.kept().programs.front()->text());
        }
    }

    void aFileThatCannotBeUsedIsRefusedByName() {
        const std::string head = "format = 1|controller = 'dadi-t'|powered_time = 0|";
        QVERIFY(refusalOf("format = 2|controller = 'dadi-t'").starts_with("state.toml:1: "));
        QVERIFY(refusalOf("controller = 'dadi-t'|tool = 1").starts_with("state.toml: is not a control's kept state"));
        QVERIFY(refusalOf(head + "parameters.P999 = 1").starts_with("state.toml:4: parameters.P999"));
        QVERIFY(refusalOf(head + "programs.'../O1' = 'M30'").starts_with("state.toml:4: "));
        const Folder folder;
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 loadState(folder.write("old.toml", linesOf(head + "programs.O1 = '(\xD6\xE1)'"))));
        QVERIFY_THROWS_EXCEPTION(InputError, MachineRig("31dt", "", "", {.state = loadState(firstFormat)}));
    }
};

SWARF_SUITE(StateFileTest);

} // namespace

#include "state_file_test.moc"
