#include "core/parameters/commissioning.h"
#include "core/controllers/31dt/language.h"

#include <numeric>

namespace swarf::dt31 {
namespace {

using Machine = const MachineSettings&;

constexpr int pitchEntries = 150;
constexpr int stopInput = 19;

/// One axis's parameters, most of them by the numbers that X has.
struct Axis {
    Machine machine;
    int index = 0; ///< X, Y, Z

    std::string name() const { return {axisLetters[static_cast<std::size_t>(index)]}; }
    Setting single(int numberForX) const { return machine.at(numberForX + index); }
    Setting paired(int numberForX) const { return machine.at(numberForX + 2 * index); }
    Setting bitOf(int number) const { return machine.bit(number, index, 'B'); }
    Setting backlash() const { return machine.at(std::array{6, 50, 7}.at(static_cast<std::size_t>(index))); }
    Setting multiplier() const { return paired(33); }
    Setting divisor() const { return paired(34); }
    Setting spacing() const { return paired(52); }
    Setting points() const { return paired(53); }
    Setting geared() const { return bitOf(0); }
    Setting compensated() const { return bitOf(1); }
    Setting homes() const { return bitOf(3); }
};

Setting settingOf(Machine machine, Bit bit) {
    return machine.bit(bit.number, static_cast<int>(bit.place), 'B');
}

std::vector<Axis> axesOf(Machine machine) {
    if (settingOf(machine, bits::thirdAxis).isOn() || settingOf(machine, bits::millMode).isOn()) {
        return {{machine, 0}, {machine, 1}, {machine, 2}};
    }
    return {{machine, 0}, {machine, 2}};
}

Gear gearOf(const Axis& axis) {
    return {.axis = axis.name(),
            .multiplier = axis.multiplier().key.id,
            .divisor = axis.divisor().key.id,
            .enabledBy = axis.geared().key,
            .isRotary = axis.bitOf(10).isOn()};
}

std::vector<Gear> gears(Machine machine) {
    std::vector<Gear> all;
    std::ranges::transform(axesOf(machine), std::back_inserter(all), gearOf);
    return all;
}

std::vector<PitchTable> pitchTables(Machine machine) {
    std::vector<PitchTable> tables;
    for (const Axis& axis : axesOf(machine)) {
        tables.push_back({.axis = axis.name(),
                          .first = {1, axis.name().front()},
                          .capacity = pitchEntries,
                          .count = static_cast<int>(std::clamp<double>(axis.points().value, 0, pitchEntries)),
                          .origin = -1,
                          .stepMm = -axis.spacing().value,
                          .unitUm = 1000,
                          .enabledBy = axis.compensated().key,
                          .spacing = axis.spacing().key.id,
                          .placedBy = axis.points().key.id});
    }
    return tables;
}

std::vector<AxisMotion> motions(Machine machine) {
    const auto value = [&](int number) { return machine.at(number).value; };
    std::vector<AxisMotion> all;
    for (const Axis& axis : axesOf(machine)) {
        const Gear gear = gearOf(axis);
        all.push_back({.axis = axis.name(),
                       .isRotary = gear.isRotary,
                       .rapidPerMin = value(RapidSpeed),
                       .rapidRampS = axis.single(RapidRampXMs).value / 1000,
                       .feedAccelerationPerS2 = value(FeedCeiling) / 60 / (value(FeedRampMs) / 1000),
                       .perPulse = gear.unitMm / ratioOf(gear, machine),
                       .threadMmPerMin = axis.index == 2 ? std::optional(value(ThreadCeiling)) : std::nullopt});
    }
    return all;
}

void runOutCeiling(Machine machine, Breaches& breaches) {
    checkNotAbove(machine.at(RunInSpeed), machine.at(RunInCeiling),
                  say("X cannot leave a thread as fast as P16 asks, and the run-out is longer"), breaches);
}

void runOutFloor(Machine machine, Breaches& breaches) {
    const Setting speed = machine.at(RunInSpeed);
    breaches.addIf(speed.value < 1000, {speed},
                   say("P16 is %1, but below 1000 the control uses 2500 mm/min instead", speed.value),
                   say("Set it to 1000 or more."));
}

void threadSpeed(Machine machine, Breaches& breaches) {
    const Setting ceiling = machine.at(ThreadCeiling);
    const Setting topRpm = machine.at(HighGearRpm);
    breaches.addIf(ceiling.value < topRpm.value, {ceiling, topRpm},
                   say("pitch × spindle speed may not pass P45 (%1), so even a 1 mm thread cannot be cut at the top "
                       "speed P03 (%2)",
                       ceiling.value, topRpm.value),
                   say("Thread at a lower speed, or raise P45 if Z can follow."));
}

void gearRatio(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting multiplier = axis.multiplier();
        const Setting divisor = axis.divisor();
        const bool isInRange =
            divisor.value > 0 && multiplier.value <= 100 * divisor.value && divisor.value <= 100 * multiplier.value;
        breaches.addIf(!isInRange, {multiplier, divisor},
                       say("the gear of %1 is %2/%3, and the control takes only 0.01 to 100", axis.name(),
                           multiplier.value, divisor.value),
                       say("Put part of the ratio in the drive."));
    }
}

void gearTerms(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting multiplier = axis.multiplier();
        const Setting divisor = axis.divisor();
        const auto shared = static_cast<double>(std::gcd(std::llround(multiplier.value), std::llround(divisor.value)));
        breaches.addIf(shared > 1, {multiplier, divisor},
                       say("the gear of %1 is %2/%3, but the control wants it in lowest terms", axis.name(),
                           multiplier.value, divisor.value),
                       say("Set %1 to %2 and %3 to %4.", multiplier.name, multiplier.value / shared, divisor.name,
                           divisor.value / shared));
    }
}

void gearOff(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting multiplier = axis.multiplier();
        const Setting divisor = axis.divisor();
        breaches.addIf(multiplier.value != divisor.value && !axis.geared().isOn(), {axis.geared(), multiplier, divisor},
                       say("%1 is 0, so the gear %2/%3 of %4 is ignored and its moves come out the wrong size",
                           axis.geared().name, multiplier.value, divisor.value, axis.name()),
                       say("Set %1 to 1, or the gear to 1/1.", axis.geared().name));
    }
}

void pitchLayout(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting unset = axis.spacing().value > 0 ? axis.points() : axis.spacing();
        breaches.addIf(
            axis.compensated().isOn() && unset.value <= 0, {unset, axis.compensated()},
            say("%1 turns on pitch compensation for %2, but %3 is %4, so nothing is compensated",
                axis.compensated().name, axis.name(), unset.name, unset.value),
            say("Give the spacing in %1 and the number of points in %2.", axis.spacing().name, axis.points().name));
    }
}

void pitchHoming(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        checkNeeds(axis.compensated(), axis.homes(),
                   say("%1 cannot be homed, and its pitch table never takes effect", axis.name()), breaches);
    }
}

void pitchSpacing(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        if (const auto mechanics = machine.mechanics.find(axis.name()); mechanics != machine.mechanics.end()) {
            const double widestMm = 2 * mechanics->second.leadMm;
            breaches.addIf(axis.compensated().isOn() && axis.spacing().value > widestMm, {axis.spacing()},
                           say("the pitch points of %1 are more than two leads apart, too far for the error between "
                               "them to be taken as linear",
                               axis.name()),
                           say("Measure at %1 mm or less.", widestMm));
        }
    }
}

void backlashOff(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        checkNeeds(axis.backlash(), axis.bitOf(2), say("the backlash of %1 is not compensated", axis.name()), breaches);
    }
}

void limitOrder(Machine machine, Breaches& breaches) {
    const Setting enabled = settingOf(machine, bits::softLimits);
    for (const Axis& axis : axesOf(machine)) {
        const Setting upper = axis.paired(UpperLimitX);
        const Setting lower = axis.paired(UpperLimitX + 1);
        breaches.addIf(enabled.isOn() && upper.value <= lower.value, {upper, lower, enabled},
                       say("soft limits are on, and %1 (%2) is not above %3 (%4), so %5 cannot move without an alarm",
                           upper.name, upper.value, lower.name, lower.value, axis.name()),
                       say("Put the positive limit in %1 and the negative one in %2.", upper.name, lower.name));
    }
}

void limitHoming(Machine machine, Breaches& breaches) {
    const Setting enabled = settingOf(machine, bits::softLimits);
    const Setting unhomed = machine.bit(2, 4, 'B');
    for (const Axis& axis : axesOf(machine)) {
        breaches.addIf(enabled.isOn() && !unhomed.isOn() && !axis.homes().isOn(), {axis.homes(), enabled, unhomed},
                       say("soft limits wait for homing, but %1 is 0, so those of %2 never take effect",
                           axis.homes().name, axis.name()),
                       say("Set %1 to 1; or B02.4, for limits that work without homing.", axis.homes().name));
    }
}

void oneSwitch(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting coarse = axis.single(66);
        const Setting fine = axis.single(69);
        breaches.addIf(axis.bitOf(11).isOn() && coarse.value != fine.value, {fine, coarse, axis.bitOf(11)},
                       say("%1 homes %2 on one switch, but %3 and %4 name different inputs, so homing waits for a "
                           "signal that never comes",
                           axis.bitOf(11).name, axis.name(), coarse.name, fine.name),
                       say("Set %1 to %2.", fine.name, coarse.value));
    }
}

void inputNumbers(Machine machine, Breaches& breaches) {
    for (int number = 66; number <= 76; ++number) {
        const Setting input = machine.at(number);
        breaches.addIf(input.value < 1 || input.value > 24 || input.value == stopInput, {input},
                       input.value == stopInput
                           ? say("%1 names input 19, which is the emergency stop's alone", input.name)
                           : say("%1 names input %2, which the control does not have", input.name, input.value),
                       say("Choose an input from 1 to 24, other than 19."));
    }
}

void turretInputs(Machine machine, Breaches& breaches) {
    const Setting tools = machine.at(ToolCount);
    for (int number = 66; number <= 76; ++number) {
        const Setting input = machine.at(number);
        breaches.addIf(!machine.at(GangTools).isOn() && input.value >= 1 && input.value <= std::min(tools.value, 8.0),
                       {input, tools},
                       say("%1 names input %2, which also reports tool %2, so choosing that tool would give a false "
                           "signal",
                           input.name, input.value),
                       say("Move the signal to a free input."));
    }
}

void toolCount(Machine machine, Breaches& breaches) {
    const Setting tools = machine.at(ToolCount);
    breaches.addIf(tools.value > 8, {tools},
                   say("P02 is %1, but the control has inputs and T codes for only 8 tools", tools.value),
                   say("Set it to the turret's number of stations."));
}

void speedTolerance(Machine machine, Breaches& breaches) {
    const Setting share = machine.at(23);
    breaches.addIf(share.value < 10 || share.value > 13, {share},
                   share.value < 10
                       ? say("P23 is %1: unless the spindle is that steady, a thread never starts", share.value)
                       : say("P23 is %1, so a thread may start while the speed is still changing", share.value),
                   say("The maker advises 10 to 13."));
}

void fourthStep(Machine machine, Breaches& breaches) {
    checkNeeds(machine.bit(13, 5, 'B'), settingOf(machine, bits::hasFourthStep),
               say("there is no S4 for it to send to M79"), breaches);
}

void sharedOutputs(Machine machine, Breaches& breaches) {
    const Setting hasStep = settingOf(machine, bits::hasFourthStep);
    const Setting onM79 = machine.bit(13, 5, 'B');
    const Setting lamp = machine.bit(11, 6, 'B');
    const Setting noSteps = settingOf(machine, bits::noSpeedSteps);
    breaches.addIf(hasStep.isOn(), {hasStep, onM79},
                   say("S4 takes the output %1, so it would also switch whatever is wired there",
                       onM79.isOn() ? say("M79, which is the clamp's") : say("M78, which is the brake's")),
                   say("Check the wiring; B13.5 chooses between the two outputs."));
    breaches.addIf(lamp.isOn() && !noSteps.isOn(), {lamp, noSteps},
                   say("the alarm lamp takes the output M77, which is also S3's, so an alarm would select that speed"),
                   say("Set B10.6 to 1 if the spindle has no speed steps, or B11.6 to 0."));
}

} // namespace

Commissioning commissioning() {
    return {.rules = {{"run-out-ceiling", Severity::Warning, runOutCeiling},
                      {"run-out-floor", Severity::Warning, runOutFloor},
                      {"thread-speed", Severity::Note, threadSpeed},
                      {"gear-ratio", Severity::Error, gearRatio},
                      {"gear-terms", Severity::Warning, gearTerms},
                      {"gear-off", Severity::Warning, gearOff},

                      {"pitch-layout", Severity::Warning, pitchLayout},
                      {"pitch-homing", Severity::Warning, pitchHoming},
                      {"pitch-spacing", Severity::Warning, pitchSpacing},
                      {"backlash-off", Severity::Warning, backlashOff},
                      {"limit-order", Severity::Error, limitOrder, "40"},
                      {"limit-homing", Severity::Warning, limitHoming},
                      {"one-switch", Severity::Warning, oneSwitch},
                      {"input-numbers", Severity::Error, inputNumbers},
                      {"turret-inputs", Severity::Warning, turretInputs},
                      {"tool-count", Severity::Error, toolCount},
                      {"speed-tolerance", Severity::Note, speedTolerance},
                      {"fourth-step", Severity::Warning, fourthStep},
                      {"shared-outputs", Severity::Warning, sharedOutputs}},
            .axes = motions,
            .gears = gears,
            .pitchTables = pitchTables,
            .figuresCaveat = say("The gear is taken to suit the screw. X is the slide's own travel."),
            .describeMachine = describeMachine};
}

} // namespace swarf::dt31
