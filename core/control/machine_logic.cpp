#include "core/control/machine_logic.h"

#include <utility>

namespace swarf {
namespace {

Out outputOfGear(int gear) {
    return static_cast<Out>(static_cast<int>(Out::Gear1) + gear - 1);
}

Message whyLate(Trouble trouble, int station) {
    return trouble == Trouble::ToolSearch     ? say("the signal of station %1 has not come in time", station)
           : trouble == Trouble::WrongStation ? say("the turret has locked, but not at station %1", station)
                                              : say("the tool changer has not reported the end of its stroke in time");
}

} // namespace

MachineLogic::MachineLogic(Wiring& wiring, const Configuration& configuration, KeptState& kept, AlarmList& alarms)
    : wiring_(wiring), configuration_(configuration), kept_(kept), alarms_(alarms),
      isChuckClamped_(wiring.in[In::ChuckClamped]) {
    // A machine that cannot turn without its tailstock is taken to have been set up with it.
    isTailstockForward_ = profile().spindleNeedsTailstock;
    wiring_.out = {};
    wiring_.out.set(Out::ChuckClamp, isChuckClamped_ && profile().chuckPulseS == 0);
    lubricatingSinceS_ = profile().lubricatesFromPowerOn ? std::optional(0.0) : std::nullopt;
}

void MachineLogic::pulse(Out signal, double seconds) {
    if (seconds > 0) {
        wiring_.out.set(signal, true);
        offAtS_.at(static_cast<std::size_t>(signal)) = nowS_ + seconds;
    }
}

void MachineLogic::swap(Out off, Out on, double pulseS) {
    wiring_.out.set(off, false);
    wiring_.out.set(on, true);
    pulse(on, pulseS);
}

void MachineLogic::turnSpindle(const Spindle& spindle) {
    const bool starts = spindle.rotation != Rotation::Stopped && spindle.rotation != spindle_.rotation;
    if (starts && profile().spindleNeedsChuck && configuration_.dialect.kind == MachineKind::Lathe &&
        !isChuckClamped_) {
        alarms_.raise(Trouble::Chuck, say("the spindle cannot start while the chuck is open"));
        return;
    }
    if (starts && profile().spindleNeedsTailstock && !isTailstockForward_) {
        alarms_.raise(Trouble::Tailstock, say("the spindle cannot start while the tailstock is back"));
        return;
    }
    if (starts) {
        const bool isForward = spindle.rotation == Rotation::Clockwise;
        swap(isForward ? Out::SpindleReverse : Out::SpindleForward,
             isForward ? Out::SpindleForward : Out::SpindleReverse, profile().spindlePulseS);
        wiring_.out.set({Out::SpindleStop, Out::Brake}, false);
    } else if (spindle.rotation != spindle_.rotation) {
        wiring_.out.set({Out::SpindleForward, Out::SpindleReverse}, false);
        pulse(Out::SpindleStop, profile().stopPulseS);
        pulse(Out::Brake, profile().brakeS);
    }
    spindle_ = spindle;
    isAskedRpmStale_ = true;
}

void MachineLogic::workChuck(bool clamps) {
    if (clamps != isChuckClamped_ && profile().chuckNeedsSpindleStill && !spindle_.isStill()) {
        alarms_.raise(Trouble::Chuck, say("the chuck cannot be worked while the spindle turns"));
        return;
    }
    isChuckClamped_ = clamps;
    swap(clamps ? Out::ChuckOpen : Out::ChuckClamp, clamps ? Out::ChuckClamp : Out::ChuckOpen, profile().chuckPulseS);
}

void MachineLogic::workTailstock(bool advances) {
    if (advances != isTailstockForward_ && profile().tailstockNeedsSpindleStill && !spindle_.isStill()) {
        alarms_.raise(Trouble::Tailstock, say("the tailstock cannot be worked while the spindle turns"));
        return;
    }
    isTailstockForward_ = advances;
    swap(advances ? Out::TailstockBack : Out::TailstockForward, advances ? Out::TailstockForward : Out::TailstockBack,
         profile().tailstockPulseS);
}

void MachineLogic::changeGear(int gear) {
    if (!wiring_.out[outputOfGear(gear)]) {
        wiring_.out.set({Out::Gear1, Out::Gear2, Out::Gear3, Out::Gear4}, false);
        gear_ = gear;
        begin({{{}, profile().gearOffS}, {{outputOfGear(gear)}, profile().gearOnS}});
    }
}

void MachineLogic::carryOut(Function function) {
    switch (function) {
    case Function::SwitchOff: {
        Spindle stopped = spindle_;
        stopped.rotation = Rotation::Stopped;
        turnSpindle(stopped);
        [[fallthrough]];
    }
    case Function::CoolantOn:
    case Function::CoolantOff:
        isCoolantOn_ = function == Function::CoolantOn;
        wiring_.out.set(Out::Coolant, isCoolantOn_);
        return;
    case Function::LubricationOn: lubricatingSinceS_ = nowS_; return;
    case Function::LubricationOff: lubricatingSinceS_.reset(); return;
    case Function::ClampChuck:
    case Function::OpenChuck: workChuck(function == Function::ClampChuck); return;
    case Function::TailstockForward:
    case Function::TailstockBack: workTailstock(function == Function::TailstockForward); return;
    case Function::CountPart: ++kept_.parts; return;
    case Function::ClearParts: kept_.parts = 0; return;
    case Function::ClearTime: kept_.runS = 0; return;
    default: changeGear(static_cast<int>(function) - static_cast<int>(Function::Gear1) + 1);
    }
}

void MachineLogic::changeTool(int tool) {
    const LogicProfile& logic = profile();
    if (configuration_.dialect.kind == MachineKind::Mill || tool != kept_.tool) {
        busyUntilS_ = nowS_ + configuration_.timing.toolChangeS;
    }
    wantedStation_ = logic.hasMagazine && logic.stations > 0 && tool > 0 ? (tool - 1) % logic.stations + 1 : tool;
    const bool isInPlace =
        logic.hasMagazine ? tool == kept_.tool : wiring_.station == tool && wiring_.in[In::TurretLocked];
    if (wantedStation_ < 1 || wantedStation_ > logic.stations || isInPlace) {
        kept_.tool = tool;
        return;
    }
    begin(logic.toolChange);
    comingTool_ = tool;
}

void MachineLogic::begin(std::vector<SequenceStep> sequence) {
    sequence_ = std::move(sequence);
    next_ = 0;
    stepBeganS_ = nowS_;
}

void MachineLogic::followSequence() {
    const SequenceStep& step = sequence_[next_];
    const bool isTimeUp = nowS_ - stepBeganS_ >= step.seconds - 1e-9;
    const bool isDone = step.until == SequenceStep::Until::Time    ? isTimeUp
                        : step.until == SequenceStep::Until::Input ? wiring_.in[step.input]
                                                                   : wiring_.station == wantedStation_;
    wiring_.out.set(step.outputs, !isDone);
    if (isDone && ++next_ < sequence_.size()) {
        stepBeganS_ = nowS_;
        wiring_.out.set(sequence_[next_].outputs, true);
    } else if (isDone && comingTool_) {
        kept_.tool = *std::exchange(comingTool_, {});
    } else if (isDone) {
        wiring_.out.set(outputOfGear(gear_), true);
    } else if (isTimeUp) {
        alarms_.raise(step.ifLate, whyLate(step.ifLate, wantedStation_));
        abort(false);
    }
}

void MachineLogic::abort(bool switchesOff) {
    if (next_ < sequence_.size()) {
        wiring_.out.set(sequence_[next_].outputs, false);
    }
    next_ = sequence_.size();
    comingTool_.reset();
    busyUntilS_ = 0;
    // Whatever turned the tap must not run on by itself.
    if (std::exchange(isSpindleHeld_, false) || switchesOff) {
        carryOut(Function::SwitchOff);
    }
    if (switchesOff) {
        carryOut(Function::LubricationOff);
    }
}

void MachineLogic::lubricate() {
    const double onS = profile().lubricationS;
    const double sinceS = nowS_ - lubricatingSinceS_.value_or(0);
    const double inRoundS =
        profile().lubricationPauseS > 0 ? std::fmod(sinceS, onS + profile().lubricationPauseS) : sinceS;
    wiring_.out.set(Out::Lubrication, lubricatingSinceS_ && (onS == 0 || inRoundS < onS));
}

void MachineLogic::step(const SpindleOrder& order) {
    nowS_ += Kernel::cycleS;
    for (std::size_t signal = 0; signal < offAtS_.size(); ++signal) {
        if (offAtS_[signal] > 0 && nowS_ >= offAtS_[signal]) {
            wiring_.out.set(static_cast<Out>(signal), false);
            offAtS_[signal] = 0;
        }
    }
    if (next_ < sequence_.size()) {
        followSequence();
    }
    lubricate();
    const bool stands = isSpindleHeld_ || wiring_.out[Out::Orient];
    wiring_.spindleIsTied = order.tiedRpm.has_value();
    wiring_.askedRpm = order.tiedRpm.value_or(
        stands ? 0 : spindle_.signedRpm(order.radiusMm, configuration_.timing.topRpm) * order.share);
    isAskedRpmStale_ = false;
}

bool MachineLogic::isAtSpeed() const {
    constexpr double closeShare = 0.002;
    return !isAskedRpmStale_ &&
           std::abs(wiring_.spindleRpm - wiring_.askedRpm) <= closeShare * std::abs(wiring_.askedRpm);
}

} // namespace swarf
