#pragma once

#include "app/training/lesson.h"

namespace swarf::training {

struct Mark {
    Phrase text;
    int points = 0;
    bool isEarned = false;
    std::vector<Message> details; ///< each goal, with what was found and why
};

struct Grade {
    std::vector<Mark> marks;
    std::vector<Crash> crashes;
    int points = 0;
    int mostPoints = 0;
    double seconds = 0;
    int keyPresses = 0;
    bool isPass = false;
    bool ranOutOfTime = false;

    /// Rounded down.
    int percent() const { return 100 * points / std::max(mostPoints, 1); }
};

/// A lesson's workshop, with its faults planted and its goals watched. Whoever has it works its console.
class Attempt {
public:
    /// Throws InputError if the lesson's start cannot be set up.
    Attempt(Lesson lesson, std::uint32_t seed, std::int64_t epochS);

    const Lesson& lesson() const { return lesson_; }
    panel::Console& console() { return console_; }
    const panel::Console& console() const { return console_; }
    std::uint32_t seed() const { return console_.workshop().plan().seed; }
    std::int64_t epochS() const { return console_.workshop().plan().epochS; }
    std::int64_t elapsedMs() const { return console_.nowMs() - startMs_; }
    /// What has been done, timed from when the trainee came.
    std::vector<panel::TimedAction> log() const;
    /// Does what a log says from the action `next` on, until that time. Returns the next after that.
    std::size_t replay(const std::vector<panel::TimedAction>& log, std::size_t next, std::int64_t untilMs);

    /// The time limit has come; the grade is then as it stood at that moment.
    bool isOutOfTime() const { return gradeAtLimit_.has_value(); }
    Grade grade() const;
    /// It watches the steps' goals only every few ticks.
    bool hasJustLooked() const;

private:
    struct StepState {
        bool isMet = false;
        bool wasUnmet = false;
    };

    void prepare();
    void insist(const Message& refusal) const;
    void watch();

    Lesson lesson_;
    panel::Console console_;
    std::int64_t startMs_ = 0;
    std::vector<StepState> steps_;
    std::vector<bool> isPlanted_;
    std::optional<Grade> gradeAtLimit_;
};

bool allHold(const std::vector<panel::Condition>& goals, const panel::Console& console);
/// A goal, what is found now, and what cut it.
std::vector<Message> detailsOf(const std::vector<panel::Condition>& goals, const panel::Console& console);

/// What is wrong with a lesson: its keys fail or do not pass, or it is passed by a mistake or by doing nothing.
std::vector<Message> problemsOf(const Lesson& lesson, std::uint32_t seed, bool triesMistakes = true);

} // namespace swarf::training
