#pragma once

#include "app/panel/31dt/desk.h"

// The keys that work the machine, on the screens that allow it.

namespace swarf::panel::dt31 {

inline constexpr double fastestJogMmPerMin = 600;
inline constexpr double longestStepMm = 65.5;

/// As FSET, ISET and SSET have left them.
double jogMmPerMin(const Desk& desk);
double stepMm(const Desk& desk);
double spindleRpm(const Desk& desk);

bool isMachineKey(const std::string& key);
void pressMachineKey(Desk& desk, const std::string& key);
void releaseMachineKey(Desk& desk, const std::string& key);
/// Seeks the home switches one after the other, and then goes back to the present mode.
void homeInTurn(Desk& desk, std::deque<std::size_t> axes);
void followHoming(Desk& desk);
void startCycle(Desk& desk);

} // namespace swarf::panel::dt31
