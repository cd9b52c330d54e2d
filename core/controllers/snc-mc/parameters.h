#pragma once

#include "core/interpreter/dialect.h"

namespace swarf::snc_mc {

enum DataParameter : std::uint8_t {
    FeedCeiling = 3,
    FeedPerTurnCeiling = 4,
    FeedRampMs = 5,
    FeedLowSpeed = 6,
    ArcToleranceUm = 9,
    AxisTotal = 10,
    TopRpm = 16,
    HomingCreep = 18,
    ServoSpindle = 24,
    TappingAxis = 27,
    MasterAxis = 44,
    SlaveAxis = 45,
    SlaveNumerator = 46,
    SlaveDenominator = 47,
    ResumeBlock = 63,
    PeckBackOffUm = 82,
};

enum AxisParameter : std::uint8_t {
    RapidSpeed = 1,
    RapidRampMs = 2,
    BacklashUm = 13,
    BacklashSpeed = 14,
    AxisLetter = 15,
    UpperLimitUm = 20,
    LowerLimitUm = 21,
    AxisChannel = 22,
    HomingSpeed = 32,
    WheelCeiling = 33,
    JogSpeed = 36,
    HomingMode = 41,
    HomeShiftUm = 66,
};

/// A machine to start from. The job's parameters go on top.
struct Preset {
    std::string_view key;
    std::string_view name;
    int axes = 1;
    int mostAxes = 9;
    int channels = 16;
    bool hasServoSpindle = false;
};

std::span<const Preset> presets();
/// "mc07, mc09, ...".
std::string presetKeys();
/// The factory's machine for an empty key. Throws InputError.
Preset presetNamed(const std::string& key);
Parameters withPreset(Parameters parameters, const Preset& preset);

/// Bit parameters are numbered apart from data parameters.
bool bitOf(const Parameters& parameters, int number, unsigned place);
/// Axes are numbered from 1.
double ofAxis(const Parameters& parameters, AxisParameter parameter, int number);
/// Swarf's index of the axis with this number, if the machine has it.
std::optional<std::size_t> axisNumbered(const Parameters& parameters, int number);
/// 0 if the machine lacks it.
int numberOfAxis(const Parameters& parameters, std::size_t axis);
/// What a programmed unit moves the axis by: a half where it is programmed as a diameter.
double scaleOf(const Parameters& parameters, std::size_t axis);

MotionParameters motionOf(const Parameters& parameters);
/// Throws the alarm with which the control refuses to run.
void checkParameters(const Parameters& parameters, const Preset& preset);
std::vector<Event> remarksOn(const Parameters& parameters, const Preset& preset);

Commissioning commissioning();
void describeMachine(const MachineSettings& machine, MachineProfile& profile);

} // namespace swarf::snc_mc
