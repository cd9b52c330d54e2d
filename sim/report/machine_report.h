#pragma once

#include "sim/machine/machine_run.h"

namespace swarf {

/// The alarms and notes, then the machine's figures beside the verifier's.
std::string textReport(const MachineRun& run, bool colour);
std::string jsonReport(const MachineRun& run);

} // namespace swarf
