#pragma once

#include "core/base/axes.h"
#include "core/parameters/parameters.h"

namespace swarf::dadi_t {

/// The order of the axes in parameters and in system variables.
inline constexpr std::array<std::size_t, 6> axisOrder{axisX, axisZ, axisY, axisA, axisA + 1, axisC};
/// The first four of them can be programmed.
inline constexpr std::size_t programmedAxes = 4;

/// One per axis is the number for X.
enum Parameter : std::uint8_t {
    FeedStartSpeed = 37,
    FeedRampMs = 38,
    FeedCeiling = 39,
    HomingCreep = 40,
    WheelRampMs = 41,
    JogSpeed = 42,
    ReturnSpeed = 43,
    ThreadRunUpTenths = 44,
    LongStepUm = 47,
    ManualRapidPercent = 48,
    Multiplier = 49,
    Divisor = 55,
    RapidSpeed = 61,
    RapidStartSpeed = 67,
    RapidRampMs = 73,
    BacklashUm = 79,
    UpperLimit = 85,
    LowerLimit = 91,
    HomeReading = 97,
    PitchOrigin = 103,
    PitchSpacing = 109,
    AllowanceX = 127,
    AllowanceZ = 128,
    RoughingDepth = 129,
    RoughingRetract = 130,
    PatternReliefX = 131,
    PatternReliefZ = 132,
    PatternPasses = 133,
    PeckRetract = 134,
    ThreadFinishPasses = 135,
    ThreadRunOutTenths = 136,
    ThreadAngle = 137,
    ThreadHeight = 138,
    ThreadFirstCut = 139,
    ThreadLeastCut = 140,
    ThreadFinish = 141,
    PlungeTenths = 144,
    FunctionWaitMs = 145,
    SpindlePulseMs = 146,
    ChuckPulseMs = 147,
    TailstockPulseMs = 148,
    LubricationS = 149,
    LubricationPauseS = 150,
    BrakeMs = 160,
    GearTopRpm = 161,
    SurfaceLeastRpm = 165,
    SurfaceMostRpm = 166,
    GearOffMs = 168,
    GearOnMs = 169,
    TapReversalMs = 171,
    TurretStations = 174,
    TurretPauseMs = 175,
    TurretLockMs = 176,
    TurretSearchMs = 177,
    TurretKind = 180,
    SmoothingMs = 184,
    ProgramLevel = 187,
    FirstPassword = 197,
};

struct Bit {
    int number;
    unsigned place;

    bool isSetIn(const Parameters& parameters) const { return parameters.bit(number, place); }
};

namespace bits {
inline constexpr Bit radiusInput{1, 7};
inline constexpr Bit spindleIsRotaryAxis{8, 4};
inline constexpr Bit analogueSpindle{13, 6};
inline constexpr Bit gearChange{13, 5};
inline constexpr Bit watchesSpindleDrive{13, 2};
inline constexpr Bit spindleBrake{13, 0};
inline constexpr Bit emergencySwitchesOff{14, 4};
inline constexpr Bit lubricatesFromPowerOn{14, 3};
inline constexpr Bit timedLubrication{14, 2};
inline constexpr Bit resetSwitchesOff{14, 1};
inline constexpr Bit heldSpindleOutputs{14, 0};
inline constexpr Bit chuckTiedToSpindle{15, 7};
inline constexpr Bit tailstockTiedToSpindle{15, 6};
inline constexpr Bit hasChuck{15, 5};
inline constexpr Bit heldChuckOutputs{15, 4};
inline constexpr Bit chuckInterlock{15, 3};
inline constexpr Bit hasTailstock{15, 1};
inline constexpr Bit heldTailstockOutputs{15, 0};
inline constexpr Bit checksStation{16, 1};
inline constexpr Bit gangTools{16, 0};
inline constexpr Bit towerLamp{18, 7};
inline constexpr Bit watchesEmergencyStop{18, 6};
inline constexpr Bit externalHold{18, 5};
inline constexpr Bit externalStart{18, 4};
inline constexpr Bit overrideSwitch{18, 2};
inline constexpr Bit handwheel{18, 1};
inline constexpr Bit hasMachineZero{19, 7};
inline constexpr Bit limitsInMachineCoordinates{19, 6};
inline constexpr Bit limitsWithOffset{19, 5};
inline constexpr Bit softLimits{19, 4};
inline constexpr Bit watchesUpperSwitches{19, 2};
inline constexpr Bit watchesLowerSwitches{19, 0};
inline constexpr Bit keepsPosition{20, 1};
inline constexpr Bit watchesDoor{21, 5};
inline constexpr Bit systemInputsFree{21, 4};
inline constexpr Bit keepsPartCount{21, 3};
inline constexpr Bit fullPeckRetract{21, 2};
inline constexpr Bit pitchCompensation{21, 1};
inline constexpr Bit blends{21, 0};
inline constexpr Bit wheelGivesSpeed{22, 7};
inline constexpr Bit spindleOnAfterTapping{22, 6};
inline constexpr Bit shuttleFinishesLeg{22, 1};
inline constexpr Bit feedOverrideEndsAt100{25, 1};
inline constexpr Bit tailstockInterlock{26, 4};
inline constexpr Bit noContourPass{27, 2};
inline constexpr Bit skipsAirPasses{27, 1};
} // namespace bits

/// What a length along this axis is multiplied by, to be as programs and parameters write it.
inline double writtenScaleOf(std::size_t axis, const Parameters& parameters) {
    return axis == axisX && !bits::radiusInput.isSetIn(parameters) ? 2 : 1;
}

/// The inputs of turret stations 1 to 8.
inline constexpr std::array stationInputs{36, 37, 34, 35, 38, 40, 39, 33};

constexpr double pulseWidthUs(bool isServo) {
    return isServo ? 1.2 : 2.5;
}

/// With a pulse's width between two pulses.
constexpr double mostPulsesPerS(bool isServo) {
    return 1e6 / (2 * pulseWidthUs(isServo));
}

Commissioning commissioning();
void describeMachine(const MachineSettings& machine, MachineProfile& profile);

} // namespace swarf::dadi_t
