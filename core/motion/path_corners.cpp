// The part of PathFollower that takes moves in, and rounds the corners between them.

#include "core/motion/path_follower.h"

#include <cassert>
#include <utility>

namespace swarf {
namespace {

constexpr std::size_t spansInMove = 4;
/// At most this share of an axis's acceleration goes into a corner; the rest is for changing speed in it.
constexpr double cornerShare = 0.8;
constexpr double noTurn = 1e-7;

double fastestFeedMmPerMin(const Motion& motion, double spindleRpm, bool isDryRun) {
    if (motion.kind == MoveKind::Thread) {
        return 0;
    }
    const double share =
        Pace::mostFeedShare * (motion.feed.mode == FeedMode::PerRevolution ? Pace::mostSpindleShare : 1);
    return isDryRun ? 0 : motion.feedMmPerMin(spindleRpm) * share;
}

} // namespace

PathFollower::PathFollower() : legs_(mostMoves), spans_(spansInMove * mostMoves) {}

void PathFollower::add(const Motion& motion, double spindleRpm, const MotionLimits& limits, bool isDryRun) {
    assert(!isSealed_ && movesLeft() < mostMoves);
    Leg& added =
        leg(endMove_) = {motion, limitsAlong(motion, fastestFeedMmPerMin(motion, spindleRpm, isDryRun), limits)};
    MoveLimits& own = added.limits;
    assert(own.lengthMm > 0);
    added.lengthPerFeed = own.lengthMm / std::max(motion.feedLengthMm(), 1e-12);
    added.feedPerS = motion.feedMmPerMin(spindleRpm) / 60;
    if (motion.kind == MoveKind::Thread) {
        const double scale = std::exchange(added.lengthPerFeed, 1);
        own = {own.lengthMm / scale, own.topPerS / scale, own.accelerationPerS2 / scale, own.shares * scale,
               own.bendsPerMm * square(scale)};
        own.topPerS = std::min(own.topPerS, limits.threadPerS);
        own.accelerationPerS2 = std::min(own.accelerationPerS2, limits.threadAccelerationPerS2);
        thread_.runUpTurns = limits.threadRunUpTurns;
    }
    added.ramp = rampAlong(motion, own, limits);
    added.heldBack = std::min(own.lengthMm / 2, 2 * square(own.topPerS) / own.accelerationPerS2);
    axes_ |= axesMovedBy(motion);
    timeConstantS_ = added.ramp.timeConstantS;
    if (endMove_++ != firstMove_) {
        join(endMove_ - 1, limits);
    }
    push(endMove_ - 1, added.head.reach, own.lengthMm - added.heldBack, own.topPerS, own.accelerationPerS2);
}

void PathFollower::push(std::size_t move, double from, double to, double topPerS, double accelerationPerS2) {
    if (to > from) {
        span(endSpan_++) = {move, from, to, topPerS, accelerationPerS2};
        wayLeft_ += to - from;
        brakingRoom_ += 2 * accelerationPerS2 * (to - from);
        topPerS_ = std::max(topPerS_, topPerS);
    }
}

void PathFollower::releaseEnd(std::size_t move, double reach) {
    const MoveLimits& own = leg(move).limits;
    push(move, own.lengthMm - leg(move).heldBack, own.lengthMm - reach, own.topPerS, own.accelerationPerS2);
}

void PathFollower::join(std::size_t move, const MotionLimits& limits) {
    Leg& before = leg(move - 1);
    Leg& after = leg(move);
    const Position turn = velocityOf(after.motion, 0) * (1 / after.limits.lengthMm) -
                          velocityOf(before.motion, 1) * (1 / before.limits.lengthMm);
    const double size = norm(turn);
    if (size < noTurn) {
        releaseEnd(move - 1, 0);
        return;
    }
    const bool isThread = after.motion.kind == MoveKind::Thread;
    double topPerS = std::min(before.limits.topPerS, after.limits.topPerS);
    // No wider than the speed needs. A slight corner takes little of the acceleration, since it often lies on an arc.
    const double neededPerS = isThread ? after.feedPerS * Pace::mostSpindleShare : topPerS;
    const double neededReach =
        square(neededPerS) / (2 * std::clamp(2 * size, 0.05, cornerShare) * limitAlong(turn, limits.accelerationPerS2));
    const double toleranceMm = isThread ? infinity : after.motion.blendToleranceMm.value_or(limits.blendToleranceMm);
    const double reach =
        std::max(1e-9, std::min({neededReach, 4 * toleranceMm / size, before.heldBack, after.limits.lengthMm / 2}));

    Position shares;
    Position bends;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const double ownBend = std::max(before.limits.bendsPerMm[axis], after.limits.bendsPerMm[axis]);
        bends[axis] = ownBend + std::abs(turn[axis]) / (2 * reach);
        shares[axis] = std::max(std::abs(before.limits.shares[axis]), std::abs(after.limits.shares[axis])) +
                       std::min(ownBend * reach, std::abs(turn[axis]) / 2);
    }
    topPerS = std::min({topPerS, limitAlong(shares, isThread ? limits.rapidPerS : limits.feedPerS),
                        std::sqrt(cornerShare * limitAlong(bends, limits.accelerationPerS2))});
    const double accelerationPerS2 = limitAlong(shares, limits.accelerationPerS2 - bends * square(topPerS));
    before.tail = after.head = {turn, reach};
    releaseEnd(move - 1, reach);
    push(move - 1, before.limits.lengthMm - reach, before.limits.lengthMm, topPerS, accelerationPerS2);
    push(move, 0, reach, topPerS, accelerationPerS2);
}

void PathFollower::seal() {
    if (isOpen()) {
        releaseEnd(endMove_ - 1, 0);
        isSealed_ = true;
    }
}

bool PathFollower::wantsMore() const {
    constexpr double marginS = 0.01;
    return !isSealed_ && movesLeft() < mostMoves &&
           (brakingRoom_ <= 2 * square(topPerS_) || wayLeft_ <= topPerS_ * (timeConstantS_ + marginS));
}

} // namespace swarf
