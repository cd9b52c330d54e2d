#include "core/interpreter/block_run.h"

namespace swarf {
namespace {

constexpr std::size_t mostEventsInBlock = 200'000;

template <class Value>
Value needed(std::optional<Value> word, char letter, const Code& code) {
    if (!word) {
        throw ProgramFault(Fault::MissingWord, say("%1 needs the word %2", nameOf(code), letter));
    }
    return *word;
}

} // namespace

std::string nameOf(const Code& code) {
    return codeName(code.letter, code.tenths);
}

void BlockRun::begin(const ModalState& before, const Block& parsed, SourceLocation place) {
    block = &parsed;
    where = place;
    words.clear();
    codes.clear();
    state = before;
    exactStopOnce = false;
    moved = false;
    lengthChangeMm = 0;
    events.clear();
    changes.clear();
    if (jump.kind != Jump::Kind::None) {
        jump = {};
    }
}

std::optional<double> BlockRun::takeLength(char letter) {
    const auto value = words.take(letter);
    return value ? std::optional(*value * state.mmPerUnit) : std::nullopt;
}

std::optional<int> BlockRun::takeWhole(char letter, int least, int most) {
    const auto value = words.take(letter);
    if (!value) {
        return std::nullopt;
    }
    const double whole = std::round(*value);
    if (std::abs(*value - whole) > 1e-4 || whole < least || whole > most) {
        throw ProgramFault(Fault::ValueOutOfRange,
                           say("%1%2 must be a whole number from %3 to %4", letter, *value, least, most));
    }
    return static_cast<int>(whole);
}

double BlockRun::require(char letter) {
    return needed(words.take(letter), letter, *running);
}

int BlockRun::requireWhole(char letter, int least, int most) {
    return needed(takeWhole(letter, least, most), letter, *running);
}

bool BlockRun::hasAxisWords() const {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (dialect.axes[axis] && words.has(axisLetters[axis])) {
            return true;
        }
    }
    return false;
}

AxisValues BlockRun::takeAxes() {
    AxisValues axes;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (dialect.axes[axis] && words.has(axisLetters[axis])) {
            axes.set(axis, *words.take(axisLetters[axis]) * (isRotary(axis) ? 1 : state.mmPerUnit));
        }
    }
    return axes;
}

AxisValues BlockRun::takeCentreWords() {
    AxisValues centre;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (const auto value = takeLength("IJK"[axis])) {
            centre.set(axis, *value);
        }
    }
    return centre;
}

Position BlockRun::targetOf(const AxisValues& axes) const {
    if (!state.incremental) {
        return axes.over(programmedPosition());
    }
    Position target = programmedPosition() + axes.values;
    target[axisZ] += axes.given[axisZ] ? lengthChangeMm : 0;
    return target;
}

void BlockRun::warnBeforeCutting(bool descends) {
    // Some posts cross at feed, high up, before they give the G43.
    if (descends && state.toolOfLength && (state.toolOfLength != state.tool || state.lengthSign == 0)) {
        warn(say("tool %1 cuts without a length offset of its own, though the program uses them: is a G43 missing?",
                 state.tool));
        state.toolOfLength.reset();
    }
    if (state.spindleMayHaveStopped && state.spindle.rotation != Rotation::Stopped) {
        warn(say("this cut follows a program stop with no new M3 or M4; many machines leave the spindle standing"));
    }
    state.spindleMayHaveStopped = false;
}

Move& BlockRun::moveMachine(MoveKind kind, const Position& machine) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (!(std::abs(machine[axis]) <= largestValue)) {
            throw ProgramFault(Fault::ValueOutOfRange, say("%1 would go beyond %2", axisLetters[axis], largestValue));
        }
    }
    if ((kind == MoveKind::Line || kind == MoveKind::Arc) && state.feed <= 0) {
        throw ProgramFault(Fault::NoFeed, state.feedMode == FeedMode::InverseTime
                                              ? say("under G93 every cutting move needs an F word of its own")
                                              : say("the move has no feed rate: F is zero or has not been given"));
    }
    if (kind != MoveKind::Rapid) {
        warnBeforeCutting(machine[axisZ] < state.machine[axisZ]);
    }
    const Frame active = frame();
    Move move;
    move.kind = kind;
    move.from = state.machine;
    move.to = machine;
    move.feed = {state.feedMode, state.feed, dialect.feedCountsRotaryAxes};
    move.exactStop = state.exactStop || exactStopOnce;
    move.blendToleranceMm = state.blendToleranceMm;
    move.workOrigin = active.origin();
    move.workSystem = state.workSystem;
    move.placedByMachine = state.placedByMachine;
    move.codes = state.codes;
    move.codes.inches = state.mmPerUnit != 1;
    if (state.lengthStated) {
        move.statedToolLengthMm = state.lengthOffsetMm;
    }
    if (state.cutterSide != CutterSide::None) {
        const double side = static_cast<double>(state.cutterSide) * (active.mirrors(state.plane) ? -1 : 1);
        move.cutterOffset = {side * state.cutterRadiusMm, state.plane};
    }
    state.machine = machine;
    moved = true;
    emit(move);
    return std::get<Move>(events.back().body);
}

Move& BlockRun::moveProgrammed(MoveKind kind, const Position& programmed, AxisSet commanded) {
    Position machine = frame().toMachine(programmed);
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (std::abs(machine[axis] - state.machine[axis]) < 1e-9) {
            machine[axis] = state.machine[axis]; // an axis that stays must not pick up rounding
        }
    }
    state.placedByMachine &= ~commanded;
    return moveMachine(kind, machine);
}

void BlockRun::emit(EventBody body) {
    if (events.size() >= mostEventsInBlock) {
        throw ProgramFault(
            Fault::CycleData,
            say("this one block makes more than %1 moves: check its step and its repeat count", mostEventsInBlock));
    }
    events.push_back({where, std::move(body)});
}

void BlockRun::restoreModes() {
    const ModalState& saved = savedModes->state;
    const auto restore = [&](auto... members) { ((state.*members = saved.*members), ...); };
    const ActiveCodes now = state.codes;
    restore(&ModalState::codes, &ModalState::plane, &ModalState::mmPerUnit, &ModalState::incremental,
            &ModalState::absoluteArcCentres, &ModalState::exactStop, &ModalState::blendToleranceMm,
            &ModalState::feedMode, &ModalState::feed, &ModalState::lengthOffsetMm, &ModalState::lengthSign,
            &ModalState::lengthStated, &ModalState::cutterSide, &ModalState::cutterRadiusMm, &ModalState::workSystem,
            &ModalState::returnToInitialLevel);
    state.transforms.systemRotationRad = entryOr0(memory.workRotationsRad, state.workSystem);
    for (const Code* code : {state.motion, state.cycle}) {
        if (code != nullptr) {
            const auto group = static_cast<std::size_t>(code->group);
            state.codes.tenthsByGroup.at(group) = now.tenthsByGroup.at(group);
        }
    }
    if (state.spindle != saved.spindle) {
        state.spindle = saved.spindle;
        emit(state.spindle);
    }
}

void BlockRun::setSpindle(Rotation rotation) {
    if (state.spindle.rotation != rotation) {
        state.spindle.rotation = rotation;
        emit(state.spindle);
    }
}

} // namespace swarf
