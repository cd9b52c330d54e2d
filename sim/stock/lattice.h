#pragma once

#include "core/base/vector.h"

#include <array>

namespace swarf {

inline constexpr int tileSide = 32;

/// The points through which the stock's rays run. Coordinates are measured from `origin`, and there is a layer of
/// points outside the stock on every side.
struct Lattice {
    /// Just off the middle of each cell, and differently so per axis, so that no face with a round coordinate, and no
    /// face at 45 degrees, runs through the points.
    static constexpr std::array<double, 3> phase{0.5031, 0.5079, 0.5137};

    Vec3 origin;
    Vec3 spacingMm;
    std::array<int, 3> counts{};

    double at(std::size_t axis, int index) const { return (index + phase[axis]) * spacingMm[axis]; }
    /// How many points lie below the coordinate, within the lattice: the index of the first one above it.
    int countBelow(std::size_t axis, double atMm) const {
        return static_cast<int>(
            std::clamp(atMm / spacingMm[axis] - phase[axis] + 1, 0.0, static_cast<double>(counts[axis])));
    }
    int tilesAlong(std::size_t axis) const { return (counts[axis] + tileSide - 1) / tileSide; }
};

} // namespace swarf
