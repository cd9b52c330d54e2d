#pragma once

#include "app/panel/engine/screen.h"
#include "core/control/control_unit.h"

namespace swarf::panel {

/// A tool's way as a control's own graphics draw it, in work coordinates. A lathe's X is a radius.
class Trail {
public:
    struct Run {
        MoveKind kind = MoveKind::Rapid; ///< an arc counts as a line
        std::vector<Vec3> points;
    };

    /// Once it is very long, its oldest part is dropped.
    void add(MoveKind kind, Vec3 from, Vec3 to);
    void clear() { *this = {}; }
    const std::deque<Run>& runs() const { return runs_; }
    Box bounds() const;

private:
    std::deque<Run> runs_;
    std::size_t pointCount_ = 0;
};

/// A program read to its end with nothing moving, as a control's own check does it.
struct DryRun {
    struct Stroke {
        MoveKind kind = MoveKind::Rapid;
        Vec3 from;
        Vec3 to;
        int line = 0; ///< in the main program
    };

    Trail trail;
    std::vector<Stroke> strokes; ///< the first of the same, for a control that draws them in turn
    std::optional<Alarm> alarm;
    int line = 0; ///< of the alarm, in the main program
};
DryRun dryRun(const ControlUnit& control, const std::shared_ptr<const SourceFile>& program);

/// From work coordinates to a part of the display.
struct Plot {
    Area area;
    Vec3 right{0, 0, 1}; ///< the directions that run to the right and upwards; a lathe's, unless set
    Vec3 up{1, 0, 0};
    Vec3 centre;
    double widthMm = 100;

    void fit(const Screen& screen, const Box& box);
    Vec2 cellOf(const Screen& screen, Vec3 point) const;
    void draw(Screen& screen, const std::vector<Vec3>& points, Ink ink) const;
    /// Rapids are red, feeds in the ink given, and threads yellow.
    void draw(Screen& screen, const Trail& trail, Ink feeds = Ink::Text) const;
    void drawCross(Screen& screen, Vec3 point, Ink ink) const;
};

} // namespace swarf::panel
