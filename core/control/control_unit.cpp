#include "core/control/control_unit.h"

#include "core/base/text.h"
#include "core/interpreter/behaviours/lathe.h"
#include "core/interpreter/code_table.h"

#include <utility>

namespace swarf {
namespace {

/// A trial run spreads each click over about this time.
constexpr double wheelWindowS = 0.1;

std::shared_ptr<const SourceFile> chosenIn(const KeptState& kept) {
    const auto found =
        std::ranges::find(kept.programs, kept.chosenProgram, [](const auto& file) { return nameOf(*file); });
    return found == kept.programs.end() ? std::make_shared<const SourceFile>("", "") : *found;
}

constexpr int firstSystemTenths = 540;

bool isSystemCode(int tenths) {
    return tenths >= firstSystemTenths && tenths < firstSystemTenths + 60;
}

void keepModes(const ModalState& before, ModalState& fresh) {
    fresh.workSystem = before.workSystem;
    fresh.feedMode = before.feedMode;
    fresh.feed = before.feed;
    const bool keepsMotion = before.motion != nullptr && before.cycle == nullptr && !before.boxCycle;
    fresh.motion = keepsMotion ? before.motion : fresh.motion;
    for (std::size_t group = 0; group < ActiveCodes::groupCount; ++group) {
        const std::int16_t tenths = before.codes.tenthsByGroup.at(group);
        if (isSystemCode(tenths) || tenths == 980 || tenths == 990 ||
            (keepsMotion && std::cmp_equal(group, before.motion->group))) {
            fresh.codes.tenthsByGroup.at(group) = tenths;
        }
    }
}

const Parameters& putInForce(KeptState& kept) {
    return kept.memory.parameters = kept.storedParameters;
}

} // namespace

ControlUnit::ControlUnit(Installation installation, KeptState& kept, bus::Transport& transport, Wiring& wiring,
                         Start start, std::int64_t epochS)
    : installation_(std::move(installation)), kept_(kept), wiring_(wiring), configuredFor_(chosenIn(kept)),
      configuration_(installation_, putInForce(kept), *configuredFor_),
      alarms_(configuration_, kept, [this, epochS] { return epochS + std::llround(poweredS_); }),
      data_(configuration_, kept, alarms_), drives_(transport, configuration_, alarms_),
      logic_(wiring, configuration_, kept, alarms_), manual_(parts(), [this] { return workOrigin(); }) {
    wake(start);
}

ControlUnit::~ControlUnit() {
    kept_.memory.inputs = {};
    wiring_.out = {};
    wiring_.askedRpm = 0;
    wiring_.spindleIsTied = false;
}

void ControlUnit::wake(Start start) {
    const StoreProfile& store = configuration_.profile.store;
    AxisSet homed = configuration_.axes;
    if (start != Start::Ready) {
        const int firstKept = configuration_.dialect.macros.firstKept;
        std::erase_if(kept_.memory.variables.numbered, [&](const auto& entry) { return entry.first < firstKept; });
        kept_.memory.variables.named.clear();
        kept_.parts = store.keepsPartCount ? kept_.parts : 0;
        kept_.runS = store.keepsRunTime ? kept_.runS : 0;
    }
    if (start == Start::Cold) {
        for (std::size_t axis = 0; axis < axisCount; ++axis) {
            homed[axis] = homed[axis] && configuration_.profile.axes.at(axis).homing.isAbsolute;
            kept_.position[axis] = homed[axis] || store.keepsPosition ? kept_.position[axis] : 0;
        }
        mode_ = homed == configuration_.axes ? Mode::Jog : Mode::Home;
    }
    inputsBefore_ = wiring_.in;
    switches_.blockSkip = configuration_.settings.blockSkip;
    switches_.optionalStop = configuration_.settings.optionalStop;
    kernel_.reset(kept_.position, configuration_.timing.limits.smoothingS);
    kernel_.channel(0);
    drives_.setHomed(homed, true);
    drives_.connect(kept_.position);
    renewInputs();
    modes_.offsetNumber = kept_.offsetNumber;
    modes_ = freshModes();
}

void ControlUnit::renewInputs() {
    InputScript& inputs = kept_.memory.inputs = InputScript(installation_.scriptedInputs);
    for (const auto& [signal, isOn] : inputsByHand_) {
        inputs.setByHand(signal, isOn ? 1 : 0);
    }
    if (installation_.isAttended) {
        inputs.wireAll();
        const std::string& signal = configuration_.profile.couplingSignal;
        // As in the verifier, axes are coupled unless something says otherwise.
        if (!signal.empty() && !InputScript(installation_.scriptedInputs).has(signal) &&
            !inputsByHand_.contains(signal)) {
            inputs.setByHand(signal, 1);
        }
    }
}

/// The power-on modes, with what a reset leaves as it is.
ModalState ControlUnit::freshModes() {
    configuration_.settings.start = kernel_.interpolated();
    configuration_.settings.tool = kept_.tool;
    // A stand-in for the memory, since an interpreter takes the first values of its local variables out of it.
    ControlMemory scratch = kept_.memory;
    ProgramLibrary library(configuredFor_);
    ModalState fresh = Interpreter(configuration_.dialect, configuration_.settings, scratch, library).state();
    kept_.memory.externalOffset = scratch.externalOffset;
    kept_.memory.referencePoints = scratch.referencePoints;
    fresh.spindle = logic_.spindle();
    fresh.codes.coolantOn = logic_.isCoolantOn();
    fresh.presetShift = modes_.presetShift;
    fresh.savedPreset = modes_.savedPreset;
    if (configuration_.profile.operating.keepsModes && modes_.codes != ActiveCodes()) {
        keepModes(modes_, fresh);
    }
    if (configuration_.dialect.kind == MachineKind::Lathe && modes_.offsetNumber != 0) {
        const OffsetRegister values = entryOr0(kept_.memory.offsets, modes_.offsetNumber);
        fresh.offsetNumber = modes_.offsetNumber;
        fresh.codes.lengthRegister = static_cast<std::int16_t>(modes_.offsetNumber);
        behaviours::takeUpOffset(fresh, values);
    }
    return fresh;
}

void ControlUnit::reconfigure() {
    auto program = chosenIn(kept_);
    Configuration next(installation_, kept_.memory.parameters, *program);
    next.axes = configuration_.axes;
    next.settings.blockSkip = switches_.blockSkip;
    next.settings.optionalStop = switches_.optionalStop;
    configuration_ = std::move(next);
    modes_.motion = modes_.cycle = nullptr; // they were the old dialect's
    configuredFor_ = std::move(program);
    modes_ = freshModes();
}

Message ControlUnit::selectWorkSystem(int system) {
    if (runner_ || system < 0 || !isSystemCode(firstSystemTenths + 10 * system)) {
        return runner_ ? busyWithProgram() : say("the value is out of range");
    }
    modes_.workSystem = system;
    std::ranges::replace_if(modes_.codes.tenthsByGroup, isSystemCode,
                            static_cast<std::int16_t>(firstSystemTenths + 10 * system));
    return {};
}

Position ControlUnit::workOrigin() const {
    const Event* running = runner_ ? runner_->runningMove() : nullptr;
    return running != nullptr ? std::get<Move>(running->body).workOrigin : Frame(modes(), kept_.memory).origin();
}

void ControlUnit::serve() {
    watchEmergencyStop();
    watchLimitSwitches();
    watchInputs();
    watchExternalKeys();
    if (const MachineProfile& profile = configuration_.profile; profile.coupling) {
        const InputScript& inputs = kept_.memory.inputs;
        const bool isOn = !inputs.has(profile.couplingSignal) ||
                          inputs.valueAt(profile.couplingSignal, runner_ ? runner_->elapsedS() : 0) != 0;
        kernel_.couple(isOn ? profile.coupling : std::nullopt);
    }
    if (alarms_.stopsManualMoves() && manual_.isBusy()) {
        manual_.stopAll();
    }
    manual_.serve();
    followOwnPath();
    if (runner_) {
        followRun();
    }
    if (logic_.spindle().surfaceMmPerMin) {
        spindleRadiusOriginMm_ = workOrigin()[axisX];
    }
}

void ControlUnit::stopOwnPath() {
    ownMoves_.clear();
    stopsOwnPath_ = hasOwnPath();
}

void ControlUnit::followOwnPath() {
    PathFollower& path = kernel_.ownPath();
    if (alarms_.stopsRun()) {
        stopOwnPath();
    }
    if (stopsOwnPath_ && path.speedPerS() == 0) {
        path.clear();
        stopsOwnPath_ = false;
    }
    if (!ownMoves_.empty() && path.isIdle() && kernel_.isSmoothedOut()) {
        path.add(ownMoves_.front(), 0, configuration_.timing.limits);
        path.seal();
        ownMoves_.pop_front();
    }
}

void ControlUnit::followRun() {
    if (run_ == RunState::Running && !hasOwnPath()) {
        heldAt_.reset();
    }
    if (run_ != RunState::Aborting) {
        runner_->serve(run_ != RunState::Running || hasOwnPath());
    }
    if (const auto programZero = configuration_.profile.programZero) {
        const auto zero = programZero(runner_->modes());
        programZero_ = zero ? zero : programZero_;
    }
    if (alarms_.stopsRun()) {
        run_ = RunState::Aborting;
    }
    if (run_ == RunState::Aborting ? kernel_.isStill() : runner_->hasEnded()) {
        endRun(run_ != RunState::Aborting);
    } else if (run_ == RunState::Running && runner_->isStopped()) {
        run_ = RunState::Stopped;
    }
}

void ControlUnit::endRun(bool isComplete) {
    kernel_.reset(kernel_.interpolated(), configuration_.timing.limits.smoothingS);
    run_ = RunState::Idle;
    ownMoves_.clear();
    heldAt_.reset();
    data_.guardChosenProgram(false);
    if (!isComplete) {
        logic_.abort(false);
    }
    if (!runner_) {
        return;
    }
    hasCompletedRun_ = isComplete;
    modes_ = runner_->modes();
    // An S that is given while the spindle stands makes no event, but is the speed of its next start.
    if (isComplete && !switches_.functionLock && modes_.spindle.rotation == Rotation::Stopped &&
        logic_.spindle().rotation == Rotation::Stopped) {
        logic_.turnSpindle(modes_.spindle);
    }
    remarks_ = runner_->remarks();
    runner_.reset();
    kept_.memory.inputs.nowS = [] { return 0.0; };
    // Typed blocks hand their modes on to the next, unless they leave something half done.
    const bool isOpen = modes_.cutterSide != CutterSide::None || modes_.surface || modes_.nurbs || modes_.openLine;
    if (!isComplete || runningMode_ == Mode::Auto || isOpen) {
        modes_ = freshModes();
    }
}

Pace ControlUnit::pace() {
    Pace pace{.feedShare = switches_.feedPercent / 100.0,
              .rapidShare = switches_.rapidPercent / 100.0,
              .isHeld = heldAt_ || (run_ == RunState::Held && !runsOn()),
              .isAborted = run_ == RunState::Aborting,
              .stopsOwnPath = stopsOwnPath_,
              .isDryRun = switches_.dryRun,
              .spindleTurns = wiring_.spindleTurns,
              .spindleTurnsPerS = wiring_.spindleRpm / 60};
    if (switches_.wheelRun) {
        constexpr double leastShare = 0.01;
        wheelCreditS_ = std::clamp(
            wheelCreditS_, configuration_.profile.operating.wheelRunsBack ? -2 * wheelWindowS : 0, 2 * wheelWindowS);
        pace.wheelShare = std::clamp(wheelCreditS_ / wheelWindowS, -1.0, 1.0);
        pace.wheelShare = std::abs(pace.wheelShare) < leastShare ? 0 : pace.wheelShare;
        wheelCreditS_ -= pace.wheelShare * Kernel::cycleS;
    }
    return pace;
}

MachineLogic::SpindleOrder ControlUnit::spindleOrder() {
    MachineLogic::SpindleOrder order{kernel_.commanded()[axisX] - spindleRadiusOriginMm_,
                                     switches_.spindlePercent / 100.0};
    const Event* running = runner_ ? runner_->runningMove() : nullptr;
    const Move* move = running == nullptr ? nullptr : &std::get<Move>(running->body);
    const Tapping tapping = move == nullptr ? Tapping::None : move->tapping;
    if (runner_ && runner_->defersHold() &&
        (!configuration_.profile.operating.threadsTakeSpindleOverride || tapping != Tapping::None)) {
        order.share = 1;
    }
    if (const double rpm = logic_.spindle().signedRpm(0, configuration_.timing.topRpm); tapping == Tapping::Rigid) {
        tapTurnsPerMm_ = rpm == 0 ? 0 : rpm / move->feedMmPerMin(std::abs(rpm));
    } else if (move != nullptr || kernel_.commandedPerS() == Position()) {
        tapTurnsPerMm_.reset(); // not before the smoothing has let the end of the stroke through
    }
    if (handTap_ && !manual_.isBusy() && kernel_.isStill()) {
        handTap_.reset();
    }
    if (handTap_) {
        order.tiedRpm = 60 * handTap_->second * kernel_.commandedPerS()[handTap_->first];
    } else if (tapTurnsPerMm_) {
        order.tiedRpm = 60 * *tapTurnsPerMm_ * norm(kernel_.commandedPerS());
    }
    return order;
}

void ControlUnit::cycle() {
    kernel_.step(pace());
    logic_.step(spindleOrder());
    drives_.cycle(kernel_.commanded(), switches_.lockedAxes);
    if (const AxisSet adrift = drives_.adrift(); adrift.any()) {
        kernel_.place({adrift & ~switches_.lockedAxes, drives_.actual()});
    }
    kept_.position = drives_.actual();
    kept_.offsetNumber = modes().offsetNumber;
    poweredS_ += Kernel::cycleS;
    kept_.poweredS += Kernel::cycleS;
    if (runsOn()) {
        cycleTimeS_ += Kernel::cycleS;
        kept_.runS += Kernel::cycleS;
    }
}

bool ControlUnit::isAtRest() const {
    return !runsOn() && run_ != RunState::Aborting && kernel_.isStill() && !manual_.isBusy() && !logic_.isBusy() &&
           ownMoves_.empty() && !kernel_.hasOwnMoves() && drives_.adrift().none();
}

MachineStatus ControlUnit::status() const {
    using Axis = DriveLine::Axis;
    const Position& perS = kernel_.commandedPerS();
    return {.wiring = wiring_,
            .switches = switches_,
            .mode = mode_,
            .run = run_,
            .hasAlarm = !alarms_.active().empty(),
            .isFunctionBusy = logic_.isBusy(),
            .isAtSpeed = logic_.isAtSpeed() && wiring_.askedRpm != 0,
            .isCoupled = kernel_.coupling().has_value(),
            .lastMCode = runner_ ? runner_->lastMCode() : 0,

            .fitted = configuration_.axes,
            .homed = drives_.where(&Axis::isHomed),
            .enabled = drives_.where([&](const Axis& own) {
                return drives_.isConnected() && own.servo.state() == bus::DriveState::Enabled;
            }),
            .faulty = drives_.where(&Axis::isFaulty),
            .inPosition = drives_.inPosition(),
            .movingUp = drives_.where([&](const Axis& own) { return perS[own.axis] > 0; }),
            .movingDown = drives_.where([&](const Axis& own) { return perS[own.axis] < 0; }),
            .upperLimit = drives_.onSwitch(bus::switches::positiveLimit),
            .lowerLimit = drives_.onSwitch(bus::switches::negativeLimit),
            .homeSwitch = drives_.onSwitch(bus::switches::home),
            .runningChannels = runner_ ? runner_->runningChannels() : 0};
}

IoList ControlUnit::points() const {
    IoList list = configuration_.profile.points(status());
    for (const InputChange& change : installation_.scriptedInputs) {
        const auto isListed = [&](const IoPoint& point) { return lowered(point.signal) == lowered(change.signal); };
        if (change.signal != skipSignal && std::ranges::none_of(list, isListed)) {
            list.freeInput(change.signal, change.signal);
        }
    }
    for (IoPoint& point : list) {
        point.isOn = point.isOn ||
                     (point.isInput ? kept_.memory.inputs.valueAt(point.signal, runner_ ? runner_->elapsedS() : 0) != 0
                                    : logic_.isSwitchedOn(point.address));
    }
    return list;
}

} // namespace swarf
