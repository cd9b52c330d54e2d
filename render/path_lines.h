#pragma once

#include "sim/stock/mesh.h"
#include "sim/verify/toolpath.h"

namespace swarf {

/// Runs of connected points, in part coordinates.
struct Polylines {
    std::vector<Mesh::Point> points;
    std::vector<std::uint32_t> segments; ///< for each point, the segment that leads to it
    std::vector<std::uint32_t> runStarts;

    void add(Vec3 from, Vec3 to, std::size_t segment = 0);
    /// Adds the way of the tool's tip through one segment, up to a fraction.
    void addSegment(const Toolpath& path, std::size_t segment, double upTo = 1);
};

struct PathLines {
    Polylines feeds;
    Polylines rapids;
    bool coverWork = false; ///< the feeds lie so close that, drawn, they would hide what they cut
    Box bounds;             ///< without the moves to and from far-off machine positions
};

/// Needs no window or GL context.
PathLines pathLinesOf(const Toolpath& path);

} // namespace swarf
