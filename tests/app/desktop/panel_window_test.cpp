#include "app/desktop/panel/lesson_dialogs.h"
#include "app/desktop/panel/lesson_page.h"
#include "app/desktop/panel/panel_commands.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/panel_view.h"
#include "app/desktop/panel/panel_workspace.h"
#include "app/desktop/panel/workshop_view.h"
#include "tests/support/panel_rig.h"
#include "tests/support/window_driver.h"

#include <QComboBox>
#include <QDialog>
#include <QPrinter>
#include <QPushButton>
#include <QSettings>

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

namespace {

/// The Panel workspace of a control with a cleared memory, whose time passes only when the test says so.
class PanelDriver : public WindowDriver {
public:
    explicit PanelDriver(const std::string& controller)
        : WindowDriver(linesOf("G21 G90|S900 M3|G0 X-10 Y5 Z5|G1 Z-1 F600|X30|G0 Z5|M30"),
                       "controller = 'iso-m'|start = { Z = 50 }|stock.box = { min = [0, 0, -9], max = [20, 10, 0] }|"
                       "tools.1 = { shape = 'flat', diameter = 4 }") {
        window.showPanel();
        session().setClockRunning(false);
        session().practise(controller);
        session().renewWorkshop(true);
    }

    PanelSession& session() const { return window.panel().session(); }
    PanelView* view() const { return &window.panel().view(); }
    const Part& part(const std::string& id) const { return *session().console().layout().find(id); }
    QPoint centreOf(const std::string& id) const { return view()->rectOf(part(id)).center().toPoint(); }
    void click(const std::string& id, Qt::MouseButton button = Qt::LeftButton) const {
        QTest::mouseClick(view(), button, {}, centreOf(id));
        session().advance(100);
    }
    void push(const char* button) const { QTest::mouseClick(find<QAbstractButton>(button), Qt::LeftButton); }
    void showPage(int index) const { find<QTabWidget>("panelPages")->setCurrentIndex(index); }
    double read(const std::string& formula) const {
        return Formula(formula).value(session().console(), {}).value_or(-1e9);
    }

    void turn(const Part& knob, const std::string& position) const {
        const auto index = std::ranges::find(knob.positions, position, &Part::Position::id) - knob.positions.begin();
        QTest::mouseClick(view(), Qt::LeftButton, {},
                          view()->pointAround(knob, knobAngleDeg(knob, static_cast<int>(index))).toPoint());
    }
    void scroll(int clicks) const {
        const Part& wheel = *std::ranges::find(session().console().layout().parts, Part::Kind::Wheel, &Part::kind);
        QWheelEvent event(centreOf(wheel.id), {}, {}, {0, 120 * clicks}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(view(), &event);
    }
    void doWithMouse(const Action& action) const {
        switch (action.kind) {
        case Action::Kind::Press: QTest::mousePress(view(), Qt::LeftButton, {}, centreOf(action.name)); break;
        case Action::Kind::Release: QTest::mouseRelease(view(), Qt::LeftButton, {}, centreOf(action.name)); break;
        case Action::Kind::Turn: turn(part(action.name), action.value); break;
        case Action::Kind::Wheel: scroll(action.count); break;
        default: QFAIL("that is not done at the panel");
        }
    }
};

class PanelWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// The clicks are those of the key file's run in a twin workshop, at the same times.
    void aPartIsMadeByMouseAndMeasured_data() {
        QTest::addColumn<std::string>("controller");
        QTest::newRow("keys") << std::string("dadi-t");
        QTest::newRow("knobs") << std::string("iso-t");
    }
    void aPartIsMadeByMouseAndMeasured() {
        QFETCH(std::string, controller);
        const PanelDriver driver(controller);
        PanelRig twin(controller, driver.session().console().workshop().plan().seed);
        QCOMPARE(twin.play(panelScript(controller, "part")), "");
        driver.window.panel().workshop().redraw();
        const QImage before = driver.find<SceneView>("workshopScene")->grabFramebuffer();
        for (const auto& [atMs, action] : twin.log()) {
            driver.session().room().run(atMs - driver.session().console().nowMs());
            driver.doWithMouse(action);
        }
        driver.session().advance(twin.nowMs() - driver.session().console().nowMs());
        driver.showPage(2);
        for (const auto& [z, diameterMm] : {std::pair{"-5", 30.0}, {"-15", 36.0}}) {
            driver.type("gaugeZ", z);
            COMPARE_NEAR(driver.text("measured").chopped(3).toDouble(), diameterMm, 0.01);
        }
        QVERIFY2(driver.text("causes").startsWith("Cut by tool 1 at line"), qPrintable(driver.text("causes")));
        driver.window.panel().workshop().redraw();
        QVERIFY(driver.find<SceneView>("workshopScene")->grabFramebuffer() != before);
    }

    void thePcKeyboardTypesJogsAndReachesEveryPart() {
        const PanelDriver driver("iso-t");
        driver.click("POWER_ON");
        driver.click("MDI");
        QTest::keyClicks(driver.view(), "g0 u-4.");
        QVERIFY(Condition("text has G0U-4.").holds(driver.session().console()));
        driver.turn(driver.part("MODE"), "JOG");
        QTest::keyPress(driver.view(), Qt::Key_Left, Qt::ControlModifier);
        driver.session().advance(600);
        QTest::keyRelease(driver.view(), Qt::Key_Left);
        driver.session().advance(600);
        COMPARE_NEAR(driver.read("machine Z"), -30 - 0.6 * 1000 / 60, 0.5);

        // The ring starts at F1; the emergency stop lies below that, and the mode knob to its right.
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Down, Qt::Key_Return, Qt::Key_Right, Qt::Key_PageDown}) {
            QTest::keyClick(driver.view(), key, Qt::AltModifier);
        }
        QVERIFY(driver.read("emergency") == 1 && driver.session().console().knob("MODE") == "STEP");
    }

    void twoFingersOrARightClickHoldTwoKeysAndLosingTheFocusLetsGo() {
        const PanelDriver driver("iso-t");
        const Console& console = driver.session().console();
        QPointingDevice* screen = QTest::createTouchDevice();
        QTest::touchEvent(driver.view(), screen).press(0, driver.centreOf("X-")).press(1, driver.centreOf("Z-"));
        QVERIFY(console.isDown("X-") && console.isDown("Z-"));
        QTest::touchEvent(driver.view(), screen).release(0, driver.centreOf("X-")).stationary(1);
        QVERIFY(!console.isDown("X-") && console.isDown("Z-"));
        QFocusEvent leaving(QEvent::FocusOut);
        QCoreApplication::sendEvent(driver.view(), &leaving);
        QVERIFY(!console.isDown("Z-"));
        QTest::touchEvent(driver.view(), screen).release(1, driver.centreOf("Z-"));
        driver.click("LIMIT", Qt::RightButton);
        driver.click("RESET");
        QVERIFY(console.isDown("LIMIT"));
        driver.click("LIMIT", Qt::RightButton);
        QVERIFY(!console.isDown("LIMIT"));
    }

    void aQuarterTurnOfTheWheelIs25Clicks() {
        const PanelDriver driver("iso-t");
        driver.click("POWER_ON");
        driver.turn(driver.part("MODE"), "HANDWHEEL");
        QTest::mousePress(driver.view(), Qt::LeftButton, {},
                          driver.view()->pointAround(driver.part("WHEEL"), 0).toPoint());
        const QPointF end = driver.view()->pointAround(driver.part("WHEEL"), -91.8);
        QMouseEvent move(QEvent::MouseMove, end, driver.view()->mapToGlobal(end), Qt::NoButton, Qt::LeftButton, {});
        QCoreApplication::sendEvent(driver.view(), &move);
        QTest::mouseRelease(driver.view(), Qt::LeftButton, {}, end.toPoint());
        driver.session().advance(500);
        COMPARE_NEAR(driver.read("machine X"), -24.25, 1e-6);
    }

    void thePracticeControlKeepsItsMemory() {
        const PanelDriver driver("iso-t");
        driver.click("POWER_ON");
        driver.click("OFFSET");
        QTest::keyClicks(driver.view(), "7.5\r");
        driver.session().practise("iso-m");
        driver.session().practise("iso-t");
        driver.click("POWER_ON");
        QCOMPARE(driver.read("offset 1 X"), 7.5);
    }

    void theWorkshopClampsMountsAndPlants() {
        const PanelDriver driver("iso-t");
        driver.click("POWER_ON");
        driver.showPage(1);
        driver.type("blankSize0", "25,5");
        QCOMPARE(driver.read("diameter at -1"), 25.5);
        QTest::keyClick(driver.find<QComboBox>("station5"), Qt::Key_Down);
        QCOMPARE(driver.session().console().workshop().tools().at(5).cribKey, "turning");
        driver.showPage(3);
        driver.push("plantFault");
        driver.session().advance(200);
        QCOMPARE(driver.read("alarm S082"), 1);
    }

    void aGuidedLessonLightsTheNextKeyAndAnExamLeavesALog() {
        const PanelDriver driver("iso-t");
        driver.window.panelCommands().open(SWARF_SOURCE_DIR "/tests/data/lessons/format-1.toml");
        driver.push("guide");
        QCOMPARE(driver.text("lessonHint"), "Turn Mode to Auto");
        driver.turn(driver.part("MODE"), "AUTO");
        const auto pictureOfStart = [&] {
            return driver.view()->grab(driver.view()->rectOf(driver.part("START")).toRect()).toImage();
        };
        const QImage lit = pictureOfStart();
        driver.session().setLanguage(Language::Chinese);
        QCOMPARE(driver.text("lessonHint"), "按“启动”");
        driver.session().setLanguage(Language::English);

        driver.session().takeLesson(training::Lesson(driver.session().room().attempt()->lesson()),
                                    training::Activity::Exam, "A/B");
        QVERIFY(pictureOfStart() != lit);
        driver.turn(driver.part("MODE"), "AUTO");
        driver.click("START");
        driver.session().advance(60'000);
        driver.push("handIn");
        QVERIFY(driver.text("lessonHeading").startsWith("Not passed: 1 of 4") &&
                driver.find<QDialog>("scoreReport") != nullptr);
        QCOMPARE(training::loadKeyLog(driver.session().savedLog()).trainee, "A/B");
        QCOMPARE(driver.session().savedLog().parent_path(), driver.session().classFolder());
        QPrinter printer;
        printer.setOutputFileName(fromPath(driver.folder / "score.pdf"));
        printScoreReport(driver.session(), printer);
        QVERIFY(readFile(driver.folder / "score.pdf").starts_with("%PDF"));
    }

    void theOpenJobRunsOnItsOwnPanel() {
        const PanelDriver driver("iso-t");
        driver.trigger("loadProgram");
        driver.turn(driver.part("MODE"), "AUTO");
        driver.click("START");
        driver.session().advance(20'000);
        COMPARE_NEAR(driver.read("removed"), 20 * 4 * 1, 1);
    }

    void thePanelHasItsFullSizeOnASmallDisplay() {
        PanelDriver driver("hnc818-m");
        driver.window.resize(1366, 768);
        QTRY_COMPARE(driver.window.width(), 1366);
        QTRY_VERIFY(driver.view()->rectOf(driver.part("F1")).width() >= 0.99 * driver.part("F1").rect.width);
    }

    void noLegendIsTooSmall_data() { addPanelRows(); }
    void noLegendIsTooSmall() {
        QFETCH(std::string, controller);
        QCOMPARE(crampedLegends(layoutOf(controller), Language::English) +
                     crampedLegends(layoutOf(controller), Language::Chinese),
                 QStringList());
    }
};

SWARF_SUITE(PanelWindowTest);

} // namespace

#include "panel_window_test.moc"
