#pragma once

#include "sim/job/cam_comments.h"
#include "sim/verify/setup.h"

namespace swarf {

/// "6 mm ball end mill".
Message describe(const Tool& tool);

/// A tool for each tool use. Those that move, and that the job does not describe, are reported in `findings`.
std::vector<ToolSetup> chooseTools(const Job& job, const std::vector<ToolComment>& comments, const Toolpath& path,
                                   FindingList& findings);

} // namespace swarf
