#include "app/desktop/file_commands.h"

#include "app/desktop/dialogs.h"
#include "app/desktop/failure.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/session.h"
#include "app/desktop/verify_workspace.h"
#include "core/base/files.h"
#include "sim/report/reports.h"

#include <QFileDialog>
#include <QMenu>

#include <QSettings>

namespace swarf {
namespace {

constexpr int mostRecentFiles = 10;
constexpr const char* recentFilesKey = "recentFiles";

QStringList recentFiles() {
    return QSettings().value(recentFilesKey).toStringList();
}

QString menuText(QString name) {
    return name.replace('&', "&&");
}

} // namespace

FileCommands::FileCommands(Session& session, VerifyWorkspace& workspace, QWidget* window)
    : session_(session), workspace_(workspace), window_(window) {
    connect(&session, &Session::opened, this, [this](const QString& path) {
        remember(path);
        if (const Message& problem = session_.project()->jobProblem; !problem.empty()) {
            Q_EMIT failed(shown(problem));
        }
    });
    connect(&session, &Session::reloaded, this,
            [this] { Q_EMIT done(tr("Reloaded, since the file changed on disk")); });
    connect(&session.loader(), &Worker::failed, this, &FileCommands::failed);
    connect(&exporter_, &Worker::failed, this, &FileCommands::failed);
}

void FileCommands::remember(const QString& path) {
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue(recentFilesKey, files.mid(0, mostRecentFiles));
}

void FileCommands::listRecentFiles(QMenu* menu) {
    menu->clear();
    for (const QString& path : recentFiles()) {
        menu->addAction(menuText(QDir::toNativeSeparators(path)), this, [this, path] { open(path); });
    }
    menu->addSeparator();
    menu->addAction(tr("Clear List"), this, [] { QSettings().remove(recentFilesKey); })
        ->setEnabled(!recentFiles().isEmpty());
}

void FileCommands::listExamples(QMenu* menu) {
    const QDir folder(examplesFolder());
    for (const QFileInfo& file : folder.entryInfoList({"*.nc"}, QDir::Files, QDir::Name)) {
        menu->addAction(menuText(file.fileName()), this, [this, file] { open(file.absoluteFilePath()); });
    }
    menu->setEnabled(!menu->isEmpty());
}

void FileCommands::askToOpen() {
    const QString folder = recentFiles().isEmpty() ? QString() : QFileInfo(recentFiles().front()).path();
    const QString path = QFileDialog::getOpenFileName(
        window_, tr("Open a Program or a Job"), folder,
        tr("All files (*);;Programs (*.nc *.ngc *.tap *.cnc *.gcode *.txt);;Jobs (*.toml)"));
    if (!path.isEmpty()) {
        open(path);
    }
}

void FileCommands::open(const QString& path) {
    if (mayDiscard()) {
        session_.open({toPath(path)});
    }
}

bool FileCommands::attempt(const std::function<void()>& work, const QString& path) {
    if (!reportingFailure(*this, work)) {
        return false;
    }
    Q_EMIT done(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

bool FileCommands::save() {
    session_.finishEntry();
    if (session_.isProgramModified()) {
        const std::filesystem::path path = session_.project()->programPath;
        if ((session_.project()->programChangedOnDisk() && !mayOverwrite(window_, path)) ||
            !attempt([&] { session_.saveProgramAs(path); }, fromPath(path))) {
            return false;
        }
    }
    return !session_.isJobModified() || saveJob();
}

bool FileCommands::saveJob() {
    const std::filesystem::path path = session_.project()->jobPath;
    // A job file that was not opened with this program is someone else's.
    if (!session_.project()->jobFileIsOurs && QFileInfo::exists(fromPath(path))) {
        askToSaveJob();
        return !session_.isJobModified();
    }
    return (!session_.project()->jobChangedOnDisk() || mayOverwrite(window_, path)) &&
           attempt([&] { session_.saveJobAs(path); }, fromPath(path));
}

/// A null `extension` keeps the program's.
QString FileCommands::askWhereToSave(const QString& title, const char* extension, const QString& filter) {
    return swarf::askWhereToSave(window_, title, session_.project()->programPath, extension, filter);
}

void FileCommands::askToSaveProgram() {
    const QString path = askWhereToSave(tr("Save the Program As"), nullptr, tr("All files (*)"));
    if (!path.isEmpty() && attempt([&] { session_.saveProgramAs(toPath(path)); }, path)) {
        remember(path);
    }
}

void FileCommands::askToSaveJob() {
    if (const QString path = askWhereToSave(tr("Save the Job As"), "toml", tr("Jobs (*.toml)")); !path.isEmpty()) {
        attempt([&] { session_.saveJobAs(toPath(path)); }, path);
    }
}

void FileCommands::askToExportStock() {
    const auto run = workspace_.run();
    if (const QString path = askWhereToSave(tr("Export the Cut Stock"), "stl", tr("STL meshes (*.stl)"));
        !path.isEmpty()) {
        exporter_.start([this, run, path](const Progress& progress) -> Worker::Delivery {
            saveStock(*run, toPath(path), progress);
            return [this, path] { Q_EMIT done(tr("Saved %1").arg(QDir::toNativeSeparators(path))); };
        });
    }
}

void FileCommands::askToExportReport() {
    const auto run = workspace_.run();
    if (const QString path = askWhereToSave(tr("Export a Report"), "html", tr("Web pages (*.html)")); !path.isEmpty()) {
        attempt([&] { writeFileAtomically(toPath(path), htmlReport(*run)); }, path);
    }
}

bool FileCommands::mayDiscard() {
    session_.finishEntry();
    if (!session_.isProgramModified() && !session_.isJobModified()) {
        return true;
    }
    const QString question = !session_.isJobModified()       ? tr("The program has changed. Save it?")
                             : !session_.isProgramModified() ? tr("The job has changed. Save it?")
                                                             : tr("The program and the job have changed. Save them?");
    return mayDiscardAfterAsking(window_, question, [this] { return save(); });
}

} // namespace swarf
