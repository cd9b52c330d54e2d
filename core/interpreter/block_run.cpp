#include "core/interpreter/block_run.h"

#include <utility>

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

bool hasIncrementWord(const BlockRun& run, std::size_t axis) {
    const std::string_view letters = run.dialect.incrementLetters;
    return axis < letters.size() && letters[axis] != ' ' && run.words.has(letters[axis]);
}

/// Gives the rotary axis's word to the virtual axis, as a length.
void layOnSurface(const BlockRun& run, const SurfaceMode& mode, AxisWords& axes) {
    const std::size_t flat = mode.virtualAxis;
    const std::size_t rotary = mode.rotaryAxis;
    if (axes.given[flat] && mode.virtualLetterServes && axes.given[rotary]) {
        throw ProgramFault(Fault::RepeatedWord,
                           say("%1 and %2 both give the same axis", axisLetters[flat], axisLetters[rotary]));
    }
    if (axes.given[flat] && !mode.virtualLetterServes) {
        const double stays = axes.incremental[flat] ? 0 : run.realProgrammedPosition()[flat];
        if (std::abs(axes.values[flat] - stays) > 1e-6) {
            throw ProgramFault(Fault::UnexpectedWord, say("a move of %1 is not simulated while %2 takes its place",
                                                          axisLetters[flat], axisLetters[rotary]));
        }
        axes.given[flat] = axes.incremental[flat] = axes.byIncrementLetter[flat] = false;
    }
    if (axes.given[rotary]) {
        const double value = std::exchange(axes.values[rotary], 0);
        axes.values[flat] =
            mode.kind == Surface::Kind::Polar ? value * run.state.mmPerUnit : radians(value) * mode.radiusMm;
        for (AxisSet* set : {&axes.given, &axes.incremental, &axes.byIncrementLetter}) {
            set->set(flat, set->test(rotary)).reset(rotary);
        }
    }
}

} // namespace

void refuseOpenNurbs(const ModalState& state) {
    if (state.nurbs) {
        throw ProgramFault(Fault::MissingWord,
                           say("the NURBS curve from line %1 is unfinished: it must end with %2 equal knots, and have "
                               "%2 more knots than control points",
                               state.nurbs->where.line, state.nurbs->order));
    }
}

std::string nameOf(const Code& code) {
    return codeName(code.letter, code.tenths);
}

std::string nameOf(char letter) {
    return letter == commaC ? ",C" : letter == commaR ? ",R" : letter == commaA ? ",A" : std::string(1, letter);
}

void BlockRun::begin(const ModalState& modes, const Block& parsed, SourceLocation place) {
    block = &parsed;
    where = place;
    words.clear();
    codes.clear();
    before = &modes;
    state = modes;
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

std::optional<double> BlockRun::takeAcross(char letter) {
    const auto value = takeLength(letter);
    return value && state.diameterInput ? *value / 2 : value;
}

bool BlockRun::hasCode(char letter, double number) const {
    const int tenths = static_cast<int>(std::lround(number * 10));
    return std::ranges::any_of(codes,
                               [&](const Code* code) { return code->letter == letter && code->tenths == tenths; });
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
        if (dialect.axes[axis] && (words.has(axisLetters[axis]) || hasIncrementWord(*this, axis))) {
            return true;
        }
    }
    return false;
}

AxisWords BlockRun::takeAxes() {
    AxisWords axes;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const bool byIncrement = hasIncrementWord(*this, axis);
        const char letter = byIncrement ? dialect.incrementLetters[axis] : axisLetters[axis];
        if (!dialect.axes[axis] || !words.has(letter)) {
            continue;
        }
        if (byIncrement && words.has(axisLetters[axis])) {
            throw ProgramFault(Fault::RepeatedWord,
                               say("%1 and %2 both give the same axis", axisLetters[axis], letter));
        }
        axes.set(axis, *(isRotary(axis)  ? words.take(letter)
                         : axis == axisX ? takeAcross(letter)
                                         : takeLength(letter)));
        axes.incremental[axis] = byIncrement || words.isIncremental(letter, state.incremental);
        axes.byIncrementLetter[axis] = byIncrement;
    }
    if (state.surface) {
        layOnSurface(*this, *state.surface, axes);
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

Position BlockRun::targetOf(const AxisWords& axes) const {
    const Position here = programmedPosition();
    if (axes.incremental.none()) {
        return axes.over(here);
    }
    Position target = AxisValues{axes.incremental, here + axes.values}.over(axes.over(here));
    target[axisZ] += axes.incremental[axisZ] ? lengthChangeMm : 0;
    return target;
}

Feed BlockRun::feedOfCut() {
    Feed feed{state.feedMode, state.feed, dialect.feedCountsRotaryAxes, state.feedAxes};
    if (feed.value <= 0 && dialect.feedWithoutFMmPerMin && !words.wasWritten('F') &&
        feed.mode != FeedMode::InverseTime) {
        feed = {FeedMode::PerMinute, *dialect.feedWithoutFMmPerMin, dialect.feedCountsRotaryAxes};
        if (!std::exchange(state.warnedOfNoFeed, true)) {
            warn(say("the cut has no F, and runs at whatever feed the control has kept; %1 mm/min was assumed",
                     feed.value));
        }
    }
    if (feed.value <= 0) {
        throw ProgramFault(Fault::NoFeed, state.feedMode == FeedMode::InverseTime
                                              ? say("under G93 every cutting move needs an F word of its own")
                                              : say("the move has no feed rate: F is zero or has not been given"));
    }
    if (const auto& ceiling = dialect.motion.feedCeilingMmPerMin;
        ceiling && feed.mode == FeedMode::PerMinute && feed.value > *ceiling) {
        if (words.wasWritten('F') || !before->warnedOfCeiling) {
            warn(say("the feed of %1 mm/min is held down to the control's ceiling of %2 mm/min", feed.value, *ceiling));
        }
        state.warnedOfCeiling = true;
        feed.value = *ceiling;
    }
    return feed;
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
    refuseOpenNurbs(state);
    if (state.openLine) {
        throw ProgramFault(Fault::Corner,
                           say("a line given by its angle alone must be followed by one with X, Z and an angle"),
                           state.openLine->where);
    }
    const Feed feed = kind == MoveKind::Line || kind == MoveKind::Arc ? feedOfCut() : Feed();
    if (kind != MoveKind::Rapid) {
        warnBeforeCutting(machine[axisZ] < state.machine[axisZ]);
    }
    const Frame active = frame();
    Move move;
    move.kind = kind;
    move.from = state.machine;
    move.to = machine;
    move.feed = feed;
    move.exactStop = state.exactStop || exactStopOnce;
    move.blendToleranceMm = state.blendToleranceMm;
    move.workOrigin = active.origin();
    move.workSystem = state.workSystem;
    move.toolOriented = state.liveTooling || (state.surface && dialect.kind == MachineKind::Lathe);
    move.placedByMachine = state.placedByMachine;
    move.codes = state.codes;
    move.codes.inches = state.mmPerUnit != 1;
    if (state.lengthStated) {
        move.statedToolLengthMm = state.lengthOffsetMm;
    }
    if (state.cutterSide != CutterSide::None) {
        const double side = static_cast<double>(state.cutterSide) * (active.mirrors(state.plane) ? -1 : 1);
        const Vec2 toTipMm = state.surface ? Vec2() : tipDirection(state.tip) * state.cutterRadiusMm;
        move.cutterOffset = {side * state.cutterRadiusMm, state.plane, toTipMm};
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
    if (state.surface && commanded[state.surface->virtualAxis]) {
        commanded.reset(state.surface->virtualAxis).set(state.surface->rotaryAxis);
    }
    state.placedByMachine &= ~commanded;
    return moveMachine(kind, machine);
}

void BlockRun::markAsTapping(std::size_t firstEvent, Tapping tapping) {
    for (Event& event : std::span(events).subspan(firstEvent)) {
        if (auto* move = std::get_if<Move>(&event.body)) {
            move->tapping = tapping;
        }
    }
}

void BlockRun::emit(EventBody body) {
    if (events.size() >= mostEventsInBlock) {
        throw ProgramFault(
            Fault::CycleData,
            say("this one block makes more than %1 moves: check its step and its repeat count", mostEventsInBlock));
    }
    if (auto* spindle = std::get_if<Spindle>(&body); spindle != nullptr && spindle->surfaceMmPerMin) {
        spindle->rpm = spindle->surfaceRpm(programmedPosition()[axisX], topRpmOf(dialect, settings));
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
            &ModalState::returnToInitialLevel, &ModalState::diameterInput, &ModalState::offsetNumber,
            &ModalState::toolOffsetMm, &ModalState::tip);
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
