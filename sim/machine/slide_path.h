#pragma once

#include "core/base/axes.h"

#include <vector>

// From the places of the slides, cycle by cycle, to a few straight lines. There must be at least two places.

namespace swarf {

/// Within a micrometre, in as many dimensions as there are axes.
std::vector<Position> simplified(const std::vector<Position>& points);
/// A thread is cut as one helix, so its line is taken from before the corner of its run-out.
std::vector<Position> straightened(const std::vector<Position>& points);

} // namespace swarf
