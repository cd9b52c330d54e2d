#pragma once

#include "core/base/message.h"
#include "core/interpreter/control_memory.h"
#include "core/motion/move.h"

#include <filesystem>
#include <variant>
#include <vector>

namespace swarf {

/// Upright, with its top face at `faceMm`.
struct Cylinder {
    double diameterMm = 0;
    double lengthMm = 0;
    double faceMm = 0;
    Vec2 centre;

    bool operator==(const Cylinder&) const = default;
};

using Shape = std::variant<Box, Cylinder>;
Box boundsOf(const Shape& shape);

enum class ToolShape : std::uint8_t { Flat, Ball, Bull, Cone, Drill, Tap, TSlot };
/// As the job file spells them.
inline constexpr std::array<std::string_view, 7> toolShapeKeys{"flat", "ball", "bull", "cone", "drill", "tap", "tslot"};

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

struct Machine {
    AxisRates rapidPerMin;
    AxisRates feedLimitPerMin;
    AxisRates accelerationPerS2;
    std::optional<double> blendToleranceMm;
    std::optional<double> toolChangeS;
    std::optional<double> peckClearanceMm;
    std::optional<RapidPath> rapidPath;
    AxisValues travelMin;
    AxisValues travelMax;
    std::map<int, AxisValues> referencePoints;

    bool operator==(const Machine&) const = default;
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
    Machine machine;
    std::map<int, AxisValues> workOffsets;
    std::map<int, OffsetRegister> offsets;
    std::map<int, double> variables;
    std::map<int, Tool> tools;
    std::optional<Shape> stock;
    std::vector<Shape> fixtures;
    std::optional<Design> design;

    bool operator==(const Job&) const = default;
};

/// What makes it unusable, worded to follow its name; empty if nothing does.
Message problemWith(const Tool& tool);
Message problemWith(const Shape& shape);

ControlSettings settingsOf(const Job& job);
ControlMemory memoryOf(const Job& job);

} // namespace swarf
