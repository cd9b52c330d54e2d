#include "app/desktop/main_window.h"

#include "app/desktop/activity_bar.h"
#include "app/desktop/editor/program_editor.h"
#include "app/desktop/editor/program_tabs.h"
#include "app/desktop/file_commands.h"
#include "app/desktop/look_up.h"
#include "app/desktop/machine/machine_commands.h"
#include "app/desktop/machine/machine_workspace.h"
#include "app/desktop/panel/panel_commands.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/panel_workspace.h"
#include "app/desktop/parameters/compare_page.h"
#include "app/desktop/parameters/parameter_commands.h"
#include "app/desktop/parameters/parameter_workspace.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/readouts.h"
#include "app/desktop/results_panel.h"
#include "app/desktop/session.h"
#include "app/desktop/setup/setup_panel.h"
#include "app/desktop/verify_workspace.h"
#include "app/desktop/workspace_switch.h"
#include "app/panel/registry.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>

namespace swarf {
namespace {

constexpr QSize usualSize(1440, 900);

QString droppedFile(const QMimeData* data) {
    return data->urls().isEmpty() ? QString() : data->urls().front().toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : workspace_(new VerifyWorkspace), setup_(new SetupPanel), parameters_(new ParameterWorkspace),
      machine_(new MachineWorkspace), panel_(new PanelWorkspace), switch_(new WorkspaceSwitch(this)),
      session_(std::make_unique<Session>(*workspace_, *setup_)),
      files_(std::make_unique<FileCommands>(*session_, *workspace_, this)),
      parameterCommands_(std::make_unique<ParameterCommands>(*parameters_, this)),
      machineCommands_(std::make_unique<MachineCommands>(machine_->bench(), this)),
      panelCommands_(std::make_unique<PanelCommands>(*panel_, this)) {
    setAcceptDrops(true);
    resize(usualSize.boundedTo(screen()->availableSize()));
    QToolBar* bar = switch_->addToolBar("toolbar");
    QToolBar* parameterBar = switch_->addToolBar("parameterBar");
    QToolBar* machineBar = switch_->addToolBar("machineBar");
    QToolBar* panelBar = switch_->addToolBar("panelBar");
    addDocks();
    switch_->add(
        {tr("Program"), workspace_, bar, {addFileMenu(bar), addEditMenu(), addRunMenu(bar), addViewMenu(bar)}, docks_});
    switch_->add({tr("Parameters"), parameters_, parameterBar, parameterCommands_->addMenus(menuBar(), parameterBar)});
    switch_->add({tr("Machine"), machine_, machineBar, {machineCommands_->addMenu(menuBar(), machineBar)}});
    switch_->add({tr("Panel"), panel_, panelBar, panelCommands_->addMenus(menuBar(), panelBar)});
    addHelpMenu({bar, parameterBar, machineBar, panelBar});
    linkParameters();
    linkMachine();
    linkPanel();
    addStatusBar();
    connect(session_.get(), &Session::stateChanged, this, &MainWindow::showTitle);
    connect(setup_, &SetupPanel::saveRequested, files_.get(), &FileCommands::saveJob);
    connect(files_.get(), &FileCommands::failed, this, &MainWindow::showFailure);
    connect(&workspace_->player().cutter(), &Worker::failed, this, &MainWindow::showFailure);
    showTitle();
}

MainWindow::~MainWindow() = default;

bool MainWindow::showsParameters() const {
    return switch_->current() == parameters_;
}

void MainWindow::showParameters() {
    switch_->show(parameters_);
}

bool MainWindow::showsMachine() const {
    return switch_->current() == machine_;
}

void MainWindow::showMachine() {
    switch_->show(machine_);
}

void MainWindow::linkMachine() {
    const auto follow = [this] {
        if (showsMachine() && session_->isCurrent()) {
            machine_->bench().follow(workspace_->run(), session_->project()->job);
        }
    };
    connect(switch_, &WorkspaceSwitch::switched, this, follow);
    connect(session_.get(), &Session::stateChanged, this, follow);
    connect(&machine_->bench(), &Bench::failed, this, &MainWindow::showFailure);
    connect(&machine_->bench(), &Bench::told, this,
            [this](const QString& what) { statusBar()->showMessage(what, messageMs); });
}

bool MainWindow::showsPanel() const {
    return switch_->current() == panel_;
}

void MainWindow::showPanel() {
    switch_->show(panel_);
}

void MainWindow::putJobOnPanel() {
    if (session_->isCurrent()) {
        panel_->session().runJob(workspace_->run()->files.front(), session_->project()->job);
    }
}

void MainWindow::linkPanel() {
    PanelSession& sitting = panel_->session();
    connect(switch_, &WorkspaceSwitch::switched, this, [this, &sitting] {
        if (showsPanel() && !sitting.isOpen()) {
            const std::string last = QSettings().value("panel/controller").toString().toStdString();
            sitting.practise(std::ranges::count(controllers(), last, &Controller::id) > 0
                                 ? last
                                 : std::string(panel::panelKinds().front().controller));
        }
    });
    connect(session_.get(), &Session::stateChanged, this, [this] {
        panelCommands_->offerProgram(session_->isCurrent() ? fromPath(session_->project()->programPath.filename())
                                                           : QString());
    });
    connect(panelCommands_.get(), &PanelCommands::programWanted, this, &MainWindow::putJobOnPanel);
    connect(&sitting, &PanelSession::rebuilt, this, &MainWindow::showTitle);
    connect(&sitting, &PanelSession::failed, this, &MainWindow::showFailure);
    connect(&sitting, &PanelSession::told, this,
            [this](const QString& what) { statusBar()->showMessage(what, messageMs); });
}

void MainWindow::linkParameters() {
    connect(switch_, &WorkspaceSwitch::switched, this, &MainWindow::startParameters);
    connect(switch_, &WorkspaceSwitch::switched, this, &MainWindow::showTitle);
    connect(&parameters_->document(), &ParameterDocument::changed, this, &MainWindow::showTitle);
    connect(parameterCommands_.get(), &ParameterCommands::failed, this, &MainWindow::showFailure);
    connect(session_.get(), &Session::stateChanged, this, [this] {
        parameters_->compare()->offerProgram(
            session_->isCurrent() ? fromPath(session_->project()->programPath.filename()) : QString());
    });
    connect(parameters_->compare(), &ComparePage::programWanted, this, [this](bool theOpenOne) {
        if (theOpenOne) {
            parameters_->compare()->showEffectOn(workspace_->run()->files.front(), session_->project()->job);
        }
    });
}

void MainWindow::startParameters() {
    ParameterDocument& document = parameters_->document();
    if (!showsParameters() || document.isOpen()) {
        return;
    }
    const auto& project = session_->project();
    const std::vector<Controller> known = controllersWithParameters();
    const auto own = std::ranges::find(known, workspace_->run() ? workspace_->run()->controller : "", &Controller::id);
    const std::string controller((own == known.end() ? known.front() : *own).id);
    document.open(factoryFile(controller));
    if (own != known.end() && project && !project->job.parameterFile.empty()) {
        parameterCommands_->open(fromPath(project->jobPath.parent_path() / project->job.parameterFile), controller);
    }
}

void MainWindow::lookUp() {
    lookUp_ = lookUp_ == nullptr ? new LookUp(this) : lookUp_;
    if (const auto& run = workspace_->run(); showsParameters()) {
        lookUp_->ask(parameters_->document().file().controller, {}, parameters_->chosen());
    } else if (showsPanel() && panel_->session().isOpen()) {
        const ControlUnit* control = panel_->session().console().control();
        const bool hasAlarm = control != nullptr && !control->alarms().active().empty();
        lookUp_->ask(panel_->session().console().controller(), {},
                     hasAlarm ? "alarm " + toQt(control->alarms().active().front().code) : QString());
    } else {
        const auto* editor = static_cast<ProgramEditor*>(workspace_->programs()->currentWidget());
        lookUp_->ask(run ? run->controller : "", run ? run->flavour : "", editor->textCursor().selectedText().left(40));
    }
}

void MainWindow::addDocks() {
    for (const auto& [name, title, panel] :
         {std::tuple<const char*, QString, QWidget*>{"program", tr("Program"), workspace_->programs()},
          {"position", tr("Position"), workspace_->readouts()},
          {"job", tr("Job"), setup_},
          {"results", tr("Results"), workspace_->results()}}) {
        auto* dock = new QDockWidget(title, this);
        dock->setObjectName(name);
        dock->setFeatures(QDockWidget::DockWidgetMovable | QDockWidget::DockWidgetClosable);
        dock->setWidget(panel);
        docks_ << dock;
    }
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    resetLayout();
}

void MainWindow::resetLayout() {
    const QList areas{Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea, Qt::RightDockWidgetArea,
                      Qt::BottomDockWidgetArea};
    for (qsizetype index = 0; index < docks_.size(); ++index) {
        removeDockWidget(docks_[index]);
        addDockWidget(areas[index], docks_[index]);
        docks_[index]->show();
    }
    resizeDocks({docks_[0], docks_[2]}, {width() * 24 / 100, 330}, Qt::Horizontal);
    resizeDocks({docks_[3]}, {height() * 23 / 100}, Qt::Vertical);
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    restoreGeometry(settings.value("window/geometry").toByteArray());
    restoreState(settings.value("window/layout").toByteArray());
}

void MainWindow::addStatusBar() {
    auto* activity = new ActivityBar;
    Player& player = workspace_->player();
    statusBar()->addPermanentWidget(activity);
    statusBar()->setSizeGripEnabled(false);
    activity->watch(session_->loader(), tr("Reading"), [this] { session_->cancel(); });
    activity->watch(session_->verifier(), tr("Verifying"), [this] { session_->cancel(); });
    activity->watch(files_->exporter(), tr("Exporting"), [this] { files_->exporter().cancel(); });
    activity->watch(player.cutter(), tr("Cutting"), [&player] {
        player.setPlaying(false);
        player.seekEnd(); // the one state that needs no cutting
    });
    Worker& runner = parameters_->compare()->runner();
    activity->watch(runner, tr("Comparing"), [this] { parameters_->compare()->dropEffect(); });
    const auto tell = [this](const QString& what) { statusBar()->showMessage(what, messageMs); };
    connect(files_.get(), &FileCommands::done, this, tell);
    connect(parameterCommands_.get(), &ParameterCommands::done, this, tell);
}

void MainWindow::showTitle() {
    if (const ParameterDocument& document = parameters_->document(); showsParameters()) {
        const std::filesystem::path& path = document.file().path;
        setWindowTitle(tr("%1[*] – Swarf").arg(path.empty() ? tr("Factory parameters") : fromPath(path.filename())));
        setWindowModified(document.isModified());
        return;
    }
    if (showsPanel() && panel_->session().isOpen() && !panel_->session().showsJob()) {
        setWindowTitle(tr("%1[*] – Swarf").arg(shown(controllerWithId(panel_->session().console().controller()).name)));
        setWindowModified(false);
        return;
    }
    const auto& project = session_->project();
    setWindowTitle(project ? tr("%1[*] – Swarf").arg(fromPath(project->programPath.filename())) : tr("Swarf[*]"));
    setWindowModified(session_->isProgramModified() || session_->isJobModified());
}

void MainWindow::showFailure(const QString& why) {
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Swarf"), why, QMessageBox::Ok, this);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files_->mayDiscard() || !parameterCommands_->mayDiscard() || !panelCommands_->mayLeave()) {
        event->ignore();
        return;
    }
    machine_->bench().keepState();
    panel_->session().leave();
    switch_->show(workspace_); // the layout is saved with its docks in view
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Later, so that a question about unsaved work does not hold up the program that the file came from.
    QTimer::singleShot(0, files_.get(), [this, path = droppedFile(event->mimeData())] { openDropped(path); });
}

void MainWindow::openDropped(const QString& path) {
    if (opensOnPanel(path)) {
        showPanel();
        panelCommands_->open(path);
    } else if (showsParameters() || opensAsParameters(toPath(path))) {
        showParameters();
        parameterCommands_->open(path);
    } else {
        files_->open(path);
    }
}

} // namespace swarf
