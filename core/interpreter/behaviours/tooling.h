#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::behaviours {

struct ToolOffsetOptions {
    /// With no H or D word the register is the tool's own. Otherwise H and D are modal words.
    bool registerFollowsTool = false;
    /// An incremental Z in the block that changes the length also takes up the change.
    bool lengthJoinsIncrement = false;
};

void selectTool(BlockRun& run);
/// Stops the spindle, and loads the selected tool.
void changeTool(BlockRun& run);
/// Tells the control that tool Q is in the spindle.
void declareTool(BlockRun& run);

/// `sign` is +1 for G43, -1 for G44 and 0 for G49.
Behaviour applyLength(int sign, ToolOffsetOptions options);
/// The length is the Z word.
void stateLength(BlockRun& run);
/// Adds register H to the length in force.
void addLength(BlockRun& run);
Behaviour modalLengthRegister(ToolOffsetOptions options);

Behaviour compensateRadius(CutterSide side, ToolOffsetOptions options);
/// The D word is the cutter's diameter.
Behaviour compensateStatedDiameter(CutterSide side);
void modalRadiusRegister(BlockRun& run);

} // namespace swarf::behaviours
