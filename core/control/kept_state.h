#pragma once

#include "core/interpreter/control_memory.h"
#include "core/program/source.h"

#include <deque>

namespace swarf {

struct LoggedAlarm {
    std::string code;
    std::string text;
    std::int64_t epochS = 0;

    bool operator==(const LoggedAlarm&) const = default;
};

/// A control's memory. It outlives the control, which at power-on drops from it what the real one would have lost.
struct KeptState {
    std::string controller;

    /// Its parameters are those in force; one that needs a restart differs from the stored one until then.
    ControlMemory memory;
    Parameters storedParameters;
    std::vector<std::shared_ptr<const SourceFile>> programs;
    std::string chosenProgram;
    Position position;
    int tool = 1;
    int offsetNumber = 0;
    std::int64_t parts = 0;
    double runS = 0;
    double poweredS = 0;
    std::deque<LoggedAlarm> history;          ///< newest first
    std::map<int, std::string> passwords;     ///< by level, where they have been changed
    std::map<std::string, std::string> panel; ///< what only its panel uses, such as backups and display settings
};

} // namespace swarf
