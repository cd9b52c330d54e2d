#pragma once

#include "core/controllers/dadi-t/background.h"
#include "core/controllers/dadi-t/parameters.h"

namespace swarf::dadi_t {

struct ChipBreaking {
    double lengthMm = 0;
    double pauseS = 0;
    double lastCornerMm = 0;
};

/// The blocks that run before and after each move of a shaping machine.
struct Shaper {
    std::optional<LineRange> before;
    std::optional<LineRange> after;
    bool on = false;
    int preparedLine = 0; ///< the move for which `before` has run
};

struct ThreadWords {
    double leadMm = 0;
    bool perInch = false; ///< it was given by I
    double outMm = 0;     ///< J
    double earlyMm = 0;   ///< K
    double plungeMm = 0;  ///< H
    int starts = 1;
    std::optional<Vec2> cycleRunOutMm; ///< G76's own K and J
};

/// What this control remembers from block to block, beyond what all controls do.
struct Modes {
    double otherFeed = 0; ///< of whichever of G98 and G99 is not in force
    ThreadWords thread;
    std::optional<Position> programZero; ///< in machine coordinates
    Position machineShift;               ///< what G11 P1 has added to the machine coordinates that the control shows
    bool offsetChosen = false;
    int gear = 1;
    std::optional<double> wantedRpm; ///< the last S, before the gear's top speed holds it down
    bool spindleIsAxis = false;
    bool secondSpindle = false; ///< takes the S words
    bool secondSpindleTurns = false;
    bool chuckOpen = false;
    int idleBlocks = 0; ///< in a row, under nose compensation
    int queuedOutputs = 0;
    MFunction output; ///< of the M06 or M07 in this block
    int partCount = 0;
    bool floatsEnabled = false;
    std::optional<ChipBreaking> chipBreaking;
    Shaper shaper;
    std::optional<Background> background;
};

inline const Modes& modesOf(const BlockRun& run) {
    return run.own<Modes>();
}

inline bool isSet(const BlockRun& run, Bit bit) {
    return bit.isSetIn(run.memory.parameters);
}

} // namespace swarf::dadi_t
