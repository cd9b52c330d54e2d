#include "core/parameters/commissioning.h"
#include "core/controllers/hnc818/common.h"

namespace swarf::hnc818 {
namespace {

using Machine = const MachineSettings&;

constexpr double rotaryType = 3;

Setting ofAxis(Machine machine, int numberForX, std::size_t axis) {
    return machine.at(hnc818::ofAxis(numberForX, axis));
}

std::vector<AxisMotion> motions(Machine machine) {
    std::vector<AxisMotion> all;
    for (std::size_t axis = 0; axis <= axisC; ++axis) {
        if (const Setting rapid = ofAxis(machine, RapidSpeed, axis); rapid.value > 0) {
            all.push_back({.axis = {axisLetters[axis]}, .isRotary = isRotary(axis), .rapidPerMin = rapid.value});
        }
    }
    return all;
}

void checkApart(Machine machine, int firstNumber, const char* code, Breaches& breaches) {
    for (const auto& [earlier, later] : {std::pair{0, 1}, {0, 2}, {1, 2}}) {
        const Setting one = machine.at(firstNumber + earlier);
        const Setting other = machine.at(firstNumber + later);
        breaches.addIf(
            one.value >= 0 && one.value == other.value, {other, one},
            say("%1 and %2 both name axis %3, so %4 has no plane to work in", one.name, other.name, one.value, code),
            say("Name three different axes."));
    }
}

void surfaceAxes(Machine machine, Breaches& breaches) {
    checkApart(machine, CylinderRotaryAxis, "G07.1", breaches);
    checkApart(machine, PolarLinearAxis, "G12", breaches);
}

void shortWay(Machine machine, Breaches& breaches) {
    for (std::size_t axis = 0; axis <= axisC; ++axis) {
        const Setting enabled = ofAxis(machine, ShortWay, axis);
        const Setting type = ofAxis(machine, AxisType, axis);
        breaches.addIf(
            enabled.isOn() && type.value != rotaryType, {enabled, type},
            say("%1 asks for the short way round, but %2 does not make the axis a rotary one", enabled.name, type.name),
            say("Set %1 to 3, or %2 to 0.", type.name, enabled.name));
    }
}

void codedScale(Machine machine, Breaches& breaches) {
    for (std::size_t axis = 0; axis <= axisC; ++axis) {
        const Setting mode = ofAxis(machine, 100'010, axis);
        for (const int number : {100'018, 100'019}) {
            const Setting distance = ofAxis(machine, number, axis);
            breaches.addIf((mode.value == 4 || mode.value == 5) && distance.value <= 0, {distance, mode},
                           say("%1 homes on a distance-coded scale, but %2 is %3, so the marks give no position",
                               mode.name, distance.name, distance.value),
                           say("Take the marks' spacing and its increment from the scale's data sheet."));
        }
    }
}

} // namespace

Commissioning commissioning() {
    return {.rules = {{"surface-axes", Severity::Warning, surfaceAxes},
                      {"short-way", Severity::Warning, shortWay},
                      {"coded-scale", Severity::Warning, codedScale}},
            .axes = motions,
            .figuresCaveat = say("The manual numbers no parameter of gearing, ramps or threading, so only rapid speeds "
                                 "can be given."),
            .describeMachine = describeMachine};
}

} // namespace swarf::hnc818
