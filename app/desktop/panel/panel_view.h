#pragma once

#include "app/desktop/panel/painting/panel_painter.h"

#include <QWidget>

class QTouchEvent;

namespace swarf {

class PanelSession;

/// The panel, worked by mouse, fingers and the PC's keyboard.
class PanelView : public QWidget {
    Q_OBJECT

public:
    explicit PanelView(PanelSession& session);

    /// In this widget's coordinates.
    QRectF rectOf(const panel::Part& part) const { return toWidget().mapRect(toQt(part.rect)); }
    /// Where a knob is clicked for a position, or the handwheel taken hold of at an angle.
    QPointF pointAround(const panel::Part& part, double angleDeg) const;
    QSize sizeHint() const override { return {960, 650}; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    /// What a finger, the mouse or a key of the PC has hold of.
    struct Grip {
        const panel::Part* part = nullptr;
        double angleDeg = 0;
    };

    QTransform toWidget() const;
    const panel::Part* partAt(QPointF point) const;
    double angleAt(const panel::Part& part, QPointF point) const;
    void take(int hand, const panel::Part* part, QPointF point = {});
    void drag(int hand, QPointF point);
    void letGo(int hand);
    void turn(const panel::Part& part, int steps);
    void touch(const QTouchEvent& event);
    void showToolTip(QPoint point);
    const panel::Part* partForKey(const QKeyEvent& event) const;
    std::vector<std::string> keysForText(const QKeyEvent& event) const;
    bool moveRing(const QKeyEvent& event);
    void refresh();

    PanelSession& session_;
    std::map<int, Grip> grips_;
    std::vector<PartLook> looks_;
    std::optional<panel::Screen> screen_;
    const panel::Part* ringed_ = nullptr; ///< by Alt and the arrows
    int scrolled_ = 0;
};

} // namespace swarf
