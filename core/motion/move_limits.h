#pragma once

#include "core/motion/move.h"
#include "core/motion/ramp.h"

// What the axes allow along one move. The verifier's planner and the machine's kernel both go by this.

namespace swarf {

/// Per axis in millimetres, or degrees, and seconds.
struct MotionLimits {
    Position rapidPerS;
    Position feedPerS;
    Position accelerationPerS2;
    double blendToleranceMm = 0; ///< how far a corner may be rounded, unless the program says
    Position rapidAccelerationPerS2 = accelerationPerS2;
    Position rapidStartPerS;
    double feedStartPerS = 0;
    double feedTimeConstantS = 0; ///< of an exponential ramp; 0 for a linear one
    double smoothingS = 0;        ///< the time in which an acceleration builds up

    // Of a thread's leading axis, on the machine. The verifier warns of a thread that these would spoil.
    double threadPerS = infinity;
    double threadAccelerationPerS2 = infinity;
    double threadRunUpTurns = 0;

    Ramp rapidRamp(std::size_t axis) const { return {rapidAccelerationPerS2[axis], rapidStartPerS[axis]}; }
    Ramp feedRamp(std::size_t axis) const { return {accelerationPerS2[axis], feedStartPerS, feedTimeConstantS}; }
};

struct MoveLimits {
    double lengthMm = 0; ///< over all axes; 0 for a move that goes nowhere
    double topPerS = infinity;
    double accelerationPerS2 = 1;
    Position shares;     ///< the most that each axis moves for a unit of the way
    Position bendsPerMm; ///< each axis's greatest acceleration at a steady speed of 1
};

/// A feed of 0 sets no limit.
MoveLimits limitsAlong(const Motion& motion, double feedMmPerMin, const MotionLimits& limits);
Ramp rampAlong(const Motion& motion, const MoveLimits& move, const MotionLimits& limits);

/// The largest rate along `shares` that keeps every axis within its own limit.
double limitAlong(const Position& shares, const Position& axisLimits);
double norm(const Position& vector);
Position positionOf(const Motion& motion, double fraction);
/// The derivative of `positionOf`.
Position velocityOf(const Motion& motion, double fraction);
AxisSet axesMovedBy(const Motion& motion);
/// A thread starts from the spindle's index, unless a tap cuts it.
inline bool followsIndex(const Motion& motion) {
    return motion.kind == MoveKind::Thread && motion.tapping == Tapping::None;
}

} // namespace swarf
