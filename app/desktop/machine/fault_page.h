#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

namespace swarf {

/// Faults to inject, beside the history of the alarms.
class FaultPage : public QWidget {
    Q_OBJECT

public:
    explicit FaultPage(Bench& bench);

private:
    QWidget* makeBox(const FaultKind& kind, std::size_t axis);
    QWidget* makeFaults();
    QWidget* makeHistory();

    Bench& bench_;
};

} // namespace swarf
