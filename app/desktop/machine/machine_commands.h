#pragma once

#include <QObject>

class QMenu;
class QMenuBar;
class QToolBar;

namespace swarf {

class Bench;

/// The Machine workspace's menu and toolbar.
class MachineCommands : public QObject {
    Q_OBJECT

public:
    MachineCommands(Bench& bench, QWidget* window) : bench_(bench), window_(window) {}

    QMenu* addMenu(QMenuBar* menus, QToolBar* bar);

private:
    void addSpeedChoice(QToolBar* bar);
    void askToOpenState();
    void askToSaveState();
    void askToRecord();
    void askToExportScope();
    void askToExportCircle();

    Bench& bench_;
    QWidget* window_;
};

} // namespace swarf
