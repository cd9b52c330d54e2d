#include "sim/verify/replay.h"

namespace swarf {
namespace {
constexpr std::size_t passesInBatch = 512;
}

Replay::Replay(std::shared_ptr<const Verification> verification)
    : verification_(std::move(verification)), maker_(verification_->toolpath, verification_->setup),
      stock_(*verification_->stock), reached_{verification_->simulatedSegments, 0} {}

void Replay::restoreNearest(Moment moment) {
    const Verification& run = *verification_;
    if (moment.segment >= run.simulatedSegments) {
        stock_ = *run.stock;
        reached_ = moment;
        return;
    }
    const auto later = std::ranges::upper_bound(run.snapshots, moment.segment, {}, &Snapshot::segment);
    const Moment nearest{later == run.snapshots.begin() ? 0 : std::prev(later)->segment, 0};
    if (moment < reached_ || reached_ < nearest) {
        stock_ =
            later == run.snapshots.begin() ? Stock(*run.setup.stock, run.setup.resolutionMm) : std::prev(later)->stock;
        reached_ = nearest;
    }
}

const Stock& Replay::stockAt(Moment moment, const Progress& progress) {
    if (moment.fraction >= 1) {
        moment = {moment.segment + 1, 0};
    }
    restoreNearest(moment);
    const std::size_t first = reached_.segment;
    std::vector<Pass> passes;
    while (reached_ < moment) {
        progress.report(static_cast<double>(reached_.segment - first) /
                        static_cast<double>(moment.segment + 1 - first));
        passes.clear();
        while (reached_ < moment && passes.size() < passesInBatch) {
            const bool last = reached_.segment == moment.segment;
            maker_.add(reached_.segment, reached_.fraction, last ? moment.fraction : 1, passes);
            reached_ = last ? moment : Moment{reached_.segment + 1, 0};
        }
        applyPasses(passes, stock_);
    }
    return stock_;
}

} // namespace swarf
