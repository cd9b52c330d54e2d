#pragma once

#include "app/training/classroom.h"

#include <QElapsedTimer>
#include <QTimer>

namespace swarf {

/// The window's classroom, with its clock and what it keeps on disk.
class PanelSession : public QObject {
    Q_OBJECT

public:
    explicit PanelSession(QObject* parent);

    bool isOpen() const { return room_ != nullptr; }
    /// These need it to be open.
    training::Classroom& room() const { return *room_; }
    panel::Console& console() const { return room_->console(); }

    // Each of these leaves the sitting that is under way, unless it fails.
    /// With the control's memory as it was last left there.
    void practise(const std::string& controller);
    /// The same, with other tool lengths; or with the factory's memory too.
    void renewWorkshop(bool clearsMemory);
    void runJob(const std::shared_ptr<const SourceFile>& program, const Job& job);
    void takeLesson(const training::Lesson& lesson, training::Activity activity, const QString& trainee = {});
    void replay(const std::filesystem::path& log);
    void record(training::LessonStart::Power power, bool toolsAreSet);
    /// Saves the practice memory, or marks and saves an exam.
    void leave();
    bool showsJob() const { return jobPrograms_.has_value(); }
    /// A job's programs have been changed on the panel, and that is kept nowhere.
    bool hasUnkeptPrograms() const {
        return showsJob() && *jobPrograms_ != console().workshop().machine().kept().programs;
    }

    /// Tells the user if it is refused.
    void act(const panel::Action& action);
    /// Presses the keys at once, on virtual time. Throws InputError.
    void play(const panel::KeyScript& keys);
    /// For what changes the classroom otherwise, such as repeating a step.
    void change(const std::function<void(training::Classroom&)>& edit);
    /// The blank that was last clamped.
    const Blank& blank() const { return blank_; }

    void setClockRunning(bool isRunning);
    /// Times real time. While a person works the panel it applies only as long as a program runs; 0 stops the clock.
    void setSpeed(double factor) { speed_ = factor; }
    /// Runs on at once, whatever the clock does.
    void advance(std::int64_t milliseconds);

    Language language() const { return language_; }
    void setLanguage(Language language);
    QString text(const Phrase& phrase) const;
    QString text(const Message& message) const;

    std::filesystem::path usbFolder() const;
    void setUsbFolder(const std::filesystem::path& folder);
    /// Where exams' logs go, and where a trainer's own lessons are looked for.
    std::filesystem::path classFolder() const;
    void setClassFolder(const std::filesystem::path& folder);
    /// Empty unless the result has been saved.
    const std::filesystem::path& savedLog() const { return savedLog_; }
    /// Tells the user of an InputError, and returns whether there was none.
    bool attempt(const std::function<void()>& work);

Q_SIGNALS:
    /// It is another console, or another language.
    void rebuilt();
    void changed();
    void marked();
    void told(const QString& what);
    void failed(const QString& why);

private:
    bool enter(const std::function<std::unique_ptr<training::Classroom>()>& make);
    void startPractice(const std::string& controller, bool readsMemory);
    void saveLog();
    void announce();
    void tick();

    std::unique_ptr<training::Classroom> room_;
    Language language_ = Language::English;
    Blank blank_;
    std::filesystem::path statePath_; ///< empty unless the memory is kept
    std::filesystem::path savedLog_;
    QTimer timer_;
    QElapsedTimer clock_;
    double speed_ = 1;
    double owedMs_ = 0;
    std::optional<std::vector<std::shared_ptr<const SourceFile>>> jobPrograms_;
    bool isMarked_ = false;
};

} // namespace swarf
