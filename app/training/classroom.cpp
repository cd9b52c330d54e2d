#include "app/training/classroom.h"

#include "core/catalogue/phrases.h"

namespace swarf::training {
namespace {

constexpr std::int64_t sliceMs = 10;
constexpr std::int64_t shownKeyMs = 450;

/// Time to read a step's text before its keys are shown.
panel::KeyScript withPause(const Step& step) {
    constexpr double lettersPerS = 25;
    panel::KeyScript keys = step.keys;
    keys.statements.insert(
        keys.statements.begin(),
        {.kind = panel::Statement::Kind::Wait,
         .seconds = std::clamp(static_cast<double>(step.text.english.size()) / lettersPerS, 1.5, 8.0)});
    return keys;
}

} // namespace

Classroom::Classroom(WorkshopPlan plan, panel::UsbStick usb)
    : practice_(std::make_unique<panel::Console>(std::move(plan), std::move(usb))) {}

Classroom::Classroom(Activity activity, Lesson lesson, std::uint32_t seed, std::int64_t epochS, std::string trainee)
    : activity_(activity), log_{std::move(trainee)} {
    if (activity != Activity::Exam) {
        lesson.timeLimitS.reset();
    }
    attempt_ = std::make_unique<Attempt>(std::move(lesson), seed, epochS);
    if (activity == Activity::Recording) {
        recorder_.emplace(attempt_->lesson(), console());
    } else if (activity != Activity::Exam) {
        beginStep({});
    }
}

Classroom::Classroom(Lesson lesson, KeyLog log)
    : activity_(Activity::Replay), attempt_(attemptFor(log, std::move(lesson))), log_(std::move(log)) {}

void Classroom::play(const panel::KeyScript& keys) {
    panel::Notes notes = guide_ ? guide_->queue().notes() : notes_;
    guide_.reset();
    player_.emplace(console(), shownKeyMs);
    player_->queue().setNotes(std::move(notes));
    player_->add(keys);
}

void Classroom::beginStep(panel::Notes notes) {
    player_.reset();
    guide_.reset();
    const std::vector<Step>& steps = attempt_->lesson().steps;
    if (step_ == steps.size()) {
        finish();
        return;
    }
    notes_ = std::move(notes);
    stepBeganMs_ = attempt_->elapsedMs();
    actionsBeforeStep_ = console().log().size();
    stepWasMet_ = false;
    if (activity_ == Activity::Guided) {
        guide_.emplace(console(), steps[step_].keys, notes_);
    } else {
        // A pause would change what is timed against a running program.
        play(console().isAtRest() ? withPause(steps[step_]) : steps[step_].keys);
    }
}

Message Classroom::act(const panel::Action& action) {
    if (!takesHands()) {
        return action.kind == panel::Action::Kind::Release ? Message()
               : result_ ? say("the lesson has ended; start it again, or go back to practice")
                         : say("the panel is being worked for you");
    }
    if (guide_) {
        guide_->hear(action);
    }
    if (recorder_) {
        recorder_->hear(action);
    }
    Message refusal = console().act(action);
    if (recorder_ && !refusal.empty()) {
        recorder_->forgetLast();
    }
    if (guide_) {
        guide_->update();
    }
    return refusal;
}

void Classroom::followStep() {
    const Step& step = attempt_->lesson().steps[step_];
    stepWasMet_ = stepWasMet_ || allHold(step.until, console());
    if (player_ && player_->isDone() && activity_ == Activity::Guided) {
        guide_.emplace(console(), panel::KeyScript(), player_->queue().notes());
        player_.reset();
    }
    if (guide_) {
        guide_->update();
    }
    const bool tookOwnWay =
        guide_ && guide_->hasStrayed() && !step.until.empty() && console().isAtRest() && allHold(step.until, console());
    // The judge looks only now and then, and must see what this step has brought about.
    if ((player_ ? player_->isDone() : (guide_->isDone() && stepWasMet_) || tookOwnWay) && attempt_->hasJustLooked()) {
        skipStep();
    }
}

void Classroom::run(std::int64_t milliseconds) {
    for (const std::int64_t endMs = console().nowMs() + milliseconds; console().nowMs() < endMs && !result_;) {
        const std::int64_t partMs = std::min(sliceMs - console().nowMs() % sliceMs, endMs - console().nowMs());
        const std::int64_t untilMs = console().nowMs() + partMs;
        if (activity_ == Activity::Replay) {
            nextInLog_ =
                attempt_->replay(log_.actions, nextInLog_, std::min(attempt_->elapsedMs() + partMs, log_.durationMs));
        } else {
            if (player_) {
                player_->play(partMs);
            }
            console().run(untilMs - console().nowMs());
        }
        if (player_ || guide_) {
            followStep();
        }
        if (attempt_ &&
            (attempt_->isOutOfTime() || (activity_ == Activity::Replay && attempt_->elapsedMs() >= log_.durationMs))) {
            finish();
        }
    }
}

Hint Classroom::hint() const {
    if (player_ && !player_->queue().empty()) {
        return hintFor(player_->queue().front(), console(), player_->queue().notes());
    }
    if (!guide_ || !guide_->isDone() || stepWasMet_) {
        Hint next = guide_ ? guide_->hint() : Hint();
        if (guide_ && guide_->hasStrayed() && !next.text.empty()) {
            const auto noted = [&](Language language) {
                return textIn(say("%1 (you have pressed other keys; Step again undoes them)", next.text.in(language)),
                              language);
            };
            next.text = {noted(Language::English), noted(Language::Chinese)};
        }
        return next;
    }
    std::vector<panel::Condition> unmet = attempt_->lesson().steps[step_].until;
    std::erase_if(unmet, [&](const panel::Condition& goal) { return goal.holds(console()); });
    return {{},
            unmet.empty() ? Phrase()
                          : bilingual(say("%1. If that does not help, Step again puts everything back.",
                                          say("Still to do: %1", detailsOf(unmet, console()).front())))};
}

Message Classroom::lastReading() const {
    return player_ ? player_->queue().lastReading() : guide_ ? guide_->queue().lastReading() : Message();
}

void Classroom::showMe() {
    if (guide_) {
        play(guide_->queue().rest());
    }
}

void Classroom::repeatStep() {
    if (activity_ != Activity::Guided || result_) {
        return;
    }
    std::vector<panel::TimedAction> log = attempt_->log();
    log.resize(actionsBeforeStep_);
    auto again = std::make_unique<Attempt>(attempt_->lesson(), attempt_->seed(), attempt_->epochS());
    again->replay(log, 0, stepBeganMs_);
    guide_.reset();
    player_.reset();
    attempt_ = std::move(again);
    for (const panel::Part& part : console().layout().parts) {
        if (part.id != panel::emergencyKey && console().isDown(part.id)) {
            console().act({panel::Action::Kind::Release, part.id});
        }
    }
    beginStep(notes_);
}

void Classroom::skipStep() {
    if (player_ || guide_) {
        panel::Notes notes = player_ ? player_->queue().notes() : guide_->queue().notes();
        if (player_) {
            player_->stop();
        }
        ++step_;
        beginStep(std::move(notes));
    }
}

void Classroom::finish() {
    if (!attempt_ || recorder_ || result_) {
        return;
    }
    if (activity_ == Activity::Replay) {
        attempt_->replay(log_.actions, nextInLog_, log_.durationMs);
    }
    player_.reset();
    guide_.reset();
    result_ = gradedLogOf(*attempt_, activity_ == Activity::Replay
                                         ? log_
                                         : keyLogOf(*attempt_, log_.trainee, activity_ == Activity::Exam));
}

} // namespace swarf::training
