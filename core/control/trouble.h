#pragma once

#include <cstdint>

namespace swarf {

/// Why a control stops or refuses, other than for a fault in its program. As with Fault, the alarm is "S" and this
/// number where the control has none of its own, so the numbers never change.
enum class Trouble : std::uint8_t {
    SoftLimit = 70,
    EmergencyStop = 80,
    LimitSwitch = 81,
    DriveFault = 82,
    FollowingError = 83,
    EncoderLoss = 84,
    CableOut = 85,
    LostFrames = 86,
    HomingFailed = 87,
    NotHomed = 88,
    NoSuchAxis = 89,
    SpindleDrive = 90,
    Pressure = 91,
    External = 92,
    DoorOpen = 93,
    Chuck = 94,
    Tailstock = 95,
    ToolSearch = 96,
    ToolLock = 97,
    WrongStation = 98,
    NoSuchLine = 99,
    // These two are reported as CableOut and DriveFault by a control that has no number for them.
    BusDoesNotStart,
    DriveFaultAtStart,
    // The rest are alarms only on a control that has a number for them. Elsewhere they are refusals, or nothing.
    PulseRate,
    NotInPosition,
    NoProgramZero,
    StoreFull,
    ProgramTooLarge,
    TooManyLines,
    BadName,
    NameTaken,
    NoProgramChosen,
    NoSuchProgram,   ///< to choose
    ProgramNotThere, ///< to change
    TypedTooMuch,
    NoWheelAxis,
    ProgramInUse,
    UnknownParameter,
    UnknownBit,
    BitRange,
    ParameterRange,
    NeedsRestart,
    HomingChanged,
    PlaceNotNoted,
    ZeroOfNoAxis,
    ZeroNotSet,
};

} // namespace swarf
