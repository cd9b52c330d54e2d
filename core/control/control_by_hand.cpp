// The part of ControlUnit that works the machine by hand.

#include "core/control/control_unit.h"

namespace swarf {
namespace {

/// A hundred clicks a second run a program at its own speed.
constexpr double clickS = 0.01;

bool isManual(Mode mode) {
    return mode >= Mode::Home;
}

} // namespace

/// With no mode given, any manual one serves.
Message ControlUnit::whyNotByHand(std::optional<Mode> needed) {
    if (needed ? mode_ != *needed : !isManual(mode_)) {
        return say("this does not work in the present mode");
    }
    const bool isProgramMoving = runner_ && !heldAt_ && !kernel_.isStill();
    if (runsOn() || run_ == RunState::Aborting || isProgramMoving || hasOwnPath()) {
        return say("the machine is still moving");
    }
    heldAt_ = runner_ && !heldAt_ ? kernel_.interpolated() : heldAt_;
    return {};
}

Message ControlUnit::jog(std::size_t axis, int way, bool isFast) {
    const Message why = whyNotByHand(Mode::Jog);
    return why.empty() ? manual_.jog(axis, way, isFast) : why;
}

Message ControlUnit::jogTap(std::size_t axis, int way, double mmPerMin, double turnsPerMm) {
    Message why = whyNotByHand(Mode::Jog);
    if (why = why.empty() ? manual_.jogAt(axis, way, mmPerMin / 60) : why; why.empty()) {
        handTap_ = {axis, turnsPerMm};
    }
    return why;
}

Message ControlUnit::step(std::size_t axis, double distanceMm) {
    const Message why = whyNotByHand(Mode::Step);
    return why.empty() ? manual_.stepBy(axis, distanceMm / shownScale(axis)) : why;
}

Message ControlUnit::turnWheel(std::size_t axis, int clicks, double stepMm) {
    if (switches_.wheelRun && run_ == RunState::Running) {
        wheelCreditS_ += clicks * clickS;
        return {};
    }
    const Message why = whyNotByHand(Mode::Handwheel);
    return why.empty() ? manual_.wheelBy(axis, clicks * stepMm / shownScale(axis)) : why;
}

Message ControlUnit::home(std::size_t axis) {
    const Message why = runner_ ? busyWithProgram() : whyNotByHand(Mode::Home);
    return why.empty() ? manual_.home(axis) : why;
}

Message ControlUnit::setZero(std::size_t axis) {
    const Message why = runner_ ? busyWithProgram() : whyNotByHand(Mode::Home);
    return why.empty() ? manual_.setZero(axis) : why;
}

Message ControlUnit::returnToProgramZero(std::size_t axis) {
    if (Message why = whyNotByHand(Mode::Home); !why.empty()) {
        return why;
    }
    return programZero_ ? manual_.goTo(axis, (*programZero_)[axis % axisCount])
                        : alarms_.raise(Trouble::NoProgramZero, say("no program has marked its zero"), axis);
}

Message ControlUnit::turnSpindle(Rotation rotation, std::optional<double> rpm) {
    Spindle spindle = logic_.spindle();
    if (Message why = whyNotByHand({}); !why.empty() || (rotation != Rotation::Stopped && alarms_.stopsManualMoves())) {
        return why.empty() ? say("an alarm is showing") : why;
    }
    if (rotation != Rotation::Stopped && spindle.rotation != Rotation::Stopped && rotation != spindle.rotation) {
        return say("stop the spindle before it turns the other way");
    }
    spindle.rotation = rotation;
    if (rpm) {
        spindle.rpm = std::max(0.0, *rpm);
        spindle.surfaceMmPerMin.reset();
    }
    logic_.turnSpindle(spindle);
    return {};
}

Message ControlUnit::carryOut(Function function) {
    const bool movesSomething = function >= Function::ClampChuck && function <= Function::Gear4;
    Message why = alarms_.has(Trouble::EmergencyStop) ? say("an alarm is showing")
                  : movesSomething ? (logic_.isBusy() ? say("the machine is still moving") : whyNotByHand({}))
                                   : Message();
    if (why.empty()) {
        logic_.carryOut(function);
    }
    return why;
}

Message ControlUnit::changeTool(int tool) {
    Message why = alarms_.stopsManualMoves() ? say("an alarm is showing")
                  : logic_.isBusy()          ? say("the machine is still moving")
                  : tool < 1                 ? say("tools are numbered from 1")
                                             : whyNotByHand({});
    if (why.empty()) {
        logic_.changeTool(tool);
    }
    return why;
}

Message ControlUnit::runTestPath(std::vector<Motion> path) {
    if (run_ != RunState::Idle || !isAtRest() || alarms_.stopsRun()) {
        return say("the machine must be at rest, with no alarm and no program under way");
    }
    for (const Motion& motion : path) {
        const Box bounds = motion.curve().bounds();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const AxisProfile& own = configuration_.profile.axes.at(axis);
            if (axesMovedBy(motion)[axis] &&
                (!configuration_.axes[axis] || bounds.min[axis] < own.lowerMm || bounds.max[axis] > own.upperMm)) {
                return say("the path needs more travel than %1 has from here", axisLetters[axis]);
            }
        }
    }
    ownMoves_.assign(path.begin(), path.end());
    return {};
}

} // namespace swarf
