#pragma once

#include "app/panel/dadi/page.h"

// The five access levels, of which 1 may do most. Each of these asks what it needs, and says how it went.

namespace swarf::panel::dadi {

inline constexpr int lowestLevel = 5;

void raiseLevel(DadiPanel& panel);
void lowerLevel(DadiPanel& panel);
void changePassword(DadiPanel& panel);
/// Level 1 may set any level's, without knowing the old one.
void setPassword(DadiPanel& panel, int level, int password);

} // namespace swarf::panel::dadi
