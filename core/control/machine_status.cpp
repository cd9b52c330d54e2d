#include "core/control/machine_status.h"

namespace swarf {

void IoList::add(std::string address, In signal) {
    static const std::array<Message, static_cast<std::size_t>(In::Count)> names{
        say("Emergency stop"),   say("Door open"),       say("Spindle alarm"), say("Pressure low"),
        say("External alarm"),   say("Cycle start"),     say("Feed hold"),     say("Reset"),
        say("Chuck pedal"),      say("Tailstock pedal"), say("Chuck clamped"), say("Turret locked"),
        say("Spindle oriented"), say("Magazine in"),     say("Tool released")};
    input(std::move(address), names.at(static_cast<std::size_t>(signal)), wiring_.in[signal]);
    back().handSwitch = signal < In::ChuckClamped ? std::optional(signal) : std::nullopt;
}

void IoList::add(std::string address, Out signal) {
    static const std::array<Message, static_cast<std::size_t>(Out::Count)> names{
        say("Spindle forward"),   say("Spindle reverse"),  say("Spindle stop"), say("Spindle brake"),
        say("Coolant"),           say("Lubrication"),      say("Clamp chuck"),  say("Open chuck"),
        say("Tailstock forward"), say("Tailstock back"),   say("Gear %1", 1),   say("Gear %1", 2),
        say("Gear %1", 3),        say("Gear %1", 4),       say("Index tools"),  say("Lock turret"),
        say("Orient spindle"),    say("Advance magazine"), say("Release tool")};
    output(std::move(address), names.at(static_cast<std::size_t>(signal)), wiring_.out[signal]);
}

} // namespace swarf
