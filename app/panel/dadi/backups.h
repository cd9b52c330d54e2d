#pragma once

#include "app/panel/dadi/page.h"

// Copies of the control's memory, in its six slots and on the USB stick. Each operation asks first, and says how it
// went.

namespace swarf::panel::dadi {

inline constexpr int slotCount = 6;

/// The one that P182 chooses.
int chosenSlot(const DadiPanel& panel);
/// When it was written; empty if it is unused.
std::string slotDate(const DadiPanel& panel, int slot);
void backUpToSlot(DadiPanel& panel);
void restoreFromSlot(DadiPanel& panel);
/// Everything but the programs. As on the control, this one does not ask.
void initialiseMemory(DadiPanel& panel);

void sendParameters(DadiPanel& panel);
void receiveParameters(DadiPanel& panel);
void sendOffsets(DadiPanel& panel);
void receiveOffsets(DadiPanel& panel);

bool requireParameterSwitch(const DadiPanel& panel);

} // namespace swarf::panel::dadi
