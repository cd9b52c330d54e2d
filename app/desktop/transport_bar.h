#pragma once

#include <QWidget>

class QComboBox;
class QHBoxLayout;
class QLabel;

namespace swarf {

class Player;
class Timeline;
struct Verification;

/// Play, pause, step and speed, with the timeline. Its actions are also the Run menu's.
class TransportBar : public QWidget {
    Q_OBJECT

public:
    explicit TransportBar(Player& player, QWidget* parent = nullptr);

    void setRun(const Verification* run);
    Timeline* timeline() const { return timeline_; }

private:
    QAction* addControl(const char* name, const QString& text, const QKeySequence& key,
                        const std::function<void()>& act);
    void showTime();

    Player& player_;
    QHBoxLayout* controls_;
    Timeline* timeline_;
    QComboBox* speed_;
    QLabel* time_;
    double durationS_ = 0;
};

} // namespace swarf
