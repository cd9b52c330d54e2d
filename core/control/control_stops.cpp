// The part of ControlUnit that watches for reasons to stop, and recovers from them.

#include "core/control/control_unit.h"

#include <utility>

namespace swarf {

void ControlUnit::haltAtOnce(bool cutsDrives) {
    drives_.halt(!cutsDrives);
    manual_.stopAll();
    endRun(false);
    mode_ = configuration_.profile.stops.goesToJog ? Mode::Jog : mode_;
}

void ControlUnit::watchEmergencyStop() {
    const MachineProfile& profile = configuration_.profile;
    const bool isPressed = wiring_.in[In::EmergencyStop] && profile.stops.watchesEmergencyStop;
    const bool isShowing = alarms_.has(Trouble::EmergencyStop);
    if (isPressed && !isShowing) {
        haltAtOnce(profile.stops.emergencyCutsDrives);
        logic_.abort(profile.logic.emergencySwitchesOff);
        alarms_.raise(Trouble::EmergencyStop, say("the emergency stop is pressed"));
        if (profile.stops.emergencyLosesHome) {
            drives_.setHomed(
                drives_.where([&](const DriveLine::Axis& own) { return !profile.axes[own.axis].homing.isAbsolute; }),
                false);
        }
    } else if (!isPressed && isShowing && profile.stops.releaseClearsAlarm) {
        reset();
    }
}

void ControlUnit::watchLimitSwitches() {
    const StopProfile& stops = configuration_.profile.stops;
    const AxisSet upper = stops.watchesUpperSwitches ? drives_.onSwitch(bus::switches::positiveLimit) : AxisSet();
    const AxisSet pressed =
        upper | (stops.watchesLowerSwitches ? drives_.onSwitch(bus::switches::negativeLimit) : AxisSet());
    const bool isShowing = alarms_.has(Trouble::LimitSwitch);
    if (stops.limitIsEmergency && isShowing && (switches_.limitRelease || pressed.none())) {
        alarms_.clear(Trouble::LimitSwitch);
        if (!alarms_.stopsRun()) {
            drives_.recover();
        }
    }
    if (pressed.none() || isShowing || switches_.limitRelease) {
        return;
    }
    const AxisSet homing = drives_.where(&DriveLine::Axis::isHoming);
    haltAtOnce(stops.limitIsEmergency);
    logic_.abort(stops.limitIsEmergency);
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (pressed[axis]) {
            const Message what = upper[axis] ? say("%1 is on its upper limit switch", axisLetters[axis])
                                             : say("%1 is on its lower limit switch", axisLetters[axis]);
            alarms_.raise(Trouble::LimitSwitch,
                          homing[axis] ? say("%1: homing must start on the near side of the home switch", what) : what,
                          axis, upper[axis] ? 1 : -1);
        }
    }
}

void ControlUnit::watchInputs() {
    const LogicProfile& logic = configuration_.profile.logic;
    const auto comes = [&](In signal, Trouble trouble) { return wiring_.in[signal] && !alarms_.has(trouble); };
    if (logic.watchesSpindleDrive && comes(In::SpindleAlarm, Trouble::SpindleDrive)) {
        logic_.abort(true);
        alarms_.raise(Trouble::SpindleDrive, say("the spindle's drive has a fault"));
    }
    if (comes(In::PressureLow, Trouble::Pressure)) {
        alarms_.raise(Trouble::Pressure, say("the pressure is too low"));
    }
    if (comes(In::ExternalAlarm, Trouble::External)) {
        alarms_.raise(Trouble::External, say("the machine signals an alarm of its own"));
    }
    if (logic.runNeedsDoorShut && run_ == RunState::Running && comes(In::DoorOpen, Trouble::DoorOpen)) {
        logic_.abort(true);
        alarms_.raise(Trouble::DoorOpen, say("the door is open"));
    }
    // A drive that has let go of its path must not be pulled back onto it, so there is no ramping down.
    if (drives_.adrift().any() && (runner_ || hasOwnPath())) {
        drives_.halt(true);
        endRun(false);
    }
}

void ControlUnit::watchExternalKeys() {
    const OperatingProfile& operating = configuration_.profile.operating;
    const auto comes = [&](In signal) { return wiring_.in[signal] && !inputsBefore_[signal]; };
    if (operating.takesExternalHold && wiring_.in[In::FeedHold]) {
        feedHold();
    } else if (operating.takesExternalStart && comes(In::CycleStart)) {
        cycleStart();
    }
    if (comes(In::Reset)) {
        reset();
    }
    // A pedal works whenever no program runs.
    if (comes(In::ChuckPedal) && !runsOn()) {
        logic_.carryOut(logic_.isChuckClamped() ? Function::OpenChuck : Function::ClampChuck);
    }
    if (comes(In::TailstockPedal) && !runsOn()) {
        logic_.carryOut(logic_.isTailstockForward() ? Function::TailstockBack : Function::TailstockForward);
    }
    inputsBefore_ = wiring_.in;
}

void ControlUnit::reset() {
    manual_.stopAll();
    run_ = runner_ ? RunState::Aborting : run_;
    stopOwnPath();
    logic_.abort(configuration_.profile.logic.resetSwitchesOff);
    restartLine_ = 0;
    clearAlarms();
}

void ControlUnit::clearAlarms() {
    const MachineProfile& profile = configuration_.profile;
    // An alarm whose cause is still there stays, and is not logged again.
    const AxisSet onLimit = drives_.onSwitch(bus::switches::positiveLimit | bus::switches::negativeLimit);
    const bool isLimitPressed = onLimit.any() && !switches_.limitRelease;
    alarms_.clearBut([&](Trouble trouble) {
        return (trouble == Trouble::EmergencyStop && wiring_.in[In::EmergencyStop]) ||
               (trouble == Trouble::LimitSwitch && isLimitPressed) || trouble == Trouble::NeedsRestart;
    });
    if (!alarms_.has(Trouble::EmergencyStop) &&
        !(alarms_.has(Trouble::LimitSwitch) && profile.stops.limitIsEmergency)) {
        drives_.recover();
    }
}

} // namespace swarf
