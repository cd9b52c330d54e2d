#pragma once

#include "core/interpreter/dialect.h"
#include "core/parameters/gearing.h"

#include <filesystem>
#include <variant>
#include <vector>

namespace swarf {

/// Its top or front face is the one towards the positive end of its axis.
struct Cylinder {
    double diameterMm = 0;
    double lengthMm = 0;
    double faceMm = 0;
    Vec2 centre;       ///< on the other two axes, in the order X, Y, Z
    double boreMm = 0; ///< a tube's inside diameter
    std::size_t axis = axisZ;

    bool operator==(const Cylinder&) const = default;
};

using Shape = std::variant<Box, Cylinder>;
Box boundsOf(const Shape& shape);

enum class ToolShape : std::uint8_t {
    Flat,
    Ball,
    Bull,
    Cone,
    Drill,
    Tap,
    TSlot,
    Turning,
    Boring,
    Threading,
    Grooving,
    Parting
};
/// As the job file spells them.
inline constexpr std::array<std::string_view, 12> toolShapeKeys{
    "flat", "ball", "bull", "cone", "drill", "tap", "tslot", "turning", "boring", "threading", "grooving", "parting"};

/// Where on the work a lathe tool cuts.
enum class ToolSide : std::uint8_t { Outside, Inside, Face };
inline constexpr std::array<std::string_view, 3> toolSideKeys{"outside", "inside", "face"};

/// A right-hand tool cuts towards the chuck.
enum class Hand : std::uint8_t { Right, Left };
inline constexpr std::array<std::string_view, 2> handKeys{"right", "left"};
inline constexpr std::array<std::string_view, 3> rotationKeys{"", "cw", "ccw"};
inline constexpr std::array<std::string_view, 2> turretKeys{"front", "rear"};

struct Holder {
    double diameterMm = 0;
    double stickoutMm = 0; ///< from the tip to the holder's face

    bool operator==(const Holder&) const = default;
};

struct Tool {
    std::string name;
    ToolShape shape = ToolShape::Flat;
    double diameterMm = 0;
    double cornerRadiusMm = 0;
    std::optional<double> angleDeg; ///< included
    double tipDiameterMm = 0;
    std::optional<double> fluteLengthMm;
    std::optional<double> shankDiameterMm;
    std::optional<double> lengthMm;
    std::optional<Holder> holder;

    // A lathe tool's. `diameterMm` is then a boring bar's, and `fluteLengthMm` how deep a blade reaches.
    std::optional<double> noseRadiusMm;
    double widthMm = 0;
    std::string insert;
    std::optional<double> approachAngleDeg; ///< between the leading edge and the feed along Z
    std::optional<double> edgeLengthMm;
    std::optional<double> shankWidthMm;
    std::optional<double> leastBoreMm;
    std::optional<ToolSide> side;
    std::optional<Hand> hand;
    std::optional<Rotation> rotation; ///< that the spindle must have

    bool isInsert() const { return shape >= ToolShape::Turning; }
    bool isBlade() const { return shape == ToolShape::Grooving || shape == ToolShape::Parting; }
    bool pointed() const { return shape == ToolShape::Cone || shape == ToolShape::Drill; }
    double pointAngleDeg() const { return angleDeg.value_or(shape == ToolShape::Drill ? 118 : 90); }
    bool operator==(const Tool&) const = default;
};

/// One figure for every axis, with exceptions.
struct AxisRates {
    std::optional<double> all;
    AxisValues each;

    Position over(double otherwise) const { return each.over(Position::filled(all.value_or(otherwise))); }
    bool operator==(const AxisRates&) const = default;
};

/// What an axis of the virtual machine really is, whatever the control's parameters say.
struct AxisHardware {
    std::optional<double> leadMm;
    std::optional<double> pulsesPerTurn;
    std::optional<double> backlashMm;
    std::optional<double> loopGainPerS;
    std::optional<double> feedForward;
    std::optional<double> topRpm;
    std::optional<double> topAccelerationPerS2;
    std::map<double, double> pitchErrorsUm; ///< by the slide's place

    bool operator==(const AxisHardware&) const = default;
};

struct Machine {
    AxisRates rapidPerMin;
    AxisRates feedLimitPerMin;
    AxisRates accelerationPerS2;
    std::optional<double> blendToleranceMm;
    std::optional<double> toolChangeS;
    std::optional<double> peckClearanceMm;
    std::optional<RapidPath> rapidPath;
    std::optional<Turret> turret;
    std::optional<double> topRpm;
    AxisValues travelMin;
    AxisValues travelMax;
    std::map<int, AxisValues> referencePoints;
    std::optional<double> spindleRpmPerS;
    std::optional<double> smoothingS;
    std::map<std::size_t, AxisHardware> axes;

    bool operator==(const Machine&) const = default;
};

/// Its jaws reach from `faceMm` back to its body.
struct Chuck {
    std::optional<double> faceMm;
    double jawLengthMm = 25;
    std::optional<double> jawDiameterMm; ///< over the jaws
    std::optional<double> diameterMm;

    bool operator==(const Chuck&) const = default;
};

/// A centre whose point lies at `tipMm`.
struct Tailstock {
    std::optional<double> tipMm;
    double angleDeg = 60;
    double diameterMm = 32;

    bool operator==(const Tailstock&) const = default;
};

/// How a rotary axis carries a mill's work.
struct Rotary {
    std::size_t axis = axisA;
    std::size_t about = axisX; ///< the axis that it lies along
    Vec3 centre;               ///< a point on it, in the stock's coordinates
    bool reversed = false;     ///< the standard way, the tool goes anticlockwise round the work as the angle grows

    bool operator==(const Rotary&) const = default;
};
inline constexpr std::array<std::string_view, 3> linearAxisKeys{"X", "Y", "Z"};
inline constexpr std::array<std::string_view, 6> rotaryAxisKeys{"", "", "", "A", "B", "C"};

/// The part that another job leaves, as the stock of this one.
struct PreviousResult {
    std::string job;
    bool flipped = false;
    std::optional<double> faceMm; ///< where its front end is put
    std::filesystem::path folder; ///< that `job` is relative to

    bool operator==(const PreviousResult& other) const {
        return job == other.job && flipped == other.flipped && faceMm == other.faceMm;
    }
};

struct Design {
    std::variant<Shape, std::string> shapeOrFile;
    std::optional<double> toleranceMm;

    bool operator==(const Design&) const = default;
};

/// What a job file says, and no more: what it leaves out is decided, and reported, by those who use it.
struct Job {
    std::string program; ///< relative to the job file
    std::string controller;
    std::string flavour;
    std::optional<AxisValues> start;
    std::optional<int> tool;
    bool blockSkip = false;
    bool optionalStop = false;
    std::optional<std::int64_t> maxBlocks;
    std::optional<double> resolutionMm;
    std::string parameterFile;
    GivenParameters fileParameters; ///< as that file gives them
    std::map<std::string, Mechanics> fileMechanics;

    GivenParameters parameters;
    Machine machine;
    std::map<int, AxisValues> workOffsets;
    std::map<int, OffsetRegister> offsets;
    std::map<int, double> variables;
    std::vector<InputChange> inputs;
    bool probesStock = false;
    std::map<int, Tool> tools;
    std::optional<Shape> stock;
    std::optional<PreviousResult> previousResult;
    std::optional<Rotary> rotary;
    std::optional<Chuck> chuck;
    std::optional<Tailstock> tailstock;
    std::vector<Shape> fixtures;
    std::optional<Design> design;

    bool operator==(const Job&) const = default;
};

/// What makes it unusable, worded to follow its name; empty if nothing does.
Message problemWith(const Tool& tool);
Message problemWith(const Shape& shape);

/// For a lathe, with every X coordinate turned from a diameter into a radius. Throws InputError if the job holds what
/// this kind of machine does not have.
Job forMachine(Job job, MachineKind kind);

ControlSettings settingsOf(const Job& job);
ControlMemory memoryOf(const Job& job);

} // namespace swarf
