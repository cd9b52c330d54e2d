#include "core/interpreter/behaviours/moves.h"

#include <utility>

namespace swarf::behaviours {
namespace {

/// Puts the destination at a radius and an angle from the programmed zero; either may be left as it is.
void placePolar(BlockRun& run, Plane plane, std::optional<double> radiusMm, std::optional<double> angleDeg,
                Destination& destination) {
    const Vec2 now = plane.project(run.programmedPosition());
    double radius = length(now);
    double angleRad = angleOf(now);
    const double keep = run.state.incremental ? 1 : 0;
    radius = radiusMm ? radius * keep + *radiusMm : radius;
    angleRad = angleDeg ? angleRad * keep + radians(*angleDeg) : angleRad;
    destination.programmed = plane.place(heading(angleRad) * radius, destination.programmed);
    destination.commanded.set(plane.first).set(plane.second);
}

void checkStartOfRotation(BlockRun& run, AxisSet commanded) {
    const Plane plane = run.state.transforms.rotationPlane;
    if (!run.state.rotationJustSet || (!commanded[plane.first] && !commanded[plane.second])) {
        return;
    }
    run.state.rotationJustSet = false;
    if (!run.state.incremental && commanded[plane.first] != commanded[plane.second]) {
        run.warn(say("the first move after a rotation gives only one axis of the plane, and controls differ on where "
                     "it ends; the other was taken from where the tool stands"));
    }
}

Move& threadTo(BlockRun& run, const Destination& destination, double leadMm) {
    if (leadMm <= 0) {
        throw ProgramFault(Fault::NoFeed, say("%1 needs a lead above zero", nameOf(*run.running)));
    }
    Move& move = run.moveProgrammed(MoveKind::Thread, destination.programmed, destination.commanded);
    move.feed = {FeedMode::PerRevolution, leadMm};
    return move;
}

} // namespace

void becomeModalMotion(BlockRun& run) {
    if (std::exchange(run.state.motion, run.running) != run.running) {
        run.state.boxCycle.reset();
    }
    if (const Code* cycle = std::exchange(run.state.cycle, nullptr)) {
        run.state.codes.tenthsByGroup.at(static_cast<std::size_t>(cycle->group)) = ActiveCodes::none;
        run.state.rigidTapping = false;
    }
}

std::optional<Destination> takeDestination(BlockRun& run) {
    const bool polarWords = run.words.has('@') || run.words.has('^');
    if (!polarWords && !run.hasAxisWords()) {
        return std::nullopt;
    }
    const Plane plane = polarWords ? planeXY : run.state.plane;
    std::optional<double> radiusMm;
    std::optional<double> angleDeg;
    if (polarWords || run.state.polarInput) {
        radiusMm = run.takeLength(polarWords ? '@' : axisLetters[plane.first]);
        angleDeg = run.words.take(polarWords ? '^' : axisLetters[plane.second]);
    }
    const AxisWords axes = run.takeAxes();
    if (polarWords && (axes.given[axisX] || axes.given[axisY])) {
        throw ProgramFault(Fault::UnexpectedWord, say("@ and ^ cannot stand in one block with X or Y"));
    }
    if (!polarWords && radiusMm && run.state.incremental) {
        throw ProgramFault(Fault::UnexpectedWord,
                           say("a polar radius under G91 moves the pole to the tool, which is not simulated"));
    }
    Destination destination{run.targetOf(axes), axes.given};
    if (radiusMm || angleDeg) {
        placePolar(run, plane, radiusMm, angleDeg, destination);
    }
    checkStartOfRotation(run, destination.commanded);
    return destination;
}

Behaviour straight(MoveKind kind) {
    return [kind](BlockRun& run) {
        becomeModalMotion(run);
        if (const auto destination = takeDestination(run)) {
            run.moveProgrammed(kind, destination->programmed, destination->commanded);
        }
    };
}

void positionFromOneSide(BlockRun& run) {
    if (const auto destination = takeDestination(run)) {
        run.moveProgrammed(MoveKind::Rapid, destination->programmed, destination->commanded);
        run.note(say("%1 was run as a plain rapid; how far it overshoots is a machine setting, and was not checked",
                     nameOf(*run.running)));
    }
}

void threadMove(BlockRun& run) {
    becomeModalMotion(run);
    if (const auto destination = takeDestination(run)) {
        threadTo(run, *destination, run.takeLength('K').value_or(run.state.feed));
    }
}

void tapAndReturn(BlockRun& run) {
    const double leadMm = run.require('K') * run.state.mmPerUnit;
    run.words.take('I');
    const Position start = run.programmedPosition();
    const auto destination = takeDestination(run);
    if (!destination) {
        throw ProgramFault(Fault::MissingWord, say("%1 needs an axis word", nameOf(*run.running)));
    }
    const Rotation rotation = run.state.spindle.rotation;
    threadTo(run, *destination, leadMm).tapping = Tapping::Rigid;
    if (rotation != Rotation::Stopped) {
        run.setSpindle(rotation == Rotation::Clockwise ? Rotation::Anticlockwise : Rotation::Clockwise);
    }
    threadTo(run, {start, destination->commanded}, leadMm).tapping = Tapping::Rigid;
    run.setSpindle(rotation);
}

} // namespace swarf::behaviours
