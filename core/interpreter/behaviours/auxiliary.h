#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::behaviours {

void setSpindleSpeed(BlockRun& run);
Behaviour turnSpindle(Rotation rotation);
void orientSpindle(BlockRun& run);
/// Ties the next tapping cycle to the spindle, which that cycle then starts by itself.
void armRigidTapping(BlockRun& run);
Behaviour switchCoolant(bool on);
Behaviour operatorStop(bool optional, bool mayStopSpindle);
void endProgram(BlockRun& run);
/// A wait for an input that nothing scripts: it ends at once.
void waitForInput(BlockRun& run);

} // namespace swarf::behaviours
