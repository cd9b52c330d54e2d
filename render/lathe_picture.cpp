#include "render/lathe_picture.h"

#include "render/solids.h"
#include "sim/turning/measure.h"
#include "sim/turning/turned_mesh.h"

namespace swarf {
namespace {

constexpr double drawnLengthMm = 45;

/// `outline` is (Z, X).
void addPrism(Mesh& mesh, const Convex& outline, double fromYMm, double toYMm, std::uint8_t paint) {
    const auto [lowMm, highMm] = std::minmax(fromYMm, toYMm);
    const auto at = [&](std::size_t index, double yMm) {
        return planeZX.place(outline[index % outline.size()], Vec3{0, yMm, 0});
    };
    for (std::size_t index = 0; index < outline.size(); ++index) {
        addFlatQuad(mesh, {at(index, lowMm), at(index + 1, lowMm), at(index + 1, highMm), at(index, highMm)}, paint);
        addFlatQuad(mesh, {at(0, highMm), at(index, highMm), at(index + 1, highMm), at(0, highMm)}, paint);
        addFlatQuad(mesh, {at(0, lowMm), at(index + 1, lowMm), at(index, lowMm), at(0, lowMm)}, paint);
    }
}

/// About a line along Z; `outline` is (Z, distance from it).
void addRound(Mesh& mesh, const Convex& outline, double axisXMm, std::uint8_t paint) {
    std::vector<Vec2> profile;
    for (std::size_t index = outline.size() + 1; index-- > 0 && !outline.empty();) {
        profile.push_back({outline[index % outline.size()].y, outline[index % outline.size()].x});
    }
    addRevolved(mesh, profile, {axisXMm, 0}, paint);
}

Mesh jawsMesh(const Convex& shape) {
    Mesh mesh;
    const double halfWidthMm = std::clamp(shape.front().y * 0.6, 2.0, 15.0);
    for (int jaw = 0; jaw < 3; ++jaw) {
        const std::size_t first = mesh.points.size();
        addPrism(mesh, shape, -halfWidthMm, halfWidthMm, 0);
        for (auto* vectors : {&mesh.points, &mesh.normals}) {
            for (Mesh::Point& point : std::span(*vectors).subspan(first)) {
                const Vec2 turned = rotated({point[0], point[1]}, jaw * fullTurnRad / 3);
                point = singlePrecision({turned.x, turned.y, point[2]});
            }
        }
    }
    return mesh;
}

Tool withUsualSizes(Tool tool, const Mounting& mounting) {
    const bool inside = mounting.side == ToolSide::Inside;
    if ((tool.shape == ToolShape::Turning || tool.shape == ToolShape::Boring) && !hasKnownInsert(tool)) {
        tool.angleDeg = 35;
        tool.edgeLengthMm = 10;
        tool.shankWidthMm = 12;
    }
    if (tool.isInsert() && inside && tool.diameterMm <= 0 && !tool.leastBoreMm) {
        tool.diameterMm = 6;
        tool.leastBoreMm = 9;
    }
    if (tool.isBlade() && !inside && !tool.fluteLengthMm) {
        tool.fluteLengthMm = 25;
    }
    if (tool.isBlade() && !inside && !tool.shankWidthMm) {
        tool.shankWidthMm = tool.widthMm + 12;
    }
    return tool;
}

} // namespace

SectionPicture sectionPictureOf(const TurnedStock& stock, const Toolpath& path) {
    SectionPicture picture{.threads = stock.threads()};
    for (std::size_t body = 0; body < stock.bodies().size(); ++body) {
        for (const double side : {1.0, -1.0}) {
            for (Rim& rim : rimsOf(stock.sectionAt(body, side > 0 ? 0 : pi), 0.002)) {
                for (RimEdge& edge : rim) {
                    edge = {
                        {edge.from.x, side * edge.from.y}, {edge.to.x, side * edge.to.y}, paintOf(path, edge.maker)};
                }
                picture.outlines.push_back({std::move(rim), body > 0});
            }
        }
        std::ranges::move(rimsOf(stock.bodies()[body], measuringToleranceMm),
                          std::back_inserter(picture.measuringRims));
    }
    return picture;
}

StockPatches patchesOf(const TurnedStock& stock, const Toolpath& path, Turret turret, bool cutAway) {
    const TurnedMeshStyle style{96, 0.01, cutAway ? std::optional(upOf(turret) > 0 ? pi : 0) : std::nullopt,
                                sectionPaint, [&](std::uint32_t maker) { return paintOf(path, maker); }};
    const double gapMm = std::max(4.0, stock.held().bounds().max.x / 2);
    StockPatches patches;
    for (std::size_t body = 0; body < stock.bodies().size(); ++body) {
        Mesh mesh = meshOf(stock, body, style);
        const auto shiftMm =
            static_cast<float>(body == 0 ? 0 : gapMm * static_cast<double>(stock.bodies().size() - body));
        for (Mesh::Point& point : mesh.points) {
            point[2] += shiftMm;
        }
        patches.push_back(std::make_shared<const Mesh>(std::move(mesh)));
    }
    return patches;
}

std::vector<std::pair<Convex, std::uint8_t>> shapesToDraw(const Tool& tool, const Mounting& mounting) {
    const ToolOutline outline = outlineOf(withUsualSizes(tool, mounting), mounting);
    const Vec2 along = !tool.isInsert() || mounting.side == ToolSide::Inside ? Vec2{1, 0} : outline.out;
    double lengthMm = std::max(drawnLengthMm, tool.fluteLengthMm.value_or(0) + 20);
    lengthMm = tool.holder ? tool.holder->stickoutMm + 20 : lengthMm;
    const auto shortened = [&](const Convex& shape) { return clipped(shape, along * lengthMm, along * -1); };
    std::vector<std::pair<Convex, std::uint8_t>> shapes{{shortened(outline.cutter), 0}};
    if (outline.clearanceRad && mounting.side != ToolSide::Inside && !tool.insert.starts_with('T')) {
        // Only the half that can cut is simulated; the other lies over the holder.
        Convex& insert = shapes.front().first = outline.cutter;
        const bool mirrored = cross(outline.back, outline.out) < 0;
        const auto gap = mirrored ? insert.begin() + 1 : insert.end() - 1;
        insert.insert(gap, *gap + *(gap - 1) - (outline.back + outline.out) * (mounting.noseRadiusMm / 2));
    }
    if (tool.shape == ToolShape::Threading && mounting.side != ToolSide::Inside) {
        constexpr double insertMm = 8;
        shapes = {{clipped(outline.cutter, along * insertMm, along * -1), 0},
                  {placed(rectangle({-0.8, insertMm / 2}, {14, lengthMm}), outline.back, outline.out), 2}};
    }
    for (const ToolBody& body : outline.bodies) {
        shapes.emplace_back(shortened(body.shape), body.part == ToolPart::Holder ? 2 : 1);
    }
    std::erase_if(shapes, [](const auto& shape) { return shape.first.empty(); });
    return shapes;
}

Mesh meshOf(const Tool& tool, const Mounting& mounting, Turret turret) {
    if (!tool.isInsert()) {
        return meshOf(tool);
    }
    Mesh mesh;
    const double up = upOf(turret);
    for (const auto& [shape, paint] : shapesToDraw(tool, mounting)) {
        if (paint > 0 && mounting.side == ToolSide::Inside) {
            const auto [low, high] = std::ranges::minmax(shape, {}, &Vec2::y);
            const double axisMm = (low.y + high.y) / 2;
            addRound(mesh, clipped(placed(shape, {1, 0}, {0, 1}, {0, -axisMm}), {}, {0, 1}), axisMm, paint);
        } else {
            const double thicknessMm = paint > 0 ? 16 : mounting.side == ToolSide::Inside ? 1.5 : 4;
            addPrism(mesh, shape, up * (paint == 0 ? 0.05 : 0), -up * thicknessMm, paint);
        }
    }
    return mesh;
}

std::vector<Mesh> obstacleMeshes(const Setup& setup, bool tailstockIsUp) {
    std::vector<Mesh> meshes;
    for (const Obstacle& obstacle : setup.turning ? setup.turning->obstacles : std::vector<Obstacle>()) {
        if (obstacle.kind == Obstacle::Kind::Jaws) {
            meshes.push_back(jawsMesh(obstacle.shape));
        } else if (obstacle.kind == Obstacle::Kind::Chuck ||
                   (obstacle.kind == Obstacle::Kind::Tailstock && tailstockIsUp)) {
            addRound(meshes.emplace_back(), obstacle.shape, 0, 0);
        }
    }
    for (const Shape& fixture : setup.fixtures) {
        meshes.push_back(meshOf(fixture));
    }
    return meshes;
}

} // namespace swarf
