#pragma once

#include "core/interpreter/block_run.h"

namespace swarf::behaviours {

struct ArcOptions {
    bool clockwise = false;
    /// P is the number of turns.
    bool countsTurns = false;
    /// An R arc that ends where it starts is an alarm; otherwise it only draws a warning.
    bool closedRadiusArcIsFault = false;
};

/// An arc or helix, by I, J and K or by R.
Behaviour arc(ArcOptions options);

} // namespace swarf::behaviours
