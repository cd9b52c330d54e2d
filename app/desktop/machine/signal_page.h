#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

class QTreeWidget;

namespace swarf {

/// The control's inputs and outputs as lamps. Those that a hand can work have a switch.
class SignalPage : public QWidget {
    Q_OBJECT

public:
    explicit SignalPage(Bench& bench);

private:
    std::vector<IoPoint> pointsOf(bool areInputs) const;
    void showPoints(QTreeWidget* list, bool areInputs) const;
    void flip(int row);

    Bench& bench_;
};

} // namespace swarf
