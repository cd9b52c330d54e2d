#pragma once

#include <QMainWindow>

#include <memory>

namespace swarf {

class FileCommands;
class LookUp;
class MachineCommands;
class MachineWorkspace;
class PanelCommands;
class PanelWorkspace;
class ParameterCommands;
class ParameterWorkspace;
class Session;
class SetupPanel;
class VerifyWorkspace;
class WorkspaceSwitch;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() const { return *session_; }
    VerifyWorkspace& workspace() const { return *workspace_; }
    ParameterWorkspace& parameters() const { return *parameters_; }
    ParameterCommands& parameterCommands() const { return *parameterCommands_; }
    MachineWorkspace& machine() const { return *machine_; }
    bool showsMachine() const;
    /// It is set up from the open program and job, again whenever those have changed.
    void showMachine();
    PanelWorkspace& panel() const { return *panel_; }
    PanelCommands& panelCommands() const { return *panelCommands_; }
    bool showsPanel() const;
    /// With nothing on it yet, it starts in the practice workshop of the controller that was last used.
    void showPanel();
    /// The open program, once it has been verified.
    void putJobOnPanel();
    bool showsParameters() const;
    /// With none open yet, it starts on the job's parameter file, or else on the factory's set.
    void showParameters();
    /// Takes the size and layout that the window had when it was last closed.
    void restoreLayout();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    static constexpr int messageMs = 6000;

    void addDocks();
    void resetLayout();
    QMenu* addFileMenu(QToolBar* bar);
    QMenu* addEditMenu();
    QMenu* addRunMenu(QToolBar* bar);
    QMenu* addViewMenu(QToolBar* bar);
    void addLatheViews(QMenu* menu, QToolBar* bar);
    void addHelpMenu(std::initializer_list<QToolBar*> bars);
    void lookUp();
    void linkParameters();
    void startParameters();
    void linkMachine();
    void linkPanel();
    void openDropped(const QString& path);
    void addStatusBar();
    void enableWhen(QAction* action, const std::function<bool()>& holds);
    void showTitle();
    void showFailure(const QString& why);

    VerifyWorkspace* workspace_;
    SetupPanel* setup_;
    ParameterWorkspace* parameters_;
    MachineWorkspace* machine_;
    PanelWorkspace* panel_;
    WorkspaceSwitch* switch_;
    LookUp* lookUp_ = nullptr;
    std::unique_ptr<Session> session_;
    std::unique_ptr<FileCommands> files_;
    std::unique_ptr<ParameterCommands> parameterCommands_;
    std::unique_ptr<MachineCommands> machineCommands_;
    std::unique_ptr<PanelCommands> panelCommands_;
    QList<QDockWidget*> docks_;
};

} // namespace swarf
