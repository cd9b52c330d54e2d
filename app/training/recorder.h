#pragma once

#include "app/training/lesson.h"

namespace swarf::training {

/// A lesson with no steps, that starts with this workshop's blank, tools and programs.
Lesson startLike(const panel::Console& console, const Blank& blank, LessonStart::Power power, bool toolsAreSet);

/// Turns what a trainer does at the panel into a lesson's file.
class Recorder {
public:
    /// The console must have been set up as the lesson starts, and must outlive this.
    Recorder(Lesson start, const panel::Console& console);

    /// Before the action is carried out.
    void hear(const panel::Action& action);
    void forgetLast() { heard_.pop_back(); }
    /// Conditions for what has changed since the last step.
    std::vector<std::string> suggestedGoals() const;
    /// Each goal must hold now. These return why not, or nothing.
    Message endStep(const Phrase& text, const std::vector<std::string>& goals);
    Message addCheck(const std::string& goal);

    std::size_t stepCount() const { return steps_.size(); }
    bool hasLooseKeys() const { return !heard_.empty(); }
    std::string lessonText(const Phrase& title, const Phrase& task) const;

private:
    struct Heard {
        panel::TimedAction timed;
        bool wasAtRest = false;
        bool wasJogging = false;
    };
    struct RecordedStep {
        Phrase text;
        std::string keys;
        std::vector<std::string> goals;
    };

    std::string keysHeard() const;
    std::map<std::string, std::string> state() const;
    Message whyNot(const std::string& goal) const;

    Lesson lesson_;
    const panel::Console& console_;
    std::vector<Heard> heard_;
    std::map<std::string, std::string> stateBefore_;
    std::vector<RecordedStep> steps_;
    std::vector<std::string> checks_;
};

} // namespace swarf::training
