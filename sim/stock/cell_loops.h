#pragma once

#include <array>
#include <cstdint>

namespace swarf {

// A lattice cell's corner (x, y, z) is bit x + 2y + 4z of its pattern. Its edge along `axis`, at offsets `u` and `v` on
// the next two axes in turn, is edge 4 axis + u + 2v.

constexpr std::size_t cellEdge(std::size_t axis, int u, int v) {
    return 4 * axis + static_cast<std::size_t>(u + 2 * v);
}

/// The offsets of an edge's lower end.
constexpr std::array<int, 3> cellEdgeStart(std::size_t edge) {
    std::array<int, 3> corner{};
    corner[(edge / 4 + 1) % 3] = static_cast<int>(edge & 1U);
    corner[(edge / 4 + 2) % 3] = static_cast<int>(edge >> 1U & 1U);
    return corner;
}

/// The separate sheets of surface within one cell.
struct CellLoops {
    static constexpr std::uint8_t uncrossed = 0xFF;

    std::array<std::uint8_t, 12> loopOfEdge{};
    std::uint8_t count = 0;
};

/// On a face with material at two opposite corners only, the two are kept apart. The cell on the other side decides
/// the same, so the sheets join up.
const CellLoops& loopsOfPattern(unsigned pattern);

} // namespace swarf
