#pragma once

#include "core/interpreter/block_run.h"
#include "core/interpreter/compensation.h"
#include "core/interpreter/corners.h"
#include "core/interpreter/program_flow.h"
#include "core/interpreter/surface_stage.h"

#include <set>

namespace swarf {

Alarm alarmFor(const Dialect& dialect, const ProgramFault& fault);

/// The inputs' clock may throw this. The block that asked for the time is then tried again in the next step.
struct NotAtRest : std::exception {};

/// Runs one channel's program, a block at a time and only when asked. The arguments must outlive it.
class Interpreter {
public:
    Interpreter(const Dialect& dialect, const ControlSettings& settings, ControlMemory& memory,
                ProgramLibrary& library);

    /// Another channel of the same control, in its power-on modes. Throws ProgramFault if there is no such program.
    Interpreter(const Interpreter& starter, int channel, const std::string& program);

    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;

    bool finished() const { return finished_; }
    /// Runs the next line. The events stay valid until the next step; radius compensation may hold a line's events
    /// back until a later step. The last event of all is End, also after an Alarm.
    std::span<const Event> step();

    SourceLocation location() const { return flow_.location(); }
    const ModalState& state() const { return state_; }

    /// Before the first step: starts from these modes, which must be of the same dialect.
    void takeOver(const ModalState& modes);
    /// Before the first step: the text is a few typed blocks, with no header and no end code.
    void treatAsManualInput() { started_ = isManualInput_ = true; }
    /// Before the first step: nothing above this line of the main program is read, unless a jump leads there.
    void startAt(int line) { flow_.continueAt(line); }
    /// An endless repeat or loop goes on until the operator stops it.
    void repeatForEver() { run_.repeatsForEver = true; }
    bool isWaitingForRest() const { return retriesLine_; }
    /// Of the last step, even if that has jumped since.
    SourceLocation lineRun() const { return run_.where; }
    /// As Event::block counts them.
    std::int64_t blocksRun() const { return workDone_; }

    /// Takes up where other channels have put the axes.
    void placeAxes(const Position& machine);
    /// As it would be if the program ended now.
    Event endEvent() const;

    /// The codes that the last block named.
    std::span<const Code* const> lastCodes() const { return run_.codes; }

private:
    /// A stand-in that goes on from where `original` is, and changes nothing of it.
    Interpreter(const Interpreter& original, const ModalState& state, ControlMemory& scratch);

    void connectBlockRun();
    void prepareMemory();
    void powerOn();
    void checkNewFiles();
    void compile();
    std::vector<Move> rehearse(LineRange lines, bool compensated);
    void settleRanges();
    void runLine();
    bool startsAnotherProgram();
    void runBlock();
    void commit();
    void switchSurface();
    void takeJump(const Jump& jump, bool moved);
    void countBlock();
    void endWithoutCode();
    void remark(Severity severity, Message message);
    void pass(Event event);
    void raise(const ProgramFault& fault);
    void finish();

    const Dialect& dialect_;
    const ControlSettings& settings_;
    ControlMemory& memory_;
    ProgramLibrary& library_;
    ProgramFlow flow_;
    ModalState state_;
    Block block_;
    BlockRun run_;
    CornerCutter corners_{[this](Event&& event) { compensation_.push(std::move(event)); }};
    RadiusCompensation compensation_;
    SurfaceStage surface_;
    std::vector<Event> ready_;
    std::set<std::pair<std::string, SourceLocation>> remarksMade_;
    std::map<int, int> firstBlockLines_; ///< by file
    std::int64_t workDone_ = 0;          ///< blocks run; within a loop, a cycle's moves count as blocks
    int filesChecked_ = 0;
    bool compensates_ = true;
    bool started_ = false;
    bool headerSeen_ = false;
    bool watchingLoops_ = false;
    bool finished_ = false;
    bool isManualInput_ = false;
    bool retriesLine_ = false;
};

} // namespace swarf
