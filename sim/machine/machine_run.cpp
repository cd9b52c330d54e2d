#include "sim/machine/machine_run.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "sim/machine/hardware.h"
#include "sim/machine/scope.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace swarf {
namespace {

/// Beyond the last scripted input.
constexpr double patienceS = 30;

void insist(const Message& refusal) {
    if (!refusal.empty()) {
        throw InputError(refusal);
    }
}

/// Finds a run in which nothing happens any more.
class StallWatch {
public:
    explicit StallWatch(const Job& job) {
        for (const InputChange& input : job.inputs) {
            sinceS_ = std::max(sinceS_, input.timeS.value_or(0));
        }
    }
    bool isStalled(const ControlUnit& control) {
        const ProgramRunner& runner = *control.runner();
        if (std::exchange(progress_, runner.progress()) != runner.progress() || !control.kernel().isStill() ||
            control.logic().isBusy()) {
            sinceS_ = std::max(sinceS_, runner.elapsedS());
        }
        return runner.elapsedS() > sinceS_ + patienceS;
    }

private:
    std::int64_t progress_ = 0;
    double sinceS_ = 0;
};

void runToEnd(VirtualMachine& machine, const Job& job, const RunOptions& options, MachineRun& result) {
    ControlUnit& control = machine.control();
    StallWatch stall(job);
    SourceLocation shown;
    while (const ProgramRunner* runner = control.runner()) {
        if (runner->location() != shown) {
            shown = runner->location();
            result.file = nameOf(runner->library().file(shown.file));
            result.line = shown.line;
        }
        for (const auto& [fault, axis, atS] : options.faults) {
            if (control.cycleTimeS() >= atS && !machine.hasFault(fault, axis)) {
                machine.setFault(fault, axis, true);
            }
        }
        if (control.runState() == RunState::Stopped) {
            control.cycleStart();
        }
        if (control.cycleTimeS() > options.mostS) {
            control.plantAlarm("S054", say("the program was still running after %1", formatDuration(options.mostS)));
        } else if (stall.isStalled(control)) {
            const Message what = runner->waitsFor();
            control.plantAlarm("S073", what.empty() ? say("nothing has happened for %1 s", patienceS)
                                                    : say("the machine waits for ever for %1", what));
        }
        machine.cycle();
    }
}

void takeAlarms(const ControlUnit& control, const std::vector<TimedFault>& faults, MachineRun& result) {
    result.alarms = control.alarms().active();
    for (const ActiveAlarm& alarm : result.alarms) {
        if (const auto file = static_cast<std::size_t>(alarm.where.file);
            alarm.where.line > 0 && file < result.verified.files.size()) {
            result.file = nameOf(*result.verified.files[file]);
            result.line = alarm.where.line;
        }
    }
    for (const DriveLine::Axis& own : control.drives().axes()) {
        if (own.isFaulty() && control.configuration().profile.axes.at(own.axis).ignoresDriveAlarm) {
            result.alarms.push_back(
                {"S082", say("the drive of %1 has tripped, but its alarm is masked, so the control ran on without it",
                             axisLetters[own.axis])});
        }
    }
    if (!faults.empty() && result.alarms.empty()) {
        result.notes.push_back(
            say("no injected fault showed: the run had ended by its time, or did not use the faulty part"));
    }
}

void addNotes(const VirtualMachine& machine, bool isRestart, bool hasState, MachineRun& result) {
    std::ranges::copy(machine.assumptions(), std::back_inserter(result.notes));
    result.notes.push_back(
        say("collisions were checked on the programmed path, and not on the way that the slides really went"));
    if (!result.cut) {
        result.notes.push_back(
            say("the machine cut no stock: that needs a job that gives the stock, the start and where the work lies"));
    }
    if (hasState) {
        result.notes.push_back(say("the machine ran with the kept state's offsets, variables and parameters, but the "
                                   "verifier checked the job's"));
    }
    if (isRestart && machine.control().configuration().profile.operating.restartSkipsAll) {
        result.notes.push_back(
            say("this control carries out nothing before the restart line: no tool, spindle or modes"));
    }
    if (isRestart) {
        result.notes.push_back(
            say("the way to the restart line was not checked, and the verifier's figures are of the whole program"));
    }
}

} // namespace

TimedFault parseTimedFault(const std::string& text) {
    const std::size_t at = std::min(text.find('@'), text.size());
    const std::string what = lowered(text.substr(0, at));
    const std::size_t colon = std::min(what.find(':'), what.size());
    std::vector<std::string> forms;
    for (const FaultKind& kind : faultKinds()) {
        forms.push_back(std::string(kind.key) + (kind.isOfAxis() ? ":AXIS" : ""));
        TimedFault fault{kind.fault,
                         kind.isOfAxis() && colon + 2 == what.size() ? lowered(axisLetters).find(what.back()) : 0};
        const char* end = text.data() + text.size();
        const bool hasTime =
            at == text.size() || (at + 1 < text.size() &&
                                  std::from_chars(text.data() + at + 1, end, fault.atS).ptr == end && fault.atS >= 0);
        if (what.substr(0, colon) == kind.key && colon + (kind.isOfAxis() ? 2 : 0) == what.size() &&
            fault.axis < axisCount && hasTime) {
            return fault;
        }
    }
    throw InputError(say("\"%1\" is not a fault; give one of these, then @ and the seconds: %2", excerpt(text),
                         fmt::format("{}", fmt::join(forms, ", "))));
}

MachineRun runOnMachine(const std::shared_ptr<const SourceFile>& program, const Job& job, RunOptions options) {
    MachineRun result{verify(program, job)};
    options.machine.extraAxes = axesUsedBy(result.verified);
    options.machine.isHomedAtStart = true;
    const bool hasState = options.machine.state.has_value();
    options.machine.isAttended = false;
    VirtualMachine machine(program, job, std::move(options.machine));
    ControlUnit& control = machine.control();
    for (const TimedFault& fault : options.faults) {
        insist(fault.fault >= MachineFault::LostFrames || machine.axes()[fault.axis]
                   ? Message()
                   : say("the machine has no axis %1", axisLetters[fault.axis]));
    }

    Switches switches = control.switches();
    switches.feedPercent = options.feedPercent;
    switches.rapidPercent = options.rapidPercent;
    insist(control.setSwitches(switches));
    insist(options.fromLine > 0 ? control.restartAt(options.fromLine) : Message());
    control.setMode(Mode::Auto);

    CutLog log;
    Position worstErrors;
    std::optional<SampleWriter> writer;
    if (options.samples != nullptr) {
        writer.emplace(*options.samples, machine.axes());
    }
    machine.watch([&](const VirtualMachine& watched) {
        const Sample sample = watched.sample();
        log.take(watched);
        for (std::size_t axis = 0; axis < axisCount; ++axis) {
            worstErrors[axis] = std::max(worstErrors[axis], std::abs(sample.followingError[axis]));
        }
        if (writer) {
            writer->write(sample);
        }
    });
    const Message refusal = control.cycleStart();
    insist(control.alarms().active().empty() ? refusal : Message());
    runToEnd(machine, job, options, result);
    machine.run(0.2);
    machine.watch({});

    takeAlarms(control, options.faults, result);
    result.reachedEnd = control.hasCompletedRun();
    result.cycleTimeS = control.cycleTimeS();
    for (const DriveLine::Axis& own : control.drives().axes()) {
        const double scale = own.axis == axisX && machine.kind() == MachineKind::Lathe ? 2 : 1;
        result.axes.push_back({own.axis, scale * control.kernel().commanded()[own.axis],
                               scale * machine.slides()[own.axis], worstErrors[own.axis]});
    }
    result.cut = log.cut(result.verified);
    addNotes(machine, options.fromLine > 0, hasState, result);
    machine.switchOff();
    result.state = machine.kept();
    return result;
}

} // namespace swarf
