// Saves a picture of a panel in both languages at each "expect screen" of a key file, for a person to look through.

#include "app/desktop/panel/painting/panel_painter.h"
#include "app/desktop/qt_text.h"
#include "app/panel/script/script_player.h"
#include "core/base/files.h"

#include <QDir>
#include <QGuiApplication>

#include <iostream>

namespace {

using namespace swarf;

void save(const panel::Console& console, const QString& stem, double scale) {
    const panel::Layout& layout = console.layout();
    for (const auto& [language, suffix] : {std::pair{Language::English, "-en"}, {Language::Chinese, "-zh"}}) {
        QImage image((QSizeF(layout.size.x, layout.size.y) * scale).toSize(), QImage::Format_RGB32);
        image.fill(Qt::black);
        QPainter painter(&image);
        painter.scale(scale, scale);
        paintPanel(painter, console, language);
        painter.end();
        image.save(stem + suffix + "-panel.png");
        image.copy(QTransform::fromScale(scale, scale).mapRect(toQt(layout.display).adjusted(-3, -3, 3, 3)).toRect())
            .save(stem + suffix + ".png");
    }
}

int run(const QStringList& arguments) {
    panel::Console console(practicePlan(arguments[1].toStdString(), 1));
    panel::ScriptPlayer player(console);
    player.add(panel::parseKeyScript(readFile(toPath(arguments[2])), console.layout(), arguments[2].toStdString()));
    QDir().mkpath(arguments[3]);
    player.onExpected = [&](const panel::Statement& statement) {
        if (statement.condition->reading().kind->form == "screen") {
            save(console,
                 QString("%1/%2-%3")
                     .arg(arguments[3])
                     .arg(statement.line, 4, 10, QChar('0'))
                     .arg(toQt(console.screenId())),
                 arguments.value(4, "1").toDouble());
        }
    };
    player.play();
    const QStringList cramped =
        crampedLegends(console.layout(), Language::English) + crampedLegends(console.layout(), Language::Chinese);
    for (const QString& legend : cramped) {
        std::cerr << "cramped: " << legend.toStdString() << '\n';
    }
    if (const auto& failure = player.failure()) {
        std::cerr << "line " << failure->line << ": " << failure->why.text() << '\n';
    }
    return player.failure() || !cramped.isEmpty() ? 1 : 0;
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    if (argc < 4) {
        std::cerr << "usage: panel-shots CONTROLLER KEY_FILE FOLDER [SCALE]\n";
        return 2;
    }
    try {
        return run(QCoreApplication::arguments());
    } catch (const InputError& error) {
        std::cerr << shown(error).toStdString() << '\n';
        return 2;
    }
}
