#include "core/motion/move_limits.h"

namespace swarf {
namespace {

constexpr double shortestMoveMm = 1e-9;
// On an arc at most this share of the acceleration turns the tool, which leaves half for changing speed.
constexpr double turningShare = 0.866;

} // namespace

double norm(const Position& vector) {
    double sum = 0;
    for (const double value : vector.values) {
        sum += square(value);
    }
    return std::sqrt(sum);
}

double limitAlong(const Position& shares, const Position& axisLimits) {
    double limit = infinity;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (shares[axis] != 0) {
            limit = std::min(limit, axisLimits[axis] / std::abs(shares[axis]));
        }
    }
    return limit;
}

Position positionOf(const Motion& motion, double fraction) {
    if (fraction >= 1) {
        return motion.to;
    }
    Position position = between(motion.from, motion.to, fraction);
    if (motion.arc) {
        position.setXyz(motion.curve().at(fraction));
    }
    return position;
}

Position velocityOf(const Motion& motion, double fraction) {
    Position velocity = motion.to - motion.from;
    velocity.setXyz(motion.curve().velocity(fraction));
    return velocity;
}

AxisSet axesMovedBy(const Motion& motion) {
    AxisSet axes;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        axes[axis] = motion.from[axis] != motion.to[axis];
    }
    return motion.arc ? axes.set(motion.arc->plane.first).set(motion.arc->plane.second) : axes;
}

MoveLimits limitsAlong(const Motion& motion, double feedMmPerMin, const MotionLimits& limits) {
    Position shares = velocityOf(motion, 0.5);
    const double lengthMm = norm(shares);
    if (lengthMm < shortestMoveMm) {
        return {};
    }
    shares = shares * (1 / lengthMm);
    double inPlane = 0;
    if (motion.arc) {
        // Somewhere on the arc either axis of the plane may carry all of its motion.
        inPlane = length(motion.arc->plane.project(shares));
        shares = motion.arc->plane.place({inPlane, inPlane}, shares);
    }
    const bool rapid = motion.kind == MoveKind::Rapid;
    MoveLimits move{lengthMm,
                    limitAlong(shares, rapid || motion.kind == MoveKind::Thread ? limits.rapidPerS : limits.feedPerS),
                    limitAlong(shares, rapid ? limits.rapidAccelerationPerS2 : limits.accelerationPerS2), shares};
    if (!rapid && feedMmPerMin > 0) {
        move.topPerS = std::min(move.topPerS, feedMmPerMin / 60 * lengthMm / motion.feedLengthMm());
    }
    if (inPlane > 0) {
        const Vec2 axes = motion.arc->plane.project(limits.accelerationPerS2);
        const double available = std::min(axes.x, axes.y);
        const double radius = std::max(motion.curve().startRadiusMm(), shortestMoveMm);
        move.topPerS = std::min(move.topPerS, std::sqrt(turningShare * available * radius) / inPlane);
        const double bend = square(inPlane) / radius;
        move.bendsPerMm = motion.arc->plane.place({bend, bend}, Position());
        move.accelerationPerS2 = std::min(move.accelerationPerS2,
                                          std::sqrt(square(available) - square(square(move.topPerS) * bend)) / inPlane);
    }
    return move;
}

Ramp rampAlong(const Motion& motion, const MoveLimits& move, const MotionLimits& limits) {
    if (motion.kind == MoveKind::Rapid) {
        return {move.accelerationPerS2, std::min(move.topPerS, limitAlong(move.shares, limits.rapidStartPerS))};
    }
    // What is tied to the spindle ramps plainly, so that it lags by the same in each pass.
    if (motion.kind == MoveKind::Thread || motion.tapping != Tapping::None) {
        return {move.accelerationPerS2};
    }
    return {move.accelerationPerS2, limits.feedStartPerS, limits.feedTimeConstantS};
}

} // namespace swarf
