#pragma once

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;

namespace swarf {

class PanelSession;

/// Where a trainee clamps a blank and mounts tools.
class WorkshopPage : public QWidget {
    Q_OBJECT

public:
    explicit WorkshopPage(PanelSession& session);

private:
    void rebuild();
    void refresh();
    void clamp();

    PanelSession& session_;
    std::array<QLabel*, 3> sizeNames_{};
    std::array<QLineEdit*, 3> sizes_{};
    std::vector<QComboBox*> stations_;
    QCheckBox* door_;
};

/// Where a trainer plants faults and alarms, and a trainee has them put right.
class TroublePage : public QWidget {
    Q_OBJECT

public:
    explicit TroublePage(PanelSession& session);

private:
    void rebuild();
    void refresh();

    PanelSession& session_;
    QComboBox* faults_;
    QComboBox* alarms_;
    QLabel* present_;
};

} // namespace swarf
