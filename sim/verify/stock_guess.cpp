#include "sim/verify/stock_guess.h"

namespace swarf {
namespace {

constexpr double sameLevelMm = 1e-3;
constexpr double marginMm = 1;

struct Heights {
    Box cuts;
    double highestSidewaysCutMm = -infinity;
    double cutAboveZeroMm = 0;
    double cutBelowZeroMm = 0;
    double lowestTraverseMm = infinity;
    double highestTraverseMm = -infinity;
};

bool isPlaced(const Toolpath& path, std::size_t index) {
    return !path.segments[index].isPause && !path.segments[index].heightUnknown;
}

Heights surveyHeights(const Toolpath& path) {
    Heights heights;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        if (!isPlaced(path, index)) {
            continue;
        }
        const Curve curve = path.literalTipCurve(index);
        const double runMm = path.startHeightUnknown(index) ? 0
                             : curve.arc                    ? curve.lengthMm()
                                                            : length((curve.to - curve.from).xy());
        const double dropMm = std::abs(curve.to.z - curve.from.z);
        if (path.segments[index].isFeed()) {
            heights.cuts.add(curve.to);
            if (runMm > dropMm) {
                heights.highestSidewaysCutMm = std::max({heights.highestSidewaysCutMm, curve.from.z, curve.to.z});
                (curve.to.z > sameLevelMm ? heights.cutAboveZeroMm : heights.cutBelowZeroMm) += runMm;
            }
        } else if (runMm > 0 && dropMm < sameLevelMm && index > 0) {
            heights.lowestTraverseMm = std::min(heights.lowestTraverseMm, curve.to.z);
            heights.highestTraverseMm = std::max(heights.highestTraverseMm, curve.to.z);
        }
    }
    return heights;
}

/// Nearly every program has its zero on the stock's top or under its bottom.
double guessTopMm(const Heights& heights) {
    const double lowest = heights.cuts.min.z;
    const bool travelsAboveZero = heights.highestTraverseMm >= 0 || heights.highestTraverseMm == -infinity;
    if (lowest < -sameLevelMm && travelsAboveZero && heights.cutAboveZeroMm <= heights.cutBelowZeroMm) {
        return 0;
    }
    const double top = std::max(heights.highestSidewaysCutMm, lowest);
    const double clearance = heights.lowestTraverseMm > top ? heights.lowestTraverseMm - top : 2 * marginMm;
    return top > lowest + sameLevelMm ? top : top + std::min(marginMm, clearance / 2);
}

/// Where the tool has fed down to, on a coarse grid.
class DepthMap {
public:
    void visit(Vec3 point) {
        double& depth = depths_.try_emplace(cellOf(point), point.z).first->second;
        depth = std::min(depth, point.z);
    }
    bool hasReached(Vec3 point) const {
        const auto cell = depths_.find(cellOf(point));
        return cell != depths_.end() && cell->second <= point.z + marginMm;
    }

private:
    static std::pair<std::int64_t, std::int64_t> cellOf(Vec3 point) {
        return {std::llround(point.x), std::llround(point.y)};
    }

    std::map<std::pair<std::int64_t, std::int64_t>, double> depths_;
};

/// Draws the nearest side in, if one is near, until the tool fits beside it. Returns whether it did.
bool makeRoomAt(Vec2 point, double radiusMm, const Box& cuts, Box& box) {
    double least = 3 * radiusMm + 2 * marginMm;
    double* side = nullptr;
    double moved = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const double clear = radiusMm + 0.05;
        if (point[axis] + clear <= box.min[axis] || point[axis] - clear >= box.max[axis]) {
            return false;
        }
        const double middle = cuts.centre()[axis];
        const bool low = point[axis] < middle;
        double& face = low ? box.min[axis] : box.max[axis];
        const double to = point[axis] + (low ? clear : -clear);
        if (std::abs(to - face) < least && (to < middle) == low) {
            least = std::abs(to - face);
            side = &face;
            moved = to;
        }
    }
    if (side != nullptr) {
        *side = moved;
    }
    return side != nullptr;
}

/// CAM systems come down at rapid beside the stock, and feed down the last of the way. A rapid that goes straight to
/// the cutting depth looks like a forgotten G1, and is left to hit.
bool leadsInFromAbove(const Toolpath& path, std::size_t rapid) {
    const std::size_t next = rapid + 1;
    return next < path.segments.size() && path.segments[next].isFeed() &&
           path.segments[next].end.z < path.segments[rapid].end.z;
}

Box guessOutline(const Toolpath& path, const std::vector<ToolSetup>& tools, double topMm,
                 std::vector<std::size_t>& besideStock) {
    Box cuts;
    Box box;
    DepthMap depths;
    std::vector<std::pair<std::size_t, double>> descents;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        const Curve curve = path.literalTipCurve(index);
        if (!isPlaced(path, index) || curve.to.z >= topMm - sameLevelMm) {
            continue;
        }
        const double radiusMm = tools[path.contextOf(index).toolUse].tool.diameterMm / 2;
        if (path.segments[index].isFeed()) {
            const Box reach = path.startHeightUnknown(index) ? Box{curve.to, curve.to} : curve.bounds();
            // A large cutter runs off the work; a small one stays within it.
            const double beyondMm = radiusMm > 15 ? 0 : radiusMm + marginMm;
            cuts.add(reach);
            box.add({reach.min - Vec3{beyondMm, beyondMm}, reach.max + Vec3{beyondMm, beyondMm}});
            depths.visit(curve.to);
        } else if (curve.to.z < curve.from.z && leadsInFromAbove(path, index) && !depths.hasReached(curve.to)) {
            descents.emplace_back(index, radiusMm);
        }
    }
    for (const auto& [index, radiusMm] : descents) {
        if (makeRoomAt(path.literalTipCurve(index).to.xy(), radiusMm, cuts, box)) {
            besideStock.push_back(index);
        }
    }
    for (std::size_t axis = 0; axis < 2 && !box.empty(); ++axis) {
        const double lackingMm = std::max(0.0, 2 * marginMm - box.size()[axis]);
        box.min[axis] -= lackingMm / 2;
        box.max[axis] += lackingMm / 2;
    }
    return box;
}

/// Zero at a corner or in the middle if the cuts allow it; otherwise centred on the cuts.
Box placeBySize(Vec3 size, const Box& cuts, double topMm) {
    Vec3 min;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const double centred = cuts.centre()[axis] - size[axis] / 2;
        const double nearest = std::ranges::min({0.0, -size[axis] / 2, -size[axis]}, {},
                                                [&](double at) { return std::abs(at - centred); });
        const bool holdsCuts = cuts.min[axis] >= nearest && cuts.max[axis] <= nearest + size[axis];
        const bool holdsFromZero = cuts.min[axis] >= 0 && cuts.max[axis] <= size[axis];
        min[axis] = holdsFromZero ? 0 : holdsCuts || std::abs(nearest - centred) < size[axis] / 10 ? nearest : centred;
    }
    min.z = topMm <= 0 ? topMm - size.z : 0;
    return {min, min + size};
}

} // namespace

StockGuess guessStock(const Toolpath& path, const std::vector<ToolSetup>& tools, std::optional<Vec3> sizeMm) {
    const Heights heights = surveyHeights(path);
    if (heights.cuts.empty()) {
        return {{}, say("the program makes no cut at a height that it states")};
    }
    if (heights.highestTraverseMm > -infinity && heights.highestTraverseMm < heights.cuts.min.z - marginMm) {
        return {{}, say("the rapids run below all the cuts, as if Z pointed down")};
    }
    const double topMm = guessTopMm(heights);
    if (sizeMm) {
        return {placeBySize(*sizeMm, heights.cuts, topMm)};
    }
    std::vector<std::size_t> besideStock;
    Box box = guessOutline(path, tools, topMm, besideStock);
    if (box.empty()) {
        return {{}, say("the program makes no cut at a height that it states")};
    }
    box.max.z = topMm;
    box.min.z = heights.cuts.min.z - std::max(marginMm, (topMm - heights.cuts.min.z) / 10);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        // Inwards to a round figure, except for the top.
        box.min[axis] = std::ceil(box.min[axis] * 10 - 1e-6) / 10;
        box.max[axis] = axis == axisZ ? topMm : std::floor(box.max[axis] * 10 + 1e-6) / 10;
    }
    return {box, {}, besideStock};
}

} // namespace swarf
