#pragma once

#include "core/interpreter/block_run.h"

// What the lathe and the mill version of the Huazhong HNC-818 have in common.

namespace swarf::hnc818 {

/// The manual's numbers, so that #1150 and up read them directly.
enum Group : std::uint8_t {
    MotionGroup = 1,
    PlaneGroup = 2,
    MirrorGroup = 3,
    ScaleGroup = 4,
    RotationGroup = 5,
    CycleGroup = 6, ///< a lathe's table keeps G80 to G82 with the motions, which replace them
    DataInputGroup = 7,
    UnitGroup = 8,
    RadiusGroup = 9,
    LengthGroup = 10,
    WorkSystemGroup = 11,
    PathModeGroup = 12,
    DistanceGroup = 13,
    FeedModeGroup = 14,
    ReturnLevelGroup = 15,
    PolarInputGroup = 16,
    DiameterGroup = 17,
    PolarInterpolationGroup = 18,
    SpeedGroup = 19,
};

/// The parameters that the simulation obeys. Those of an axis are numbered for X; see `ofAxis`.
enum Parameter : std::int32_t {
    InterpolationPeriodUs = 1,
    ArcToleranceMm = 10,
    ArcToleranceShare = 11,
    StraightRapids = 13,
    ToolDigits = 61,
    TransformOrder = 67,
    ChannelYAxis = 40002,
    DiameterInput = 40032,
    IncrementWords = 40033,
    DrawingDimensions = 40035,
    CylinderRotaryAxis = 40090,
    CylinderLinearAxis = 40091,
    CylinderParallelAxis = 40092,
    PolarLinearAxis = 40095,
    PolarRotaryAxis = 40096,
    PolarImaginaryAxis = 40097,
    PolarCentreMm = 40098,
    PolarEccentricityMm = 40099,
    AxisType = 100001,
    FirstReference = 100017,
    SecondReference = 100021,
    OneWayOvershoot = 100030,
    RapidSpeed = 100034,
    ShortWay = 100082,
    FeedbackRollsOver = 505014,
};

constexpr int ofAxis(int number, std::size_t axis) {
    return number + 1000 * static_cast<int>(axis);
}

inline constexpr int highestOffset = 9999;

/// The parser gives the mill's keywords as value words, and the knots in K{...} as the block's flow arguments.
inline constexpr char nurbsWord = '@';
inline constexpr char hermiteWord = '^';

std::unique_ptr<Syntax> makeSyntax(MachineKind kind);
/// Sets all that the two versions share. `dialect.kind` must be set.
void configureCommon(Dialect& dialect, const Parameters& parameters);

void addCommonCodes(CodeTable& table, const Parameters& parameters);
/// The rules on what may stand in one block. Returns false for a line of data, which it gives to G10 itself.
bool checkBlock(BlockRun& run);
/// The rule holds with no radius too, where there is nothing to compensate.
void refuseCompensationOnArc(const BlockRun& run);

/// Turns each absolute angle into the equal one that lies nearest, where the axis's parameter asks for that.
Behaviour byShortWay(Behaviour move);
bool rollsOver(const BlockRun& run, std::size_t axis);
/// Brings the work coordinate of each axis that rolls over back into one turn. The machine's keeps counting.
void rollOver(BlockRun& run);

MacroRules macroRules();
std::unique_ptr<SystemVariables> makeSystemVariables();
/// G65 and M98: the words A to Z become #0 to #25.
void callWithArguments(BlockRun& run);
/// A line of G10. `inputToolData` gets any other L than 2, 20 and 53.
Behaviour inputData(void (*inputToolData)(BlockRun& run, int kind));

Commissioning commissioning();
void describeMachine(const MachineSettings& machine, MachineProfile& profile);

} // namespace swarf::hnc818
