#include "sim/verify/turning/turner.h"

#include "sim/verify/passes.h"

#include <utility>

namespace swarf {
namespace {

/// An insert leans back from the shoulder that it cuts, and so leaves a lip of up to about this much.
constexpr double deepestGrazeMm = 0.35;
constexpr double deepestFacingMm = 4;
constexpr double finestHelixMm = 0.25;
/// A thread's minor diameter is its major one less about 1.08 leads; a hole this much smaller stops a tap.
constexpr double tapCoreLeads = 1.5;

bool isPlunge(Vec2 way, const ToolOutline& tool) {
    return dot(unit(way), tool.out) < -0.9998;
}

bool descendsPastClearance(Vec2 way, const ToolOutline& tool) {
    const double forwardMm = -dot(way, tool.back);
    return forwardMm > -1e-9 && std::atan2(-dot(way, tool.out), forwardMm) > *tool.clearanceRad + radians(0.1);
}

} // namespace

Turner::Turner(const Toolpath& path, const Setup& setup, Witness witness)
    : path_(path), setup_(setup), witness_(std::move(witness)) {
    std::map<int, std::pair<std::size_t, std::shared_ptr<const Shapes>>> byTool;
    for (std::size_t use = 0; use < setup.tools.size(); ++use) {
        auto& [firstUse, known] = byTool[path.toolUses[use].tool];
        // In the workshop, another tool may have been mounted in the same station.
        if (!known || setup.tools[firstUse].tool != setup.tools[use].tool) {
            firstUse = use;
            Shapes shapes{outlineOf(setup.tools[use].tool, setup.turning->mountings[use])};
            shapes.slimCutter = shrunk(shapes.outline.cutter, contactToleranceMm);
            for (const ToolBody& body : shapes.outline.bodies) {
                shapes.slimBodies.push_back(shrunk(body.shape, contactToleranceMm));
            }
            known = std::make_shared<const Shapes>(std::move(shapes));
        }
        shapes_.push_back(known);
    }
}

std::size_t Turner::turn(TurnedStock& stock, std::size_t segment, Moment until, std::size_t pauseAt,
                         const Progress& progress) {
    stock_ = &stock;
    const std::size_t first = segment;
    for (int count = 0; Moment{segment, 0} < until && segment < pauseAt; ++count) {
        if (count % 256 == 0) {
            progress.report(static_cast<double>(segment - first) / static_cast<double>(pauseAt - first));
        }
        const std::size_t use = path_.contextOf(segment).toolUse;
        tool_ = shapes_[use].get();
        description_ = &setup_.tools[use].tool;
        touches_.clear();
        probeOtherPath(segment, until);
        const std::vector<TurnStroke> strokes = strokesFrom(path_, segment, until, path_.rapidPath);
        for (const TurnStroke& stroke : strokes) {
            apply(stroke);
        }
        if (witness_ && path_.segments[segment].isPause && segment > 0 &&
            setup_.turning->tailstockIsUp(path_.contextOf(segment).codes) &&
            !setup_.turning->tailstockIsUp(path_.contextOf(segment - 1).codes)) {
            const Vec2 tip = planeZX.project(path_.tipPath(segment).at(1));
            probeObstacles({tip, tip, {segment, 0}, {segment, 1}});
        }
        segment = strokes.empty() ? segment : strokes.back().end.segment;
        const bool parts = description_->isBlade();
        if (!strokes.empty() && stock.dropLoosePieces(parts) > (parts ? 0 : deepestFacingMm) &&
            (parts || path_.segments[segment].isFeed())) {
            touches_.push_back(
                {parts ? Touch::Kind::PartOff : Touch::Kind::Breakaway, {segment, 1}, strokes.back().to});
        }
        if (witness_ && !touches_.empty()) {
            witness_(touches_);
        }
        ++segment;
    }
    return segment;
}

/// First, because the path that is taken removes what it hits.
void Turner::probeOtherPath(std::size_t segment, Moment until) {
    if (witness_ && setup_.otherRapidPath && path_.segments[segment].isRapid()) {
        onOtherPath_ = true;
        for (const TurnStroke& stroke : strokesFrom(path_, segment, until, *setup_.otherRapidPath)) {
            apply(stroke);
        }
        onOtherPath_ = false;
    }
}

void Turner::apply(const TurnStroke& stroke) {
    const std::vector<ToolBody>& bodies = tool_->outline.bodies;
    const auto applyBodies = [&](bool leading) {
        for (std::size_t index = 0; index < bodies.size(); ++index) {
            const bool leads = dot(bodies[index].towardsCutter, stroke.to - stroke.from) < -1e-9;
            if (leads == leading && strike(Touch::Kind::Body, tool_->slimBodies[index], bodies[index].shape, stroke)) {
                touches_.back().body = &bodies[index];
            }
        }
    };
    applyBodies(true);
    applyCutter(stroke);
    applyBodies(false);
    if (witness_) {
        probeObstacles(stroke);
    }
}

void Turner::applyCutter(const TurnStroke& stroke) {
    const Spindle& spindle = path_.contextOf(stroke.begin.segment).spindle;
    if (path_.segments[stroke.begin.segment].isRapid()) {
        rush(stroke);
    } else if (spindle.isStill()) {
        strike(Touch::Kind::SpindleStopped, tool_->slimCutter, tool_->outline.cutter, stroke);
    } else if (description_->shape == ToolShape::Tap) {
        tap(stroke);
    } else if (const std::optional<Helix> helix = helixOf(stroke)) {
        cutThread(stroke, *helix);
    } else if (cut(stroke)) {
        touches_.push_back({Touch::Kind::Cut, stroke.begin, stroke.to});
    }
}

void Turner::rush(const TurnStroke& stroke) {
    const ToolOutline& tool = tool_->outline;
    const Vec2 way = stroke.to - stroke.from;
    const Segment* before = moveBefore(path_, stroke.begin.segment);
    const bool pullsAway = tool.clearanceRad && before != nullptr && before->isFeed() && dot(way, tool.back) > -1e-9 &&
                           dot(way, tool.out) > -1e-9;
    const bool grazesAtMost =
        pullsAway && !stock_->held().contact(sweepOf(shrunk(tool.cutter, deepestGrazeMm), stroke));
    strike(grazesAtMost ? Touch::Kind::Graze : Touch::Kind::Rapid, tool_->slimCutter, tool.cutter, stroke);
}

bool Turner::cut(const TurnStroke& stroke) {
    const ToolOutline& tool = tool_->outline;
    const Vec2 way = stroke.to - stroke.from;
    if (witness_) {
        noteMisuse(stroke);
    }
    if (tool.clearanceRad && witness_ && descendsPastClearance(way, tool)) {
        return cutWatchingBackEdge(stroke);
    }
    // An insert that is not given is taken to suit its work: it faces, and it goes down into a recess without harm.
    const double onward = dot(stroke.onward, tool.back);
    const bool faces = !tool.facingCutter.empty() && isPlunge(way, tool) && onward > -1e-6 && onward < 0.9998;
    return remove(faces ? tool.facingCutter : tool.cutter, stroke);
}

void Turner::noteMisuse(const TurnStroke& stroke) {
    const Tool& tool = *description_;
    const Vec2 way = stroke.to - stroke.from;
    const auto note = [&](Touch::Kind kind, const Convex& shape) {
        if (const auto touch = touchOf(kind, shape, stroke)) {
            touches_.push_back(*touch);
        }
    };
    // A spot drill also serves to chamfer, and a parting blade to break an edge.
    if (tool.shape == ToolShape::Drill && tool.pointAngleDeg() > 100 &&
        std::abs(stroke.from.y) + std::abs(stroke.to.y) > 0.1) {
        note(std::abs(way.y) > 0.05 ? Touch::Kind::DrillSideways : Touch::Kind::DrillOffAxis, tool_->slimCutter);
    }
    if (tool.shape == ToolShape::Drill && tool.fluteLengthMm && way.x < 0) {
        const double radiusMm = tool.diameterMm / 2 + std::abs(stroke.to.y) - stroke.to.y;
        note(Touch::Kind::BuriedFlutes, rectangle({*tool.fluteLengthMm + contactToleranceMm, radiusMm + 0.01},
                                                  {*tool.fluteLengthMm + 1, radiusMm + 0.1}));
    }
    if (tool.shape == ToolShape::Parting && std::abs(way.x) > std::max(1.0, 2 * std::abs(way.y))) {
        const Vec2 out = tool_->outline.out;
        note(Touch::Kind::BladeSideways, clipped(tool_->slimCutter, out, out));
    }
}

/// The back edge may cut while facing. It spoils the part where the tool goes on below what lies behind it.
bool Turner::cutWatchingBackEdge(const TurnStroke& stroke) {
    const ToolOutline& tool = tool_->outline;
    const Vec2 noseEnd = tool.back * tool.noseEndMm;
    const Convex back = clipped(tool.cutter, noseEnd, tool.back);
    bool met = remove(clipped(tool.cutter, noseEnd, tool.back * -1), stroke);
    if (!backEdge_) {
        backEdge_ = touchOf(Touch::Kind::BackEdge, shrunk(back, contactToleranceMm), stroke);
    }
    met = remove(tool.cutter, stroke) || met;
    if (stroke.onward != Vec2() && descendsPastClearance(stroke.onward, tool)) {
        return met;
    }
    const bool faced =
        std::abs(stroke.to.y) < 1 || (isPlunge(stroke.to - stroke.from, tool) && dot(stroke.onward, tool.back) > -1e-6);
    const Convex justBelow = placed(back, {1, 0}, {0, 1}, stroke.to - tool.out * contactToleranceMm);
    if (const auto touch = std::exchange(backEdge_, {}); touch && !faced && stock_->held().contact(justBelow)) {
        touches_.push_back(*touch);
    }
    return met;
}

std::optional<Helix> Turner::helixOf(const TurnStroke& stroke) {
    const std::size_t segment = stroke.begin.segment;
    const ToolOutline& tool = tool_->outline;
    if (path_.segments[segment].kind != MoveKind::Thread || tool.out.y == 0 ||
        (description_->shape != ToolShape::Threading && !description_->isBlade())) {
        return std::nullopt;
    }
    const Feed& feed = path_.threadFeeds.at(segment);
    const Vec2 way = stroke.to - stroke.from;
    const double shareAlongZ = feed.countedAxes[axisZ] ? 1 : feed.countedAxes.any() ? 0 : std::abs(unit(way).x);
    if (feed.value * shareAlongZ < finestHelixMm || std::abs(way.x) < 1e-3) {
        return std::nullopt;
    }
    const double side = setup_.turning->mountings[path_.contextOf(segment).toolUse].beyondAxis ? -1 : 1;
    const double flankRad = radians(description_->isBlade() ? 0.5 : description_->angleDeg.value_or(60) / 2);
    const double noseMm = setup_.turning->mountings[path_.contextOf(segment).toolUse].noseRadiusMm;
    const auto rootAt = [&](Vec2 tip) { return Vec2{tip.x + tool.back.x * description_->widthMm / 2, side * tip.y}; };
    const bool forwards = path_.contextOf(segment).spindle.rotation == Rotation::Clockwise;
    const auto chained = threadEndsRad_.find(segment - 1);
    const Helix helix{rootAt(stroke.from),
                      rootAt(stroke.to),
                      feed.value * shareAlongZ,
                      feed.leadGainMm,
                      forwards == (way.x < 0),
                      chained != threadEndsRad_.end() ? chained->second
                                                      : radians(feed.startAngleDeg) * (forwards ? -1 : 1),
                      side * tool.out.y,
                      description_->isBlade() ? description_->widthMm : 2 * noseMm * std::tan(pi / 4 - flankRad / 2),
                      flankRad,
                      std::max(1.2 * feed.value, 2.0),
                      SurfaceTag{segment}.packed()};
    threadEndsRad_[segment] = helix.endRad();
    return helix;
}

void Turner::cutThread(const TurnStroke& stroke, const Helix& helix) {
    const ToolOutline& tool = tool_->outline;
    const Convex above = clipped(tool.cutter, tool.out * helix.reachMm, tool.out);
    strike(Touch::Kind::AboveThread, shrunk(above, contactToleranceMm), above, stroke);
    if (const auto touch = touchOf(Touch::Kind::ThreadStart, tool.cutter, stroke)) {
        touches_.push_back(*touch);
        stock_->addThread(helix);
    }
    // Where the axis stops while the tool is still in the work, the turning spindle leaves a ring.
    const std::size_t next = stroke.end.segment + 1;
    if (stroke.end.fraction == 1 && (next == path_.segments.size() || path_.segments[next].kind != MoveKind::Thread)) {
        remove(tool.cutter, {stroke.to, stroke.to, stroke.begin, stroke.end});
    }
}

void Turner::tap(const TurnStroke& stroke) {
    const std::size_t segment = stroke.begin.segment;
    const Spindle& spindle = path_.contextOf(segment).spindle;
    const auto feed = path_.threadFeeds.find(segment);
    const double radiusMm = description_->diameterMm / 2;
    const double leadMm = feed != path_.threadFeeds.end()
                              ? feed->second.value
                              : std::min(path_.segments[segment].feedMmPerMin / spindle.rpm.value_or(1), radiusMm / 2);
    const double coreMm = std::max(radiusMm - tapCoreLeads * leadMm / 2, radiusMm / 2);
    const Convex core = clipped(clipped(tool_->outline.cutter, {0, coreMm}, {0, -1}), {0, -coreMm}, {0, 1});
    strike(Touch::Kind::TapCore, shrunk(core, contactToleranceMm), core, stroke);
    const auto touch = touchOf(Touch::Kind::Cut, tool_->slimCutter, stroke);
    if (!touch || stroke.to.x >= stroke.from.x) {
        return;
    }
    touches_.push_back(*touch);
    if (leadMm >= finestHelixMm) {
        stock_->addThread({{stroke.from.x, radiusMm},
                           {stroke.to.x, radiusMm},
                           leadMm,
                           0,
                           spindle.rotation == Rotation::Clockwise,
                           0,
                           -1,
                           leadMm / 8,
                           radians(30),
                           leadMm,
                           SurfaceTag{segment}.packed()});
    }
}

void Turner::probeObstacles(const TurnStroke& stroke) {
    const bool tailstockIsUp = setup_.turning->tailstockIsUp(path_.contextOf(stroke.begin.segment).codes);
    for (const Obstacle& obstacle : setup_.turning->obstacles) {
        if (obstacle.kind == Obstacle::Kind::Tailstock && !tailstockIsUp) {
            continue;
        }
        if (const auto touch = touchOf(Touch::Kind::Obstacle, tool_->slimCutter, stroke, &obstacle)) {
            touches_.push_back(*touch);
        }
        for (std::size_t index = 0; index < tool_->slimBodies.size(); ++index) {
            if (const auto touch = touchOf(Touch::Kind::Obstacle, tool_->slimBodies[index], stroke, &obstacle)) {
                touches_.push_back(*touch);
                touches_.back().body = &tool_->outline.bodies[index];
            }
        }
    }
}

Convex Turner::sweepOf(const Convex& shape, const TurnStroke& stroke, double upTo) const {
    const Vec2 to = between(stroke.from, stroke.to, upTo);
    const Convex whole = to == stroke.from ? placed(shape, {1, 0}, {0, 1}, to) : swept(shape, stroke.from, to);
    return tool_->outline.endsAtAxis ? clipped(whole, {}, tool_->outline.out * -1) : whole;
}

std::optional<Touch> Turner::touchOf(Touch::Kind kind, const Convex& shape, const TurnStroke& stroke,
                                     const Obstacle* obstacle) const {
    const auto contactBy = [&](double fraction) -> std::optional<Vec2> {
        const Convex sweep = sweepOf(shape, stroke, fraction);
        if (obstacle == nullptr) {
            return stock_->held().contact(sweep);
        }
        const std::optional<Vec2> point = sharedPoint(sweep, obstacle->shape);
        return point || obstacle->kind == Obstacle::Kind::Fixture
                   ? point
                   : sharedPoint(sweep, placed(obstacle->shape, {1, 0}, {0, -1}));
    };
    std::optional<Vec2> point = contactBy(1);
    if (!point) {
        return std::nullopt;
    }
    double clear = 0;
    double touching = 1;
    while (witness_ && (touching - clear) * length(stroke.to - stroke.from) > 1e-3) {
        const double middle = (clear + touching) / 2;
        const std::optional<Vec2> earlier = contactBy(middle);
        (earlier ? touching : clear) = middle;
        point = earlier ? earlier : point;
    }
    return Touch{kind, momentAlong(path_, stroke, touching), *point, nullptr, obstacle, onOtherPath_};
}

bool Turner::strike(Touch::Kind kind, const Convex& slim, const Convex& whole, const TurnStroke& stroke) {
    const std::optional<Touch> touch = touchOf(kind, slim, stroke);
    if (touch) {
        touches_.push_back(*touch);
        remove(whole, stroke, kind != Touch::Kind::Graze);
    }
    return touch.has_value();
}

bool Turner::remove(const Convex& shape, const TurnStroke& stroke, bool isCollision) {
    return !onOtherPath_ &&
           stock_->held().subtract(sweepOf(shape, stroke), SurfaceTag{stroke.begin.segment, isCollision}.packed());
}

} // namespace swarf
