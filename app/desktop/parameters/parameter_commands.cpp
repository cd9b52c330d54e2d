#include "app/desktop/parameters/parameter_commands.h"

#include "app/desktop/dialogs.h"
#include "app/desktop/failure.h"
#include "app/desktop/parameters/compare_page.h"
#include "app/desktop/parameters/parameter_table.h"
#include "app/desktop/parameters/parameter_workspace.h"
#include "app/desktop/parameters/pitch_page.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "core/base/text.h"
#include "sim/report/parameter_reports.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QMenuBar>
#include <QPrintDialog>
#include <QPrinter>
#include <QTextDocument>
#include <QToolBar>

namespace swarf {

ParameterCommands::ParameterCommands(ParameterWorkspace& workspace, QWidget* window)
    : workspace_(workspace), document_(workspace.document()), window_(window) {
    connect(workspace.compare(), &ComparePage::fileWanted, this, [this] {
        if (const QString path = askWhichToOpen(tr("Compare With")); !path.isEmpty()) {
            attempt([&] { workspace_.compare()->compareWith(toPath(path)); });
        }
    });
    connect(workspace.compare(), &ComparePage::programWanted, this, [this](bool theOpenOne) {
        if (const QString path = theOpenOne ? QString() : askWhichToOpen(tr("Choose a Program or a Job"));
            !path.isEmpty()) {
            attempt([&] {
                const Project project = openProject({toPath(path)});
                if (!project.jobProblem.empty()) {
                    throw InputError(project.jobProblem);
                }
                workspace_.compare()->showEffectOn(project.source, project.job);
            });
        }
    });
    connect(workspace.pitch(), &PitchPage::fileWanted, this, [this] {
        if (const QString path = askWhichToOpen(tr("Import Measured Errors")); !path.isEmpty()) {
            attempt([&] { workspace_.pitch()->import(toPath(path)); });
        }
    });
}

QList<QMenu*> ParameterCommands::addMenus(QMenuBar* menus, QToolBar* bar) {
    return {addFileMenu(menus, bar), addEditMenu(menus, bar)};
}

QMenu* ParameterCommands::addFileMenu(QMenuBar* menus, QToolBar* bar) {
    QMenu* menu = menus->addMenu(tr("&File"));
    QMenu* fresh = menu->addMenu(tr("&New from Factory"));
    for (const Controller& controller : controllersWithParameters()) {
        fresh->addAction(shown(controller.name), this, [this, id = std::string(controller.id)] {
            if (mayDiscard()) {
                document_.open(factoryFile(id));
            }
        });
    }
    bar->addAction(menu->addAction(theme::icon("open"), tr("&Open…"), QKeySequence::Open, this, [this] {
        if (const QString path = askWhichToOpen(tr("Open a Parameter File")); !path.isEmpty()) {
            open(path);
        }
    }));
    QMenu* examples = menu->addMenu(tr("Open &Example"));
    for (const QFileInfo& file :
         QDir(examplesFolder() + "/parameters").entryInfoList({"*.toml", "*.txt"}, QDir::Files, QDir::Name)) {
        examples->addAction(file.fileName(), this, [this, file] { open(file.absoluteFilePath()); });
    }
    menu->addSeparator();
    bar->addAction(
        menu->addAction(theme::icon("save"), tr("&Save"), QKeySequence::Save, this, &ParameterCommands::save));
    bar->actions().back()->setObjectName("saveParameters");
    menu->addAction(tr("Save &As…"), this, &ParameterCommands::askToSave);
    menu->addSeparator();
    menu->addAction(tr("Export &CSV…"), this, [this] {
        askToWrite(tr("Export as CSV"), "csv", tr("CSV (*.csv)"), [this](const QString& path) {
            saveParameterFile(document_.file(), toPath(path), document_.language());
        });
    });
    menu->addAction(tr("Export &Report…"), this, [this] {
        askToWrite(tr("Export a Report"), "html", tr("Web pages (*.html)"),
                   [this](const QString& path) { saveReport(toPath(path), workspace_.report()); });
    });
    bar->addAction(menu->addAction(theme::icon("print"), tr("&Print Report…"), QKeySequence::Print, this,
                                   &ParameterCommands::askToPrint));
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence::Quit, window_, &QWidget::close);
    return menu;
}

QMenu* ParameterCommands::addEditMenu(QMenuBar* menus, QToolBar* bar) {
    QMenu* menu = menus->addMenu(tr("&Edit"));
    bar->addSeparator();
    for (const auto& [action, name, text, key] :
         {std::tuple{document_.history().createUndoAction(window_), "undo", tr("Undo"), QKeySequence::Undo},
          {document_.history().createRedoAction(window_), "redo", tr("Redo"), QKeySequence::Redo}}) {
        action->setObjectName(name);
        action->setIcon(theme::icon(name));
        action->setIconText(text);
        action->setShortcuts(key);
        menu->addAction(action);
        bar->addAction(action);
    }
    menu->addSeparator();
    ParameterTable* table = workspace_.table();
    menu->addAction(tr("&Reset to Factory"), QKeySequence::Delete, table, [table] {
        if (table->isVisible()) {
            table->resetChosen();
        }
    });
    menu->addAction(tr("&Find"), QKeySequence::Find, table, [this, table] {
        workspace_.showPage(table);
        table->startSearch();
    });
    return menu;
}

bool ParameterCommands::attempt(const std::function<void()>& work) {
    return reportingFailure(*this, work);
}

QString ParameterCommands::askWhichToOpen(const QString& title) const {
    return QFileDialog::getOpenFileName(window_, title, fromPath(document_.file().path.parent_path()));
}

std::string ParameterCommands::askForController(const QString& path) const {
    const std::vector<Controller> known = controllersWithParameters();
    QStringList names;
    for (const Controller& controller : known) {
        names << shown(controller.name);
    }
    const qsizetype usual = document_.isOpen() ? names.indexOf(shown(document_.set().controller.name)) : 0;
    bool isAnswered = false;
    const QString name = QInputDialog::getItem(
        window_, tr("Which Controller?"),
        plainToolTip(tr("%1 does not say which controller it is for.").arg(QFileInfo(path).fileName())), names,
        static_cast<int>(usual), false, &isAnswered);
    return isAnswered ? std::string(known.at(static_cast<std::size_t>(names.indexOf(name))).id) : "";
}

void ParameterCommands::open(const QString& path, const std::string& controller) {
    attempt([&] {
        try {
            setOf(loadParameterFile(toPath(path), controller));
            if (mayDiscard()) {
                // It is read again, since saving may just have changed it.
                document_.open(loadParameterFile(toPath(path), controller));
            }
        } catch (const ControllerNeeded&) {
            if (const std::string answer = askForController(path); !answer.empty()) {
                open(path, answer);
            }
        }
    });
}

bool ParameterCommands::askToWrite(const QString& title, const char* extension, const QString& filter,
                                   const std::function<void(const QString&)>& write) {
    finishEntry(window_);
    std::filesystem::path suggestion =
        document_.file().path.empty() ? std::filesystem::path(document_.file().controller) : document_.file().path;
    const QString path = askWhereToSave(window_, title, suggestion, extension, filter);
    if (path.isEmpty() || !attempt([&] { write(path); })) {
        return false;
    }
    Q_EMIT done(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

bool ParameterCommands::askToSave() {
    return askToWrite(tr("Save the Parameters As"), "toml", tr("Parameter files (*.toml)"),
                      [this](const QString& path) {
                          if (path.endsWith(".csv", Qt::CaseInsensitive)) {
                              throw InputError(say("CSV cannot hold comments or mechanics; use Export CSV for that"));
                          }
                          document_.saveAs(toPath(path));
                      });
}

bool ParameterCommands::save() {
    finishEntry(window_);
    const std::filesystem::path path = document_.file().path;
    // A list has a layout of its own, which saving would not keep.
    if (path.empty() || document_.file().isList) {
        return askToSave();
    }
    if ((document_.changedOnDisk() && !mayOverwrite(window_, path)) || !attempt([&] { document_.saveAs(path); })) {
        return false;
    }
    Q_EMIT done(tr("Saved %1").arg(QDir::toNativeSeparators(fromPath(path))));
    return true;
}

bool ParameterCommands::mayDiscard() {
    finishEntry(window_);
    return !document_.isModified() ||
           mayDiscardAfterAsking(window_, tr("The parameters have changed. Save them?"), [this] { return save(); });
}

void ParameterCommands::print(QPrinter& printer) const {
    QTextDocument page;
    // Qt's rich text knows few of the page's style rules, and no table width among them.
    page.setDefaultStyleSheet("td, th { padding: 2px 6px 2px 0; font-size: 8pt }");
    page.setHtml(toQt(replaced(workspace_.report(), "<table>", R"(<table width="100%">)")));
    page.print(&printer);
}

void ParameterCommands::askToPrint() {
    finishEntry(window_);
    QPrinter printer;
    if (QPrintDialog(&printer, window_).exec() == QDialog::Accepted) {
        print(printer);
    }
}

} // namespace swarf
