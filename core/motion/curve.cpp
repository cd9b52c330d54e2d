#include "core/motion/curve.h"

namespace swarf {
namespace {

constexpr double samePointMm = 1e-7;
constexpr double mostChords = 100000;

Vec2 outwardAt(const Curve& curve, double fraction) {
    const ArcShape& arc = *curve.arc;
    return rotated(unit(arc.plane.project(curve.from) - arc.centre), arc.sweepRad * fraction);
}

} // namespace

Vec3 Curve::at(double fraction) const {
    if (fraction <= 0 || fraction >= 1) {
        return fraction <= 0 ? from : to;
    }
    const Vec3 straight = between(from, to, fraction);
    if (!arc) {
        return straight;
    }
    const double radius = std::lerp(startRadiusMm(), endRadiusMm(), fraction);
    return arc->plane.place(arc->centre + outwardAt(*this, fraction) * radius, straight);
}

Vec3 Curve::velocity(double fraction) const {
    if (!arc) {
        return to - from;
    }
    const double radius = std::lerp(startRadiusMm(), endRadiusMm(), fraction);
    const Vec2 outward = outwardAt(*this, fraction);
    return arc->plane.place(leftOf(outward) * (radius * arc->sweepRad) + outward * (endRadiusMm() - startRadiusMm()),
                            to - from);
}

double Curve::lengthMm() const {
    return length(velocity(0.5));
}

Box Curve::bounds() const {
    Box box;
    box.add(from);
    box.add(to);
    if (!arc || arc->sweepRad == 0) {
        return box;
    }
    // An arc reaches furthest where it crosses a quadrant's edge, on its first turn or its last.
    const double sweep = std::abs(arc->sweepRad);
    const double sense = std::copysign(1.0, arc->sweepRad);
    const double start = angleOf(arc->plane.project(from) - arc->centre);
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
        const double first = std::fmod(sense * (quadrant * pi / 2 - start) + 2 * fullTurnRad, fullTurnRad);
        if (first <= sweep) {
            box.add(at(first / sweep));
            box.add(at((first + std::floor((sweep - first) / fullTurnRad) * fullTurnRad) / sweep));
        }
    }
    return box;
}

int Curve::chordCount(double toleranceMm) const {
    if (!arc) {
        return 1;
    }
    const double radius = std::max({startRadiusMm(), endRadiusMm(), toleranceMm});
    const double stepRad = std::min(2 * std::acos(1 - toleranceMm / radius), pi / 4);
    return static_cast<int>(std::clamp(std::ceil(std::abs(arc->sweepRad) / stepRad), 1.0, mostChords));
}

Curve Curve::part(double beginFraction, double endFraction) const {
    Curve piece{at(beginFraction), at(endFraction), arc};
    if (piece.arc) {
        piece.arc->sweepRad *= endFraction - beginFraction;
    }
    return piece;
}

Curve Curve::shifted(Vec3 offset) const {
    Curve moved{from + offset, to + offset, arc};
    if (moved.arc) {
        moved.arc->centre = arc->centre + arc->plane.project(offset);
    }
    return moved;
}

double sweepBetween(Vec2 from, Vec2 to, Vec2 centre, bool clockwise) {
    const double sense = clockwise ? -1 : 1;
    const double turn = sense * angleBetween(from - centre, to - centre);
    return sense * (turn * length(from - centre) > samePointMm ? turn : turn + fullTurnRad);
}

} // namespace swarf
