#pragma once

#include "core/base/vector.h"
#include "core/parameters/pitch.h"

namespace swarf::drives {

/// A motor on a screw. Places are the slide's, in millimetres from where the encoder reads zero.
struct AxisModel {
    std::uint32_t countsPerTurn = 10'000;
    double leadMm = 10;
    double loopGainPerS = 50;
    double feedForward = 0; ///< the share of the target's speed that the loop need not work for
    double topRpm = 3000;
    double topTurnsPerS2 = 1000; ///< what the motor's torque can do with its load
    double backlashMm = 0;
    std::vector<PitchPoint> pitchErrors; ///< true less nominal, ascending
    double lowerLimitMm = -infinity;     ///< the limit switches are pressed from these places on
    double upperLimitMm = infinity;
    double homeFromMm = infinity; ///< the home switch, between these
    double homeToMm = infinity;
    std::int64_t indexCount = 0; ///< the encoder's index comes here, and once in every turn
    double startMm = 0;
};

/// The position loop, and the mechanics that it moves.
class AxisPhysics {
public:
    explicit AxisPhysics(AxisModel model);

    /// Runs the loop for one cycle towards a target in counts, which moves at `targetPerS`.
    void follow(double target, double targetPerS, double seconds);
    void brake(double seconds) { runAt(0, seconds); }
    void setJammed(bool isJammed) { isJammed_ = isJammed; }
    void setStuckSwitches(unsigned switches) { stuckSwitches_ = switches; }

    const AxisModel& model() const { return model_; }
    std::int64_t counts() const { return std::llround(counts_); }
    bool isStill() const { return countsPerS_ == 0; }
    double slideMm() const { return slideMm_; }
    /// As object 60FD has them.
    unsigned switches() const;
    /// Where the last cycle passed the index, if it did.
    std::optional<std::int64_t> indexPassed() const;

private:
    void runAt(double wantedPerS, double seconds);
    double errorMm(double placeMm) const;

    AxisModel model_;
    double counts_ = 0;
    double countsBefore_ = 0;
    double countsPerS_ = 0;
    double slideMm_ = 0;
    bool isJammed_ = false;
    unsigned stuckSwitches_ = 0;
};

} // namespace swarf::drives
