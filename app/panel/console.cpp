#include "app/panel/console.h"

#include "app/panel/registry.h"
#include "core/base/input_error.h"
#include "core/catalogue/phrases.h"
#include "sim/machine/machine_run.h"

#include <utility>

namespace swarf::panel {
namespace {

constexpr std::int64_t tickMs = 10;
constexpr std::int64_t firstRepeatMs = 500;
constexpr std::int64_t repeatMs = 80;

} // namespace

std::string Action::text() const {
    switch (kind) {
    case Kind::Press: return "press " + name;
    case Kind::Release: return "release " + name;
    case Kind::Turn: return "turn " + name + " " + value;
    case Kind::Wheel: return "wheel " + std::to_string(count);
    case Kind::Clamp: return "clamp " + value;
    case Kind::Mount: return "mount " + std::to_string(count) + " " + value;
    case Kind::Door: return "door " + value;
    case Kind::Fault: return "fault " + name;
    case Kind::Alarm: return "alarm " + name;
    default: return "repair";
    }
}

Console::Console(WorkshopPlan plan, UsbStick usb)
    : layout_(layoutOf(plan.job.controller)), workshop_(std::move(plan)), usb_(std::move(usb)) {
    for (const Part& part : layout_.parts) {
        if (part.kind == Part::Kind::Knob) {
            knobs_[part.id] = part.initial;
        }
    }
    restartPanel();
}

Console::~Console() = default;

void Console::restartPanel() {
    panel_.reset();
    if (workshop_.machine().isOn()) {
        panel_ = panelKindOf(controller())
                     .make({layout_, workshop_.machine(), usb_, knobs_, heldKeys_, notice_, workshop_.plan().epochS});
        for (const auto& [id, position] : knobs_) {
            panel_->turned(id);
        }
    }
}

void Console::guarded(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        notice_ = bilingual(error.cause);
    }
}

void Console::switchOn() {
    if (!panel_) {
        workshop_.machine().switchOn();
        restartPanel();
    }
}

void Console::press(const Part& part) {
    VirtualMachine& machine = workshop_.machine();
    notice_ = part.inert;
    if (part.id == emergencyKey) {
        machine.setSwitch(In::EmergencyStop, !isDown(part.id));
    } else if (part.id == powerOnKey) {
        switchOn();
    } else if (part.id == powerOffKey) {
        panel_.reset();
        machine.switchOff();
    } else if (!panel_) {
        notice_ = bilingual(say("the control is off"));
    } else if (part.needsFourthAxis && machine.axes().count() <= (machine.kind() == MachineKind::Lathe ? 2U : 3U)) {
        notice_ = bilingual(say("the machine has no such axis"));
    } else if (part.inert.empty()) {
        panel_->press(part);
    }
}

void Console::release(const Part& part) {
    repeating_ = repeating_ == &part ? nullptr : repeating_;
    const bool isEngines = part.id == emergencyKey || part.id == powerOnKey || part.id == powerOffKey;
    if (heldKeys_.erase(part.id) > 0 && panel_ && part.inert.empty() && !isEngines) {
        panel_->release(part);
    }
}

Message Console::setFault(const std::string& name) {
    const TimedFault fault = parseTimedFault(name);
    if (fault.fault < MachineFault::LostFrames && !workshop_.machine().axes()[fault.axis]) {
        return say("the machine has no such axis");
    }
    workshop_.machine().setFault(fault.fault, fault.axis, true);
    return {};
}

Message Console::carryOut(const Action& action) {
    using enum Action::Kind;
    VirtualMachine& machine = workshop_.machine();
    const Part* part = action.kind <= Turn ? layout_.find(action.name) : nullptr;
    if (action.kind <= Turn && (part == nullptr || part->isPressed() != (action.kind != Turn))) {
        return say("this panel has no key or knob %1", action.name);
    }
    switch (action.kind) {
    case Press:
        if (heldKeys_.insert(part->id).second) {
            repeating_ = part->repeats ? part : nullptr;
            repeatsAtMs_ = nowMs_ + firstRepeatMs;
            guarded([&] { press(*part); });
        }
        return {};
    case Release: guarded([&] { release(*part); }); return {};
    case Turn:
        if (std::ranges::count(part->positions, action.value, &Part::Position::id) == 0) {
            return say("%1 has no position %2", part->id, action.value);
        }
        notice_ = {};
        if (std::exchange(knobs_[part->id], action.value) != action.value && panel_) {
            guarded([&] { panel_->turned(part->id); });
        }
        return {};
    case Wheel:
        notice_ = {};
        wheelClicks_ = (wheelClicks_ + action.count) % 100;
        if (panel_) {
            guarded([&] { panel_->turnWheel(action.count); });
        }
        return {};
    case Clamp: return workshop_.clamp(blankOf(action.value, machine.kind()));
    case Mount: return workshop_.mount(action.count, action.value == "none" ? "" : action.value);
    case Door: machine.setSwitch(In::DoorOpen, action.value == "open"); return {};
    case Fault: return setFault(action.name);
    case Alarm: return machine.plantAlarm(action.name);
    default:
        for (const FaultKind& kind : faultKinds()) {
            for (std::size_t axis = 0; axis < axisCount; ++axis) {
                machine.setFault(kind.fault, axis, false);
            }
        }
        return {};
    }
}

Message Console::plant(const Action& action) {
    busyAtMs_ = nowMs_;
    try {
        return carryOut(action);
    } catch (const InputError& error) {
        return error.cause;
    }
}

Message Console::act(const Action& action) {
    Message refusal = plant(action);
    if (refusal.empty()) {
        log_.push_back({nowMs_, action});
    }
    return refusal;
}

void Console::tick() {
    const double rpm = workshop_.machine().wiring().spindleRpm;
    const ControlUnit* unit = control();
    const bool isBusy = unit != nullptr && !unit->isAtRest() &&
                        !(unit->alarms().stopsRun() && unit->runState() == RunState::Idle && unit->kernel().isStill() &&
                          unit->drives().adrift().any());
    busyAtMs_ = isBusy || std::abs(std::exchange(lastRpm_, rpm) - rpm) > 1 ? nowMs_ : busyAtMs_;
    if (panel_ && repeating_ != nullptr && nowMs_ >= repeatsAtMs_) {
        repeatsAtMs_ = nowMs_ + repeatMs;
        guarded([&] { press(*repeating_); });
    }
    if (panel_) {
        guarded([&] { panel_->tick(); });
    }
    if (panel_ && panel_->wantsPowerOff()) {
        press(*layout_.find(powerOffKey));
    }
    if (watcher_) {
        watcher_();
    }
}

void Console::run(std::int64_t milliseconds) {
    for (; milliseconds > 0; --milliseconds) {
        const ControlUnit* unit = control();
        if (unit != nullptr && unit->runState() == RunState::Running) {
            runsInAuto_ = unit->mode() == Mode::Auto;
        }
        workshop_.cycle();
        if ((unit == nullptr || unit->runner() == nullptr) && std::exchange(runsInAuto_, false)) {
            completedRuns_ += unit != nullptr && unit->hasCompletedRun() ? 1 : 0;
        }
        if (++nowMs_ % tickMs == 0) {
            tick();
        }
    }
}

Screen Console::screen(Language language) const {
    Screen screen = layout_.blankScreen(language);
    if (panel_) {
        panel_->draw(screen);
    }
    return screen;
}

bool Console::isLit(const std::string& part) const {
    return panel_ && (part == powerOnKey || panel_->isLit(part));
}

bool Console::isDown(const std::string& part) const {
    return part == emergencyKey ? workshop_.machine().wiring().in[In::EmergencyStop] : heldKeys_.contains(part);
}

} // namespace swarf::panel
