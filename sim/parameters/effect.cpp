#include "sim/parameters/effect.h"

#include "core/parameters/values.h"
#include "sim/report/reports.h"

namespace swarf {
namespace {

constexpr double sameWithinMm = 0.0005;

/// A called file's number may differ between runs, so lines go by its path; the main file's is empty.
using Place = std::pair<std::string, int>;
using MovesByLine = std::map<Place, std::vector<Position>>;

/// Both sides give the same numbers, since the simulation remarks on some that it has had to assume.
GivenParameters givenBy(const ParameterDiff& diff, std::size_t side) {
    const ParameterSet& set = diff.sets.at(side);
    GivenParameters given;
    for (const ParameterSet& either : diff.sets) {
        for (const auto& entry : either.machine.parameters.given()) {
            const auto value = set.machine.parameters.find(entry.first);
            const ParameterEntry* known = set.catalogue().find(entry.first);
            if (value && !problemWith(known, {}, *value)) {
                given.try_emplace(set.catalogue().spell({entry.first}),
                                  GivenParameter{*value, false, diff.names.at(side)});
            }
        }
    }
    return given;
}

/// Empty if it can be. A value out of range does no harm to a simulation that does not obey it.
Message whyNotRunnable(const ParameterSet& set) {
    for (const ParameterFinding& finding : set.findings) {
        if (finding.kind == ParameterFault::Range
                ? affectsVerification((*set.catalogue().find(set.catalogue().resolve(finding.parameter)->id))->obeyed)
                : finding.severity == Severity::Error) {
            return finding.message;
        }
    }
    return {};
}

MovesByLine measure(const Verification& result, RunUnderSet& run) {
    const Toolpath& path = result.toolpath;
    MovesByLine moves;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        if (path.segments[index].isPause) {
            continue;
        }
        const SourceLocation where = path.locationOf(index);
        const std::string file = where.file == 0 ? "" : placeOf(result, {where.file, 0});
        // The middle tells apart two arcs, or two rapids, between the same points.
        std::vector<Position>& points = moves[{file, where.line}];
        points.insert(points.end(), {path.machinePositionAt({index, 0.5}), path.positionBefore(index + 1)});
        (path.segments[index].isFeed() ? run.feedLengthMm : run.rapidLengthMm) += path.machineCurve(index).lengthMm();
    }
    return moves;
}

MovesByLine runUnder(const std::shared_ptr<const SourceFile>& program, const Job& job, const Progress& progress,
                     RunUnderSet& run) {
    try {
        const Verification result = verify(program, job, {}, progress);
        run = {{}, verdictOf(result), result.ok(), result.reachedEnd, result.toolpath.durationS()};
        for (const Finding& finding : result.findings) {
            if (finding.severity != Severity::Note) {
                run.problems.push_back({finding.severity, placeOf(result, finding.where), finding.where.line,
                                        finding.alarmCode, describe(finding)});
            }
        }
        return measure(result, run);
    } catch (const InputError& error) {
        run.refusal = error.cause;
        return {};
    }
}

bool areAlike(const Position& one, const Position& other) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (std::abs(one[axis] - other[axis]) > sameWithinMm) {
            return false;
        }
    }
    return true;
}

void compareMoves(std::array<MovesByLine, 2>& moves, ProgramEffect& effect) {
    for (const auto& [place, points] : moves[1]) {
        moves[0].try_emplace(place);
    }
    for (const auto& [place, points] : moves[0]) {
        if (std::ranges::equal(points, moves[1][place], areAlike)) {
            continue;
        }
        if (place.first.empty()) {
            effect.changedLines.push_back(place.second);
        } else {
            ++effect.changedElsewhere;
        }
    }
}

void markShared(std::array<RunUnderSet, 2>& runs) {
    for (RunUnderSet::Problem& one : runs[0].problems) {
        for (RunUnderSet::Problem& other : runs[1].problems) {
            if (one.place == other.place && one.message.text() == other.message.text()) {
                one.isShared = other.isShared = true;
            }
        }
    }
}

std::vector<Message> notesOn(const Job& job, const ParameterDiff& diff) {
    std::vector<Message> notes;
    for (const Obeyed obeyed : {Obeyed::No, Obeyed::Partly, Obeyed::ByMachineOnly}) {
        std::vector<std::string> names;
        for (const Difference& difference : diff.differences) {
            if (difference.obeyed == obeyed) {
                names.push_back(difference.name);
            }
        }
        if (!names.empty()) {
            notes.push_back(obeyed == Obeyed::No
                                ? say("the simulation does not obey %1: what that changes on the machine is not shown",
                                      listed(names))
                            : obeyed == Obeyed::Partly ? say("the simulation obeys %1 only in part", listed(names))
                                                       : say("only the virtual machine obeys %1: what that changes is "
                                                             "not shown here, but by swarf-cli run",
                                                             listed(names)));
        }
    }
    if (!job.parameters.empty() || !job.fileParameters.empty()) {
        notes.push_back(say("the job's own parameters were left out"));
    }
    const Machine& machine = job.machine;
    if (machine.rapidPerMin != AxisRates() || machine.feedLimitPerMin != AxisRates() ||
        machine.accelerationPerS2 != AxisRates() || machine.rapidPath || machine.topRpm) {
        notes.push_back(say("what the job says under [machine] comes before the parameters"));
    }
    return notes;
}

} // namespace

ProgramEffect effectOn(const std::shared_ptr<const SourceFile>& program, Job job, const ParameterDiff& diff,
                       const Progress& progress) {
    const Controller& controller = diff.sets[1].controller;
    if (!job.controller.empty() && controllerWithId(job.controller).family != controller.family) {
        throw InputError(say("the job is for %1, and the parameters for %2", job.controller, controller.id));
    }
    ProgramEffect effect{.program = program->path().string(), .notes = notesOn(job, diff)};
    job.controller = job.controller.empty() ? std::string(controller.id) : job.controller;
    job.fileParameters.clear();
    for (const ParameterSet& set : diff.sets) {
        job.flavour = job.flavour.empty() ? set.machine.flavour : job.flavour;
    }
    std::array<MovesByLine, 2> moves;
    for (std::size_t side = 0; side < 2; ++side) {
        effect.runs.at(side).refusal = whyNotRunnable(diff.sets.at(side));
        if (!effect.runs.at(side).refusal.empty()) {
            continue;
        }
        job.parameters = givenBy(diff, side);
        const double from = 0.5 * static_cast<double>(side);
        moves.at(side) = runUnder(program, job, progress.part(from, from + 0.5), effect.runs.at(side));
    }
    if (effect.bothRan()) {
        compareMoves(moves, effect);
        markShared(effect.runs);
    }
    return effect;
}

Message pathChangeOf(const ProgramEffect& effect) {
    if (!effect.bothRan()) {
        return say("The paths could not be compared.");
    }
    if (effect.pathIsTheSame()) {
        return effect.runs[0].reachedEnd && effect.runs[1].reachedEnd
                   ? say("The path is the same.")
                   : say("The path is the same as far as the program runs.");
    }
    std::vector<std::string> numbers;
    std::ranges::transform(effect.changedLines, std::back_inserter(numbers),
                           [](int line) { return std::to_string(line); });
    const Message called = say("%1 lines of called programs", effect.changedElsewhere);
    const Message own = effect.changedLines.size() == 1
                            ? say("line %1", effect.changedLines.front())
                            : say("%1 lines (%2)", effect.changedLines.size(), listed(numbers));
    return say("The path differs on %1.", effect.changedLines.empty()    ? called
                                          : effect.changedElsewhere == 0 ? own
                                                                         : say("%1 and %2", own, called));
}

Message timeChangeOf(const ProgramEffect& effect) {
    if (!effect.runs[0].reachedEnd || !effect.runs[1].reachedEnd) {
        return say("The cycle times cannot be compared, since the program does not run to its end under both.");
    }
    const double changeS = effect.runs[1].cycleTimeS - effect.runs[0].cycleTimeS;
    if (std::abs(changeS) < 0.05) {
        return say("The cycle time is the same.");
    }
    return changeS > 0 ? say("The cycle takes %1 s longer.", formatNumber(changeS, 1))
                       : say("The cycle takes %1 s less.", formatNumber(-changeS, 1));
}

} // namespace swarf
