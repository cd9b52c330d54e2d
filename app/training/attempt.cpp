#include "app/training/attempt.h"

#include "app/panel/script/script_player.h"
#include "core/base/input_error.h"

namespace swarf::training {
namespace {

constexpr std::int64_t watchEveryMs = 50;

WorkshopPlan planOf(const Lesson& lesson, std::uint32_t seed, std::int64_t epochS) {
    const LessonStart& start = lesson.start;
    WorkshopPlan plan = practicePlan(lesson.controller, start.seed.value_or(seed));
    plan.epochS = epochS;
    plan.isOn = true;
    for (const auto& [key, parameter] : start.parameters) {
        plan.job.parameters[key] = parameter;
    }
    if (start.blank) {
        plan.clamping = clampingOf(*start.blank, plan.kind, plan.turret, plan.seed);
    }
    if (start.tools) {
        plan.tools.clear();
        for (const auto& [station, key] : *start.tools) {
            plan.tools[station] = mounted(*cribTool(plan.kind, key), plan.kind, station, plan.seed);
        }
    }
    return plan;
}

/// Plays every step's keys, or in one step its mistake.
std::pair<Grade, Message> rehearse(const Lesson& lesson, std::uint32_t seed, const Step* mistaken) {
    Attempt attempt(lesson, seed, 0);
    panel::Notes notes;
    Message trouble;
    for (const Step& step : lesson.steps) {
        // A trainee goes on after a mistake, so the later steps are tried all the same.
        panel::ScriptPlayer own(attempt.console());
        own.queue().setNotes(notes);
        own.add(&step == mistaken ? *step.mistake : step.keys);
        bool wasMet = false;
        while (!own.isDone()) {
            own.play(watchEveryMs);
            wasMet = wasMet || allHold(step.until, attempt.console());
        }
        attempt.console().run(watchEveryMs);
        notes = own.queue().notes();
        if (trouble.empty() && own.failure()) {
            trouble = say("line %1: %2", own.failure()->line, own.failure()->why);
        } else if (trouble.empty() && !wasMet && !allHold(step.until, attempt.console())) {
            trouble = say("the keys of step %1 do not bring about its until", &step - lesson.steps.data() + 1);
        }
    }
    return {attempt.grade(), trouble};
}

} // namespace

bool allHold(const std::vector<panel::Condition>& goals, const panel::Console& console) {
    return std::ranges::all_of(goals, [&](const panel::Condition& goal) { return goal.holds(console); });
}

std::vector<Message> detailsOf(const std::vector<panel::Condition>& goals, const panel::Console& console) {
    std::vector<Message> details;
    for (const panel::Condition& goal : goals) {
        const panel::Observed seen = goal.reading().from(console);
        const bool holds = goal.holds(console);
        Message detail = goal.isOfFigure() ? say("%1; found %2", goal.statement(), seen.text())
                         : holds           ? goal.statement()
                                           : say("not so: %1", goal.statement());
        for (const Message& cause : holds ? std::vector<Message>() : seen.causes) {
            detail = say("%1 (%2)", detail, cause);
        }
        details.push_back(std::move(detail));
    }
    return details;
}

Attempt::Attempt(Lesson lesson, std::uint32_t seed, std::int64_t epochS)
    : lesson_(std::move(lesson)), console_(planOf(lesson_, seed, epochS)), steps_(lesson_.steps.size()),
      isPlanted_(lesson_.faults.size()) {
    prepare();
    panel::ScriptPlayer player(console_);
    player.add(lesson_.start.keys);
    player.play();
    if (player.failure()) {
        throw InputError(lesson_.fileName, player.failure()->line, player.failure()->why);
    }
    console_.run(watchEveryMs - console_.nowMs() % watchEveryMs);
    console_.clearLog();
    startMs_ = console_.nowMs();
    console_.watch([this] { watch(); });
    watch();
}

void Attempt::insist(const Message& refusal) const {
    if (!refusal.empty()) {
        throw InputError(lesson_.fileName, 0, say("the start cannot be set up: %1", refusal));
    }
}

void Attempt::prepare() {
    const LessonStart& start = lesson_.start;
    Workshop& workshop = console_.workshop();
    ControlUnit& control = workshop.machine().control();
    if (start.toolsAreSet) {
        workshop.setEveryTool();
    }
    for (const auto& [place, range] : start.offsetErrors) {
        const auto [number, axis] = place;
        insist(workshop.tools().contains(number) ? Message() : say("there is no such tool, or no such station"));
        const double errorMm = hiddenMm(seed(), axisLetters[axis] + std::to_string(number), range.first, range.second);
        OffsetRegister values = entryOr0(control.kept().memory.offsets, number);
        if (axis == axisX) {
            values.xMm += errorMm / 2;
        } else {
            (workshop.plan().kind == MachineKind::Lathe ? values.zMm : values.lengthMm) += errorMm;
        }
        insist(control.data().setOffset(number, values));
    }
    for (const auto& [name, text] : start.programs) {
        insist(control.data().storeProgram(name, text, false));
    }
    for (const auto& [name, text] : start.usbFiles) {
        insist(console_.usb().write(name, text));
    }
    insist(start.chosenProgram.empty() ? Message() : control.chooseProgram(start.chosenProgram));
    console_.restartPanel();
    const auto push = [&](std::string_view key) {
        console_.plant({panel::Action::Kind::Press, std::string(key)});
        console_.plant({panel::Action::Kind::Release, std::string(key)});
    };
    if (start.power != LessonStart::Power::Homed) {
        push(panel::powerOffKey);
    }
    if (start.power == LessonStart::Power::On) {
        push(panel::powerOnKey);
    }
}

bool Attempt::hasJustLooked() const {
    return elapsedMs() % watchEveryMs == 0;
}

void Attempt::watch() {
    if (!hasJustLooked() || gradeAtLimit_) {
        return;
    }
    const double seconds = static_cast<double>(elapsedMs()) / 1000;
    for (std::size_t index = 0; index < isPlanted_.size(); ++index) {
        const auto& [action, atS, when] = lesson_.faults[index];
        if (!isPlanted_[index] && seconds >= atS && (!when || when->holds(console_))) {
            isPlanted_[index] = console_.plant(action).empty();
        }
    }
    // What was so from the start counts only in its turn; what the trainee has brought about counts in any order.
    bool isInTurn = true;
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        if (StepState& state = steps_[index]; lesson_.steps[index].points > 0 && !state.isMet) {
            const bool holds = allHold(lesson_.steps[index].until, console_);
            state = {holds && (isInTurn || state.wasUnmet), state.wasUnmet || !holds};
            isInTurn = isInTurn && state.isMet;
        }
    }
    if (lesson_.timeLimitS && seconds >= *lesson_.timeLimitS) {
        gradeAtLimit_ = grade();
        gradeAtLimit_->ranOutOfTime = true;
    }
}

std::vector<panel::TimedAction> Attempt::log() const {
    std::vector<panel::TimedAction> actions = console_.log();
    for (panel::TimedAction& each : actions) {
        each.atMs -= startMs_;
    }
    return actions;
}

std::size_t Attempt::replay(const std::vector<panel::TimedAction>& log, std::size_t next, std::int64_t untilMs) {
    for (; next < log.size() && log[next].atMs <= untilMs; ++next) {
        console_.run(log[next].atMs - elapsedMs());
        console_.act(log[next].action);
    }
    console_.run(untilMs - elapsedMs());
    return next;
}

Grade Attempt::grade() const {
    if (gradeAtLimit_) {
        return *gradeAtLimit_;
    }
    Grade grade{.crashes = console_.workshop().crashes(), .seconds = static_cast<double>(elapsedMs()) / 1000};
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        if (const Step& step = lesson_.steps[index]; step.points > 0) {
            Mark& mark = grade.marks.emplace_back(step.text, step.points, steps_[index].isMet);
            std::ranges::transform(step.until, std::back_inserter(mark.details), &panel::Condition::statement);
        }
    }
    for (const auto& [text, goals, points] : lesson_.checks) {
        grade.marks.push_back({text, points, allHold(goals, console_), detailsOf(goals, console_)});
    }
    for (const Mark& mark : grade.marks) {
        grade.mostPoints += mark.points;
        grade.points += mark.isEarned ? mark.points : 0;
    }
    grade.keyPresses = static_cast<int>(std::ranges::count_if(
        console_.log(), [](const panel::TimedAction& each) { return each.action.kind == panel::Action::Kind::Press; }));
    grade.isPass = grade.percent() >= lesson_.passPercent && (lesson_.allowsCrash || grade.crashes.empty());
    return grade;
}

std::vector<Message> problemsOf(const Lesson& lesson, std::uint32_t seed, bool triesMistakes) {
    std::vector<Message> problems;
    const auto [grade, trouble] = rehearse(lesson, seed, nullptr);
    if (!trouble.empty()) {
        problems.push_back(trouble);
    }
    for (const Crash& crash : lesson.allowsCrash ? std::vector<Crash>() : grade.crashes) {
        problems.push_back(say("its own keys crash after %1 s: %2. %3", crash.timeS, crash.what, crash.why));
    }
    for (const Mark& mark : grade.marks) {
        if (!mark.isEarned) {
            Message details = mark.details.front();
            for (std::size_t index = 1; index < mark.details.size(); ++index) {
                details = say("%1 | %2", details, mark.details[index]);
            }
            problems.push_back(say("its own keys lose the points for \"%1\": %2", mark.text.english, details));
        }
    }
    Attempt idle(lesson, seed, 0);
    idle.console().run(1000);
    if (idle.grade().isPass) {
        problems.push_back(say("it is passed by doing nothing"));
    }
    for (const Step& step : lesson.steps) {
        if (triesMistakes && step.mistake && rehearse(lesson, seed, &step).first.isPass) {
            problems.push_back(say("it is passed with the mistake of step %1", &step - lesson.steps.data() + 1));
        }
    }
    return problems;
}

} // namespace swarf::training
