#include "sim/stock/mesh.h"

#include "sim/stock/cell_loops.h"
#include "sim/stock/tile_surface.h"

#include <bit>
#include <map>

namespace swarf {
namespace {

using Polygon = boost::container::small_vector<Vec3, 8>;

class TileMesher {
public:
    TileMesher(const Stock& stock, int column, int row, const MeshStyle& style, Mesh& mesh)
        : lattice_(stock.lattice()), surface_(stock, column, row), first_{column * tileSide, row * tileSide, 0},
          style_(style), mesh_(mesh) {}

    void run() {
        for (const auto& [start, axis] : surface_.crossedEdges()) {
            addFace(start, axis);
        }
        for (auto& [plane, rows] : flatFaces_) {
            mergeFlatFaces(plane, rows);
        }
    }

private:
    struct FlatPlane {
        std::size_t axis;
        int index;
        std::uint8_t paint;

        // Faces are kept as rows of bits. The bits run along an axis on which the tile is 32 points wide.
        std::size_t bitAxis() const { return axis == axisX ? axisY : axisX; }
        std::size_t rowAxis() const { return axis == axisZ ? axisY : axisZ; }
        auto operator<=>(const FlatPlane&) const = default;
    };

    void addFace(const LatticePoint& start, std::size_t axis) {
        const std::size_t u = (axis + 1) % 3;
        const std::size_t v = (axis + 2) % 3;
        const TileSurface::EdgeCrossing crossing = surface_.crossing(start, axis);
        const std::uint8_t paint = style_.paintOf ? style_.paintOf(crossing.maker) : 0;

        // The four cells round the edge, anticlockwise seen from its upper end, and the face after each.
        struct Around {
            int du, dv;
            bool nextAlongU;
            int nextSign;
        };
        Polygon polygon;
        bool flat = true;
        for (const Around cell : {Around{1, 1, false, -1}, {0, 1, true, 1}, {0, 0, false, 1}, {1, 0, true, -1}}) {
            const auto vertex =
                surface_.vertex(stepped(stepped(start, u, -cell.du), v, -cell.dv), cellEdge(axis, cell.du, cell.dv));
            polygon.push_back(vertex.point);
            flat = flat && vertex.flat;
            if (!vertex.flat) {
                addSaddlePoint(start, axis, cell.nextAlongU ? u : v, cell.nextSign, crossing.point, polygon);
            }
        }
        if (flat) {
            const FlatPlane plane{axis, start[axis], paint};
            std::vector<std::uint32_t>& rows = flatFaces_[plane];
            const auto row = static_cast<std::size_t>(start[plane.rowAxis()] - first_[plane.rowAxis()]);
            rows.resize(std::max(rows.size(), row + 1));
            rows[row] |= 1U << (start[plane.bitAxis()] - first_[plane.bitAxis()]);
            return;
        }
        if (!surface_.isSolid(start)) {
            std::ranges::reverse(polygon);
        }
        addPolygon(polygon, crossing.point, crossing.normal, paint);
    }

    /// Two sheets pass through a lattice face whose corners alternate. If they joined the same two cell vertices
    /// directly, four triangles would share that edge, so each passes through a point of its own.
    void addSaddlePoint(const LatticePoint& start, std::size_t axis, std::size_t sideAxis, int sign, Vec3 crossing,
                        Polygon& polygon) const {
        const LatticePoint end = stepped(start, axis, 1);
        const LatticePoint solid = surface_.isSolid(start) ? start : end;
        const LatticePoint empty = solid == start ? end : start;
        if (!surface_.isSolid(stepped(solid, sideAxis, sign)) && surface_.isSolid(stepped(empty, sideAxis, sign))) {
            const Vec3 other = surface_.crossing(stepped(solid, sideAxis, std::min(sign, 0)), sideAxis).point;
            polygon.push_back((crossing + other) * 0.5);
        }
    }

    void addPolygon(const Polygon& polygon, Vec3 middle, Vec3 normal, std::uint8_t paint) {
        const auto base = static_cast<std::uint32_t>(mesh_.points.size());
        const auto count = static_cast<std::uint32_t>(polygon.size());
        const auto addPoint = [&](Vec3 point) {
            mesh_.points.push_back(singlePrecision(point + lattice_.origin));
            mesh_.normals.push_back(singlePrecision(normal));
            mesh_.paints.push_back(paint);
        };
        std::ranges::for_each(polygon, addPoint);
        if (count > 4) {
            addPoint(middle);
            for (std::uint32_t corner = 0; corner < count; ++corner) {
                mesh_.triangles.push_back({base + corner, base + (corner + 1) % count, base + count});
            }
            return;
        }
        // Of the two diagonals, the one whose triangles both face the way that the surface does.
        const auto facing = [&](std::uint32_t corner) {
            const Vec3 at = polygon[corner];
            return dot(normal, unit(cross(polygon[(corner + 1) % 4] - at, polygon[(corner + 3) % 4] - at)));
        };
        const std::uint32_t from = std::min(facing(1), facing(3)) >= std::min(facing(0), facing(2)) ? 0 : 1;
        mesh_.triangles.push_back({base + from, base + from + 1, base + from + 2});
        mesh_.triangles.push_back({base + from, base + from + 2, base + (from + 3) % 4});
    }

    void mergeFlatFaces(const FlatPlane& plane, std::vector<std::uint32_t>& rows) {
        for (std::size_t row = 0; row < rows.size(); ++row) {
            while (rows[row] != 0) {
                const int firstBit = std::countr_zero(rows[row]);
                const int width = std::countr_one(rows[row] >> firstBit);
                const std::uint32_t run = ~0U >> (32 - width) << firstBit;
                std::size_t end = row;
                for (; end < rows.size() && (rows[end] & run) == run; ++end) {
                    rows[end] &= ~run;
                }
                LatticePoint start =
                    stepped(stepped(first_, plane.bitAxis(), firstBit), plane.rowAxis(), static_cast<int>(row));
                start[plane.axis] = plane.index;
                addRectangle(plane, start, width, static_cast<int>(end - row));
            }
        }
    }

    void addRectangle(const FlatPlane& plane, const LatticePoint& start, int width, int height) {
        const TileSurface::EdgeCrossing crossing = surface_.crossing(start, plane.axis);
        struct Side {
            std::size_t axis;
            int cells;
            int sign;
        };
        Polygon polygon;
        LatticePoint cell = stepped(stepped(start, plane.bitAxis(), -1), plane.rowAxis(), -1);
        for (const Side side : {Side{plane.bitAxis(), width, 1},
                                {plane.rowAxis(), height, 1},
                                {plane.bitAxis(), width, -1},
                                {plane.rowAxis(), height, -1}}) {
            const int stride = style_.watertight ? 1 : side.cells;
            for (int done = 0; done < side.cells; done += stride) {
                polygon.push_back(flatVertex(lattice_, cell, plane.axis, crossing.point[plane.axis]));
                cell[side.axis] += side.sign * stride;
            }
        }
        const bool anticlockwiseFromAbove = plane.axis != axisY;
        if (anticlockwiseFromAbove != surface_.isSolid(start)) {
            std::ranges::reverse(polygon);
        }
        addPolygon(polygon, between(polygon.front(), polygon[polygon.size() / 2], 0.5), crossing.normal, plane.paint);
    }

    const Lattice& lattice_;
    TileSurface surface_;
    LatticePoint first_;
    const MeshStyle& style_;
    Mesh& mesh_;
    std::map<FlatPlane, std::vector<std::uint32_t>> flatFaces_;
};

} // namespace

void meshTile(const Stock& stock, int column, int row, const MeshStyle& style, Mesh& mesh) {
    TileMesher(stock, column, row, style, mesh).run();
}

} // namespace swarf
