#include "sim/stock/cell_loops.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace swarf {
namespace {

unsigned lowerCorner(std::size_t edge) {
    const auto [x, y, z] = cellEdgeStart(edge);
    return static_cast<unsigned>(x + 2 * y + 4 * z);
}

CellLoops traceLoops(unsigned pattern) {
    const auto solid = [pattern](unsigned corner) { return (pattern >> corner & 1U) != 0; };
    const auto upperCorner = [](std::size_t edge) { return lowerCorner(edge) | 1U << edge / 4; };
    const auto crossed = [&](std::size_t edge) { return solid(lowerCorner(edge)) != solid(upperCorner(edge)); };
    const auto solidEnd = [&](std::size_t edge) {
        return solid(lowerCorner(edge)) ? lowerCorner(edge) : upperCorner(edge);
    };

    std::array<std::size_t, 12> leader{};
    std::iota(leader.begin(), leader.end(), 0);
    for (std::size_t face = 0; face < 6; ++face) {
        std::vector<std::size_t> edges;
        for (std::size_t edge = 0; edge < 12; ++edge) {
            if (crossed(edge) && edge / 4 != face / 2 && cellEdgeStart(edge)[face / 2] == static_cast<int>(face % 2)) {
                edges.push_back(edge);
            }
        }
        for (const std::size_t a : edges) {
            for (const std::size_t b : edges) {
                if (edges.size() == 2 || solidEnd(a) == solidEnd(b)) {
                    const std::size_t absorbed = leader[b];
                    const std::size_t absorbing = leader[a];
                    std::ranges::replace(leader, absorbed, absorbing);
                }
            }
        }
    }
    CellLoops loops;
    loops.loopOfEdge.fill(CellLoops::uncrossed);
    for (std::size_t edge = 0; edge < 12; ++edge) {
        if (crossed(edge)) {
            std::uint8_t& loop = loops.loopOfEdge[leader[edge]];
            loop = loop == CellLoops::uncrossed ? loops.count++ : loop;
            loops.loopOfEdge[edge] = loop;
        }
    }
    return loops;
}

} // namespace

const CellLoops& loopsOfPattern(unsigned pattern) {
    static const std::array<CellLoops, 256> table = [] {
        std::array<CellLoops, 256> all;
        for (unsigned each = 0; each < all.size(); ++each) {
            all[each] = traceLoops(each);
        }
        return all;
    }();
    return table[pattern];
}

} // namespace swarf
