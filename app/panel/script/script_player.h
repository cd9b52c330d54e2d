#pragma once

#include "app/panel/script/script_queue.h"

namespace swarf::panel {

/// Works a console as a script says, and runs its time meanwhile.
class ScriptPlayer {
public:
    /// `keyMs` is the time from one key to the next.
    explicit ScriptPlayer(Console& console, std::int64_t keyMs = 100)
        : console_(console), queue_(console), keyMs_(keyMs) {}

    void add(const KeyScript& script) { queue_.add(script); }
    /// For this much of the machine's time, or until the script has ended or failed.
    void play(std::int64_t milliseconds = std::numeric_limits<int>::max());
    /// Lets go of any key that it holds, and drops the rest.
    void stop();
    bool isDone() const { return queue_.empty() && console_.nowMs() >= dueMs_; }

    struct Failure {
        int line = 0;
        Message why;
    };
    /// An `expect` that did not hold, a wait that never ended, or something refused in the workshop.
    const std::optional<Failure>& failure() const { return failure_; }
    ScriptQueue& queue() { return queue_; }
    const ScriptQueue& queue() const { return queue_; }
    /// Is called after each `expect` that has held.
    std::function<void(const Statement&)> onExpected;

private:
    // Each is called again and again, and returns whether its statement is over.
    bool proceed(const Statement& statement);
    bool tap(const Statement& statement, std::int64_t milliseconds);
    bool hold(const Statement& statement);
    bool wait(const Statement& statement, double mostS);
    bool turnWheel(int clicks);
    bool repeatUntil(const Statement& statement);
    bool wheelTo(const Statement& statement);

    bool fail(Message why);
    void act(const Action& action);
    void pause(std::int64_t milliseconds) { dueMs_ = console_.nowMs() + milliseconds; }
    Message unmet(const Condition& condition) const;

    Console& console_;
    ScriptQueue queue_;
    std::int64_t keyMs_;
    std::int64_t dueMs_ = 0;
    std::optional<Failure> failure_;
    std::string heldKey_;
    /// Of the statement that is under way.
    struct Progress {
        int calls = 0;
        int rounds = 0;
        int clicksLeft = 0;
        double clickMm = 0;
        Position before;
        std::int64_t sinceMs = 0;
    } progress_;
};

} // namespace swarf::panel
