#include "render/solids.h"

namespace swarf {
namespace {

constexpr int sidesOfCircle = 48;

void addQuad(Mesh& mesh, const std::array<Vec3, 4>& corners, const std::array<Vec3, 4>& normals, std::uint8_t paint) {
    const auto base = static_cast<std::uint32_t>(mesh.points.size());
    for (std::size_t corner = 0; corner < 4; ++corner) {
        mesh.points.push_back(singlePrecision(corners[corner]));
        mesh.normals.push_back(singlePrecision(normals[corner]));
        mesh.paints.push_back(paint);
    }
    mesh.triangles.push_back({base, base + 1, base + 2});
    mesh.triangles.push_back({base, base + 2, base + 3});
}

void addSolid(Mesh& mesh, const ToolSolid& solid, double usualLengthMm, std::uint8_t paint) {
    constexpr int noseBands = 12;
    const double heightMm = solid.heightMm() > ToolSolid::endlessMm / 2 ? usualLengthMm : solid.heightMm();
    const double noseMm = std::min(solid.noseHeightMm(), heightMm);
    std::vector<Vec2> outline{{0, solid.bottomMm()}};
    for (int band = 0; band <= noseBands; ++band) {
        const double up = noseMm * (1 - std::cos(pi / 2 * band / noseBands));
        outline.push_back({solid.radiusAtMm(up), solid.bottomMm() + up});
    }
    outline.push_back({solid.radiusAtMm(heightMm), solid.bottomMm() + heightMm});
    outline.push_back({0, solid.bottomMm() + heightMm});
    addRevolved(mesh, outline, {}, paint);
}

} // namespace

void addRevolved(Mesh& mesh, const std::vector<Vec2>& outline, Vec2 centre, std::uint8_t paint) {
    for (std::size_t band = 0; band + 1 < outline.size(); ++band) {
        const Vec2 low = outline[band];
        const Vec2 high = outline[band + 1];
        const Vec2 normal = leftOf(unit(low - high));
        for (int side = 0; side < sidesOfCircle && low != high; ++side) {
            const auto turned = [&](Vec2 point, int by, Vec2 about) {
                const Vec2 out = about + heading(fullTurnRad * (side + by) / sidesOfCircle) * point.x;
                return Vec3{out.x, out.y, point.y};
            };
            addQuad(mesh,
                    {turned(low, 0, centre), turned(low, 1, centre), turned(high, 1, centre), turned(high, 0, centre)},
                    {turned(normal, 0, {}), turned(normal, 1, {}), turned(normal, 1, {}), turned(normal, 0, {})},
                    paint);
        }
    }
}

void addFlatQuad(Mesh& mesh, const std::array<Vec3, 4>& corners, std::uint8_t paint) {
    const Vec3 normal = unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
    addQuad(mesh, corners, {normal, normal, normal, normal}, paint);
}

Mesh meshOf(const Shape& shape) {
    Mesh mesh;
    const Box box = boundsOf(shape);
    if (const auto* cylinder = std::get_if<Cylinder>(&shape)) {
        const double radius = cylinder->diameterMm / 2;
        const double bore = cylinder->boreMm / 2;
        const double back = -cylinder->lengthMm / 2;
        const double front = -back;
        addRevolved(mesh, {{bore, back}, {radius, back}, {radius, front}, {bore, front}, {bore, back}}, {}, 0);
        const Tilt lying = cylinder->axis == axisZ ? Tilt() : Tilt(1 - cylinder->axis, {}, pi / 2);
        for (std::size_t index = 0; index < mesh.points.size(); ++index) {
            const auto laid = [&](Mesh::Point point) { return lying.onWork({point[0], point[1], point[2]}); };
            mesh.points[index] = singlePrecision(laid(mesh.points[index]) + box.centre());
            mesh.normals[index] = singlePrecision(laid(mesh.normals[index]));
        }

        return mesh;
    }
    for (std::size_t face = 0; face < 6; ++face) {
        const std::size_t axis = face / 2;
        const bool upper = face % 2 == 1;
        std::array<Vec3, 4> corners;
        corners.fill(upper ? box.max : box.min);
        const Vec3 other = upper ? box.min : box.max;
        const std::size_t first = (axis + (upper ? 1 : 2)) % 3;
        const std::size_t second = (axis + (upper ? 2 : 1)) % 3;
        corners[1][first] = corners[2][first] = other[first];
        corners[2][second] = corners[3][second] = other[second];
        addFlatQuad(mesh, corners, 0);
    }
    return mesh;
}

Mesh meshOf(const Tool& tool) {
    const ToolAssembly assembly = assemblyOf(tool);
    const double usualLengthMm =
        std::max(std::clamp(5 * tool.diameterMm, 8.0, 40.0), 1.5 * assembly.flutes.noseHeightMm());
    Mesh mesh;
    addSolid(mesh, assembly.flutes, usualLengthMm, 0);
    if (assembly.shank) {
        addSolid(mesh, *assembly.shank, usualLengthMm / 2, 1);
    }
    if (assembly.holder) {
        addSolid(mesh, *assembly.holder, std::max(16.0, tool.holder->diameterMm * 0.7), 2);
    }
    return mesh;
}

void append(Mesh& whole, const Mesh& part) {
    const auto base = static_cast<std::uint32_t>(whole.points.size());
    whole.points.insert(whole.points.end(), part.points.begin(), part.points.end());
    whole.normals.insert(whole.normals.end(), part.normals.begin(), part.normals.end());
    whole.paints.insert(whole.paints.end(), part.paints.begin(), part.paints.end());
    for (const auto& [a, b, c] : part.triangles) {
        whole.triangles.push_back({base + a, base + b, base + c});
    }
}

} // namespace swarf
