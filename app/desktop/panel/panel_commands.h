#pragma once

#include <QObject>

class QAction;
class QMenu;
class QMenuBar;
class QToolBar;

namespace swarf {

class PanelSession;
class PanelWorkspace;

/// The Panel workspace's menu and toolbar.
class PanelCommands : public QObject {
    Q_OBJECT

public:
    PanelCommands(PanelWorkspace& workspace, QWidget* window);

    QList<QMenu*> addMenus(QMenuBar* menus, QToolBar* bar);
    /// Names the program that is open in the Program workspace; empty if none is ready.
    void offerProgram(const QString& name);
    /// Asks first if an exam or a recording would be cut short.
    bool mayLeave();
    /// A lesson, or a key log.
    void open(const QString& path);

Q_SIGNALS:
    void programWanted();

private:
    QAction* add(QMenu* menu, const char* name, const QString& text, const std::function<void()>& act, bool leaves);
    void addChoices(QToolBar* bar);
    void askToOpen(const QString& title, const QString& filter);
    void askToClearMemory();
    void askToGrade();
    bool saveLesson();

    PanelWorkspace& workspace_;
    PanelSession& session_;
    QWidget* window_;
    QAction* loadProgram_ = nullptr;
};

/// By its extension, or by what it holds.
bool opensOnPanel(const QString& path);

} // namespace swarf
