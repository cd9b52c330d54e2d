#pragma once

#include "app/panel/script/key_script.h"

#include <deque>

namespace swarf::panel {

/// The statements that are still to come. Text turns into keys only as it is reached, since both the figures in it and
/// the keys for a letter depend on what has happened.
class ScriptQueue {
public:
    explicit ScriptQueue(const Console& console) : console_(console) {}

    void add(const KeyScript& script) {
        statements_.insert(statements_.end(), script.statements.begin(), script.statements.end());
    }
    void putFirst(Statement statement) { statements_.push_front(std::move(statement)); }
    void pop() { statements_.pop_front(); }
    void clear() { statements_.clear(); }
    bool empty() const { return statements_.empty(); }
    Statement& front() { return statements_.front(); }
    const Statement& front() const { return statements_.front(); }

    /// Until the first is neither a `let` nor a text. Returns why it cannot, or nothing.
    Message expand();
    KeyScript rest() const { return {{}, {statements_.begin(), statements_.end()}}; }
    const Notes& notes() const { return notes_; }
    void setNotes(Notes notes) { notes_ = std::move(notes); }
    /// The figure that was last read for a text or a note, such as "the diameter at Z-2: 38.502".
    const Message& lastReading() const { return lastReading_; }

private:
    std::optional<double> figureOf(const Formula& formula);
    Message expandText();

    const Console& console_;
    std::deque<Statement> statements_;
    Notes notes_;
    Message lastReading_;
};

} // namespace swarf::panel
