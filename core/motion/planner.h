#pragma once

#include "core/motion/move_limits.h"

#include <functional>
#include <vector>

namespace swarf {

/// Speed along one move: up from the entry speed, level, then down to the exit speed.
struct SpeedProfile {
    double lengthMm = 0;
    double entryMmPerS = 0;
    double peakMmPerS = 0;
    double exitMmPerS = 0;
    double accelerationMmPerS2 = 1;

    double durationS() const;
    double distanceAtMm(double timeS) const;
    double timeAtS(double distanceMm) const;
};

/// Look-ahead. Each move has a top speed, and each junction a speed at which the corner can be rounded within the
/// tolerance. A pass backwards lowers junction speeds until the machine could stop by the end of what is known; a pass
/// forwards lowers them to what it can reach. Moves leave in order, each with at least `lookAheadMoves` behind it or a
/// stop, so only a run of moves that is shorter in all than the braking distance is slowed by the window.
class Planner {
public:
    static constexpr std::size_t lookAheadMoves = 1000;
    using Sink = std::function<void(const SpeedProfile&)>;

    /// `sink` receives one profile for each move added, in order.
    Planner(const MotionLimits& limits, Sink sink) : limits_(limits), sink_(std::move(sink)) {}

    void add(const Motion& motion, double feedMmPerMin, RapidPath rapidPath);
    /// Brings the machine to rest and releases every waiting move.
    void stop();
    bool isAtRest() const { return waiting_.empty(); }

private:
    struct Waiting {
        double lengthMm = 0;
        double topMmPerS = 0;
        double accelerationMmPerS2 = 1;
        double entryLimitMmPerS = 0;
    };

    Waiting pathLimits(const Motion& motion, double feedMmPerMin) const;
    Waiting dogLegLimits(const Motion& motion) const;
    double cornerSpeedMmPerS(const Position& direction, double lengthMm, double toleranceMm) const;
    void release(std::size_t count);

    MotionLimits limits_;
    Sink sink_;
    std::vector<Waiting> waiting_;
    double speedMmPerS_ = 0; ///< at the start of the first waiting move
    Waiting previous_;       ///< the last move that went anywhere; its top speed is 0 after a stop
    Position previousDirection_;
};

/// The ends of a dog-leg rapid in X, Y and Z, and the corners between them.
std::vector<Vec3> dogLegPoints(Vec3 from, Vec3 to, const Position& rapidPerS);

} // namespace swarf
