#include "core/motion/kernel.h"

namespace swarf {
namespace {

bool areStill(const std::array<AxisMover, axisCount>& movers) {
    return std::ranges::all_of(movers, [](const AxisMover& mover) { return mover.perS() == 0; });
}

} // namespace

void ChannelMotion::startDogLeg(const Motion& rapid, const MotionLimits& limits) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (rapid.from[axis] != rapid.to[axis]) {
            dogLeg.at(axis).head(rapid.to[axis], limits.rapidPerS[axis], limits.rapidRamp(axis));
        }
    }
}

AxisSet ChannelMotion::axes() const {
    AxisSet axes = path.axes();
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        axes[axis] = axes[axis] || dogLeg.at(axis).isBusy();
    }
    return axes;
}

bool ChannelMotion::isStill() const {
    return path.speedPerS() == 0 && areStill(dogLeg);
}

void ChannelMotion::halt() {
    path.clear();
    dogLeg = {};
}

void Kernel::reset(const Position& position, double smoothingS) {
    std::ranges::for_each(channels_, &ChannelMotion::halt);
    ownPath_.clear();
    recent_.resize(static_cast<std::size_t>(std::max(1L, std::lround(smoothingS / cycleS))));
    oldest_ = 0;
    stillCycles_ = recent_.size();
    place({~AxisSet(), position});
}

void Kernel::place(const AxisValues& axes) {
    interpolated_ = axes.over(interpolated_);
    commanded_ = axes.over(commanded_);
    commandedPerS_ = AxisValues{axes.given, {}}.over(commandedPerS_);
    recentSum_ = {};
    for (Position& position : recent_) {
        position = axes.over(position);
        recentSum_ = recentSum_ + position;
    }
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (axes.given[axis]) {
            manual_.at(axis).halt();
        }
    }
}

ChannelMotion& Kernel::channel(int number) {
    const auto index = static_cast<std::size_t>(number);
    channels_.resize(std::max(channels_.size(), index + 1));
    return channels_[index];
}

bool Kernel::isStill() const {
    return isSmoothedOut() && ownPath_.speedPerS() == 0 && areStill(manual_) &&
           std::ranges::all_of(channels_, &ChannelMotion::isStill);
}

void Kernel::step(const Pace& pace) {
    const Position before = interpolated_;
    const double rapidShare = pace.wheelShare < 0 ? 0 : pace.share(true);
    for (ChannelMotion& channel : channels_) {
        channel.path.step(pace, cycleS, interpolated_);
        for (std::size_t axis = 0; axis < axisCount; ++axis) {
            // A held rapid leaves its axis to be jogged.
            if (AxisMover& mover = channel.dogLeg[axis]; mover.isBusy() && (rapidShare > 0 || mover.perS() != 0)) {
                interpolated_[axis] = mover.step(interpolated_[axis], rapidShare, cycleS);
            }
        }
    }
    ownPath_.step({.rapidShare = pace.rapidShare, .isAborted = pace.stopsOwnPath}, cycleS, interpolated_);
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (manual_[axis].isBusy()) {
            interpolated_[axis] = manual_[axis].step(interpolated_[axis], 1, cycleS);
        }
    }
    if (const auto& pair = coupling_; pair && interpolated_[pair->master] != before[pair->master]) {
        interpolated_[pair->slave] =
            before[pair->slave] + pair->ratio * (interpolated_[pair->master] - before[pair->master]);
    }
    stillCycles_ = interpolated_ == before ? stillCycles_ + 1 : 1;
    smooth();
}

void Kernel::smooth() {
    const auto count = static_cast<double>(recent_.size());
    recentSum_ = isSmoothedOut() ? interpolated_ * count : recentSum_ + (interpolated_ - recent_[oldest_]);
    recent_[oldest_] = interpolated_;
    oldest_ = oldest_ + 1 == recent_.size() ? 0 : oldest_ + 1;
    const Position next = isSmoothedOut() ? interpolated_ : recentSum_ * (1 / count);
    commandedPerS_ = (next - commanded_) * (1 / cycleS);
    commanded_ = next;
}

} // namespace swarf
