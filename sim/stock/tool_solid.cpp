#include "sim/stock/tool_solid.h"

namespace swarf {

ToolSolid::ToolSolid(double radiusMm, double tipRadiusMm, double noseHeightMm, bool round, double bottomMm,
                     double topMm)
    : radiusMm_(radiusMm), tipRadiusMm_(tipRadiusMm), noseHeightMm_(noseHeightMm), round_(round),
      flare_(noseHeightMm > 0 ? (radiusMm - tipRadiusMm) / noseHeightMm : 0), bottomMm_(bottomMm),
      heightMm_(std::max(0.0, topMm - bottomMm)) {
    reachMm_ = radiusAtMm(heightMm_);
}

ToolSolid ToolSolid::cylinder(double radiusMm, double bottomMm, double topMm) {
    return {radiusMm, radiusMm, 0, false, bottomMm, topMm};
}

ToolSolid ToolSolid::rounded(double radiusMm, double cornerRadiusMm, double topMm) {
    return {radiusMm, radiusMm - cornerRadiusMm, cornerRadiusMm, true, 0, topMm};
}

ToolSolid ToolSolid::pointed(double radiusMm, double tipRadiusMm, double halfAngleRad, double topMm) {
    const double noseHeightMm = (radiusMm - tipRadiusMm) / std::tan(halfAngleRad);
    return noseHeightMm < 1e-6 ? cylinder(radiusMm, 0, topMm)
                               : ToolSolid(radiusMm, tipRadiusMm, noseHeightMm, false, 0, topMm);
}

ToolSolid ToolSolid::shrunk(double marginMm) const {
    const double margin = std::min({marginMm, radiusMm_ / 4, heightMm_ / 4});
    const double radius = radiusMm_ - margin;
    const double top = bottomMm_ + heightMm_ - margin;
    if (noseHeightMm_ <= margin) {
        return cylinder(radius, bottomMm_ + margin + noseHeightMm_, top);
    }
    if (round_) {
        return {radius, tipRadiusMm_, noseHeightMm_ - margin, true, bottomMm_ + margin, top};
    }
    // The flank moves in along its normal. That narrows the tip, and once the tip is a point, raises it.
    const double tip = tipRadiusMm_ + margin * (flare_ - std::hypot(1.0, flare_));
    const double rise = margin + std::max(0.0, -tip) / flare_;
    const double tipRadius = std::clamp(tip, 0.0, radius);
    return {radius, tipRadius, (radius - tipRadius) / flare_, false, bottomMm_ + rise, top};
}

Vec2 ToolSolid::sideNormal(double heightMm) const {
    if (heightMm >= noseHeightMm_) {
        return {1, 0};
    }
    if (!round_) {
        return unit(Vec2{1, flare_});
    }
    const double down = std::min(1.0, 1 - heightMm / noseHeightMm_);
    return {std::sqrt(1 - square(down)), down};
}

Vec2 ToolSolid::undersideNormal(double radiusMm) const {
    if (radiusMm <= tipRadiusMm_ || noseHeightMm_ == 0) {
        return {0, 1};
    }
    if (!round_) {
        return unit(Vec2{1, flare_});
    }
    const double out = std::min(1.0, (radiusMm - tipRadiusMm_) / noseHeightMm_);
    return {out, std::sqrt(1 - square(out))};
}

ToolAssembly assemblyOf(const Tool& tool) {
    const double radius = tool.diameterMm / 2;
    const double exposed = tool.holder ? tool.holder->stickoutMm : ToolSolid::endlessMm;
    const double fluted = std::min(exposed, tool.fluteLengthMm.value_or(exposed));
    ToolAssembly assembly{ToolSolid::cylinder(radius, 0, fluted)};
    if (tool.shape == ToolShape::Ball || tool.shape == ToolShape::Bull) {
        assembly.flutes =
            ToolSolid::rounded(radius, tool.shape == ToolShape::Ball ? radius : tool.cornerRadiusMm, fluted);
    } else if (tool.pointed()) {
        assembly.flutes = ToolSolid::pointed(radius, tool.tipDiameterMm / 2, radians(tool.pointAngleDeg() / 2), fluted);
    }
    if (fluted < exposed) {
        assembly.shank = ToolSolid::cylinder(tool.shankDiameterMm.value_or(tool.diameterMm) / 2, fluted, exposed);
    }
    if (tool.holder) {
        assembly.holder = ToolSolid::cylinder(tool.holder->diameterMm / 2, exposed, exposed + ToolSolid::endlessMm);
    }
    return assembly;
}

} // namespace swarf
