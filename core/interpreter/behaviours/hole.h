#pragma once

#include "core/interpreter/behaviours/drilling.h"
#include "core/interpreter/behaviours/moves.h"

namespace swarf::behaviours {

/// The moves of one hole, from the drilling data in the modal state.
class Hole {
public:
    Hole(BlockRun& run, HoleCycle cycle, const DrillingOptions& options);

    void approach(const Destination& destination);
    void make();

private:
    void peck(bool outEachTime);
    void tap(Rotation cutting);
    Move& tapTo(double levelMm);
    void backTapOut(Rotation backing, double toLevelMm);
    void passThroughTo(double toLevelMm);
    void boreAndPassOut();
    void backBoreFromBelow();
    void stopSpindleAndLeave();

    bool dwellsStopped() const { return options_.stopsBeforeDwell && cycle_ == HoleCycle::BoreAndStop; }
    double levelMm() const { return run_.programmedPosition()[axis_]; }
    std::vector<double> peckDepthsMm() const;
    Vec3 shiftMm();
    Move& move(MoveKind kind, const Position& target, AxisSet commanded);
    Move& travel(MoveKind kind, double toLevelMm);
    void shiftBy(Vec3 offsetMm);
    void dwell();

    BlockRun& run_;
    HoleCycle cycle_;
    DrillingOptions options_;
    const DrillingData& data_;
    std::size_t axis_;
    double retractMm_;
    double bottomMm_;
    double leaveMm_; ///< where the tool ends up
    bool oriented_ = false;
};

} // namespace swarf::behaviours
