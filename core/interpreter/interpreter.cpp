#include "core/interpreter/interpreter.h"

#include "core/base/text.h"
#include "core/interpreter/block_execution.h"
#include "core/interpreter/variable_access.h"

#include <fmt/format.h>

#include <utility>

namespace swarf {
namespace {

bool hasTextAfter(const SourceFile& file, int line) {
    while (++line <= file.lineCount()) {
        if (!trimmed(file.line(line)).empty()) {
            return true;
        }
    }
    return false;
}

} // namespace

Alarm alarmFor(const Dialect& dialect, const ProgramFault& fault) {
    const std::string code = fault.code.empty() && dialect.alarmCode ? dialect.alarmCode(fault.fault) : fault.code;
    return {fault.fault, code.empty() ? fmt::format("S{:03}", static_cast<int>(fault.fault)) : code, fault.cause};
}

Interpreter::Interpreter(const Dialect& dialect, const ControlSettings& settings, ControlMemory& memory,
                         ProgramLibrary& library)
    : dialect_(dialect), settings_(settings), memory_(memory), library_(library), flow_(dialect, library),
      run_(dialect, memory, settings), compensation_(dialect, settings.start, ready_) {
    connectBlockRun();
    prepareMemory();
    powerOn();
}

Interpreter::Interpreter(const Interpreter& starter, int channel, const std::string& program)
    : dialect_(starter.dialect_), settings_(starter.settings_), memory_(starter.memory_), library_(starter.library_),
      flow_(dialect_, library_), run_(dialect_, memory_, settings_),
      compensation_(dialect_, starter.state_.machine, ready_), filesChecked_(library_.fileCount()), started_(true),
      headerSeen_(true) {
    connectBlockRun();
    run_.channel = channel;
    powerOn();
    flow_.startAt(program);
}

void Interpreter::takeOver(const ModalState& modes) {
    state_ = modes;
    compensation_.jumpTo(modes.machine);
}

void Interpreter::placeAxes(const Position& machine) {
    if (state_.cutterSide == CutterSide::None && !state_.surface) {
        state_.machine = machine;
        compensation_.jumpTo(machine);
    }
}

Interpreter::Interpreter(const Interpreter& original, const ModalState& state, ControlMemory& scratch)
    : dialect_(original.dialect_), settings_(original.settings_), memory_(scratch), library_(original.library_),
      flow_(original.flow_), state_(state), run_(dialect_, scratch, settings_),
      compensation_(dialect_, state.machine, ready_), firstBlockLines_(original.firstBlockLines_),
      workDone_(original.workDone_), filesChecked_(original.filesChecked_), started_(true),
      headerSeen_(original.headerSeen_) {
    connectBlockRun();
}

void Interpreter::connectBlockRun() {
    run_.flow = &flow_;
    run_.rehearse = [this](LineRange lines, bool compensated) { return rehearse(lines, compensated); };
}

std::vector<Move> Interpreter::rehearse(LineRange lines, bool compensated) {
    if (run_.isRehearsal) {
        throw ProgramFault(Fault::CycleData, say("a contour cannot hold a cycle that has a contour of its own"));
    }
    if (run_.state.surface) {
        throw ProgramFault(Fault::CycleData,
                           say("a contour cycle cannot run under polar or cylindrical interpolation"));
    }
    ControlMemory scratch = memory_;
    Interpreter standIn(*this, run_.state, scratch);
    standIn.run_.isRehearsal = true;
    standIn.compensates_ = compensated;
    bool complete = false;
    standIn.flow_.enterRange({lines, 1, lines.last + 1, [&](BlockRun& run) {
                                  complete = true;
                                  run.jump.kind = Jump::Kind::End;
                              }});
    try {
        while (!standIn.finished_) {
            standIn.runLine();
        }
    } catch (ProgramFault& fault) {
        fault.where = fault.where.value_or(standIn.location());
        throw;
    }
    if (!complete) {
        throw ProgramFault(Fault::CycleData, say("the program ends inside the contour"), standIn.location());
    }
    workDone_ = standIn.workDone_;
    std::vector<Move> moves;
    for (const Event& event : standIn.ready_) {
        if (const auto* move = std::get_if<Move>(&event.body)) {
            moves.push_back(*move);
        }
    }
    return moves;
}

void Interpreter::compile() {
    ControlMemory scratch = memory_;
    Interpreter standIn(*this, state_, scratch);
    while (!standIn.finished()) {
        for (const Event& event : standIn.step()) {
            // A limit is met only by moving.
            if (const auto* alarm = std::get_if<Alarm>(&event.body);
                alarm != nullptr && alarm->fault != Fault::SoftLimit) {
                throw ProgramFault(alarm->code, alarm->fault, alarm->message, event.where);
            }
        }
    }
}

void Interpreter::checkNewFiles() {
    while (dialect_.checkFile && !isManualInput_ && filesChecked_ < library_.fileCount()) {
        const int file = filesChecked_++;
        for (Event& remark : dialect_.checkFile(library_.file(file), file)) {
            pass(std::move(remark));
        }
    }
}

void Interpreter::prepareMemory() {
    if (dialect_.prepareMemory) {
        dialect_.prepareMemory(memory_);
    }
    for (const auto& [number, value] : memory_.variables.numbered) {
        if (number <= dialect_.macros.lastLocal) {
            flow_.locals().numbered[number] = value;
        }
    }
    std::erase_if(memory_.variables.numbered,
                  [&](const auto& entry) { return entry.first <= dialect_.macros.lastLocal; });
}

void Interpreter::powerOn() {
    state_.machine = settings_.start;
    state_.plane = dialect_.kind == MachineKind::Lathe ? planeZX : planeXY;
    state_.diameterInput = dialect_.diameterInput;
    state_.tool = state_.selectedTool = settings_.tool;
    dialect_.syntax->parse(dialect_.powerOnBlock, false, block_);
    run_.begin(state_, block_, {});
    VariableAccess variables(run_, flow_.locals());
    executeWords(run_, variables);
    state_ = run_.state;
}

std::span<const Event> Interpreter::step() {
    ready_.clear();
    surface_.restart();
    try {
        if (!std::exchange(started_, true)) {
            ready_ = dialect_.openingRemarks;
            checkNewFiles();
            if (dialect_.compilesFirst) {
                compile();
            }
        }
        if (!finished_) {
            runLine();
        }
    } catch (const ProgramFault& fault) {
        raise(fault);
    } catch (const NotAtRest&) {
        retriesLine_ = true;
    }
    return ready_;
}

void Interpreter::runLine() {
    if (!std::exchange(retriesLine_, false) && !flow_.advance()) {
        endWithoutCode();
        return;
    }
    countBlock();
    block_.clear();
    dialect_.syntax->parse(flow_.text(), settings_.blockSkip, block_);
    if (startsAnotherProgram()) {
        endWithoutCode();
    } else {
        runBlock();
        checkNewFiles();
        settleRanges();
    }
}

void Interpreter::settleRanges() {
    while (const auto range = finished_ ? std::nullopt : flow_.settleRange()) {
        if (range->afterwards) {
            const Block none;
            ++workDone_;
            run_.begin(state_, none, flow_.location());
            range->afterwards(run_);
            commit();
            takeJump(run_.jump, false);
        }
    }
}

/// A tape mark or a header opens a file's first program; after that program's first block, either one ends it.
bool Interpreter::startsAnotherProgram() {
    const auto [file, line] = flow_.location();
    if (block_.tapeMark || !block_.programName.empty()) {
        // Some posts put a line or two before the main program's own header.
        if (!block_.tapeMark && !std::exchange(headerSeen_, true) && !flow_.inSubprogram()) {
            return false;
        }
        const auto first = firstBlockLines_.find(file);
        return first != firstBlockLines_.end() && first->second < line;
    }
    if (!block_.words.empty() || !block_.assignments.empty()) {
        firstBlockLines_.try_emplace(file, line);
    }
    return false;
}

void Interpreter::runBlock() {
    run_.begin(state_, block_, flow_.location());
    run_.savedModes = flow_.savedModes();
    VariableAccess variables(run_, flow_.locals());
    for (const Message& note : block_.notes) {
        run_.note(note);
    }
    for (const Message& warning : block_.warnings) {
        run_.warn(warning);
    }
    if (!block_.guard.empty() && evaluate(block_.guard, variables).value_or(0) == 0) {
        commit();
        return;
    }
    for (const Assignment& assignment : block_.assignments) {
        variables.assign(assignment);
    }
    executeWords(run_, variables);
    std::vector<MacroValue> arguments;
    if (flow_.wantsArguments(block_.flow)) {
        for (const Expression& argument : block_.flow.arguments) {
            arguments.push_back(evaluate(argument, variables));
        }
    }
    const bool returns = block_.flow.kind == Flow::EndSub || block_.flow.kind == Flow::Return;
    if (returns && run_.savedModes && run_.savedModes->restoredOnReturn) {
        run_.restoreModes();
    }
    commit();
    variables.commit(flow_.locals(), memory_.variables);
    if (returns) {
        memory_.variables.named["_value_returned"] = arguments.empty() ? 0 : 1;
        memory_.variables.named["_value"] = arguments.empty() ? 0 : arguments.front().value_or(0);
    }
    flow_.follow(block_.flow, arguments);
    takeJump(run_.jump, run_.moved);
}

void Interpreter::switchSurface() {
    corners_.finish();
    compensation_.cancel();
    surface_.convert(ready_);
    compensation_.jumpTo(surface_.switchTo(run_.state.surface, compensation_.position()));
}

void Interpreter::commit() {
    if (run_.jump.kind == Jump::Kind::End) {
        refuseOpenNurbs(run_.state);
    }
    if (run_.state.surface != surface_.mode()) {
        switchSurface();
    }
    for (Event& event : run_.events) {
        pass(std::move(event));
    }
    if (run_.state.cutterSide == CutterSide::None) {
        compensation_.cancel();
    }
    if (flow_.hasRepeated()) {
        workDone_ += std::max<std::int64_t>(0, std::ssize(run_.events) - 1);
    }
    surface_.convert(ready_);
    state_ = run_.state;
    if (state_.surface) {
        // Only the path that was really taken tells how many turns the axis has made.
        state_.machine[state_.surface->rotaryAxis] = surface_.position()[state_.surface->rotaryAxis];
    }
    flow_.savedModes() = run_.savedModes;
    for (const auto& change : run_.changes) {
        change(memory_);
    }
}

void Interpreter::takeJump(const Jump& jump, bool moved) {
    switch (jump.kind) {
    case Jump::Kind::None:
        if (moved) {
            flow_.afterMove();
        }
        return;
    case Jump::Kind::Call: flow_.call(jump.call); return;
    case Jump::Kind::ArmModalCall: flow_.armModalCall(jump.call); return;
    case Jump::Kind::DisarmModalCall: flow_.disarmModalCall(); return;
    case Jump::Kind::Range: flow_.enterRange(jump.range); return;
    case Jump::Kind::ToLine: flow_.continueAt(jump.line); return;
    case Jump::Kind::End: finish(); return;
    case Jump::Kind::Return:
        if (flow_.inSubprogram()) {
            flow_.returnToCaller(jump.returnTo);
        } else if (jump.returnTo) {
            flow_.goTo(*jump.returnTo);
        } else if (run_.repeatsForEver) {
            pass({flow_.location(), MFunction{99}});
            flow_.continueAt(1);
        } else {
            remark(Severity::Note, say("the main program starts again here without end; it was run once"));
            finish();
        }
    }
}

void Interpreter::countBlock() {
    const std::int64_t repeated = ++workDone_ - library_.totalLines();
    // By half way, every loop that ends in good time has ended; of those still going, the outermost is to blame.
    if (repeated > settings_.loopLimit / 2 && !std::exchange(watchingLoops_, true)) {
        flow_.watchLoops();
    }
    if (repeated > settings_.loopLimit && !run_.repeatsForEver) {
        const SourceLocation loop = flow_.outermostLoop().value_or(flow_.location());
        throw ProgramFault(Fault::EndlessLoop,
                           say("the loop at line %1 was still running after %2 blocks; if it does end, raise "
                               "max_blocks in the job",
                               loop.line, settings_.loopLimit),
                           loop);
    }
}

void Interpreter::endWithoutCode() {
    refuseOpenNurbs(state_);
    if (flow_.inSubprogram()) {
        throw ProgramFault(dialect_.badReturnAlarm, Fault::UnbalancedFlow,
                           say("the called program ends without returning"));
    }
    if (isManualInput_) {
        finish();
        return;
    }
    if (dialect_.missingEndIsFault) {
        throw ProgramFault(Fault::NoEndCode, say("the program ends without M02 or M30"));
    }
    if (firstBlockLines_.empty()) {
        remark(Severity::Warning, say("the file holds no blocks to run"));
    } else if (block_.tapeMark && hasTextAfter(library_.file(0), flow_.location().line)) {
        remark(Severity::Warning, say("this mark ends the program before any M30 or M2; what follows it was not run"));
    } else if (dialect_.needsEndCode && !block_.tapeMark) {
        remark(Severity::Warning, say("the program ends without M30 or M2: was the file cut short?"));
    }
    finish();
}

void Interpreter::remark(Severity severity, Message message) {
    pass({flow_.location(), Remark{severity, std::move(message)}});
}

void Interpreter::pass(Event event) {
    if (const auto* remark = std::get_if<Remark>(&event.body)) {
        // A note is made once, and a warning once for each line.
        const SourceLocation scope = remark->severity == Severity::Note ? SourceLocation{} : event.where;
        if (!remarksMade_.emplace(remark->message.text(), scope).second) {
            return;
        }
    }
    event.block = workDone_;
    if (auto* move = std::get_if<Move>(&event.body); move != nullptr && !compensates_) {
        move->cutterOffset = {};
    }
    corners_.push(std::move(event));
}

void Interpreter::raise(const ProgramFault& fault) {
    corners_.abandon();
    if (fault.fault == Fault::CompensationInterference) {
        compensation_.abandon();
    }
    compensation_.flush();
    try {
        surface_.convert(ready_);
    } catch (const ProgramFault&) {
        compensation_.abandon(); // the first fault is the one to report
    }
    ready_.push_back({fault.where.value_or(flow_.location()), alarmFor(dialect_, fault)});
    finish();
}

void Interpreter::finish() {
    corners_.finish();
    compensation_.cancel();
    surface_.convert(ready_);
    ready_.push_back(endEvent());
    finished_ = true;
}

Event Interpreter::endEvent() const {
    End end{surface_.mode() ? surface_.position() : compensation_.position(), Frame(state_, memory_).origin(),
            memory_.variables.numbered};
    const std::map<int, double>& mainLocals = flow_.localsByLevel().front().numbered;
    end.variables.insert(mainLocals.begin(), mainLocals.end());
    return {{flow_.location().file, std::max(1, flow_.location().line)}, std::move(end)};
}

} // namespace swarf
