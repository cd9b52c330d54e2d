#include "core/interpreter/behaviours/transforms.h"

#include <utility>

namespace swarf::behaviours {
namespace {

std::optional<double> takeFactor(BlockRun& run, char letter) {
    auto factor = run.words.take(letter);
    if (factor && !run.words.hadPoint(letter) && std::abs(*factor) >= 100) {
        run.note(say("the scale %1%2 has no point and was read in thousandths", letter, *factor));
        *factor /= 1000;
    }
    if (factor && std::abs(*factor) < 1e-5) {
        throw ProgramFault(Fault::ValueOutOfRange, say("a scale factor cannot be zero"));
    }
    return factor;
}

AxisValues takeLinearAxes(BlockRun& run) {
    const AxisValues axes = run.takeAxes();
    if ((axes.given & ~xyzAxes).any()) {
        throw ProgramFault(Fault::UnexpectedWord, say("%1 is simulated for X, Y and Z only", nameOf(*run.running)));
    }
    return axes;
}

} // namespace

void rotate(BlockRun& run) {
    if (run.takeCentreWords().given.any()) {
        throw ProgramFault(Fault::UnexpectedWord, say("a rotation about a tilted axis (I, J, K) is not simulated"));
    }
    const double angleRad = radians(run.require('R'));
    Transforms& transforms = run.state.transforms;
    const double beforeRad = std::exchange(transforms.rotationRad, 0);
    transforms.rotationCentre = run.state.plane.project(takeLinearAxes(run).over(run.programmedPosition()));
    transforms.rotationPlane = run.state.plane;
    transforms.rotationRad = angleRad + (run.state.incremental ? beforeRad : 0);
    if (run.state.incremental && beforeRad != 0) {
        run.note(say("under G91 the angle was added to the rotation in force; on the machine a setting decides this"));
    }
    run.state.rotationJustSet = transforms.rotationRad != 0;
}

void cancelRotation(BlockRun& run) {
    Transforms& transforms = run.state.transforms;
    transforms.rotationPlane = {};
    transforms.rotationCentre = {};
    transforms.rotationRad = 0;
    run.state.rotationJustSet = false;
}

void scale(BlockRun& run) {
    const auto uniform = takeFactor(run, 'P');
    const std::array perAxis{takeFactor(run, 'I'), takeFactor(run, 'J'), takeFactor(run, 'K')};
    if (!uniform && !perAxis[0] && !perAxis[1] && !perAxis[2]) {
        throw ProgramFault(Fault::MissingWord, say("%1 needs a factor: P, or I, J and K", nameOf(*run.running)));
    }
    cancelScaling(run);
    Transforms& transforms = run.state.transforms;
    transforms.scaleCentre = takeLinearAxes(run).over(run.programmedPosition()).xyz();
    for (std::size_t axis = 0; axis < 3; ++axis) {
        transforms.scale[axis] = perAxis[axis].value_or(uniform.value_or(1));
    }
}

void cancelScaling(BlockRun& run) {
    run.state.transforms.scaleCentre = {};
    run.state.transforms.scale = {1, 1, 1};
}

void mirror(BlockRun& run) {
    const AxisValues axes = takeLinearAxes(run);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (axes.given[axis]) {
            run.state.transforms.mirrorAt[axis] = axes.values[axis];
        }
    }
}

void cancelMirror(BlockRun& run) {
    const AxisSet named = run.takeAxes().given;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (named[axis] || named.none()) {
            run.state.transforms.mirrorAt[axis].reset();
        }
    }
}

} // namespace swarf::behaviours
