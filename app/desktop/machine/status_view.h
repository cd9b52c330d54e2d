#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

class QLabel;
class QTreeWidget;

namespace swarf {

/// What the machine is doing: its alarms, its run, and each axis with its drive.
class StatusView : public QWidget {
    Q_OBJECT

public:
    explicit StatusView(Bench& bench);

private:
    void showStatus();
    static QString runText(const ControlUnit& control);
    QStringList rowOf(std::size_t axis) const;

    Bench& bench_;
    QLabel* alarms_;
    QLabel* run_;
    QLabel* block_;
    QLabel* figures_;
    QTreeWidget* axes_;
};

} // namespace swarf
