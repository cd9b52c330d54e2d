#pragma once

#include "app/panel/engine/screen.h"

namespace swarf::panel::dt31 {

/// From the display's 320 by 240 dots to its cells.
Vec2 cellAt(Vec2 dot);

/// A bar on the plot, from which feeds take metal a column of dots at a time. It knows the tool only as a point.
class BlankSketch {
public:
    static constexpr Area area{1, 2, 38, 12};

    BlankSketch(double lengthMm, double diameterMm, double boreMm);

    double dotsPerMm() const { return dotsPerMm_; }
    void cut(Vec2 fromDot, Vec2 toDot);
    void draw(Screen& screen) const;

private:
    struct Wall {
        double innerDots = 0;
        double outerDots = 0;
    };

    double dotsPerMm_;
    std::vector<Wall> walls_; ///< from the chuck
};

} // namespace swarf::panel::dt31
