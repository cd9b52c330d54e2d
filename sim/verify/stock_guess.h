#pragma once

#include "sim/job/cam_comments.h"
#include "sim/verify/setup.h"

namespace swarf {

struct StockGuess {
    std::optional<Box> box; ///< in part coordinates
    Message whyNot;
    std::vector<std::size_t> rapidsBesideStock; ///< the segments that the block was drawn in to make room for
};

/// A block that the cutting moves fit. `size`, if there is one, is kept, and only its place is guessed.
StockGuess guessStock(const Toolpath& path, const std::vector<ToolSetup>& tools, std::optional<Vec3> sizeMm);

} // namespace swarf
