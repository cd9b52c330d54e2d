#pragma once

#include "app/panel/hnc818/hmi.h"

// The readouts of position, and the parts of the main screen that are made of them.

namespace swarf::panel::hnc818 {

enum class Readout : std::uint8_t {
    WorkCommanded,
    WorkActual,
    MachineCommanded,
    MachineActual,
    Remaining,
    Relative,
    FollowingError,
    WorkZero
};
inline constexpr int readoutCount = 8;
inline constexpr int sideColumns = 24;

const std::vector<Phrase>& readoutNames();
/// Display columns 0 and 1 are the large figures, and 2 is the tab.
Readout readoutIn(const Hmi& hmi, int column);
void setReadout(Hmi& hmi, int column, int readout);
/// The left and right arrows change the tab.
void turnTab(Hmi& hmi, const std::string& key);

void drawReadout(Screen& screen, Area area, Hmi& hmi, Readout readout, int size = 1);
/// One line with every axis, under a table.
void drawReadoutLine(Screen& screen, Slot slot, Hmi& hmi, Readout readout);
void drawLargeReadouts(Screen& screen, Area area, Hmi& hmi);
/// The tab, F and S, the tool and the modes, at the right. Returns what is left of the area.
Area drawSide(Screen& screen, Area area, Hmi& hmi);
/// The loaded program, with its blue line and its red one.
void drawProgram(Screen& screen, Area area, Hmi& hmi);

} // namespace swarf::panel::hnc818
