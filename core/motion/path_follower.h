#pragma once

#include "core/motion/move_limits.h"

#include <vector>

namespace swarf {

/// What governs the speed in one cycle.
struct Pace {
    static constexpr double mostFeedShare = 1.5;
    static constexpr double mostSpindleShare = 1.2;

    double feedShare = 1;
    double rapidShare = 1;
    /// Of a handwheel's trial run, from -1 to 1. It goes back only as far as the start of the present move.
    double wheelShare = 1;
    bool isHeld = false;       ///< threads and taps run on
    bool isAborted = false;    ///< they stop too
    bool stopsOwnPath = false; ///< the kernel's, which neither of those two does
    bool isDryRun = false;     ///< cuts run as fast as they may
    double spindleTurns = 0;
    double spindleTurnsPerS = 0;

    double share(bool isRapid) const {
        return isHeld || isAborted ? 0 : (isRapid ? rapidShare : feedShare) * std::abs(wheelShare);
    }
};

/// Steps along one run of moves from rest to rest.
///
/// Where the direction changes by D at a corner, D (d - s)^2 / 4d is added to the path within a distance d of it, s
/// being the distance from the corner. That makes the direction change evenly, whatever the two moves are, and passes
/// the corner at |D| d / 4. The end of the newest move is held back until the next one, or `seal`, settles its corner,
/// so what has been promised to the speed plan is never taken back.
///
/// Only the constructor allocates.
class PathFollower {
public:
    static constexpr std::size_t mostMoves = 1024;

    PathFollower();

    /// `spindleRpm` is the programmed speed, at its highest along the move. A thread can follow only a thread, and
    /// nothing can follow `seal` until the run has ended.
    void add(const Motion& motion, double spindleRpm, const MotionLimits& limits, bool isDryRun = false);
    /// The run ends with the newest move.
    void seal();
    void clear();
    /// Changes the axes that it moves, and only while it moves.
    void step(const Pace& pace, double seconds, Position& position);

    bool isIdle() const { return firstMove_ == endMove_; }
    bool isOpen() const { return !isIdle() && !isSealed_; }
    /// Without another move it may soon have to brake.
    bool wantsMore() const;
    bool awaitsIndex() const;
    double speedPerS() const { return perS_; }
    std::size_t movesLeft() const { return endMove_ - firstMove_; }
    AxisSet axes() const { return axes_; }

private:
    struct Blend {
        Position turn;
        double reach = 0;
    };
    /// A thread's length is counted along its lead, so that the leading axis keeps its speed through a run-out.
    struct Leg {
        Motion motion;
        MoveLimits limits;
        Ramp ramp;
        double lengthPerFeed = 1; ///< its length for each unit that the feed applies to
        double feedPerS = 0;      ///< as programmed
        double heldBack = 0;
        Blend head;
        Blend tail;
    };
    /// A stretch of a leg with one top speed and one acceleration.
    struct Span {
        std::size_t move = 0;
        double from = 0;
        double to = 0;
        double topPerS = 0;
        double accelerationPerS2 = 0;
        double exitSquared = 0;
    };
    struct ThreadLock {
        std::optional<double> startTurns; ///< of the spindle
        bool hasStarted = false;
        double runUpTurns = 0; ///< the least that the ramp takes
        double runUpPerS2 = 0;
        double lagTurns = 0;
        double turnsDone = 0; ///< in the moves that have ended
    };

    Leg& leg(std::size_t move) { return legs_[move % legs_.size()]; }
    Span& span(std::size_t index) { return spans_[index % spans_.size()]; }
    void push(std::size_t move, double from, double to, double topPerS, double accelerationPerS2);
    void releaseEnd(std::size_t move, double reach);
    void join(std::size_t move, const MotionLimits& limits);
    static double wantedPerS(const Leg& leg, const Pace& pace);
    void planExits(const Pace& pace);
    double awaitIndex(const Pace& pace, double seconds);
    double threadPerS(const Pace& pace, double seconds);
    void goForward(const Pace& pace, double seconds);
    void goBack(const Pace& pace, double seconds);
    void leaveSpan();
    Position here();

    std::vector<Leg> legs_;
    std::vector<Span> spans_;
    std::size_t firstMove_ = 0;
    std::size_t endMove_ = 0;
    std::size_t firstSpan_ = 0;
    std::size_t endSpan_ = 0;
    double at_ = 0; ///< along the first leg
    double perS_ = 0;
    double wayLeft_ = 0;
    double brakingRoom_ = 0; ///< the square of the speed from which it could stop on the way that is left
    double topPerS_ = 0;
    double timeConstantS_ = 0;
    ThreadLock thread_;
    AxisSet axes_;
    bool isSealed_ = false;
    bool isGoingBack_ = false;
};

} // namespace swarf
