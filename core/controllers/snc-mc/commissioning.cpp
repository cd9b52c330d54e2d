#include "core/parameters/commissioning.h"
#include "core/controllers/snc-mc/parameters.h"

namespace swarf::snc_mc {
namespace {

using Machine = const MachineSettings&;

constexpr int mostAxes = 16;
constexpr double farthestUm = 999'999'999;

struct Axis {
    Machine machine;
    int number = 1;

    std::string name() const { return std::to_string(number); }
    Setting at(int parameter) const { return machine.at({ofOneAxis(parameter, number)}); }
    bool isRotary() const { return number <= 8 && machine.bit(11, number - 1, 'B').isOn(); }
    Gear gear() const {
        return {.axis = name(),
                .multiplier = ofOneAxis(34, number),
                .divisor = ofOneAxis(35, number),
                .unitMm = at(11).value / 1000 / at(12).value,
                .isRotary = isRotary()};
    }
};

std::vector<Axis> axesOf(Machine machine) {
    std::vector<Axis> axes;
    for (int number = 1; number <= mostAxes && number <= machine.at(AxisTotal).value; ++number) {
        axes.push_back({machine, number});
    }
    return axes;
}

std::vector<Gear> gears(Machine machine) {
    std::vector<Gear> all;
    std::ranges::transform(axesOf(machine), std::back_inserter(all), &Axis::gear);
    return all;
}

std::vector<AxisMotion> motions(Machine machine) {
    std::vector<AxisMotion> all;
    for (const Axis& axis : axesOf(machine)) {
        all.push_back(
            {.axis = axis.name(),
             .isRotary = axis.isRotary(),
             .rapidPerMin = axis.at(RapidSpeed).value,
             .rapidRampS = axis.at(RapidRampMs).value / 1000,
             .feedAccelerationPerS2 = machine.at(FeedCeiling).value / 60 / (machine.at(FeedRampMs).value / 1000),
             .perPulse = axis.gear().unitMm / ratioOf(axis.gear(), machine),
             .threadMmPerMin = axis.number == machine.at(TappingAxis).value
                                   ? std::optional(machine.at(FeedCeiling).value)
                                   : std::nullopt});
    }
    return all;
}

void limitOrder(Machine machine, Breaches& breaches) {
    // Also of an axis that P010 leaves out, which a short file may well do.
    for (int number = 1; number <= mostAxes; ++number) {
        const Setting lower = Axis{machine, number}.at(LowerLimitUm);
        const Setting upper = Axis{machine, number}.at(UpperLimitUm);
        breaches.addIf(lower.value >= upper.value, {lower, upper},
                       say("the lower limit %1 (%2) is not below the upper limit %3 (%4), so the control will not run",
                           lower.name, lower.value, upper.name, upper.value),
                       say("Swap them, or check their signs."));
    }
}

void letters(Machine machine, Breaches& breaches) {
    const std::vector<Axis> axes = axesOf(machine);
    for (const Axis& axis : axes) {
        const Setting letter = axis.at(AxisLetter);
        const auto first =
            std::ranges::find(axes, letter.value, [](const Axis& any) { return any.at(AxisLetter).value; });
        breaches.addIf(
            first->number != axis.number, {letter, first->at(AxisLetter)},
            say("axes %1 and %2 have the same letter, so the control will not run", first->number, axis.number),
            say("Give %1 a letter that no other axis has.", letter.name));
    }
}

void axisTotal(Machine machine, Breaches& breaches) {
    const Setting total = machine.at(AxisTotal);
    const int most = machine.flavour.empty() ? mostAxes : presetNamed(machine.flavour).mostAxes;
    breaches.addIf(total.value < 1 || total.value > most, {total},
                   say("P010 is %1, but %2 runs 1 to %3 axes", total.value,
                       machine.flavour.empty() ? say("the largest model") : say("this model"), most),
                   say("Set it to the number of drives on the bus."));
}

void modelUnknown(Machine machine, Breaches& breaches) {
    const Setting total = machine.at(AxisTotal);
    breaches.addIf(machine.flavour.empty() && total.value > 2 && total.value <= mostAxes, {total},
                   say("no model is named, so it was not checked that this one can run %1 axes", total.value),
                   say("Name it as the flavour: %1.", presetKeys()));
}

void tappingAxis(Machine machine, Breaches& breaches) {
    const Setting axis = machine.at(TappingAxis);
    const Setting total = machine.at(AxisTotal);
    breaches.addIf(axis.value < 1 || axis.value > total.value, {axis, total},
                   say("P027 names axis %1 for rigid tapping, but P010 gives the machine %2", axis.value, total.value),
                   say("Name the axis that feeds the tap, counting from 1."));
}

void homingChanged(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting method = axis.at(41);
        breaches.addIf(
            !machine.isAtFactory(method), {method},
            say("%1 is not the factory's way of homing; a control on which it changes loses that axis's zero",
                method.name),
            say("After loading this file on such a control, set the zero again."));
    }
}

void positiveTerms(Machine machine, Breaches& breaches) {
    std::vector<Setting> terms{machine.at(25), machine.at(26), machine.at(SlaveNumerator),
                               machine.at(SlaveDenominator)};
    for (const Axis& axis : axesOf(machine)) {
        terms.insert(terms.end(), {axis.at(11), axis.at(12), axis.at(34), axis.at(35)});
    }
    for (const Setting& term : terms) {
        breaches.addIf(term.value <= 0, {term},
                       say("%1 is %2, but it is a term of a gear ratio, so no distance can be worked out from it",
                           term.name, term.value),
                       say("Give it a value above 0."));
    }
}

void synchronousAxes(Machine machine, Breaches& breaches) {
    const Setting enabled = machine.bit(13, 1, 'B');
    const Setting master = machine.at(MasterAxis);
    const Setting slave = machine.at(SlaveAxis);
    const Setting total = machine.at(AxisTotal);
    const Message remedy = say("P044 and P045 count from 0: name two different axes below P010.");
    breaches.addIf(enabled.isOn() && master.value == slave.value, {slave, master, enabled},
                   say("P013.1 couples two axes, but P044 and P045 name the same one"), remedy);
    for (const Setting& axis : {master, slave}) {
        breaches.addIf(
            enabled.isOn() && axis.value >= total.value, {axis, total, enabled},
            say("%1 names axis %2 for coupling, but P010 gives the machine %3", axis.name, axis.value + 1, total.value),
            remedy);
    }
}

void homingSpeeds(Machine machine, Breaches& breaches) {
    const Setting creep = machine.at(18);
    for (const Axis& axis : axesOf(machine)) {
        const Setting fast = axis.at(32);
        breaches.addIf(creep.value >= fast.value, {creep, fast},
                       say("the creep speed P018 (%1) is not below %2 (%3), so homing does not slow down at the switch "
                           "and the zero repeats badly",
                           creep.value, fast.name, fast.value),
                       say("Lower P018."));
        checkNotAbove(fast, axis.at(RapidSpeed), say("the axis homes faster than it may rapid"), breaches);
    }
}

void manualSpeeds(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        for (const int speed : {33, 36}) {
            checkNotAbove(axis.at(speed), axis.at(RapidSpeed),
                          say("the axis may be moved by hand faster than it may rapid"), breaches);
        }
    }
}

void feedFloor(Machine machine, Breaches& breaches) {
    const Setting floor = machine.at(6);
    const Setting ceiling = machine.at(FeedCeiling);
    breaches.addIf(
        floor.value >= ceiling.value, {floor, ceiling},
        say("the ramp's low speed P006 (%1) is not below the top feed P003 (%2), so feeds start with no ramp",
            floor.value, ceiling.value),
        say("Lower P006."));
}

void counts(Machine machine, Breaches& breaches) {
    const auto check = [&](const Setting& setting, int least, int most, const Message& what) {
        breaches.addIf(setting.value < least || setting.value > most, {setting},
                       say("%1 is %2, and there is no such %3", setting.name, setting.value, what),
                       say("It can be %1 to %2.", least, most));
    };
    for (const Axis& axis : axesOf(machine)) {
        check(axis.at(AxisChannel), 0, presetNamed(machine.flavour).channels, say("channel to move the axis"));
    }
    check(machine.at(31), 0, 16, say("number of I/O modules"));
    check(machine.at(39), 1, 254, say("network address, so the PC cannot connect"));
}

void oscillation(Machine machine, Breaches& breaches) {
    const Setting enabled = machine.bit(26, 1, 'B');
    const Setting number = machine.at(57);
    const Setting first = machine.at(58);
    const Setting second = machine.at(59);
    if (!enabled.isOn()) {
        return;
    }
    const bool isAnAxis = number.value >= 1 && number.value <= std::min<double>(machine.at(AxisTotal).value, mostAxes);
    breaches.addIf(!isAnAxis, {number, machine.at(AxisTotal), enabled},
                   say("P026.1 turns oscillation on, but P057 (%1) names no axis of the machine", number.value),
                   say("Name the axis; it is taken to count from 1."));
    breaches.addIf(first.value >= second.value, {first, second, enabled},
                   say("the first end of the oscillation, P058, is not below the second, P059"), say("Swap them."));
    if (isAnAxis) {
        const Axis axis{machine, static_cast<int>(number.value)};
        const Setting lower = axis.at(LowerLimitUm);
        const Setting upper = axis.at(UpperLimitUm);
        for (const Setting& end : {first, second}) {
            breaches.addIf(end.value < lower.value || end.value > upper.value, {end, lower, upper},
                           say("%1 lies outside the soft limits of axis %2, so the oscillation runs into them",
                               end.name, axis.number),
                           say("Keep it between %1 and %2.", lower.value, upper.value));
        }
    }
}

void spindleEncoder(Machine machine, Breaches& breaches) {
    const Setting bySpeed = machine.bit(30, 6, 'B');
    const Setting resolution = machine.at(62);
    breaches.addIf(
        bySpeed.isOn() && resolution.value <= 0, {resolution, bySpeed},
        say("P030.6 drives the spindle by speed commands, but P062 gives no encoder resolution to scale them"),
        say("Set P062 to the spindle motor's counts for a turn."));
}

void backlashMode(Machine machine, Breaches& breaches) {
    const Setting one = machine.bit(2, 7, 'B');
    const Setting other = machine.bit(10, 2, 'B');
    breaches.addIf(one.value != other.value, {one, other},
                   say("P002.7 and P010.2 both choose how backlash is taken up, and they disagree; the manual does not "
                       "say which wins"),
                   say("Set them alike."));
}

void maskedAlarms(Machine machine, Breaches& breaches) {
    const Message remedy = say("Set it to 0 once commissioning is over.");
    for (int place = 0; place < 8; ++place) {
        const Setting mask = machine.bit(3, place, 'B');
        breaches.addIf(mask.isOn(), {mask},
                       say("%1 hides the servo alarms of axis %2, so the other axes run on when it has failed",
                           mask.name, place + 1),
                       remedy);
    }
    const Setting clash = machine.bit(29, 3, 'B');
    breaches.addIf(clash.isOn(), {clash}, say("P029.3 lets two channels move one axis with no alarm"), remedy);
}

void limitsUnset(Machine machine, Breaches& breaches) {
    for (const Axis& axis : axesOf(machine)) {
        const Setting upper = axis.at(UpperLimitUm);
        const Setting lower = axis.at(LowerLimitUm);
        const bool upperIsUnset = upper.value >= farthestUm;
        breaches.addIf(!axis.isRotary() && (upperIsUnset || lower.value <= -farthestUm), {upperIsUnset ? upper : lower},
                       say("a soft limit of axis %1 lies a kilometre away, so it protects nothing", axis.number),
                       say("Set %1 and %2 a little inside the limit switches.", upper.name, lower.name));
    }
}

} // namespace

Commissioning commissioning() {
    return {.rules = {{"limit-order", Severity::Error, limitOrder, "237"},
                      {"letters", Severity::Error, letters, "236"},
                      {"axis-total", Severity::Error, axisTotal, "502"},
                      {"model-unknown", Severity::Note, modelUnknown},
                      {"tapping-axis", Severity::Error, tappingAxis, "352"},
                      {"homing-changed", Severity::Note, homingChanged, "503"},
                      {"positive-terms", Severity::Warning, positiveTerms},
                      {"synchronous-axes", Severity::Warning, synchronousAxes},
                      {"homing-speeds", Severity::Warning, homingSpeeds},
                      {"manual-speeds", Severity::Warning, manualSpeeds},
                      {"feed-floor", Severity::Warning, feedFloor},
                      {"counts", Severity::Warning, counts},
                      {"oscillation", Severity::Warning, oscillation},
                      {"spindle-encoder", Severity::Warning, spindleEncoder},
                      {"backlash-mode", Severity::Warning, backlashMode},
                      {"masked-alarms", Severity::Warning, maskedAlarms},
                      {"limits-unset", Severity::Warning, limitsUnset}},
            .axes = motions,
            .gears = gears,
            .applyModel =
                [](MachineSettings& machine) {
                    machine.parameters = withPreset(machine.parameters, presetNamed(machine.flavour));
                },
            .figuresCaveat =
                say("The manual gives no formulas. A pulse is taken to be an encoder count, a rapid's ramp "
                    "to be linear, and tapping to be limited by P003. The feed ramp is exponential; its "
                    "steepest acceleration is given."),
            .describeMachine = describeMachine};
}

} // namespace swarf::snc_mc
