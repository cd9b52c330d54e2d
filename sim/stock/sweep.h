#pragma once

#include "core/motion/curve.h"
#include "sim/stock/tool_solid.h"

namespace swarf {

/// Where a ray passes through the surface of a sweep, and how far along the move the tool is when it makes that
/// surface.
struct Crossing {
    double atMm = 0;
    double fraction = 0;
};

struct Passage {
    Crossing enter;
    Crossing leave;
};

/// The passages of one ray. They may overlap.
struct Passages {
    static constexpr std::size_t most = 4;

    std::array<Passage, most> items;
    std::size_t count = 0;

    void add(const Passage& passage) { items[count++] = passage; }
    const Passage* begin() const { return items.data(); }
    const Passage* end() const { return items.data() + count; }
};

/// All the space that a tool solid passes through along a straight line, or along a level arc of at most half a turn.
/// Rays are cut against the true swept surface: nothing is stamped at points along the way.
class Sweep {
public:
    /// The sweep's section at one height: a disc whose radius may change as it moves from `first` to `last`.
    struct Section {
        double first = 0;
        double last = 0;
        double firstRadiusMm = 0;
        double lastRadiusMm = 0;
        double heightMm = 0; ///< up the solid, at the start of the move; only where the radius changes

        bool tapers() const { return firstRadiusMm != lastRadiusMm; }
        /// One that holds this one, and is far quicker to cut a ray against.
        Section widest() const {
            const double radiusMm = std::max(firstRadiusMm, lastRadiusMm);
            return {first, last, radiusMm, radiusMm};
        }
        bool operator==(const Section&) const = default;
    };

    /// `path` is that of the tool's tip.
    Sweep(const ToolSolid& solid, const Curve& path);

    /// Whether a sweep can follow the curve as it is; if not, it has to be cut into pieces.
    static bool canFollow(const Curve& path);

    const Box& bounds() const { return bounds_; }
    const ToolSolid& solid() const { return solid_; }
    /// From the tool's axis, at its nearest, seen from above.
    double distanceFromPathMm(Vec2 point) const;
    /// About how far along the move the tool first comes to a point of the sweep; good for putting points in order.
    double progressAt(Vec3 point) const;

    /// Along the upright ray through `point`. Empty also where the sweep lies wholly above `ceilingMm`.
    std::optional<Passage> alongZ(Vec2 point, double ceilingMm = infinity) const;
    std::optional<Section> sectionAt(double zMm) const;
    /// Along the ray in the direction of `axis` (X or Y) that has the other coordinate `acrossMm`.
    Passages alongRow(const Section& section, std::size_t axis, double acrossMm) const;

    /// The outward unit normal at a crossing of a ray along `axis`.
    Vec3 normalAt(Vec3 point, std::size_t axis, double fraction, bool leaving) const;

private:
    Vec2 centreAt(double fraction) const { return from_.xy() + step_.xy() * fraction; }
    Vec2 nearestOnPath(Vec2 point) const;
    double squaredDistanceFromPath(Vec2 point) const;
    bool isBesideArc(Vec2 fromCentre) const {
        return cross(arcFirst_, fromCentre) > 0 && cross(fromCentre, arcLast_) > 0;
    }
    double lowestFraction(double nearest, double missSquared, double first, double last) const;
    std::optional<Passage> rowThroughCapsule(const Section& section, std::size_t axis, double acrossMm) const;
    std::optional<Crossing> rowExtreme(const Section& section, std::size_t axis, double acrossMm, double sign) const;
    void rowThroughArc(double radiusMm, std::size_t axis, double acrossMm, Passages& passages) const;

    ToolSolid solid_;
    Vec3 from_; ///< of the solid's bottom
    Vec3 step_;
    double runSquared_; ///< of the step, seen from above
    bool isArc_;
    Vec2 arcCentre_;
    Vec2 arcFirst_; ///< unit vectors from the centre to the ends, in anticlockwise order
    Vec2 arcLast_;
    double arcRadiusMm_ = 0;
    double arcSweepRad_ = 0;
    Box bounds_;
};

} // namespace swarf
