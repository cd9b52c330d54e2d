#include "sim/machine/machine_run.h"
#include "sim/machine/scope.h"
#include "tests/support/allocations.h"
#include "tests/support/machine_rig.h"
#include "tests/support/packets.h"

#include <fmt/format.h>
#include <rapidcheck.h>

#include <fstream>
#include <random>

using namespace swarf;
using namespace swarf::test;

namespace {

MachineRun ran(const std::string& program, const std::string& job) {
    return runOnMachine(std::make_shared<SourceFile>("main.nc", linesOf(program)), parseJob(linesOf(job), "job.toml"));
}

CircleTest circleOn(MachineRig& machine, double radiusMm, double feedMmPerMin) {
    CircleTest test(machine->kernel().commanded(), planeZX, radiusMm, feedMmPerMin);
    machine.watch([&](const VirtualMachine& watched) { test.take(watched.sample()); });
    machine->runTestPath({test.path()});
    machine.settle();
    machine.watch({});
    return test;
}

class MachineMotionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theMachineAgreesWithTheVerifierOnTheExamples_data() {
        QTest::addColumn<QString>("path");
        const QDir folder(SWARF_SOURCE_DIR "/resources/examples");
        for (const QString& job : folder.entryList({"*.toml"})) {
            QTest::newRow(qPrintable(job)) << folder.filePath(job);
        }
    }
    void theMachineAgreesWithTheVerifierOnTheExamples() {
        QFETCH(QString, path);
        const Job job = loadJob(path.toStdString());
        const MachineRun run = runOnMachine(loadSource(*programOfJob(job, path.toStdString())), job);
        QCOMPARE(run.reachedEnd, run.verified.reachedEnd);
        COMPARE_NEAR(run.cycleTimeS / run.verified.toolpath.durationS(), 1, 0.01);
        QVERIFY(run.cut);
        COMPARE_NEAR(run.cut->removedVolumeMm3 / run.verified.removedVolumeMm3, 1, 0.001);
    }

    void randomProgramsEndOnTheirCount() {
        QVERIFY(rc::check([](std::uint32_t seed) {
            std::mt19937 random(seed);
            // The Dadi's pulse is a micrometre of Z, and of X's diameter.
            std::string program = "O0001|G98 F900";
            std::array<int, 2> endUm{};
            for (int block = 0; block < 5; ++block) {
                endUm = {static_cast<int>(random() % 3000), static_cast<int>(random() % 3000)};
                program += fmt::format("|G0{} X{:.3f} Z{:.3f}", random() % 2, endUm[0] / 1000.0, endUm[1] / 1000.0);
            }
            MachineRig machine("dadi-t", program + "|M30",
                               seed % 2 == 0 ? "parameters = { 'P021.0' = 1, P184 = 20 }" : "");
            machine.start();
            while (machine->runState() != RunState::Idle) {
                machine.turn(&Switches::feedPercent, 10 * static_cast<int>(random() % 16));
                if (random() % 3 == 0) {
                    machine->feedHold();
                } else {
                    machine->cycleStart();
                }
                machine.run(0.05);
            }
            machine.run(0.2);
            RC_ASSERT(machine->hasCompletedRun());
            RC_ASSERT(machine->drives().axes()[0].servo.position() == endUm[0]);
            RC_ASSERT(machine->drives().axes()[1].servo.position() == endUm[1]);
        }));
    }

    void theCyclicPathDoesNotAllocate() {
        MachineRig machine("iso-m", "S900 M3|G1 X5 F900|G2 X9 R2|G0 Z4|T2 M6|M30", "machine.smoothing_time = 0.01");
        machine.start();
        std::size_t allocations = 0;
        for (int cycle = 0; cycle < 1000; ++cycle) {
            machine.cycle();
            const std::size_t before = allocationCount();
            machine->cycle();
            allocations += allocationCount() - before;
        }
        QVERIFY(machine.at(axisX) > 8);
        QCOMPARE(allocations, 0U);
    }

    void theSlideCutsEachThreadPassInOneGroove() {
        MachineRig machine("dadi-t", "O0001|S500 M3|G0 X30 Z5|G92 X19.2 Z-20 F1.5|X18.7|X18.4|M30",
                           "start = { X = 40, Z = 10 }");
        std::vector<double> groovesMm;
        double lastMm = 0;
        machine.watch([&](const VirtualMachine&) {
            if (const double zMm = machine.slide(axisZ); std::exchange(lastMm, zMm) > -10 && zMm <= -10) {
                groovesMm.push_back(zMm + 1.5 * machine.wiring().spindleTurns);
                machine.turn(&Switches::feedPercent, 30);
                machine->feedHold();
            }
        });
        for (int pass = 0; pass < 4; ++pass) {
            machine.runProgram();
            QVERIFY(machine.at(axisX) >= 15); // the hold waits for the tool to leave the thread
        }
        QCOMPARE(groovesMm.size(), 3U);
        for (const double grooveMm : groovesMm) {
            COMPARE_NEAR(std::remainder(grooveMm - groovesMm.front(), 1.5), 0, 0.002);
        }
    }

    void aThreadRunsUpAsItsControlsParametersSay() {
        // 600 rpm and a lead of 1.5 mm are 15 mm/s. The Dadi takes P044 tenths of a turn; the 31DT gains P45 in P40.
        for (const auto& [controller, blocks, parameters, rampS] :
             {std::tuple{"dadi-t", "S600 M03|G32 Z-30 F1.5", "P044 = 20", 0.2},
              {"31dt", "M03 S600|G00 X20|G86 Z-30 K1.5 I2 R0.2 L1", "P45 = 3000, P40 = 500", 0.15}}) {
            MachineRig machine(controller, "", std::string("parameters = { ") + parameters + " }");
            double risingS = 0;
            bool isFirstRamp = true;
            machine.watch([&](const VirtualMachine&) {
                const double perS = -machine->kernel().commandedPerS()[axisZ];
                isFirstRamp = isFirstRamp && perS < 0.9 * 15;
                risingS += isFirstRamp && perS > 0 ? Kernel::cycleS : 0;
            });
            machine.type(blocks);
            COMPARE_NEAR(risingS, 0.9 * rampS, 0.003);
        }
    }

    void aRigidTapRampsNoFasterThanItsSpindle() {
        const MachineRun run =
            ran("M29 S600|G84 Z-20 R0 F600|G80|M30", "controller = 'iso-m'|machine.spindle_acceleration = 1200");
        COMPARE_NEAR(run.cycleTimeS, 2 * (2 + 600.0 / 1200), 0.02);
    }

    void aRunTellsWhatTheControlDoesNot() {
        RunOptions options{.faults = {{MachineFault::Drive, axisX, 0.1}}};
        const auto program = std::make_shared<SourceFile>("main.nc", linesOf("G1 X9 F600|G1 X3|G5555|M30"));
        const MachineRun run = runOnMachine(
            program, parseJob("controller = 'snc-mc'\nparameters = { 'P003.0' = 1 }", "job.toml"), options);
        QVERIFY(run.alarms.size() == 2 && run.alarms.back().code == "S082");
        QCOMPARE(run.line, 3);
    }

    void aRigidTapTurnsWithItsAxis() {
        MachineRig machine("iso-m", "G0 Z5|M29 S600|G84 Z-10 R2 F750|G80|M30", "machine.smoothing_time = 0.02");
        std::optional<double> phaseMm;
        double worstMm = 0;
        machine.watch([&](const VirtualMachine&) {
            // The spindle takes up each cycle's order in the next.
            const double turns = machine.wiring().spindleTurns + machine.wiring().askedRpm / 60 * Kernel::cycleS;
            if (const double mm = machine.at(axisZ) + 1.25 * turns;
                machine.at(axisZ) < 1.9 && machine->runner() != nullptr && machine->runner()->location().line == 3) {
                phaseMm = phaseMm.value_or(mm);
                worstMm = std::max(worstMm, std::abs(mm - *phaseMm));
                machine.turn(&Switches::feedPercent, 20);
            }
        });
        machine.runProgram();
        QVERIFY(phaseMm && machine->hasCompletedRun());
        COMPARE_NEAR(worstMm, 0, 1e-4);
    }

    void constantSurfaceSpeedFollowsTheDiameter() {
        MachineRig machine("iso-t", "G50 S2000|G96 S100 M3|G99 G1 X0 F0.2|M30", "start = { X = 80, Z = 0 }");
        machine.start();
        QVERIFY(machine.runUntil([&] { return machine.at(axisX) < 20; }, 60));
        COMPARE_NEAR(machine.wiring().spindleRpm, 100'000 / (pi * 40), 1);
        COMPARE_NEAR(machine->kernel().commandedPerS()[axisX] * -60, 0.2 * 100'000 / (pi * 40), 0.5);
        QVERIFY(machine.runUntil([&] { return machine.at(axisX) < 2; }, 60));
        QCOMPARE(machine.wiring().spindleRpm, 2000);
    }

    void aCutWaitsForTheSpindleToRunUp() {
        const MachineRun run =
            ran("S3000 M3|G1 X10 F600|M30",
                "controller = 'iso-m'|machine = { spindle_acceleration = 1000, acceleration = 100 }");
        COMPARE_NEAR(run.cycleTimeS, 3 + 1 + 0.1, 0.01);
        COMPARE_NEAR(run.verified.toolpath.durationS(), 3 + 1 + 0.1, 1e-6);
    }

    void theFollowingErrorIsTheSpeedOverTheGain() {
        const MachineRun run =
            ran("G1 X50 F3000|M30", "controller = 'iso-m'|machine.axes.X = { loop_gain = 25, feed_forward = 0 }");
        COMPARE_NEAR(run.axes.front().worstFollowingError, 50.0 / 25, 0.001);
    }

    void anAxisThatTheControlLacksIsSaidToBeLeftOut() {
        const MachineRig machine("31dt", "", "machine.axes.B.backlash = 0.1");
        QVERIFY(std::ranges::any_of(machine.assumptions(), [](const Message& note) {
            return note.text().starts_with("the control has no axis B");
        }));
    }

    void aMotorThatIsTooSlowTripsOnFollowingError() {
        const MachineRun run =
            ran("G0 X300|M30", "controller = 'iso-m'|machine.axes.X = { lead = 5, motor_rpm = 1000 }");
        QCOMPARE(run.alarms.size(), 1U);
        QCOMPARE(run.alarms.front().code, "S083");
    }

    void aWrongGearRatioMakesAWrongSizedPart() {
        // A turn of Z's motor is 4 mm and 5000 pulses, so its ratio must be 5/4.
        const std::string job =
            "controller = 'dadi-t'|start = { X = 30, Z = 0 }|stock.cylinder = { diameter = 40, length = 80, face = 0 }|"
            "work_offsets.G54 = { X = 0, Z = 0 }|tools.1 = { shape = 'turning', nose_radius = 0 }|machine.axes.Z = { "
            "lead = 4, pulses_per_turn = 5000 }|";
        for (const auto& [ratio, lengthMm] :
             {std::pair{"{ P050 = 5, P056 = 4 }", 30.0}, {"{ P050 = 1, P056 = 1 }", 24.0}}) {
            const MachineRun run = ran("O0001|S500 M3|G1 Z-30 F600|X44|M30", job + "parameters = " + ratio);
            COMPARE_NEAR(run.axes.back().commanded, -30, 1e-9);
            COMPARE_NEAR(run.axes.back().slide, -lengthMm, 0.001);
            COMPARE_NEAR(run.cut->removedVolumeMm3, pi * (400 - 225) * lengthMm, 5);
        }
    }

    void backlashCompensationCancelsBacklash() {
        for (const auto& [controller, parameters] :
             {std::pair{"dadi-t", "P080 = 40"}, {"31dt", "P07 = 0.04"}, {"snc-mc", "P010 = 3, 'P013-3' = 40"}}) {
            for (const bool isCompensated : {false, true}) {
                const std::string given = isCompensated                         ? parameters
                                          : controller == std::string("snc-mc") ? "P010 = 3"
                                                                                : "";
                MachineRig machine(controller, "", "machine.axes.Z.backlash = 0.04|parameters = { " + given + " }");
                machine.type("G01 Z-10 F600|G01 Z-5");
                const double fromBelowMm = machine.slide(axisZ);
                machine.type("G01 Z0|G01 Z-5");
                COMPARE_NEAR(machine.slide(axisZ) - fromBelowMm, isCompensated ? 0 : 0.04, 0.001);
            }
        }
    }

    void pitchCompensationCancelsPitchErrorOnceHomed() {
        // The screw is 30 micrometres long in each of its first two 50 mm.
        const std::string job = "start = { Z = -20 }|machine.axes.Z.pitch_errors = [[-100, -60], [0, "
                                "0]]|[parameters]|P56 = 50|P57 = 2|PITCHZ1 = 0.03|PITCHZ2 = 0.06|";
        MachineRig plain("31dt", "", job);
        plain.type("G00 Z-75");
        COMPARE_NEAR(plain.slide(axisZ), -75.045, 0.001);
        MachineRig corrected("31dt", "", job + "'B01.2' = 1");
        corrected.powerCycle();
        corrected.home(axisZ);
        corrected.type("G00 Z-75");
        COMPARE_NEAR(corrected.slide(axisZ), -75, 0.001);
    }

    void theCircleTestShowsLagAndBacklash() {
        const std::string loop = " = { loop_gain = 30, feed_forward = 0 }|";
        MachineRig lagging("iso-t", "", "machine.axes.X" + loop + "machine.axes.Z" + loop);
        const CircleTest shrunk = circleOn(lagging, 10, 1200);
        QVERIFY(shrunk.isComplete());
        // A first-order lag scales a circle by 1 / sqrt(1 + (w / K)^2).
        COMPARE_NEAR(shrunk.meanDeviationUm(), 10'000 * (1 / std::hypot(1, 2.0 / 30) - 1), 1);
        COMPARE_NEAR(shrunk.circularityUm(), 0, 0.5);

        MachineRig loose("dadi-t", "", "machine.axes.Z.backlash = 0.05");
        COMPARE_NEAR(circleOn(loose, 10, 200).circularityUm(), 50, 3);
        QVERIFY(loose->data().enterLevel(2, "222222").empty());
        QVERIFY(loose->setParameter("P080", 50).empty());
        loose.settle();
        const auto points = circleOn(loose, 10, 200).points();
        // What is left is the blip at each reversal, while the slack is being taken up.
        QVERIFY(!points.empty() && std::ranges::count_if(points, [](const auto& point) {
                                       return std::abs(point.deviationUm) > 2;
                                   }) < std::ssize(points) / 100);
    }

    void aSlaveAxisFollowsItsMaster() {
        MachineRig machine("snc-mc", "G02 X0 Y0 I10 F3000|G00 X8|M30",
                           "parameters = { P010 = 3, 'P013.1' = 1, P044 = 0, P045 = 2, P046 = 1, P047 = 2 }");
        double worstMm = 0;
        machine.watch([&](const VirtualMachine&) {
            worstMm = std::max(worstMm, std::abs(machine.at(axisZ) - machine.at(axisX) / 2));
        });
        machine.runProgram();
        machine.jogFor(axisX, 1, 0.5);
        QVERIFY(machine.at(axisX) > 12);
        COMPARE_NEAR(worstMm, 0, 1e-9);
        machine->setInput("G60.0", false);
        machine.jogFor(axisX, 1, 0.5);
        QVERIFY(worstMm > 2);
    }

    void wiresharkReadsAStartUpAndARun() {
        const Folder folder;
        {
            std::ofstream pcap(folder / "bus.pcap", std::ios::binary);
            MachineRig machine("iso-m", "G1 X1 F600|M30", "", {.capture = &pcap});
            machine.runProgram();
            QVERIFY(machine->hasCompletedRun());
        }
        QCOMPARE(decoded(folder / "bus.pcap", "_ws.malformed || !ecat", "frame.number"), QStringList());
        QVERIFY(decoded(folder / "bus.pcap", "ecat_mailbox.coe", "ecat_mailbox.coe.sdoidx").contains("0x6098"));
        QVERIFY(decoded(folder / "bus.pcap", "ecat.cmd == 12 && ecat.cnt == 9", "frame.number").size() > 200);
    }
};

SWARF_SUITE(MachineMotionTest);

} // namespace

#include "machine_motion_test.moc"
