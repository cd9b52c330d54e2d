#include "app/panel/engine/panel.h"

#include "core/catalogue/phrases.h"

#include <utility>

namespace swarf::panel {

void Panel::tick() {
    const ProgramRunner* runner = control().runner();
    const Event* running = runner == nullptr ? nullptr : runner->runningMove();
    const Position& place = control().kernel().commanded();
    if (running != nullptr && trailEnd_ && place != *trailEnd_) {
        const Move& move = std::get<Move>(running->body);
        trail_.add(move.kind, (*trailEnd_ - move.workOrigin).xyz(), (place - move.workOrigin).xyz());
    }
    trailEnd_ =
        running != nullptr || runner == nullptr || !trailEnd_ || control().mode() >= Mode::Home ? place : *trailEnd_;
    if (modeAfterBlocks_ && runner == nullptr) {
        control().setMode(mode());
        modeAfterBlocks_.reset();
    }
    onTick();
}

std::vector<std::string> Panel::keysFor(char letter) const {
    const std::string text(1, letter);
    const std::vector<Part>& parts = layout().parts;
    if (const auto key = std::ranges::find(parts, text, &Part::types); key != parts.end()) {
        return {key->id};
    }
    if (const auto key = std::ranges::find(parts, text, &Part::typesSecond); key != parts.end()) {
        return {layout().shiftKey.empty() ? key->id : layout().shiftKey, key->id};
    }
    return {};
}

std::int64_t Panel::clockS() const {
    constexpr double mostShiftS = 1e11;
    return wires_.epochS +
           std::llround(machine().timeS() + std::clamp(recalledNumber("clock", 0), -mostShiftS, mostShiftS));
}

void Panel::setClock(std::int64_t epochS) {
    data().remember("clock", std::to_string(epochS - wires_.epochS - std::llround(machine().timeS())));
}

std::string Panel::recalled(const std::string& key) const {
    const auto found = kept().panel.find(key);
    return found == kept().panel.end() ? std::string() : found->second;
}

bool Panel::accepted(const Message& refusal) const {
    if (!refusal.empty()) {
        notify(bilingual(refusal));
    }
    return refusal.empty();
}

bool Panel::setSwitch(bool Switches::* which, bool isOn) const {
    Switches switches = control().switches();
    switches.*which = isOn;
    return accepted(control().setSwitches(switches));
}

bool Panel::toggleLock(AxisSet axes) const {
    Switches switches = control().switches();
    switches.lockedAxes =
        isLocked(axes) ? switches.lockedAxes & ~axes : switches.lockedAxes | (axes & machine().axes());
    return accepted(control().setSwitches(switches));
}

bool Panel::stepOverride(int Switches::* which, int way) const {
    const OperatingProfile& operating = control().configuration().profile.operating;
    const std::vector<int>& steps = which == &Switches::feedPercent    ? operating.feedPercents
                                    : which == &Switches::rapidPercent ? operating.rapidPercents
                                                                       : operating.spindlePercents;
    const auto now = static_cast<int>(std::ranges::lower_bound(steps, control().switches().*which) - steps.begin());
    return setOverride(which, steps[static_cast<std::size_t>(movedWithin(now, way, steps.size()))]);
}

bool Panel::setOverride(int Switches::* which, int percent) const {
    Switches switches = control().switches();
    switches.*which = percent;
    return accepted(control().setSwitches(switches));
}

bool Panel::moveAxis(std::size_t axis, int way, bool isFast, double stepMm) const {
    const Mode now = control().mode();
    return accepted(now == Mode::Home   ? control().home(axis)
                    : now == Mode::Step ? control().step(axis, way * stepMm)
                                        : control().jog(axis, way, isFast));
}

bool Panel::runBlocks(const std::string& blocks) {
    if (control().runState() != RunState::Idle || !control().isAtRest()) {
        return accepted(say("the machine is still moving"));
    }
    modeAfterBlocks_ = mode();
    control().setMode(Mode::ManualInput);
    control().typeManualInput(blocks);
    return accepted(control().cycleStart());
}

} // namespace swarf::panel
