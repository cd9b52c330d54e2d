#pragma once

#include "sim/stock/mesh.h"

namespace swarf {

Mesh meshOf(const Shape& shape);

/// With the tip at the origin. The paint is 0 on the flutes, 1 on the shank and 2 on the holder. Parts of no given
/// length are drawn at a usual one.
Mesh meshOf(const Tool& tool);

} // namespace swarf
