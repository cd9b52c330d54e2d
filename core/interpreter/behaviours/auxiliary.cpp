#include "core/interpreter/behaviours/auxiliary.h"

namespace swarf::behaviours {
namespace {

void emitCode(BlockRun& run, bool waitsForOperator = false) {
    run.emit(MFunction{run.running->tenths / 10, waitsForOperator});
}

} // namespace

void setSpindleSpeed(BlockRun& run) {
    const double rpm = run.words.take('S').value_or(0);
    if (rpm < 0) {
        throw ProgramFault(Fault::ValueOutOfRange, say("the spindle speed S%1 is negative", rpm));
    }
    const bool changes = run.state.spindle.rpm != rpm;
    run.state.spindle.rpm = rpm;
    if (changes && run.state.spindle.rotation != Rotation::Stopped) {
        run.emit(run.state.spindle);
    }
}

Behaviour turnSpindle(Rotation rotation) {
    return [rotation](BlockRun& run) {
        // One event for "S2000 M3", not one for each word.
        if (!run.events.empty() && std::holds_alternative<Spindle>(run.events.back().body)) {
            run.events.pop_back();
        }
        run.state.spindle.rotation = rotation;
        run.state.spindleMayHaveStopped = false;
        run.emit(run.state.spindle);
    };
}

void orientSpindle(BlockRun& run) {
    for (const char letter : {'R', 'P', 'Q'}) {
        run.words.take(letter);
    }
    run.setSpindle(Rotation::Stopped);
    emitCode(run);
}

void armRigidTapping(BlockRun& run) {
    run.state.rigidTapping = true;
    emitCode(run);
}

Behaviour switchCoolant(bool on) {
    return [on](BlockRun& run) {
        run.state.codes.coolantOn = on;
        emitCode(run);
    };
}

Behaviour operatorStop(bool optional, bool mayStopSpindle) {
    return [optional, mayStopSpindle](BlockRun& run) {
        const bool stops = !optional || run.settings.optionalStop;
        run.state.spindleMayHaveStopped = run.state.spindleMayHaveStopped || (stops && mayStopSpindle);
        emitCode(run, stops);
    };
}

void endProgram(BlockRun& run) {
    emitCode(run);
    run.jump.kind = Jump::Kind::End;
}

void waitForInput(BlockRun& run) {
    for (const char letter : {'P', 'E', 'L', 'Q'}) {
        run.words.take(letter);
    }
    emitCode(run);
    run.note(say("%1 waits for an input; the wait was taken to end at once", nameOf(*run.running)));
}

} // namespace swarf::behaviours
