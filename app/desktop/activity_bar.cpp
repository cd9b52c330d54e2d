#include "app/desktop/activity_bar.h"

#include "app/desktop/theme.h"
#include "app/desktop/worker.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace swarf {
namespace {
// Work that is over sooner would only make the bar flicker.
constexpr int showAfterMs = 250;
} // namespace

ActivityBar::ActivityBar(QWidget* parent) : QWidget(parent), doing_(theme::label({})), progress_(new QProgressBar) {
    auto* cancel = new QToolButton;
    cancel->setObjectName("cancel");
    cancel->setText(tr("Cancel"));
    progress_->setTextVisible(false);
    progress_->setFixedWidth(180);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addStretch();
    row->addWidget(doing_);
    row->addWidget(progress_);
    row->addWidget(cancel);
    QSizePolicy keepsRoom = sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    setSizePolicy(keepsRoom);
    delay_.setSingleShot(true);
    delay_.setInterval(showAfterMs);
    connect(&delay_, &QTimer::timeout, this, &QWidget::show);
    connect(cancel, &QToolButton::clicked, this, [this] {
        if (const Activity* activity = current()) {
            activity->cancel();
        }
    });
}

void ActivityBar::watch(Worker& worker, const QString& doing, std::function<void()> cancel) {
    activities_.push_back({&worker, doing, std::move(cancel)});
    connect(&worker, &Worker::busyChanged, this, &ActivityBar::refresh);
    connect(&worker, &Worker::progressed, this, [this, &worker](double fraction) {
        if (current() != nullptr && current()->worker == &worker) {
            progress_->setValue(qRound(100 * fraction));
        }
    });
    refresh();
}

const ActivityBar::Activity* ActivityBar::current() const {
    const auto busy =
        std::ranges::find_if(activities_, [](const Activity& activity) { return activity.worker->isBusy(); });
    return busy == activities_.end() ? nullptr : &*busy;
}

void ActivityBar::refresh() {
    progress_->setValue(0);
    if (const Activity* activity = current(); activity == nullptr) {
        delay_.stop();
        hide();
    } else {
        doing_->setText(activity->doing);
        if (!delay_.isActive()) {
            delay_.start();
        }
    }
}

} // namespace swarf
