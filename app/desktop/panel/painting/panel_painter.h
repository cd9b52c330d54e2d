#pragma once

#include "app/panel/console.h"

#include <QPainter>

// Draws a panel as vectors, in its layout's own units. It needs no window.

namespace swarf {

struct PartLook {
    bool isDown = false;
    bool isLit = false;
    bool isHinted = false;
    int position = 0; ///< a knob's, or the handwheel's click

    bool operator==(const PartLook&) const = default;
};

PartLook lookOf(const panel::Console& console, const panel::Part& part);
inline QRectF toQt(const panel::Rect& rect) {
    return {rect.x, rect.y, rect.width, rect.height};
}
/// Clockwise from straight up.
double knobAngleDeg(const panel::Part& knob, int position);
/// Of a knob or a wheel, without its legends.
QRectF dialOf(const panel::Part& part);

/// All that never changes.
void paintCasing(QPainter& painter, const panel::Layout& layout, Language language);
void paintPart(QPainter& painter, const panel::Part& part, const PartLook& look, Language language);
void paintDisplay(QPainter& painter, const panel::Layout& layout, const panel::Screen& screen, bool isOn);
void paintPanel(QPainter& painter, const panel::Console& console, Language language);

/// Legends that would have to be too small to read, to fit their parts.
QStringList crampedLegends(const panel::Layout& layout, Language language);

} // namespace swarf
