#include "core/motion/path_follower.h"

namespace swarf {
namespace {

constexpr double mostLockGainPerS = 30;

double leadAtMm(const Feed& feed, double distanceMm) {
    return std::sqrt(std::max(0.0, square(feed.value) + 2 * feed.leadGainMm * distanceMm));
}

double turnsAt(const Feed& feed, double distanceMm) {
    return 2 * distanceMm / (feed.value + leadAtMm(feed, distanceMm));
}

} // namespace

bool PathFollower::awaitsIndex() const {
    return !isIdle() && followsIndex(legs_[firstMove_ % legs_.size()].motion) && !thread_.hasStarted;
}

void PathFollower::clear() {
    firstMove_ = endMove_ = firstSpan_ = endSpan_ = 0;
    at_ = perS_ = wayLeft_ = brakingRoom_ = topPerS_ = 0;
    thread_ = {};
    axes_.reset();
    isSealed_ = isGoingBack_ = false;
}

/// Infinite where only the axes' limits count, or the lock on the spindle.
double PathFollower::wantedPerS(const Leg& leg, const Pace& pace) {
    const Motion& motion = leg.motion;
    if (pace.isAborted || followsIndex(motion)) {
        return pace.isAborted ? 0 : infinity;
    }
    if (motion.kind == MoveKind::Rapid || (pace.isDryRun && motion.tapping == Tapping::None)) {
        return leg.limits.topPerS * std::min(1.0, pace.share(motion.kind == MoveKind::Rapid));
    }
    const bool followsSpindle = motion.feed.mode == FeedMode::PerRevolution && motion.tapping != Tapping::Rigid;
    const double feedPerS = followsSpindle ? motion.feed.value * std::abs(pace.spindleTurnsPerS) : leg.feedPerS;
    return feedPerS * leg.lengthPerFeed * (motion.tapping == Tapping::None ? pace.share(false) : 1);
}

/// Backwards from the end of what is known, the speed at which each span may be left.
void PathFollower::planExits(const Pace& pace) {
    double squared = isSealed_ ? square(leg(endMove_ - 1).ramp.startPerS) : 0;
    wayLeft_ = brakingRoom_ = topPerS_ = 0;
    for (std::size_t index = endSpan_; index-- > firstSpan_;) {
        Span& own = span(index);
        const double way = own.to - (index == firstSpan_ ? at_ : own.from);
        const double room = 2 * own.accelerationPerS2 * way;
        own.exitSquared = squared;
        squared = std::min(squared + room, square(std::min(own.topPerS, wantedPerS(leg(own.move), pace))));
        wayLeft_ += way;
        brakingRoom_ += room;
        topPerS_ = std::max(topPerS_, own.topPerS);
    }
}

/// Returns the part of the cycle that follows the index. The pace tells where the spindle is at the cycle's end.
double PathFollower::awaitIndex(const Pace& pace, double seconds) {
    const Leg& first = leg(firstMove_);
    const double way = std::copysign(1.0, pace.spindleTurnsPerS);
    const double turnsPerS = std::abs(pace.spindleTurnsPerS);
    if (turnsPerS == 0 || pace.isHeld || pace.isAborted) {
        thread_.startTurns.reset();
        return 0;
    }
    const double angleTurns = first.motion.feed.startAngleDeg / 360;
    if (!thread_.startTurns) {
        thread_.startTurns = std::ceil(way * pace.spindleTurns - angleTurns) + angleTurns;
    }
    const double sinceS = (way * pace.spindleTurns - *thread_.startTurns) / turnsPerS;
    thread_.hasStarted = sinceS > 0;
    const double inOneTurnPerS2 = square(turnsPerS) * first.motion.feed.value;
    thread_.runUpPerS2 = std::min(first.limits.accelerationPerS2, inOneTurnPerS2 / std::max(thread_.runUpTurns, 1e-9));
    // The ramp leaves the axis half of its turns behind, and it stays so for the whole pass.
    thread_.lagTurns = inOneTurnPerS2 / thread_.runUpPerS2 / 2;
    return std::clamp(sinceS, 0.0, seconds);
}

double PathFollower::threadPerS(const Pace& pace, double seconds) {
    const Leg& own = leg(firstMove_);
    const double turnsPerS = std::abs(pace.spindleTurnsPerS);
    const double dueTurns = std::copysign(1.0, pace.spindleTurnsPerS) * pace.spindleTurns - turnsPerS * seconds -
                            *thread_.startTurns - thread_.lagTurns;
    const double behindTurns = dueTurns - thread_.turnsDone - turnsAt(own.motion.feed, at_);
    const double leadMm = leadAtMm(own.motion.feed, at_);
    // Any firmer, and the correction would hold the run-up back.
    const double gainPerS = std::min(mostLockGainPerS, thread_.runUpPerS2 / (leadMm * turnsPerS));
    const double lockedPerS =
        turnsPerS == 0 ? 0 : leadMm * std::clamp(turnsPerS + gainPerS * behindTurns, 0.0, 1.1 * turnsPerS);
    // While it runs up, the speed that the ramp has in the middle of this cycle.
    const double sinceS = turnsPerS == 0 ? 0 : (dueTurns + thread_.lagTurns) / turnsPerS + seconds / 2;
    const bool rampsGently = thread_.runUpPerS2 < own.limits.accelerationPerS2;
    return rampsGently ? std::min(lockedPerS, std::max(0.0, sinceS) * thread_.runUpPerS2) : lockedPerS;
}

void PathFollower::leaveSpan() {
    const Leg& own = leg(firstMove_);
    if (span(firstSpan_++).to < own.limits.lengthMm) {
        return;
    }
    thread_.turnsDone += followsIndex(own.motion) ? turnsAt(own.motion.feed, own.limits.lengthMm) : 0;
    ++firstMove_;
    at_ = 0;
}

void PathFollower::goForward(const Pace& pace, double seconds) {
    planExits(pace);
    while (seconds > 0 && firstSpan_ != endSpan_) {
        const Span& stretch = span(firstSpan_);
        const Leg& own = leg(firstMove_);
        const bool isLocked = followsIndex(own.motion) && !pace.isAborted;
        const double wanted =
            pace.wheelShare < 0 && !isLocked && own.motion.tapping == Tapping::None
                ? 0
                : std::min(stretch.topPerS, isLocked ? threadPerS(pace, seconds) : wantedPerS(own, pace));
        const Ramp ramp{stretch.accelerationPerS2, own.ramp.startPerS, own.ramp.timeConstantS};
        Travel travel{stretch.to - at_, perS_};
        seconds = travel.advance(ramp, std::min(stretch.topPerS, ramp.eased(perS_, wanted, wayLeft_, seconds)),
                                 std::sqrt(stretch.exitSquared), seconds);
        at_ = stretch.to - travel.left;
        perS_ = travel.perS;
        if (travel.left == 0) {
            leaveSpan();
        }
    }
    perS_ = firstSpan_ == endSpan_ ? 0 : perS_;
}

void PathFollower::goBack(const Pace& pace, double seconds) {
    Span& stretch = span(firstSpan_);
    const Leg& own = leg(firstMove_);
    const bool isPlain = stretch.from >= own.head.reach && stretch.to <= own.limits.lengthMm - own.tail.reach;
    // The span takes in what is gone over again.
    stretch.from = isPlain ? own.head.reach : stretch.from;
    Travel travel{at_ - stretch.from, perS_};
    travel.advance({stretch.accelerationPerS2},
                   pace.wheelShare < 0 ? std::min(stretch.topPerS, wantedPerS(own, pace)) : 0, 0, seconds);
    at_ = stretch.from + travel.left;
    perS_ = travel.left == 0 ? 0 : travel.perS;
}

Position PathFollower::here() {
    if (isIdle()) {
        return leg(endMove_ - 1).motion.to;
    }
    const Leg& own = leg(firstMove_);
    Position position = positionOf(own.motion, at_ / own.limits.lengthMm);
    for (const auto& [blend, distance] : {std::pair{&own.head, at_}, {&own.tail, own.limits.lengthMm - at_}}) {
        if (distance < blend->reach) {
            position = position + blend->turn * (square(blend->reach - distance) / (4 * blend->reach));
        }
    }
    return position;
}

void PathFollower::step(const Pace& pace, double seconds, Position& position) {
    if (firstSpan_ == endSpan_) {
        return;
    }
    const Motion& motion = leg(firstMove_).motion;
    if (awaitsIndex()) {
        seconds = awaitIndex(pace, seconds);
    }
    const std::pair before(firstMove_, at_);
    if (perS_ == 0) {
        isGoingBack_ = pace.wheelShare < 0 && motion.kind != MoveKind::Thread && motion.tapping == Tapping::None;
    }
    isGoingBack_ ? goBack(pace, seconds) : goForward(pace, seconds);
    if (before != std::pair(firstMove_, at_)) {
        position = AxisValues{axes_, here()}.over(position);
    }
    if (isIdle()) {
        clear();
    }
}

} // namespace swarf
