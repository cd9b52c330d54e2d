#pragma once

#include "sim/job/job.h"

namespace swarf {

/// A convex solid of revolution about an upright axis: a flat tip, a rounded or conical nose, then a cylinder.
/// Heights are measured from the solid's own bottom, which lies `bottomMm` above the tool's tip.
class ToolSolid {
public:
    /// Stands for "as long as need be".
    static constexpr double endlessMm = 1e5;

    static ToolSolid cylinder(double radiusMm, double bottomMm, double topMm);
    static ToolSolid rounded(double radiusMm, double cornerRadiusMm, double topMm);
    static ToolSolid pointed(double radiusMm, double tipRadiusMm, double halfAngleRad, double topMm);

    /// Smaller all round by `marginMm`, or by less for a very small solid.
    ToolSolid shrunk(double marginMm) const;

    double bottomMm() const { return bottomMm_; }
    double heightMm() const { return heightMm_; }
    double reachMm() const { return reachMm_; } ///< the greatest radius
    double noseHeightMm() const { return noseHeightMm_; }
    bool isBall() const { return round_ && tipRadiusMm_ == 0; }

    double radiusAtMm(double heightMm) const {
        if (heightMm >= noseHeightMm_) {
            return radiusMm_;
        }
        const double h = std::max(heightMm, 0.0);
        return tipRadiusMm_ + (round_ ? std::sqrt(h * (2 * noseHeightMm_ - h)) : h * flare_);
    }

    /// The height of the underside at a distance from the axis.
    double undersideAtMm(double radiusMm) const {
        const double out = std::min(radiusMm, radiusMm_) - tipRadiusMm_;
        if (out <= 0) {
            return 0;
        }
        return round_ ? noseHeightMm_ - std::sqrt(std::max(0.0, square(noseHeightMm_) - square(out))) : out / flare_;
    }

    /// The unit normal of the side at a height, and of the underside at a radius, as (outwards, downwards).
    Vec2 sideNormal(double heightMm) const;
    Vec2 undersideNormal(double radiusMm) const;

private:
    ToolSolid(double radiusMm, double tipRadiusMm, double noseHeightMm, bool round, double bottomMm, double topMm);

    double radiusMm_;
    double tipRadiusMm_;
    double noseHeightMm_;
    bool round_;
    double flare_; ///< a cone's gain in radius per unit of height
    double bottomMm_;
    double heightMm_;
    double reachMm_ = 0;
};

/// The parts of a tool that can meet the work.
struct ToolAssembly {
    ToolSolid flutes;
    std::optional<ToolSolid> shank;
    std::optional<ToolSolid> holder;
};

ToolAssembly assemblyOf(const Tool& tool);

} // namespace swarf
