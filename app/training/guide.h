#pragma once

#include "app/panel/script/script_queue.h"

namespace swarf::training {

struct Hint {
    std::string part; ///< to be lit; empty if it is none of the panel's
    Phrase text;
    std::optional<panel::Action> action; ///< the same, for a test to carry out
};

/// What a statement asks of a person. `notes` are those of its script.
Hint hintFor(const panel::Statement& statement, const panel::Console& console, const panel::Notes& notes);

/// Follows a person through one step's keys, and knows which comes next.
class Guide {
public:
    Guide(panel::Console& console, const panel::KeyScript& keys, panel::Notes notes);

    /// Before the action is carried out.
    void hear(const panel::Action& action);
    /// After some time has passed. It lets go of a jog key on time, since a beginner would not.
    void update();

    bool isDone() const { return queue_.empty(); }
    /// Some key was pressed that it had not asked for.
    bool hasStrayed() const { return hasStrayed_; }
    Hint hint() const;
    const panel::ScriptQueue& queue() const { return queue_; }

private:
    bool isOver(const panel::Statement& statement);
    bool isAsked(const panel::Statement& statement, const panel::Action& action) const;
    void next();
    void learnClick();

    panel::Console& console_;
    panel::ScriptQueue queue_;
    Message trouble_;
    std::int64_t sinceMs_;
    std::int64_t heldMs_ = 0;
    std::int64_t updatedMs_;
    int clicks_ = 0; ///< since the slides last stood still
    Position restingAt_;
    double clickMm_ = 0;
    bool hasStrayed_ = false;
};

} // namespace swarf::training
