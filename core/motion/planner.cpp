#include "core/motion/planner.h"

namespace swarf {
namespace {

double reachable(double speed, double acceleration, double distance) {
    return std::sqrt(square(speed) + 2 * acceleration * distance);
}

SpeedProfile profileOf(double length, double entry, double top, double exit, double acceleration) {
    const double peak = std::sqrt(acceleration * length + (square(entry) + square(exit)) / 2);
    return {length, entry, std::max({std::min(peak, top), entry, exit}), exit, acceleration};
}

double rampMm(const SpeedProfile& profile, double endSpeed) {
    return (square(profile.peakMmPerS) - square(endSpeed)) / (2 * profile.accelerationMmPerS2);
}

} // namespace

double SpeedProfile::timeAtS(double distanceMm) const {
    if (peakMmPerS <= 0) {
        return 0;
    }
    const double upMm = std::min(distanceMm, rampMm(*this, entryMmPerS));
    const double levelMm = std::max(0.0, std::min(distanceMm, lengthMm - rampMm(*this, exitMmPerS)) - upMm);
    double timeS = (reachable(entryMmPerS, accelerationMmPerS2, upMm) - entryMmPerS) / accelerationMmPerS2;
    timeS += levelMm / peakMmPerS;
    if (distanceMm > upMm + levelMm) {
        const double speed = reachable(exitMmPerS, accelerationMmPerS2, std::max(0.0, lengthMm - distanceMm));
        timeS += std::max(0.0, peakMmPerS - speed) / accelerationMmPerS2;
    }
    return timeS;
}

double SpeedProfile::durationS() const {
    return timeAtS(lengthMm);
}

double SpeedProfile::distanceAtMm(double timeS) const {
    const double upS = (peakMmPerS - entryMmPerS) / accelerationMmPerS2;
    const double leftS = std::max(0.0, durationS() - timeS);
    if (timeS < upS) {
        return entryMmPerS * timeS + accelerationMmPerS2 * square(timeS) / 2;
    }
    if (leftS <= (peakMmPerS - exitMmPerS) / accelerationMmPerS2) {
        return lengthMm - exitMmPerS * leftS - accelerationMmPerS2 * square(leftS) / 2;
    }
    return rampMm(*this, entryMmPerS) + peakMmPerS * (timeS - upS);
}

Planner::Waiting Planner::pathLimits(const Motion& motion, double feedMmPerMin) const {
    const MoveLimits move = limitsAlong(motion, feedMmPerMin, limits_);
    const Ramp ramp = rampAlong(motion, move, limits_);
    return {move.lengthMm, move.topPerS, ramp.meanAccelerationPerS2(move.topPerS)};
}

/// A dog-leg takes as long as its slowest axis, so that axis's profile stands for the move.
Planner::Waiting Planner::dogLegLimits(const Motion& motion) const {
    Waiting slowest;
    double longestS = 0;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const Waiting move{std::abs(motion.to[axis] - motion.from[axis]), limits_.rapidPerS[axis],
                           limits_.rapidAccelerationPerS2[axis]};
        const double timeS = profileOf(move.lengthMm, 0, move.topMmPerS, 0, move.accelerationMmPerS2).durationS();
        if (timeS > longestS) {
            longestS = timeS;
            slowest = move;
        }
    }
    return slowest;
}

/// The speed on a circle that touches both moves, passes within the tolerance of the corner, and takes at most half
/// of either move.
double Planner::cornerSpeedMmPerS(const Position& direction, double lengthMm, double toleranceMm) const {
    const Position change = direction - previousDirection_;
    const double sinHalfTurn = std::min(1.0, norm(change) / 2);
    if (sinHalfTurn < 1e-6) {
        return infinity;
    }
    const double cosHalfTurn = std::sqrt(1 - square(sinHalfTurn));
    const double byTolerance = toleranceMm * cosHalfTurn / (1 - cosHalfTurn);
    const double byLength = std::min(lengthMm, previous_.lengthMm) / 2 * cosHalfTurn / sinHalfTurn;
    const double acceleration = limitAlong(change * (1 / norm(change)), limits_.accelerationPerS2);
    return std::sqrt(acceleration * std::min(byTolerance, byLength));
}

void Planner::add(const Motion& motion, double feedMmPerMin, RapidPath rapidPath) {
    const bool rapid = motion.kind == MoveKind::Rapid;
    Waiting move = rapid && rapidPath == RapidPath::DogLeg ? dogLegLimits(motion) : pathLimits(motion, feedMmPerMin);
    if (move.lengthMm > 0 && !rapid) {
        const Position entering = velocityOf(motion, 0);
        const Position leaving = velocityOf(motion, 1);
        const double toleranceMm = motion.blendToleranceMm.value_or(limits_.blendToleranceMm);
        const double corner = cornerSpeedMmPerS(entering * (1 / norm(entering)), move.lengthMm, toleranceMm);
        move.entryLimitMmPerS = std::min({previous_.topMmPerS, move.topMmPerS, corner});
        previous_ = move;
        previousDirection_ = leaving * (1 / norm(leaving));
    }
    waiting_.push_back(move);
    if (rapid || motion.exactStop) {
        stop();
    } else if (waiting_.size() >= 2 * lookAheadMoves) {
        release(lookAheadMoves);
    }
}

void Planner::stop() {
    release(waiting_.size());
    previous_ = {};
}

void Planner::release(std::size_t count) {
    std::vector<double> exitLimits(waiting_.size());
    double limit = 0;
    for (std::size_t index = waiting_.size(); index-- > 0;) {
        const Waiting& move = waiting_[index];
        exitLimits[index] = limit;
        limit = std::min(move.entryLimitMmPerS, reachable(limit, move.accelerationMmPerS2, move.lengthMm));
    }
    for (std::size_t index = 0; index < count; ++index) {
        const Waiting& move = waiting_[index];
        const double exit =
            std::min(exitLimits[index], reachable(speedMmPerS_, move.accelerationMmPerS2, move.lengthMm));
        sink_(profileOf(move.lengthMm, speedMmPerS_, move.topMmPerS, exit, move.accelerationMmPerS2));
        speedMmPerS_ = exit;
    }
    waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(count));
}

std::vector<Vec3> dogLegPoints(Vec3 from, Vec3 to, const Position& rapidPerS) {
    std::array<double, 3> arrivalS{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        arrivalS[axis] = std::abs(to[axis] - from[axis]) / rapidPerS[axis];
    }
    std::array<double, 3> inOrder = arrivalS;
    std::ranges::sort(inOrder);
    constexpr double sameTimeS = 1e-7;
    std::vector<Vec3> points{from};
    for (std::size_t rank = 0; rank < 2; ++rank) {
        if (inOrder[rank] > sameTimeS && inOrder[rank] < inOrder[rank + 1] - sameTimeS) {
            Vec3 corner = to;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                if (arrivalS[axis] > inOrder[rank]) {
                    corner[axis] = std::lerp(from[axis], to[axis], inOrder[rank] / arrivalS[axis]);
                }
            }
            points.push_back(corner);
        }
    }
    points.push_back(to);
    return points;
}

} // namespace swarf
