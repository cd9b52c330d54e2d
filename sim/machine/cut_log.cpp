#include "sim/machine/cut_log.h"

#include "sim/machine/slide_path.h"
#include "sim/verify/passes.h"
#include "sim/verify/turning/turner.h"

#include <utility>

namespace swarf {
namespace {

constexpr double leastStepMm = 0.005;

void cutStock(Verification& result, const Progress& progress) {
    constexpr std::size_t passesInBatch = 1024;
    const std::size_t count = result.toolpath.segments.size();
    if (result.setup.turning) {
        result.turned = *result.setup.turning->blank;
        Turner(result.toolpath, result.setup).turn(*result.turned, 0, {count, 0}, count, progress);
        result.removedVolumeMm3 = result.turned->removedVolumeMm3();
        return;
    }
    result.stock.emplace(*result.setup.stock, result.setup.resolutionMm);
    const PassMaker maker(result.toolpath, result.setup);
    for (std::size_t segment = 0; segment < count;) {
        progress.report(static_cast<double>(segment) / static_cast<double>(count));
        std::vector<Pass> passes;
        while (segment < count && passes.size() < passesInBatch) {
            maker.add(segment++, 0, 1, passes);
        }
        applyPasses(passes, *result.stock);
    }
    result.removedVolumeMm3 = result.stock->removedVolumeMm3();
}

/// The verifier's context in which that tool cuts, for its true length.
SegmentContext contextOfTool(const Toolpath& path, int tool) {
    const auto found =
        std::ranges::find_if(path.contexts.rbegin(), path.contexts.rend(), [&](const SegmentContext& context) {
            return path.toolUses[context.toolUse].tool == tool;
        });
    return found == path.contexts.rend() ? path.contexts.front() : *found;
}

} // namespace

void CutLog::closeStroke() {
    if (std::exchange(isOpen_, false)) {
        Stroke& stroke = strokes_.back();
        stroke.points.push_back(*last_);
        stroke.points = stroke.move.kind == MoveKind::Thread ? straightened(stroke.points) : simplified(stroke.points);
    }
}

void CutLog::take(const VirtualMachine& machine) {
    const ProgramRunner* runner = machine.isOn() ? machine.control().runner() : nullptr;
    const Event* running = runner == nullptr ? nullptr : runner->runningMove();
    const Position place = machine.slides();
    if (const Move* move = running == nullptr ? nullptr : &std::get<Move>(running->body);
        move != nullptr &&
        (!isOpen_ || running->block != strokes_.back().block || move->to != strokes_.back().move.to)) {
        closeStroke();
        strokes_.push_back({*move,
                            running->where,
                            running->block,
                            machine.kept().tool,
                            machine.control().logic().spindle(),
                            {last_.value_or(place)}});
        isOpen_ = true;
    }
    if (isOpen_ && norm(place - strokes_.back().points.back()) >= leastStepMm) {
        strokes_.back().points.push_back(place);
    }
    last_ = place;
}

std::optional<Verification> CutLog::cut(const Verification& verified, const Progress& progress) {
    closeStroke();
    const Toolpath& planned = verified.toolpath;
    const auto isUnplaced = [](const Segment& segment) { return segment.heightUnknown || segment.placeUnknown; };
    if (!verified.hasStock() || planned.contexts.empty() || planned.startIsUnknown ||
        std::ranges::any_of(planned.segments, isUnplaced)) {
        return std::nullopt;
    }
    Verification result{.files = verified.files,
                        .controller = verified.controller,
                        .axes = verified.axes,
                        .toolpath = planned,
                        .setup = verified.setup};
    result.setup.otherRapidPath.reset();
    Toolpath& path = result.toolpath;
    path.segments.clear();
    path.contexts.clear();
    path.otherMoves.clear();
    path.threadFeeds.clear();
    path.feedsPerTurnMm.clear();
    path.rapidPath = RapidPath::Straight;
    path.start = strokes_.empty() ? path.start : strokes_.front().points.front();
    for (const auto& [move, where, block, tool, spindle, points] : strokes_) {
        SegmentContext& context = path.contexts.emplace_back(contextOfTool(planned, tool));
        context.spindle = spindle;
        context.codes = move.codes;
        path.feedsPerTurnMm[path.segments.size()] = move.feed.mode == FeedMode::PerRevolution ? move.feed.value : 0;
        if (move.kind == MoveKind::Thread) {
            path.threadFeeds[path.segments.size()] = move.feed;
        }
        for (std::size_t index = 1; index < points.size(); ++index) {
            if (!std::equal(points[index].values.begin() + axisA, points[index].values.end(),
                            points[index - 1].values.begin() + axisA)) {
                path.otherMoves.emplace_back(path.segments.size(), points[index]);
            }
            path.segments.push_back({.end = points[index].xyz(),
                                     .line = where.line,
                                     .context = static_cast<std::uint32_t>(path.contexts.size() - 1),
                                     .feedMmPerMin = static_cast<float>(move.feedMmPerMin(spindle.turningRpm())),
                                     .kind = move.kind == MoveKind::Arc ? MoveKind::Line : move.kind,
                                     .startsBlock = index == 1,
                                     .toolOriented = move.toolOriented});
        }
    }
    result.simulatedSegments = path.segments.size();
    cutStock(result, progress);
    return result;
}

} // namespace swarf
