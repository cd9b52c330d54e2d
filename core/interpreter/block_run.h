#pragma once

#include "core/interpreter/coordinates.h"
#include "core/interpreter/dialect.h"
#include "core/interpreter/jump.h"
#include "core/interpreter/words.h"

namespace swarf {

/// No word's value, and no coordinate, may lie beyond this.
inline constexpr double largestValue = 99'999'999;

class ProgramFlow;

/// The axis words of one block, in millimetres, with a lathe's X as a radius.
struct AxisWords : AxisValues {
    AxisSet incremental;
    AxisSet byIncrementLetter; ///< given as U, W and their like
};

/// One block being tried. Behaviours change `state`, which is a copy, and queue their events and their changes to the
/// control's memory; the interpreter keeps all of it only if no behaviour throws.
class BlockRun {
public:
    BlockRun(const Dialect& language, const ControlMemory& stored, const ControlSettings& switches)
        : dialect(language), memory(stored), settings(switches) {}

    void begin(const ModalState& modes, const Block& parsed, SourceLocation place);

    // Words. Lengths come back in millimetres.
    std::optional<double> takeLength(char letter);
    /// A length along X, which may be written as a diameter.
    std::optional<double> takeAcross(char letter);
    std::optional<int> takeWhole(char letter, int least, int most);
    /// These two refuse the block if the running code lacks the word.
    double require(char letter);
    int requireWhole(char letter, int least, int most);
    bool hasCode(char letter, double number) const;
    bool hasAxisWords() const;
    /// Only the axes that the machine has.
    AxisWords takeAxes();
    /// I, J and K as X, Y and Z.
    AxisValues takeCentreWords();

    // Positions
    Frame frame() const { return {state, memory}; }
    Position programmedPosition() const { return frame().toProgrammed(state.machine); }
    /// Where the real axes stand. These differ from the above only under polar or cylindrical interpolation.
    Position realMachinePosition() const {
        return state.surface ? state.surface->toReal(state.machine) : state.machine;
    }
    Position realProgrammedPosition() const {
        return state.surface ? realMachinePosition() - frame().origin() : programmedPosition();
    }
    /// Where the axis words lead in programmed coordinates, under G90 or G91.
    Position targetOf(const AxisWords& axes) const;

    // Results
    /// A move to machine coordinates with the modal feed and compensation. The caller may adjust it at once.
    Move& moveMachine(MoveKind kind, const Position& machine);
    /// `commanded` are the axes that the program placed.
    Move& moveProgrammed(MoveKind kind, const Position& programmed, AxisSet commanded);
    void markAsTapping(std::size_t firstEvent, Tapping tapping);
    void emit(EventBody body);
    void note(Message message) { emit(Remark{Severity::Note, std::move(message)}); }
    void warn(Message message) { emit(Remark{Severity::Warning, std::move(message)}); }
    void setSpindle(Rotation rotation);
    void store(std::function<void(ControlMemory&)> change) { changes.push_back(std::move(change)); }

    /// The controller's own modes. It must always ask for the same type.
    template <class Modes>
    const Modes& own() const {
        static const Modes initial{};
        return state.own ? *static_cast<const Modes*>(state.own.get()) : initial;
    }
    template <class Modes>
    Modes& changeOwn() {
        auto copy = std::make_shared<Modes>(own<Modes>());
        state.own = copy;
        return *copy;
    }

    const Dialect& dialect;

    const ControlMemory& memory;
    const ControlSettings& settings;

    ProgramFlow* flow = nullptr; ///< for finding other lines
    /// Runs lines from the present state without keeping anything, and returns their moves. Throws ProgramFault.
    std::function<std::vector<Move>(LineRange lines, bool compensated)> rehearse;
    bool isRehearsal = false;
    bool repeatsForEver = false; ///< as a machine does; otherwise an endless repeat runs once
    int channel = 0;             ///< 0 is the main one

    const Block* block = nullptr;
    const ModalState* before = nullptr;
    SourceLocation where;
    Words words;
    std::vector<const Code*> codes;
    const Code* running = nullptr; ///< the code whose behaviour this is
    ModalState state;
    bool exactStopOnce = false;
    bool moved = false;
    double lengthChangeMm = 0; ///< which an incremental Z word in this block takes up

    std::vector<Event> events;
    std::vector<std::function<void(ControlMemory&)>> changes;
    Jump jump;

    /// Those of the running call level; null if none are saved. A behaviour may replace them.
    std::shared_ptr<const SavedModes> savedModes;
    /// Brings the saved modes back, but for the motion mode and where the tool is.
    void restoreModes();

private:
    void warnBeforeCutting(bool descends);
    Feed feedOfCut();
};

/// Throws ProgramFault if a NURBS curve is still being gathered.
void refuseOpenNurbs(const ModalState& state);

/// "X", or ",C" for a corner word.
std::string nameOf(char letter);
/// "G81", for messages about the code that is running.
std::string nameOf(const Code& code);

} // namespace swarf
