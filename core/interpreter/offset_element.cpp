#include "core/interpreter/offset_element.h"

namespace swarf {
namespace {

// Programs are rounded to a micrometre or a tenth of a thou, so shapes that should just touch may just miss.
constexpr double roundingMm = 0.003;

std::vector<Vec2> linesMeet(Vec2 pointA, Vec2 alongA, Vec2 pointB, Vec2 alongB) {
    const double turn = cross(alongA, alongB);
    if (std::abs(turn) < 1e-12) {
        return {};
    }
    return {pointA + alongA * (cross(pointB - pointA, alongB) / turn)};
}

std::vector<Vec2> lineMeetsCircle(Vec2 point, Vec2 along, Vec2 centre, double radius) {
    const Vec2 nearest = point + along * dot(centre - point, along);
    const double distance = length(nearest - centre);
    if (distance > radius + roundingMm) {
        return {};
    }
    const double half = std::sqrt(std::max(0.0, square(radius) - square(distance)));
    return {nearest + along * half, nearest - along * half};
}

std::vector<Vec2> circlesMeet(Vec2 centreA, double radiusA, Vec2 centreB, double radiusB) {
    const double distance = length(centreB - centreA);
    if (distance < 1e-9) {
        return {};
    }
    const Vec2 towards = unit(centreB - centreA);
    const double toChord = (square(radiusA) - square(radiusB) + square(distance)) / (2 * distance);
    return lineMeetsCircle(centreA + towards * toChord, leftOf(towards), centreA, radiusA);
}

} // namespace

OffsetElement::OffsetElement(const Curve& programmed, Plane plane, double leftMm)
    : from_(plane.project(programmed.from)), to_(plane.project(programmed.to)), arc_(programmed.arc), leftMm_(leftMm),
      startTangent_(arc_ ? leftOf(unit(from_ - arc_->centre)) * sense() : unit(to_ - from_)),
      endTangent_(arc_ ? leftOf(unit(to_ - arc_->centre)) * sense() : startTangent_) {}

double OffsetElement::offsetRadiusMm(Vec2 programmedPoint) const {
    return length(programmedPoint - arc_->centre) - leftMm_ * sense();
}

bool OffsetElement::fits() const {
    return !arc_ || std::min(offsetRadiusMm(from_), offsetRadiusMm(to_)) > -roundingMm;
}

double OffsetElement::travel(Vec2 begin, Vec2 finish) const {
    if (!arc_) {
        return dot(finish - begin, startTangent_);
    }
    if (std::min(offsetRadiusMm(from_), offsetRadiusMm(to_)) < roundingMm) {
        return 0; // the cutter fills the arc
    }
    const Vec2 centre = arc_->centre;
    const double lostAtStart = angleBetween(from_ - centre, begin - centre);
    const double lostAtEnd = angleBetween(finish - centre, to_ - centre);
    return (arc_->sweepRad - lostAtStart - lostAtEnd) * sense();
}

std::optional<Vec2> OffsetElement::meeting(const OffsetElement& next) const {
    std::vector<Vec2> points;
    if (arc_ && next.arc_) {
        points = circlesMeet(arc_->centre, offsetRadiusMm(to_), next.arc_->centre, next.offsetRadiusMm(to_));
    } else if (arc_) {
        points = lineMeetsCircle(next.start(), next.startTangent_, arc_->centre, offsetRadiusMm(to_));
    } else if (next.arc_) {
        points = lineMeetsCircle(end(), endTangent_, next.arc_->centre, next.offsetRadiusMm(to_));
    } else {
        points = linesMeet(end(), endTangent_, next.start(), next.startTangent_);
    }
    // The meeting lies back along this path, on the cutter's side of the corner.
    const Vec2 inside = unit(next.startTangent_ - endTangent_);
    const auto remoteness = [&](Vec2 point) { return length(point - to_) - 1e-3 * dot(point - to_, inside); };
    const auto nearest = std::ranges::min_element(points, {}, remoteness);
    return nearest == points.end() ? std::nullopt : std::optional(*nearest);
}

} // namespace swarf
