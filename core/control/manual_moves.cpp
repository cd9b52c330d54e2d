#include "core/control/manual_moves.h"

namespace swarf {
namespace {

constexpr double endlessMm = 1e7;
/// A wheel that drops what the axis cannot make up lets it fall behind by this time's travel.
constexpr double wheelLagS = 0.1;

} // namespace

Message ManualMoves::refusal(std::size_t axis, double way) const {
    const DriveLine& drives = parts_.drives;
    if (axis >= axisCount || !parts_.configuration.axes[axis]) {
        return say("the machine has no such axis");
    }
    const char letter = axisLetters[axis];
    if (parts_.alarms.stopsManualMoves()) {
        return say("an alarm is showing");
    }
    if (drives.adrift()[axis] || errands_.at(axis).kind == Kind::Homing) {
        return say("the drive of %1 is not ready", letter);
    }
    if (const auto& pair = parts_.kernel.coupling(); pair && pair->slave == axis) {
        return say("%1 follows %2, and cannot be moved by itself", letter, axisLetters[pair->master]);
    }
    if (drives.onSwitch(way > 0 ? bus::switches::positiveLimit : bus::switches::negativeLimit)[axis]) {
        return say("%1 is on its limit switch, and can only go the other way", letter);
    }
    return {};
}

Message ManualMoves::begin(std::size_t axis, Errand errand) {
    Message why = refusal(axis, errand.goalMm - parts_.kernel.interpolated()[axis % axisCount]);
    if (why.empty()) {
        errands_.at(axis) = errand;
        head(axis);
    }
    return why;
}

/// Steps and clicks add up, also while the axis is still on its way.
double ManualMoves::fromMm(std::size_t axis, Kind kind) const {
    const Errand& errand = errands_.at(axis % axisCount);
    return errand.kind == kind ? errand.goalMm : parts_.kernel.interpolated()[axis % axisCount];
}

Message ManualMoves::jog(std::size_t axis, int way, bool isFast) {
    return begin(axis, {isFast ? Kind::FastJog : Kind::Jog, std::copysign(endlessMm, way)});
}

Message ManualMoves::jogAt(std::size_t axis, int way, double perS) {
    return begin(axis, {Kind::Jog, std::copysign(endlessMm, way), perS});
}

void ManualMoves::release(std::size_t axis) {
    if (axis < axisCount && (errands_[axis].kind == Kind::Jog || errands_[axis].kind == Kind::FastJog)) {
        errands_[axis] = {};
        parts_.kernel.manual(axis).stop();
    }
}

Message ManualMoves::stepBy(std::size_t axis, double distanceMm) {
    return begin(axis, {Kind::Step, fromMm(axis, Kind::Step) + distanceMm});
}

Message ManualMoves::wheelBy(std::size_t axis, double distanceMm) {
    if (axis >= axisCount || !parts_.configuration.axes[axis]) {
        return parts_.alarms.raise(Trouble::NoWheelAxis, say("the machine has no such axis"));
    }
    double goalMm = fromMm(axis, Kind::Wheel) + distanceMm;
    if (parts_.configuration.profile.operating.wheelDropsExcess) {
        const double placeMm = parts_.kernel.interpolated()[axis];
        const double mostMm = profileOf(axis).wheelPerS * wheelLagS;
        goalMm = std::clamp(goalMm, placeMm - mostMm, placeMm + mostMm);
    }
    return begin(axis, {Kind::Wheel, goalMm});
}

Message ManualMoves::goTo(std::size_t axis, double placeMm) {
    return begin(axis, {Kind::Rapid, placeMm});
}

Message ManualMoves::home(std::size_t axis) {
    const Homing& homing = profileOf(axis % axisCount).homing;
    if (Message why = refusal(axis, homing.way); !why.empty()) {
        return why;
    }
    const auto first = parts_.configuration.profile.operating.homesFirst;
    if (first && axis != *first && !parts_.drives.where(&DriveLine::Axis::isHomed)[*first]) {
        return say("%1 must be homed first", axisLetters[*first]);
    }
    if (parts_.switches.lockedAxes[axis] || parts_.kernel.manual(axis).isBusy()) {
        return say("%1 is locked, or still moving", axisLetters[axis]);
    }
    if (homing.kind == Homing::Kind::KeptZero) {
        return parts_.drives.where(&DriveLine::Axis::isHomed)[axis]
                   ? goTo(axis, homing.readingMm)
                   : parts_.alarms.raise(Trouble::NotHomed,
                                         say("the zero of %1 has to be set first", axisLetters[axis]), axis);
    }
    parts_.drives.startHoming(axis);
    errands_.at(axis) = {Kind::Homing};
    return {};
}

Message ManualMoves::setZero(std::size_t axis) {
    if (axis >= axisCount || !parts_.configuration.axes[axis]) {
        return parts_.alarms.raise(Trouble::ZeroOfNoAxis, say("the machine has no such axis"));
    }
    const Homing& homing = profileOf(axis).homing;
    if (homing.kind != Homing::Kind::KeptZero || parts_.drives.adrift()[axis] || parts_.switches.lockedAxes[axis] ||
        !parts_.kernel.isStill()) {
        return parts_.alarms.raise(
            Trouble::ZeroNotSet,
            say("a zero can be set only on an axis with no home switch, which is enabled and at rest"));
    }
    parts_.drives.renumber(axis, homing.readingMm - parts_.kernel.interpolated()[axis]);
    parts_.kernel.place({AxisSet().set(axis), Position::filled(homing.readingMm)});
    parts_.drives.setHomed(AxisSet().set(axis), true);
    return {};
}

void ManualMoves::stopAll() {
    if (parts_.drives.where(&DriveLine::Axis::isHoming).any()) {
        parts_.drives.halt(true);
    }
    errands_ = {};
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        parts_.kernel.manual(axis).stop();
    }
}

bool ManualMoves::isBusy() const {
    return std::ranges::any_of(errands_, [](const Errand& errand) { return errand.kind != Kind::None; });
}

double ManualMoves::withinLimits(std::size_t axis, double goalMm) const {
    const StopProfile& stops = parts_.configuration.profile.stops;
    if (parts_.switches.limitRelease ||
        (stops.softLimitsNeedHome && !parts_.drives.where(&DriveLine::Axis::isHomed)[axis])) {
        return goalMm;
    }
    const double originMm = stops.softLimitsAreOnWork ? workOrigin_()[axis] : 0;
    const double placeMm = parts_.kernel.interpolated()[axis];
    // From beyond a limit it may come back, but go no further.
    return std::clamp(goalMm, std::min(placeMm, profileOf(axis).lowerMm + originMm),
                      std::max(placeMm, profileOf(axis).upperMm + originMm));
}

void ManualMoves::head(std::size_t axis) {
    const auto& [kind, goalMm, ownPerS] = errands_.at(axis);
    const AxisProfile& profile = profileOf(axis);
    const MotionLimits& limits = parts_.configuration.timing.limits;
    const bool isFast = kind == Kind::FastJog || kind == Kind::Rapid;
    const double jogPerS = jogPerS_.value_or(profile.jogPerS);
    const double perS = kind == Kind::Wheel  ? profile.wheelPerS
                        : kind == Kind::Step ? std::min(limits.rapidPerS[axis], jogPerS)
                        : isFast             ? profile.fastJogPerS * std::max(parts_.switches.rapidPercent, 5) / 100
                                 : std::min(limits.rapidPerS[axis], jogPerS * parts_.switches.feedPercent / 100);
    Ramp ramp = isFast ? limits.rapidRamp(axis) : limits.feedRamp(axis);
    if (const auto own = parts_.configuration.profile.operating.wheelAccelerationPerS2; own && kind == Kind::Wheel) {
        ramp = {std::min(*own, ramp.accelerationPerS2)};
    }
    parts_.kernel.manual(axis).head(withinLimits(axis, goalMm),
                                    ownPerS ? std::min(*ownPerS, limits.rapidPerS[axis]) : perS, ramp);
}

void ManualMoves::serve() {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        Errand& errand = errands_[axis];
        if (errand.kind == Kind::None || (errand.kind == Kind::Homing && parts_.drives.adrift()[axis])) {
            continue;
        }
        const double shortMm = errand.goalMm - parts_.kernel.interpolated()[axis];
        if (errand.kind == Kind::Homing) {
            // The drive has stopped a little past the mark.
            errand = {};
            if (parts_.drives.where(&DriveLine::Axis::isHomed)[axis]) {
                const Homing& homing = profileOf(axis).homing;
                parts_.kernel.manual(axis).head(homing.readingMm, homing.creepPerS,
                                                parts_.configuration.timing.limits.rapidRamp(axis));
            }
        } else if (parts_.kernel.manual(axis).isBusy()) {
            head(axis);
        } else if (errand = {}; shortMm != 0 && !parts_.drives.adrift()[axis]) {
            parts_.alarms.raise(Trouble::SoftLimit,
                                shortMm > 0 ? say("%1 has reached its upper soft limit", axisLetters[axis])
                                            : say("%1 has reached its lower soft limit", axisLetters[axis]),
                                axis, shortMm > 0 ? 1 : -1);
        }
    }
}

} // namespace swarf
