#pragma once

#include "core/base/phrase.h"
#include "sim/turning/tool_outline.h"

namespace swarf {

/// A tool in a station of the turret, or a pocket of the magazine.
struct MountedTool {
    Tool tool;
    Mounting mounting; ///< a lathe's
    Vec3 offsetMm;     ///< what its offset register should hold beyond the work's place
    std::string cribKey;
};

/// One of the tools that a trainee can mount.
struct CribTool {
    std::string key;
    Phrase name;
    Tool tool;
    int tip = 0; ///< a lathe tool's imaginary tip
};

const std::vector<CribTool>& cribFor(MachineKind kind);
/// Null if there is none.
const CribTool* cribTool(MachineKind kind, std::string_view key);

/// A figure in whole micrometres that the trainee cannot know, but that the same seed and purpose always give.
double hiddenMm(std::uint32_t seed, std::string_view purpose, double leastMm, double mostMm);
/// With the length that it has in this station of this workshop.
MountedTool mounted(const CribTool& tool, MachineKind kind, int station, std::uint32_t seed);

} // namespace swarf
