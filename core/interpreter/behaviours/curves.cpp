#include "core/interpreter/behaviours/curves.h"

namespace swarf::behaviours {
namespace {

std::optional<Vec2> takePair(BlockRun& run, char first, char second) {
    if (!run.words.has(first) && !run.words.has(second)) {
        return std::nullopt;
    }
    const double x = run.takeLength(first).value_or(0);
    return Vec2{x, run.takeLength(second).value_or(0)};
}

Vec2 required(const BlockRun& run, std::optional<Vec2> pair, const char* words) {
    if (!pair) {
        throw ProgramFault(Fault::MissingWord, say("%1 needs the words %2", nameOf(*run.running), words));
    }
    return *pair;
}

std::optional<Destination> takeSplineEnd(BlockRun& run) {
    becomeModalMotion(run);
    auto destination = takeDestination(run);
    if (destination && (run.state.plane != planeXY || (destination->commanded >> 2).any() ||
                        run.state.cutterSide != CutterSide::None)) {
        throw ProgramFault(Fault::UnexpectedWord,
                           say("%1 runs only in X and Y, under G17 and G40", nameOf(*run.running)));
    }
    return destination;
}

void moveAlongCubic(BlockRun& run, const Destination& destination, Vec2 leadIn, Vec2 leadOut) {
    const Vec3 start = run.programmedPosition().xyz();
    const Vec2 end = destination.programmed.xyz().xy();
    const std::array points{start.xy(), start.xy() + leadIn, end + leadOut, end};
    // A chord strays by at most an eighth of the second derivative, which is at most six times the polygon's bend.
    const double bendMm =
        std::max(length(points[0] - points[1] * 2 + points[2]), length(points[1] - points[2] * 2 + points[3]));
    const double count = std::clamp(std::ceil(std::sqrt(0.75 * bendMm / curveToleranceMm)), 1.0, 1e5);
    moveByChords(run, destination, static_cast<int>(count), [&](double fraction) {
        const Vec2 middle = between(points[1], points[2], fraction);
        const Vec2 point = between(between(between(points[0], points[1], fraction), middle, fraction),
                                   between(middle, between(points[2], points[3], fraction), fraction), fraction);
        return Vec3{point.x, point.y, start.z};
    });
}

} // namespace

void moveByChords(BlockRun& run, const Destination& destination, int count,
                  const std::function<Vec3(double)>& pointAt) {
    const Position start = run.programmedPosition();
    for (int chord = 1; chord <= count; ++chord) {
        const double fraction = static_cast<double>(chord) / count;
        Position point = between(start, destination.programmed, fraction);
        point.setXyz(pointAt(fraction));
        Move& move = run.moveProgrammed(MoveKind::Line, point, destination.commanded);
        move.exactStop = move.exactStop && chord == count;
        move.feed.value *= move.feed.mode == FeedMode::InverseTime ? count : 1;
    }
}

void cubicSpline(BlockRun& run) {
    const auto onward = run.state.motion == run.running ? run.state.splineOnwardMm : std::nullopt;
    run.state.splineOnwardMm = onward;
    if (const auto destination = takeSplineEnd(run)) {
        const auto written = takePair(run, 'I', 'J');
        const Vec2 leadOut = required(run, takePair(run, 'P', 'Q'), "P, Q");
        moveAlongCubic(run, *destination, required(run, written ? written : onward, "I, J"), leadOut);
        run.state.splineOnwardMm = leadOut * -1;
    }
}

void quadraticSpline(BlockRun& run) {
    if (const auto destination = takeSplineEnd(run)) {
        const Vec2 lead = required(run, takePair(run, 'I', 'J'), "I, J");
        const Vec2 chord = (destination->programmed - run.programmedPosition()).xyz().xy();
        moveAlongCubic(run, *destination, lead * (2.0 / 3), (lead - chord) * (2.0 / 3));
    }
}

} // namespace swarf::behaviours
