#include "sim/job/limits.h"

namespace swarf {
namespace {

constexpr double defaultBlendToleranceMm = 0.02;

Position over(const AxisRates& given, const Position& otherwise) {
    return given.each.over(given.all ? Position::filled(*given.all) : otherwise);
}

} // namespace

MotionLimits limitsOf(const Machine& machine, const MotionParameters& control) {
    const Position rapid = over(machine.rapidPerMin, control.rapidPerMin.over(Position::filled(defaultRapidPerMin)));
    const Position feed = over(machine.feedLimitPerMin,
                               control.feedCeilingMmPerMin ? Position::filled(*control.feedCeilingMmPerMin) : rapid);
    const auto acceleration = [&](const AxisValues& byControl) {
        return over(machine.accelerationPerS2, byControl.over(Position::filled(defaultAccelerationPerS2)));
    };
    // The job's acceleration replaces the control's whole ramp.
    const bool isLinear = axesOf(machine.accelerationPerS2).any();
    return {rapid * (1.0 / 60),
            feed * (1.0 / 60),
            acceleration(control.feedAccelerationPerS2),
            machine.blendToleranceMm.value_or(defaultBlendToleranceMm),
            acceleration(control.rapidAccelerationPerS2),
            control.rapidStartPerMin * (isLinear ? 0 : 1.0 / 60),
            isLinear ? 0 : control.feedStartPerMin / 60,
            isLinear ? 0 : control.feedTimeConstantS,
            machine.smoothingS.value_or(control.smoothingS),
            axesOf(machine.feedLimitPerMin).any() ? infinity : control.threadCeilingMmPerMin.value_or(infinity) / 60,
            isLinear ? infinity : control.threadAccelerationPerS2.value_or(infinity),
            control.threadRunUpTurns.value_or(0)};
}

Timing timingOf(const Machine& machine, const Dialect& dialect) {
    return {limitsOf(machine, dialect.motion),
            machine.rapidPath.value_or(dialect.rapids.path),
            machine.toolChangeS.value_or(0),
            topRpmOf(dialect, {.topRpm = machine.topRpm}),
            dialect.motion.waits,
            machine.spindleRpmPerS};
}

} // namespace swarf
