#pragma once

#include "core/motion/curve.h"

#include <vector>

namespace swarf {

/// A programmed line or arc in its plane, and the parallel path of the cutter's centre.
class OffsetElement {
public:
    OffsetElement(const Curve& programmed, Plane plane, double leftMm);

    Vec2 programmedEnd() const { return to_; }
    Vec2 startTangent() const { return startTangent_; }
    Vec2 endTangent() const { return endTangent_; }
    Vec2 start() const { return from_ + leftOf(startTangent_) * leftMm_; }
    Vec2 end() const { return to_ + leftOf(endTangent_) * leftMm_; }
    /// False for an inside arc that is tighter than the cutter.
    bool fits() const;

    /// How far the centre travels from `begin` to `finish`, which lie near the offset path's start and end or on it:
    /// millimetres along a line, radians along an arc, and negative where it would run backwards.
    double travel(Vec2 begin, Vec2 finish) const;

    /// Where this offset path, cut short, meets the next one, cut short.
    std::optional<Vec2> meeting(const OffsetElement& next) const;

private:
    double offsetRadiusMm(Vec2 programmedPoint) const;
    double sense() const { return std::copysign(1.0, arc_->sweepRad); }

    Vec2 from_;
    Vec2 to_;
    std::optional<ArcShape> arc_;
    double leftMm_;
    Vec2 startTangent_;
    Vec2 endTangent_;
};

} // namespace swarf
