#pragma once

#include "sim/job/program_run.h"

#include <iosfwd>

namespace swarf {

/// Runs the program, writing one JSON event a line. Returns false after an alarm.
bool writeTrace(ProgramRun& run, std::ostream& out);

} // namespace swarf
