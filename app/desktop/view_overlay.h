#pragma once

#include "core/base/vector.h"

#include <QWidget>

#include <optional>

namespace swarf {

class SceneView;

/// Drawn over the 3D view: the axes' directions, the key to the colours, and a ring at the chosen finding.
class ViewOverlay : public QWidget {
    Q_OBJECT

public:
    explicit ViewOverlay(SceneView* view);

    void setMarker(std::optional<Vec3> point, const QColor& colour = {});

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintAxes(QPainter& painter) const;
    void paintKey(QPainter& painter) const;

    SceneView* view_;
    std::optional<Vec3> marker_;
    QColor markerColour_;
};

} // namespace swarf
