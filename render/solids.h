#pragma once

#include "sim/stock/mesh.h"

namespace swarf {

/// `outline` is (radius, height), and runs upwards on the outside.
void addRevolved(Mesh& mesh, const std::vector<Vec2>& outline, Vec2 centre, std::uint8_t paint);
/// Anticlockwise from outside. The last corner may repeat the first.
void addFlatQuad(Mesh& mesh, const std::array<Vec3, 4>& corners, std::uint8_t paint);

void append(Mesh& whole, const Mesh& part);

/// The world's up along a lathe's Y.
inline double upOf(Turret turret) {
    return turret == Turret::Rear ? 1 : -1;
}

Mesh meshOf(const Shape& shape);

/// With the tip at the origin. The paint is 0 on the flutes, 1 on the shank and 2 on the holder. Parts of no given
/// length are drawn at a usual one.
Mesh meshOf(const Tool& tool);

} // namespace swarf
