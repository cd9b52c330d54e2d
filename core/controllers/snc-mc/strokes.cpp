#include "core/controllers/snc-mc/language.h"

#include <utility>

namespace swarf::snc_mc {
namespace {

constexpr double mostPecks = 10'000;

Rotation reverseOf(Rotation rotation) {
    return rotation == Rotation::Clockwise ? Rotation::Anticlockwise : Rotation::Clockwise;
}

/// The one axis of a tapping stroke, and where it goes.
std::pair<std::size_t, double> takeTapTarget(BlockRun& run) {
    if (!run.hasAxisWords()) {
        alarm("1159", Fault::MissingWord, say("%1 needs an axis word", nameOf(*run.running)));
    }
    const AxisWords axes = run.takeAxes();
    const std::size_t axis = onlyAxis(run, axes);
    return {axis, run.targetOf(axes)[axis]};
}

void checkPitch(const BlockRun& run, std::optional<double> pitchMm) {
    if (!pitchMm) {
        alarm("1160", Fault::MissingWord, say("%1 needs its pitch, F", nameOf(*run.running)));
    }
    if (*pitchMm <= 0) {
        alarm(*pitchMm == 0 ? "1157" : "1112", Fault::NoFeed, say("the pitch F must be above zero"));
    }
}

} // namespace

void stroke(BlockRun& run, MoveKind kind, std::size_t axis, double toMm) {
    Position target = run.programmedPosition();
    if (std::abs(std::exchange(target[axis], toMm) - toMm) > 1e-9) {
        run.moveProgrammed(kind, target, AxisSet().set(axis)).exactStop = true;
    }
}

void dwellFor(BlockRun& run, double seconds) {
    if (seconds > 0) {
        run.emit(Dwell{seconds});
    }
}

double takeDwellS(BlockRun& run) {
    return run.takeWhole('P', 0, 99'999).value_or(0) / 1000.0;
}

std::vector<double> pecksBetween(double fromMm, double toMm, double peckMm) {
    const double wholeMm = std::abs(toMm - fromMm);
    if (peckMm > 0 && wholeMm / peckMm > mostPecks) {
        throw ProgramFault(Fault::CycleData,
                           say("the hole would take more than %1 pecks: check the peck depth", mostPecks));
    }
    std::vector<double> ends;
    for (int peck = 1; peckMm > 0 && peck * peckMm < wholeMm - 1e-9; ++peck) {
        ends.push_back(fromMm + std::copysign(peck * peckMm, toMm - fromMm));
    }
    ends.push_back(toMm);
    return ends;
}

TapData takeTapData(BlockRun& run, TapData kept) {
    if (run.memory.parameters[ServoSpindle] == 0) {
        alarm("1158", Fault::SpindleMisuse,
              say("%1 needs a servo spindle, but P024 is 0; an analogue spindle taps with G93", nameOf(*run.running)));
    }
    kept.pitchMm = run.words.has('F') ? run.words.take('F') : kept.pitchMm;
    kept.rpm = run.words.has('S') ? run.words.take('S') : kept.rpm ? kept.rpm : run.state.spindle.rpm;
    kept.outRpm = std::max(0.0, run.words.take('K').value_or(kept.outRpm));
    checkPitch(run, kept.pitchMm);
    if (kept.rpm.value_or(0) == 0) {
        alarm("1156", Fault::SpindleMisuse, say("%1 needs a spindle speed above zero", nameOf(*run.running)));
    }
    if (run.takeWhole('J', 0, 4) > 1) {
        run.note(say("only one spindle is simulated, and it stands for the one that J names"));
    }
    if (run.state.spindle.rotation == Rotation::Stopped && hasG(run, {84, 85, 843})) {
        run.warn(say("the manual wants the spindle started before %1", nameOf(*run.running)));
    }
    return kept;
}

void restoreSpindle(BlockRun& run, const Spindle& spindle) {
    if (std::exchange(run.state.spindle, spindle) != spindle) {
        run.emit(spindle);
    }
}

void tapStroke(BlockRun& run, std::size_t axis, double toMm, const TapData& tap, Rotation rotation, bool isOutward) {
    restoreSpindle(run,
                   {isOutward ? reverseOf(rotation) : rotation, isOutward && tap.outRpm > 0 ? tap.outRpm : tap.rpm});
    const FeedMode mode = std::exchange(run.state.feedMode, FeedMode::PerRevolution);
    const double feed = std::exchange(run.state.feed, *tap.pitchMm);
    const std::size_t firstEvent = run.events.size();
    stroke(run, MoveKind::Line, axis, toMm);
    run.markAsTapping(firstEvent, hasG(run, {93}) ? Tapping::Floating : Tapping::Rigid);
    run.state.feedMode = mode;
    run.state.feed = feed;
}

Behaviour tapOneWay(bool isOutward) {
    return [isOutward](BlockRun& run) {
        const TapData tap = takeTapData(run, {});
        const auto [axis, toMm] = takeTapTarget(run);
        const Spindle before = run.state.spindle;
        tapStroke(run, axis, toMm, tap, Rotation::Clockwise, isOutward);
        // The spindle is tied to the axis, so it stands while the tap is in the hole.
        restoreSpindle(run, {Rotation::Stopped, before.rpm});
        run.note(say("the spindle was taken to stand after G184 and G185"));
    };
}

void tapWithAnalogueSpindle(BlockRun& run) {
    const auto [axis, toMm] = takeTapTarget(run);
    const Spindle before = run.state.spindle;
    const TapData tap{run.words.take('F'), run.words.has('S') ? run.words.take('S') : before.rpm};
    checkPitch(run, tap.pitchMm);
    if (before.rotation == Rotation::Stopped || tap.rpm.value_or(0) == 0) {
        throw ProgramFault(Fault::SpindleMisuse, say("G93 taps on this control, and needs the spindle turning"));
    }
    const double startMm = run.programmedPosition()[axis];
    tapStroke(run, axis, toMm, tap, before.rotation, false);
    run.setSpindle(Rotation::Stopped);
    dwellFor(run, takeDwellS(run));
    tapStroke(run, axis, startMm, tap, before.rotation, true);
    run.setSpindle(Rotation::Stopped);
    run.note(say("G93 taps deeper by as far as the spindle coasts; that was not simulated"));
}

void peckFromHere(BlockRun& run) {
    const AxisWords axes = requireAxes(run);
    const std::size_t axis = onlyAxis(run, axes);
    const double startMm = run.programmedPosition()[axis];
    const double bottomMm = run.targetOf(axes)[axis];
    const double peckMm = run.require('I');
    const double backOffMm = run.words.take('J').value_or(0);
    const double clearanceMm = run.words.take('K').value_or(0);
    const double dwellS = takeDwellS(run);
    if (peckMm <= 0 || backOffMm < 0 || clearanceMm < 0) {
        throw ProgramFault(Fault::ValueOutOfRange, say("G183 needs I above zero, and J and K of zero or more"));
    }
    const double outward = bottomMm < startMm ? 1 : -1;
    for (const double depthMm : pecksBetween(startMm, bottomMm, peckMm)) {
        stroke(run, MoveKind::Line, axis, depthMm);
        dwellFor(run, dwellS);
        if (depthMm != bottomMm) {
            stroke(run, MoveKind::Rapid, axis, depthMm + outward * backOffMm);
            stroke(run, MoveKind::Rapid, axis, depthMm + outward * std::min(clearanceMm, backOffMm));
        }
    }
    stroke(run, MoveKind::Rapid, axis, startMm);
    run.note(say("the manual's account of G183 does not add up; each peck was taken to go I deeper than the last"));
}

} // namespace swarf::snc_mc
