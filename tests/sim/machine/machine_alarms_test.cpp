#include "core/catalogue/alarms.h"
#include "tests/support/machine_rig.h"
#include "tests/support/rows.h"

#include <fmt/format.h>

using namespace swarf;
using namespace swarf::test;

namespace {

using Act = std::function<void(MachineRig&)>;

struct Scene {
    std::string controller;
    std::string code;
    std::string parameters;
    Act act;
};

/// The alarm that each control gives for an injected fault on Z.
struct Injection {
    MachineFault fault;
    std::array<const char*, 5> codes;
};
const std::array<std::string, 5> injected{"dadi-t", "31dt", "snc-mc", "hnc818-t", "iso-m"};
const std::vector<Injection> injections{{MachineFault::Drive, {"22", "41", "S082", "S082", "S082"}},
                                        {MachineFault::FollowingError, {"22", "41", "S083", "S083", "S083"}},
                                        {MachineFault::Encoder, {"22", "41", "708", "S084", "S084"}},
                                        {MachineFault::CableOut, {"S085", "S085", "701", "S085", "S085"}},
                                        {MachineFault::LostFrames, {"S086", "S086", "709", "S086", "S086"}},
                                        {MachineFault::UpperLimit, {"9", "40", "S081", "S081", "S081"}},
                                        {MachineFault::LowerLimit, {"10", "40", "S081", "S081", "S081"}},
                                        {MachineFault::ToolChanger, {"61", "44", nullptr, "S096", "S096"}},
                                        {MachineFault::ToolLock, {"62", "66", nullptr, "S097", "S097"}},
                                        {MachineFault::TurretOverrun, {"63", "66", nullptr, "S098", nullptr}},
                                        {MachineFault::SpindleDrive, {"29", "42", "S090", "S090", "S090"}},
                                        {MachineFault::Pressure, {"30", "42", "S091", "S091", "S091"}},
                                        {MachineFault::External, {"S092", "42", "S092", "S092", "S092"}}};

Act typing(const std::string& blocks) {
    return [blocks](MachineRig& machine) { machine.type(blocks); };
}

Act storing(const std::string& name, const std::string& text = "M30\n") {
    return [=](MachineRig& machine) { machine->data().storeProgram(name, text, false); };
}

Act setting(const std::string& key, double value) {
    return [=](MachineRig& machine) {
        machine->data().enterLevel(1, "");
        machine->setParameter(key, value);
    };
}

Act switching(In signal) {
    return [signal](MachineRig& machine) {
        machine.setSwitch(signal, true);
        machine.type("G00 X1");
    };
}

Act switchingOnWith(MachineFault fault) {
    return [fault](MachineRig& machine) {
        machine.setFault(fault, axisX, true);
        machine.powerCycle();
    };
}

Act filling(const char* namePattern, int count) {
    return [=](MachineRig& machine) {
        for (int number = 1; number <= count; ++number) {
            machine->data().storeProgram(fmt::format(fmt::runtime(namePattern), number), "M30\n", false);
        }
    };
}

void addDadiScenes(std::vector<Scene>& scenes) {
    const auto add = [&](int code, std::string parameters, Act act) {
        scenes.push_back({"dadi-t", std::to_string(code), std::move(parameters), std::move(act)});
    };
    int place = 0;
    for (const std::size_t axis : {axisX, axisZ, axisY, axisA}) {
        for (const int way : {1, -1}) {
            add(2 * place + (way > 0 ? 1 : 2), fmt::format("P{} = {}", (way > 0 ? 85 : 91) + place, 2000 * way),
                [=](MachineRig& machine) { machine.jogFor(axis, way, 1); });
        }
        add(17 + place, fmt::format("P{} = 100", 49 + place), typing(fmt::format("G00 {}50", axisLetters[axis])));
        add(21 + place, fmt::format("'P{:03}.3' = 1", 1 + 2 * place),
            [=](MachineRig& machine) { machine.setFault(MachineFault::Drive, axis, true); });
        add(25 + place, "", [=](MachineRig& machine) {
            machine->setMode(Mode::Home);
            machine->returnToProgramZero(axis);
        });
        ++place;
    }
    add(31, "'P021.5' = 1", switching(In::DoorOpen));
    add(32, "'P015.7' = 1", typing("S100 M03|M13"));
    add(33, "'P015.6' = 1", typing("S100 M03|M10"));
    add(54, "", storing("O0002", std::string(2'100'000, ' ')));
    add(55, "", storing("O0002", std::string(35'001, '\n')));
    add(59, "", [](MachineRig& machine) { machine->restartAtSequenceNumber(77); });
    add(60, "", [](MachineRig& machine) { machine->chooseProgram("O0009"); });
    add(114, "", storing("part"));
    add(137, "'P019.7' = 0", [](MachineRig& machine) {
        machine.powerCycle();
        machine.home(axisX);
    });
    add(139, "", typing(std::string(5000, 'X')));
}

std::vector<Scene> scenes() {
    const auto inMode = [](Mode mode, const std::function<Message(ControlUnit&)>& key) -> Act {
        return [=](MachineRig& machine) {
            machine->setMode(mode);
            key(machine.control());
        };
    };
    std::vector<Scene> all{
        {"31dt", "09", "",
         inMode(Mode::Jog, [](ControlUnit& control) { return control.setToolByMeasuring(1, axisX, 20); })},
        {"31dt", "32", "", inMode(Mode::Auto, &ControlUnit::cycleStart)},
        {"31dt", "34", "", filling("P{:02}", 31)},
        {"31dt", "40", "'B02.6' = 1, P60 = 9, P61 = -9, P64 = 2, P65 = -9",
         [](MachineRig& machine) { machine.jogFor(axisZ, 1, 1); }},
        {"31dt", "45", "", storing("O1")},
        {"31dt", "46", "", storing("P01", std::string(70'000, ' '))},
        {"31dt", "53", "", inMode(Mode::Auto, [](ControlUnit& control) { return control.restartAtSequenceNumber(5); })},
        {"31dt", "55", "", switching(In::EmergencyStop)},
        {"31dt", "57", "",
         [](MachineRig& machine) {
             machine.setFault(MachineFault::FollowingError, axisZ, true);
             machine.type("G09 G01 Z0.5 F300");
         }},
        {"snc-mc", "001", "", switching(In::EmergencyStop)},
        {"snc-mc", "224", "", setting("P099.1", 1)},
        {"snc-mc", "225", "", setting("P001.0", 2)},
        {"snc-mc", "234", "", setting("P099", 1)},
        {"snc-mc", "235", "", setting("P024", 7)},
        {"snc-mc", "250", "", storing("O0002", QByteArray(17'000'000, ' ').toStdString())},
        {"snc-mc", "251", "", filling("O{:04}", 1001)},
        {"snc-mc", "252", "", storing("O0000")},
        {"snc-mc", "253", "", inMode(Mode::Auto, &ControlUnit::cycleStart)},
        {"snc-mc", "254", "", filling("O0001", 2)},
        {"snc-mc", "256", "",
         inMode(Mode::Edit, [](ControlUnit& control) { return control.data().eraseProgram("O0003"); })},
        {"snc-mc", "257", "",
         inMode(Mode::Auto,
                [](ControlUnit& control) {
                    control.data().storeProgram("O0003", "G04 P900\nM30\n", false);
                    control.chooseProgram("O0003");
                    control.cycleStart();
                    return control.data().eraseProgram("O0003");
                })},
        {"snc-mc", "258", "", inMode(Mode::Auto, [](ControlUnit& control) { return control.chooseProgram("O0003"); })},
        {"snc-mc", "260", "", typing(std::string(5000, 'X'))},
        {"snc-mc", "261", "",
         inMode(Mode::Handwheel, [](ControlUnit& control) { return control.turnWheel(axisZ, 1, 0.1); })},
        {"snc-mc", "311", "", switchingOnWith(MachineFault::Drive)},
        {"snc-mc", "703", "", switchingOnWith(MachineFault::CableOut)},
        {"31dt", "41", "", switchingOnWith(MachineFault::Drive)},
        {"snc-mc", "350", "", inMode(Mode::Home, [](ControlUnit& control) { return control.setZero(axisZ); })},
        {"snc-mc", "351", "'P041-1' = 2",
         inMode(Mode::Home, [](ControlUnit& control) { return control.setZero(axisX); })},
        {"snc-mc", "500", "", setting("P010", 2)},
        {"snc-mc", "503", "", setting("P041-1", 2)},
        {"hnc818-m", "S080", "", switching(In::EmergencyStop)},
        {"hnc818-m", "S002", "", typing("G999")},
        {"iso-m", "S089", "", typing("G0 B5")},
        {"iso-m", "S093", "", switching(In::DoorOpen)},
        {"iso-m", "S099", "", inMode(Mode::Auto, [](ControlUnit& control) { return control.restartAt(9); })}};
    addDadiScenes(all);
    return all;
}

class MachineAlarmsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anInjectedFaultStopsTheRunUntilItIsRecoveredFrom_data() {
        QTest::addColumn<int>("row");
        QTest::addColumn<int>("column");
        for (std::size_t row = 0; row < injections.size(); ++row) {
            for (std::size_t column = 0; column < injected.size(); ++column) {
                if (injections[row].codes.at(column) != nullptr) {
                    QTest::addRow(
                        "%s %s", injected.at(column).c_str(),
                        std::string(faultKinds().at(static_cast<std::size_t>(injections[row].fault)).key).c_str())
                        << static_cast<int>(row) << static_cast<int>(column);
                }
            }
        }
    }
    void anInjectedFaultStopsTheRunUntilItIsRecoveredFrom() {
        QFETCH(int, row);
        QFETCH(int, column);
        const auto& [fault, codes] = injections.at(static_cast<std::size_t>(row));
        const std::string& controller = injected.at(static_cast<std::size_t>(column));
        const std::string change = controller == "snc-mc"  ? ""
                                   : controller == "iso-m" ? "|T3 M6"
                                   : controller == "31dt"  ? "|T3"
                                                           : "|T0303";
        const std::string blocks = "G01 Z-20 F900" + change + "|G01 Z-30";
        MachineRig machine(controller, "", controller == "snc-mc" ? "parameters.P010 = 3" : "");
        machine->setMode(Mode::ManualInput);
        machine->typeManualInput(linesOf(blocks));
        machine->cycleStart();
        machine.run(0.3);
        machine.setFault(fault, axisZ, true);
        machine.settle();
        QCOMPARE(machine.alarms(), codes.at(static_cast<std::size_t>(column)));
        QCOMPARE(machine.kept().history.front().code, codes.at(static_cast<std::size_t>(column)));
        QVERIFY(machine.slide(axisZ) > -20.1 && machine->runState() == RunState::Idle);

        machine.setFault(fault, axisZ, false);
        const double stoppedMm = machine.slide(axisZ);
        machine.run(1);
        machine.reset();
        QCOMPARE(machine.alarms(), "");
        COMPARE_NEAR(machine.slide(axisZ), stoppedMm, 0.005);
        machine.type(blocks);
        QCOMPARE(machine.alarms(), "");
        COMPARE_NEAR(machine.slide(axisZ), -30, 0.001);
    }

    void anAlarmComesBackWhileItsCauseStays() {
        for (const MachineFault fault :
             {MachineFault::Drive, MachineFault::CableOut, MachineFault::UpperLimit, MachineFault::Pressure}) {
            MachineRig machine("iso-m", "G0 X5|M30");
            machine.setFault(fault, axisY, true);
            machine.run(0.2);
            const QString first = machine.alarms();
            machine->reset();
            machine.runProgram();
            QCOMPARE(machine.alarms(), first);
            QVERIFY(!first.isEmpty() && machine.slide(axisX) == 0);
        }
    }

    void theEmergencyStopIsLeftByEachControlsOwnWay() {
        for (const auto& [controller, releaseIsEnough] :
             {std::pair{"dadi-t", true}, {"hnc818-t", true}, {"31dt", false}, {"snc-mc", false}}) {
            MachineRig machine(controller, "");
            machine.type("M03 S500");
            machine->setMode(Mode::Jog);
            machine->jog(axisX, 1, true);
            machine.run(0.5);
            machine.setSwitch(In::EmergencyStop, true);
            machine.reset();
            machine.reset();
            const double stoppedMm = machine.slide(axisX);
            QVERIFY(machine.wiring().spindleRpm == 0 && !machine->jog(axisX, 1, false).empty());
            machine.setSwitch(In::EmergencyStop, false);
            machine.run(0.5);
            QCOMPARE(machine.alarms().isEmpty(), releaseIsEnough);
            machine.reset();
            QVERIFY(machine.alarms().isEmpty() && machine->isAtRest());
            COMPARE_NEAR(machine.at(axisX), stoppedMm, 0.001);
            COMPARE_NEAR(machine.slide(axisX), stoppedMm, 0.001);
        }
    }

    void theHncLeavesAnOvertravelOnlyWithItsReleaseKey() {
        MachineRig machine("hnc818-m", "", "start.X = -90|machine.travel.X = [-100, 0]");
        machine.jogFor(axisX, -1, 2);
        machine.reset();
        machine.jogFor(axisX, 1, 1);
        QCOMPARE(machine.alarms(), "S081");
        QVERIFY(machine.slide(axisX) < -102 && machine->status().enabled.none());
        machine.turn(&Switches::limitRelease, true);
        machine.run(0.1);
        QVERIFY(!machine->jog(axisX, -1, false).empty());
        machine.jogFor(axisX, 1, 1);
        machine.turn(&Switches::limitRelease, false);
        machine.run(0.1);
        QVERIFY(machine.alarms().isEmpty() && machine.slide(axisX) > -100);
    }

    void theDadiIsJoggedOffItsLimitSwitch() {
        MachineRig machine("dadi-t", "", "start.Z = -98|machine.travel.Z = [-100, 0]");
        machine.jogFor(axisZ, -1, 2);
        machine.jogFor(axisZ, 1, 1);
        QCOMPARE(machine.alarms(), "10");
        machine.reset();
        QVERIFY(machine.alarms().isEmpty() && machine.slide(axisZ) > -100);
    }

    void aMaskedDriveAlarmGoesUnnoticed() {
        MachineRig machine("snc-mc", "G01 X10 F900|M30", "parameters = { 'P003.0' = 1 }");
        machine.setFault(MachineFault::Drive, axisX, true);
        machine.run(0.1);
        machine.runProgram();
        QVERIFY(machine->hasCompletedRun() && machine.at(axisX) == 10 && machine.slide(axisX) == 0);
    }

    void eachSceneRaisesItsAlarm() {
        for (const auto& [controller, code, parameters, act] : scenes()) {
            MachineRig machine(controller, "", "parameters = { " + parameters + " }",
                               {.extraAxes = AxisSet(xyzAxes).set(axisA, controller == "dadi-t")});
            act(machine);
            machine.run(0.1);
            QVERIFY2(machine.alarms().split(' ').contains(code.c_str()),
                     qPrintable(QString("%1 %2: %3").arg(controller.c_str(), code.c_str(), machine.alarms())));
        }
    }

    void everyNumberedAlarmIsRaisedByATestOrCanBePlanted() {
        QStringList untested;
        for (const Controller& controller : controllersWithParameters()) {
            std::vector<std::string> tested;
            for (Row& row : rowsOf(controller.id)) {
                tested.push_back(row.expected["alarm"].substr(0, row.expected["alarm"].find(' ')));
            }
            for (const Scene& scene : scenes()) {
                tested.push_back(scene.controller == controller.id ? scene.code : "");
            }
            const auto column = static_cast<std::size_t>(std::ranges::find(injected, controller.id) - injected.begin());
            for (const Injection& injection : injections) {
                tested.emplace_back(column < injected.size() && injection.codes.at(column) != nullptr
                                        ? injection.codes.at(column)
                                        : "");
            }
            std::erase(tested, "");
            MachineRig machine(std::string(controller.id), "");
            for (const AlarmEntry& alarm : alarmsIn(controller.family)) {
                if (alarm.isUnnumbered) {
                    continue;
                }
                QVERIFY(machine.plantAlarm(alarm.code).empty());
                QVERIFY(machine.alarms() == alarm.code.c_str() && !machine->cycleStart().empty());
                machine->reset();
                if (alarm.isRaised !=
                    std::ranges::any_of(tested, [&](const std::string& code) { return alarm.covers(code); })) {
                    untested << QString("%1 %2").arg(controller.id.data(), alarm.code.c_str());
                }
            }
        }
        QCOMPARE(untested.join(", "), "");
    }
};

SWARF_SUITE(MachineAlarmsTest);

} // namespace

#include "machine_alarms_test.moc"
