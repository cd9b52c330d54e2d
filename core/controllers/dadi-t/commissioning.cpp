#include "core/parameters/commissioning.h"
#include "core/controllers/dadi-t/parameters.h"

namespace swarf::dadi_t {
namespace {

using Machine = const MachineSettings&;

constexpr int mostAxes = 6;
constexpr int pitchEntries = 128;
constexpr double farthestUm = 99'999'999;

/// One axis's parameters, by the numbers that X has.
struct Axis {
    Machine machine;
    int index = 0;

    std::string name() const { return {axisLetters[axisOrder.at(static_cast<std::size_t>(index))]}; }
    Setting at(int numberForX) const { return machine.at(numberForX + index); }
    Setting servo() const { return machine.bit(1 + 2 * index, 6); }
    Setting rotary() const { return machine.bit(2 + 2 * index, 4); }
    double scale() const {
        return rotary().isOn() ? 1 : writtenScaleOf(axisOrder.at(static_cast<std::size_t>(index)), machine.parameters);
    }
    double pulsesPerS() const { return at(RapidSpeed).value / 60 * 1000 * at(Multiplier).value / at(Divisor).value; }
    /// No parameter says whether Y, A, B or C is fitted; a changed setting suggests it.
    bool isInUse() const {
        bool isChanged = !machine.isAtFactory(machine.at(1 + 2 * index)) ||
                         !machine.isAtFactory(machine.at(2 + 2 * index)) || machine.mechanics.contains(name());
        for (int number = Multiplier; number <= HomeReading; number += mostAxes) {
            isChanged = isChanged || !machine.isAtFactory(at(number));
        }
        return index < 2 || isChanged;
    }
};

std::vector<Axis> axesOf(Machine machine) {
    std::vector<Axis> axes;
    for (int index = 0; index < mostAxes; ++index) {
        if (const Axis axis{machine, index}; axis.isInUse()) {
            axes.push_back(axis);
        }
    }
    return axes;
}

Setting settingOf(Machine machine, Bit bit) {
    return machine.bit(bit.number, static_cast<int>(bit.place));
}

std::vector<Gear> gears(Machine machine) {
    std::vector<Gear> all;
    all.reserve(mostAxes);
    for (int index = 0; index < mostAxes; ++index) {
        const Axis axis{machine, index};
        all.push_back({.axis = axis.name(),
                       .multiplier = {Multiplier + index},
                       .divisor = {Divisor + index},
                       .unitMm = 0.001 / axis.scale(),
                       .mostTerm = 127,
                       .isRotary = axis.rotary().isOn()});
    }
    return all;
}

std::vector<PitchTable> pitchTables(Machine machine) {
    std::vector<PitchTable> tables;
    for (const Axis axis : {Axis{machine, 0}, Axis{machine, 1}}) {
        tables.push_back(
            {.axis = axis.name(),
             .first = {axis.index * pitchEntries, 'L'},
             .capacity = pitchEntries,
             .count = pitchEntries,
             // The manual numbers Z's origin both within its own half and within the whole table.
             .origin = static_cast<int>(std::clamp(axis.at(PitchOrigin).value, 0.0, 255.0)) % pitchEntries,
             .stepMm = axis.at(PitchSpacing).value / 1000 / axis.scale(),
             .isSummed = true,
             .enabledBy = settingOf(machine, bits::pitchCompensation).key,
             .spacing = {PitchSpacing + axis.index},
             .placedBy = {PitchOrigin + axis.index},
             .caveat = say("The manual does not give the sign: a positive entry is taken to move the slide towards "
                           "plus. Measure again after entering the table.")});
    }
    return tables;
}

std::vector<AxisMotion> motions(Machine machine) {
    const auto value = [&](int number) { return machine.at(number).value; };
    std::vector<AxisMotion> all;
    for (const Axis& axis : axesOf(machine)) {
        all.push_back(
            {.axis = axis.name(),
             .isRotary = axis.rotary().isOn(),
             .rapidPerMin = axis.at(RapidSpeed).value / axis.scale(),
             .rapidRampS = axis.at(RapidRampMs).value / 1000,
             .rapidStartPerMin = axis.at(RapidStartSpeed).value / axis.scale(),
             .feedAccelerationPerS2 = (value(FeedCeiling) - value(FeedStartSpeed)) / 60 / (value(FeedRampMs) / 1000),
             .perPulse = 0.001 / axis.scale() * axis.at(Divisor).value / axis.at(Multiplier).value,
             .threadMmPerMin = axis.index == 1 ? std::optional(value(FeedCeiling)) : std::nullopt});
    }
    return all;
}

void encoderCount(Machine machine, Breaches& breaches) {
    const Setting lines = machine.at(155);
    const Setting spindleTeeth = machine.at(156);
    const Setting encoderTeeth = machine.at(157);
    const double count = 4 * lines.value * spindleTeeth.value - encoderTeeth.value;
    breaches.addIf(count >= 1'048'576, {spindleTeeth, lines, encoderTeeth},
                   say("4 × P155 × P156 − P157 is %1, and must be below 1048576: the control cannot count a turn of "
                       "the spindle, so threads and feeds per turn go wrong",
                       count),
                   say("Give the tooth counts P156 and P157 in lowest terms."));
}

void startSpeeds(Machine machine, Breaches& breaches) {
    const Message consequence = say("moves would start faster than they may run, with no ramp");
    checkNotAbove(machine.at(FeedStartSpeed), machine.at(FeedCeiling), consequence, breaches);
    for (const Axis& axis : axesOf(machine)) {
        checkNotAbove(axis.at(RapidStartSpeed), axis.at(RapidSpeed), consequence, breaches);
    }
}

void surfaceSpeedLimits(Machine machine, Breaches& breaches) {
    checkNotAbove(machine.at(SurfaceLeastRpm), machine.at(SurfaceMostRpm),
                  say("no spindle speed is within both limits of G96"), breaches);
}

void limitOrder(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting lower = axis.at(LowerLimit);
        const Setting upper = axis.at(UpperLimit);
        const bool isUsed = settingOf(machine, bits::softLimits).isOn() || axis.rotary().isOn();
        breaches.addIf(lower.value >= upper.value, {lower, upper},
                       say("the lower limit %1 (%2) is not below the upper limit %3 (%4), so %5", lower.name,
                           lower.value, upper.name, upper.value,
                           isUsed ? say("every position of %1 is an overtravel", axis.name())
                                  : say("%1 could not move once P019.4 turns the limits on", axis.name())),
                       say("Swap them, or check their signs."));
        if (lower.value >= upper.value && !isUsed) {
            breaches.back().severity = Severity::Warning;
        }
    }
}

void limitsUnset(Machine machine, Breaches& breaches) {
    const Setting enabled = settingOf(machine, bits::softLimits);
    for (const Axis& axis : axesOf(machine)) {
        const Setting upper = axis.at(UpperLimit);
        const Setting lower = axis.at(LowerLimit);
        const bool upperIsUnset = upper.value == farthestUm;
        breaches.addIf(enabled.isOn() && !axis.rotary().isOn() && (upperIsUnset || lower.value == -farthestUm),
                       {upperIsUnset ? upper : lower},
                       say("a soft limit of %1 lies 100 m away, so it protects nothing", axis.name()),
                       say("Set %1 and %2 a little inside the limit switches.", upper.name, lower.name));
    }
}

void threadAllowance(Machine machine, Breaches& breaches) {
    const Setting finish = machine.at(ThreadFinish);
    const Setting height = machine.at(ThreadHeight);
    breaches.addIf(finish.value >= height.value, {finish, height},
                   say("the finishing allowance P141 (%1) is not below the thread's height P138 (%2), so a G76 that "
                       "gives neither has nothing to rough",
                       finish.value, height.value),
                   say("Lower P141, or raise P138."));
}

void gearChange(Machine machine, Breaches& breaches) {
    checkNeeds(settingOf(machine, bits::gearChange), settingOf(machine, bits::analogueSpindle),
               say("M41 to M44 raise an alarm: only an analogue spindle changes gear"), breaches);
}

void lubrication(Machine machine, Breaches& breaches) {
    checkNeeds(machine.bit(14, 3), machine.bit(14, 2), say("the pump does not start at power-on"), breaches);
}

void chuckInterlock(Machine machine, Breaches& breaches) {
    checkNeeds(settingOf(machine, bits::chuckInterlock), machine.bit(15, 5),
               say("the spindle waits on a chuck that the control does not operate"), breaches);
}

void externalSwitches(Machine machine, Breaches& breaches) {
    const Message consequence = say("it has no effect: the switch that it is about is not read");
    checkNeeds(machine.bit(14, 6), machine.bit(18, 5), consequence, breaches);
    checkNeeds(machine.bit(14, 7), machine.bit(18, 3), consequence, breaches);
}

void tappingDelay(Machine machine, Breaches& breaches) {
    const Setting restarts = settingOf(machine, bits::spindleOnAfterTapping);
    const Setting wait = machine.at(145);
    breaches.addIf(
        restarts.isOn() && wait.value < 300, {wait, restarts},
        say("P022.6 restarts the spindle after each tapped hole, and P145 gives it only %1 ms before the next",
            wait.value),
        say("Raise P145 to 300 or more."));
}

void limitFrame(Machine machine, Breaches& breaches) {
    const Setting withOffset = settingOf(machine, bits::limitsWithOffset);
    const Setting onMachine = settingOf(machine, bits::limitsInMachineCoordinates);
    breaches.addIf(withOffset.isOn() && onMachine.isOn(), {withOffset, onMachine},
                   say("P019.5 has no effect while P019.6 is 1: limits in machine coordinates ignore tool offsets"),
                   say("Set P019.5 to 0, unless the limits are meant to be absolute coordinates."));
}

void lampPorts(Machine machine, Breaches& breaches) {
    const Setting lamp = machine.bit(18, 7);
    for (int number = 151; number <= 153; ++number) {
        const Setting port = machine.at(number);
        if (lamp.isOn() && port.value >= 128 && port.value <= 130) {
            breaches.addIf(true, {port, lamp},
                           say("output %1 serves both the tower lamp (P018.7) and the second spindle (%2), so the lamp "
                               "would switch a spindle that is wired there",
                               port.value, port.name),
                           say("If there is a second spindle, give P151 to P153 other outputs, or set P018.7 to 0."));
            return;
        }
    }
}

void overrideInputs(Machine machine, Breaches& breaches) {
    const Setting ownSwitch = settingOf(machine, bits::overrideSwitch);
    const Setting pendant = machine.bit(18, 0);
    const Setting handwheel = settingOf(machine, bits::handwheel);
    breaches.addIf(ownSwitch.isOn() && pendant.isOn() && handwheel.isOn(), {ownSwitch, pendant, handwheel},
                   say("the override switch (P018.2) and the pendant's axis switch (P018.0) use the same inputs, so "
                       "turning one would be read as turning the other"),
                   say("Set to 0 the bit of the one that is not fitted."));
}

void pitchHoming(Machine machine, Breaches& breaches) {
    checkNeeds(settingOf(machine, bits::pitchCompensation), settingOf(machine, bits::hasMachineZero),
               say("the pitch table has no machine zero to count from"), breaches);
}

void rotaryLimits(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting upper = axis.at(UpperLimit);
        const Setting lower = axis.at(LowerLimit);
        breaches.addIf(
            axis.rotary().isOn() && upper.value - lower.value != 360'000, {upper, lower, axis.rotary()},
            say("%1 is a rotary axis, which wraps between its limits, but they are not a turn apart", axis.name()),
            say("Set %1 to 0 and %2 to 360000.", lower.name, upper.name));
    }
}

void busAddresses(Machine machine, Breaches& breaches) {
    constexpr int first = 115;
    for (int number = first; number <= 126; ++number) {
        for (int earlier = first; earlier < number; ++earlier) {
            const Setting one = machine.at(earlier);
            const Setting other = machine.at(number);
            breaches.addIf(one.isOn() && one.value == other.value, {other, one},
                           say("%1 and %2 are both %3, so on a bus model two axes would command one drive", one.name,
                               other.name, one.value),
                           say("Give each drive an address of its own."));
        }
    }
}

void pulseRate(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const double widthUs = pulseWidthUs(axis.servo().isOn());
        breaches.addIf(axis.pulsesPerS() > mostPulsesPerS(axis.servo().isOn()),
                       {axis.at(RapidSpeed), axis.at(Multiplier), axis.at(Divisor), axis.servo()},
                       say("a rapid of %1 takes %2 kHz, which leaves less than a pulse's width (%3 µs) between pulses: "
                           "the drive may lose some, or the control raise its pulse-rate alarm",
                           axis.name(), formatNumber(axis.pulsesPerS() / 1000, 0), widthUs),
                       say("Put more of the gear ratio in the drive, or lower %1.", axis.at(RapidSpeed).name));
    }
}

/// Only the side of the advised span on which a stepper loses steps, or a servo is strained.
void ramps(Machine machine, Breaches& breaches) {
    const auto advise = [&](const Setting& setting, const Setting& servo, bool isTime, double forServo,
                            double forStepper) {
        const double bound = servo.isOn() ? forServo : forStepper;
        breaches.addIf(isTime ? setting.value < bound : setting.value > bound, {setting, servo},
                       say("%1 is %2, harsher than the maker advises for %3", setting.name, setting.value,
                           servo.isOn() ? say("a servo: it may trip on following error")
                                        : say("a stepper: it may lose steps, and nothing would tell")),
                       isTime ? say("Raise it to %1 or more.", bound) : say("Lower it to %1 or less.", bound));
    };
    const std::vector<Axis> axes = axesOf(machine);
    const auto stepper = std::ranges::find_if(axes, [](const Axis& axis) { return !axis.servo().isOn(); });
    const Setting weakest = (stepper == axes.end() ? axes.front() : *stepper).servo();
    advise(machine.at(FeedStartSpeed), weakest, false, 300, 200);
    advise(machine.at(FeedRampMs), weakest, true, 30, 100);
    advise(machine.at(41), weakest, true, 50, 300);
    for (const Axis& axis : axes) {
        advise(axis.at(RapidStartSpeed), axis.servo(), false, 200, 100);
        advise(axis.at(RapidRampMs), axis.servo(), true, 100, 300);
    }
}

} // namespace

Commissioning commissioning() {
    return {.rules = {{"encoder-count", Severity::Error, encoderCount},
                      {"start-speed", Severity::Warning, startSpeeds},
                      {"surface-speed-limits", Severity::Warning, surfaceSpeedLimits},
                      {"limit-order", Severity::Error, limitOrder},
                      {"limits-unset", Severity::Note, limitsUnset},
                      {"thread-allowance", Severity::Warning, threadAllowance},
                      {"gear-change", Severity::Warning, gearChange},
                      {"lubrication", Severity::Warning, lubrication},
                      {"chuck-interlock", Severity::Warning, chuckInterlock},
                      {"external-switches", Severity::Note, externalSwitches},
                      {"tapping-delay", Severity::Warning, tappingDelay},
                      {"limit-frame", Severity::Warning, limitFrame},
                      {"lamp-ports", Severity::Note, lampPorts},
                      {"override-inputs", Severity::Warning, overrideInputs},
                      {"pitch-homing", Severity::Warning, pitchHoming},
                      {"rotary-limits", Severity::Warning, rotaryLimits},
                      {"bus-addresses", Severity::Warning, busAddresses},
                      {"pulse-rate", Severity::Warning, pulseRate},
                      {"ramps", Severity::Warning, ramps}},
            .axes = motions,
            .gears = gears,
            .pitchTables = pitchTables,
            .figuresCaveat =
                say("Ramps are taken to be linear, threads to be limited by P039, and the gear to suit the "
                    "screw. X is the slide's own travel: half of a diameter."),
            .backupName = "MACHS",
            .describeMachine = describeMachine};
}

} // namespace swarf::dadi_t
