#include "app/panel/engine/trail.h"

#include "core/base/input_error.h"
#include "core/control/control.h"

namespace swarf::panel {
namespace {

constexpr std::size_t mostPoints = 50'000;
constexpr std::size_t mostPointsInRun = 1000;
constexpr double toleranceMm = 0.01;
/// The keys wait while a program is checked, so an endless loop is found sooner than in a run.
constexpr std::int64_t loopLimit = 50'000;

void addMove(const Move& move, DryRun& run) {
    const Curve curve = move.curve();
    const int count = move.renumbers ? 0 : curve.chordCount(toleranceMm);
    for (int index = 0; index < count; ++index) {
        const Curve chord = curve.chord(index, count);
        const DryRun::Stroke stroke{move.kind, chord.from - move.workOrigin.xyz(), chord.to - move.workOrigin.xyz(),
                                    run.line};
        run.trail.add(stroke.kind, stroke.from, stroke.to);
        if (run.strokes.size() < mostPoints) {
            run.strokes.push_back(stroke);
        }
    }
}

} // namespace

void Trail::add(MoveKind kind, Vec3 from, Vec3 to) {
    kind = kind == MoveKind::Arc ? MoveKind::Line : kind;
    if (runs_.empty() || runs_.back().kind != kind || length(runs_.back().points.back() - from) > toleranceMm ||
        runs_.back().points.size() > mostPointsInRun) {
        runs_.push_back({kind, {from}});
        ++pointCount_;
    }
    std::vector<Vec3>& points = runs_.back().points;
    if (points.size() > 1 && dot(unit(points.back() - points[points.size() - 2]), unit(to - from)) > 1 - 1e-7) {
        points.back() = to;
    } else {
        points.push_back(to);
        ++pointCount_;
    }
    while (pointCount_ > mostPoints) {
        pointCount_ -= runs_.front().points.size();
        runs_.pop_front();
    }
}

Box Trail::bounds() const {
    Box box;
    for (const Run& run : runs_) {
        for (const Vec3 point : run.points) {
            box.add(point);
        }
    }
    return box;
}

DryRun dryRun(const ControlUnit& control, const std::shared_ptr<const SourceFile>& program) {
    DryRun result;
    try {
        Configuration own(control.installation(), control.kept().memory.parameters, *program);
        own.settings.start = control.kernel().commanded();
        own.settings.tool = control.kept().tool;
        own.settings.blockSkip = control.switches().blockSkip;
        own.settings.loopLimit = loopLimit;
        ControlMemory memory = control.kept().memory;
        memory.inputs = InputScript(control.installation().scriptedInputs);
        ProgramLibrary library(program, control.kept().programs);
        Control reader(own.dialect, own.settings, memory, library, own.timing);
        ModalState modes = reader.state();
        modes.presetShift = control.modes().presetShift;
        modes.toolOffsetMm = control.modes().toolOffsetMm;
        reader.takeOver(modes);
        while (!reader.finished()) {
            for (const Event& event : reader.step()) {
                result.line = event.where.file == 0 && !result.alarm ? event.where.line : result.line;
                if (const auto* move = std::get_if<Move>(&event.body)) {
                    addMove(*move, result);
                } else if (const auto* alarm = std::get_if<Alarm>(&event.body)) {
                    result.alarm = *alarm;
                }
            }
        }
    } catch (const InputError& error) {
        result.alarm = Alarm{.message = error.cause};
    }
    return result;
}

void Plot::fit(const Screen& screen, const Box& box) {
    if (box.empty()) {
        return;
    }
    const auto extentAlong = [size = box.size()](Vec3 way) {
        return std::abs(way.x) * size.x + std::abs(way.y) * size.y + std::abs(way.z) * size.z;
    };
    centre = box.centre();
    widthMm =
        1.1 * std::max({extentAlong(right), extentAlong(up) * area.columns / (area.rows * screen.cellAspect()), 1.0});
}

Vec2 Plot::cellOf(const Screen& screen, Vec3 point) const {
    const double cellsPerMm = area.columns / widthMm;
    return {area.column + area.columns / 2.0 + dot(point - centre, right) * cellsPerMm,
            area.row + area.rows / 2.0 - dot(point - centre, up) * cellsPerMm / screen.cellAspect()};
}

void Plot::draw(Screen& screen, const std::vector<Vec3>& points, Ink ink) const {
    std::vector<Vec2> cells(points.size());
    std::ranges::transform(points, cells.begin(), [&](Vec3 point) { return cellOf(screen, point); });
    screen.polyline(std::move(cells), ink, area);
}

void Plot::draw(Screen& screen, const Trail& trail, Ink feeds) const {
    for (const auto& [kind, points] : trail.runs()) {
        draw(screen, points, kind == MoveKind::Rapid ? Ink::Red : kind == MoveKind::Thread ? Ink::Yellow : feeds);
    }
}

void Plot::drawCross(Screen& screen, Vec3 point, Ink ink) const {
    for (const Vec3 way : {right, up}) {
        const Vec3 arm = way * (widthMm / area.columns);
        draw(screen, {point - arm, point + arm}, ink);
    }
}

} // namespace swarf::panel
