#pragma once

#include "core/interpreter/behaviours/moves.h"

namespace swarf::behaviours {

inline constexpr double curveToleranceMm = 0.001;

/// Follows a curve in `count` straight moves. `pointAt` takes a fraction and gives programmed coordinates.
void moveByChords(BlockRun& run, const Destination& destination, int count, const std::function<Vec3(double)>& pointAt);

/// A Bézier curve in XY. I and J lead from its start to the first control point, and P and Q from its end to the
/// second. Without I and J it leaves in the direction in which the curve before it ended.
void cubicSpline(BlockRun& run);
/// I and J lead from the start to the one control point.
void quadraticSpline(BlockRun& run);

} // namespace swarf::behaviours
