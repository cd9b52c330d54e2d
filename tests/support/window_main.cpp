#include "app/desktop/theme.h"
#include "render/scene_view.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QSettings>

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "xcb"); // the test's own X server, whatever desktop it is started from
    swarf::SceneView::chooseSurfaceFormat();
    const QApplication application(argc, argv);
    const QTemporaryDir settings;
    qputenv("XDG_DATA_HOME", settings.path().toLocal8Bit());
    QCoreApplication::setOrganizationName("Swarf");
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
    swarf::theme::apply();
    return swarf::test::runSuites(QCoreApplication::arguments());
}
