#include "sim/verify/contact.h"

namespace swarf {
namespace {

constexpr int refinements = 60;

} // namespace

Vec3 nearestPointOf(const Shape& shape, Vec3 point) {
    const Box box = boundsOf(shape);
    Vec2 level{std::clamp(point.x, box.min.x, box.max.x), std::clamp(point.y, box.min.y, box.max.y)};
    if (const auto* cylinder = std::get_if<Cylinder>(&shape)) {
        const Vec2 out = point.xy() - cylinder->centre;
        level = length(out) <= cylinder->diameterMm / 2 ? point.xy()
                                                        : cylinder->centre + unit(out) * (cylinder->diameterMm / 2);
    }
    return {level.x, level.y, std::clamp(point.z, box.min.z, box.max.z)};
}

std::optional<double> firstOverlap(const ToolSolid& solid, const Curve& path, const Shape& shape) {
    const Box bounds = boundsOf(shape);
    // The stretch of the move in which the two share some height.
    const double bottom = path.from.z + solid.bottomMm();
    const double rise = path.to.z - path.from.z;
    const double leastRise = bounds.min.z - solid.heightMm() - bottom;
    const double mostRise = bounds.max.z - bottom;
    double first = 0;
    double last = leastRise <= 0 && mostRise >= 0 ? 1 : -1;
    if (rise != 0) {
        first = std::max(0.0, std::min(leastRise / rise, mostRise / rise));
        last = std::min(1.0, std::max(leastRise / rise, mostRise / rise));
    }
    if (first > last) {
        return std::nullopt;
    }
    // The solid is widest where the shape is highest. The gap between them is convex along the move.
    const auto gap = [&](double fraction) {
        const double radius = solid.radiusAtMm(std::min(solid.heightMm(), mostRise - rise * fraction));
        const Vec3 tip = between(path.from, path.to, fraction);
        return length((nearestPointOf(shape, tip) - tip).xy()) - radius;
    };
    double low = first;
    double high = last;
    for (int step = 0; step < refinements; ++step) {
        const double left = std::lerp(low, high, 1.0 / 3);
        const double right = std::lerp(low, high, 2.0 / 3);
        gap(left) <= gap(right) ? high = right : low = left;
    }
    if (gap(high) > 0) {
        return std::nullopt;
    }
    low = first;
    for (int step = 0; step < refinements; ++step) {
        const double middle = (low + high) / 2;
        (gap(middle) > 0 ? low : high) = middle;
    }
    return high;
}

double fractionOnReaching(const ToolSolid& solid, const Curve& path, Vec3 point) {
    // The point may lie on the sweep's very surface, so it is given a little size.
    constexpr double speckMm = 0.002;
    const Vec3 half{speckMm, speckMm, speckMm};
    const int chords = path.chordCount(speckMm / 2);
    for (int chord = 0; chord < chords; ++chord) {
        if (const auto fraction = firstOverlap(solid, path.chord(chord, chords), Box{point - half, point + half})) {
            return (chord + *fraction) / chords;
        }
    }
    return nearestFraction(point, path.from, path.to);
}

} // namespace swarf
