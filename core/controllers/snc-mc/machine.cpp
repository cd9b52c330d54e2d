#include "core/control/machine_profile.h"
#include "core/controllers/snc-mc/parameters.h"

namespace swarf::snc_mc {
namespace {

constexpr double perMinute = 1.0 / 60;

std::string alarmCode(Trouble trouble, std::size_t /*axis*/, int /*way*/) {
    switch (trouble) {
    case Trouble::EmergencyStop: return "001";
    case Trouble::UnknownBit: return "224";
    case Trouble::BitRange: return "225";
    case Trouble::UnknownParameter: return "234";
    case Trouble::ParameterRange: return "235";
    case Trouble::ProgramTooLarge: return "250";
    case Trouble::StoreFull: return "251";
    case Trouble::BadName: return "252";
    case Trouble::NoProgramChosen: return "253";
    case Trouble::NameTaken: return "254";
    case Trouble::ProgramNotThere: return "256";
    case Trouble::ProgramInUse: return "257";
    case Trouble::NoSuchProgram: return "258";
    case Trouble::TypedTooMuch: return "260";
    case Trouble::NoWheelAxis: return "261";
    case Trouble::DriveFaultAtStart: return "311";
    case Trouble::ZeroOfNoAxis: return "350";
    case Trouble::ZeroNotSet: return "351";
    case Trouble::NeedsRestart: return "500";
    case Trouble::HomingChanged: return "503";
    case Trouble::CableOut: return "701";
    case Trouble::BusDoesNotStart: return "703";
    case Trouble::EncoderLoss: return "708";
    case Trouble::LostFrames: return "709";
    default: return {};
    }
}

/// The PLC's signals to the control (G), and the control's to the PLC (F).
class SignalList : public IoList {
public:
    using IoList::IoList;

    void bit(char area, int byte, int place, Message name, bool isOn) {
        const std::string address = area + std::to_string(byte + place / 8) + "." + std::to_string(place % 8);
        area == 'G' || area == 'X' ? input(address, std::move(name), isOn) : output(address, std::move(name), isOn);
    }
    void code(char area, int byte, int width, const Message& name, int value) {
        for (int place = 0; place < width; ++place) {
            bit(area, byte, place, say("%1, bit %2", name, place),
                (static_cast<unsigned>(value) >> static_cast<unsigned>(place) & 1U) != 0);
        }
    }
};

void addAxisSignals(const MachineStatus& status, const Parameters& parameters, SignalList& list) {
    for (int place = 0; const auto found = axisNumbered(parameters, place + 1); ++place) {
        const std::size_t axis = *found;
        const char letter = axisLetters[axis];
        list.bit('G', 12, place, say("%1 upper limit", letter), status.upperLimit[axis]);
        list.bit('G', 14, place, say("%1 lower limit", letter), status.lowerLimit[axis]);
        list.bit('G', 16, place, say("%1 locked", letter), status.switches.lockedAxes[axis]);
        list.bit('G', 50, place, say("%1 home switch", letter), status.homeSwitch[axis]);
        list.bit('F', 6, place, say("%1 homed", letter), status.homed[axis]);
        list.bit('F', 20, place, say("%1 moving up", letter), status.movingUp[axis]);
        list.bit('F', 22, place, say("%1 moving down", letter), status.movingDown[axis]);
    }
}

void addSwitchSignals(const MachineStatus& status, SignalList& list) {
    constexpr std::array spindleCodes{7, 6, 2, 3, 1, 0, 4, 5};
    const Switches& switches = status.switches;
    list.code('G', 4, 4, say("Feed override"), (150 - switches.feedPercent) / 10);
    list.code('G', 5, 3, say("Spindle override"),
              spindleCodes.at(static_cast<std::size_t>(switches.spindlePercent / 10 - 5)));
    list.code('G', 6, 2, say("Rapid override"), switches.rapidPercent == 100 ? 0 : 3 - switches.rapidPercent / 25);
    const std::array modes{say("Edit"),      say("Auto"), say("MDI"), say("Home"),
                           say("Handwheel"), say("Step"), say("Jog")};
    const std::array runSwitches{std::pair{say("Single block"), switches.singleBlock},
                                 std::pair{say("Block skip"), switches.blockSkip},
                                 std::pair{say("Optional stop"), switches.optionalStop}};
    for (const char area : {'G', 'F'}) {
        for (std::size_t place = 0; place < modes.size(); ++place) {
            list.bit(area, 9, static_cast<int>(place), say("Mode: %1", modes.at(place)),
                     static_cast<std::size_t>(status.mode) == place);
        }
        for (std::size_t place = 0; place < runSwitches.size(); ++place) {
            list.bit(area, 75, static_cast<int>(place), runSwitches.at(place).first, runSwitches.at(place).second);
        }
    }
}

IoList points(const MachineStatus& status, const Parameters& parameters) {
    SignalList list(status);
    list.add("G0.1", In::EmergencyStop);
    list.bit('G', 0, 0, say("Function finished"), status.lastMCode != 0 && !status.isFunctionBusy);
    list.add("G0.2", In::FeedHold);
    list.add("G0.5", In::Reset);
    list.add("G0.6", In::CycleStart);
    list.bit('G', 1, 4, say("Handwheel run"), status.switches.wheelRun);
    list.add("G20.0", In::ExternalAlarm);
    list.freeInput("G60.0", "G60.0");
    for (int place = 0; place < 16; ++place) {
        list.freeInput("G" + std::to_string(10 + place / 8) + "." + std::to_string(place % 8),
                       "#" + std::to_string(1000 + place));
    }
    addSwitchSignals(status, list);
    addAxisSignals(status, parameters, list);
    list.code('F', 0, 8, say("M code"), status.lastMCode);
    list.bit('F', 4, 0, say("Program under way"), status.run != RunState::Idle);
    list.bit('F', 4, 1, say("Alarm"), status.hasAlarm);
    list.bit('F', 4, 2, say("Resetting"), status.run == RunState::Aborting);
    list.bit('F', 4, 3, say("Cycle started"), status.run == RunState::Running);
    list.bit('F', 4, 4, say("Emergency stop"), status.wiring.in[In::EmergencyStop]);
    list.bit('F', 4, 6, say("Handwheel run"), status.switches.wheelRun);
    list.bit('F', 4, 7, say("Feed hold"), status.run == RunState::Held);
    list.bit('F', 18, 2, say("Feed override at 100 %"), status.switches.feedPercent == 100);
    list.bit('F', 18, 3, say("Rapid override at 100 %"), status.switches.rapidPercent == 100);
    list.bit('F', 60, 0, say("Axes coupled"), status.isCoupled);
    list.bit('F', 60, 4, say("Spindle at speed"), status.isAtSpeed);
    for (int place = 0; place < 8; ++place) {
        list.bit('F', 72, place, say("Channel %1 running", place + 1),
                 (status.runningChannels >> static_cast<unsigned>(place + 1) & 1U) != 0);
    }
    int place = 0;
    for (const Out signal : {Out::SpindleForward, Out::SpindleReverse, Out::Coolant, Out::ChuckOpen, Out::ChuckClamp}) {
        list.add("Y0." + std::to_string(place++), signal);
    }
    return list;
}

void describeAxis(const Parameters& parameters, int number, AxisProfile& axis) {
    using Kind = Homing::Kind;
    constexpr std::array kinds{Kind::KeptZero,   Kind::KeptZero,   Kind::OnToIndex, Kind::BackToIndex,
                               Kind::BackToEdge, Kind::BackToEdge, Kind::IndexOnly};
    const auto value = [&](AxisParameter parameter) { return ofAxis(parameters, parameter, number); };
    const auto bit = [&](int byte) {
        return number <= 8 && bitOf(parameters, byte, static_cast<unsigned>(number - 1));
    };
    const auto mode = static_cast<std::size_t>(value(HomingMode));
    axis.name = std::to_string(number);
    axis.homing = {.kind = kinds.at(mode),
                   .way = bit(5) ? -1.0 : 1.0,
                   .fastPerS = value(HomingSpeed) * perMinute,
                   .creepPerS = parameters[HomingCreep] * perMinute,
                   .shiftMm = mode >= 2 ? value(HomeShiftUm) / 1000 : 0,
                   .isAbsolute = mode == 0 || mode == 5};
    axis.ignoresDriveAlarm = bit(3);
    axis.backlashMm = value(BacklashUm) / 1000;
    axis.takeUpPerS = value(BacklashSpeed) * perMinute;
    axis.lowerMm = value(LowerLimitUm) / 1000;
    axis.upperMm = value(UpperLimitUm) / 1000;
    axis.jogPerS = value(JogSpeed) * perMinute;
    axis.wheelPerS = bitOf(parameters, 31, 4) ? value(WheelCeiling) * perMinute : infinity;
}

} // namespace

void describeMachine(const MachineSettings& machine, MachineProfile& profile) {
    const Parameters& parameters = machine.parameters;
    for (int number = 1; const auto axis = axisNumbered(parameters, number); ++number) {
        describeAxis(parameters, number, profile.axes.at(*axis));
        profile.store.homingModes.push_back(ofOneAxis(HomingMode, number));
    }
    // As its factory PLC has them.
    profile.logic = {.mCodes = {{8, Function::CoolantOn},
                                {9, Function::CoolantOff},
                                {10, Function::OpenChuck},
                                {11, Function::ClampChuck},
                                {2, Function::SwitchOff},
                                {30, Function::SwitchOff}},
                     .chuckNeedsSpindleStill = false,
                     .runNeedsDoorShut = false};
    for (const auto& [code, place] : {std::pair{30, 2U}, {99, 3U}, {31, 4U}}) {
        if (bitOf(parameters, 7, place)) {
            profile.logic.mCodes.emplace(code, Function::CountPart);
        }
    }
    profile.stops = {.emergencyCutsDrives = bitOf(parameters, 1, 1), .emergencyLosesHome = true, .runNeedsHome = false};
    profile.operating.wheelRunsBack = true;
    profile.operating.homesFirst = bitOf(parameters, 14, 7) ? axisNumbered(parameters, 1) : std::nullopt;
    profile.store.namePattern = "O(?!0000)[0-9]{4}";
    profile.store.nameRule = say("a name is O and four digits");
    profile.store.mostBytesEach = std::size_t{16} << 20U;
    profile.store.keepsRunTime = bitOf(parameters, 8, 3);
    const auto master = axisNumbered(parameters, static_cast<int>(parameters[MasterAxis]) + 1);
    const auto slave = axisNumbered(parameters, static_cast<int>(parameters[SlaveAxis]) + 1);
    if (bitOf(parameters, 13, 1) && master && slave && master != slave && parameters[SlaveDenominator] != 0) {
        profile.coupling = {*master, *slave, parameters[SlaveNumerator] / parameters[SlaveDenominator]};
        profile.couplingSignal = "G60.0";
    }
    profile.alarmCode = alarmCode;
    profile.points = [parameters](const MachineStatus& status) { return points(status, parameters); };
}

} // namespace swarf::snc_mc
