#include "app/desktop/parameters/pitch_plot.h"

#include "app/desktop/plot_ticks.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace swarf {
namespace {

/// A table is often far longer than its axis. Its level ends are left out, unless it is level throughout.
std::vector<PitchPoint> stretchInUse(std::vector<PitchPoint> points, const std::vector<PitchPoint>& errors) {
    std::vector<double> usedMm{0};
    for (std::size_t index = 1; index < points.size(); ++index) {
        if (points[index].um != points[index - 1].um) {
            usedMm.insert(usedMm.end(), {points[index - 1].positionMm, points[index].positionMm});
        }
    }
    std::ranges::transform(errors, std::back_inserter(usedMm), &PitchPoint::positionMm);
    const auto used = std::ranges::minmax(usedMm);
    std::erase_if(points, [&](PitchPoint point) {
        return usedMm.size() > 1 && (point.positionMm < used.min || point.positionMm > used.max);
    });
    return points;
}

} // namespace

PitchPlot::PitchPlot() {
    setMouseTracking(true);
    setMinimumHeight(180);
}

void PitchPlot::setCurves(std::vector<PitchPoint> corrections, std::vector<PitchPoint> errors) {
    std::vector<PitchPoint> left = remainingErrors(errors, corrections);
    curves_ = {{tr("Correction"), theme::accent, stretchInUse(std::move(corrections), errors)}};
    if (!errors.empty()) {
        curves_.push_back({tr("Measured error"), theme::colourOf(Severity::Warning), std::move(errors)});
        curves_.push_back({tr("Error left"), theme::good, std::move(left)});
    }
    shown_ = QRectF(0, -2, 0, 4);
    for (const Curve& curve : curves_) {
        for (const auto [positionMm, um] : curve.points) {
            shown_.setCoords(std::min(shown_.left(), positionMm), std::min(shown_.top(), 1.1 * um),
                             std::max(shown_.right(), positionMm), std::max(shown_.bottom(), 1.1 * um));
        }
    }
    shown_.setWidth(std::max(shown_.width(), 1.0));
    update();
}

QRectF PitchPlot::area() const {
    const double line = fontMetrics().height();
    return QRectF(rect()).adjusted(4.5 * line, 2.4 * line, -2.5 * line, -2 * line);
}

QPointF PitchPlot::onScreen(PitchPoint point) const {
    return {area().left() + (point.positionMm - shown_.left()) / shown_.width() * area().width(),
            area().bottom() - (point.um - shown_.top()) / shown_.height() * area().height()};
}

void PitchPlot::paintGrid(QPainter& painter) const {
    const QRectF frame = area();
    const double line = fontMetrics().height();
    for (const double um : ticksBetween(shown_.top(), shown_.bottom())) {
        const double y = onScreen({0, um}).y();
        painter.setPen(um == 0 ? theme::faintText : theme::grid);
        painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y));
        painter.setPen(theme::dimText);
        painter.drawText(QRectF(0, y - line / 2, frame.left() - 6, line), Qt::AlignRight,
                         tr("%1 µm").arg(toQt(formatNumber(um))));
    }
    for (const double mm : ticksBetween(shown_.left(), shown_.right())) {
        const double x = onScreen({mm, 0}).x();
        painter.setPen(mm == 0 ? theme::faintText : theme::grid);
        painter.drawLine(QPointF(x, frame.top()), QPointF(x, frame.bottom()));
        painter.setPen(theme::dimText);
        painter.drawText(QRectF(x - 4 * line, frame.bottom() + 4, 8 * line, line), Qt::AlignHCenter,
                         tr("%1 mm").arg(toQt(formatNumber(mm))));
    }
}

void PitchPlot::paintLegend(QPainter& painter) const {
    QPointF at(area().left(), 1.5 * fontMetrics().height());
    const auto write = [&](const QString& text, const QColor& colour) {
        painter.setPen(colour);
        painter.drawText(at, text);
        at.rx() += fontMetrics().horizontalAdvance(text) + 24;
    };
    for (const Curve& curve : curves_) {
        const auto um = hoveredMm_ ? interpolate(curve.points, *hoveredMm_) : std::nullopt;
        write(um ? tr("● %1 %2 µm").arg(curve.name, toQt(formatNumber(*um, 1))) : "● " + curve.name, curve.colour);
    }
    if (hoveredMm_) {
        write(tr("at %1 mm").arg(toQt(formatNumber(*hoveredMm_, 1))), theme::text);
        const double x = onScreen({*hoveredMm_, 0}).x();
        painter.setPen(theme::dimText);
        painter.drawLine(QPointF(x, area().top()), QPointF(x, area().bottom()));
    }
}

void PitchPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::base);
    if (curves_.empty()) {
        return;
    }
    paintGrid(painter);
    paintLegend(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Curve& curve : curves_) {
        QPolygonF line;
        for (const PitchPoint point : curve.points) {
            line << onScreen(point);
        }
        painter.setPen(QPen(curve.colour, 1.5));
        painter.drawPolyline(line);
        painter.setPen(QPen(curve.colour, 4, Qt::SolidLine, Qt::RoundCap));
        painter.drawPoints(line);
    }
}

void PitchPlot::mouseMoveEvent(QMouseEvent* event) {
    const double share = (event->position().x() - area().left()) / area().width();
    hoveredMm_ =
        area().contains(event->position()) ? std::optional(shown_.left() + share * shown_.width()) : std::nullopt;
    update();
}

void PitchPlot::leaveEvent(QEvent* /*event*/) {
    hoveredMm_.reset();
    update();
}

} // namespace swarf
