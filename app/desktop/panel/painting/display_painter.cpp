#include "app/desktop/panel/painting/panel_painter.h"
#include "app/desktop/qt_text.h"

namespace swarf {
namespace {

using panel::Ink;
using panel::Screen;

class DisplayPainter {
public:
    DisplayPainter(QPainter& painter, const panel::Layout& layout)
        : painter_(painter), layout_(layout),
          cell_(layout.display.width / layout.columns, layout.display.height / layout.rows) {}

    QColor colourOf(Ink ink) const { return QColor::fromRgb(layout_.inks.at(static_cast<std::size_t>(ink))); }

    void operator()(const Screen::Patch& patch) const {
        painter_.setRenderHint(QPainter::Antialiasing, false);
        if (patch.fill != Ink::None) {
            painter_.fillRect(rectOf(patch.area), colourOf(patch.fill));
        }
        if (patch.edge != Ink::None) {
            painter_.setPen(QPen(colourOf(patch.edge), 1));
            painter_.drawRect(rectOf(patch.area));
        }
    }

    void operator()(const Screen::Polyline& line) const {
        constexpr double farCells = 1e4;
        QPolygonF points;
        for (const auto [x, y] : line.points) {
            points << pointAt(std::clamp(x, -farCells, farCells), std::clamp(y, -farCells, farCells));
        }
        painter_.save();
        painter_.setClipRect(rectOf(line.clip), Qt::IntersectClip);
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setPen(QPen(colourOf(line.ink), 1));
        painter_.drawPolyline(points);
        painter_.restore();
    }

    /// Each letter goes in its own cells, so that columns line up whatever font is found.
    void operator()(const Screen::Text& text) const {
        const int size = text.style.size;
        const int pixels = static_cast<int>(size * std::min(2 * cell_.width(), 0.92 * cell_.height()));
        QFont wide("Noto Sans CJK SC");
        QFont narrow("DejaVu Sans Mono");
        wide.setPixelSize(pixels);
        narrow.setPixelSize(std::min(pixels, static_cast<int>(size * cell_.width() / 0.58)));
        const double middle = pointAt(0, text.area.row + text.nudge.y + size / 2.0).y();
        painter_.setPen(colourOf(text.style.ink));
        int column = text.area.column;
        for (const std::string_view letter : panel::lettersOf(text.text)) {
            const int cells = panel::cellsOf(letter) * size;
            if (letter != " ") {
                painter_.setFont(cells > size ? wide : narrow);
                const double width = cells > size ? pixels : 0.602 * narrow.pixelSize();
                // Latin letters sit a little higher, or the next row would cover their tails.
                const double baseline = middle + (cells > size ? 0.36 : 0.28) * pixels;
                painter_.drawText(QPointF(pointAt(column + text.nudge.x + cells / 2.0, 0).x() - width / 2, baseline),
                                  toQt(letter));
            }
            column += cells;
        }
    }

private:
    QPointF pointAt(double column, double row) const {
        return {layout_.display.x + column * cell_.width(), layout_.display.y + row * cell_.height()};
    }
    QRectF rectOf(const panel::Area& area) const {
        return {pointAt(area.column, area.row), pointAt(area.column + area.columns, area.row + area.rows)};
    }

    QPainter& painter_;
    const panel::Layout& layout_;
    QSizeF cell_;
};

} // namespace

void paintDisplay(QPainter& painter, const panel::Layout& layout, const Screen& screen, bool isOn) {
    const DisplayPainter display(painter, layout);
    const QRectF glass = toQt(layout.display).adjusted(-2, -2, 2, 2);
    painter.save();
    painter.setClipRect(glass, Qt::IntersectClip);
    painter.setBrush(Qt::NoBrush);
    painter.fillRect(glass, isOn ? display.colourOf(Ink::Paper) : QColor(0x10, 0x13, 0x14));
    for (const Screen::Item& item : screen.items()) {
        std::visit(display, item);
    }
    painter.restore();
}

} // namespace swarf
