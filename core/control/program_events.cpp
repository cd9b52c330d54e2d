// The part of ProgramRunner that carries out each kind of event.

#include "core/base/overloaded.h"
#include "core/control/program_runner.h"

#include <bit>
#include <utility>

namespace swarf {
namespace {

using Kind = ChannelCommand::Kind;

constexpr std::size_t mostRemarks = 200;

/// The highest that constant surface speed will ask for along the move.
double highestRpm(const Spindle& spindle, const Move& move, double topRpm) {
    if (!spindle.surfaceMmPerMin) {
        return std::abs(spindle.signedRpm(0, topRpm));
    }
    const Box bounds = move.curve().bounds();
    const double centreMm = move.workOrigin[axisX];
    return std::abs(spindle.signedRpm(std::clamp(centreMm, bounds.min.x, bounds.max.x) - centreMm, topRpm));
}

/// A rigid tap gathers speed no faster than its spindle can.
MotionLimits limitsFor(const Move& move, double rpm, const Timing& timing) {
    MotionLimits limits = timing.limits;
    if (move.tapping == Tapping::Rigid && timing.spindleRpmPerS && rpm > 0) {
        for (double& perS2 : limits.accelerationPerS2.values) {
            perS2 = std::min(perS2, move.feedMmPerMin(rpm) / rpm * *timing.spindleRpmPerS / 60);
        }
    }
    return limits;
}

char firstLetterOf(AxisSet axes) {
    return axisLetters[static_cast<std::size_t>(std::countr_zero(axes.to_ulong()))];
}

} // namespace

bool ProgramRunner::begin(Channel& channel, const Item& item) {
    if (std::holds_alternative<Move>(item.event.body)) {
        return beginMove(channel, item);
    }
    if (channel.moving.empty()) {
        show(channel, item);
    }
    std::visit(Overloaded{
                   [&](const Dwell& dwell) {
                       channel.busyUntilS = nowS_ + dwell.seconds;
                       // The tool has left a thread by now, though not a tapped hole.
                       defersHold_ = defersHold_ && !std::exchange(wasThread_, false);
                   },
                   [&](const Spindle& spindle) { beginSpindle(channel, spindle); },
                   [&](const ToolChange& change) {
                       // On a gang lathe the offset's number is all that tells one tool from another.
                       const bool isGang = parts_.configuration.dialect.kind == MachineKind::Lathe && change.tool == 0;
                       if (const int tool = isGang ? change.offset : change.tool;
                           !parts_.switches.functionLock && (tool != 0 || !isGang)) {
                           parts_.logic.changeTool(tool);
                           channel.awaitsLogic = true;
                       }
                   },
                   [&](const MFunction& function) { beginFunction(channel, function); },
                   [&](const Remark&) {
                       if (remarks_.size() < mostRemarks) {
                           remarks_.push_back(item.event);
                       }
                   },
                   [&](const Alarm& alarm) { raise(alarm, item.event.where); },
                   [&](const End&) {
                       channel.hasEnded = true;
                       parts_.logic.holdSpindle(false);
                       if (channel.number == 0) {
                           flags_.clear();
                       }
                   },
                   [&](const ChannelCommand& command) { obey(channel, command); },
                   [](const auto&) {},
               },
               item.event.body);
    return true;
}

void ProgramRunner::raise(const Alarm& alarm, SourceLocation where) {
    parts_.alarms.raise({alarm.code, alarm.message, {}, {where.file, std::max(1, where.line)}});
}

void ProgramRunner::raise(const Channel& channel, const ProgramFault& fault) {
    raise(alarmFor(parts_.configuration.dialect, fault), channel.where);
}

bool ProgramRunner::mayMove(Channel& channel, const Item& item) {
    const Move& move = std::get<Move>(item.event.body);
    const Configuration& configuration = parts_.configuration;
    const AxisSet axes = axesMovedBy(move);
    if (const AxisSet missing = axes & ~configuration.axes; missing.any()) {
        parts_.alarms.raise(Trouble::NoSuchAxis, say("line %1 moves %2, for which this machine has no drive",
                                                     item.event.where.line, firstLetterOf(missing)));
        return false;
    }
    for (const auto& [number, other] : channels_) {
        if (const AxisSet shared = axes & motionOf(other).axes(); number != channel.number && shared.any()) {
            if (configuration.dialect.channels.sharingAnAxisIsFault) {
                show(channel, item);
                raise(channel, {Fault::AxisInUse, say("channel %1 moves %2 while channel %3 is still moving it",
                                                      channel.number, firstLetterOf(shared), number)});
            }
            return false;
        }
    }
    if (!channel.moving.empty()) {
        return true;
    }
    show(channel, item);
    if (channel.number == 0) {
        parts_.logic.holdSpindle(move.tapping == Tapping::Rigid);
    }
    const bool needsSpeed =
        move.kind == MoveKind::Thread || move.tapping != Tapping::None ||
        (move.kind != MoveKind::Rapid && configuration.profile.logic.awaitsSpindleSpeed && channel.number == 0);
    return !needsSpeed || parts_.logic.isAtSpeed();
}

bool ProgramRunner::beginMove(Channel& channel, const Item& item) {
    Move move = std::get<Move>(item.event.body);
    Kernel& kernel = parts_.kernel;
    const AxisSet axes = axesMovedBy(move);
    if (const Position here = AxisValues{axes, kernel.interpolated()}.over(move.from);
        channel.moving.empty() && !move.renumbers && norm(here - move.from) > 1e-6) {
        // Another channel has had the axis since the block was read.
        if (move.arc) {
            raise(channel, {Fault::AxisInUse, say("another channel has moved an axis off the start of this arc")});
            return false;
        }
        move.from = here;
    }
    if (move.renumbers) {
        for (std::size_t axis = 0; axis < axisCount; ++axis) {
            if (axes[axis] && parts_.configuration.axes[axis] && !parts_.switches.lockedAxes[axis]) {
                parts_.drives.renumber(axis, move.to[axis] - move.from[axis]);
            }
        }
        kernel.place({axes, move.to});
    }
    if (move.renumbers || norm(velocityOf(move, 0.5)) < 1e-9) {
        if (channel.moving.empty()) {
            show(channel, item);
        }
        return true;
    }
    if (!mayMove(channel, item)) {
        return false;
    }
    const bool isThread = followsIndex(move);
    if (channel.number == 0) {
        defersHold_ = isThread || wasThread_ || move.tapping != Tapping::None;
        wasThread_ = isThread;
    }
    const Timing& timing = parts_.configuration.timing;
    ChannelMotion& motion = motionOf(channel);
    channel.lastPlace = channel.moving.empty() ? kernel.interpolated() : channel.lastPlace;
    channel.moving.push_back(item);
    channel.settlingAxes |= axes;
    if (move.kind == MoveKind::Rapid && timing.rapidPath == RapidPath::DogLeg) {
        if (const auto& pair = kernel.coupling(); pair && axes[pair->master]) {
            move.to[pair->slave] = move.from[pair->slave];
        }
        motion.startDogLeg(move, timing.limits);
        return true;
    }
    const double rpm = highestRpm(parts_.logic.spindle(), move, timing.topRpm);
    motion.path.add(move, rpm, limitsFor(move, rpm, timing), parts_.switches.dryRun);
    // A thread that stopped before its run-out would cut a ring.
    if (!isThread &&
        (move.exactStop || move.kind == MoveKind::Rapid || move.tapping != Tapping::None || hasCompany(channel))) {
        motion.path.seal();
    }
    return true;
}

void ProgramRunner::beginSpindle(Channel& channel, const Spindle& spindle) {
    if (parts_.switches.functionLock) {
        return;
    }
    const auto nextMove = std::ranges::find_if(
        channel.waiting, [](const Item& item) { return std::holds_alternative<Move>(item.event.body); });
    parts_.logic.holdSpindle(nextMove != channel.waiting.end() &&
                             std::get<Move>(nextMove->event.body).tapping == Tapping::Rigid);
    channel.busyUntilS =
        nowS_ + parts_.configuration.timing.waits.afterS(parts_.logic.spindle().rotation, spindle.rotation);
    parts_.logic.turnSpindle(spindle);
}

void ProgramRunner::beginFunction(Channel& channel, const MFunction& function) {
    lastMCode_ = function.code;
    defersHold_ = wasThread_ = false;
    isStopped_ = isStopped_ || function.waitsForOperator;
    const auto [first, last] = parts_.configuration.profile.logic.mCodes.equal_range(function.code);
    for (auto entry = first; entry != last; ++entry) {
        if (!parts_.switches.functionLock || entry->second >= Function::SwitchOff) {
            parts_.logic.carryOut(entry->second);
        }
    }
    if (function.output != 0 && !parts_.switches.functionLock) {
        parts_.logic.switchOutput(function.output, function.onForS);
    }
    channel.awaitsLogic = true;
    channel.busyUntilS = nowS_ + parts_.configuration.timing.waits.afterS(function);
}

void ProgramRunner::obey(Channel& channel, const ChannelCommand& command) {
    if (parts_.switches.channelMask && command.kind != Kind::AwaitInput &&
        (command.kind != Kind::Start || !command.name.empty())) {
        return;
    }
    switch (command.kind) {
    case Kind::Start: startChannel(channel, command); return;
    case Kind::ClearFlag: flags_.erase(command.number); return;
    case Kind::ClearAllFlags: flags_.clear(); return;
    case Kind::SetFlag:
        flags_.insert(command.number);
        // Those that wait see it, even if it is cleared again within this cycle.
        for (auto& [number, other] : channels_) {
            other.awaited = other.awaited && isOver(*other.awaited) ? std::nullopt : other.awaited;
        }
        return;
    default: channel.awaited = command;
    }
}

/// With no name, a channel says that its own program starts again, which it does for as long as the main one runs.
void ProgramRunner::startChannel(Channel& starter, const ChannelCommand& command) {
    if (command.name.empty()) {
        starter.hasEnded = channels_.at(0).hasEnded;
        return;
    }
    try {
        for (const auto& [number, other] : channels_) {
            if (!other.hasEnded && (number == command.number || other.program == command.name)) {
                throw ProgramFault(Fault::ChannelBusy,
                                   say("channel %1 is still running program %2", number, other.program));
            }
        }
        auto interpreter = std::make_unique<Interpreter>(*starter.interpreter, command.number, command.name);
        channels_[command.number] = {command.number, std::move(interpreter), command.name};
    } catch (const ProgramFault& fault) {
        raise(starter, fault);
    }
}

} // namespace swarf
