#pragma once

#include "core/control/channel_clock.h"
#include "sim/job/job.h"

namespace swarf {

inline constexpr double defaultRapidPerMin = 10000;
inline constexpr double defaultAccelerationPerS2 = 500;

/// The job's figures, else those of the control's parameters, else the defaults.
MotionLimits limitsOf(const Machine& machine, const MotionParameters& control);

Timing timingOf(const Machine& machine, const Dialect& dialect);

/// The axes that `given` has a figure for.
inline AxisSet axesOf(const AxisRates& given) {
    return given.all ? ~AxisSet() : given.each.given;
}

} // namespace swarf
