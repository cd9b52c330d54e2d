#include "core/control/machine_profile.h"
#include "core/controllers/31dt/language.h"

namespace swarf::dt31 {
namespace {

constexpr double perMinute = 1.0 / 60;
constexpr int inputCount = 24;

std::string alarmCode(Trouble trouble, std::size_t /*axis*/, int /*way*/) {
    switch (trouble) {
    case Trouble::PlaceNotNoted: return "09";
    case Trouble::NoProgramChosen:
    case Trouble::ProgramNotThere:
    case Trouble::NoSuchProgram: return "32";
    case Trouble::StoreFull: return "34";
    case Trouble::SoftLimit:
    case Trouble::LimitSwitch: return "40";
    // The drives share one alarm input.
    case Trouble::DriveFault:
    case Trouble::FollowingError:
    case Trouble::EncoderLoss: return "41";
    case Trouble::External:
    case Trouble::Pressure:
    case Trouble::SpindleDrive: return "42";
    case Trouble::ToolSearch: return "44";
    case Trouble::BadName:
    case Trouble::NameTaken: return "45";
    case Trouble::ProgramTooLarge: return "46";
    case Trouble::NoSuchLine: return "53";
    case Trouble::EmergencyStop: return "55";
    case Trouble::NotInPosition: return "57";
    case Trouble::ToolLock:
    case Trouble::WrongStation: return "66";
    default: return {};
    }
}

IoList points(const MachineStatus& status, const Parameters& parameters) {
    IoList list(status);
    const auto input = [&](int number) { return formatNumber(parameters[number]); };
    for (int station = 1; station <= parameters[ToolCount]; ++station) {
        list.input(std::to_string(station), say("Station %1", station), status.wiring.station == station);
    }
    for (const auto& [axis, ready, inPosition] : {std::tuple{axisX, "14", "13"}, {axisZ, "10", "24"}}) {
        list.input(input(CoarseHomeInputX + static_cast<int>(axis)), say("%1 home switch", axisLetters[axis]),
                   status.homeSwitch[axis]);
        list.input(ready, say("%1 drive ready", axisLetters[axis]), status.enabled[axis]);
        list.input(inPosition, say("%1 in position", axisLetters[axis]), status.inPosition[axis]);
    }
    list.input(input(UpperLimitInput), say("Upper limit"), status.upperLimit.any());
    list.input(input(UpperLimitInput + 1), say("Lower limit"), status.lowerLimit.any());
    list.add(input(ExternalAlarmInput), In::ExternalAlarm);
    list.input(input(DriveAlarmInput), say("Drive alarm"), status.faulty.any());
    list.add("19", In::EmergencyStop);
    list.share(20, In::CycleStart);
    list.share(23, In::FeedHold);
    for (int port = 1; port <= inputCount; ++port) {
        if (std::ranges::find(list, std::to_string(port), &IoPoint::address) == list.end()) {
            list.freeInput(std::to_string(port), "in" + std::to_string(port));
        }
    }
    int relay = 1;
    for (const Out signal : {Out::SpindleForward, Out::SpindleReverse, Out::SpindleStop, Out::TurretForward,
                             Out::TurretReverse, Out::Coolant}) {
        list.add(std::to_string(relay++), signal);
    }
    list.add("8", Out::Brake);
    list.add("9", Out::ChuckClamp);
    for (const int spare : {7, 10, 11, 12, 13, 14, 15, 16, 17}) {
        list.output(std::to_string(spare), say("Free output"), false);
    }
    return list;
}

void describeAxis(const Parameters& parameters, std::size_t index, AxisProfile& axis) {
    const auto bit = [&](int number) { return parameters.bit(number, static_cast<unsigned>(index), 'B'); };
    const double scale = index == axisX && !bits::radiusInput.isSetIn(parameters) ? 2 : 1;
    // Its second, fine switch does what an index does.
    const Homing::Kind kind = !bit(3)   ? Homing::Kind::KeptZero
                              : bit(11) ? Homing::Kind::OnToEdge
                                        : Homing::Kind::OnToIndex;
    axis.homing = {kind, bit(13) ? -1.0 : 1.0, parameters[HomingSpeed] * perMinute,
                   parameters[HomingCreep] * perMinute};
    axis.backlashMm = bit(2) ? parameters[index == axisX ? BacklashX : BacklashX + 1] : 0;
    axis.takeUpPerS = parameters[BacklashSpeed] * perMinute;
    axis.pitchEndsAtZero = true;
    axis.jogPerS = 600 * perMinute;
    axis.fastJogPerS = parameters[FastJogSpeed] * perMinute;
    if (bits::softLimits.isSetIn(parameters)) {
        const int upper = index == axisX ? UpperLimitX : UpperLimitZ;
        axis.upperMm = parameters[upper] / scale;
        axis.lowerMm = parameters[upper + 1] / scale;
    }
}

} // namespace

void describeMachine(const MachineSettings& machine, MachineProfile& profile) {

    const Parameters& parameters = machine.parameters;
    for (const std::size_t axis : {axisX, axisZ}) {
        describeAxis(parameters, axis, profile.axes.at(axis));
    }
    profile.logic = {.mCodes = {{8, Function::CoolantOn},
                                {9, Function::CoolantOff},
                                {10, Function::ClampChuck},
                                {11, Function::OpenChuck},
                                {2, Function::CountPart},
                                {30, Function::CountPart}},
                     .stations = parameters[GangTools] != 0 ? 0 : static_cast<int>(parameters[ToolCount]),
                     .toolChange =
                         turretSequence(parameters[TurretSearchS], parameters[TurretPauseS], parameters[TurretLockS]),
                     .spindlePulseS = parameters[SpindleOutputsPulse] != 0 ? parameters[PulseSeconds] : 0,
                     .stopPulseS = parameters[StopPulseS],
                     .brakeS = parameters[BrakeWaitS],
                     .awaitsSpindleSpeed = false,
                     .chuckNeedsSpindleStill = false,
                     .spindleNeedsChuck = false,
                     .runNeedsDoorShut = false,
                     .resetSwitchesOff = false};
    profile.stops = {.goesToJog = true,
                     .softLimitsNeedHome = !bits::limitsWithoutHoming.isSetIn(parameters),
                     .softLimitsAreOnWork = bits::limitsInWorkCoordinates.isSetIn(parameters),
                     .runNeedsHome = false,
                     .checksPosition = false,
                     .inPositionLimitS = parameters[InPositionMs] / 1000};
    profile.operating.rapidPercents = bits::overridesRapids.isSetIn(parameters) ? percentsUpTo(100) : std::vector{100};
    profile.operating.wheelAccelerationPerS2 =
        parameters[RapidSpeed] * perMinute / std::max(parameters[WheelRampMs] / 1000, 0.001);
    profile.operating.toolSettingNeedsNotedPlace = true;
    profile.operating.restartSkipsAll = true;
    profile.operating.singleBlockStopsEachAction = true;
    profile.operating.manualInputPrefix = "N0 ";
    profile.store = {.mostPrograms = 30,
                     .mostBytes = memoryBytes,
                     .mostBytesEach = memoryBytes / 2, // an edit is assumed to need room for a copy
                     .namePattern = "[PN][0-9]{2}",
                     .nameRule = say("a name is P or N and two digits"),
                     .levels = {{say("Parameters can be written"), "XZ0012"}, {say("Operator")}},
                     .keepsPosition = false};
    profile.alarmCode = alarmCode;
    profile.points = [parameters](const MachineStatus& status) { return points(status, parameters); };
}

} // namespace swarf::dt31
