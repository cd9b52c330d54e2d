#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::behaviours {

void takeUpOffset(ModalState& state, const OffsetRegister& values);

/// Indexes the turret and takes up the offset. Nothing moves: the coordinates jump.
void selectLatheTool(BlockRun& run, int tool, int offset);
/// Takes up register `offset`; 0 cancels.
void loadLatheOffset(BlockRun& run, int offset);
/// Writes a register, and takes it up at once if it is in force and `reloads`.
void storeLatheOffset(BlockRun& run, int offset, const OffsetRegister& values, bool reloads);
Behaviour compensateNose(CutterSide side);
/// Warns, if nose compensation is on, that the running cycle does without it.
void warnOfUncompensatedCycle(BlockRun& run);

void holdSurfaceSpeed(BlockRun& run);
/// With no S, the spindle keeps its present speed, or if `restoresRpm` goes back to the last one given.
Behaviour holdSpindleSpeed(bool restoresRpm);
void limitSpindleSpeed(BlockRun& run, double leastRpm, std::optional<double> mostRpm);
/// Holds the speed down to what the gear in use can reach, with a warning.
void capSpindleSpeed(BlockRun& run, double topRpm);
Behaviour moveTailstock(bool back);

/// G01 with a corner at its end. With an angle from +Z it needs only one of X and Z, or neither if the next block
/// gives both and an angle of its own.
void drawLine(BlockRun& run, std::optional<double> angleDeg, Corner corner);
/// Takes a chamfer's or a round's size.
Corner takeCorner(BlockRun& run, std::string_view chamferLetters, std::string_view roundLetters);

} // namespace swarf::behaviours
