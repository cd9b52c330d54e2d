#pragma once

#include "core/interpreter/dialect.h"
#include "core/motion/planner.h"

namespace swarf {

/// How a run is timed.
struct Timing {
    MotionLimits limits;
    RapidPath rapidPath = RapidPath::Straight;
    double toolChangeS = 0;
    double topRpm = 0;
    FunctionWaits waits;
    std::optional<double> spindleRpmPerS;
};

/// The time that one channel's events have taken.
class ChannelClock {
public:
    ChannelClock(const Timing& timing, double startS)
        : timing_(timing),
          planner_(timing.limits, [this](const SpeedProfile& profile) { timeS_ += profile.durationS(); }),
          timeS_(startS) {}
    ChannelClock(const ChannelClock&) = delete;
    ChannelClock& operator=(const ChannelClock&) = delete;

    void take(const EventBody& event);
    /// Brings the axes to rest.
    double nowS() {
        planner_.stop();
        return timeS_;
    }

private:
    const Timing& timing_;
    Planner planner_;
    double timeS_;
    Spindle spindle_;
};

} // namespace swarf
