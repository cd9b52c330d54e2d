#include "core/interpreter/behaviours/tooling.h"

#include "core/interpreter/behaviours/data_input.h"

namespace swarf::behaviours {
namespace {

constexpr int highestTool = 99'999'999;

std::int16_t takeRegister(BlockRun& run, char letter, int otherwise) {
    const int number = run.takeWhole(letter, 0, mostOffsetRegisters).value_or(std::min(otherwise, mostOffsetRegisters));
    return static_cast<std::int16_t>(number);
}

double registerLengthMm(const BlockRun& run, int number) {
    const OffsetRegister values = entryOr0(run.memory.offsets, number);
    return values.lengthMm + values.lengthWearMm;
}

void loadLength(BlockRun& run, ToolOffsetOptions options) {
    ModalState& state = run.state;
    const int number = state.codes.lengthRegister;
    const double lengthMm = state.lengthSign * registerLengthMm(run, number);
    if (options.lengthJoinsIncrement) {
        run.lengthChangeMm += lengthMm - state.lengthOffsetMm;
        if (lengthMm != state.lengthOffsetMm && !run.words.wasWritten('Z')) {
            run.note(say("the tool length changes in a block without Z. The axis was taken to stay where it is; some "
                         "controls are set to move it by the change"));
        }
    }
    state.lengthOffsetMm = lengthMm;
    state.toolOfLength = state.lengthSign == 0 ? state.toolOfLength : state.tool;
    state.lengthStated = false;
}

void loadRadius(BlockRun& run) {
    const int number = run.state.codes.radiusRegister;
    const OffsetRegister values = entryOr0(run.memory.offsets, number);
    run.state.cutterRadiusMm = values.radiusMm + values.radiusWearMm;
    if (run.state.cutterSide != CutterSide::None && run.state.cutterRadiusMm == 0) {
        run.note(say("offset D%1 holds no radius, so radius compensation shifts nothing; give it in the job unless the "
                     "program was written for the cutter's centre",
                     number));
    }
}

} // namespace

void selectTool(BlockRun& run) {
    run.state.selectedTool = run.takeWhole('T', 0, highestTool).value_or(run.state.selectedTool);
    if (std::ranges::find(run.codes, Stage::ToolChange, &Code::stage) == run.codes.end()) {
        run.emit(ToolSelection{run.state.selectedTool});
    }
}

void changeTool(BlockRun& run) {
    if (run.state.cutterSide != CutterSide::None) {
        run.warn(say("the tool is changed while radius compensation is on"));
    }
    // An S in this block is kept, but the spindle waits for its next start.
    run.setSpindle(Rotation::Stopped);
    run.state.tool = run.state.selectedTool;
    run.emit(ToolChange{run.state.tool, run.state.tool});
}

void declareTool(BlockRun& run) {
    run.state.tool = run.requireWhole('Q', 0, highestTool);
    run.emit(ToolChange{run.state.tool, run.state.tool});
}

Behaviour applyLength(int sign, ToolOffsetOptions options) {
    return [sign, options](BlockRun& run) {
        ModalState& state = run.state;
        state.lengthSign = sign;
        const int otherwise = options.registerFollowsTool ? (sign == 0 ? 0 : state.tool) : state.codes.lengthRegister;
        state.codes.lengthRegister = takeRegister(run, 'H', otherwise);
        if (sign != 0 && state.codes.lengthRegister != 0 && state.codes.lengthRegister != state.tool) {
            run.warn(say("length offset H%1 is used with tool %2", state.codes.lengthRegister, state.tool));
        }
        loadLength(run, options);
    };
}

void stateLength(BlockRun& run) {
    run.state.lengthOffsetMm = run.takeLength('Z').value_or(run.state.lengthOffsetMm);
    run.state.lengthSign = 1;
    run.state.lengthStated = true;
    run.state.toolOfLength = run.state.tool;
    if (run.takeAxes().values != Position()) {
        throw ProgramFault(Fault::UnexpectedWord, say("a tool offset along another axis than Z is not simulated"));
    }
}

void addLength(BlockRun& run) {
    run.state.lengthOffsetMm +=
        run.words.has('H') ? registerLengthMm(run, takeRegister(run, 'H', 0)) : run.takeLength('Z').value_or(0);
}

Behaviour modalLengthRegister(ToolOffsetOptions options) {
    return [options](BlockRun& run) {
        if (run.words.has('H')) {
            run.state.codes.lengthRegister = takeRegister(run, 'H', 0);
            loadLength(run, options);
        }
    };
}

Behaviour compensateRadius(CutterSide side, ToolOffsetOptions options) {
    return [side, options](BlockRun& run) {
        ModalState& state = run.state;
        state.cutterSide = side;
        const int own = side == CutterSide::None ? 0 : state.tool;
        state.codes.radiusRegister =
            takeRegister(run, 'D', options.registerFollowsTool ? own : state.codes.radiusRegister);
        loadRadius(run);
    };
}

Behaviour compensateStatedDiameter(CutterSide side) {
    return [side](BlockRun& run) {
        run.state.cutterSide = side;
        run.state.cutterRadiusMm = run.require('D') * run.state.mmPerUnit / 2;
        run.words.take('L');
    };
}

void modalRadiusRegister(BlockRun& run) {
    if (run.words.has('D')) {
        run.state.codes.radiusRegister = takeRegister(run, 'D', 0);
        loadRadius(run);
    }
}

} // namespace swarf::behaviours
