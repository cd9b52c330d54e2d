#pragma once

#include "sim/verify/passes.h"
#include "sim/verify/verification.h"

namespace swarf {

/// The stock at any moment of a verified run. Going forwards cuts on from where it is; going back starts from the
/// nearest snapshot.
class Replay {
public:
    /// The verification must have a stock.
    explicit Replay(std::shared_ptr<const Verification> verification);

    /// Throws Cancelled, after which it can go on from where it got to.
    const Stock& stockAt(Moment moment, const Progress& progress = {});

private:
    void restoreNearest(Moment moment);

    std::shared_ptr<const Verification> verification_;
    PassMaker maker_;
    Stock stock_;
    Moment reached_;
};

} // namespace swarf
