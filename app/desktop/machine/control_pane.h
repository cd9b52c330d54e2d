#pragma once

#include "app/desktop/machine/bench.h"

#include <QWidget>

class QAbstractButton;
class QBoxLayout;
class QComboBox;

namespace swarf {

class Form;

/// Plain keys and switches that work any of the controls.
class ControlPane : public QWidget {
    Q_OBJECT

public:
    explicit ControlPane(Bench& bench);

private:
    void addRunKeys();
    void addModes();
    void addProgramRows();
    void addManualRows();
    void addAxisKeys(QBoxLayout* rows);
    Message moveAxis(ControlUnit& control, std::size_t axis, int way) const;
    void addSwitches();
    void addOverrides();
    void addFunctions();
    /// Calls `show` whenever the control is on and has moved on.
    void follow(const std::function<void(const ControlUnit&)>& show);
    void showOnlyIn(QWidget* row, const QList<Mode>& modes);

    Bench& bench_;
    Form* form_;
    QComboBox* stepSize_ = nullptr;
    QAbstractButton* isFast_ = nullptr;
};

} // namespace swarf
