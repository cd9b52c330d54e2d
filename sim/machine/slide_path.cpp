#include "sim/machine/slide_path.h"

#include "core/motion/move_limits.h"

namespace swarf {
namespace {

constexpr double toleranceMm = 0.001;

double distanceToChord(const Position& point, const Position& from, const Position& to) {
    const Position chord = to - from;
    const Position offset = point - from;
    double along = 0;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        along += chord[axis] * offset[axis];
    }
    return norm(offset - chord * (along <= 0 ? 0 : std::min(1.0, along / square(norm(chord)))));
}

} // namespace

/// By Douglas and Peucker's method.
std::vector<Position> simplified(const std::vector<Position>& points) {
    std::vector<Position> kept{points.front()};
    std::vector<std::size_t> ends{points.size() - 1};
    for (std::size_t from = 0; !ends.empty();) {
        std::size_t worst = from;
        double worstMm = toleranceMm;
        for (std::size_t index = from + 1; index < ends.back(); ++index) {
            if (const double mm = distanceToChord(points[index], points[from], points[ends.back()]); mm > worstMm) {
                worst = index;
                worstMm = mm;
            }
        }
        if (worst != from) {
            ends.push_back(worst);
        } else {
            from = ends.back();
            ends.pop_back();
            kept.push_back(points[from]);
        }
    }
    return kept;
}

std::vector<Position> straightened(const std::vector<Position>& points) {
    const Position way = points[points.size() * 3 / 4] - points.front();
    const std::size_t lead = std::abs(way[axisZ]) >= std::abs(way[axisX]) ? axisZ : axisX;
    const double wholeMm = points.back()[lead] - points.front()[lead];
    return {points.front(), way[lead] == 0 ? points.back() : points.front() + way * (wholeMm / way[lead])};
}

} // namespace swarf
