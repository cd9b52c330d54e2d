#pragma once

#include "app/panel/script/script_player.h"
#include "app/training/grading.h"
#include "app/training/guide.h"
#include "app/training/recorder.h"

namespace swarf::training {

enum class Activity : std::uint8_t { Practice, Demonstration, Guided, Exam, Replay, Recording };

/// One sitting at a panel: who works it, and what is said and judged meanwhile. The constructors throw InputError.
class Classroom {
public:
    Classroom(WorkshopPlan plan, panel::UsbStick usb);
    /// Any activity but practice and replay.
    Classroom(Activity activity, Lesson lesson, std::uint32_t seed, std::int64_t epochS, std::string trainee = {});
    Classroom(Lesson lesson, KeyLog log);

    Activity activity() const { return activity_; }
    panel::Console& console() { return attempt_ ? attempt_->console() : *practice_; }
    const panel::Console& console() const { return attempt_ ? attempt_->console() : *practice_; }
    /// Null in practice.
    const Attempt* attempt() const { return attempt_.get(); }
    /// Null unless it records.
    Recorder* recorder() { return recorder_ ? &*recorder_ : nullptr; }

    /// A person may work it: nothing else does, and it has not been marked.
    bool takesHands() const { return !player_ && activity_ != Activity::Replay && !result_; }
    Message act(const panel::Action& action);
    void run(std::int64_t milliseconds);

    /// Of a demonstration or a guided lesson, from 0.
    std::size_t step() const { return step_; }
    Hint hint() const;
    /// The figure that the step has last measured or read.
    Message lastReading() const;
    // In a guided lesson.
    /// Does the rest of the step for the trainee.
    void showMe();
    /// Puts everything back as it was when the step began. The console is then another one.
    void repeatStep();
    void skipStep();

    /// Marks the lesson. That happens by itself at the end of its steps, its log or its time.
    void finish();
    const std::optional<GradedLog>& result() const { return result_; }

private:
    void beginStep(panel::Notes notes);
    void play(const panel::KeyScript& keys);
    void followStep();

    Activity activity_ = Activity::Practice;
    std::unique_ptr<panel::Console> practice_;
    std::unique_ptr<Attempt> attempt_;
    KeyLog log_; ///< the one that is replayed; otherwise it has only the trainee
    std::size_t nextInLog_ = 0;
    std::optional<panel::ScriptPlayer> player_;
    std::optional<Guide> guide_;
    std::optional<Recorder> recorder_;
    std::size_t step_ = 0;
    panel::Notes notes_; ///< this and the next two as of the step's beginning
    std::int64_t stepBeganMs_ = 0;
    std::size_t actionsBeforeStep_ = 0;
    bool stepWasMet_ = false;
    std::optional<GradedLog> result_;
};

} // namespace swarf::training
