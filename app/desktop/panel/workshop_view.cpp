#include "app/desktop/panel/workshop_view.h"

#include "app/desktop/panel/panel_session.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "render/lathe_picture.h"
#include "render/machine_bodies.h"
#include "render/scene_view.h"
#include "render/solids.h"

#include <QComboBox>
#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace swarf {
namespace {

enum Zoom : std::uint8_t { Following, WholeMachine, Work };

constexpr qint64 leastRestMs = 50;

Box workBoundsOf(const Workpiece& work) {
    return work.setup().stock ? boundsOf(*work.setup().stock) : Box{{-20, -20, -20}, {20, 20, 0}};
}

Vec3 tipOn(const Workshop& workshop) {
    return workshop.tipMm() + workshop.work().zeroMm();
}

} // namespace

WorkshopView::WorkshopView(PanelSession& session)
    : session_(session), view_(new SceneView), zoom_(new QComboBox), status_(theme::label({}, "hint")),
      contact_(theme::label({})), crash_(theme::label({})) {
    view_->setObjectName("workshopScene");
    view_->setFocusPolicy(Qt::NoFocus);
    view_->setMinimumSize(240, 120);
    zoom_->addItems({tr("Follow"), tr("Machine"), tr("Work")});
    zoom_->setToolTip(tr("What the view takes in. Follow moves in as the tool comes near."));
    zoom_->setFocusPolicy(Qt::NoFocus);
    contact_->setObjectName("contact");
    crash_->setObjectName("crash");
    crash_->setWordWrap(true);
    crash_->hide();
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* strip = new QHBoxLayout;
    strip->setContentsMargins(8, 2, 2, 2);
    strip->setSpacing(4);
    strip->addWidget(status_, 1);
    strip->addWidget(contact_);
    for (const auto& [icon, name, direction] : {std::tuple{"view-iso", tr("From the corner"), StandardView::Isometric},
                                                {"view-top", tr("From above"), StandardView::Top},
                                                {"view-front", tr("From the front"), StandardView::Front}}) {
        auto* button = new QToolButton;
        button->setIcon(theme::icon(icon));
        button->setToolTip(name);
        button->setFocusPolicy(Qt::NoFocus);
        button->setFixedWidth(24);
        connect(button, &QToolButton::clicked, view_, [this, to = direction] { view_->look(to); });
        strip->addWidget(button);
    }
    strip->addWidget(zoom_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(view_, 1);
    layout->addWidget(crash_);
    layout->addLayout(strip);
    connect(zoom_, &QComboBox::activated, this, [this] { shown_.zoom = -1; });
    connect(&session, &PanelSession::changed, this, &WorkshopView::refresh);
    connect(&session, &PanelSession::rebuilt, this, [this] {
        shown_ = {};
        sinceDrawn_.invalidate();
    });
    // Drawing in software is slow, and the keys must get their share of the time.
    connect(view_, &QOpenGLWidget::frameSwapped, this, [this] {
        constexpr qint64 longestMs = 400;
        if (sinceDrawn_.isValid() && restMs_ == 0) {
            restMs_ = std::min(2 * sinceDrawn_.elapsed(), longestMs);
        }
    });
}

void WorkshopView::refresh() {
    if (isVisible() && (!sinceDrawn_.isValid() || sinceDrawn_.elapsed() >= std::max(restMs_, leastRestMs))) {
        redraw();
    }
}

void WorkshopView::redraw() {
    if (session_.isOpen()) {
        sinceDrawn_.start();
        restMs_ = 0;
        showWork();
        showTool();
        frame();
        showWords();
    }
}

void WorkshopView::showWork() {
    const Workshop& workshop = session_.console().workshop();
    const Workpiece& work = workshop.work();
    const WorkshopPlan& plan = workshop.plan();
    if (std::exchange(shown_.blank, workshop.blankCount()) != workshop.blankCount()) {
        meshes_.emplace(work.path());
        shown_.cuts = shown_.zoom = -1;
        view_->standAt(plan.kind == MachineKind::Lathe ? std::optional(plan.turret) : std::nullopt);
        std::vector<Mesh> holding = obstacleMeshes(work.setup(), true);
        std::ranges::move(frameMeshes(holding, workBoundsOf(work), plan.kind, plan.turret),
                          std::back_inserter(holding));
        view_->change([&](Scene& scene) {
            scene.setFixtures(holding);
            scene.setSelection({}, {});
        });
    }
    if (std::exchange(shown_.cuts, work.cutCount()) != work.cutCount()) {
        const StockPatches patches = work.turned()   ? patchesOf(*work.turned(), work.path(), plan.turret, false)
                                     : work.milled() ? meshes_->update(*work.milled())
                                                     : StockPatches();
        view_->change([&](Scene& scene) { scene.setStock(patches); });
    }
}

void WorkshopView::showTool() {
    const Workshop& workshop = session_.console().workshop();
    const MountedTool* tool = workshop.tool();
    const WorkshopPlan& plan = workshop.plan();
    const std::pair now(tool == nullptr ? Tool() : tool->tool, workshop.machine().kept().tool);
    if (std::exchange(shown_.tool, now) != now) {
        const Mesh mesh = tool == nullptr                   ? Mesh()
                          : plan.kind == MachineKind::Lathe ? meshOf(tool->tool, tool->mounting, plan.turret)
                                                            : meshOf(tool->tool);
        const bool liesAlongZ = tool != nullptr && (!tool->tool.isInsert() || tool->mounting.side != ToolSide::Outside);
        view_->change([&](Scene& scene) { scene.setTool(withCarrier(mesh, plan.kind, liesAlongZ)); });
    }
    if (const Vec3 tip = tipOn(workshop); length(tip - shown_.tip) > 0.002) {
        shown_.tip = tip;
        view_->change([&](Scene& scene) { scene.moveTool(tip, {}); });
    }
}

void WorkshopView::frame() {
    const Workshop& workshop = session_.console().workshop();
    const Box work = workBoundsOf(workshop.work());
    const Vec3 tip = tipOn(workshop);
    const Vec3 nearest{std::clamp(tip.x, work.min.x, work.max.x), std::clamp(tip.y, work.min.y, work.max.y),
                       std::clamp(tip.z, work.min.z, work.max.z)};
    // It moves out again only well beyond where it moved in, so that a program's retracts do not make it jump.
    const bool isNear = length(tip - nearest) < (shown_.zoom == Work ? 90 : 35);
    const int zoom = zoom_->currentIndex() != Following ? zoom_->currentIndex() : isNear ? Work : WholeMachine;
    if (std::exchange(shown_.zoom, zoom) != zoom) {
        Box bounds = work;
        bounds.add(work.max + Vec3{8, 0, 14});
        if (zoom == WholeMachine) {
            const MountedTool* tool = workshop.tool();
            bounds.add(tip);
            bounds.add(workshop.work().tipOf(tool == nullptr ? MountedTool() : *tool, {}));
        }
        view_->setWorkBounds(bounds);
        view_->fit();
    }
}

void WorkshopView::showWords() {
    const panel::Console& console = session_.console();
    const Workshop& workshop = console.workshop();
    const MountedTool* tool = workshop.tool();
    const CribTool* listed = tool == nullptr ? nullptr : cribTool(workshop.plan().kind, tool->cribKey);
    const double rpm = std::round(workshop.machine().wiring().spindleRpm);
    const QString station = tr("T%1").arg(workshop.machine().kept().tool) +
                            (tool == nullptr ? " (" + session_.text(say("no tool")) + ")" : "");
    status_->setText(station + "  " + session_.text(rpm == 0 ? say("spindle still") : say("%1 rpm", rpm)));
    status_->setToolTip(listed == nullptr ? QString() : plainToolTip(session_.text(listed->name)));
    const auto gapMm = tool == nullptr ? std::nullopt : workshop.work().gapMm(*tool, workshop.machine().slides());
    contact_->setText(!gapMm ? QString() : session_.text(*gapMm == 0 ? say("Touching") : say("Gap < %1", *gapMm)));
    theme::setStyleState(contact_, "touches", gapMm == 0.0);
    const bool hasCrashed =
        !workshop.crashes().empty() && console.control() != nullptr &&
        std::ranges::count(console.control()->alarms().active(), crashAlarm, &ActiveAlarm::code) > 0;
    const auto& notes = workshop.plan().notes;
    crash_->setText(
        hasCrashed ? session_.text(say("Crash: %1. %2", workshop.crashes().back().what, workshop.crashes().back().why))
        : notes.empty() ? QString()
                        : sentence(session_.text(notes.front())));
    crash_->setVisible(!crash_->text().isEmpty());
}

void WorkshopView::showGauge(const std::optional<Gauge>& gauge) {
    Polylines line;
    if (gauge && session_.isOpen()) {
        const Workpiece& work = session_.console().workshop().work();
        const bool isLathe = work.turned().has_value();
        const bool isRadial = isLathe && gauge->kind <= Gauge::Kind::Lead;
        const std::size_t axis = isRadial ? axisX : gauge->kind == Gauge::Kind::Across ? gauge->axis : axisZ;
        Vec3 from = gauge->at;
        if (isLathe) {
            from = {gauge->at.x / 2, 0, gauge->at.z + endsOf(work.measuredBody()).second};
        }
        Vec3 to = from;
        from[axis] = workBoundsOf(work).min[axis] - 12;
        to[axis] = workBoundsOf(work).max[axis] + 12;
        line.add(from, to);
    }
    view_->change([&](Scene& scene) { scene.setSelection(line, {}); });
}

} // namespace swarf
