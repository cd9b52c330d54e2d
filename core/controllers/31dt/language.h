#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::dt31 {

enum Group : std::uint8_t { MotionGroup, ScaleGroup, BlendGroup, DistanceGroup, SpeedGroup, FeedGroup };

/// The system parameters that the simulation obeys. Where there are two, the first is for X and the next for Z.
enum Parameter : std::uint8_t {
    RapidSpeed = 0,
    TurretLockS = 1,
    ToolCount = 2,
    HighGearRpm = 3,
    LowGearRpm = 4,
    GangTools = 5,
    BacklashX = 6,
    SettingPointOnMachine = 8,
    FastJogSpeed = 10,
    ReversalWaitS = 11,
    BrakeWaitS = 12,
    StartWaitS = 13,
    StopPulseS = 14,
    PulseSeconds = 15,
    RunInSpeed = 16,
    SettingPointOnWork = 18,
    SpindleOutputsPulse = 21,
    ThreadFinishMm = 25,
    SurfaceLeastRpm = 28,
    RapidRampXMs = 30,
    RapidRampZMs = 32,
    FeedRampMs = 39,
    ThreadRampMs = 40,
    FeedCeiling = 41,
    RapidStartSpeed = 42,
    HomingCreep = 43,
    ThreadCeiling = 45,
    TurretPauseS = 47,
    BacklashSpeed = 48,
    WheelRampMs = 51,
    RunInCeiling = 59,
    UpperLimitX = 60,
    UpperLimitZ = 64,
    CoarseHomeInputX = 66,
    UpperLimitInput = 72,
    ExternalAlarmInput = 74,
    DriveAlarmInput = 75,
    ThirdGearRpm = 77,
    TurretSearchS = 79,
    HomingSpeed = 86,
    ThreadInfeedSpeed = 88,
    InPositionMs = 89,
};

inline constexpr std::size_t memoryBytes = std::size_t{128} << 10U;

struct Bit {
    int number;
    unsigned place;

    bool isSetIn(const Parameters& parameters) const { return parameters.bit(number, place, 'B'); }
};

namespace bits {
inline constexpr Bit radiusInput{0, 7};
inline constexpr Bit millMode{0, 6};
inline constexpr Bit endLeavesSpindleOn{0, 5};
inline constexpr Bit thirdAxis{0, 4};
inline constexpr Bit softLimits{2, 6};
inline constexpr Bit limitsWithoutHoming{2, 4};
inline constexpr Bit overridesRapids{3, 5};
inline constexpr Bit homesZ{3, 2};
inline constexpr Bit homesX{3, 0};
inline constexpr Bit fourGears{8, 7};
inline constexpr Bit limitsInWorkCoordinates{9, 6};
inline constexpr Bit noSpeedSteps{10, 6};
inline constexpr Bit rotaryZ{10, 2};
inline constexpr Bit rotaryX{10, 0};
inline constexpr Bit speedLeavesSpindleOff{13, 7};
inline constexpr Bit hasFourthStep{13, 6};
} // namespace bits

inline bool isSet(const BlockRun& run, Bit bit) {
    return bit.isSetIn(run.memory.parameters);
}

inline constexpr double largestWord = 9999.999;

/// The variables that choose how a thread's depth is shared out, and how it is fed in.
inline constexpr int depthVariable = 10;
inline constexpr int infeedVariable = 11;

/// What this control remembers from block to block, beyond what all controls do.
struct Modes {
    AxisValues presetBeforeG75;
    Parameter gearLimit = HighGearRpm;
};

std::unique_ptr<Syntax> makeSyntax();
void addCodes(CodeTable& table);
void addCycles(CodeTable& table);
/// The M codes, F, S and T, and the codes that govern the spindle's speed.
void addFunctions(CodeTable& table);

/// A word's numbers: the first, and those after its points.
struct Dotted {
    int first = 0;
    std::optional<int> second;
    std::optional<int> third;
};

Dotted takeDotted(BlockRun& run, char letter);
/// Where the tool stands in the system that the display shows: with no shift and no scale.
Position displayed(const BlockRun& run);
/// K, for a code that alarms without it.
double requireK(BlockRun& run);
/// Refuses company for the codes that must stand alone, and words that do not suit their block.
bool checkBlock(BlockRun& run);

Commissioning commissioning();
void describeMachine(const MachineSettings& machine, MachineProfile& profile);

} // namespace swarf::dt31
