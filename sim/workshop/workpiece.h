#pragma once

#include "sim/stock/stock.h"
#include "sim/workshop/workshop_plan.h"

namespace swarf {

/// A few cycles of the slides' way, with what the machine was doing.
struct Stretch {
    std::vector<Position> places; ///< the first is where it starts
    int station = 0;
    const MountedTool* tool = nullptr; ///< null for an empty station
    MoveKind kind = MoveKind::Line;
    Feed feed;
    Spindle spindle;
    int line = 0;           ///< 0 for a move by hand
    Position workOrigin;    ///< where the slides stand when the control reads zero
    bool isFollowed = true; ///< a live tool's cut is not
};

/// The clamped work, which is cut as the slides move. It uses the verifier's models, on a path that grows.
class Workpiece {
public:
    Workpiece(Clamping clamping, MachineKind kind, const Position& slides);
    Workpiece(const Workpiece&) = delete;
    Workpiece& operator=(const Workpiece&) = delete;

    /// Returns what the tool ran into, or nothing.
    Message cutAlong(const Stretch& stretch);
    /// The least of a few round figures that is no less than the gap from the cutter to the work; 0 if they touch, and
    /// nothing beyond 20 mm.
    std::optional<double> gapMm(const MountedTool& tool, const Position& slides) const;
    bool isWithin(double gapMm, const MountedTool& tool, const Position& slides) const;

    Vec3 tipOf(const MountedTool& tool, const Position& slides) const {
        return slides.xyz() - path_.partOrigin - tool.offsetMm;
    }
    /// The point that measurements count from.
    Vec3 zeroMm() const;
    /// What is measured on a lathe: the piece that has just been parted off, or else the one in the chuck.
    const Section& measuredBody() const;
    double removedVolumeMm3() const;
    /// Changes whenever metal is removed.
    std::int64_t cutCount() const { return cutCount_; }

    const Toolpath& path() const { return path_; }
    const Setup& setup() const { return setup_; }
    const std::optional<TurnedStock>& turned() const { return turned_; }
    const std::optional<Stock>& milled() const { return milled_; }

private:
    void noteContext(const Stretch& stretch);
    bool onlyGrazes(const Stretch& stretch, const Position& from, const Position& to) const;
    Message turn(std::size_t first, bool& hasCut);
    Message mill(std::size_t first, bool& hasCut);

    Toolpath path_;
    Setup setup_;
    std::optional<TurnedStock> turned_;
    std::optional<Stock> milled_;
    bool zeroFollowsFace_;
    bool hasJustParted_ = false;
    std::int64_t cutCount_ = 0;
};

/// The two ends of a turned body along Z, not counting the pips that facing and parting leave.
std::pair<double, double> endsOf(const Section& body);

} // namespace swarf
