#include "render/machine_bodies.h"

#include "render/solids.h"

namespace swarf {
namespace {

constexpr std::uint8_t holderPaint = 2;

Box boundsOf(const Mesh& mesh) {
    Box box;
    for (const auto& [x, y, z] : mesh.points) {
        box.add(Vec3{x, y, z});
    }
    return box;
}

} // namespace

Mesh withCarrier(Mesh tool, MachineKind kind, bool liesAlongZ) {
    const Box own = tool.points.empty() ? Box{{}, {}} : boundsOf(tool);
    if (kind == MachineKind::Mill) {
        const double noseMm = own.max.z;
        addRevolved(
            tool,
            {{0, noseMm}, {34, noseMm}, {34, noseMm + 25}, {50, noseMm + 35}, {50, noseMm + 130}, {0, noseMm + 130}},
            {}, holderPaint);
        return tool;
    }
    const Vec3 corner = liesAlongZ ? Vec3{-25, -30, own.max.z} : Vec3{own.max.x, -30, own.min.z - 5};
    Mesh turret = meshOf(Shape(Box{corner, corner + Vec3{75, 60, 75}}));
    std::ranges::fill(turret.paints, holderPaint);
    append(tool, turret);
    return tool;
}

std::vector<Mesh> frameMeshes(const std::vector<Mesh>& holding, const Box& work, MachineKind kind, Turret turret) {
    Box all = work;
    for (const Mesh& mesh : holding) {
        all.add(boundsOf(mesh));
    }
    if (all.empty()) {
        return {};
    }
    std::vector<Mesh> meshes;
    if (kind == MachineKind::Mill) {
        constexpr int ribs = 5;
        const double ribMm = (all.size().y + 80) / ribs;
        for (int rib = 0; rib < ribs; ++rib) {
            const double fromMm = all.min.y - 40 + rib * ribMm;
            meshes.push_back(meshOf(Shape(
                Box{{all.min.x - 90, fromMm + 3, all.min.z - 18}, {all.max.x + 90, fromMm + ribMm - 3, all.min.z}})));
        }
        return meshes;
    }
    const double halfMm = std::max(all.max.x, all.max.y) + 20;
    meshes.push_back(meshOf(Shape(Box{{-halfMm, -halfMm, all.min.z - 50}, {halfMm, halfMm, all.min.z}})));
    const double floorMm = upOf(turret) * -halfMm;
    for (const double side : {-1.0, 1.0}) {
        Box way;
        way.add(Vec3{side * 30, floorMm, all.min.z});
        way.add(Vec3{side * 55, floorMm + upOf(turret) * 14, all.max.z + 260});
        meshes.push_back(meshOf(Shape(way)));
    }
    return meshes;
}

} // namespace swarf
