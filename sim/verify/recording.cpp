#include "sim/verify/recording.h"

#include "core/base/input_error.h"
#include "core/base/overloaded.h"
#include "sim/job/limits.h"
#include "sim/job/odd_feed.h"
#include "sim/verify/channel_merger.h"
#include "sim/verify/renumbering.h"
#include "sim/verify/stock_probe.h"
#include "sim/verify/turning/lathe_log.h"

#include <utility>

namespace swarf {
namespace {

constexpr std::size_t mostSegments = 50'000'000;
constexpr std::size_t segmentsOfEndlessLoop = 20;

class Recorder {
public:
    Recorder(ProgramRun& run, FindingList& findings)
        : run_(run), job_(run.job()), findings_(findings), path_(recording_.toolpath),
          planner_(run.timing().limits, [this](const SpeedProfile& profile) { timeNextMove(profile); }),
          merger_(run.timing()) {
        path_.start = run.settings().start;
        path_.startIsUnknown = !job_.start && job_.workOffsets.empty();
        path_.limits = run.timing().limits;
        path_.kind = run.dialect().kind;
        if (path_.kind == MachineKind::Lathe) {
            lathe_.emplace(run, path_);
        }
        path_.rapidPath = run.timing().rapidPath;
        path_.toolUses.push_back({run.settings().tool});
        context_.codes = run.control().state().codes;
        if (job_.probesStock) {
            probe_.emplace(job_, path_.kind);
            run.probeWith([this](const Move& move) { return recording_.touches.emplace_back(touchAlong(move)); });
        }
    }

    void offer(const Event& event) {
        const Event* kept = renumbering_.inOldNumbers(event);
        if (kept != nullptr && (run_.dialect().channels.count == 0 || !merger_.keeps(*kept))) {
            take(*kept);
        }
    }

    Recording finish() {
        takeMerged();
        if (lathe_) {
            lathe_->finish();
        } else {
            adoptSelectedTool();
        }
        noteAssumptions();
        recording_.segmentsToSimulate = std::min(path_.segments.size(), segmentLimit_);
        return std::move(recording_);
    }

private:
    std::optional<double> touchAlong(const Move& asProgrammed) {
        const Event event{where_, asProgrammed};
        const Move& move = std::get<Move>(renumbering_.inOldNumbers(event)->body);
        if (merger_.holdsEvents()) {
            findings_.add({.severity = Severity::Warning,
                           .kind = FindingKind::NotChecked,
                           .message = say("the probe met the stock as it was when the second channel started, without "
                                          "what has been cut since")},
                          1);
        }
        noteCuttingSystem(move);
        noteOpeningPreset(move);
        return probe_->touchAlong(move, toolLengthMm(move.statedToolLengthMm), recording_);
    }

    /// Where nothing else says how the work lies, a G92 that comes before an axis is first placed does.
    void noteOpeningPreset(const Move& move) {
        for (std::size_t axis = 0; axis < 3 && path_.startIsUnknown; ++axis) {
            if (!move.placedByMachine[axis] && !placed_[axis]) {
                placed_.set(axis);
                path_.presetMm[axis] = run_.control().state().savedPreset[axis];
            }
        }
    }

    void takeMerged() {
        planner_.stop();
        path_.channelSteps = merger_.release(path_.positionBefore(path_.segments.size()),
                                             {[&](const Event& event) { take(event); },
                                              [&](const Event& event, const SpeedProfile& profile, bool isWhole) {
                                                  where_ = event.where;
                                                  block_ =
                                                      event.block * (run_.dialect().channels.count + 1) + event.channel;
                                                  addMove(std::get<Move>(event.body));
                                                  path_.segments.back().isStraight = !isWhole;
                                                  timeNextMove(profile);
                                              },
                                              [&](SourceLocation where, double seconds) {
                                                  where_ = where;
                                                  addStandstill(seconds);
                                              }});
    }

    void take(const Event& event) {
        where_ = event.where;
        block_ = event.block;
        std::visit(Overloaded{
                       [&](const Move& move) {
                           awaitSpindle(move);
                           planner_.add(move, addMove(move), path_.rapidPath);
                       },
                       [&](const Dwell& dwell) { addPause(dwell.seconds); },
                       [&](const Spindle& spindle) { changeSpindle(spindle); },
                       [&](const ToolSelection& selection) {
                           selections_.push_back({selection.tool, where_, path_.segments.size()});
                       },
                       [&](const ToolChange& change) { changeTool(change); },
                       [&](const MFunction& function) { runMFunction(function); },
                       [&](const Remark& remark) { report(remark.severity, FindingKind::Program, remark.message); },
                       [&](const Alarm& alarm) { raise(alarm); },
                       [&](const End&) { planner_.stop(); },
                       [](const ChannelCommand&) {},
                   },
                   event.body);
    }

    /// Returns its feed. It is not timed yet.
    double addMove(const Move& move) {
        context_.workOrigin = move.workOrigin;
        context_.workSystem = move.workSystem;

        context_.codes = move.codes;
        context_.toolLengthMm = toolLengthMm(move.statedToolLengthMm);
        const double feedMmPerMin =
            lathe_ ? lathe_->feedMmPerMin(move, context_.spindle) : move.feedMmPerMin(context_.spindle.turningRpm());

        Segment& segment = addSegment(move.to.xyz());
        segment.kind = move.kind;
        segment.feedMmPerMin = static_cast<float>(feedMmPerMin);
        segment.toolOriented = move.toolOriented;
        segment.startsPass = move.startsPass;
        const bool offsetIsZero = entryOr0(run_.memory().workOffsets, move.workSystem) == Position();
        if (offsetIsZero && !move.placedByMachine[axisZ]) {
            recording_.systemsWithoutOffset.insert(move.workSystem);
        }
        if (lathe_) {
            lathe_->noteMove(move);
        } else if (path_.startIsUnknown && offsetIsZero) {
            noteOpeningPreset(move);
            segment.heightUnknown = move.placedByMachine[axisZ];
            segment.placeUnknown = move.placedByMachine[axisX] || move.placedByMachine[axisY];
        }
        if (move.arc) {
            segment.arc = static_cast<std::uint32_t>(path_.arcs.size());
            path_.arcs.push_back(*move.arc);
        }
        if (!std::equal(move.to.values.begin() + axisA, move.to.values.end(), move.from.values.begin() + axisA)) {
            path_.otherMoves.emplace_back(path_.segments.size() - 1, move.to);
        }
        if (segment.isFeed()) {
            noteCut(move, feedMmPerMin);
        }
        return feedMmPerMin;
    }

    double toolLengthMm(std::optional<double> stated) const {
        if (lathe_) {
            return 0;
        }

        const int tool = path_.toolUses.back().tool;
        if (const auto described = job_.tools.find(tool); described != job_.tools.end() && described->second.lengthMm) {
            return *described->second.lengthMm;
        }
        if (const double given = entryOr0(job_.offsets, tool).lengthMm; given != 0) {
            return given;
        }
        return stated.value_or(entryOr0(run_.memory().offsets, tool).lengthMm);
    }

    void noteCuttingSystem(const Move& move) {
        auto& systems = recording_.cuttingSystems;
        if (std::ranges::find(systems, move.workSystem, &std::pair<int, Vec3>::first) == systems.end()) {
            const ControlMemory& memory = run_.memory();
            systems.emplace_back(move.workSystem,
                                 (entryOr0(memory.workOffsets, move.workSystem) + memory.externalOffset).xyz());
        }
    }

    void noteCut(const Move& move, double feedMmPerMin) {
        noteCuttingSystem(move);
        if (!recording_.firstOperatorStop) {
            recording_.firstOperatorStop = stopAfterCut_;
        }
        if (const Message doubt = lathe_ ? doubtAboutFeed(move) : Message(); !doubt.empty()) {
            findings_.add({.severity = Severity::Warning,
                           .where = where_,
                           .message = doubt,
                           .segment = path_.segments.size() - 1},
                          1);
        }
        if (feedMmPerMin <= 0 && move.feedLengthMm() > 0) {
            // CAM systems post S0 for a lathe tool whose speed is left to be filled in at the machine.
            const bool leftOpen = lathe_ && !job_.stock && context_.spindle.rotation != Rotation::Stopped;
            findings_.add({.severity = leftOpen ? Severity::Warning : Severity::Error,
                           .kind = FindingKind::SpindleStopped,
                           .where = where_,
                           .message = say("the feed is per revolution, but the spindle is not turning: the machine "
                                          "would wait here for ever"),
                           .caveat = leftOpen ? say("unless its speed of zero is changed at the machine") : Message(),
                           .tool = path_.toolUses.back().tool,
                           .position = (move.from - move.workOrigin).xyz(),
                           .segment = path_.segments.size() - 1},
                          1);
        }
    }

    Segment& addSegment(Vec3 end) {
        if (path_.segments.size() >= mostSegments) {
            throw InputError(run_.library().file(where_.file).path().string(), where_.line,
                             say("the program makes more than %1 moves, the most that can be verified", mostSegments));
        }
        context_.file = where_.file;
        context_.toolUse = path_.toolUses.size() - 1;
        if (path_.contexts.empty() || path_.contexts[contextIndex_] != context_) {
            const auto [entry, isNew] =
                contextIndices_.try_emplace(context_, static_cast<std::uint32_t>(path_.contexts.size()));
            if (isNew) {
                path_.contexts.push_back(context_);
            }
            contextIndex_ = entry->second;
        }
        const bool startsBlock = std::exchange(blockOfLastSegment_, block_) != block_;
        return path_.segments.emplace_back(
            Segment{.end = end, .line = where_.line, .context = contextIndex_, .startsBlock = startsBlock});
    }

    void addPause(double seconds) {
        planner_.stop();
        if (seconds > 0) {
            addStandstill(seconds);
        }
    }

    void addStandstill(double seconds) {
        const Segment before = path_.segments.empty() ? Segment{.end = path_.start.xyz(),
                                                                .heightUnknown = path_.startIsUnknown,
                                                                .placeUnknown = path_.startIsUnknown}
                                                      : path_.segments.back();
        Segment& pause = addSegment(before.end);
        pause.isPause = true;
        pause.heightUnknown = before.heightUnknown;
        pause.placeUnknown = before.placeUnknown;
        pause.endTimeS = before.endTimeS + seconds;
        ++timed_;
    }

    void timeNextMove(const SpeedProfile& profile) {
        Segment& segment = path_.segments[timed_];
        segment.profile = packProfile(profile);
        segment.endTimeS = path_.startTimeS(timed_) + profile.durationS();
        ++timed_;
    }

    /// A cut that starts from rest waits for the speed, where the job says how fast that comes.
    void awaitSpindle(const Move& move) {
        if (!job_.machine.spindleRpmPerS || move.kind == MoveKind::Rapid || !planner_.isAtRest()) {
            return;
        }
        const double nowS = path_.startTimeS(timed_);
        const double topRpm = run_.timing().topRpm;
        const double rpm = move.tapping == Tapping::Rigid
                               ? 0
                               : context_.spindle.signedRpm(move.from[axisX] - move.workOrigin[axisX], topRpm);
        addPause(spindleChangeS_ + std::abs(rpm - std::exchange(settledRpm_, rpm)) / *job_.machine.spindleRpmPerS -
                 nowS);
    }

    void changeSpindle(const Spindle& spindle) {
        if (spindle.rotation != context_.spindle.rotation) {
            planner_.stop();
        }
        spindleChangeS_ = path_.startTimeS(timed_);
        settledRpm_ = context_.spindle.isStill() ? 0 : settledRpm_;
        const double waitS = run_.timing().waits.afterS(context_.spindle.rotation, spindle.rotation);
        context_.spindle = spindle;
        if (waitS > 0) {
            addStandstill(waitS);
        }
    }

    void changeTool(const ToolChange& change) {
        // On a gang lathe the offset's number is all that tells one tool from another.
        const int tool = lathe_ && change.tool == 0 ? change.offset : change.tool;
        if (lathe_ && (tool == 0 || tool == path_.toolUses.back().tool)) {
            ToolUse& use = path_.toolUses.back();
            use.loadedAt = use.loadedAt.line == 0 ? where_ : use.loadedAt;
            return;
        }

        path_.toolUses.push_back({tool, where_, path_.segments.size()});
        context_.toolLengthMm = toolLengthMm({});
        addPause(job_.machine.toolChangeS.value_or(0));
    }

    void runMFunction(const MFunction& function) {
        addPause(run_.timing().waits.afterS(function));
        const ActiveCodes& codes = run_.control().state().codes;
        if (job_.tailstock && std::pair(codes.tailstockMoved, codes.tailstockBack) !=
                                  std::pair(context_.codes.tailstockMoved, context_.codes.tailstockBack)) {
            context_.codes.tailstockMoved = codes.tailstockMoved;
            context_.codes.tailstockBack = codes.tailstockBack;
            addStandstill(0); // for the tailstock to meet the tool in
        }
        if (function.waitsForOperator && !recording_.cuttingSystems.empty() && !stopAfterCut_) {
            stopAfterCut_ = where_;
        }
    }

    void report(Severity severity, FindingKind kind, const Message& message) {
        findings_.add({.severity = severity,
                       .kind = kind,
                       .where = where_,
                       .message = message,
                       .segment = path_.segments.size()});
    }

    void raise(const Alarm& alarm) {
        const std::size_t count = path_.segments.size();
        const Vec3 machine = count == 0 ? path_.start.xyz() : path_.segments.back().end;
        findings_.add({Severity::Error,
                       FindingKind::Alarm,
                       where_,
                       alarm.message,
                       {},
                       alarm.code,
                       path_.toolUses.back().tool,
                       machine - context_.workOrigin.xyz(),
                       false,
                       count});
        recording_.reachedEnd = false;
        if (alarm.fault == Fault::EndlessLoop) {
            segmentLimit_ = static_cast<std::size_t>(run_.library().totalLines()) + segmentsOfEndlessLoop;
        }
    }

    /// A machine without a tool changer gets its one tool by hand, and the program only names it.
    void adoptSelectedTool() {
        ToolUse& only = path_.toolUses.front();
        if (path_.toolUses.size() > 1 || selections_.empty()) {
            return;
        }
        const ToolUse& named = selections_.front();
        if (!job_.tool && !job_.tools.contains(only.tool)) {
            only = {named.tool, named.loadedAt};
        }
        for (const ToolUse& selection : selections_) {
            if (selection.tool != only.tool) {
                findings_.add(
                    {.severity = Severity::Warning,
                     .where = selection.loadedAt,
                     .message = say("T%1 is selected, but no M6 loads it: tool %2 was taken to stay in the spindle",
                                    selection.tool, only.tool),
                     .segment = selection.firstSegment});
            }
        }
    }

    void noteAssumptions() {
        const auto assumed = [&](Message message) {
            findings_.add({.kind = FindingKind::Assumed, .message = std::move(message)});
        };
        if (path_.segments.empty()) {
            return;
        }
        const Machine& machine = job_.machine;
        const MotionParameters& control = run_.dialect().motion;
        const auto covers = [&](const AxisRates& rates, const AxisValues& byControl) {
            return (run_.dialect().axesInUse & ~axesOf(rates) & ~byControl.given).none();
        };
        if (!covers(machine.rapidPerMin, control.rapidPerMin) ||
            !covers(machine.accelerationPerS2, control.feedAccelerationPerS2)) {
            assumed(say("the cycle time is an estimate: where the job gives none, an axis was given a rapid rate of %1 "
                        "mm/min and an acceleration of %2 mm/s2",
                        defaultRapidPerMin, defaultAccelerationPerS2));
        }
        if (path_.toolUses.size() > 1 && !machine.toolChangeS) {
            assumed(say("the cycle time leaves out tool changes, since the job gives no time for them"));
        }
        if (lathe_) {
            std::ranges::for_each(lathe_->assumptions(), assumed);
        } else if (path_.startIsUnknown) {
            assumed(say("the job does not say where the work lies on the machine, so the start, and the height that "
                        "G28, G30 and G53 go to, were taken to be clear above it"));
        }
        if (!lathe_ && path_.presetMm != Vec3()) {
            assumed(say("the stock was taken to lie in the coordinates that the program's opening G92 sets"));
        }
    }

    ProgramRun& run_;
    const Job& job_;
    FindingList& findings_;
    Recording recording_;
    Toolpath& path_;
    Planner planner_;
    Renumbering renumbering_;
    ChannelMerger merger_;
    std::optional<LatheLog> lathe_;
    std::optional<StockProbe> probe_;

    SourceLocation where_;
    std::int64_t block_ = 0;
    std::int64_t blockOfLastSegment_ = -1;
    SegmentContext context_;
    std::map<SegmentContext, std::uint32_t> contextIndices_;
    std::uint32_t contextIndex_ = 0;
    AxisSet placed_; ///< by the program, by now
    std::size_t timed_ = 0;
    double spindleChangeS_ = 0;
    double settledRpm_ = 0; ///< as the last cut had it
    std::size_t segmentLimit_ = mostSegments;
    std::vector<ToolUse> selections_;
    std::optional<SourceLocation> stopAfterCut_;
};

} // namespace

Recording record(ProgramRun& run, FindingList& findings, const Progress& progress) {
    constexpr int stepsBetweenReports = 2048;
    Recorder recorder(run, findings);

    Control& control = run.control();
    const double lines = std::max(1, run.library().file(0).lineCount());
    for (std::int64_t steps = 0; !control.finished(); ++steps) {
        if (steps % stepsBetweenReports == 0) {
            progress.report(std::min(1.0, static_cast<double>(steps) / lines));
        }
        for (const Event& event : control.step()) {
            recorder.offer(event);
        }
    }
    run.probeWith({});
    return recorder.finish();
}

void rehearseProbing(const std::shared_ptr<const SourceFile>& program, const Job& job, ProgramRun& run) {
    if (job.probesStock) {
        ProgramRun rehearsal(program, job);
        FindingList findings;
        run.probeWith([touches = record(rehearsal, findings, {}).touches, next = std::size_t{0}](const Move&) mutable {
            return touches.at(next++);
        });
    }
}

} // namespace swarf
