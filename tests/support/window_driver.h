#pragma once

#include "app/desktop/editor/program_editor.h"
#include "app/desktop/editor/program_tabs.h"
#include "app/desktop/main_window.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/session.h"
#include "app/desktop/verdict_bar.h"
#include "app/desktop/verify_workspace.h"
#include "render/scene_view.h"
#include "tests/support/verified.h"

#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QTreeWidget>

namespace swarf::test {

inline constexpr int patienceMs = 60000;

/// The real window, open on a program and its job.
class WindowDriver {
public:
    WindowDriver(const std::string& programText, const std::string& job) {
        folder.write("part.toml", linesOf(job));
        const auto program = folder.write("part.nc", programText);
        window.show();
        QVERIFY(QTest::qWaitForWindowExposed(&window));
        window.session().open({program});
        settle();
    }

    template <class Widget>
    Widget* find(const QString& name = {}) const {
        auto* own = name.isEmpty() ? window.workspace().findChild<Widget*>() : nullptr; // the panel has a 3D view too
        return own != nullptr ? own : window.findChild<Widget*>(name);
    }
    ProgramEditor* editor() const { return window.workspace().programs()->mainEditor(); }
    QTreeWidget* findings() const { return find<QTreeWidget>("findings"); }
    QString verdict() const { return window.workspace().verdict()->text(); }
    QString text(const char* label) const { return find<QLabel>(label)->text(); }
    QImage picture() const { return find<SceneView>()->grabFramebuffer(); }

    QPoint onScreen(Vec3 point) const {
        const auto [x, y] = find<SceneView>()->camera().project(point);
        return {qRound(x), qRound(y)};
    }

    void settle() const { QTRY_VERIFY_WITH_TIMEOUT(window.session().isSettled(), patienceMs); }
    void trigger(const char* action) const {
        find<QAction>(action)->trigger();
        settle();
    }
    void clickFinding(int row) const {
        QTest::mouseClick(findings()->viewport(), Qt::LeftButton, {},
                          findings()->visualItemRect(findings()->topLevelItem(row)).center());
        settle();
    }
    void type(const char* field, const QString& entry) const {
        find<QLineEdit>(field)->selectAll();
        QTest::keyClicks(find<QLineEdit>(field), entry + '\r');
        settle();
    }
    void drop(const std::filesystem::path& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(fromPath(path))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&window, &enter);
        QVERIFY(enter.isAccepted());
        QCoreApplication::sendEvent(&window, &release);
        QCoreApplication::processEvents();
        settle();
    }

    Folder folder;
    MainWindow window;
};

} // namespace swarf::test
