#include "app/training/guide.h"

#include "core/base/text.h"
#include "core/catalogue/phrases.h"

#include <utility>

namespace swarf::training {
namespace {

using panel::Action;
using panel::Part;
using panel::Statement;
using Kind = Statement::Kind;

std::string onOneLine(const Phrase& legend, Language language) {
    return replaced(legend.in(language), "\n", language == Language::English ? " " : "");
}

Message workFor(const Action& action, const panel::Console& console, const Message& name, Language language) {
    switch (action.kind) {
    case Action::Kind::Press: return say("Hold %1 down; a right click keeps it down", name);
    case Action::Kind::Release: return say("Let go of %1", name);
    case Action::Kind::Turn:
        return say("Turn %1 to %2", name,
                   onOneLine(std::ranges::find(console.layout().find(action.name)->positions, action.value,
                                               &Part::Position::id)
                                 ->legend,
                             language));
    case Action::Kind::Clamp: return say("Under Workshop, clamp a blank of %1", replaced(action.value, " ", " × "));
    case Action::Kind::Mount: {
        const CribTool* tool = cribTool(console.workshop().plan().kind, action.value);
        return tool == nullptr ? say("Under Workshop, empty station %1", action.count)
                               : say("Under Workshop, mount in station %1: %2", action.count, tool->name.in(language));
    }
    case Action::Kind::Door:
        return action.value == "open" ? say("Under Workshop, open the door") : say("Under Workshop, shut the door");
    default: return say("Under Faults, have the machine repaired");
    }
}

/// Of the handwheel: 1 or -1.
int wayOf(const Statement& statement, const panel::Console& console, const panel::Notes& notes) {
    if (statement.kind != Kind::WheelTo) {
        return statement.action.count > 0 ? 1 : -1;
    }
    const panel::Observed seen = statement.condition->reading().from(console);
    const auto* now = std::get_if<double>(&seen.value);
    return now != nullptr && statement.condition->target(console, notes) < *now ? -1 : 1;
}

Message wordsFor(const Statement& statement, const panel::Console& console, const panel::Notes& notes,
                 Language language) {
    const Part* part = console.layout().find(statement.action.name);
    const Message name = Message::verbatim(part == nullptr        ? ""
                                           : part->legend.empty() ? part->id
                                                                  : onOneLine(part->legend, language));
    const auto& condition = statement.condition;
    const panel::Observed seen = condition ? condition->reading().from(console) : panel::Observed();
    const Message goal = !condition                ? Message()
                         : condition->isOfFigure() ? say("%1 (now %2)", condition->statement(), seen.text())
                                                   : condition->statement();
    const Message way = wayOf(statement, console, notes) > 0 ? say("clockwise") : say("anticlockwise");
    switch (statement.kind) {
    case Kind::Tap: return say("Press %1", name);
    case Kind::Hold:
        return condition ? say("Hold %1 until %2", name, goal) : say("Hold %1 for %2 s", name, *statement.seconds);
    case Kind::TapUntil: return say("Press %1 again and again until %2", name, goal);
    case Kind::Wait: return condition ? say("Wait until %1", goal) : say("Wait");
    case Kind::Wheel: return say("Turn the handwheel %1; clicks: %2", way, std::abs(statement.action.count));
    case Kind::WheelUntil: return say("Turn the handwheel %1, a click at a time, until %2", way, goal);
    case Kind::WheelTo: return say("Turn the handwheel %1 until %2", way, goal);
    case Kind::Do: return workFor(statement.action, console, name, language);
    default: return {};
    }
}

bool usesWheel(const Statement& statement) {
    return statement.kind == Kind::Wheel || statement.kind == Kind::WheelUntil || statement.kind == Kind::WheelTo;
}

} // namespace

Hint hintFor(const Statement& statement, const panel::Console& console, const panel::Notes& notes) {
    const auto& parts = console.layout().parts;
    const auto in = [&](Language language) { return textIn(wordsFor(statement, console, notes, language), language); };
    return {usesWheel(statement) ? std::ranges::find(parts, Part::Kind::Wheel, &Part::kind)->id : statement.action.name,
            {in(Language::English), in(Language::Chinese)},
            usesWheel(statement) ? Action{.kind = Action::Kind::Wheel, .count = wayOf(statement, console, notes)}
            : statement.kind == Kind::Wait ? std::optional<Action>()
                                           : statement.action};
}

Guide::Guide(panel::Console& console, const panel::KeyScript& keys, panel::Notes notes)
    : console_(console), queue_(console), sinceMs_(console.nowMs()), updatedMs_(sinceMs_) {
    queue_.setNotes(std::move(notes));
    queue_.add(keys);
    update();
}

void Guide::next() {
    clickMm_ = usesWheel(queue_.front()) ? clickMm_ : 0; // a key may have chosen another step
    queue_.pop();
    sinceMs_ = console_.nowMs();
    heldMs_ = 0;
}

bool Guide::isAsked(const Statement& statement, const Action& action) const {
    return statement.kind == Kind::Do ? statement.action.text() == action.text()
           : usesWheel(statement)     ? action.kind == Action::Kind::Wheel
                                      : action.kind == Action::Kind::Press && action.name == statement.action.name;
}

void Guide::hear(const Action& action) {
    clicks_ += action.kind == Action::Kind::Wheel ? action.count : 0;
    if (!queue_.empty() && queue_.front().kind == Kind::Wait && !queue_.front().condition && console_.isAtRest() &&
        action.kind != Action::Kind::Release) {
        next();
        update();
    }
    if (queue_.empty() || !isAsked(queue_.front(), action)) {
        hasStrayed_ = hasStrayed_ || action.kind == Action::Kind::Press;
        return;
    }
    Statement& statement = queue_.front();
    if (statement.kind == Kind::Wheel) {
        const int before = std::exchange(statement.action.count, statement.action.count - action.count);
        statement.action.count = before * statement.action.count < 0 ? 0 : statement.action.count;
    } else if (statement.kind == Kind::Tap || statement.kind == Kind::Do) {
        next();
    }
}

void Guide::learnClick() {
    const ControlUnit* control = console_.control();
    if (control == nullptr || !console_.isAtRest()) {
        return;
    }
    const Position moved = control->kernel().commanded() - std::exchange(restingAt_, control->kernel().commanded());
    if (const int clicks = std::exchange(clicks_, 0); clicks != 0) {
        clickMm_ = norm(moved) * (moved[axisX] != 0 ? control->shownScale(axisX) : 1) / std::abs(clicks);
    }
}

bool Guide::isOver(const Statement& statement) {
    const Action& action = statement.action;
    const auto holds = [&] { return statement.condition->holds(console_, queue_.notes()); };
    const auto hasLasted = [&](std::int64_t milliseconds) {
        return static_cast<double>(milliseconds) >= 1000 * *statement.seconds;
    };
    switch (statement.kind) {
    case Kind::Tap: return false;
    case Kind::Wheel: return action.count == 0;
    case Kind::Wait:
        return statement.condition ? holds()
               : statement.seconds ? hasLasted(console_.nowMs() - sinceMs_)
                                   : console_.isAtRest();
    case Kind::Hold:
        if (statement.condition ? !holds() : !hasLasted(heldMs_)) {
            return false;
        }
        console_.act({Action::Kind::Release, action.name});
        return true;
    case Kind::TapUntil:
    case Kind::WheelUntil: return console_.isAtRest() && holds();
    case Kind::WheelTo: {
        const panel::Observed seen = statement.condition->reading().from(console_);
        const auto target = statement.condition->target(console_, queue_.notes());
        const auto* now = std::get_if<double>(&seen.value);
        return console_.isAtRest() && target && now != nullptr &&
               std::abs(*target - *now) < std::max(0.55 * clickMm_, 0.0005);
    }
    case Kind::Do:
        return action.kind == Action::Kind::Turn ? console_.knob(action.name) == action.value
               : action.kind == Action::Kind::Release
                   ? !console_.isDown(action.name)
                   : (action.kind == Action::Kind::Fault || action.kind == Action::Kind::Alarm) &&
                         console_.act(action).empty();
    default: return true;
    }
}

void Guide::update() {
    learnClick();
    const std::int64_t passedMs = console_.nowMs() - std::exchange(updatedMs_, console_.nowMs());
    heldMs_ += !queue_.empty() && console_.isDown(queue_.front().action.name) ? passedMs : 0;
    while ((trouble_ = queue_.expand()).empty() && !queue_.empty() && isOver(queue_.front())) {
        next();
    }
}

Hint Guide::hint() const {
    return !trouble_.empty() ? Hint{{}, bilingual(trouble_)}
           : isDone()        ? Hint()
                             : hintFor(queue_.front(), console_, queue_.notes());
}

} // namespace swarf::training
