#include "app/panel/script/script_player.h"

#include <utility>

namespace swarf::panel {
namespace {

constexpr std::int64_t pollMs = 10;
constexpr std::int64_t clickMs = 20;
constexpr std::int64_t quickKeyMs = 100;
constexpr double mostHoldS = 300;
constexpr double mostWaitS = 3600;
constexpr int mostRepeats = 2000;
constexpr int mostWheelRounds = 30;

} // namespace

bool ScriptPlayer::fail(Message why) {
    failure_ = failure_ ? failure_ : Failure{queue_.front().line, std::move(why)};
    return true;
}

void ScriptPlayer::act(const Action& action) {
    if (Message why = console_.act(action); !why.empty()) {
        fail(std::move(why));
    }
}

Message ScriptPlayer::unmet(const Condition& condition) const {
    const Message found =
        say("expected: %1; found: %2", condition.statement(), condition.reading().from(console_).text());
    const ControlUnit* control = console_.control();
    return control != nullptr && !control->alarms().active().empty()
               ? say("%1 (alarm %2: %3)", found, control->alarms().active().front().code,
                     control->alarms().active().front().message)
           : console_.notice().empty() ? found
                                       : say("%1 (%2)", found, console_.notice().english);
}

bool ScriptPlayer::tap(const Statement& statement, std::int64_t milliseconds) {
    constexpr std::int64_t longestPressMs = 200;
    const std::int64_t pressMs = std::min(milliseconds * 2 / 5, longestPressMs);
    const bool releases = !heldKey_.empty();
    heldKey_ = releases ? "" : statement.action.name;
    act({releases ? Action::Kind::Release : Action::Kind::Press, statement.action.name});
    pause(releases ? milliseconds - pressMs : pressMs);
    return releases;
}

bool ScriptPlayer::wait(const Statement& statement, double mostS) {
    if (statement.seconds) {
        pause(progress_.calls == 0 ? std::llround(*statement.seconds * 1000) : 0);
        return progress_.calls > 0;
    }
    if (statement.condition ? statement.condition->holds(console_, queue_.notes()) : console_.isAtRest()) {
        return true;
    }
    pause(pollMs);
    // Nothing more will come of a machine that has stood still for long.
    constexpr std::int64_t patienceS = 20;
    progress_.rounds = console_.isAtRest() ? progress_.rounds + 1 : 0;
    if (static_cast<double>(console_.nowMs() - progress_.sinceMs) > 1000 * mostS ||
        progress_.rounds * pollMs > 1000 * patienceS) {
        return fail(statement.condition ? unmet(*statement.condition)
                                        : say("the machine was still busy after %1", formatDuration(mostS)));
    }
    return false;
}

bool ScriptPlayer::hold(const Statement& statement) {
    if (progress_.calls == 0 && statement.condition && statement.condition->holds(console_, queue_.notes())) {
        return true;
    }
    if (progress_.calls == 0) {
        act({Action::Kind::Press, heldKey_ = statement.action.name});
    }
    return wait(statement, mostHoldS) && tap(statement, keyMs_);
}

bool ScriptPlayer::turnWheel(int clicks) {
    progress_.clicksLeft += clicks;
    if (progress_.clicksLeft == 0) {
        return true;
    }
    const int way = progress_.clicksLeft > 0 ? 1 : -1;
    progress_.clicksLeft -= way;
    act({.kind = Action::Kind::Wheel, .count = way});
    pause(clickMs);
    return false;
}

bool ScriptPlayer::repeatUntil(const Statement& statement) {
    if (!heldKey_.empty()) {
        tap(statement, quickKeyMs);
    } else if (!console_.isAtRest() && console_.nowMs() - progress_.sinceMs < 2000) {
        pause(pollMs);
    } else if (statement.condition->holds(console_, queue_.notes())) {
        return true;
    } else if (++progress_.rounds > mostRepeats) {
        return fail(unmet(*statement.condition));
    } else {
        progress_.sinceMs = console_.nowMs();
        statement.kind == Statement::Kind::TapUntil ? tap(statement, quickKeyMs) : turnWheel(statement.action.count);
    }
    return false;
}

/// As a hand does: one click shows what a click is worth.
bool ScriptPlayer::wheelTo(const Statement& statement) {
    if (!turnWheel(0)) {
        return false;
    }
    if (!console_.isAtRest()) {
        pause(pollMs);
        return static_cast<double>(console_.nowMs() - progress_.sinceMs) > 1000 * mostWaitS &&
               fail(unmet(*statement.condition));
    }
    const Observed seen = statement.condition->reading().from(console_);
    const auto target = statement.condition->target(console_, queue_.notes());
    const ControlUnit* control = console_.control();
    if (!target || !std::holds_alternative<double>(seen.value) || control == nullptr) {
        return fail(say("the wheel needs a position to go to, such as: wheel until tip X = 38"));
    }
    for (std::size_t axis = 0; axis < axisCount && progress_.rounds == 1; ++axis) {
        progress_.clickMm +=
            std::abs(control->kernel().commanded()[axis] - progress_.before[axis]) * control->shownScale(axis);
    }
    const double leftMm = *target - std::get<double>(seen.value);
    if (std::abs(leftMm) < std::max(progress_.clickMm * 0.55, 0.0004)) {
        return true;
    }
    if (progress_.rounds > mostWheelRounds || (progress_.rounds > 0 && progress_.clickMm < 1e-6)) {
        return fail(unmet(*statement.condition));
    }
    progress_.before = control->kernel().commanded();
    turnWheel(progress_.rounds++ == 0
                  ? (leftMm > 0 ? 1 : -1)
                  : static_cast<int>(std::clamp(std::round(leftMm / progress_.clickMm), -1e4, 1e4)));
    return false;
}

bool ScriptPlayer::proceed(const Statement& statement) {
    using enum Statement::Kind;
    switch (statement.kind) {
    case Tap: return tap(statement, keyMs_);
    case Hold: return hold(statement);
    case Wait: return wait(statement, mostWaitS);
    case Wheel: return turnWheel(progress_.calls == 0 ? statement.action.count : 0);
    case TapUntil:
    case WheelUntil: return repeatUntil(statement);
    case WheelTo: return wheelTo(statement);
    case Expect:
        if (!statement.condition->holds(console_, queue_.notes())) {
            return fail(unmet(*statement.condition));
        }
        if (onExpected) {
            onExpected(statement);
        }
        return true;
    default:
        act(statement.action);
        pause(statement.action.kind <= Action::Kind::Release ? 0 : keyMs_);
        return true;
    }
}

void ScriptPlayer::stop() {
    if (!heldKey_.empty()) {
        console_.act({Action::Kind::Release, std::exchange(heldKey_, {})});
    }
    queue_.clear();
    progress_ = {};
}

void ScriptPlayer::play(std::int64_t milliseconds) {
    const std::int64_t endMs = console_.nowMs() + milliseconds;
    while (!isDone() && console_.nowMs() < endMs) {
        if (console_.nowMs() < dueMs_) {
            console_.run(std::min(dueMs_, endMs) - console_.nowMs());
            continue;
        }
        if (Message why = queue_.expand(); !why.empty()) {
            fail(std::move(why));
        } else if (!queue_.empty()) {
            progress_.sinceMs = progress_.calls == 0 ? console_.nowMs() : progress_.sinceMs;
            if (proceed(queue_.front())) {
                queue_.pop();
                progress_ = {};
            } else {
                ++progress_.calls;
            }
        }
        if (failure_) {
            stop();
        }
    }
}

} // namespace swarf::panel
