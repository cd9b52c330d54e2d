#pragma once

#include "core/base/vector.h"

namespace swarf {

/// How a speed changes along one coordinate.
struct Ramp {
    double accelerationPerS2 = 1;
    double startPerS = 0;     ///< is reached from rest, and left for it, at once
    double timeConstantS = 0; ///< of an exponential ramp, which still keeps within the acceleration

    /// Of the linear ramp that loses as much time between two stops.
    double meanAccelerationPerS2(double topPerS) const;
    /// The speed to aim for in this cycle, so that an exponential ramp results.
    double eased(double perS, double wantedPerS, double distanceToStop, double seconds) const;
};

/// The way that is left along one coordinate, and the speed on it.
struct Travel {
    double left = 0;
    double perS = 0;

    /// Goes on at `wantedPerS`, and brakes so as to arrive at no more than `exitPerS`. The phases are solved exactly,
    /// so the acceleration holds within a cycle too. Returns the time that is left over on arrival.
    double advance(const Ramp& ramp, double wantedPerS, double exitPerS, double seconds);
};

/// One axis on its way to a goal, which may change at any time.
class AxisMover {
public:
    void head(double goal, double perS, const Ramp& ramp);
    /// Ramps down, and forgets the goal.
    void stop() { hasGoal_ = false; }
    void halt() { *this = {}; }
    /// Returns where the axis is after this cycle. `share` scales its speed.
    double step(double position, double share, double seconds);

    bool isBusy() const { return hasGoal_ || perS_ != 0; }
    double perS() const { return perS_; }

private:
    Ramp ramp_;
    double goal_ = 0;
    double wantedPerS_ = 0;
    double perS_ = 0;
    bool hasGoal_ = false;
};

} // namespace swarf
