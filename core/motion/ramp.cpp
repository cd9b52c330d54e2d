#include "core/motion/ramp.h"

namespace swarf {
namespace {

constexpr double sameDistance = 1e-10;
/// An exponential ramp would never end without a speed to stop from.
constexpr double leastLowPerS = 0.1;

} // namespace

/// Between stops it loses T ln(top / low), and a linear one top / a.
double Ramp::meanAccelerationPerS2(double topPerS) const {
    const double lostS = timeConstantS > 0 ? timeConstantS * std::log(topPerS / std::max(startPerS, leastLowPerS)) : 0;
    return lostS > 0 && lostS < infinity ? std::min(accelerationPerS2, topPerS / lostS) : accelerationPerS2;
}

double Ramp::eased(double perS, double wantedPerS, double distanceToStop, double seconds) const {
    if (timeConstantS <= 0) {
        return wantedPerS;
    }
    const double lowPerS = std::max(startPerS, leastLowPerS);
    const double closing = std::lerp(wantedPerS, perS, std::exp(-seconds / timeConstantS));
    return std::min(closing < lowPerS ? std::min(wantedPerS, lowPerS) : closing,
                    lowPerS + distanceToStop / timeConstantS);
}

double Travel::advance(const Ramp& ramp, double wantedPerS, double exitPerS, double seconds) {
    constexpr int mostPhases = 8;
    const double most = ramp.accelerationPerS2;
    perS = perS == 0 ? std::min(wantedPerS, ramp.startPerS) : perS;
    for (int phase = 0; phase < mostPhases && seconds > 0 && left > sameDistance; ++phase) {
        if (wantedPerS == 0 && perS <= ramp.startPerS) {
            perS = 0;
            return 0;
        }
        const double beforeBraking = left - (square(perS) - square(exitPerS)) / (2 * most);
        const double aimPerS =
            beforeBraking <= sameDistance && perS > exitPerS ? exitPerS
            : wantedPerS == 0                                ? ramp.startPerS
            : wantedPerS <= perS                             ? wantedPerS
                                 : std::min(wantedPerS, std::sqrt(most * left + (square(perS) + square(exitPerS)) / 2));
        const double rate = aimPerS == perS ? 0 : std::copysign(most, aimPerS - perS);
        const double phaseS = rate == 0 ? beforeBraking / perS : (aimPerS - perS) / rate;
        const double arrivalSquared = square(perS) + 2 * rate * left;
        const double arrivalS = arrivalSquared < 0 ? infinity : 2 * left / (perS + std::sqrt(arrivalSquared));
        const double spentS = std::min({seconds, phaseS, arrivalS});
        left -= (perS + rate * spentS / 2) * spentS;
        perS = spentS == phaseS ? aimPerS : std::max(0.0, perS + rate * spentS);
        seconds -= spentS;
    }
    left = left > sameDistance ? left : 0;
    return left == 0 ? seconds : 0;
}

void AxisMover::head(double goal, double perS, const Ramp& ramp) {
    goal_ = goal;
    wantedPerS_ = perS;
    ramp_ = ramp;
    hasGoal_ = true;
}

double AxisMover::step(double position, double share, double seconds) {
    constexpr double farAway = 1e4;
    if (!isBusy()) {
        return position;
    }
    const double way = std::copysign(1.0, perS_ != 0 ? perS_ : goal_ - position);
    const double ahead = way * (goal_ - position);
    const double braking = std::max(0.0, square(perS_) - square(ramp_.startPerS)) / (2 * ramp_.accelerationPerS2);
    // A goal that has come too near is overrun, and come back to.
    const bool arrives = hasGoal_ && ahead >= braking - 1e-6;
    const double distance = arrives ? std::min(ahead, farAway) : farAway;
    Travel travel{distance, std::abs(perS_)};
    travel.advance(ramp_, ramp_.eased(travel.perS, arrives ? wantedPerS_ * share : 0, distance, seconds),
                   ramp_.startPerS, seconds);
    if (travel.left == 0) {
        const double goal = goal_;
        halt();
        return goal;
    }
    perS_ = way * travel.perS;
    return position + way * (distance - travel.left);
}

} // namespace swarf
