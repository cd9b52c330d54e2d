#pragma once

#include "core/interpreter/block_run.h"

namespace swarf {

/// Evaluates the block's words, and runs the behaviours of its codes stage by stage. Throws ProgramFault.
void executeWords(BlockRun& run, VariableReader& variables);

} // namespace swarf
