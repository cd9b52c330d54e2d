#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::behaviours {

/// R degrees about the axis words, or about the tool where they are left out.
void rotate(BlockRun& run);
void cancelRotation(BlockRun& run);
/// By P, or by I, J and K per axis, about the axis words or the tool. A negative factor mirrors.
void scale(BlockRun& run);
void cancelScaling(BlockRun& run);
/// Each axis word is where that axis is mirrored.
void mirror(BlockRun& run);
/// For the named axes, or for all.
void cancelMirror(BlockRun& run);

} // namespace swarf::behaviours
