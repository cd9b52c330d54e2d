#include "sim/workshop/workshop.h"

#include "core/interpreter/coordinates.h"

#include <utility>

namespace swarf {
namespace {

constexpr std::size_t cyclesInStretch = 20;
constexpr double stillRpm = 20;
constexpr double leastMoveMm = 2e-5;
/// A shorter stretch may sweep nothing, and so says nothing of whether the tool is free.
constexpr double shortestSweepMm = 0.0009;
/// No cutter survives a move by hand that is faster than this.
constexpr double fastestCutMmPerS = 2500.0 / 60;
/// The slides are still finishing a feed for about this long after the control has gone on to a rapid.
constexpr double slideLagS = 0.03;
constexpr int mostStations = 24;
constexpr int toolChangeLine = -1;

MachineOptions optionsOf(const WorkshopPlan& plan) {
    return {.extraAxes = plan.extraAxes, .state = plan.state, .isHomedAtStart = true, .epochS = plan.epochS};
}

Message pointText(Vec3 point, MachineKind kind) {
    const Vec3 shown = asShown(point, kind);
    return kind == MachineKind::Lathe ? say("X%1 Z%2", shown.x, shown.z)
                                      : say("X%1 Y%2 Z%3", shown.x, shown.y, shown.z);
}

} // namespace

Workshop::Workshop(WorkshopPlan plan)
    : plan_(std::move(plan)), machine_(plan_.program, plan_.job, optionsOf(plan_)),
      work_(std::make_unique<Workpiece>(plan_.clamping, plan_.kind, machine_.slides())), slides_(machine_.slides()) {
    const bool hasChanger =
        plan_.kind == MachineKind::Lathe || machine_.control().configuration().profile.logic.stations > 0;
    stationCount_ = hasChanger ? mostStations : 1;
    // A job's own tools are taken to be changed by hand as its program calls for them.
    std::erase_if(plan_.tools,
                  [&](const auto& entry) { return entry.first > stationCount_ && !entry.second.cribKey.empty(); });
    if (!plan_.isOn) {
        machine_.switchOff();
    }
}

const MountedTool* Workshop::tool() const {
    // A turret that has overrun shows another tool to the work than the control believes.
    const int station = plan_.kind == MachineKind::Lathe && machine_.wiring().station > 0 &&
                                machine_.hasFault(MachineFault::TurretOverrun, 0)
                            ? machine_.wiring().station
                            : machine_.kept().tool;
    const bool isInHand = stationCount_ == 1 && plan_.tools.contains(1) && !plan_.tools.at(1).cribKey.empty();
    const auto found = plan_.tools.find(isInHand ? 1 : station);
    return found == plan_.tools.end() ? nullptr : &found->second;
}

Spindle Workshop::spindleNow(const Move* move) const {
    const double rpm = machine_.wiring().spindleRpm;
    if (move != nullptr && move->tapping != Tapping::None) {
        return {Rotation::Clockwise, machine_.control().logic().spindle().rpm};
    }
    return std::abs(rpm) < stillRpm ? Spindle()
                                    : Spindle{rpm > 0 ? Rotation::Clockwise : Rotation::Anticlockwise, assumedRpm};
}

void Workshop::beginStretch(const Event* running, const Position& place) {
    const Move* move = running == nullptr ? nullptr : &std::get<Move>(running->body);
    stretch_ = {.places = {slides_}, .station = machine_.kept().tool, .tool = tool(), .spindle = spindleNow(move)};
    if (move == nullptr) {
        const bool isFast = norm(place - slides_) > fastestCutMmPerS * Kernel::cycleS;
        stretch_.kind = isFast ? MoveKind::Rapid : MoveKind::Line;
        // The slides come to rest a little after the program's move has ended.
        const bool endsFeed = machine_.timeS() < lastFeedS_ + 3 * slideLagS && !work_->path().segments.empty();
        stretch_.line = endsFeed ? std::max(work_->path().segments.back().line, 0) : 0;
        stretch_.workOrigin = endsFeed ? work_->path().contexts.back().workOrigin : Position();
        return;
    }
    const double lagS = slideLagS + machine_.control().configuration().timing.limits.smoothingS;
    stretch_.kind = move->kind == MoveKind::Rapid && machine_.timeS() < lastFeedS_ + lagS ? MoveKind::Line : move->kind;
    stretch_.feed = move->feed;
    stretch_.line = running->where.line;
    stretch_.workOrigin = move->workOrigin + slidesLessEncoders_;
    stretch_.isFollowed = !move->toolOriented;
}

void Workshop::endStretch() {
    if (stretch_.places.empty()) {
        return;
    }
    Message hit = work_->cutAlong(stretch_);
    if (!hit.empty() && stretch_.line == toolChangeLine) {
        hit = say("the tool change swung the new tool into the work or the chuck");
    }
    const ControlUnit* control = machine_.isOn() ? &machine_.control() : nullptr;
    const bool isShowing =
        control != nullptr && std::ranges::count(control->alarms().active(), crashAlarm, &ActiveAlarm::code) > 0;
    const bool isStartedAgain = control != nullptr && control->runState() == RunState::Running;
    if (!hit.empty() && !isShowing && (!isCrashing_ || isStartedAgain)) {
        crashes_.push_back({machine_.timeS(), hit, causeOfCrash()});
        if (machine_.isOn()) {
            machine_.control().plantAlarm(std::string(crashAlarm), hit);
        }
    }
    // One crash lasts until the tool has come free, so that it can be backed out by hand.
    isCrashing_ =
        !hit.empty() || (isCrashing_ && norm(stretch_.places.back() - stretch_.places.front()) < shortestSweepMm);
    stretch_.places.clear();
}

void Workshop::cycle() {
    machine_.cycle();
    const Position place = machine_.slides();
    const ProgramRunner* runner = machine_.isOn() ? machine_.control().runner() : nullptr;
    const Event* running =
        runner == nullptr || machine_.control().mode() >= Mode::Home ? nullptr : runner->runningMove();
    const Move* move = running == nullptr ? nullptr : &std::get<Move>(running->body);
    const auto now = move == nullptr ? std::pair(std::int64_t{-1}, Position()) : std::pair(running->block, move->to);
    const bool moves = norm(place - slides_) > leastMoveMm;
    const bool isFull = stretch_.places.size() > cyclesInStretch || !moves;
    if (std::exchange(stretchMove_, now) != now || (isFull && stretch_.kind != MoveKind::Thread)) {
        endStretch();
    }
    if (plan_.kind == MachineKind::Lathe && stretch_.station != machine_.kept().tool) {
        endStretch();
        // The turret's swing is not followed, but where it leaves the new tool is.
        Position aside = slides_;
        aside[axisZ] += shortestSweepMm;
        const bool isChanged = stretch_.station != 0;
        stretch_ = {.station = machine_.kept().tool, .tool = tool(), .kind = MoveKind::Rapid};
        if (isChanged) {
            stretch_.places = {slides_, aside};
            stretch_.line = toolChangeLine;
            endStretch();
        }
    }
    if (moves && stretch_.places.empty()) {
        beginStretch(running, place);
    }
    if (moves) {
        stretch_.places.push_back(place);
    }
    lastFeedS_ = move != nullptr && move->kind != MoveKind::Rapid ? machine_.timeS() : lastFeedS_;
    stillCycles_ = moves ? 0 : stillCycles_ + 1;
    if (stillCycles_ % static_cast<std::int64_t>(cyclesInStretch) == 10 && machine_.isOn()) {
        slidesLessEncoders_ = place - machine_.control().drives().actual();
    }
    slides_ = moves ? place : slides_;
}

Message Workshop::causeOfCrash() const {
    constexpr double plainlyWrongMm = 1.5;
    if (stretch_.line == toolChangeLine) {
        return say("Tools differ in length, so move well clear before a tool change.");
    }
    if (stretch_.line == 0 || stretch_.tool == nullptr) {
        return say("It was moved by hand. Near the work, turn the spindle on, and use the handwheel or small steps.");
    }
    const Vec3 tip = work_->tipOf(*stretch_.tool, stretch_.places.back()) - work_->zeroMm();
    const Vec3 shown = (stretch_.places.back() - stretch_.workOrigin).xyz();
    if (length(tip - shown) < plainlyWrongMm) {
        return say("Tool %1 was where the control showed it, at %2, so the fault is in the program: see line %3.",
                   stretch_.station, pointText(shown, plan_.kind), stretch_.line);
    }
    return say("At line %1 the control showed %2, but the tip of tool %3 stood at %4 from the work's zero. Unless the "
               "program has its zero elsewhere, the tool's offset or the work zero is wrong by %5, or not in force.",
               stretch_.line, pointText(shown, plan_.kind), stretch_.station, pointText(tip, plan_.kind),
               pointText(tip - shown, plan_.kind));
}

Message Workshop::whyNotReachIn() const {
    const bool runs = machine_.isOn() && !machine_.control().isAtRest();
    return runs || std::abs(machine_.wiring().spindleRpm) >= stillRpm ? say("stop the spindle and the slides first")
                                                                      : Message();
}

Message Workshop::clamp(const Blank& blank) {
    if (Message why = whyNotReachIn(); !why.empty()) {
        return why;
    }
    endStretch();
    auto work =
        std::make_unique<Workpiece>(clampingOf(blank, plan_.kind, plan_.turret, plan_.seed), plan_.kind, slides_);
    if (tool() != nullptr && work->isWithin(1, *tool(), slides_)) {
        return say("the tool is in the way; move it clear first");
    }
    work_ = std::move(work);
    ++blankCount_;
    return {};
}

Message Workshop::mount(int station, const std::string& cribKey) {
    const CribTool* chosen = cribTool(plan_.kind, cribKey);
    if (station < 1 || station > stationCount_ || (chosen == nullptr && !cribKey.empty())) {
        return say("there is no such tool, or no such station");
    }
    if (Message why = whyNotReachIn(); !why.empty()) {
        return why;
    }
    endStretch();
    if (chosen == nullptr) {
        plan_.tools.erase(station);
        return {};
    }
    MountedTool tool = mounted(*chosen, plan_.kind, station, plan_.seed);
    if (station == machine_.kept().tool && work_->isWithin(1, tool, slides_)) {
        return say("the work is in the way; move clear of it first");
    }
    plan_.tools[station] = std::move(tool);
    return {};
}

Vec3 Workshop::tipMm() const {
    return work_->tipOf(tool() != nullptr ? *tool() : MountedTool(), machine_.slides()) - work_->zeroMm();
}

Vec3 Workshop::offsetErrorMm(int station) const {
    const ControlMemory& memory = machine_.kept().memory;
    const OffsetRegister values = entryOr0(memory.offsets, station);
    ModalState modes = machine_.control().modes();
    const bool isLathe = plan_.kind == MachineKind::Lathe;
    modes.toolOffsetMm = isLathe ? values.geometryMm() + Vec3{values.xWearMm, 0, values.zWearMm} : Vec3();
    modes.lengthOffsetMm = isLathe ? 0 : values.lengthMm + values.lengthWearMm;
    return work_->tipOf(plan_.tools.at(station), Frame(modes, memory).origin() + slidesLessEncoders_) - work_->zeroMm();
}

void Workshop::setEveryTool() {
    ControlData& data = machine_.control().data();
    const bool isLathe = plan_.kind == MachineKind::Lathe;
    if (!isLathe) {
        Position origin;
        origin.setXyz(work_->path().partOrigin);
        data.setWorkOffset(0, origin);
    }
    for (const auto& [station, tool] : plan_.tools) {
        const CribTool* listed = cribTool(plan_.kind, tool.cribKey);
        data.setOffset(station, {});
        const Vec3 offsetMm = offsetErrorMm(station) * -1;
        data.setOffset(station, isLathe ? OffsetRegister{.radiusMm = tool.mounting.noseRadiusMm,
                                                         .xMm = offsetMm.x,
                                                         .zMm = offsetMm.z,
                                                         .tip = listed == nullptr ? 0 : listed->tip}
                                        : OffsetRegister{.lengthMm = offsetMm.z, .radiusMm = tool.tool.diameterMm / 2});
    }
}

} // namespace swarf
