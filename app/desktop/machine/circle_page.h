#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

namespace swarf {

/// A circle's deviations, much enlarged.
class CirclePlot : public QWidget {
    Q_OBJECT

public:
    void showPoints(std::vector<CircleTest::Point> points, Plane plane);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<CircleTest::Point> points_;
    Plane plane_;
};

class CirclePage : public QWidget {
    Q_OBJECT

public:
    explicit CirclePage(Bench& bench);
};

} // namespace swarf
