#include "sim/machine/hardware.h"

#include "sim/machine/peripherals.h"
#include "sim/verify/verification.h"

namespace swarf {
namespace {

/// The limit switches lie this far beyond the job's travel.
constexpr double overtravelMm = 2;
constexpr double homeBeyondStartMm = 50;
constexpr double usualLeadMm = 5;
constexpr double usualGainPerS = 100;
constexpr double usualFeedForward = 0.95;

AxisHardware hardwareOf(const Job& job, std::size_t axis) {
    const auto given = job.machine.axes.find(axis);
    return given == job.machine.axes.end() ? AxisHardware() : given->second;
}

/// The slide's travel for a turn of the motor, and the control's counts in that turn.
std::optional<std::pair<double, double>> givenScrew(const Job& job, std::size_t axis, const AxisProfile& profile) {
    if (const AxisHardware hardware = hardwareOf(job, axis); hardware.pulsesPerTurn) {
        return std::pair(*hardware.leadMm, *hardware.pulsesPerTurn);
    }
    const auto found = job.fileMechanics.find(profile.name);
    if (found == job.fileMechanics.end() || !profile.gear) {
        return std::nullopt;
    }
    const Mechanics& mechanics = found->second;
    return std::pair(mechanics.leadMm * mechanics.motorTeeth / mechanics.screwTeeth,
                     mechanics.pulsesPerTurn * mechanics.driveDenominator / mechanics.driveNumerator);
}

/// Returns how far a search overruns the reference point, in its own direction.
double placeHomeSwitch(const Homing& homing, double accelerationPerS2, drives::AxisModel& model) {
    using Kind = Homing::Kind;
    const double markMm = homing.readingMm - homing.shiftMm;
    const double brakingMm = square(homing.fastPerS) / (2 * accelerationPerS2) + 0.01 * homing.fastPerS;
    const double camMm = 1.2 * brakingMm + 1;
    const bool goesOn = homing.kind == Kind::OnToIndex || homing.kind == Kind::OnToEdge;
    // The edge lies half a turn from the index, so that the same index is found each time.
    const double gapMm = homing.kind == Kind::OnToIndex || homing.kind == Kind::BackToIndex ? model.leadMm / 2 : 0;
    const double edgeMm = markMm + homing.way * (goesOn ? -gapMm : gapMm);
    const double otherEndMm = edgeMm + homing.way * (goesOn ? -camMm : camMm);
    model.indexCount = std::llround(markMm / model.leadMm * model.countsPerTurn);
    if (homing.kind == Kind::KeptZero || homing.kind == Kind::IndexOnly) {
        return 0;
    }
    model.homeFromMm = std::min(edgeMm, otherEndMm);
    model.homeToMm = std::max(edgeMm, otherEndMm);
    return (goesOn ? 0 : gapMm + brakingMm) - homing.way * homing.shiftMm;
}

drives::DriveModel driveModelFor(const Job& job, const Configuration& configuration, std::size_t axis, double startMm) {
    const AxisProfile& profile = configuration.profile.axes.at(axis);
    const MotionLimits& limits = configuration.timing.limits;
    const AxisHardware hardware = hardwareOf(job, axis);
    const double suitedLeadMm = hardware.leadMm.value_or(usualLeadMm);
    const auto [leadMm, counts] =
        givenScrew(job, axis, profile).value_or(std::pair(suitedLeadMm, suitedLeadMm * profile.countsPerMm));
    const double wholeCounts = std::clamp(std::round(counts), 1.0, 1e9);
    const double topPerS = std::max(limits.rapidPerS[axis], limits.feedPerS[axis]);
    const double hardestPerS2 = std::max(limits.rapidAccelerationPerS2[axis], limits.accelerationPerS2[axis]);
    // The motor is sized for the counts that the control sends, so that a wrong gear spoils the part and not the run.
    const double turnsPerMm = profile.countsPerMm / wholeCounts;
    drives::AxisModel model{.countsPerTurn = static_cast<std::uint32_t>(wholeCounts),
                            .leadMm = leadMm * wholeCounts / counts,
                            .loopGainPerS = hardware.loopGainPerS.value_or(usualGainPerS),
                            .feedForward = hardware.feedForward.value_or(usualFeedForward),
                            .topRpm = hardware.topRpm.value_or(1.5 * topPerS * turnsPerMm * 60),
                            .topTurnsPerS2 = hardware.topAccelerationPerS2
                                                 ? *hardware.topAccelerationPerS2 / leadMm
                                                 : std::max(3 * hardestPerS2, 10'000.0) * turnsPerMm,
                            .backlashMm = hardware.backlashMm.value_or(0),
                            .startMm = startMm};
    for (const auto& [placeMm, errorUm] : hardware.pitchErrorsUm) {
        model.pitchErrors.push_back({placeMm, errorUm});
    }
    const Homing& homing = profile.homing;
    const double overrunMm =
        homing.readingMm + homing.way * placeHomeSwitch(homing, limits.rapidAccelerationPerS2[axis], model);
    if (job.machine.travelMin.given[axis]) {
        const double lowerMm = job.machine.travelMin.values[axis];
        const double upperMm = job.machine.travelMax.values[axis];
        const bool holdsHome = lowerMm <= homing.readingMm && homing.readingMm <= upperMm;
        model.lowerLimitMm = std::min(lowerMm, holdsHome ? overrunMm : lowerMm) - overtravelMm;
        model.upperLimitMm = std::max(upperMm, holdsHome ? overrunMm : upperMm) + overtravelMm;
    }
    const double lagMm = topPerS * (1 - model.feedForward) / model.loopGainPerS + 2 * Kernel::cycleS * topPerS;
    return {.axis = model,
            .followingWindow = static_cast<std::uint32_t>(std::min((1 + 1.5 * lagMm) * profile.countsPerMm, 2e9))};
}

} // namespace

AxisSet axesUsedBy(const Verification& verified) {
    const Toolpath& path = verified.toolpath;
    const bool movesY =
        std::ranges::any_of(path.segments,
                            [&](const Segment& segment) { return segment.end.y != path.start[axisY]; }) ||
        std::ranges::any_of(path.arcs, [](const ArcShape& arc) { return arc.plane.normal != axisY; });
    return AxisSet(verified.axes).set(axisY, verified.axes[axisY] || movesY);
}

AxisValues homesBeyondStart(const Job& job, const Configuration& configuration) {
    const AxisValues start = job.start.value_or(AxisValues());
    const AxisSet placed = entryOr0(job.machine.referencePoints, 1).given;
    AxisValues homes;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const Homing& homing = configuration.profile.axes.at(axis).homing;
        if (configuration.axes[axis] && !placed[axis] && homing.kind != Homing::Kind::KeptZero &&
            homing.readingMm == 0 && homing.way * start.values[axis] > 0) {
            const AxisValues& end = homing.way > 0 ? job.machine.travelMax : job.machine.travelMin;
            homes.set(axis, end.given[axis] ? end.values[axis] : start.values[axis] + homing.way * homeBeyondStartMm);
        }
    }
    return homes;
}

std::vector<drives::DriveModel> driveModelsFor(const Job& job, const Configuration& configuration,
                                               const Position& start) {
    std::vector<drives::DriveModel> models;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (configuration.axes[axis]) {
            models.push_back(driveModelFor(job, configuration, axis, start[axis]));
        }
    }
    return models;
}

std::vector<Message> hardwareAssumptions(const Job& job, const Configuration& configuration, AxisSet madeUpHomes) {
    std::vector<std::string> suited;
    std::vector<std::string> flawless;
    std::vector<std::string> endless;
    std::vector<std::string> absent;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const AxisProfile& profile = configuration.profile.axes.at(axis);
        const AxisHardware hardware = hardwareOf(job, axis);
        if (job.machine.axes.contains(axis) && !configuration.axes[axis]) {
            absent.emplace_back(1, axisLetters[axis]);
        }
        for (const auto& [list, holds] : {std::pair{&suited, profile.gear && !givenScrew(job, axis, profile)},
                                          {&flawless, !hardware.backlashMm && hardware.pitchErrorsUm.empty()},
                                          {&endless, !job.machine.travelMin.given[axis] && !isRotary(axis)}}) {
            if (configuration.axes[axis] && holds) {
                list->emplace_back(1, axisLetters[axis]);
            }
        }
    }
    std::vector<Message> list;
    const auto addIf = [&](bool holds, Message message) {
        if (holds) {
            list.push_back(std::move(message));
        }
    };
    addIf(
        !suited.empty(),
        say("the screws of %1 were made to suit the gear parameters, so a wrong ratio would not show", listed(suited)));
    addIf(!flawless.empty(),
          say("%1: no backlash or pitch error is given, so any compensation shows as an error", listed(flawless)));
    addIf(!endless.empty(), say("%1: no travel is given, so there are no limit switches", listed(endless)));
    addIf(!absent.empty(), say("the control has no axis %1, so what the job says of it was left out", listed(absent)));
    addIf(!job.machine.spindleRpmPerS, say("the spindle was taken to gain %1 rpm in a second", usualSpindleRpmPerS));
    addIf(!job.machine.toolChangeS && configuration.profile.logic.stations > 0,
          say("the tool changer's speed was assumed"));
    addIf(madeUpHomes.any(), say("the job gives no reference point and starts beyond machine zero, so the home "
                                 "switches were put at the end of the travel, or %1 mm beyond the start",
                                 homeBeyondStartMm));
    addIf(!job.start, say("the job gives no start, so the axes began at machine zero"));
    return list;
}

} // namespace swarf
