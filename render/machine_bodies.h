#pragma once

#include "sim/stock/mesh.h"
#include "sim/verify/setup.h"

// The parts of a machine that are only drawn, so that a workshop looks like one.

namespace swarf {

/// Adds the turret or the spindle that carries a tool whose tip is at the origin. The mesh may be empty.
Mesh withCarrier(Mesh tool, MachineKind kind, bool liesAlongZ);
/// A lathe's headstock and bed, or a mill's table, round what holds the work.
std::vector<Mesh> frameMeshes(const std::vector<Mesh>& holding, const Box& work, MachineKind kind, Turret turret);

} // namespace swarf
