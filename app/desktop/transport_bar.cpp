#include "app/desktop/transport_bar.h"

#include "app/desktop/player.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "app/desktop/timeline.h"

#include <QAction>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace swarf {

TransportBar::TransportBar(Player& player, QWidget* parent)
    : QWidget(parent), player_(player), controls_(new QHBoxLayout), timeline_(new Timeline), speed_(new QComboBox),
      time_(theme::label({})) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 0, 4, 3);
    column->setSpacing(0);
    column->addWidget(timeline_);
    column->addLayout(controls_);
    controls_->setContentsMargins(2, 0, 8, 0);
    controls_->setSpacing(2);
    addControl("to-start", tr("Go to Start"), tr("Ctrl+F7"), [this] { player_.seek({}); });
    addControl("step-back", tr("Step Back"), tr("F7"), [this] { player_.stepBack(); });
    QAction* play = addControl("play", tr("Play"), tr("F5"), [this] { player_.setPlaying(!player_.isPlaying()); });
    addControl("step-forward", tr("Step Forward"), tr("F8"), [this] { player_.stepForward(); });
    addControl("to-end", tr("Go to End"), tr("Ctrl+F8"), [this] { player_.seekEnd(); });

    speed_->setObjectName("speed");
    speed_->setToolTip(tr("Playback speed, in multiples of real time"));
    for (const double speed : {0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 25.0, 100.0, 250.0, 1000.0}) {
        speed_->addItem(tr("%1×").arg(speed), speed);
    }
    connect(speed_, &QComboBox::currentIndexChanged, this,
            [this] { player_.setSpeed(speed_->currentData().toDouble()); });
    speed_->setCurrentIndex(speed_->findData(10.0));
    time_->setFont(theme::codeFont());
    time_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    controls_->addSpacing(6);
    controls_->addWidget(speed_);
    controls_->addWidget(time_, 1);

    connect(timeline_, &Timeline::timeChosen, &player_, &Player::seekTime);
    connect(&player_, &Player::moved, this, &TransportBar::showTime);
    connect(&player_, &Player::playingChanged, this, [play](bool playing) {
        play->setIcon(theme::icon(playing ? "pause" : "play"));
        play->setText(playing ? tr("Pause") : tr("Play"));
    });
    setRun(nullptr);
}

QAction* TransportBar::addControl(const char* name, const QString& text, const QKeySequence& key,
                                  const std::function<void()>& act) {
    QAction* action = addAction(theme::icon(name), text, key, this, act);
    action->setObjectName(name);
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setIconSize({20, 20});
    controls_->addWidget(button);
    return action;
}

void TransportBar::setRun(const Verification* run) {
    durationS_ = run == nullptr ? 0 : run->toolpath.durationS();
    timeline_->setRun(run);
    for (QAction* action : actions()) {
        action->setEnabled(player_.hasMoves());
    }
    showTime();
}

void TransportBar::showTime() {
    timeline_->setTimeS(player_.timeS());
    time_->setText(toQt(formatDuration(player_.timeS()) + " / " + formatDuration(durationS_)));
}

} // namespace swarf
