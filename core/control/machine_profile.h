#pragma once

#include "core/control/machine_status.h"
#include "core/control/trouble.h"
#include "core/interpreter/modal_state.h"
#include "core/motion/kernel.h"
#include "core/parameters/commissioning.h"

// How a control runs its machine. The defaults are a plain control's; each controller changes what its manual gives.
// Lengths are millimetres of the slide, and speeds per second.

namespace swarf {

struct Homing {
    enum class Kind : std::uint8_t {
        KeptZero,    ///< nothing is sought: the axis goes to the zero that has been set
        BackToIndex, ///< to the switch, back off it, and on to the encoder's index
        BackToEdge,
        OnToIndex, ///< over the switch, and on to the index
        OnToEdge,
        IndexOnly,
    };

    Kind kind = Kind::OnToIndex;
    double way = 1;
    double fastPerS = 50;
    double creepPerS = 200.0 / 60;
    double readingMm = 0;    ///< the machine coordinate of the reference point
    double shiftMm = 0;      ///< from the mark that is found to the reference point
    bool isAbsolute = false; ///< the encoder keeps it through power-off
};

struct AxisProfile {
    std::string name; ///< in a parameter file
    std::optional<Gear> gear;
    double countsPerMm = 10'000;
    double mostCountsPerS = infinity;
    double backlashMm = 0;
    double takeUpPerS = 2000.0 / 60;
    std::vector<PitchPoint> pitch; ///< applies once it is homed
    bool pitchEndsAtZero = false;  ///< beyond the table; otherwise the last entry holds
    Homing homing;
    double lowerMm = -infinity;
    double upperMm = infinity;
    double jogPerS = 1000.0 / 60;
    double fastJogPerS = infinity; ///< this and the next are never more than the rapid's
    double wheelPerS = infinity;
    bool ignoresDriveAlarm = false;
};

/// What an M code or a key asks of the machine.
enum class Function : std::uint8_t {
    CoolantOn,
    CoolantOff,
    LubricationOn,
    LubricationOff,
    ClampChuck,
    OpenChuck,
    TailstockForward,
    TailstockBack,
    Gear1,
    Gear2,
    Gear3,
    Gear4,
    SwitchOff, ///< the spindle and the coolant
    CountPart,
    ClearParts,
    ClearTime,
};

/// Holds its outputs for a time, or until an input or the wanted station comes; the time is then the most to wait.
struct SequenceStep {
    enum class Until : std::uint8_t { Time, Input, Station };

    Signals<Out> outputs;
    double seconds = 0;
    Until until = Until::Time;
    In input = In::TurretLocked;
    Trouble ifLate = Trouble::ToolLock;
};

struct LogicProfile {
    std::multimap<int, Function> mCodes;
    int stations = 0;         ///< 0 where nothing turns
    bool hasMagazine = false; ///< which holds any tool, in pockets by turn; on a turret, higher tools are gang tools
    std::vector<SequenceStep> toolChange;
    double gearOffS = 0;
    double gearOnS = 0;
    double spindlePulseS = 0; ///< this and the next two are 0 for outputs that are held
    double chuckPulseS = 0;
    double tailstockPulseS = 0;
    double stopPulseS = 0;
    double brakeS = 0;
    double lubricationS = 0; ///< 0: for as long as it is switched on
    double lubricationPauseS = 0;
    bool lubricatesFromPowerOn = false;
    bool awaitsSpindleSpeed = true;
    bool chuckNeedsSpindleStill = true;
    bool spindleNeedsChuck = true;
    bool tailstockNeedsSpindleStill = false;
    bool spindleNeedsTailstock = false;
    bool runNeedsDoorShut = true;
    bool watchesSpindleDrive = true;
    bool resetSwitchesOff = true;
    bool emergencySwitchesOff = true;
};

struct StopProfile {
    bool watchesEmergencyStop = true;
    bool emergencyCutsDrives = true;
    bool emergencyLosesHome = false;
    bool driveFaultLosesHome = false;
    bool lockLosesHome = false;
    bool lockKeepsCount = false;     ///< a freed axis keeps the coordinate that it has counted to
    bool releaseClearsAlarm = false; ///< of the emergency stop; otherwise that takes a reset
    bool watchesUpperSwitches = true;
    bool watchesLowerSwitches = true;
    /// A limit switch acts as the emergency stop, and the axis leaves it only while the release key is held.
    bool limitIsEmergency = false;
    bool goesToJog = false; ///< after either
    bool softLimitsNeedHome = true;
    bool softLimitsAreOnWork = false;
    bool runNeedsHome = true;
    bool checksPosition = true;             ///< at every stop
    std::optional<double> inPositionLimitS; ///< where G09 alone checks it, and gives up after this time
};

struct OperatingProfile {
    std::vector<int> feedPercents;
    std::vector<int> rapidPercents{0, 25, 50, 100};
    std::vector<int> spindlePercents{50, 60, 70, 80, 90, 100, 110, 120};
    std::vector<double> stepsMm{0.001, 0.01, 0.1, 1};
    std::optional<double> wheelAccelerationPerS2;
    bool wheelDropsExcess = true; ///< the axis stops with the wheel; otherwise it makes up every click
    bool wheelRunsBack = false;
    bool takesExternalStart = true;
    bool takesExternalHold = true;
    bool threadsTakeSpindleOverride = false;
    bool returnsStraight = false; ///< to the place where a program was held
    double returnPerS = 1000.0 / 60;
    std::optional<std::size_t> homesFirst; ///< no other axis may home before this one
    bool toolSettingNeedsNotedPlace = false;
    bool keepsModes = false;      ///< the work system, the feed and the motion code last through a reset and a start
    bool restartSkipsAll = false; ///< nothing of the lines before the restart's is carried out
    bool singleBlockStopsEachAction = false; ///< of a line
    std::string manualInputPrefix;           ///< makes a typed line into a block
};

/// Level 1 may do most. An empty password stands for a switch.
struct AccessLevel {
    Message name;
    std::string password;
};

struct StoreProfile {
    std::size_t mostPrograms = 1000;
    std::size_t mostBytes = std::size_t{256} << 20U;
    std::size_t mostBytesEach = mostBytes;
    int mostLinesEach = std::numeric_limits<int>::max();
    std::string namePattern = R"([^/\\.][^/\\]{0,79})"; ///< a regular expression
    Message nameRule;
    std::size_t historyLength = 150;
    std::vector<AccessLevel> levels;
    int programLevel = 2;
    int offsetLevel = 2;
    int variableLevel = 2;
    int parameterLevel = 1;
    int pitchLevel = 1;
    std::vector<ParameterId> homingModes; ///< a change to one of these calls for a new zero
    bool keepsPosition = true;
    bool keepsPartCount = true;
    bool keepsRunTime = true;
};

struct MachineProfile {
    std::array<AxisProfile, axisCount> axes;
    LogicProfile logic;
    StopProfile stops;
    OperatingProfile operating;
    StoreProfile store;
    std::optional<Coupling> coupling;
    std::string couplingSignal; ///< switches it off, if it is scripted or set by hand

    /// The control's own number; empty where it has none. `way` is +1 at an upper limit, and -1 at a lower.
    std::function<std::string(Trouble, std::size_t axis, int way)> alarmCode;
    std::function<IoList(const MachineStatus&)> points;
    std::optional<Position> (*programZero)(const ModalState&) = nullptr;
};

/// With the gears and pitch tables of the controller's commissioning, which may be null.
MachineProfile profileOf(MachineKind kind, const Commissioning* commissioning, const MachineSettings& machine);

/// 0, 10, 20 and so on.
std::vector<int> percentsUpTo(int most);
/// Turns until the station comes, pauses, and runs back to lock.
std::vector<SequenceStep> turretSequence(double mostSearchS, double pauseS, double lockS);

} // namespace swarf
