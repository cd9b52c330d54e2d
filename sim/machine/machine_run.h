#pragma once

#include "sim/machine/cut_log.h"

namespace swarf {

struct TimedFault {
    MachineFault fault = MachineFault::Drive;
    std::size_t axis = 0;
    double atS = 0; ///< from the cycle start
};

/// Reads "drive:X@2.5" or "lost-frames@10". Throws InputError.
TimedFault parseTimedFault(const std::string& text);

struct RunOptions {
    MachineOptions machine;
    int feedPercent = 100;
    int rapidPercent = 100;
    int fromLine = 0;
    std::vector<TimedFault> faults;
    double mostS = 24 * 3600;
    std::ostream* samples = nullptr; ///< takes every cycle as CSV
};

struct AxisResult {
    std::size_t axis = 0;
    double commanded = 0; ///< at the end, as the screen shows it; so is the next
    double slide = 0;
    double worstFollowingError = 0;
};

/// A program's run from start to end on the virtual machine, beside its verification.
struct MachineRun {
    Verification verified;
    std::optional<Verification> cut; ///< the stock, along the way that the slides really went
    std::vector<ActiveAlarm> alarms;
    std::string file; ///< this and the line tell where the run had come to
    int line = 0;
    bool reachedEnd = false;
    double cycleTimeS = 0;
    std::vector<AxisResult> axes;
    std::vector<Message> notes; ///< what was assumed, or not checked
    KeptState state;

    bool ok() const { return reachedEnd && alarms.empty() && verified.ok(); }
};

/// Nobody attends it: an operator stop is passed at once, and a wait that nothing ends is an alarm. Throws InputError.
MachineRun runOnMachine(const std::shared_ptr<const SourceFile>& program, const Job& job, RunOptions options = {});

} // namespace swarf
