#pragma once

#include "app/training/classroom.h"

#include <QStackedWidget>

class QLabel;
class QListWidget;
class QPushButton;

namespace swarf {

class PanelSession;

/// Offers the lessons; then says what to do in one, and how it went.
class LessonPage : public QStackedWidget {
    Q_OBJECT

public:
    explicit LessonPage(PanelSession& session);

    /// Puts a trainer's own lesson on the list of its controller, and chooses it.
    void offer(training::Lesson lesson);

Q_SIGNALS:
    void reportWanted();
    void stepEndWanted();
    void saveWanted();
    void leaveWanted();

private:
    QWidget* makeChooser();
    QWidget* makeProgress();
    void rebuild();
    void refresh();
    void start(training::Activity activity);
    QString heading() const;
    QString body() const;

    PanelSession& session_;
    std::vector<training::Lesson> offered_;
    std::vector<training::Lesson> lessons_;
    QListWidget* list_ = nullptr;
    QLabel* task_ = nullptr;
    QLabel* heading_ = nullptr;
    QLabel* text_ = nullptr;
    QLabel* hint_ = nullptr;
    QLabel* reading_ = nullptr;
    std::vector<std::pair<QPushButton*, std::function<bool()>>> buttons_; ///< each with when it shows
};

} // namespace swarf
