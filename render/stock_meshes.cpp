#include "render/stock_meshes.h"

#include "render/solids.h"
#include "sim/verify/passes.h"

#include <tbb/parallel_for.h>

namespace swarf {
namespace {

// Few enough patches to draw quickly, and small enough to upload quickly.
constexpr int tilesAcrossPatch = 3;

enum Paint : std::uint8_t { Uncut, Collision, FirstTool };

} // namespace

std::uint8_t paintOf(const Toolpath& path, std::uint32_t maker) {
    const auto tag = SurfaceTag::unpack(maker);
    if (!tag || tag->collision) {
        return tag ? Collision : Uncut;
    }
    return static_cast<std::uint8_t>(FirstTool + colours::toolIndex(path.toolOf(tag->segment)));
}

colours::Rgb colourOfPaint(std::uint8_t paint) {
    if (paint == sectionPaint) {
        return colours::section;
    }

    return paint == Uncut       ? colours::uncutStock
           : paint == Collision ? colours::collision
                                : colours::tools.at(paint - FirstTool);
}

StockMeshes::StockMeshes(const Toolpath& path) {
    style_.watertight = false;
    style_.paintOf = [&path](std::uint32_t maker) { return paintOf(path, maker); };
}

bool StockMeshes::isStale(const Stock& stock, int column, int row) const {
    const Lattice& lattice = stock.lattice();
    for (int j = std::max(0, row - 1); j <= std::min(row + 1, lattice.tilesAlong(axisY) - 1); ++j) {
        for (int i = std::max(0, column - 1); i <= std::min(column + 1, lattice.tilesAlong(axisX) - 1); ++i) {
            if (!meshed_ || meshed_->tile(i, j) != stock.tile(i, j)) {
                return true;
            }
        }
    }
    return false;
}

StockPatches StockMeshes::update(const Stock& stock) {
    const int columns = stock.lattice().tilesAlong(axisX);
    const int rows = stock.lattice().tilesAlong(axisY);
    const int patchColumns = (columns + tilesAcrossPatch - 1) / tilesAcrossPatch;
    const int patchCount = patchColumns * ((rows + tilesAcrossPatch - 1) / tilesAcrossPatch);
    tiles_.resize(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows));
    patches_.resize(static_cast<std::size_t>(patchCount));

    tbb::parallel_for(0, patchCount, [&](int patch) {
        std::vector<const Mesh*> parts;
        bool changed = false;
        for (int each = 0; each < tilesAcrossPatch * tilesAcrossPatch; ++each) {
            const int column = patch % patchColumns * tilesAcrossPatch + each % tilesAcrossPatch;
            const int row = patch / patchColumns * tilesAcrossPatch + each / tilesAcrossPatch;
            if (column >= columns || row >= rows) {
                continue;
            }
            const int index = row * columns + column;
            Mesh& tile = tiles_[static_cast<std::size_t>(index)];
            if (isStale(stock, column, row)) {
                tile = {};
                meshTile(stock, column, row, style_, tile);
                changed = true;
            }
            parts.push_back(&tile);
        }
        if (changed) {
            auto whole = std::make_shared<Mesh>();
            for (const Mesh* part : parts) {
                append(*whole, *part);
            }
            patches_[static_cast<std::size_t>(patch)] = std::move(whole);
        }
    });
    meshed_ = stock;
    return patches_;
}

} // namespace swarf
