#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

namespace swarf {

/// One axis's position, speed and following error over the last seconds.
class ScopePlot : public QWidget {
    Q_OBJECT

public:
    explicit ScopePlot(const Scope& scope);

    void showAxis(std::size_t axis, double spanS);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Trace {
        QString name;
        QColor colour;
        std::function<double(const Sample& before, const Sample& sample)> valueOf;
    };
    struct Strip {
        QString title;
        double leastSpan = 0; ///< so that a level trace does not fill it with noise
        std::vector<Trace> traces;
    };

    /// The least and the greatest value in each column of pixels, as seconds before now and the value.
    QPolygonF envelopeOf(const Trace& trace, int columns) const;
    void paintStrip(QPainter& painter, const Strip& strip, const QRectF& frame, bool hasTimes) const;

    const Scope& scope_;
    std::size_t axis_ = 0;
    double spanS_ = 1;
};

class ScopePage : public QWidget {
    Q_OBJECT

public:
    explicit ScopePage(Bench& bench);
};

} // namespace swarf
