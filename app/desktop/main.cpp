#include "app/desktop/machine/machine_workspace.h"
#include "app/desktop/main_window.h"
#include "app/desktop/panel/panel_commands.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/panel_workspace.h"
#include "app/desktop/panel/workshop_view.h"
#include "app/desktop/parameters/parameter_commands.h"
#include "app/desktop/parameters/parameter_workspace.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/session.h"
#include "app/desktop/theme.h"
#include "app/desktop/verify_workspace.h"
#include "core/base/files.h"
#include "core/controllers/registry.h"
#include "core/program/decoding.h"
#include "render/scene_view.h"

#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>

#include <iostream>

namespace {

using namespace swarf;

constexpr int exitUnusable = 2;

int refuse(const QString& why) {
    std::cerr << "swarf: error: " << why.toStdString() << '\n';
    return exitUnusable;
}

bool hasDisplay() {
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                               [](const char* name) { return !qEnvironmentVariableIsEmpty(name); });
}

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription(QCoreApplication::translate("main", "Swarf dry-runs CNC part programs in 3D."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(
        "FILE",
        QCoreApplication::translate("main", "A program, a job (.toml), a parameter file, a lesson or a key log."),
        "[FILE]");
    parser.addOptions({
        {"controller", QCoreApplication::translate("main", "Overrides the job's controller."), "ID"},
        {"job", QCoreApplication::translate("main", "The job for the program, if not the one with its name."), "FILE"},
        {"lang", QCoreApplication::translate("main", "Language: en or zh."), "LANG", "en"},
        {"workspace",
         QCoreApplication::translate("main", "The workspace to open: verify, parameters, machine or panel."), "NAME",
         "verify"},
        {"keys", QCoreApplication::translate("main", "A key file to play on the panel first."), "FILE"},
        {"screenshot", QCoreApplication::translate("main", "Saves the finished view, and exits."), "F.png"},
        {"default-file", QCoreApplication::translate("main", "Opened if no FILE or job is given."), "FILE"},
    });
}

/// Throws InputError.
void checkOptions(const QCommandLineParser& parser) {
    if (parser.positionalArguments().size() > 1) {
        throw InputError(say("only one program or job can be opened at a time"));
    }
    if (!QStringList{"verify", "parameters", "machine", "panel"}.contains(parser.value("workspace"),
                                                                          Qt::CaseInsensitive)) {
        throw InputError(say("this version has no workspace \"%1\"; it has: verify, parameters, machine, panel",
                             parser.value("workspace").toStdString()));
    }
    if (parser.isSet("controller")) {
        controllerWithId(parser.value("controller").toStdString());
    }
    if (parser.value("lang") == "zh") {
        std::cerr
            << "swarf: note: this version has Chinese for the panels and their lessons; other texts are in English\n";
    } else if (parser.value("lang") != "en") {
        throw InputError(say("the language must be en or zh"));
    }
}

void awaitVerdict(const MainWindow& window) {
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (window.session().isSettled()) {
            loop.quit();
        }
    });
    poll.start(50);
    loop.exec();
}

/// Throws InputError.
void startWithPanel(MainWindow& window, const QString& path, const QCommandLineParser& parser) {
    PanelSession& session = window.panel().session();
    if (opensOnPanel(path)) {
        window.panelCommands().open(path);
    } else if (!path.isEmpty() || parser.isSet("job")) {
        awaitVerdict(window);
        window.putJobOnPanel();
    } else if (parser.isSet("controller")) {
        session.practise(parser.value("controller").toStdString());
    }
    window.showPanel();
    if (parser.isSet("keys") && session.isOpen()) {
        const std::filesystem::path keys = toPath(parser.value("keys"));
        session.play(panel::parseKeyScript(readTextFile(keys).text, session.console().layout(), keys.string()));
    }
}

/// Notes in `failure` what goes wrong from now on.
void watchForFailure(MainWindow& window, QString& failure) {
    for (const Worker* worker : {&window.session().loader(), &window.session().verifier()}) {
        QObject::connect(worker, &Worker::failed, &window, [&failure](const QString& why) { failure = why; });
    }
    QObject::connect(&window.machine().bench(), &Bench::failed, &window,
                     [&failure](const QString& why) { failure = why; });
    QObject::connect(&window.panel().session(), &PanelSession::failed, &window,
                     [&failure](const QString& why) { failure = why; });
}

int takeScreenshot(MainWindow& window, const QString& path, const QString& failure) {
    awaitVerdict(window);
    if (window.showsPanel()) {
        window.panel().workshop().redraw();
        QCoreApplication::processEvents();
    }
    if (!failure.isEmpty()) {
        return refuse(failure);
    }
    QBuffer png;
    window.grab().save(&png, "PNG");
    writeFileAtomically(toPath(path), png.data().toStdString());
    if (window.showsParameters()) {
        return window.parameters().document().check().ok() ? 0 : 1;
    }
    const auto& run = window.workspace().run();
    return run && !run->ok() ? 1 : 0;
}

/// Throws InputError where nobody is there to be told or asked.
void startWithParameters(MainWindow& window, const QString& path, const QCommandLineParser& parser) {
    const std::string controller = parser.value("controller").toStdString();
    window.showParameters();
    if (path.isEmpty() && !controller.empty()) {
        window.parameters().document().open(factoryFile(controller));
    } else if (!path.isEmpty() && parser.isSet("screenshot")) {
        window.parameters().document().open(loadParameterFile(toPath(path), controller));
    } else if (!path.isEmpty()) {
        window.parameterCommands().open(path, controller);
    }
}

int runWindow(const QCommandLineParser& parser) {
    theme::apply();
    QString failure;
    MainWindow window;
    watchForFailure(window, failure);
    if (!parser.isSet("screenshot")) {
        window.restoreLayout();
    }
    window.show();
    const QString file = parser.positionalArguments().value(0);
    const QString workspace = parser.value("workspace").toLower();
    const bool wantsPanel = workspace == "panel" || parser.isSet("keys") || opensOnPanel(file);
    const bool wantsParameters =
        !wantsPanel && (parser.isSet("workspace") ? workspace == "parameters" : opensAsParameters(toPath(file)));
    const QString program = wantsParameters || opensOnPanel(file)                   ? QString()
                            : file.isEmpty() && !parser.isSet("job") && !wantsPanel ? parser.value("default-file")
                                                                                    : file;
    if (parser.isSet("lang")) {
        window.panel().session().setLanguage(parser.value("lang") == "zh" ? Language::Chinese : Language::English);
    }
    if (!program.isEmpty() || parser.isSet("job")) {
        window.session().open({toPath(program), toPath(parser.value("job")), parser.value("controller").toStdString()});
    }
    if (wantsParameters) {
        startWithParameters(window, file, parser);
    } else if (wantsPanel) {
        startWithPanel(window, file, parser);
    } else if (workspace == "machine") {
        window.showMachine();
    }
    return parser.isSet("screenshot") ? takeScreenshot(window, parser.value("screenshot"), failure)
                                      : QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    SceneView::chooseSurfaceFormat();
    QCoreApplication::setOrganizationName("Swarf");
    QCoreApplication::setApplicationName("swarf");
    QCoreApplication::setApplicationVersion(SWARF_VERSION);
    // Help and mistakes in the call are answered without a display.
    const std::unique_ptr<QCoreApplication> application =
        hasDisplay() ? std::make_unique<QApplication>(argc, argv) : std::make_unique<QCoreApplication>(argc, argv);
    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(QCoreApplication::arguments())) {
        return refuse(parser.errorText());
    }
    parser.process(*application);
    try {
        checkOptions(parser);
        if (!hasDisplay()) {
            return refuse(
                QCoreApplication::translate("main", "there is no display; swarf-cli verifies programs without one"));
        }
        return runWindow(parser);
    } catch (const InputError& error) {
        return refuse(shown(error));
    }
}
