#include "sim/stock/sweep.h"

// A convex solid moved along a line sweeps a convex space. So the lowest point of an upright ray, and either end of a
// level ray, is the extreme of a convex function of the fraction travelled. Its slope at the two ends of the move
// usually settles where the extreme lies; if not, the slope has one root between them.

namespace swarf {
namespace {

constexpr double negligibleMm = 1e-9;
constexpr double rootToleranceMm = 1e-6;
constexpr double sameRadiusMm = 0.002;

/// Where a falling function passes zero between `low` and `high`, or the end nearer to that. Regula falsi, with the
/// Illinois rule, and a bisection now and then because the slope jumps at a cone's shoulder.
template <class Function>
double fallingRoot(const Function& slope, double low, double high, double tolerance) {
    double atLow = slope(low);
    if (atLow <= 0) {
        return low;
    }
    double atHigh = slope(high);
    if (atHigh >= 0) {
        return high;
    }
    int lastSide = 0;
    for (int step = 1; step <= 80 && high - low > tolerance; ++step) {
        const double share = step % 4 == 0 ? 0.5 : atLow / (atLow - atHigh);
        const double middle = std::clamp(low + (high - low) * share, low + tolerance / 2, high - tolerance / 2);
        const double value = slope(middle);
        if (value > 0) {
            low = middle;
            atLow = value;
            atHigh *= lastSide > 0 ? 0.5 : 1;
        } else {
            high = middle;
            atHigh = value;
            atLow *= lastSide < 0 ? 0.5 : 1;
        }
        lastSide = value > 0 ? 1 : -1;
    }
    return (low + high) / 2;
}

std::optional<Passage> rowThroughDisc(Vec2 centre, double radius, std::size_t axis, double across) {
    const double halfSquared = square(radius) - square(across - centre[1 - axis]);
    if (halfSquared <= 0) {
        return std::nullopt;
    }
    const double half = std::sqrt(halfSquared);
    return Passage{{centre[axis] - half}, {centre[axis] + half}};
}

} // namespace

bool Sweep::canFollow(const Curve& path) {
    return !path.arc || (path.arc->plane == planeXY && std::abs(path.to.z - path.from.z) < negligibleMm &&
                         std::abs(path.arc->sweepRad) <= pi + 1e-9 &&
                         std::abs(path.startRadiusMm() - path.endRadiusMm()) <= sameRadiusMm);
}

Sweep::Sweep(const ToolSolid& solid, const Curve& path)
    : solid_(solid), from_(path.from + Vec3{0, 0, solid.bottomMm()}), step_(path.to - path.from),
      runSquared_(dot(step_.xy(), step_.xy())), isArc_(path.arc.has_value()), bounds_(path.bounds()) {
    if (std::abs(step_.z) < negligibleMm) {
        step_.z = 0;
    }
    if (runSquared_ < square(negligibleMm)) {
        runSquared_ = step_.x = step_.y = 0;
    }
    if (isArc_) {
        arcCentre_ = path.arc->centre;
        arcSweepRad_ = path.arc->sweepRad;
        arcRadiusMm_ = (path.startRadiusMm() + path.endRadiusMm()) / 2;
        arcFirst_ = unit(path.from.xy() - arcCentre_);
        arcLast_ = unit(path.to.xy() - arcCentre_);
        if (path.arc->sweepRad < 0) {
            std::swap(arcFirst_, arcLast_);
        }
    }
    const double reach = solid.reachMm() + (isArc_ ? sameRadiusMm : 0);
    bounds_.min = bounds_.min + Vec3{-reach, -reach, solid.bottomMm()};
    bounds_.max = bounds_.max + Vec3{reach, reach, solid.bottomMm() + solid.heightMm()};
}

inline Vec2 Sweep::nearestOnPath(Vec2 point) const {
    if (!isArc_) {
        return centreAt(runSquared_ > 0 ? std::clamp(dot(point - from_.xy(), step_.xy()) / runSquared_, 0.0, 1.0) : 0);
    }
    const Vec2 out = point - arcCentre_;
    const Vec2 direction = isBesideArc(out)                           ? unit(out)
                           : dot(out, arcFirst_) > dot(out, arcLast_) ? arcFirst_
                                                                      : arcLast_;
    return arcCentre_ + direction * arcRadiusMm_;
}

inline double Sweep::squaredDistanceFromPath(Vec2 point) const {
    if (const Vec2 out = point - arcCentre_; isArc_) {
        const double outward = isBesideArc(out) ? length(out) : std::max(dot(out, arcFirst_), dot(out, arcLast_));
        return std::max(0.0, dot(out, out) + arcRadiusMm_ * (arcRadiusMm_ - 2 * outward));
    }
    const Vec2 offset = point - nearestOnPath(point);
    return dot(offset, offset);
}

double Sweep::distanceFromPathMm(Vec2 point) const {
    return std::sqrt(squaredDistanceFromPath(point));
}

double Sweep::progressAt(Vec3 point) const {
    const double radius = solid_.radiusAtMm(point.z - bounds_.min.z);
    const auto lead = [radius](double missSquared) { return std::sqrt(std::max(0.0, square(radius) - missSquared)); };
    const double missSquared = squaredDistanceFromPath(point.xy());
    if (isArc_) {
        const double fromMiddleRad =
            angleBetween(rotated(arcFirst_, std::abs(arcSweepRad_) / 2), point.xy() - arcCentre_);
        return 0.5 + fromMiddleRad / arcSweepRad_ - lead(missSquared) / (arcRadiusMm_ * std::abs(arcSweepRad_));
    }
    // The tool has to have come far enough both sideways and in height.
    double progress = -infinity;
    if (const Vec2 offset = point.xy() - from_.xy(); runSquared_ > 0) {
        const double run = std::sqrt(runSquared_);
        progress = (dot(offset, step_.xy()) / run - lead(square(cross(step_.xy(), offset) / run))) / run;
    }
    if (step_.z != 0) {
        const double leading = step_.z < 0 ? solid_.undersideAtMm(std::sqrt(missSquared)) : solid_.heightMm();
        progress = std::max(progress, (point.z - from_.z - leading) / step_.z);
    }
    return progress;
}

std::optional<Passage> Sweep::alongZ(Vec2 point, double ceilingMm) const {
    const double reachSquared = square(solid_.reachMm());
    const double distanceSquared = squaredDistanceFromPath(point);
    if (distanceSquared >= reachSquared) {
        return std::nullopt;
    }
    const double lowestMm =
        bounds_.min.z + (solid_.noseHeightMm() > 0 ? solid_.undersideAtMm(std::sqrt(distanceSquared)) : 0);
    if (lowestMm >= ceilingMm) {
        return std::nullopt;
    }
    if (step_.z == 0 || runSquared_ == 0) {
        return Passage{{lowestMm, step_.z < 0 ? 1.0 : 0.0}, {bounds_.max.z, step_.z < 0 ? 0.0 : 1.0}};
    }
    const double nearest = dot(point - from_.xy(), step_.xy()) / runSquared_;
    const double missSquared = square(cross(step_.xy(), point - from_.xy())) / runSquared_;
    const double within = std::sqrt(std::max(0.0, reachSquared - missSquared) / runSquared_);
    const double first = std::clamp(nearest - within, 0.0, 1.0);
    const double last = std::clamp(nearest + within, 0.0, 1.0);
    const double low = lowestFraction(nearest, missSquared, first, last);
    const double high = step_.z > 0 ? last : first;
    const double underside = solid_.undersideAtMm(length(point - centreAt(low)));
    return Passage{{from_.z + step_.z * low + underside, low}, {from_.z + step_.z * high + solid_.heightMm(), high}};
}

/// The tool's axis passes nearest to the ray at the fraction `nearest`, and covers it from `first` to `last`.
double Sweep::lowestFraction(double nearest, double missSquared, double first, double last) const {
    if (solid_.noseHeightMm() == 0) {
        return step_.z > 0 ? first : last;
    }
    if (solid_.isBall()) {
        // In the upright plane along the move the ball is a circle, which touches its own sloping tangent.
        const double circleSquared = std::max(0.0, square(solid_.noseHeightMm()) - missSquared);
        const double lag = step_.z * std::sqrt(circleSquared / (runSquared_ * (runSquared_ + square(step_.z))));
        return std::clamp(nearest - lag, first, last);
    }
    const auto descent = [&](double fraction) {
        const double radius = std::sqrt(missSquared + runSquared_ * square(fraction - nearest)) + negligibleMm;
        const auto [outwards, downwards] = solid_.undersideNormal(radius);
        return -step_.z * downwards - outwards * runSquared_ * (fraction - nearest) / radius;
    };
    return fallingRoot(descent, first, last, rootToleranceMm / length(step_));
}

std::optional<Sweep::Section> Sweep::sectionAt(double zMm) const {
    if (zMm <= bounds_.min.z || zMm >= bounds_.max.z) {
        return std::nullopt;
    }
    const double height = zMm - from_.z;
    Section section{0, 1};
    if (step_.z != 0) {
        const double atBottom = std::clamp(height / step_.z, 0.0, 1.0);
        const double atTop = std::clamp((height - solid_.heightMm()) / step_.z, 0.0, 1.0);
        section = {std::min(atBottom, atTop), std::max(atBottom, atTop)};
    }
    section.firstRadiusMm = solid_.radiusAtMm(height - step_.z * section.first);
    section.lastRadiusMm = solid_.radiusAtMm(height - step_.z * section.last);
    if (runSquared_ == 0) {
        const double widest = step_.z < 0 ? section.last : section.first;
        const double radius = std::max(section.firstRadiusMm, section.lastRadiusMm);
        return Section{widest, widest, radius, radius};
    }
    section.heightMm = section.tapers() ? height : 0;
    return section;
}

Passages Sweep::alongRow(const Section& section, std::size_t axis, double acrossMm) const {
    Passages passages;
    if (isArc_) {
        rowThroughArc(section.firstRadiusMm, axis, acrossMm, passages);
    } else if (!section.tapers()) {
        if (const auto passage = rowThroughCapsule(section, axis, acrossMm)) {
            passages.add(*passage);
        }
    } else if (const auto enter = rowExtreme(section, axis, acrossMm, -1)) {
        if (const auto leave = rowExtreme(section, axis, acrossMm, 1)) {
            passages.add({*enter, *leave});
        }
    }
    return passages;
}

std::optional<Passage> Sweep::rowThroughCapsule(const Section& section, std::size_t axis, double acrossMm) const {
    const double radius = section.firstRadiusMm;
    const double forward = step_[axis];
    const double sideways = step_[1 - axis];
    const double miss = acrossMm - from_[1 - axis];
    const double firstMiss = miss - sideways * section.first;
    const double lastMiss = miss - sideways * section.last;
    if (std::min(firstMiss, lastMiss) >= radius || std::max(firstMiss, lastMiss) <= -radius) {
        return std::nullopt;
    }
    const auto extreme = [&](double sign) {
        // The ray leaves through one of the capsule's straight sides, or past the end of that side.
        double fraction = sign * forward > 0 ? section.last : section.first;
        if (std::abs(sideways) > negligibleMm) {
            const double sideNormalAcross = -sign * std::copysign(1.0, sideways) * forward / std::sqrt(runSquared_);
            fraction = std::clamp((miss - radius * sideNormalAcross) / sideways, section.first, section.last);
        }
        const double half = std::sqrt(std::max(0.0, square(radius) - square(miss - sideways * fraction)));
        return Crossing{from_[axis] + forward * fraction + sign * half, fraction};
    };
    return Passage{extreme(-1), extreme(1)};
}

/// The end of the ray's passage on the side of `sign`, for a disc that changes in radius as it moves.
std::optional<Crossing> Sweep::rowExtreme(const Section& section, std::size_t axis, double acrossMm,
                                          double sign) const {
    const double forward = sign * step_[axis];
    const double sideways = step_[1 - axis];
    const double startMiss = acrossMm - from_[1 - axis];
    const auto heightAt = [&](double fraction) { return section.heightMm - step_.z * fraction; };
    // The slope of the reach along the ray, scaled to stay finite. While the disc misses the ray, it is instead the
    // slope of how near the disc comes, which has the same sign where the two meet.
    const auto slope = [&](double fraction) {
        const double radius = solid_.radiusAtMm(heightAt(fraction));
        const auto [outwards, downwards] = solid_.sideNormal(heightAt(fraction));
        const double miss = startMiss - sideways * fraction;
        const double growth = -step_.z * downwards;
        if (std::abs(miss) >= radius) {
            return growth + outwards * std::copysign(1.0, miss) * sideways;
        }
        const double sine = miss / radius;
        return growth + outwards * (sine * sideways + std::sqrt(1 - square(sine)) * forward);
    };
    const double fraction = fallingRoot(slope, section.first, section.last, rootToleranceMm / length(step_));
    const double radius = solid_.radiusAtMm(heightAt(fraction));
    const double miss = std::abs(startMiss - sideways * fraction);
    if (miss > radius + 10 * rootToleranceMm) {
        return std::nullopt;
    }
    const double half = std::sqrt(std::max(0.0, square(radius) - square(miss)));
    return Crossing{from_[axis] + step_[axis] * fraction + sign * half, fraction};
}

/// The section is a disc at each end, and between them the part of a ring that lies within the arc's wedge.
void Sweep::rowThroughArc(double radiusMm, std::size_t axis, double acrossMm, Passages& passages) const {
    const auto outer = rowThroughDisc(arcCentre_, arcRadiusMm_ + radiusMm, axis, acrossMm);
    if (!outer) {
        return;
    }
    double low = outer->enter.atMm;
    double high = outer->leave.atMm;
    for (const Vec2 inward : {leftOf(arcFirst_), leftOf(arcLast_) * -1}) {
        const double depthAtCentre = inward[1 - axis] * (acrossMm - arcCentre_[1 - axis]);
        if (std::abs(inward[axis]) < 1e-12) {
            high = depthAtCentre < 0 ? -infinity : high;
        } else if (const double edge = arcCentre_[axis] - depthAtCentre / inward[axis]; inward[axis] > 0) {
            low = std::max(low, edge);
        } else {
            high = std::min(high, edge);
        }
    }
    const auto addIfAny = [&](double enter, double leave) {
        if (enter < leave) {
            passages.add({{enter}, {leave}});
        }
    };
    if (const auto hole = rowThroughDisc(arcCentre_, std::max(0.0, arcRadiusMm_ - radiusMm), axis, acrossMm)) {
        addIfAny(low, std::min(high, hole->enter.atMm));
        addIfAny(std::max(low, hole->leave.atMm), high);
    } else {
        addIfAny(low, high);
    }
    for (const Vec2 end : {arcFirst_, arcLast_}) {
        if (const auto disc = rowThroughDisc(arcCentre_ + end * arcRadiusMm_, radiusMm, axis, acrossMm)) {
            passages.add(*disc);
        }
    }
}

Vec3 Sweep::normalAt(Vec3 point, std::size_t axis, double fraction, bool leaving) const {
    const Vec2 offset = point.xy() - (step_.z == 0 ? nearestOnPath(point.xy()) : centreAt(fraction));
    const double radius = length(offset);
    const Vec2 outward = radius > 0 ? offset * (1 / radius) : Vec2{1, 0};
    if (step_.z != 0 && runSquared_ > 0 && fraction > 0 && fraction < 1) {
        // Made in passing, so the surface runs along the move, and along the tool's circle at this height.
        return unit(Vec3{outward.x, outward.y, -dot(outward, step_.xy()) / step_.z});
    }
    if (axis == axisZ && leaving) {
        return {0, 0, 1};
    }
    const auto [outwards, downwards] =
        axis == axisZ ? solid_.undersideNormal(radius) : solid_.sideNormal(point.z - from_.z - step_.z * fraction);
    return {outward.x * outwards, outward.y * outwards, -downwards};
}

} // namespace swarf
