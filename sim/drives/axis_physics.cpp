#include "sim/drives/axis_physics.h"

#include "core/bus/cia402.h"

namespace swarf::drives {

AxisPhysics::AxisPhysics(AxisModel model)
    : model_(std::move(model)), counts_(std::round(model_.startMm / model_.leadMm * model_.countsPerTurn)),
      countsBefore_(counts_), slideMm_(model_.startMm + errorMm(model_.startMm)) {}

double AxisPhysics::errorMm(double placeMm) const {
    const auto& errors = model_.pitchErrors;
    return errors.empty()
               ? 0
               : *interpolate(errors, std::clamp(placeMm, errors.front().positionMm, errors.back().positionMm)) / 1000;
}

void AxisPhysics::follow(double target, double targetPerS, double seconds) {
    // The target is where the axis should be at the cycle's end; the error is taken at its start.
    runAt(model_.loopGainPerS * (target - targetPerS * seconds - counts_) + model_.feedForward * targetPerS, seconds);
}

void AxisPhysics::runAt(double wantedPerS, double seconds) {
    const double topPerS = model_.topRpm / 60 * model_.countsPerTurn;
    const double mostChange = model_.topTurnsPerS2 * model_.countsPerTurn * seconds;
    countsPerS_ = isJammed_ ? 0
                            : std::clamp(std::clamp(wantedPerS, -topPerS, topPerS), countsPerS_ - mostChange,
                                         countsPerS_ + mostChange);
    countsBefore_ = counts_;
    counts_ += countsPerS_ * seconds;

    double nutMm = counts_ / model_.countsPerTurn * model_.leadMm;
    nutMm += errorMm(nutMm);
    slideMm_ = std::clamp(slideMm_, nutMm - model_.backlashMm / 2, nutMm + model_.backlashMm / 2);
}

unsigned AxisPhysics::switches() const {
    return stuckSwitches_ | (slideMm_ <= model_.lowerLimitMm ? bus::switches::negativeLimit : 0) |
           (slideMm_ >= model_.upperLimitMm ? bus::switches::positiveLimit : 0) |
           (slideMm_ >= model_.homeFromMm && slideMm_ <= model_.homeToMm ? bus::switches::home : 0);
}

std::optional<std::int64_t> AxisPhysics::indexPassed() const {
    const auto turnOf = [&](double counts) {
        return static_cast<std::int64_t>(
            std::floor((counts - static_cast<double>(model_.indexCount)) / model_.countsPerTurn));
    };
    const std::int64_t before = turnOf(countsBefore_);
    const std::int64_t now = turnOf(counts_);
    return before == now ? std::nullopt
                         : std::optional(model_.indexCount + std::max(before, now) * model_.countsPerTurn);
}

} // namespace swarf::drives
