#pragma once

#include "render/stock_meshes.h"
#include "sim/workshop/calliper.h"

#include <QElapsedTimer>
#include <QWidget>

class QComboBox;
class QLabel;

namespace swarf {

class PanelSession;
class SceneView;

/// The machine in 3D as it cuts, with what an operator would see and hear of it.
class WorkshopView : public QWidget {
    Q_OBJECT

public:
    explicit WorkshopView(PanelSession& session);

    /// Marks where the calliper is put.
    void showGauge(const std::optional<Gauge>& gauge);
    /// At once, however slow the last picture was.
    void redraw();

private:
    void refresh();
    void showWork();
    void showTool();
    void frame();
    void showWords();

    PanelSession& session_;
    SceneView* view_;
    QComboBox* zoom_;
    QLabel* status_;
    QLabel* contact_;
    QLabel* crash_;
    std::optional<StockMeshes> meshes_;
    QElapsedTimer sinceDrawn_;
    qint64 restMs_ = 0;
    // What is showing.
    struct Shown {
        int blank = -1;
        std::int64_t cuts = -1;
        std::optional<std::pair<Tool, int>> tool;
        Vec3 tip{infinity, 0, 0};
        int zoom = -1;
    } shown_;
};

} // namespace swarf
