#include "core/control/machine_profile.h"
#include "core/controllers/dadi-t/modes.h"

#include <utility>

namespace swarf::dadi_t {
namespace {

constexpr double perMinute = 1.0 / 60;
constexpr double millisecond = 0.001;

std::string alarmCode(Trouble trouble, std::size_t axis, int way) {
    const auto place = static_cast<int>(std::ranges::find(axisOrder, axis) - axisOrder.begin());
    switch (trouble) {
    case Trouble::SoftLimit: return std::to_string(2 * place + (way > 0 ? 1 : 2));
    case Trouble::LimitSwitch: return way > 0 ? "9" : "10";
    case Trouble::PulseRate: return std::to_string(17 + place);
    // All that it learns of a drive is its alarm signal.
    case Trouble::DriveFault:
    case Trouble::FollowingError:
    case Trouble::EncoderLoss: return std::to_string(21 + place);
    case Trouble::NoProgramZero: return std::to_string(25 + place);
    case Trouble::SpindleDrive: return "29";
    case Trouble::Pressure: return "30";
    case Trouble::DoorOpen: return "31";
    case Trouble::Chuck: return "32";
    case Trouble::Tailstock: return "33";
    case Trouble::ProgramTooLarge: return "54";
    case Trouble::TooManyLines: return "55";
    case Trouble::NoSuchLine: return "59";
    case Trouble::NoProgramChosen:
    case Trouble::ProgramNotThere:
    case Trouble::NoSuchProgram: return "60";
    case Trouble::ToolSearch: return "61";
    case Trouble::ToolLock: return "62";
    case Trouble::WrongStation: return "63";
    case Trouble::BadName: return "114";
    case Trouble::NotHomed: return "137";
    case Trouble::TypedTooMuch: return "139";
    default: return {};
    }
}

void addInputs(const MachineStatus& status, IoList& list) {
    struct AxisInputs {
        std::size_t axis;
        const char* home;
        const char* alarm;
        const char* ready;
    };
    list.add("2", In::SpindleAlarm);
    list.add("7", In::EmergencyStop);
    list.input("10", say("Upper limit"), status.upperLimit.any());
    list.input("16", say("Lower limit"), status.lowerLimit.any());
    list.add("12", In::DoorOpen);
    list.add("13", In::ChuckClamped);
    list.input("14", say("Chuck open"), !status.wiring.in[In::ChuckClamped]);
    for (const auto& [axis, home, alarm, ready] :
         {AxisInputs{axisX, "9", "24", "20"}, {axisZ, "15", "21", "22"}, {axisY, "11", "17", "19"}}) {
        if (status.fitted[axis]) {
            list.input(home, say("%1 home switch", axisLetters[axis]), status.homeSwitch[axis]);
            list.input(alarm, say("%1 drive alarm", axisLetters[axis]), status.faulty[axis]);
            list.input(ready, say("%1 drive ready", axisLetters[axis]), status.enabled[axis]);
        }
    }
    for (std::size_t index = 0; index < stationInputs.size(); ++index) {
        list.input(std::to_string(stationInputs.at(index)), say("Station %1", index + 1),
                   std::cmp_equal(status.wiring.station, index + 1));
    }
    list.add({}, In::PressureLow);
    for (const auto& [port, signal] :
         {std::pair{1, In::CycleStart}, {4, In::FeedHold}, {5, In::ChuckPedal}, {8, In::TailstockPedal}}) {
        list.share(port, signal);
    }
    // The three-way switch, the pendant and the drives that are not fitted.
    for (const int port : {3, 6, 18, 23, 27, 28, 29, 32, 41, 42, 43, 44, 45, 46, 47, 48}) {
        list.freeInput(std::to_string(port), "in" + std::to_string(port));
    }
}

IoList points(const MachineStatus& status, bool hasTowerLamp) {
    IoList list(status);
    addInputs(status, list);
    int port = 101;
    for (const Out signal :
         {Out::SpindleForward, Out::TurretReverse, Out::TurretForward, Out::SpindleReverse, Out::ChuckClamp,
          Out::Lubrication, Out::SpindleStop, Out::Coolant, Out::Gear2, Out::Brake, Out::Gear1, Out::Gear3,
          Out::TailstockForward, Out::TailstockBack, Out::ChuckOpen, Out::Gear4}) {
        list.add(std::to_string(port++), signal);
    }
    for (const std::size_t axis : {axisA, axisX, axisY, axisZ}) {
        list.output(std::to_string(port++), say("%1 drive enable", axisLetters[axis]), status.enabled[axis]);
    }
    for (; port < 128; ++port) {
        list.output(std::to_string(port), say("Free output"), false);
    }
    const bool isRunning = status.run == RunState::Running;
    list.output("128", say("Red lamp"), hasTowerLamp && status.hasAlarm);
    list.output("129", say("Yellow lamp"), hasTowerLamp && !status.hasAlarm && !isRunning);
    list.output("130", say("Green lamp"), hasTowerLamp && !status.hasAlarm && isRunning);
    return list;
}

void describeAxis(const Parameters& parameters, int place, AxisProfile& axis) {
    using Kind = Homing::Kind;
    const double scale = writtenScaleOf(axisOrder.at(static_cast<std::size_t>(place)), parameters);
    const int driveBits = 1 + 2 * place;
    const int homingBits = 2 + 2 * place;
    const double fastPerS = parameters[RapidSpeed + place] * parameters[ManualRapidPercent] / 100 * perMinute / scale;
    // The sequence that waits for the switch's signal to come again moves as one that waits for the index.
    const Kind kind = parameters.bit(homingBits, 1)   ? Kind::OnToIndex
                      : parameters.bit(homingBits, 0) ? Kind::BackToEdge
                                                      : Kind::BackToIndex;
    axis.homing = {bits::hasMachineZero.isSetIn(parameters) ? kind : Kind::KeptZero,
                   parameters.bit(homingBits, 2) ? 1.0 : -1.0, fastPerS, parameters[HomingCreep] * perMinute};

    axis.mostCountsPerS = mostPulsesPerS(parameters.bit(driveBits, 6));
    axis.ignoresDriveAlarm = !parameters.bit(driveBits, 3);
    axis.backlashMm = parameters[BacklashUm + place] / 1000;
    axis.jogPerS = parameters[JogSpeed] * perMinute;
    axis.fastJogPerS = fastPerS;
    if (bits::softLimits.isSetIn(parameters) && !parameters.bit(homingBits, 4)) {
        axis.lowerMm = parameters[LowerLimit + place] / 1000 / scale;
        axis.upperMm = parameters[UpperLimit + place] / 1000 / scale;
    }
}

LogicProfile logicOf(const Parameters& parameters) {
    const auto seconds = [&](Parameter number) { return parameters[number] * millisecond; };
    const auto pulseS = [&](Bit isHeld, Parameter length) { return isHeld.isSetIn(parameters) ? 0 : seconds(length); };
    const bool lubricatesInRounds = bits::timedLubrication.isSetIn(parameters);
    LogicProfile logic{
        .mCodes = {{2, Function::CountPart},
                   {8, Function::CoolantOn},
                   {9, Function::CoolantOff},
                   {30, Function::SwitchOff},
                   {30, Function::CountPart},
                   {32, Function::LubricationOn},
                   {33, Function::LubricationOff},
                   {41, Function::Gear1},
                   {42, Function::Gear2},
                   {43, Function::Gear3},
                   {44, Function::Gear4},
                   {50, Function::CountPart},
                   {51, Function::ClearParts},
                   {52, Function::ClearTime},
                   {99, Function::CountPart}},
        .stations = bits::gangTools.isSetIn(parameters) ? 0 : static_cast<int>(parameters[TurretStations]),
        .toolChange = turretSequence(seconds(TurretSearchMs), seconds(TurretPauseMs), seconds(TurretLockMs)),
        .gearOffS = seconds(GearOffMs),
        .gearOnS = seconds(GearOnMs),
        .spindlePulseS = pulseS(bits::heldSpindleOutputs, SpindlePulseMs),
        .chuckPulseS = pulseS(bits::heldChuckOutputs, ChuckPulseMs),
        .tailstockPulseS = pulseS(bits::heldTailstockOutputs, TailstockPulseMs),
        .stopPulseS = pulseS(bits::heldSpindleOutputs, SpindlePulseMs),
        .brakeS = bits::spindleBrake.isSetIn(parameters) ? seconds(BrakeMs) : 0,
        .lubricationS = lubricatesInRounds ? parameters[LubricationS] : 0,
        .lubricationPauseS = parameters[LubricationPauseS],
        .lubricatesFromPowerOn = lubricatesInRounds && bits::lubricatesFromPowerOn.isSetIn(parameters),
        .awaitsSpindleSpeed = false,
        .chuckNeedsSpindleStill = bits::chuckTiedToSpindle.isSetIn(parameters),
        .spindleNeedsChuck = bits::chuckInterlock.isSetIn(parameters),
        .tailstockNeedsSpindleStill = bits::tailstockTiedToSpindle.isSetIn(parameters),
        .spindleNeedsTailstock = bits::tailstockInterlock.isSetIn(parameters),
        .runNeedsDoorShut = bits::watchesDoor.isSetIn(parameters),
        .watchesSpindleDrive = bits::watchesSpindleDrive.isSetIn(parameters),
        .resetSwitchesOff = bits::resetSwitchesOff.isSetIn(parameters),
        .emergencySwitchesOff = bits::emergencySwitchesOff.isSetIn(parameters)};
    if (bits::hasChuck.isSetIn(parameters)) {
        logic.mCodes.insert({{12, Function::ClampChuck}, {13, Function::OpenChuck}});
    }
    if (bits::hasTailstock.isSetIn(parameters)) {
        logic.mCodes.insert({{10, Function::TailstockForward}, {11, Function::TailstockBack}});
    }
    if (!bits::checksStation.isSetIn(parameters)) {
        logic.toolChange.pop_back();
    }
    return logic;
}

StoreProfile storeOf(const Parameters& parameters) {
    const auto level = [&](int offset) { return static_cast<int>(parameters[ProgramLevel + offset]); };
    StoreProfile store{.mostPrograms = 400,
                       .mostBytes = std::size_t{240} << 20U,
                       .mostBytesEach = std::size_t{2} << 20U,
                       .mostLinesEach = 35'000,
                       .namePattern = "O[0-9]{4}",
                       .nameRule = say("a name is O and four digits"),
                       .programLevel = level(0),
                       .offsetLevel = level(2),
                       .variableLevel = level(4),
                       .parameterLevel = level(1),
                       .pitchLevel = level(3),
                       .keepsPosition = bits::keepsPosition.isSetIn(parameters),
                       .keepsPartCount = bits::keepsPartCount.isSetIn(parameters)};
    for (int number = 1; number <= 4; ++number) {
        // The manual gives no factory passwords.
        const double password = parameters.find(FirstPassword + number - 1).value_or(111'111 * number);
        store.levels.push_back({say("Level %1", number), formatNumber(password)});
    }
    store.levels.push_back({say("Level %1", 5)});
    return store;
}

} // namespace

void describeMachine(const MachineSettings& machine, MachineProfile& profile) {
    const Parameters& parameters = machine.parameters;
    for (std::size_t place = 0; place < axisOrder.size(); ++place) {
        describeAxis(parameters, static_cast<int>(place), profile.axes.at(axisOrder.at(place)));
    }
    profile.logic = logicOf(parameters);
    profile.stops = {.watchesEmergencyStop = bits::watchesEmergencyStop.isSetIn(parameters),
                     .lockKeepsCount = true,
                     .releaseClearsAlarm = true,
                     .watchesUpperSwitches = bits::watchesUpperSwitches.isSetIn(parameters),
                     .watchesLowerSwitches = bits::watchesLowerSwitches.isSetIn(parameters),
                     .softLimitsNeedHome = false,
                     .softLimitsAreOnWork = !bits::limitsInMachineCoordinates.isSetIn(parameters),
                     .runNeedsHome = false,
                     .checksPosition = false};
    profile.operating = {.feedPercents = percentsUpTo(bits::feedOverrideEndsAt100.isSetIn(parameters) ? 100 : 150),
                         .rapidPercents = {10, 25, 50, 75, 100},
                         .stepsMm = {0.001, 0.01, 0.1, parameters[LongStepUm] / 1000},
                         .wheelAccelerationPerS2 = parameters[RapidSpeed + 1] * perMinute /
                                                   std::max(parameters[WheelRampMs] * millisecond, millisecond),
                         .wheelDropsExcess = bits::wheelGivesSpeed.isSetIn(parameters),
                         .takesExternalStart = bits::externalStart.isSetIn(parameters),
                         .takesExternalHold = bits::externalHold.isSetIn(parameters),
                         .threadsTakeSpindleOverride = true,
                         .returnsStraight = true,
                         .returnPerS = parameters[ReturnSpeed] * perMinute,
                         .keepsModes = true,
                         .restartSkipsAll = true};
    profile.store = storeOf(parameters);
    profile.alarmCode = alarmCode;
    profile.points = [hasLamp = bits::towerLamp.isSetIn(parameters)](const MachineStatus& status) {
        return points(status, hasLamp);
    };
    profile.programZero = [](const ModalState& state) {
        return state.own ? static_cast<const Modes*>(state.own.get())->programZero : std::nullopt;
    };
}

} // namespace swarf::dadi_t
