#pragma once

#include "core/interpreter/code_table.h"
#include "core/interpreter/control_memory.h"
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
    /// Otherwise the control runs on and spoils the contour, which draws a warning.
    bool interferenceIsFault = true;
};

/// What reading a variable that was never set gives.
enum class Unset : std::uint8_t { Vacant, Zero, Fault };

struct MacroRules {
    int lastLocal = 33;
    Unset unset = Unset::Vacant;
    /// A block's assignments all read the values from before the block.
    bool assignsAfterBlock = false;
    std::size_t deepestCalls = 15;
    std::function<bool(int number)> isCommon;
    int firstKept = 500; ///< from here up, common variables outlast a program
    int firstVariable = 1;
    /// What a variable holds once given this value, where the control rounds it. Throws ProgramFault.
    std::function<double(double value)> stored;
    std::size_t deepestRanges = 8;
    bool rangesNestWithCalls = false;             ///< each counts against the other's depth
    std::optional<std::size_t> deepestStatements; ///< of IF, and of WHILE
    bool calledFileNeedsHeader = false;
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

/// How long the control waits after a function before it goes on.
struct FunctionWaits {
    double functionS = 0;
    double spindleStartS = 0;
    double spindleStopS = 0;
    double spindleReversalS = 0;

    double afterS(const MFunction& function) const {
        return function.code == 2 || function.code == 30 || function.code <= 1 ? 0 : functionS;
    }
    double afterS(Rotation before, Rotation now) const {
        return before == now                 ? 0
               : before == Rotation::Stopped ? spindleStartS
               : now == Rotation::Stopped    ? spindleStopS
                                             : spindleReversalS;
    }
};

/// What the control's parameters say about its motion, per minute and per second squared. The job's own figures
/// come first.
struct MotionParameters {
    AxisValues rapidPerMin;
    AxisValues rapidAccelerationPerS2;
    AxisValues feedAccelerationPerS2;
    std::optional<double> feedCeilingMmPerMin;
    std::optional<double> threadCeilingMmPerMin;
    bool threadCeilingIsGiven = false; ///< and is not just the factory's
    std::optional<double> threadAccelerationPerS2;
    std::optional<double> threadRunUpTurns; ///< where the run-up is counted in turns of the spindle
    std::optional<double> topRpm;
    bool hasSoftLimits = false; ///< which raise the control's own alarm
    Position rapidStartPerMin;
    double feedStartPerMin = 0;
    double feedTimeConstantS = 0; ///< of an exponential ramp
    double smoothingS = 0;
    FunctionWaits waits;
};

struct ChannelRules {
    int count = 0;                    ///< beside the main one
    bool sharingAnAxisIsFault = true; ///< otherwise it draws a warning
};

enum class Turret : std::uint8_t { Front, Rear };

/// A controller as set up for one run: all that the shared interpreter knows about it.
struct Dialect {
    MachineKind kind = MachineKind::Mill;
    Turret usualTurret = Turret::Front;
    std::string flavour;
    std::unique_ptr<Syntax> syntax;
    CodeTable codes;
    std::string powerOnBlock;   ///< runs silently before the program
    bool diameterInput = false; ///< at power-on
    AxisSet axes = xyzAxes;
    AxisSet axesInUse = xyzAxes; ///< those worth showing from the start
    /// For each axis in turn, the letter of its increment word, or a space.
    std::string_view incrementLetters;
    CompensationRules compensation;
    MacroRules macros;
    std::unique_ptr<SystemVariables> systemVariables;
    RapidRules rapids;
    bool lastCodeOfGroupWins = true;
    bool feedCountsRotaryAxes = true;
    bool needsEndCode = true;
    bool missingEndIsFault = false;
    /// The control works through the whole program first, so any alarm comes before the first move.
    bool compilesFirst = false;
    std::optional<double> feedWithoutFMmPerMin; ///< where a cut with no F is no alarm
    MotionParameters motion;
    ChannelRules channels;

    /// Sets the offsets and reference points that parameters give.
    std::function<void(ControlMemory&)> prepareMemory;
    /// Looks at each file before its first block runs. Returns remarks, and throws ProgramFault.
    std::function<std::vector<Event>(const SourceFile&, int file)> checkFile;
    /// Sees the block with its codes and words read. Returns false to leave them unrun.
    std::function<bool(BlockRun&)> beforeCodes;
    /// Sees what the codes have done, and may add to it or refuse it.
    Behaviour afterCodes;

    /// Runs for an M code that the table lacks.
    std::function<void(BlockRun&, int code)> unknownMCode;
    /// Runs for each word that nothing in its block has used.
    std::function<void(BlockRun&, char letter)> unusedWord;
    /// The control's own number for a fault; empty where it has none.
    std::function<std::string(Fault)> alarmCode;
    /// For a called program that never returns, or returns to a block that there is not; empty if `alarmCode` serves.
    std::string badReturnAlarm;
    /// The names that a called program's file may have.
    std::function<std::vector<std::string>(const std::string& program)> fileNames;
    std::vector<Event> openingRemarks;
};

/// The spindle's top speed: the job's, else the control's, else one that is usual for a lathe.
inline double topRpmOf(const Dialect& dialect, const ControlSettings& settings) {
    return settings.topRpm.value_or(dialect.motion.topRpm.value_or(4000));
}

} // namespace swarf
