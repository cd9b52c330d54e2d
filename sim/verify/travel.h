#pragma once

#include "sim/job/job.h"
#include "sim/verify/finding.h"
#include "sim/verify/toolpath.h"

namespace swarf {

/// Reports every move that passes the job's travel limits, inside arcs too.
void checkTravel(const Toolpath& path, const Machine& machine, FindingList& findings);

} // namespace swarf
