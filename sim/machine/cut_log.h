#pragma once

#include "sim/machine/virtual_machine.h"
#include "sim/verify/verification.h"

namespace swarf {

/// The way that the slides have really gone under a program, to cut the stock along.
class CutLog {
public:
    /// After each cycle.
    void take(const VirtualMachine& machine);

    /// Cuts the stock of a verification of the same job, with its tools. The result has no findings. Nothing if the
    /// verifier had no stock, or did not know where the machine stands to it.
    std::optional<Verification> cut(const Verification& verified, const Progress& progress = {});

private:
    struct Stroke {
        Move move;
        SourceLocation where;
        std::int64_t block = 0;
        int tool = 0;
        Spindle spindle;
        std::vector<Position> points; ///< the first is where it starts
    };

    void closeStroke();

    std::deque<Stroke> strokes_;
    std::optional<Position> last_;
    bool isOpen_ = false;
};

} // namespace swarf
