#include "app/desktop/view_overlay.h"

#include "app/desktop/theme.h"
#include "render/scene_view.h"

#include <QPainter>
#include <QVBoxLayout>

namespace swarf {

ViewOverlay::ViewOverlay(SceneView* view) : view_(view) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    auto* fill = new QVBoxLayout(view);
    fill->setContentsMargins({});
    fill->addWidget(this);
    connect(view, &SceneView::cameraMoved, this, qOverload<>(&QWidget::update));
}

void ViewOverlay::setMarker(std::optional<Vec3> point, const QColor& colour) {
    marker_ = point;
    markerColour_ = colour;
    update();
}

void ViewOverlay::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (!view_->canDraw()) {
        painter.fillRect(rect(), theme::base);
        painter.drawText(rect(), Qt::AlignCenter,
                         tr("The 3D view needs OpenGL 3.2, which this display does not offer."));
        return;
    }
    paintAxes(painter);
    paintKey(painter);
    if (marker_) {
        const auto [x, y] = view_->camera().project(*marker_);
        for (const QPen& pen : {QPen(theme::base, 5), QPen(markerColour_, 2.5)}) {
            painter.setPen(pen);
            painter.drawEllipse(QPointF(x, y), 17, 17);
        }
    }
}

void ViewOverlay::paintAxes(QPainter& painter) const {
    const QPointF origin(46, height() - 44);
    const Camera& camera = view_->camera();
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const QPointF direction(camera.right()[axis], -camera.up()[axis]);
        if (direction.manhattanLength() > 0.1) {
            painter.setPen(QPen(QColor(colours::axes.at(axis)), 2, Qt::SolidLine, Qt::RoundCap));
            painter.drawLine(origin, origin + direction * 25);
            painter.drawText(QRectF(origin + direction * 35 - QPointF(10, 10), QSizeF(20, 20)), Qt::AlignCenter,
                             QChar(axisLetters[axis]));
        }
    }
}

void ViewOverlay::paintKey(QPainter& painter) const {
    int right = width() - 12;
    const int middle = height() - 16;
    const int keyWidth = fontMetrics().horizontalAdvance(tr("Collision") + tr("Rapid") + tr("Feed")) + 3 * 34 + 4;
    painter.fillRect(right + 8 - keyWidth, middle - 11, keyWidth, 22, QColor(0x15, 0x18, 0x1D, 200));
    for (const auto& [name, colour] :
         {std::pair{tr("Collision"), colours::collision}, {tr("Rapid"), colours::rapid}, {tr("Feed"), colours::feed}}) {
        right -= fontMetrics().horizontalAdvance(name);
        painter.setPen(theme::dimText);
        painter.drawText(QRect(right, middle - 10, width(), 20), Qt::AlignVCenter, name);
        painter.setPen(QPen(QColor(colour), 3, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(right - 20, middle, right - 7, middle);
        right -= 34;
    }
}

} // namespace swarf
