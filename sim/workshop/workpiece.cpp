#include "sim/workshop/workpiece.h"

#include "sim/machine/slide_path.h"
#include "sim/verify/contact.h"
#include "sim/verify/passes.h"
#include "sim/verify/turning/turner.h"

namespace swarf {
namespace {

constexpr double touchingMm = 0.002;
constexpr double widestPipMm = 1;
/// An insert leaves a lip of up to this on a shoulder, and shaves it as it pulls away.
constexpr double deepestLipMm = 0.35;

/// A slide that stands still creeps by nanometres, and each such place would split a turned section further.
Vec3 onGrid(Vec3 point) {
    constexpr double stepsPerMm = 2000;
    return Vec3{std::round(point.x * stepsPerMm), std::round(point.y * stepsPerMm), std::round(point.z * stepsPerMm)} *
           (1 / stepsPerMm);
}

Message hitOf(const Touch& touch) {
    using enum Touch::Kind;
    switch (touch.kind) {
    case Rapid: return say("the tool ran into the work at rapid speed");
    case SpindleStopped: return say("the tool was fed into the work while the spindle stood still");
    case Body:
    case AboveThread: return say("the holder hit the work");
    case TapCore: return say("the tap met solid metal");
    case DrillSideways: return say("the drill was fed sideways into the work");
    case Obstacle:
        return touch.obstacle->kind == swarf::Obstacle::Kind::Tailstock ? say("the tool hit the tailstock")
               : touch.obstacle->kind == swarf::Obstacle::Kind::Fixture ? say("the tool hit a fixture")
                                                                        : say("the tool hit the chuck");
    default: return {};
    }
}

Message hitOf(Role role) {
    return hitOf(Touch{role == Role::Cutting          ? Touch::Kind::Cut
                       : role == Role::Rapid          ? Touch::Kind::Rapid
                       : role == Role::SpindleStopped ? Touch::Kind::SpindleStopped
                                                      : Touch::Kind::Body});
}

} // namespace

std::pair<double, double> endsOf(const Section& body) {
    std::pair ends(infinity, -infinity);
    for (auto slab = body.slabs().begin(); slab != body.slabs().end(); ++slab) {
        if (const auto& bands = slab->second.bands; !bands.empty()) {
            const double toMm = std::next(slab)->first;
            if (bands.back().high.at((slab->first + toMm) / 2) > widestPipMm) {
                ends = {std::min(ends.first, slab->first), toMm};
            }
        }
    }
    return ends.first < ends.second ? ends : std::pair(0.0, 0.0);
}

Workpiece::Workpiece(Clamping clamping, MachineKind kind, const Position& slides)
    : setup_(std::move(clamping.setup)), zeroFollowsFace_(clamping.zeroFollowsFace) {
    path_.kind = kind;
    path_.start = slides;
    path_.partOrigin = clamping.originMm;
    setup_.tools.clear();
    setup_.otherRapidPath.reset();
    if (setup_.turning) {
        setup_.turning->mountings.clear();
        turned_ = setup_.turning->blank;
    } else if (setup_.stock) {
        milled_.emplace(*setup_.stock, setup_.resolutionMm);
    }
}

void Workpiece::noteContext(const Stretch& stretch) {
    const MountedTool tool = stretch.tool != nullptr ? *stretch.tool : MountedTool{{.diameterMm = 1}};
    std::size_t use = 0;
    while (use < setup_.tools.size() &&
           (path_.toolUses[use].tool != stretch.station || path_.toolUses[use].tipOffsetMm != tool.offsetMm)) {
        ++use;
    }
    if (use == setup_.tools.size()) {
        path_.toolUses.push_back({.tool = stretch.station, .tipOffsetMm = tool.offsetMm});
        setup_.tools.push_back({tool.tool});
        if (setup_.turning) {
            setup_.turning->mountings.push_back(tool.mounting);
        }
    }
    const SegmentContext context{.toolUse = use, .workOrigin = stretch.workOrigin, .spindle = stretch.spindle};
    if (path_.contexts.empty() || path_.contexts.back() != context) {
        path_.contexts.push_back(context);
    }
}

bool Workpiece::onlyGrazes(const Stretch& stretch, const Position& from, const Position& to) const {
    if (!turned_ || stretch.tool == nullptr || stretch.spindle.isStill()) {
        return false;
    }
    const ToolOutline outline = outlineOf(stretch.tool->tool, stretch.tool->mounting);
    const Vec2 start = planeZX.project(tipOf(*stretch.tool, from));
    const Vec2 end = planeZX.project(tipOf(*stretch.tool, to));
    return outline.clearanceRad && dot(end - start, outline.back) > -touchingMm &&
           dot(end - start, outline.out) > -touchingMm &&
           !turned_->held().contact(swept(shrunk(outline.cutter, deepestLipMm), start, end));
}

Message Workpiece::cutAlong(const Stretch& stretch) {
    if (!turned_ && !milled_) {
        return {};
    }
    noteContext(stretch);
    const std::size_t first = path_.segments.size();
    const bool isThread = stretch.kind == MoveKind::Thread;
    const std::vector<Position> corners = isThread ? straightened(stretch.places) : simplified(stretch.places);
    for (std::size_t index = 1; index < corners.size(); ++index) {
        if (isThread) {
            path_.threadFeeds[path_.segments.size()] = stretch.feed;
        }
        const bool isRapid =
            stretch.kind == MoveKind::Rapid && !onlyGrazes(stretch, corners[index - 1], corners[index]);
        path_.segments.push_back({.end = onGrid(corners[index].xyz()),
                                  .line = stretch.line,
                                  .context = static_cast<std::uint32_t>(path_.contexts.size() - 1),
                                  .feedMmPerMin = static_cast<float>(stretch.feed.value),
                                  .kind = isRapid    ? MoveKind::Rapid
                                          : isThread ? MoveKind::Thread
                                                     : MoveKind::Line,
                                  .toolOriented = stretch.tool == nullptr || !stretch.isFollowed});
    }
    bool hasCut = false;
    Message hit = turned_ ? turn(first, hasCut) : mill(first, hasCut);
    cutCount_ += hasCut || !hit.empty() ? 1 : 0;
    if (hasCut && hit.empty() && stretch.tool->tool.shape != ToolShape::Tap && !stretch.spindle.isStill() &&
        stretch.tool->tool.rotation.value_or(stretch.spindle.rotation) != stretch.spindle.rotation) {
        return say("the tool met the work while the spindle turned the wrong way");
    }
    return hit;
}

Message Workpiece::turn(std::size_t first, bool& hasCut) {
    Message hit;
    Turner turner(path_, setup_, [&](std::span<const Touch> touches) {
        for (const Touch& touch : touches) {
            hit = hit.empty() ? hitOf(touch) : hit;
            hasCut = hasCut || touch.kind == Touch::Kind::Cut || touch.kind == Touch::Kind::ThreadStart;
        }
    });

    const std::size_t bodies = turned_->bodies().size();
    turner.turn(*turned_, first, {path_.segments.size(), 0}, path_.segments.size());
    const bool partsOff = setup_.tools[path_.contexts.back().toolUse].tool.isBlade();
    hasJustParted_ = turned_->bodies().size() > bodies || (hasJustParted_ && (partsOff || !hasCut));
    return hit;
}

Message Workpiece::mill(std::size_t first, bool& hasCut) {
    const PassMaker maker(path_, setup_);
    std::vector<Pass> passes;
    for (std::size_t segment = first; segment < path_.segments.size(); ++segment) {
        maker.add(segment, 0, 1, passes);
    }
    Message hit;
    const std::vector<std::optional<Vec3>> contacts = applyPasses(passes, *milled_);
    for (std::size_t index = 0; index < passes.size(); ++index) {
        const Pass& pass = passes[index];
        const ToolSolid& solid = pass.role == Role::Cutting ? maker.slimFlutes(pass.segment) : *pass.solid;
        hasCut = hasCut || contacts[index].has_value();
        hit = hit.empty() && contacts[index] ? hitOf(pass.role) : hit;
        for (const Shape& fixture : setup_.fixtures) {
            hit = hit.empty() && firstOverlap(solid, pass.path, {}, fixture) ? say("the tool hit the vice or a fixture")
                                                                             : hit;
        }
    }
    return hit;
}

bool Workpiece::isWithin(double gapMm, const MountedTool& tool, const Position& slides) const {
    const Vec3 tip = tipOf(tool, slides);
    const double reachMm = std::max(gapMm, touchingMm);
    if (turned_) {
        const Vec2 at = planeZX.project(tip);
        const Convex wide = swept(outlineOf(tool.tool, tool.mounting).cutter, {-reachMm, 0}, {reachMm, 0});
        return turned_->held().contact(swept(wide, at - Vec2{0, reachMm}, at + Vec2{0, reachMm})).has_value();
    }
    if (!milled_) {
        return false;
    }
    Stock probed = *milled_;
    const ToolSolid flutes = assemblyOf(tool.tool).flutes;
    std::vector<Stroke> strokes;
    for (const Vec3 way : {Vec3{reachMm, 0, 0}, Vec3{0, reachMm, 0}, Vec3{0, 0, reachMm}}) {
        strokes.push_back(probed.strokeAlong(flutes, {tip - way, tip + way}, Effect::Probe, 0));
    }
    return std::ranges::any_of(probed.apply(strokes), [](const auto& contact) { return contact.has_value(); });
}

std::optional<double> Workpiece::gapMm(const MountedTool& tool, const Position& slides) const {
    constexpr std::array gapsMm{0.0, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0};
    const auto* least = std::ranges::partition_point(gapsMm, [&](double mm) { return !isWithin(mm, tool, slides); });
    return least == gapsMm.end() ? std::nullopt : std::optional(*least);
}

Vec3 Workpiece::zeroMm() const {
    return {0, 0, zeroFollowsFace_ && turned_ ? endsOf(turned_->held()).second : 0};
}

const Section& Workpiece::measuredBody() const {
    return hasJustParted_ ? turned_->bodies().back() : turned_->held();
}

double Workpiece::removedVolumeMm3() const {
    return turned_ ? turned_->removedVolumeMm3() : milled_ ? milled_->removedVolumeMm3() : 0;
}

} // namespace swarf
