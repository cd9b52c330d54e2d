#include "core/interpreter/behaviours/hole.h"

namespace swarf::behaviours {
namespace {

constexpr double defaultPeckClearanceMm = 0.254;
constexpr std::size_t mostPecks = 10000;

} // namespace

Hole::Hole(BlockRun& run, HoleCycle cycle, const DrillingOptions& options)
    : run_(run), cycle_(cycle), options_(options), data_(run.state.drilling), axis_(run.state.plane.normal),
      retractMm_(*data_.retractLevelMm), bottomMm_(*data_.bottomMm),
      leaveMm_(run.state.returnToInitialLevel || cycle == HoleCycle::BackBore ? data_.initialLevelMm : retractMm_) {
    if (options.rereadsLevels && cycle != HoleCycle::BackBore) {
        leaveMm_ = std::max(leaveMm_, retractMm_);
    }
}

Move& Hole::move(MoveKind kind, const Position& target, AxisSet commanded) {
    Move& made = run_.moveProgrammed(kind, target, commanded);
    made.cutterOffset = {};
    made.exactStop = true;
    made.toolOriented = made.toolOriented || oriented_;
    return made;
}

Move& Hole::travel(MoveKind kind, double toLevelMm) {
    Position target = run_.programmedPosition();
    target[axis_] = toLevelMm;
    return move(kind, target, AxisSet().set(axis_));
}

void Hole::shiftBy(Vec3 offsetMm) {
    Position target = run_.programmedPosition();
    target.setXyz(target.xyz() + offsetMm);
    move(MoveKind::Rapid, target, {});
}

void Hole::dwell() {
    if (data_.dwellS > 0) {
        run_.emit(Dwell{data_.dwellS});
    }
}

void Hole::approach(const Destination& destination) {
    if (options_.rereadsLevels && data_.initialLevelMm < retractMm_) {
        travel(MoveKind::Rapid, retractMm_);
    }
    Position target = destination.programmed;
    // LinuxCNC climbs to the level that it will leave at, unless it is already above R.
    target[axis_] = options_.rereadsLevels && levelMm() <= retractMm_ + 1e-9 ? leaveMm_ : levelMm();
    move(MoveKind::Rapid, target, destination.commanded);
}

void Hole::make() {
    if (cycle_ == HoleCycle::BackBore) {
        passThroughTo(retractMm_);
        boreAndPassOut();
        return;
    }
    if (std::abs(levelMm() - retractMm_) > 1e-9) {
        travel(MoveKind::Rapid, retractMm_);
    }
    switch (cycle_) {
    case HoleCycle::PeckOut: peck(true); break;
    case HoleCycle::BreakChips: peck(false); break;
    case HoleCycle::TapRight: tap(Rotation::Clockwise); break;
    case HoleCycle::TapLeft: tap(Rotation::Anticlockwise); break;
    case HoleCycle::FineBore: boreAndPassOut(); break;
    case HoleCycle::BackBoreFromBelow: backBoreFromBelow(); break;
    default:
        travel(MoveKind::Line, bottomMm_);
        if (cycle_ != HoleCycle::Drill && cycle_ != HoleCycle::Ream && !dwellsStopped()) {
            dwell();
        }
    }
    if (cycle_ == HoleCycle::Ream || cycle_ == HoleCycle::ReamAndDwell) {
        travel(MoveKind::Line, options_.rereadsLevels && cycle_ == HoleCycle::ReamAndDwell ? leaveMm_ : retractMm_);
    } else if (cycle_ == HoleCycle::BoreAndStop || cycle_ == HoleCycle::BoreByHand) {
        stopSpindleAndLeave();
    }
    if (std::abs(levelMm() - leaveMm_) > 1e-9) {
        travel(MoveKind::Rapid, leaveMm_);
    }
}

/// The bottom of each peck; the last is the hole's.
std::vector<double> Hole::peckDepthsMm() const {
    std::vector<double> depths;
    const double down = bottomMm_ <= retractMm_ ? -1 : 1;
    double stepMm = data_.peckMm.value_or(0);
    for (double doneMm = stepMm; stepMm > 0 && doneMm < std::abs(bottomMm_ - retractMm_) - 1e-9; doneMm += stepMm) {
        if (depths.size() >= mostPecks) {
            throw ProgramFault(Fault::CycleData,
                               say("the hole would take more than %1 pecks: check the peck depth", mostPecks));
        }
        depths.push_back(retractMm_ + down * doneMm);
        if (data_.peckReductionMm > 0) {
            stepMm = std::max(stepMm - data_.peckReductionMm, data_.leastPeckMm);
        }
    }
    depths.push_back(bottomMm_);
    return depths;
}

void Hole::peck(bool outEachTime) {
    const auto givenMm = options_.peckClearanceMm ? options_.peckClearanceMm : run_.settings.peckClearanceMm;
    const double clearanceMm = givenMm.value_or(defaultPeckClearanceMm);
    if (!givenMm && !options_.rereadsLevels) {
        run_.note(say("the clearance between pecks is a machine setting; %1 mm was assumed", clearanceMm));
    }
    for (const double depthMm : peckDepthsMm()) {
        travel(MoveKind::Line, depthMm);
        if (depthMm != bottomMm_) {
            if (outEachTime) {
                travel(MoveKind::Rapid, retractMm_);
            }
            travel(MoveKind::Rapid, depthMm + std::copysign(clearanceMm, retractMm_ - bottomMm_));
        }
    }
    dwell();
}

void Hole::tap(Rotation cutting) {
    const Rotation before = run_.state.spindle.rotation;
    const bool driven = before != Rotation::Stopped || options_.tapsRigidly || run_.state.rigidTapping;
    const Rotation backing = cutting == Rotation::Clockwise ? Rotation::Anticlockwise : Rotation::Clockwise;
    if (before == backing && !options_.tapsRigidly && !run_.state.rigidTapping) {
        run_.warn(say("%1 starts with the spindle turning the wrong way for its thread", nameOf(*run_.running)));
    }
    for (const double depthMm : peckDepthsMm()) {
        run_.setSpindle(driven ? cutting : before);
        tapTo(depthMm);
        dwell();
        double outMm = options_.rereadsLevels && depthMm == bottomMm_ ? leaveMm_ : retractMm_;
        if (depthMm != bottomMm_ && options_.tapBackOffMm.value_or(infinity) < std::abs(retractMm_ - depthMm)) {
            outMm = depthMm + std::copysign(*options_.tapBackOffMm, retractMm_ - depthMm);
        }
        backTapOut(driven ? backing : before, outMm);
        if (options_.dwellsAfterTapPecks && data_.peckMm > 0.0) {
            dwell();
        }
    }
    run_.setSpindle(before);
}

Move& Hole::tapTo(double levelMm) {
    Move& stroke = travel(MoveKind::Line, levelMm);
    stroke.tapping = options_.tapsRigidly || run_.state.rigidTapping ? Tapping::Rigid : Tapping::Floating;
    return stroke;
}

void Hole::backTapOut(Rotation backing, double toLevelMm) {
    const auto rpm = run_.state.spindle.rpm;
    if (rpm) {
        run_.state.spindle.rpm = *rpm * options_.tapOutFactor;
    }
    run_.setSpindle(backing);
    Feed& feed = tapTo(toLevelMm).feed;
    feed.value *= feed.mode == FeedMode::PerMinute ? options_.tapOutFactor : 1;
    run_.state.spindle.rpm = rpm;
}

void Hole::stopSpindleAndLeave() {
    const Rotation before = run_.state.spindle.rotation;
    run_.setSpindle(Rotation::Stopped);
    if (dwellsStopped()) {
        dwell();
    }
    if (cycle_ == HoleCycle::BoreByHand) {
        if (options_.stopsProgram) {
            run_.emit(MFunction{0, true});
        }
        run_.note(say("%1 waits for the operator to bring the tool out; it was taken to leave straight up",
                      nameOf(*run_.running)));
    }
    travel(MoveKind::Rapid, leaveMm_);
    run_.setSpindle(before);
}

Vec3 Hole::shiftMm() {
    if (options_.shiftDirection) {
        return *options_.shiftDirection * data_.peckMm.value_or(0);
    }
    if (!data_.shiftMm && data_.peckMm > 0.0) {
        run_.note(say("the direction of a boring cycle's Q shift is a machine setting; +%1 was assumed",
                      axisLetters[run_.state.plane.first]));
    }
    return run_.state.plane.place(data_.shiftMm.value_or(Vec2{data_.peckMm.value_or(0), 0}), Vec3());
}

/// With the spindle stopped, and the bar shifted off the wall.
void Hole::passThroughTo(double toLevelMm) {
    const Rotation before = run_.state.spindle.rotation;
    const Vec3 shift = shiftMm();
    run_.setSpindle(Rotation::Stopped);
    oriented_ = true;
    shiftBy(shift);
    travel(MoveKind::Rapid, toLevelMm);
    shiftBy(shift * -1);
    oriented_ = false;
    run_.setSpindle(before);
}

void Hole::boreAndPassOut() {
    travel(MoveKind::Line, bottomMm_);
    dwell();
    passThroughTo(leaveMm_);
}

void Hole::backBoreFromBelow() {
    passThroughTo(bottomMm_);
    travel(MoveKind::Line, *data_.boreTopMm + (run_.state.incremental ? bottomMm_ : 0));
    boreAndPassOut();
}

} // namespace swarf::behaviours
