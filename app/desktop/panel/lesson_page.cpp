#include "app/desktop/panel/lesson_page.h"

#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/side_widgets.h"
#include "app/desktop/qt_text.h"

#include <QInputDialog>
#include <QListWidget>
#include <QScrollArea>
#include <QSettings>
#include <QVBoxLayout>

namespace swarf {
namespace {

using training::Activity;
using training::Classroom;

QScrollArea* scrolled(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setMinimumHeight(36);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

} // namespace

LessonPage::LessonPage(PanelSession& session) : session_(session) {
    addWidget(makeChooser());
    addWidget(makeProgress());
    connect(&session, &PanelSession::rebuilt, this, &LessonPage::rebuild);
    connect(&session, &PanelSession::changed, this, &LessonPage::refresh);
}

QWidget* LessonPage::makeChooser() {
    auto* page = new QWidget;
    list_ = new QListWidget;
    list_->setObjectName("lessons");
    list_->setFocusPolicy(Qt::TabFocus);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    task_ = wrappedLabel({}, "hint");
    auto* row = new QHBoxLayout;
    for (const auto& [name, text, tip, activity] :
         {std::tuple{"demonstrate", tr("Watch"), tr("A demonstration: the keys are pressed for you"),
                     Activity::Demonstration},
          {"guide", tr("Be guided"), tr("You press the keys, and the next one is lit"), Activity::Guided},
          {"examine", tr("Take the exam"), tr("No help, a time limit, a score and a key log"), Activity::Exam}}) {
        QPushButton* button = sideButton(name, text, [this, chosen = activity] { start(chosen); });
        button->setToolTip(tip);
        button->setProperty("primary", activity == Activity::Guided);
        connect(list_, &QListWidget::currentRowChanged, button,
                [button](int chosen) { button->setEnabled(chosen >= 0); });
        row->addWidget(button);
    }
    connect(list_, &QListWidget::currentRowChanged, this, [this](int chosen) {
        task_->setText(chosen < 0 ? QString() : session_.text(lessons_.at(static_cast<std::size_t>(chosen)).task));
    });
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(list_, 3);
    layout->addWidget(scrolled(task_), 2);
    layout->addLayout(row);
    return page;
}

QWidget* LessonPage::makeProgress() {
    auto* page = new QWidget;
    heading_ = wrappedLabel({}, "verdict");
    text_ = wrappedLabel({});
    hint_ = wrappedLabel({}, "next");
    reading_ = wrappedLabel({}, "hint");
    heading_->setObjectName("lessonHeading");
    text_->setObjectName("lessonText");
    hint_->setObjectName("lessonHint");
    auto* row = new QHBoxLayout;
    const auto add = [&](const char* name, const QString& text, const std::function<void()>& act,
                         std::function<bool()> shows) {
        row->addWidget(buttons_.emplace_back(sideButton(name, text, act), std::move(shows)).first);
        buttons_.back().first->hide(); // all at once would be wider than the page
    };
    const auto during = [this](Activity activity) {
        return [this, activity] { return session_.room().activity() == activity && !session_.room().result(); };
    };
    const auto inRoom = [this](void (Classroom::*work)()) { return [this, work] { session_.change(work); }; };
    add("showMe", tr("Show me"), inRoom(&Classroom::showMe), during(Activity::Guided));
    add("repeatStep", tr("Step again"), inRoom(&Classroom::repeatStep), during(Activity::Guided));
    add("skipStep", tr("Skip"), inRoom(&Classroom::skipStep), during(Activity::Guided));
    add("handIn", tr("Hand in"), inRoom(&Classroom::finish), during(Activity::Exam));
    add("endReplay", tr("To the end"), inRoom(&Classroom::finish), during(Activity::Replay));
    add("endStep", tr("End the step…"), [this] { Q_EMIT stepEndWanted(); }, during(Activity::Recording));
    add("saveLesson", tr("Save…"), [this] { Q_EMIT saveWanted(); }, during(Activity::Recording));
    add(
        "showReport", tr("Score report…"), [this] { Q_EMIT reportWanted(); },
        [this] { return session_.room().result().has_value(); });
    row->addStretch();
    add("leaveLesson", tr("Leave"), [this] { Q_EMIT leaveWanted(); }, [] { return true; });
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(heading_);
    layout->addWidget(scrolled(text_), 1);
    layout->addWidget(reading_);
    layout->addWidget(hint_);
    layout->addLayout(row);
    return page;
}

void LessonPage::offer(training::Lesson lesson) {
    std::erase_if(offered_, [&](const training::Lesson& other) { return other.fileName == lesson.fileName; });
    const std::string controller = offered_.emplace_back(std::move(lesson)).controller;
    session_.practise(controller);
    list_->setCurrentRow(list_->count() - 1);
}

void LessonPage::rebuild() {
    const std::string controller = session_.console().controller();
    const int chosen = !lessons_.empty() && lessons_.front().controller == controller ? list_->currentRow() : 0;
    list_->setCurrentRow(-1);
    list_->clear();
    lessons_.clear();
    std::ranges::transform(training::builtInLessonIds(controller), std::back_inserter(lessons_),
                           training::builtInLessonWithId);
    for (const auto& own : {training::lessonsIn(session_.classFolder()), offered_}) {
        for (const training::Lesson& lesson : own) {
            std::erase_if(lessons_, [&](const training::Lesson& other) { return other.fileName == lesson.fileName; });
            if (lesson.controller == controller) {
                lessons_.push_back(lesson);
            }
        }
    }
    for (const training::Lesson& lesson : lessons_) {
        list_->addItem(QString("%1. %2").arg(list_->count() + 1).arg(session_.text(lesson.title)));
    }
    list_->setCurrentRow(std::min(std::max(chosen, 0), list_->count() - 1));
    setCurrentIndex(session_.room().activity() == Activity::Practice ? 0 : 1);
}

void LessonPage::start(Activity activity) {
    QSettings settings;
    QString trainee = settings.value("panel/trainee").toString();
    if (bool isGiven = false; activity == Activity::Exam) {
        trainee = QInputDialog::getText(this, tr("Exam"), tr("Your name, for the report and the key log:"),
                                        QLineEdit::Normal, trainee, &isGiven)
                      .trimmed();
        if (!isGiven) {
            return;
        }
        settings.setValue("panel/trainee", trainee);
    }
    if (list_->currentRow() >= 0) {
        session_.takeLesson(training::Lesson(lessons_.at(static_cast<std::size_t>(list_->currentRow()))), activity,
                            trainee);
    }
}

QString LessonPage::heading() const {
    Classroom& room = session_.room();
    const training::Lesson& lesson = room.attempt()->lesson();
    const double seconds = static_cast<double>(room.attempt()->elapsedMs()) / 1000;
    const Message state = room.result()                ? verdictOf(*room.result()->grade)
                          : room.recorder() != nullptr ? say("Recording step %1", room.recorder()->stepCount() + 1)
                          : room.activity() == Activity::Replay ? say("Replay, at %1", panel::clockText(seconds))
                          : room.activity() != Activity::Exam
                              ? say("Step %1 of %2", room.step() + 1, lesson.steps.size())
                          : lesson.timeLimitS ? say("Exam, %1 left", panel::clockText(*lesson.timeLimitS - seconds))
                                              : say("Exam, at %1", panel::clockText(seconds));
    return session_.text(state) + (lesson.title.empty() ? "" : " · " + session_.text(lesson.title));
}

QString LessonPage::body() const {
    Classroom& room = session_.room();
    const training::Lesson& lesson = room.attempt()->lesson();
    if (room.recorder() != nullptr) {
        return tr("Work the panel as the trainee should. End each step with its text. To have a size judged, measure "
                  "it with the calliper.");
    }
    if (!room.result()) {
        return session_.text(room.activity() == Activity::Exam || room.activity() == Activity::Replay
                                 ? lesson.task
                                 : lesson.steps[room.step()].text);
    }
    QStringList lines;
    for (const Crash& crash : room.result()->grade->crashes) {
        lines << "✗ " + session_.text(say("Crash: %1. %2", crash.what, crash.why));
    }
    for (const training::Mark& mark : room.result()->grade->marks) {
        lines << (mark.isEarned ? "✓ " : "✗ ") +
                     (mark.text.empty() ? session_.text(mark.details.front()) : session_.text(mark.text));
    }
    return lines.join('\n');
}

void LessonPage::refresh() {
    if (session_.room().attempt() == nullptr) {
        return;
    }
    heading_->setText(heading());
    text_->setText(body());
    hint_->setText(session_.text(session_.room().hint().text));
    hint_->setVisible(!session_.room().result() && session_.room().activity() <= Activity::Guided);
    reading_->setText(sentence(session_.text(session_.room().lastReading())));
    reading_->setVisible(!reading_->text().isEmpty());
    for (const auto& [button, shows] : buttons_) {
        button->setVisible(shows());
    }
}

} // namespace swarf
