#pragma once

#include "sim/verify/toolpath.h"

namespace swarf {

struct ToolTime {
    int tool = 0;
    std::size_t firstUse = 0; ///< the first in which it cuts, if any
    double feedS = 0;
    double rapidS = 0;
    double pauseS = 0;

    double totalS() const { return feedS + rapidS + pauseS; }
};

/// In the order of first use.
std::vector<ToolTime> timeByTool(const Toolpath& path);
/// For each file, the seconds spent on each of its lines; index 0 is unused.
std::vector<std::vector<double>> timeByLine(const Toolpath& path);

struct PathBounds {
    Box all; ///< of the tool's tip in part coordinates, leaving out places that are unknown
    Box cutting;
    Box machine;
};
PathBounds boundsOf(const Toolpath& path);

} // namespace swarf
