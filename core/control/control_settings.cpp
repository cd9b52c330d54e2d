// The part of ControlUnit that changes parameters, offsets and coordinates.

#include "core/base/input_error.h"
#include "core/control/control_unit.h"
#include "core/interpreter/behaviours/lathe.h"

namespace swarf {

Message ControlUnit::whyNotChangeParameters() const {
    return run_ != RunState::Idle || !kernel_.isStill() || manual_.isBusy() || logic_.isBusy()
               ? say("parameters can be changed only at rest, with no program under way")
               : Message();
}

Message ControlUnit::takeUpParameters(const Parameters& storedBefore, const Parameters& before) {
    try {
        reconfigure();
    } catch (const InputError& error) {
        kept_.storedParameters = storedBefore;
        kept_.memory.parameters = before;
        return error.cause;
    }
    kernel_.reset(kernel_.interpolated(), configuration_.timing.limits.smoothingS);
    kernel_.couple({});
    drives_.retune(drives_.actual());
    return {};
}

Message ControlUnit::setParameter(const std::string& key, double value, std::optional<int> level) {
    if (Message why = whyNotChangeParameters(); !why.empty()) {
        return why;
    }
    const std::pair before(kept_.storedParameters, kept_.memory.parameters);
    bool isInForce = false;
    const Message why = data_.setParameter(key, value, level, isInForce);
    return isInForce ? takeUpParameters(before.first, before.second) : why;
}

Message ControlUnit::replaceParameters(const Parameters& parameters) {
    for (const Message& why : {whyNotChangeParameters(), data_.needs(configuration_.profile.store.parameterLevel)}) {
        if (!why.empty()) {
            return why;
        }
    }
    const std::pair before(kept_.storedParameters, kept_.memory.parameters);
    kept_.memory.parameters = kept_.storedParameters = parameters;
    return takeUpParameters(before.first, before.second);
}

Message ControlUnit::takeUpOffset(int number) {
    if (runner_) {
        return busyWithProgram();
    }
    modes_.offsetNumber = number;
    modes_.codes.lengthRegister = static_cast<std::int16_t>(number);
    behaviours::takeUpOffset(modes_, number == 0 ? OffsetRegister() : entryOr0(kept_.memory.offsets, number));
    return {};
}

Message ControlUnit::setWorkPosition(std::size_t axis, double shownMm) {
    if (runner_) {
        return busyWithProgram();
    }
    if (axis >= axisCount || !configuration_.axes[axis]) {
        return say("the machine has no such axis");
    }
    modes_.presetShift[axis] += kernel_.commanded()[axis] - workOrigin()[axis] - shownMm / shownScale(axis);
    return {};
}

Message ControlUnit::setMachinePosition(std::size_t axis, double shownMm) {
    if (axis >= axisCount || !configuration_.axes[axis]) {
        return say("the machine has no such axis");
    }
    if (runner_ || !isAtRest() || switches_.lockedAxes[axis]) {
        return runner_ ? busyWithProgram() : say("%1 is locked, or still moving", axisLetters[axis]);
    }
    const double placeMm = shownMm / shownScale(axis);
    drives_.renumber(axis, placeMm - kernel_.interpolated()[axis]);
    kernel_.place({AxisSet().set(axis), Position::filled(placeMm)});
    if (configuration_.profile.axes.at(axis).homing.kind == Homing::Kind::KeptZero) {
        drives_.setHomed(AxisSet().set(axis), true);
    }
    return {};
}

Message ControlUnit::setToolByMeasuring(int number, std::size_t axis, double measuredMm) {
    if (configuration_.dialect.kind != MachineKind::Lathe || (axis != axisX && axis != axisZ)) {
        return say("a trial cut sets X or Z of a lathe's tool");
    }
    if (!notedPlace_.given[axis] && configuration_.profile.operating.toolSettingNeedsNotedPlace) {
        return alarms_.raise(Trouble::PlaceNotNoted,
                             say("the place of the trial cut along %1 has not been noted", axisLetters[axis]));
    }
    const double placeMm = notedPlace_.over(kernel_.commanded())[axis];
    const double originMm = Frame(modes(), kept_.memory).origin()[axis] - modes().toolOffsetMm[axis];
    OffsetRegister values = entryOr0(kept_.memory.offsets, number);
    (axis == axisX ? values.xMm : values.zMm) = placeMm - originMm - measuredMm / shownScale(axis);
    (axis == axisX ? values.xWearMm : values.zWearMm) = 0;
    Message why = data_.setOffset(number, values);
    if (why.empty()) {
        notedPlace_.given.reset(axis);
    }
    return why;
}

} // namespace swarf
