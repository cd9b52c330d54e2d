#include "core/control/machine_profile.h"

namespace swarf {
namespace {

using Until = SequenceStep::Until;

constexpr double usualSearchS = 10;
constexpr double mostStrokeS = 5;

/// A magazine that comes to the spindle, takes its tool, and turns to offer the next.
std::vector<SequenceStep> magazineSequence() {
    return {{{Out::Orient}, usualSearchS, Until::Input, In::Oriented},
            {{Out::Orient, Out::MagazineIn}, mostStrokeS, Until::Input, In::MagazineIn},
            {{Out::Orient, Out::MagazineIn, Out::ReleaseTool}, mostStrokeS, Until::Input, In::ToolReleased},
            {.outputs = {Out::Orient, Out::MagazineIn, Out::ReleaseTool, Out::TurretForward},
             .seconds = usualSearchS,
             .until = Until::Station,
             .ifLate = Trouble::ToolSearch},
            {{Out::Orient, Out::MagazineIn}, 0.1}};
}

/// No manual gives these controls' addresses.
IoList plainPoints(const MachineStatus& status, bool isLathe) {
    IoList list(status);
    for (const In signal : {In::EmergencyStop, In::DoorOpen, In::SpindleAlarm, In::PressureLow, In::ExternalAlarm,
                            In::CycleStart, In::FeedHold}) {
        list.add({}, signal);
    }
    for (const In signal : isLathe ? std::vector{In::ChuckClamped, In::TurretLocked}
                                   : std::vector{In::Oriented, In::MagazineIn, In::ToolReleased}) {
        list.add({}, signal);
    }
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (status.fitted[axis]) {
            list.input({}, say("%1 upper limit", axisLetters[axis]), status.upperLimit[axis]);
            list.input({}, say("%1 lower limit", axisLetters[axis]), status.lowerLimit[axis]);
            list.input({}, say("%1 home switch", axisLetters[axis]), status.homeSwitch[axis]);
        }
    }
    for (const Out signal :
         {Out::SpindleForward, Out::SpindleReverse, Out::Coolant, Out::Lubrication, Out::TurretForward}) {
        list.add({}, signal);
    }
    for (const Out signal : isLathe ? std::vector{Out::TurretReverse, Out::ChuckClamp, Out::ChuckOpen,
                                                  Out::TailstockForward, Out::TailstockBack}
                                    : std::vector{Out::Orient, Out::MagazineIn, Out::ReleaseTool}) {
        list.add({}, signal);
    }
    return list;
}

MachineProfile plainProfile(MachineKind kind) {
    const bool isLathe = kind == MachineKind::Lathe;
    MachineProfile profile;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        profile.axes.at(axis).name = axisLetters[axis];
    }
    profile.logic = {.mCodes = {{7, Function::CoolantOn},
                                {8, Function::CoolantOn},
                                {9, Function::CoolantOff},
                                {2, Function::SwitchOff},
                                {2, Function::CountPart},
                                {30, Function::SwitchOff},
                                {30, Function::CountPart}},
                     .stations = isLathe ? 12 : 24,
                     .hasMagazine = !isLathe,
                     .toolChange = isLathe ? turretSequence(usualSearchS, 0.05, 0.3) : magazineSequence()};
    profile.operating.feedPercents = percentsUpTo(150);
    profile.store.nameRule = say("a name has up to 80 characters, with no slash and no point at its start");
    profile.store.levels = {{say("Parameters can be written")}, {say("Operator")}};
    profile.points = [isLathe](const MachineStatus& status) { return plainPoints(status, isLathe); };
    return profile;
}

void takeGearsAndPitch(const Commissioning& commissioning, const MachineSettings& machine, MachineProfile& profile) {
    const auto gears = commissioning.gears == nullptr ? std::vector<Gear>() : commissioning.gears(machine);
    const auto tables =
        commissioning.pitchTables == nullptr ? std::vector<PitchTable>() : commissioning.pitchTables(machine);
    for (AxisProfile& axis : profile.axes) {
        if (const auto gear = std::ranges::find(gears, axis.name, &Gear::axis); gear != gears.end()) {
            axis.gear = *gear;
            axis.countsPerMm = ratioOf(*gear, machine) / gear->unitMm;
        }
        if (const auto table = std::ranges::find(tables, axis.name, &PitchTable::axis);
            table != tables.end() && machine.at(table->enabledBy).isOn()) {
            axis.pitch = correctionsOf(*table, machine.parameters);
        }
    }
}

} // namespace

MachineProfile profileOf(MachineKind kind, const Commissioning* commissioning, const MachineSettings& machine) {
    MachineProfile profile = plainProfile(kind);
    if (commissioning != nullptr && commissioning->describeMachine != nullptr) {
        commissioning->describeMachine(machine, profile);
        takeGearsAndPitch(*commissioning, machine, profile);
    }
    return profile;
}

std::vector<int> percentsUpTo(int most) {
    std::vector<int> percents;
    for (int percent = 0; percent <= most; percent += 10) {
        percents.push_back(percent);
    }
    return percents;
}

std::vector<SequenceStep> turretSequence(double mostSearchS, double pauseS, double lockS) {
    return {{.outputs = {Out::TurretForward},
             .seconds = mostSearchS,
             .until = Until::Station,
             .ifLate = Trouble::ToolSearch},
            {{}, pauseS},
            {{Out::TurretReverse}, lockS},
            {{}, 0, Until::Input, In::TurretLocked},
            {.until = Until::Station, .ifLate = Trouble::WrongStation}};
}

} // namespace swarf
