#include "core/interpreter/turning/threading.h"

#include <utility>

namespace swarf::turning {
namespace {

/// Returns the lead at the end.
double threadTo(Pen& pen, Vec2 to, const Lead& lead, std::size_t leadAxis) {
    if (!(lead.mm > 0)) {
        throw ProgramFault(Fault::NoFeed, say("the thread has no lead, or one that is not above zero"));
    }
    const bool followsSpindle = std::abs(to[leadAxis] - pen.at()[leadAxis]) > 1e-7;
    Move* move = pen.go(followsSpindle ? MoveKind::Thread : MoveKind::Rapid, to);
    if (move == nullptr || !followsSpindle) {
        return lead.mm;
    }
    move->feed = {
        FeedMode::PerRevolution, lead.mm, false, AxisSet().set(leadAxis == alongZ ? axisZ : axisX), lead.gainMm,
        lead.startAngleDeg};
    if (move->lastLeadMm() <= 0) {
        throw ProgramFault(Fault::ValueOutOfRange, say("the lead shrinks to nothing before the thread ends"));
    }
    return move->lastLeadMm();
}

std::size_t longerAxis(Vec2 way) {
    return std::abs(way.x) >= std::abs(way.y) ? alongZ : alongX;
}

void threadWithRunOut(Pen& pen, Vec2 end, Lead lead, const RunOut& runOut) {
    const Vec2 way = end - pen.at();
    const std::size_t axis = longerAxis(way);
    const double earlyMm = runOut.awayMm == Vec2() ? 0 : runOut.earlyMm;
    if (earlyMm > std::abs(way[axis])) {
        throw ProgramFault(Fault::CycleData, say("the run-out of %1 mm is longer than the thread", earlyMm));
    }
    lead.mm = threadTo(pen, earlyMm > 0 ? end - way * (earlyMm / std::abs(way[axis])) : end, lead, axis);
    threadTo(pen, end + runOut.awayMm, lead, axis);
}

void feedIn(BlockRun& run, Pen& pen, Vec2 to, std::optional<double> mmPerMin) {
    if (!mmPerMin) {
        pen.rapid(to);
        return;
    }
    const FeedMode mode = std::exchange(run.state.feedMode, FeedMode::PerMinute);
    const double feed = std::exchange(run.state.feed, *mmPerMin);
    pen.feed(to);
    run.state.feedMode = mode;
    run.state.feed = feed;
}

} // namespace

void cutThread(BlockRun& run, Vec2 end, const Lead& lead, const RunOut& runOut) {
    Pen pen(run);
    threadWithRunOut(pen, end, lead, runOut);
}

void cutThreadCycle(BlockRun& run, const ThreadCycle& cycle) {
    Pen pen(run);
    const Vec2 home = pen.at();
    const double lengthMm = cycle.end.x - home.x;
    if (std::abs(lengthMm) < 1e-7) {
        throw ProgramFault(Fault::CycleData, say("the thread has no length along Z"));
    }
    const double onward = std::copysign(1.0, lengthMm);
    const double outward = std::copysign(1.0, cycle.clearanceMm.value_or(home.y - cycle.end.y));
    checkPassCount(static_cast<double>(cycle.passes.size()) * cycle.starts);
    for (const ThreadPass& pass : cycle.passes) {
        const auto onPass = [&](double zMm) {
            return Vec2{zMm, cycle.end.y + cycle.taperMm * (cycle.end.x - zMm) / lengthMm + outward * pass.aboveRootMm};
        };
        const double beginMm = home.x + onward * pass.shiftMm;
        const Vec2 end = onPass(cycle.end.x + (cycle.shiftsEnd ? onward * pass.shiftMm : 0));
        if (onward * (end.x - beginMm) < cycle.runInMm.x + 1e-7) {
            throw ProgramFault(Fault::CycleData,
                               say("the thread is too short for its run-in, or for the steps along its flank"));
        }
        for (int start = 0; start < cycle.starts; ++start) {
            Lead lead = cycle.lead;
            lead.startAngleDeg += start * cycle.startSpacingDeg.value_or(360.0 / cycle.starts);
            pen.startPass();
            pen.rapidAlong(alongZ, home.x);
            feedIn(run, pen, onPass(beginMm) + Vec2{0, outward * cycle.runInMm.y}, cycle.infeedMmPerMin);
            threadTo(pen, onPass(beginMm + onward * cycle.runInMm.x), lead, alongZ);
            threadWithRunOut(pen, end, lead, cycle.runOut);
            const double highestMm = outward * std::max(outward * end.y, outward * onPass(beginMm).y);
            pen.rapidAlong(alongX, cycle.clearanceMm ? highestMm + *cycle.clearanceMm : home.y);
            if (!cycle.staysAtEnd) {
                pen.rapidAlong(alongZ, home.x);
            }
        }
    }
    if (!cycle.staysAtEnd) {
        pen.rapid(home);
    }
}

std::vector<ThreadPass> passesOf(const Infeed& infeed) {
    if (!(infeed.heightMm > 0) || !(infeed.firstCutMm > 0) || infeed.finishMm >= infeed.heightMm) {
        throw ProgramFault(Fault::CycleData, say("the thread's height and its first cut must be above zero, and the "
                                                 "height more than the finishing allowance"));
    }
    std::vector<ThreadPass> passes;
    const auto add = [&](double depthMm) {
        passes.push_back({infeed.heightMm - depthMm, depthMm * std::tan(radians(infeed.toolAngleDeg / 2))});
        checkPassCount(static_cast<double>(passes.size()));
    };
    const double roughMm = infeed.heightMm - infeed.finishMm;
    double depthMm = 0;
    for (int pass = 1; depthMm < roughMm - 1e-7; ++pass) {
        const double beforeMm = infeed.leastCutFromCurve ? infeed.firstCutMm * std::sqrt(pass - 1) : depthMm;
        depthMm = std::min(roughMm, std::max(infeed.firstCutMm * std::sqrt(pass), beforeMm + infeed.leastCutMm));
        add(depthMm);
    }
    for (int pass = 0; pass < infeed.finishPasses; ++pass) {
        add(infeed.heightMm);
    }
    return passes;
}

void tapInAndOut(BlockRun& run, double bottomMm, const Lead& lead) {
    Pen pen(run);
    const Vec2 start = pen.at();
    const Rotation rotation = run.state.spindle.rotation;
    const std::size_t firstEvent = run.events.size();
    pen.startPass();
    threadTo(pen, {bottomMm, start.y}, lead, alongZ);
    if (rotation != Rotation::Stopped) {
        run.setSpindle(rotation == Rotation::Clockwise ? Rotation::Anticlockwise : Rotation::Clockwise);
    }
    threadTo(pen, start, lead, alongZ);
    run.setSpindle(rotation);
    run.markAsTapping(firstEvent, Tapping::Floating);
}

} // namespace swarf::turning
