#include "tests/support/machine_rig.h"

#include <random>

using namespace swarf;
using namespace swarf::test;

namespace {

const std::string threeLines = "G1 X10 F600|Y10|X0|M30";

bool isOn(MachineRig& machine, const std::string& address, bool isInput) {
    const IoList points = machine->points();
    return std::ranges::any_of(points, [&](const IoPoint& point) {
        return point.address == address && point.isInput == isInput && point.isOn;
    });
}

/// For how long an output is on while the blocks run, and for three seconds more.
double timeOnS(MachineRig& machine, Out signal, const std::string& blocks) {
    double seconds = 0;
    machine.watch([&](const VirtualMachine&) { seconds += machine.wiring().out[signal] ? Kernel::cycleS : 0; });
    machine.type(blocks);
    machine.run(3);
    machine.watch({});
    return seconds;
}

void pressAnything(MachineRig& machine, std::mt19937& random) {
    const auto pick = [&](int count) { return static_cast<int>(random() % static_cast<unsigned>(count)); };
    const auto axis = static_cast<std::size_t>(pick(4));
    const std::array toggles{&Switches::singleBlock, &Switches::dryRun, &Switches::functionLock, &Switches::wheelRun,
                             &Switches::limitRelease};
    const std::array<std::function<void()>, 20> keys{
        [&] { machine->setMode(static_cast<Mode>(pick(7))); },
        [&] { machine.start(); },
        [&] { machine->cycleStart(); },
        [&] { machine->feedHold(); },
        [&] { pick(3) == 0 ? machine->reset() : machine.run(1); },
        [&] { machine->jog(axis, 2 * pick(2) - 1, pick(2) == 0); },
        [&] { machine->releaseJog(axis); },
        [&] { machine->step(axis, pick(3) - 1); },
        [&] { machine->turnWheel(axis, pick(40) - 10, 0.1); },
        [&] { machine->home(axis); },
        [&] { machine->setZero(axis); },
        [&] { machine->turnSpindle(static_cast<Rotation>(pick(3)), 500); },
        [&] { machine->carryOut(static_cast<Function>(pick(16))); },
        [&] { machine->changeTool(pick(6)); },
        [&] { machine.turn(toggles.at(static_cast<std::size_t>(pick(5))), pick(3) == 0); },
        [&] { machine.turn(&Switches::lockedAxes, pick(4) == 0 ? AxisSet(random()) : AxisSet()); },
        [&] { machine->restartAt(pick(30)); },
        [&] { machine.setSwitch(In::EmergencyStop, pick(12) == 0); },
        [&] { machine->typeManualInput(pick(2) == 0 ? "G00 X1 Z1" : "G01 Z-2 F500"); },
        [&] {
            const auto fault = static_cast<MachineFault>(pick(13));
            machine.setFault(fault, axis, fault != MachineFault::FollowingError && pick(6) == 0);
            machine.run(0.1);
            machine.setFault(fault, axis, false);
        }};
    keys.at(static_cast<std::size_t>(pick(20)))();
}

class MachineOperationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void singleBlockStopsOnEachEndPoint() {
        MachineRig machine("iso-m", threeLines);
        machine.turn(&Switches::singleBlock, true);
        for (const Vec3 end : {Vec3{10, 0, 0}, Vec3{10, 10, 0}, Vec3{0, 10, 0}}) {
            machine.runProgram();
            QCOMPARE(machine->runState(), RunState::Stopped);
            QCOMPARE(machine->kernel().commanded().xyz(), end);
        }
    }

    void singleBlockTakesHoldInMidMove() {
        MachineRig machine("iso-m", threeLines);
        machine.start();
        machine.run(0.5);
        machine.turn(&Switches::singleBlock, true);
        machine.settle();
        QCOMPARE(machine->kernel().commanded().xyz(), (Vec3{10, 0, 0}));
    }

    void aHoldRampsDownAndTheRunGoesOnFromThere() {
        MachineRig machine("iso-m", "G1 X100 F3000|M30", "machine.acceleration = 100");
        machine.start();
        machine.run(1);
        const double heldMm = machine.at(axisX);
        machine->feedHold();
        machine.settle();
        COMPARE_NEAR(machine.at(axisX) - heldMm, 50.0 * 50 / (2 * 100), 1e-6);
        machine.runProgram();
        QCOMPARE(machine.at(axisX), 100);
    }

    void aHoldLetsATapComeOutFirst() {
        MachineRig machine("iso-m", "S300 M3|G0 Z2|G84 Z-5 R2 P500 F300|X9|M30");
        machine.start();
        QVERIFY(machine.runUntil([&] { return machine.at(axisZ) < 0; }, 5));
        machine->feedHold();
        machine.settle();
        QVERIFY(machine->isAtRest() && machine->runState() == RunState::Held);
        QCOMPARE(machine->kernel().commanded().xyz(), (Vec3{0, 0, 2}));
    }

    void afterJoggingAwayTheToolReturnsToItsPath() {
        for (const char* controller : {"dadi-t", "iso-t"}) {
            MachineRig machine(controller, "O0001|G98|G1 Z-30 F900|M30");
            machine.start();
            machine.run(0.5);
            machine->feedHold();
            machine.settle();
            const double heldMm = machine.at(axisZ);
            machine.jogFor(axisX, 1, 0.3);
            machine.jogFor(axisZ, 1, 0.3);
            QVERIFY(machine.at(axisX) > 1);
            machine.start();
            QVERIFY(machine.runUntil([&] { return machine.at(axisZ) < heldMm - 0.001; }, 10));
            QCOMPARE(machine.at(axisX), 0);
            QVERIFY(machine->kernel().commandedPerS()[axisZ] > -5);
        }
    }

    void aHoldStopsTheWayBackAndOtherChannels() {
        MachineRig machine("iso-m", "G1 X-100 F300|M30");
        machine.start();
        machine.run(0.5);
        machine->feedHold();
        machine.settle();
        machine.jogFor(axisZ, 1, 3);
        machine.start();
        machine.run(1);
        machine->feedHold();
        machine.settle();
        QVERIFY(machine.at(axisZ) > 30 && machine.at(axisX) > -3);
        machine.runProgram();
        QCOMPARE(machine->kernel().commanded().xyz(), (Vec3{-100, 0, 0}));

        MachineRig two("snc-mc", "M196 P2 L1|G1 X-1 F1000|G1 X-2|M30|O2|G1 Y-100 F300|M30", "parameters.P010 = 2");
        two.turn(&Switches::singleBlock, true);
        two.start();
        two.run(1);
        two->feedHold();
        two.settle();
        QVERIFY(two.at(axisY) < 0 && two.at(axisY) > -6);
    }

    void aHoldAfterAThreadStartsNoNewCut() {
        MachineRig machine("iso-t", "G99 M3 S600|G32 Z-10 F2|G4 X2.|G1 Z-60 F0.5|M30");
        machine.start();
        machine.run(1.5);
        machine->feedHold();
        machine.run(5);
        QCOMPARE(machine.at(axisZ), -10);
    }

    void anAxisThatTwoChannelsShareDoesNotJump() {
        MachineRig machine("snc-mc", "M196 P2 L1|G4 P500|G1 X30 F500|M30|O2|G1 X-20 F500|M30",
                           "parameters = { 'P029.3' = 1 }");
        machine.runProgram();
        QVERIFY(machine.alarms().isEmpty() && machine.at(axisX) == 30);
    }

    void aRestartIsRefusedPastWhatCannotBeMadeUp() {
        for (const char* program : {"G0 X10|G10 L3 P54 X0|G0 X5|M30", "G0 X10|M196 P2 L1|G0 X5|M30|O2|M30"}) {
            MachineRig machine("snc-mc", program);
            machine->restartAt(3);
            machine.runProgram();
            QVERIFY(machine.alarms() == "S099" && machine.slide(axisX) == 0);
        }
    }

    void externalKeysAndNumberedOutputsWork() {
        MachineRig machine("dadi-t", "O0001|M06 K124|M06 K125 P1000|M00|M07 K124|M30");
        machine.setSwitch(In::CycleStart, true);
        machine.run(0.5);
        QVERIFY(isOn(machine, "124", false) && isOn(machine, "125", false));
        machine.setSwitch(In::ChuckPedal, true);
        machine.run(1);
        QVERIFY(isOn(machine, "124", false) && !isOn(machine, "125", false) && isOn(machine, "14", true));
        machine.runProgram();
        QVERIFY(!isOn(machine, "124", false));
    }

    void resetEndsTheRunAndSwitchesOff() {
        MachineRig machine("iso-m", "S500 M3|M8|" + threeLines);
        machine.start();
        machine.run(0.5);
        QVERIFY(machine.wiring().out[Out::Coolant] && machine.wiring().spindleRpm == 500);
        machine.reset();
        QVERIFY(machine->runState() == RunState::Idle && !machine->hasCompletedRun() && machine.at(axisX) < 6);
        QVERIFY(!machine.wiring().out[Out::Coolant] && machine.wiring().spindleRpm == 0);
    }

    void theSwitchesChangeWhatRuns() {
        MachineRig machine("iso-m", "G1 X10 F60|M1|/G0 Y5|T2 M6|M30",
                           "machine = { max_feed = 6000, acceleration = 1000 }");
        for (const auto which :
             {&Switches::dryRun, &Switches::optionalStop, &Switches::blockSkip, &Switches::functionLock}) {
            machine.turn(which, true);
        }
        machine.runProgram();
        QCOMPARE(machine->runState(), RunState::Stopped);
        COMPARE_NEAR(machine->cycleTimeS(), 0.2, 0.01);
        machine.runProgram();
        QVERIFY(machine->hasCompletedRun() && machine.at(axisY) == 0 && machine.kept().tool == 1);
    }

    void aLockedAxisCountsButDoesNotMove() {
        MachineRig machine("hnc818-m", "%1|G0 X10 Z-20|M30");
        machine.turn(&Switches::lockedAxes, AxisSet().set(axisZ));
        machine.runProgram();
        QVERIFY(machine.at(axisZ) == -20 && machine.slide(axisZ) == 0);
        COMPARE_NEAR(machine.slide(axisX), 10, 0.001);
        machine.turn(&Switches::lockedAxes, {});
        machine.settle();
        QVERIFY(machine.at(axisZ) == 0 && machine.slide(axisZ) == 0 && !machine->status().homed[axisZ]);
    }

    void typedBlocksKeepTheirModes() {
        MachineRig machine("iso-m", "", "work_offsets.G55 = { X = 7 }");
        machine.type("G55 G1 X1 F600");
        machine.type("G91");
        machine.type("X2");
        QCOMPARE(machine.at(axisX), 10);
        QCOMPARE(machine->workOrigin()[axisX], 7);
    }

    void aRestartRebuildsTheModes() {
        MachineRig machine("iso-m", "#1=4|T3 M6|G55 S800 M4|M8|G0 X50 Y9 Z3|G0 X20|G91 G1 Z-5 F300|N80 X#1|M0|M30",
                           "start = { Z = 40 }|work_offsets.G55 = { X = 100 }");
        QVERIFY(machine->restartAtSequenceNumber(80).empty());
        double lowestAwayMm = infinity;
        machine.watch([&](const VirtualMachine&) {
            lowestAwayMm = std::min(lowestAwayMm, machine.at(axisX) < 120 ? machine.at(axisZ) : infinity);
        });
        machine.runProgram();
        QCOMPARE(machine->kernel().commanded().xyz(), (Vec3{124, 9, -2}));
        QCOMPARE(lowestAwayMm, 40);
        QVERIFY(machine.kept().tool == 3 && machine.wiring().spindleRpm == -800 && machine.wiring().out[Out::Coolant]);
    }

    void manualMovesGoByTheParameters() {
        MachineRig machine("dadi-t", "", "parameters = { P042 = 600, P086 = 30000 }");
        machine->setMode(Mode::Jog);
        machine->jog(axisZ, 1, false);
        machine.run(1);
        COMPARE_NEAR(machine->kernel().commandedPerS()[axisZ], 10, 1e-6);
        machine.settle();
        QCOMPARE(machine.at(axisZ), 30);
        machine->setMode(Mode::Step);
        machine->step(axisX, 0.1);
        machine->step(axisX, 0.1);
        machine.settle();
        machine->setMode(Mode::Handwheel);
        machine->turnWheel(axisZ, -37, 0.01);
        machine.settle();
        COMPARE_NEAR(machine.at(axisX), 0.1, 1e-9); // the steps are of the diameter
        COMPARE_NEAR(machine.at(axisZ), 29.63, 1e-9);
    }

    void theWheelPacesATrialRun() {
        MachineRig machine("dadi-t", "O0001|G1 Z-50 F600|M30");
        machine.turn(&Switches::wheelRun, true);
        machine.start();
        machine.run(1);
        QCOMPARE(machine.at(axisZ), 0);
        for (int click = 0; click < 100; ++click) {
            machine->turnWheel(axisX, 1, 0.1);
            machine.run(0.02);
        }
        machine.run(2);
        COMPARE_NEAR(machine.at(axisZ), -10, 0.2); // a hundred clicks are a second of the program
    }

    void anInputIsReadOnlyOnceTheAxesHaveStopped() {
        MachineRig machine("dadi-t", "O0001|G48|G1 Z-10 F600|M01 L5|Z-20|M30");
        machine.start();
        machine->setInput("in5", true);
        machine.run(0.9);
        machine->setInput("in5", false);
        machine.run(2);
        QCOMPARE(machine.at(axisZ), -10);
        QCOMPARE(machine->runner()->waitsFor().text(), "the input \"in5\" to become 1");
        machine->setInput("in5", true);
        machine.settle();
        QCOMPARE(machine.at(axisZ), -20);
    }

    void channelsKeepInStepUnderAnOverride() {
        MachineRig machine("snc-mc", "M196 P2 L1|G01 X20 F1200|M191 P1|M197 L1|M30|O2|M193 P1|G00 Y5|M30",
                           "parameters = { P010 = 2 }");
        machine.turn(&Switches::feedPercent, 20);
        machine.start();
        machine.run(1);
        QVERIFY(isOn(machine, "F72.0", false) && isOn(machine, "F20.0", false) && isOn(machine, "F4.3", false));
        // 20 % is the code 13.
        QVERIFY(isOn(machine, "G4.0", true) && !isOn(machine, "G4.1", true) && isOn(machine, "G4.2", true) &&
                isOn(machine, "G4.3", true));
        QVERIFY(machine.runUntil([&] { return machine.at(axisY) > 0; }, 10));
        QCOMPARE(machine.at(axisX), 20);
    }

    void anEndlessProgramRunsOnAndCountsItsParts() {
        MachineRig machine("dadi-t", "O0001|G04 X0.9|M99");
        machine.start();
        machine.run(5.5);
        QCOMPARE(machine.kept().parts, 5);
        COMPARE_NEAR(machine.kept().runS, 5.5, 0.01);
    }

    void theTurretAndTheOutputsKeepTheirTimes() {
        MachineRig dadi("dadi-t", "",
                        "parameters = { P176 = 700, 'P013.0' = 1, P160 = 1500, 'P015.4' = 0, P147 = 250 }");
        COMPARE_NEAR(timeOnS(dadi, Out::TurretReverse, "T0303"), 0.7, 0.002);
        QVERIFY(dadi.kept().tool == 3 && isOn(dadi, "34", true) && !isOn(dadi, "36", true));
        COMPARE_NEAR(timeOnS(dadi, Out::Brake, "S300 M3|M5"), 1.5, 0.002);
        COMPARE_NEAR(timeOnS(dadi, Out::ChuckOpen, "M13"), 0.25, 0.002);
        QVERIFY(isOn(dadi, "14", true));

        MachineRig huaxing("31dt", "", "parameters = { P01 = 0.6, P13 = 2 }");
        COMPARE_NEAR(timeOnS(huaxing, Out::TurretReverse, "T2"), 0.6, 0.002);
        huaxing.type("M03 S500");
        COMPARE_NEAR(huaxing->cycleTimeS(), 2, 0.01);
    }

    void aGearChangeSwitchesItsOutput() {
        MachineRig machine("dadi-t", "", "parameters = { 'P013.5' = 1, P168 = 300, P169 = 400 }");
        machine.type("M42");
        COMPARE_NEAR(machine->cycleTimeS(), 0.7, 0.01);
        QVERIFY(isOn(machine, "109", false) && !isOn(machine, "111", false));
    }

    void aMagazineChangeTakesTheJobsTime() {
        MachineRig machine("hnc818-m", "", "machine.tool_change_time = 4");
        QVERIFY(timeOnS(machine, Out::ReleaseTool, "T20 M06") > 0.4);
        COMPARE_NEAR(machine->cycleTimeS(), 4, 0.01);
        QVERIFY(machine.kept().tool == 20 && machine.wiring().station == 20);
    }

    void aTrialCutSetsTheTool() {
        MachineRig machine("31dt", "", "start = { X = -100, Z = -60 }");
        machine->notePlace(axisX);
        machine.jogFor(axisX, 1, 1);
        QVERIFY(machine->setToolByMeasuring(1, axisX, 38.2).empty());
        machine.type("T1|G00 X38.2");
        COMPARE_NEAR(machine.slide(axisX), -50, 0.001);
    }

    void accessLevelsGuardTheData() {
        MachineRig machine("dadi-t", "", "parameters = { P198 = 424242 }");
        QCOMPARE(machine->setParameter("P042", 700).text(), "this needs the access level \"Level 2\"");
        QCOMPARE(machine->data().enterLevel(2, "222222").text(), "the password is wrong");
        QVERIFY(machine->data().enterLevel(2, "424242").empty() && machine->setParameter("P042", 700).empty());
        QVERIFY(!machine->setParameter("PITCH3", 5).empty());
        QVERIFY(machine->data().changePassword("7").empty() && machine->data().enterLevel(5, "").empty());
        QVERIFY(!machine->data().storeProgram("O0002", "M30\n", false).empty() &&
                !machine->data().setOffset(1, {}).empty());
        QVERIFY(!machine->data().setVariable(501, 1).empty() && !machine->data().setWorkOffset(0, {}).empty());
        QVERIFY(machine->data().enterLevel(2, "7").empty());
    }

    void aStoredProgramCallsAnother() {
        MachineRig machine("dadi-t", "");
        QVERIFY(machine->data().storeProgram("O0005", linesOf("O0005|M98 P0007 L2|M30"), false).empty());
        QVERIFY(machine->data().storeProgram("O0006", linesOf("O0007|G0 W-#501|M99"), false).empty());
        QVERIFY(machine->data().renameProgram("o0006", "O0007").empty() && machine->data().setVariable(501, 3).empty());
        machine->chooseProgram("O0005");
        machine.runProgram();
        QCOMPARE(machine.alarms(), "");
        QCOMPARE(machine.at(axisZ), -6);
    }

    void randomKeysNeverMakeAnAxisJump() {
        const QDir folder(SWARF_SOURCE_DIR "/resources/examples");
        std::mt19937 random(6);
        for (const char* name :
             {"dadi-t-gland-nut.toml", "31dt-spindle.toml", "hnc818-m-flange.toml", "snc-mc-rail.toml"}) {
            const Job job = loadJob(folder.filePath(name).toStdString());
            MachineRig machine(loadSource(*programOfJob(job, folder.filePath(name).toStdString())), job);
            for (int press = 0; press < 2500; ++press) {
                pressAnything(machine, random);
                machine.run(0.02);
                // A jump in a target would trip the drive.
                QVERIFY2(!machine->alarms().has(Trouble::FollowingError),
                         qPrintable(QString("%1, press %2").arg(name).arg(press)));
            }
        }
    }
};

SWARF_SUITE(MachineOperationTest);

} // namespace

#include "machine_operation_test.moc"
