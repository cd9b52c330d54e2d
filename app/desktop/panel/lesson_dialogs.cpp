#include "app/desktop/panel/lesson_dialogs.h"

#include "app/desktop/dialogs.h"
#include "app/desktop/panel/panel_session.h"
#include "app/desktop/panel/side_widgets.h"
#include "app/desktop/qt_text.h"
#include "core/base/files.h"
#include "core/base/text.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPrintDialog>
#include <QPrinter>
#include <QTextBrowser>

namespace swarf {
namespace {

/// A form that stays open, and says why, for as long as what was typed is refused.
class Form : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(Form)

public:
    Form(QWidget* window, const QString& title) : QDialog(window), rows_(new QFormLayout(this)) {
        setWindowTitle(title);
        setMinimumWidth(560);
    }

    template <class Field>
    Field* add(const char* name, const QString& label, Field* field) {
        field->setObjectName(name);
        rows_->addRow(label, field);
        return field;
    }

    /// Returns a way to read the two.
    std::function<Phrase()> addPhrase(const QString& name, const QString& label) {
        const auto* english = add(qPrintable(name + "English"), tr("%1, in English").arg(label), new QLineEdit);
        const auto* chinese = add(qPrintable(name + "Chinese"), tr("%1, in Chinese").arg(label), new QLineEdit);
        return [english, chinese] {
            return Phrase{english->text().trimmed().toStdString(), chinese->text().trimmed().toStdString()};
        };
    }

    bool ask(const std::function<QString()>& take) {
        QLabel* problem = wrappedLabel({}, "problem");
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        rows_->addRow(problem);
        rows_->addRow(buttons);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons, &QDialogButtonBox::accepted, this, [this, problem, take] {
            problem->setText(sentence(take()));
            if (problem->text().isEmpty()) {
                accept();
            }
        });
        return exec() == QDialog::Accepted;
    }

private:
    QFormLayout* rows_;
};

class ScoreDialog {
    Q_DECLARE_TR_FUNCTIONS(ScoreDialog)
};

/// Qt's rich text knows few of the page's style rules, and no table width among them.
void setReport(QTextDocument& page, const PanelSession& session) {
    page.setDefaultStyleSheet("td, th { padding: 2px 8px 2px 0 }");
    page.setHtml(toQt(
        replaced(scoreReport(*session.room().result(), session.language()), "<table>", R"(<table width="100%">)")));
}

/// The machine stands still while the trainer writes.
bool askWithClockStopped(PanelSession& session, Form& form, const std::function<QString()>& take) {
    session.setClockRunning(false);
    const bool isTaken = form.ask(take);
    session.setClockRunning(true);
    return isTaken;
}

} // namespace

void printScoreReport(const PanelSession& session, QPrinter& printer) {
    QTextDocument page;
    setReport(page, session);
    page.print(&printer);
}

void showScoreReport(PanelSession& session, QWidget* window) {
    auto* dialog = new QDialog(window);
    dialog->setObjectName("scoreReport");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(ScoreDialog::tr("Score Report"));
    dialog->resize(720, 600);
    auto* page = new QTextBrowser;
    page->setStyleSheet("QTextBrowser { background: white; color: #1d232b; padding: 12px }");
    setReport(*page->document(), session);
    page->moveCursor(QTextCursor::Start);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    const auto addButton = [&](const QString& text, const std::function<void()>& act) {
        QObject::connect(buttons->addButton(text, QDialogButtonBox::ActionRole), &QPushButton::clicked, dialog, act);
    };
    addButton(ScoreDialog::tr("Print…"), [dialog, &session] {
        if (QPrinter printer; QPrintDialog(&printer, dialog).exec() == QDialog::Accepted) {
            printScoreReport(session, printer);
        }
    });
    addButton(ScoreDialog::tr("Save as a Web Page…"), [dialog, &session] {
        const std::filesystem::path suggestion =
            session.savedLog().empty() ? session.classFolder() / "score" : session.savedLog();
        if (const QString path = askWhereToSave(dialog, ScoreDialog::tr("Save Score Report"), suggestion, "html",
                                                ScoreDialog::tr("Web pages (*.html)"));
            !path.isEmpty()) {
            session.attempt(
                [&] { writeFileAtomically(toPath(path), scoreReport(*session.room().result(), session.language())); });
        }
    });
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(&session, &PanelSession::rebuilt, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(page);
    if (!session.savedLog().empty()) {
        layout->addWidget(
            wrappedLabel(ScoreDialog::tr("The key log is saved as %1").arg(fromPath(session.savedLog())), "hint"));
    }
    layout->addWidget(buttons);
    dialog->open();
}

void askToRecord(PanelSession& session, QWidget* window) {
    Form form(window, Form::tr("Record a Lesson"));
    form.add("about", {},
             wrappedLabel(
                 Form::tr("The lesson starts with a fresh blank of the present size, the tools that are mounted now, "
                          "and the programs that the control holds. Its parameters are the factory's."),
                 "hint"));
    auto* power = form.add("power", Form::tr("The control is"), new QComboBox);
    power->addItems({Form::tr("switched off"), Form::tr("on, but not homed"), Form::tr("on and homed")});
    const auto* isSet =
        form.add("toolsSet", {}, new QCheckBox(Form::tr("The tools and the work zero are set already")));
    if (form.ask([] { return QString(); })) {
        session.record(static_cast<training::LessonStart::Power>(power->currentIndex()), isSet->isChecked());
    }
}

bool askToEndStep(PanelSession& session, QWidget* window) {
    training::Recorder& recorder = *session.room().recorder();
    Form form(window, Form::tr("End Step %1").arg(recorder.stepCount() + 1));
    const auto text = form.addPhrase("step", Form::tr("What to do"));
    auto* goals = form.add("goals", Form::tr("Goals, one a line"), new QPlainTextEdit);
    for (const std::string& goal : recorder.suggestedGoals()) {
        goals->appendPlainText(toQt(goal));
    }
    form.add(
        "about", {},
        wrappedLabel(
            Form::tr(
                "These are what has changed. Take out what does not matter; with no goal, the step earns no point."),
            "hint"));
    return askWithClockStopped(session, form, [&] {
        std::vector<std::string> lines;
        for (const QString& line : goals->toPlainText().split('\n')) {
            if (!line.trimmed().isEmpty()) {
                lines.push_back(line.trimmed().toStdString());
            }
        }
        return shown(recorder.endStep(text(), lines));
    });
}

QString askToSaveLesson(PanelSession& session, QWidget* window) {
    const training::Recorder& recorder = *session.room().recorder();
    if (recorder.hasLooseKeys() && !askToEndStep(session, window)) {
        return {};
    }
    Form form(window, Form::tr("Save the Lesson"));
    const auto title = form.addPhrase("title", Form::tr("Title"));
    const auto task = form.addPhrase("task", Form::tr("The exam's task"));
    std::string text;
    const auto check = [&] {
        try {
            text = recorder.lessonText(title(), task());
            return training::parseLesson(text, {}).title.empty() ? Form::tr("A lesson needs a title.") : QString();
        } catch (const InputError& error) {
            return Form::tr("The lesson %1").arg(shown(error.cause));
        }
    };
    if (!askWithClockStopped(session, form, check)) {
        return {};
    }
    const QString path = askWhereToSave(window, Form::tr("Save the Lesson"), session.classFolder() / "lesson", "toml",
                                        Form::tr("Lessons (*.toml)"));
    const bool isSaved = !path.isEmpty() && session.attempt([&] {
        writeFileAtomically(toPath(path), text);
        if (const auto problems = problemsOf(training::parseLesson(text, path.toStdString()), 1); !problems.empty()) {
            Q_EMIT session.failed(
                Form::tr("The lesson is saved, but it needs editing: %1").arg(shown(problems.front())));
        }
    });
    return isSaved ? path : QString();
}

} // namespace swarf
