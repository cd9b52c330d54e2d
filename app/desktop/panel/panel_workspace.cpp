#include "app/desktop/panel/panel_workspace.h"

#include "app/desktop/panel/calliper_page.h"
#include "app/desktop/panel/lesson_page.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/panel_view.h"
#include "app/desktop/panel/workshop_page.h"
#include "app/desktop/panel/workshop_view.h"

#include <QTabBar>
#include <QTabWidget>

namespace swarf {
namespace {
constexpr int leastSidePx = 406;
} // namespace

PanelWorkspace::PanelWorkspace()
    : session_(new PanelSession(this)), view_(new PanelView(*session_)), workshop_(new WorkshopView(*session_)),
      lessons_(new LessonPage(*session_)), pages_(new QTabWidget) {
    auto* calliper = new CalliperPage(*session_);
    pages_->setObjectName("panelPages");
    pages_->addTab(lessons_, tr("Lessons"));
    pages_->addTab(new WorkshopPage(*session_), tr("Workshop"));
    pages_->addTab(calliper, tr("Calliper"));
    pages_->addTab(new TroublePage(*session_), tr("Faults"));
    pages_->tabBar()->setFocusPolicy(Qt::TabFocus);
    auto* side = new QSplitter(Qt::Vertical);
    side->addWidget(workshop_);
    side->addWidget(pages_);
    side->setChildrenCollapsible(false);
    side->setSizes({5500, 4500});
    addWidget(view_);
    addWidget(side);
    setChildrenCollapsible(false);
    connect(this, &QSplitter::splitterMoved, this, [this] { isSplitByUser_ = true; });
    connect(calliper, &CalliperPage::placed, workshop_, &WorkshopView::showGauge);
    connect(session_, &PanelSession::rebuilt, this, [this] {
        view_->setFocus();
        if (session_->room().attempt() != nullptr) {
            pages_->setCurrentWidget(lessons_);
        }
    });
}

/// The panel gets as much as it can use, as long as that leaves the side its least.
void PanelWorkspace::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    if (!isSplitByUser_) {
        const int panelPx =
            std::min(height() * view_->sizeHint().width() / view_->sizeHint().height(), width() - leastSidePx);
        setSizes({panelPx, width() - handleWidth() - panelPx});
    }
}

void PanelWorkspace::showEvent(QShowEvent* /*event*/) {
    view_->setFocus();
    session_->setClockRunning(true);
}

void PanelWorkspace::hideEvent(QHideEvent* /*event*/) {
    session_->setClockRunning(session_->isOpen() && session_->room().activity() == training::Activity::Exam);
}

} // namespace swarf
