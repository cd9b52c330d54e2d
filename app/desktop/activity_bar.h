#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace swarf {

class Worker;

/// Shows what is being worked on in the background, how far it is, and a button to cancel it.
class ActivityBar : public QWidget {
    Q_OBJECT

public:
    explicit ActivityBar(QWidget* parent = nullptr);

    /// The first that is busy is the one shown.
    void watch(Worker& worker, const QString& doing, std::function<void()> cancel);

private:
    struct Activity {
        Worker* worker;
        QString doing;
        std::function<void()> cancel;
    };

    const Activity* current() const;
    void refresh();

    std::vector<Activity> activities_;
    QLabel* doing_;
    QProgressBar* progress_;
    QTimer delay_;
};

} // namespace swarf
