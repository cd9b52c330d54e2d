#include "core/control/program_runner.h"

#include <utility>

namespace swarf {
namespace {

using Kind = ChannelCommand::Kind;

/// A long calculation is spread over cycles, so that the keys still work.
constexpr int mostStepsInACycle = 500;

} // namespace

ProgramRunner::ProgramRunner(ControlParts parts, const std::shared_ptr<const SourceFile>& program,
                             const ModalState& modes, bool isManualInput)
    : parts_(parts), library_(program, parts.kept.programs.empty() ? std::vector{program} : parts.kept.programs),
      modes_(std::make_shared<ModalState>(modes)) {
    Channel& main = channels_[0];
    main.interpreter = std::make_unique<Interpreter>(parts.configuration.dialect, parts.configuration.settings,
                                                     parts.kept.memory, library_);
    main.interpreter->takeOver(modes);
    if (isManualInput) {
        main.interpreter->treatAsManualInput();
    }
    parts.kept.memory.inputs.nowS = [this] {
        // A block that reads an input must see it as it is once the moves before it are over.
        if (reading_ != nullptr && !motionOf(*reading_).isIdle()) {
            throw NotAtRest();
        }
        return nowS_;
    };
}

bool ProgramRunner::hasEnded() const {
    return runningChannels() == 0;
}

std::vector<ProgramRunner::ChannelView> ProgramRunner::channelViews() const {
    std::vector<ChannelView> views;
    views.reserve(channels_.size());
    for (const auto& [number, channel] : channels_) {
        views.push_back({number, channel.where, channel.hasEnded, channel.awaited});
    }
    return views;
}

std::uint32_t ProgramRunner::runningChannels() const {
    std::uint32_t bits = 0;
    for (const auto& [number, channel] : channels_) {
        bits |= channel.hasEnded ? 0 : 1U << static_cast<unsigned>(number);
    }
    return bits;
}

bool ProgramRunner::hasCompany(const Channel& channel) const {
    return (runningChannels() & ~(1U << static_cast<unsigned>(channel.number))) != 0;
}

const Event* ProgramRunner::runningMove() const {
    for (const auto& [number, channel] : channels_) {
        if (!channel.moving.empty()) {
            return &channel.moving.front().event;
        }
    }
    return nullptr;
}

Message ProgramRunner::waitsFor() const {
    if (const Event* event = runningMove()) {
        const Move& move = std::get<Move>(event->body);
        const bool needsSpindle = move.kind != MoveKind::Rapid && move.feed.mode == FeedMode::PerRevolution;
        const int percent = move.kind == MoveKind::Rapid ? parts_.switches.rapidPercent : parts_.switches.feedPercent;
        return needsSpindle && parts_.logic.spindle().isStill() ? say("the spindle to turn")
               : percent == 0 && !defersHold_                   ? say("an override above 0")
                                                                : Message();
    }
    for (const auto& [number, channel] : channels_) {
        if (channel.settlingSinceS && nowS_ > *channel.settlingSinceS + 1) {
            return say("an axis to come into position");
        }
        if (const auto& wait = channel.awaited) {
            return wait->kind == Kind::AwaitFlag      ? say("flag %1", wait->number)
                   : wait->kind == Kind::AwaitChannel ? say("channel %1 to end", wait->number)
                                                      : say("the input \"%1\" to become %2", wait->name, wait->number);
        }
    }
    return {};
}

void ProgramRunner::resume() {
    isStopped_ = false;
    channels_.at(0).block = 0;
}

void ProgramRunner::serve(bool isHeld) {
    nowS_ += isHeld && !defersHold() ? 0 : Kernel::cycleS;
    for (auto& [number, channel] : channels_) {
        retire(channel);
        if (!channel.hasEnded && (!isHeld || defersHold())) {
            serve(channel);
        }
    }
}

void ProgramRunner::serve(Channel& channel) {
    PathFollower& path = motionOf(channel).path;
    for (int steps = 0; steps < mostStepsInACycle && !channel.hasEnded && isFree(channel); ++steps) {
        if (channel.waiting.empty()) {
            if (!read(channel)) {
                path.seal();
            }
            continue;
        }
        const Item& next = channel.waiting.front();
        const bool stops = stopsBefore(channel, next);
        if (path.isOpen() && (stops || !joins(channel, next))) {
            path.seal();
        } else if (stops) {
            isStopped_ = true;
            defersHold_ = false;
        } else if (begin(channel, next)) {
            if (!std::holds_alternative<Remark>(next.event.body)) {
                channel.block = next.event.block;
                channel.action = next.event.body.index();
            }
            channel.waiting.pop_front();
            ++progress_;
        } else {
            return;
        }
    }
}

void ProgramRunner::show(Channel& channel, const Item& item) {
    channel.where = item.event.where;
    modes_ = channel.number == 0 ? item.modes : modes_;
}

void ProgramRunner::retire(Channel& channel) {
    if (channel.moving.empty()) {
        return;
    }
    const Position& place = parts_.kernel.interpolated();
    if (InputScript& inputs = parts_.kept.memory.inputs; !inputs.empty() && place != channel.lastPlace) {
        Move piece;
        piece.from = std::exchange(channel.lastPlace, place);
        piece.to = place;
        piece.workOrigin = std::get<Move>(channel.moving.front().event.body).workOrigin;
        inputs.follow(piece, nowS_, nowS_);
    }
    const ChannelMotion& motion = motionOf(channel);
    const std::size_t left = motion.isIdle() ? 0 : std::max<std::size_t>(1, motion.path.movesLeft());
    while (channel.moving.size() > left) {
        const Item& done = channel.moving.front();
        channel.checksPosition = done.checksPosition;
        channel.moving.pop_front();
        ++progress_;
        if (channel.moving.empty()) {
            channel.settlingSinceS = nowS_;
        } else {
            show(channel, channel.moving.front());
        }
    }
}

bool ProgramRunner::hasSettled(Channel& channel) {
    const StopProfile& stops = parts_.configuration.profile.stops;
    if (!parts_.kernel.isSmoothedOut() && !hasCompany(channel)) {
        return false;
    }
    const AxisSet astray = channel.settlingAxes & ~parts_.drives.inPosition() & ~parts_.switches.lockedAxes;
    const bool isLimited = channel.checksPosition && stops.inPositionLimitS;
    if (astray.any() && isLimited && nowS_ - *channel.settlingSinceS > *stops.inPositionLimitS) {
        parts_.alarms.raise(Trouble::NotInPosition,
                            say("an axis was not in position in time after line %1", channel.where.line));
    } else if (astray.any() && (isLimited || stops.checksPosition)) {
        return false;
    }
    channel.settlingSinceS.reset();
    channel.settlingAxes.reset();
    return true;
}

bool ProgramRunner::isOver(const ChannelCommand& wait) const {
    if (wait.kind == Kind::AwaitInput) {
        return (parts_.kept.memory.inputs.valueAt(wait.name, nowS_) != 0) == (wait.number != 0);
    }
    if (wait.kind == Kind::AwaitFlag) {
        return flags_.contains(wait.number);
    }
    return !channels_.contains(wait.number) || channels_.at(wait.number).hasEnded;
}

bool ProgramRunner::isFree(Channel& channel) {
    const ChannelMotion& motion = motionOf(channel);
    if (parts_.alarms.stopsRun() || (isStopped_ && channel.number == 0)) {
        return false;
    }
    if (!motion.isIdle()) {
        return motion.path.isOpen() && motion.path.wantsMore();
    }
    if ((channel.settlingSinceS && !hasSettled(channel)) || (channel.awaitsLogic && parts_.logic.isBusy()) ||
        (channel.awaited && !isOver(*channel.awaited))) {
        return false;
    }
    channel.awaitsLogic = false;
    channel.awaited.reset();
    progress_ += nowS_ < channel.busyUntilS ? 1 : 0;
    return nowS_ >= channel.busyUntilS - Kernel::cycleS / 2;
}

/// False if the next block has to wait for the axes to stop.
bool ProgramRunner::read(Channel& channel) {
    Interpreter& interpreter = *channel.interpreter;
    if (channels_.size() > 1 && motionOf(channel).isIdle()) {
        interpreter.placeAxes(parts_.kernel.interpolated());
    }
    if (parts_.installation.isAttended) {
        interpreter.repeatForEver();
    }
    const std::int64_t blocksBefore = interpreter.blocksRun();
    reading_ = &channel;
    const std::span<const Event> events = interpreter.step();
    reading_ = nullptr;
    if (interpreter.isWaitingForRest()) {
        return false;
    }
    const auto modes = std::make_shared<const ModalState>(interpreter.state());
    const bool hasG09 = std::ranges::any_of(interpreter.lastCodes(),
                                            [](const Code* code) { return code->letter == 'G' && code->tenths == 90; });
    for (const Event& event : events) {
        channel.waiting.push_back({event, modes, hasG09 && event.block > blocksBefore});
    }
    if (events.empty() && motionOf(channel).isIdle()) {
        show(channel, {{interpreter.lineRun()}, modes});
    }
    return true;
}

/// Whether the event can be taken up without stopping the moves before it.
bool ProgramRunner::joins(const Channel& channel, const Item& next) const {
    const EventBody& body = next.event.body;
    if (const auto* move = std::get_if<Move>(&body)) {
        return move->kind != MoveKind::Rapid && move->tapping == Tapping::None && !move->renumbers &&
               followsIndex(*move) == followsIndex(std::get<Move>(channel.moving.back().event.body));
    }
    if (const auto* spindle = std::get_if<Spindle>(&body)) {
        return spindle->rotation == parts_.logic.spindle().rotation;
    }
    if (const auto* change = std::get_if<ToolChange>(&body)) {
        return parts_.configuration.dialect.kind == MachineKind::Lathe && change->tool == parts_.kept.tool;
    }
    return std::holds_alternative<Remark>(body) || std::holds_alternative<ToolSelection>(body);
}

bool ProgramRunner::stopsBefore(const Channel& channel, const Item& next) const {
    const auto* move = std::get_if<Move>(&next.event.body);
    const bool isOtherAction =
        parts_.configuration.profile.operating.singleBlockStopsEachAction && next.event.body.index() != channel.action;
    const bool isNew = next.event.block != channel.block || (move != nullptr && move->startsPass) || isOtherAction;
    return parts_.switches.singleBlock && channel.number == 0 && channel.block != 0 && isNew && !wasThread_ &&
           !std::holds_alternative<Remark>(next.event.body) && !std::holds_alternative<End>(next.event.body);
}

} // namespace swarf
