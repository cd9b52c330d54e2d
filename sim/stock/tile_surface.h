#pragma once

#include "sim/stock/ray.h"
#include "sim/stock/stock.h"

namespace swarf {

using LatticePoint = std::array<int, 3>;

inline LatticePoint stepped(LatticePoint point, std::size_t axis, int steps) {
    point[axis] += steps;
    return point;
}

/// The middle of a cell, moved along `axis` onto a flat face.
Vec3 flatVertex(const Lattice& lattice, const LatticePoint& cell, std::size_t axis, double levelMm);

/// Where the surface lies in and just around one tile. Neighbouring tiles give the same answers for what they share.
/// Points have the whole lattice's indices, and a cell is named by its lowest corner.
class TileSurface {
public:
    struct EdgeCrossing {
        Vec3 point;
        Vec3 normal;
        std::uint32_t maker = 0;
    };
    struct CellVertex {
        Vec3 point;
        bool flat = false; ///< the cell holds nothing but a plane square to an axis, and the vertex is its middle
    };

    TileSurface(const Stock& stock, int column, int row);

    bool isSolid(const LatticePoint& point) const {
        const auto k = static_cast<std::size_t>(point[2]);
        return point[2] >= 0 && (solidBits_[columnIndex(point) * words_ + k / 64] >> k % 64 & 1U) != 0;
    }
    /// The edges that start at one of the tile's own points and that the surface crosses.
    std::vector<std::pair<LatticePoint, std::size_t>> crossedEdges() const;
    EdgeCrossing crossing(const LatticePoint& start, std::size_t axis) const;
    /// The vertex of the sheet that crosses `edge` of the cell.
    CellVertex vertex(const LatticePoint& cell, std::size_t edge);

private:
    static constexpr int paddedSide = tileSide + 2;

    std::size_t columnIndex(const LatticePoint& point) const {
        const int index = (point[1] - first_[1] + 1) * paddedSide + point[0] - first_[0] + 1;
        return static_cast<std::size_t>(index);
    }
    const Ray* rayThrough(const LatticePoint& point, std::size_t axis) const;
    unsigned patternOf(const LatticePoint& cell) const;
    CellVertex placeVertex(const LatticePoint& cell, unsigned pattern, std::uint8_t loop) const;

    const Stock& stock_;
    const Lattice& lattice_;
    std::array<int, 2> first_;
    std::size_t words_;
    std::vector<std::uint64_t> solidBits_;
    struct KnownCell {
        int k;
        unsigned pattern;
        std::size_t firstVertex;
    };
    std::vector<std::vector<KnownCell>> knownCells_; ///< by column
    std::vector<CellVertex> vertices_;
};

} // namespace swarf
