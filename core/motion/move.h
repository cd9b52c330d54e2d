#pragma once

#include "core/motion/curve.h"

namespace swarf {

enum class MoveKind : std::uint8_t { Rapid, Line, Arc, Thread };

/// In a dog-leg each axis runs at its own top speed, so the short ones arrive first.
enum class RapidPath : std::uint8_t { Straight, DogLeg };

enum class FeedMode : std::uint8_t { PerMinute, PerRevolution, InverseTime };

/// A rigid tap turns the spindle as an axis; a floating one runs beside it.
enum class Tapping : std::uint8_t { None, Floating, Rigid };

struct Feed {
    FeedMode mode = FeedMode::PerMinute;
    double value = 0; ///< mm/min, mm/rev (a thread's pitch), or moves per minute
    /// Degrees count as millimetres in the length that the feed applies to, even while X, Y or Z move.
    bool countsRotaryAxes = false;
    /// Where any is set, the feed applies to the way along these axes alone, and the others keep pace.
    AxisSet countedAxes;
    double leadGainMm = 0;    ///< what a thread's lead grows by in each turn
    double startAngleDeg = 0; ///< how far the spindle turns past its index before a thread starts
    /// On a face or a cylinder of the work: the way on that surface for each unit of the axes' own way.
    double surfaceShare = 1;
};

/// One movement of the machine's axes, in machine coordinates.
struct Motion {
    MoveKind kind = MoveKind::Rapid;
    Position from;
    Position to;
    std::optional<ArcShape> arc;
    Feed feed;
    bool exactStop = false;
    std::optional<double> blendToleranceMm; ///< where the program gives one
    Tapping tapping = Tapping::None;

    Curve curve() const { return {from.xyz(), to.xyz(), arc}; }
    /// The length that the feed applies to.
    double feedLengthMm() const;
    /// The feed per revolution at the end; 0 if a shrinking lead runs out before it.
    double lastLeadMm() const;
    /// The mean. 0 for a feed per revolution while the spindle stands.
    double feedMmPerMin(double spindleRpm) const;
};

} // namespace swarf
