#include "app/desktop/panel/panel_commands.h"

#include "app/desktop/dialogs.h"
#include "app/desktop/panel/lesson_dialogs.h"
#include "app/desktop/panel/lesson_page.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/panel_workspace.h"
#include "app/desktop/panel/side_widgets.h"
#include "app/desktop/qt_text.h"
#include "app/panel/registry.h"
#include "core/base/files.h"

#include <QApplication>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolBar>

namespace swarf {

using training::Activity;

bool opensOnPanel(const QString& path) {
    constexpr qint64 largestBytes = 1 << 20;
    QFile file(path);
    return path.endsWith(toQt(training::keyLogExtension), Qt::CaseInsensitive) ||
           (path.endsWith(".toml", Qt::CaseInsensitive) && file.open(QIODevice::ReadOnly) &&
            file.read(largestBytes).contains("\n[[steps]]"));
}

PanelCommands::PanelCommands(PanelWorkspace& workspace, QWidget* window)
    : workspace_(workspace), session_(workspace.session()), window_(window) {
    const LessonPage* lessons = &workspace.lessons();
    const auto report = [this] { showScoreReport(session_, window_); };
    connect(lessons, &LessonPage::reportWanted, this, report);
    connect(&session_, &PanelSession::marked, this, [this, report] {
        if (session_.room().activity() == Activity::Exam) {
            report();
        }
    });
    connect(lessons, &LessonPage::stepEndWanted, this, [this] { askToEndStep(session_, window_); });
    connect(lessons, &LessonPage::saveWanted, this, &PanelCommands::saveLesson);
    connect(lessons, &LessonPage::leaveWanted, this, [this] {
        if (mayLeave()) {
            session_.practise(std::string(session_.console().controller()));
        }
    });
}

bool PanelCommands::saveLesson() {
    const QString path = askToSaveLesson(session_, window_);
    return !path.isEmpty() &&
           session_.attempt([&] { workspace_.lessons().offer(training::lessonNamed(toPath(path))); });
}

bool PanelCommands::mayLeave() {
    if (!session_.isOpen()) {
        return true;
    }
    if (const training::Recorder* recorder = session_.room().recorder()) {
        return (recorder->stepCount() == 0 && !recorder->hasLooseKeys()) ||
               mayDiscardAfterAsking(window_, tr("The lesson that you are recording is not saved. Save it?"),
                                     [this] { return saveLesson(); });
    }
    const bool cutsExam = session_.room().activity() == Activity::Exam && !session_.room().result();
    return (!cutsExam && !session_.hasUnkeptPrograms()) ||
           QMessageBox::question(window_, tr("Leave?"),
                                 cutsExam
                                     ? tr("The exam is handed in as it stands. Leave it?")
                                     : tr("Programs that you have changed on this panel are not saved in the job's "
                                          "files; the panel can copy them to its USB stick. Leave all the same?"),
                                 QMessageBox::Yes | QMessageBox::No, QMessageBox::No) == QMessageBox::Yes;
}

QAction* PanelCommands::add(QMenu* menu, const char* name, const QString& text, const std::function<void()>& act,
                            bool leaves) {
    QAction* action = menu->addAction(text, this, [this, act, leaves] {
        if (session_.isOpen() && (!leaves || mayLeave())) {
            act();
        }
    });
    action->setObjectName(name);
    return action;
}

QList<QMenu*> PanelCommands::addMenus(QMenuBar* menus, QToolBar* bar) {
    const auto askForFolder = [this](const QString& title, std::filesystem::path (PanelSession::*get)() const,
                                     void (PanelSession::*set)(const std::filesystem::path&)) {
        return [this, title, get, set] {
            if (const QString folder = QFileDialog::getExistingDirectory(window_, title, fromPath((session_.*get)()));
                !folder.isEmpty()) {
                (session_.*set)(toPath(folder));
            }
        };
    };
    QMenu* panel = menus->addMenu(tr("&Panel"));
    QAction* practise = add(
        panel, "practise", tr("&Practice Workshop"),
        [this] { session_.practise(std::string(session_.console().controller())); }, true);
    loadProgram_ = add(panel, "loadProgram", tr("The Open &Job"), [this] { Q_EMIT programWanted(); }, true);
    panel->addSeparator();
    add(panel, "newTools", tr("New &Tool Lengths and Blank"), [this] { session_.renewWorkshop(false); }, true);
    add(panel, "clearMemory", tr("&Clear the Practice Control's Memory…"), [this] { askToClearMemory(); }, true);
    add(panel, "usbFolder", tr("Folder for the &USB Stick…"),
        askForFolder(tr("Folder for the USB Stick"), &PanelSession::usbFolder, &PanelSession::setUsbFolder), false);
    panel->addSeparator();
    panel->addAction(tr("Using the Panel"), this, [this] {
        QMessageBox::information(
            window_, tr("Using the Panel"),
            tr("Click a key, or hold it down. A right click keeps it down until the next.\n"
               "Click beside a knob to turn it there. Drag round the handwheel, or scroll over it for single "
               "clicks.\n\n"
               "Letters and digits typed on the PC press the panel's keys; a key's tooltip names any other.\n"
               "Alt and the arrows move a ring to any part: Alt+Return presses it, and Alt+Page Up or Down turns it."));
    });
    panel->addAction(tr("&Quit"), window_, &QWidget::close);

    QMenu* lessons = menus->addMenu(tr("&Lessons"));
    add(
        lessons, "openLesson", tr("&Open a Lesson…"),
        [this] { askToOpen(tr("Open a Lesson"), tr("Lessons (*.toml)")); }, false);
    add(lessons, "recordLesson", tr("&Record a Lesson…"), [this] { askToRecord(session_, window_); }, true);
    lessons->addSeparator();
    add(lessons, "classFolder", tr("&Class Folder…"),
        askForFolder(tr("Folder for Key Logs and Your Own Lessons"), &PanelSession::classFolder,
                     &PanelSession::setClassFolder),
        false);
    add(
        lessons, "replayLog", tr("Re&play a Key Log…"),
        [this] { askToOpen(tr("Replay a Key Log"), tr("Key logs (*.keylog)")); }, false);
    add(lessons, "gradeFolder", tr("&Grade a Folder of Logs…"), [this] { askToGrade(); }, false);

    practise->setIconText(tr("Practice"));
    practise->setToolTip(tr("A workshop with a blank and tools to set, and the control as you left it"));
    offerProgram({});
    addChoices(bar);
    bar->addActions({practise, loadProgram_});
    return {panel, lessons};
}

void PanelCommands::offerProgram(const QString& name) {
    loadProgram_->setEnabled(!name.isEmpty());
    loadProgram_->setIconText(tr("Open job"));
    loadProgram_->setToolTip(
        name.isEmpty()
            ? tr("Open a program in the Program workspace first")
            : plainToolTip(tr("Put %1 on its own control's panel, with its job's stock and tools").arg(name)));
}

void PanelCommands::addChoices(QToolBar* bar) {
    QComboBox* controller = sideChoice("panelController");
    QComboBox* language = sideChoice("panelLanguage");
    QComboBox* speed = sideChoice("panelSpeed");
    for (const panel::PanelKind& kind : panel::panelKinds()) {
        controller->addItem(shown(controllerWithId(kind.controller).name), toQt(kind.controller));
    }
    language->addItems({"English", "中文"});
    language->setToolTip(tr("The language of the panel and its lessons"));
    speed->addItem(tr("Time stopped"), 0.0);
    for (const double factor : {1.0, 2.0, 5.0, 20.0}) {
        speed->addItem(factor == 1 ? tr("Real time") : tr("%1 × real time").arg(factor), factor);
    }
    speed->setCurrentIndex(1);
    speed->setToolTip(
        tr("For running programs, demonstrations and replays. What you do by hand is always in real time."));
    const auto showChoices = [this, controller, language] {
        controller->setCurrentIndex(controller->findData(toQt(session_.console().controller())));
        language->setCurrentIndex(static_cast<int>(session_.language()));
    };
    connect(&session_, &PanelSession::rebuilt, this, showChoices);
    connect(controller, &QComboBox::activated, this, [this, controller, showChoices] {
        const std::string id = controller->currentData().toString().toStdString();
        if (id != session_.console().controller() && mayLeave()) {
            session_.practise(id);
        }
        showChoices();
    });
    connect(language, &QComboBox::activated, this, [this](int index) {
        QSettings().setValue("panel/language", index == 0 ? "en" : "zh");
        session_.setLanguage(static_cast<Language>(index));
    });
    connect(speed, &QComboBox::currentIndexChanged, this,
            [this, speed] { session_.setSpeed(speed->currentData().toDouble()); });
    for (QComboBox* choice : {controller, language, speed}) {
        choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        bar->addWidget(choice);
    }
    bar->addSeparator();
}

void PanelCommands::open(const QString& path) {
    if (!mayLeave()) {
        return;
    }
    if (path.endsWith(toQt(training::keyLogExtension), Qt::CaseInsensitive)) {
        session_.replay(toPath(path));
    } else {
        session_.attempt([&] { workspace_.lessons().offer(training::lessonNamed(toPath(path))); });
    }
}

void PanelCommands::askToOpen(const QString& title, const QString& filter) {
    if (const QString path = QFileDialog::getOpenFileName(window_, title, fromPath(session_.classFolder()), filter);
        !path.isEmpty()) {
        open(path);
    }
}

void PanelCommands::askToClearMemory() {
    if (QMessageBox::question(
            window_, tr("Clear the Memory"),
            tr("The practice control gets the factory's parameters, and loses its programs and offsets. Go on?")) ==
        QMessageBox::Yes) {
        session_.renewWorkshop(true);
    }
}

void PanelCommands::askToGrade() {
    const QString folder =
        QFileDialog::getExistingDirectory(window_, tr("Folder of Key Logs"), fromPath(session_.classFolder()));
    const QString path = folder.isEmpty() ? QString()
                                          : askWhereToSave(window_, tr("Save the Scores"), toPath(folder) / "scores",
                                                           "csv", tr("CSV files (*.csv)"));
    if (path.isEmpty()) {
        return;
    }
    QApplication::setOverrideCursor(Qt::WaitCursor);
    session_.attempt([&] {
        const auto logs = training::gradeFolder(toPath(folder), training::lessonsIn(session_.classFolder()));
        writeFileAtomically(toPath(path), gradesAsCsv(logs, session_.language()));
        const auto unusable = std::ranges::count_if(logs, [](const training::GradedLog& log) { return !log.grade; });
        Q_EMIT session_.told(
            tr("Saved %1. Logs graded: %2; not usable: %3").arg(path).arg(std::ssize(logs) - unusable).arg(unusable));
    });
    QApplication::restoreOverrideCursor();
}

} // namespace swarf
