#pragma once

#include "core/interpreter/code_table.h"
#include "core/interpreter/events.h"
#include "core/program/block.h"

#include <memory>

namespace swarf {

/// How radius compensation goes round an outside corner.
enum class OutsideCorner : std::uint8_t {
    Arc,
    Extended, ///< the offset lines meet, or are joined by a straight cut where the corner is sharp
};

struct CompensationRules {
    OutsideCorner outsideCorner = OutsideCorner::Extended;
    /// The entry is offset like any move and may be an arc. Otherwise it is a line to the next move's offset start.
    bool entryIsOffset = false;
};

struct MacroRules {
    int lastLocal = 33;
    bool unsetIsZero = false;
    /// A block's assignments all read the values from before the block.
    bool assignsAfterBlock = false;
    std::size_t deepestCalls = 15;
    std::function<bool(int number)> isCommon;
    int firstKept = 500; ///< from here up, common variables outlast a program
};

/// The variables that mirror the control's state. Each function returns false for a variable that it does not have.
class SystemVariables {
public:
    virtual ~SystemVariables() = default;
    virtual bool read(BlockRun& run, int number, MacroValue& value) const = 0;
    virtual bool write(BlockRun& run, int number, double value) const = 0;
    virtual MacroValue readNamed(BlockRun& run, const std::string& name) const = 0;
};

struct RapidRules {
    RapidPath path = RapidPath::Straight;
    bool isMachineSetting = false; ///< another machine with this control may take the other path
    bool isGuess = false;          ///< the control itself was not recognised
};

/// A controller as set up for one run: all that the shared interpreter knows about it.
struct Dialect {
    std::string flavour;
    std::unique_ptr<Syntax> syntax;
    CodeTable codes;
    std::string powerOnBlock; ///< runs silently before the program
    AxisSet axes = xyzAxes;
    AxisSet axesInUse = xyzAxes; ///< those worth showing from the start
    CompensationRules compensation;
    MacroRules macros;
    std::unique_ptr<SystemVariables> systemVariables;
    RapidRules rapids;
    bool lastCodeOfGroupWins = true;
    bool feedCountsRotaryAxes = true;
    bool needsEndCode = true;

    /// Runs for an M code that the table lacks.
    std::function<void(BlockRun&, int code)> unknownMCode;
    /// Runs for each word that nothing in its block has used.
    std::function<void(BlockRun&, char letter)> unusedWord;
    /// The control's own number for a fault; empty where it has none.
    std::function<std::string(Fault)> alarmCode;
    /// The names that a called program's file may have.
    std::function<std::vector<std::string>(const std::string& program)> fileNames;
    std::vector<Event> openingRemarks;
};

} // namespace swarf
