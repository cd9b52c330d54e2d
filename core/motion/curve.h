#pragma once

#include "core/base/axes.h"

namespace swarf {

struct ArcShape {
    Plane plane;
    Vec2 centre;
    double sweepRad = 0; ///< anticlockwise positive; may be more than a turn
};

/// A straight line, or an arc or helix. Where an arc's two radii differ, the radius changes evenly along it.
struct Curve {
    Vec3 from;
    Vec3 to;
    std::optional<ArcShape> arc;

    Vec3 at(double fraction) const;
    /// The derivative of `at`.
    Vec3 velocity(double fraction) const;
    double lengthMm() const;
    double startRadiusMm() const { return length(arc->plane.project(from) - arc->centre); }
    double endRadiusMm() const { return length(arc->plane.project(to) - arc->centre); }
    Box bounds() const;
    /// How many equal chords stay within `toleranceMm` of the curve.
    int chordCount(double toleranceMm) const;
    Curve chord(int index, int count) const {
        return {at(static_cast<double>(index) / count), at(static_cast<double>(index + 1) / count)};
    }
    Curve part(double beginFraction, double endFraction) const;
    Curve shifted(Vec3 offset) const;
};

/// The turn from `from` to `to` about `centre` in the given sense: a full one where the two coincide.
double sweepBetween(Vec2 from, Vec2 to, Vec2 centre, bool clockwise);

} // namespace swarf
