#include "sim/workshop/workshop_plan.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/catalogue/built_in.h"
#include "sim/job/job_file.h"
#include "sim/machine/hardware.h"
#include "sim/verify/verification.h"

namespace swarf {
namespace {

// The training machines, in machine coordinates. Both have their home at zero, at the upper end of every axis.
constexpr double spindleAxisMm = -110;
constexpr double jawsFaceMm = -270;
constexpr double barInJawsMm = 20;
constexpr double viceFloorMm = -290;
constexpr double blockInViceMm = 5;
constexpr double millResolutionMm = 0.2;

void describeMachine(MachineKind kind, Job& job) {
    const bool isLathe = kind == MachineKind::Lathe;
    const AxisSet axes = isLathe ? xzAxes : xyzAxes;
    job.start = {axes, isLathe ? Position{{-24, 0, -30}} : Position{{-20, -20, -15}}};
    job.machine.travelMin = {axes, isLathe ? Position{{-230, 0, -290}} : Position{{-380, -260, -240}}};
    job.machine.travelMax = {axes, isLathe ? Position{{10, 0, 10}} : Position{{10, 10, 10}}};
    job.tool = 1;
}

Clamping barInChuck(const Blank& blank, Turret turret) {
    const double radiusMm = blank.diameterMm / 2;
    const double jawsMm = -blank.sizeMm.z;
    const double rootMm = jawsMm - barInJawsMm;
    TurningSetup turning{.turret = turret};
    turning.blank.emplace(Section({rootMm, blank.boreMm / 2}, {0, radiusMm}));
    turning.obstacles = {{Obstacle::Kind::Jaws, rectangle({rootMm, radiusMm}, {jawsMm, radiusMm + 20})},
                         {Obstacle::Kind::Chuck, rectangle({rootMm - 40, radiusMm}, {rootMm, radiusMm + 35})}};
    return {{.stock = Cylinder{blank.diameterMm, -rootMm, 0, {}, blank.boreMm}, .turning = std::move(turning)},
            {spindleAxisMm, 0, jawsFaceMm + blank.sizeMm.z},
            true};
}

Clamping blockInVice(const Blank& blank, std::uint32_t seed) {
    const auto [halfX, halfY, heightMm] = Vec3{blank.sizeMm.x / 2, blank.sizeMm.y / 2, blank.sizeMm.z};
    const double jawX = std::max(halfX + 10, 50.0);
    const double jawTopMm = blockInViceMm - heightMm;
    return {{.stock = Box{{-halfX, -halfY, -heightMm}, {halfX, halfY, 0}},
             .fixtures = {Box{{-jawX, -halfY - 18, -heightMm}, {jawX, -halfY, jawTopMm}},
                          Box{{-jawX, halfY, -heightMm}, {jawX, halfY + 18, jawTopMm}},
                          Box{{-jawX, -halfY - 18, -heightMm - 20}, {jawX, halfY + 18, -heightMm}}},
             .resolutionMm = millResolutionMm},
            {hiddenMm(seed, "vice X", -190, -170), hiddenMm(seed, "vice Y", -135, -115), viceFloorMm + heightMm}};
}

void takeTools(const Verification& verified, WorkshopPlan& plan) {
    const Toolpath& path = verified.toolpath;
    for (const Segment& segment : path.segments) {
        const SegmentContext& context = path.contexts[segment.context];
        const ToolUse& use = path.toolUses[context.toolUse];
        if (segment.isFeed() && !plan.tools.contains(use.tool)) {
            plan.tools[use.tool] = {verified.setup.tools[context.toolUse].tool,
                                    verified.setup.turning ? verified.setup.turning->mountings[context.toolUse]
                                                           : Mounting(),
                                    use.tipOffsetMm + Vec3{0, 0, context.toolLengthMm}};
        }
    }
}

} // namespace

Blank blankOf(std::string_view figures, MachineKind kind) {
    std::vector<double> mm;
    for (const std::string& word : wordsOf(figures)) {
        double& value = mm.emplace_back();
        value = std::from_chars(word.data(), word.data() + word.size(), value).ptr == word.data() + word.size() ? value
                                                                                                                : -1;
    }
    const auto within = [&](std::size_t index, double least, double most) {
        return index < mm.size() && least <= mm[index] && mm[index] <= most;
    };
    if (kind == MachineKind::Mill) {
        if (mm.size() != 3 || !within(0, 10, 200) || !within(1, 10, 150) || !within(2, 8, 80)) {
            throw InputError(
                say("a block needs three figures: 10 to 200 mm along X, 10 to 150 along Y, and 8 to 80 high"));
        }
        return {.sizeMm = {mm[0], mm[1], mm[2]}};
    }
    mm.resize(std::max<std::size_t>(mm.size(), 3));
    if (mm.size() != 3 || !within(0, 6, 100) || !within(1, 10, 150) || !within(2, 0, mm[0] - 2)) {
        throw InputError(say("a bar needs a diameter of 6 to 100 mm and a length of 10 to 150, and may have a bore "
                             "that leaves a wall of 1 mm"));
    }
    return {mm[0], mm[2], {0, 0, mm[1]}};
}

Blank usualBlank(MachineKind kind) {
    return blankOf(kind == MachineKind::Lathe ? "40 60" : "80 60 25", kind);
}

std::string figuresOf(const Blank& blank, MachineKind kind) {
    return (kind == MachineKind::Mill ? say("%1 %2 %3", blank.sizeMm.x, blank.sizeMm.y, blank.sizeMm.z)
            : blank.boreMm > 0        ? say("%1 %2 %3", blank.diameterMm, blank.sizeMm.z, blank.boreMm)
                                      : say("%1 %2", blank.diameterMm, blank.sizeMm.z))
        .text();
}

Clamping clampingOf(const Blank& blank, MachineKind kind, Turret turret, std::uint32_t seed) {
    return kind == MachineKind::Lathe ? barInChuck(blank, turret) : blockInVice(blank, seed);
}

WorkshopPlan practicePlan(const std::string& controller, std::uint32_t seed) {
    const std::string file = controller + "/workshop.toml";
    WorkshopPlan plan{
        .job = parseJob(builtInFile(file), file), .kind = controllerWithId(controller).kind, .seed = seed};
    plan.job.controller = controller;
    describeMachine(plan.kind, plan.job);
    plan.turret = plan.job.machine.turret.value_or(ProgramRun(plan.program, plan.job).dialect().usualTurret);
    plan.clamping = clampingOf(usualBlank(plan.kind), plan.kind, plan.turret, seed);
    for (int station = 1; station <= 4; ++station) {
        plan.tools[station] =
            mounted(cribFor(plan.kind)[static_cast<std::size_t>(station - 1)], plan.kind, station, seed);
    }
    return plan;
}

WorkshopPlan planOfJob(const std::shared_ptr<const SourceFile>& program, const Job& job) {
    const Verification verified = verify(program, job);
    const Toolpath& path = verified.toolpath;
    WorkshopPlan plan{
        .job = job, .program = program, .extraAxes = axesUsedBy(verified), .kind = path.kind, .isOn = true};
    plan.job.controller = verified.controller;
    plan.turret = verified.setup.turning ? verified.setup.turning->turret : Turret::Front;
    plan.clamping = {verified.setup, path.partOrigin};
    takeTools(verified, plan);
    const bool isPlaced = !path.startIsUnknown && std::ranges::none_of(path.segments, [](const Segment& segment) {
        return segment.heightUnknown || segment.placeUnknown;
    });
    if (!isPlaced || path.rotary || !verified.hasStock()) {
        plan.clamping.setup = {};
        plan.notes.push_back(
            path.rotary
                ? say("nothing is cut or checked here: the workshop does not follow a rotary axis")
                : say("nothing is cut or checked here: the job does not say where the work lies on the machine"));
    } else if (verified.restsOnGuesses()) {
        plan.notes.push_back(say("the stock or a tool was guessed; the Program workspace says which"));
    }
    return plan;
}

} // namespace swarf
