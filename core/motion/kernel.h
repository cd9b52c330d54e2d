#pragma once

#include "core/motion/path_follower.h"

#include <deque>

namespace swarf {

/// The motion of one channel's program.
struct ChannelMotion {
    PathFollower path;
    std::array<AxisMover, axisCount> dogLeg;

    void startDogLeg(const Motion& rapid, const MotionLimits& limits);
    AxisSet axes() const;
    bool isIdle() const { return path.isIdle() && std::ranges::none_of(dogLeg, &AxisMover::isBusy); }
    bool isStill() const;
    void halt();
};

/// While it is on, the slave moves by a share of what the master does.
struct Coupling {
    std::size_t master = 0;
    std::size_t slave = 0;
    double ratio = 1;
};

/// Makes each cycle's position for every axis, from programs and from manual moves. `step` neither allocates nor locks.
class Kernel {
public:
    static constexpr std::int64_t cycleNs = 1'000'000;
    static constexpr double cycleS = 1e-9 * cycleNs;

    /// Stops everything, and forgets where it was going.
    void reset(const Position& position, double smoothingS);
    /// Gives some axes new coordinates, and stops their manual moves. A program's place on its path is kept.
    void place(const AxisValues& axes);
    void step(const Pace& pace);

    ChannelMotion& channel(int number);
    /// For the control's own moves along a path, which go on while the programs are held.
    PathFollower& ownPath() { return ownPath_; }
    const PathFollower& ownPath() const { return ownPath_; }
    AxisMover& manual(std::size_t axis) { return manual_.at(axis); }
    void couple(std::optional<Coupling> coupling) { coupling_ = coupling; }
    const std::optional<Coupling>& coupling() const { return coupling_; }

    const Position& interpolated() const { return interpolated_; }
    /// After smoothing; what the drives are to follow.
    const Position& commanded() const { return commanded_; }
    const Position& commandedPerS() const { return commandedPerS_; }
    /// Nothing moves, though a held move may be waiting.
    bool isStill() const;
    bool hasOwnMoves() const { return !ownPath_.isIdle() || std::ranges::any_of(manual_, &AxisMover::isBusy); }
    bool isSmoothedOut() const { return stillCycles_ >= recent_.size(); }

private:
    void smooth();

    std::deque<ChannelMotion> channels_;
    PathFollower ownPath_;
    std::array<AxisMover, axisCount> manual_;
    std::optional<Coupling> coupling_;
    Position interpolated_;
    Position commanded_;
    Position commandedPerS_;
    std::vector<Position> recent_{1}; ///< a ring of interpolated positions, whose mean limits the jerk
    Position recentSum_;
    std::size_t oldest_ = 0;
    std::size_t stillCycles_ = 1;
};

} // namespace swarf
