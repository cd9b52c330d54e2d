#pragma once

#include "app/panel/dadi/dadi_panel.h"

// What several pages show alike.

namespace swarf::panel::dadi {

enum class Readout : std::uint8_t { Relative, Absolute, Remaining, Machine };

/// The fitted axes in this control's order: X, Z, Y, A.
std::vector<std::size_t> shownAxes(const DadiPanel& panel);
char letterOf(Readout readout, std::size_t axis);
/// "-00039.107".
std::string coordinateText(const DadiPanel& panel, Readout readout, std::size_t axis);
/// A title, and a row for each of the first four axes. A row takes 12 letters.
void drawReadout(Screen& screen, const DadiPanel& panel, Readout readout, int column, int row, int size = 1);
/// Relative, absolute and remaining, side by side at the top of the body.
void drawReadoutRow(Screen& screen, const DadiPanel& panel);
/// The same one below another, at the right.
void drawReadoutColumn(Screen& screen, const DadiPanel& panel);
/// Modes, speeds, overrides and counters, at the right of the position pages.
void drawRunningFacts(Screen& screen, const DadiPanel& panel);
/// From `firstLine` on; lines count from 1.
void drawBlocks(Screen& screen, Area area, const SourceFile& program, int firstLine, int markedLine);

/// The line that runs, or else the cursor's; from 1.
int lineInView(const DadiPanel& panel);
/// "O0107 N0010".
std::string programAndBlockOf(const DadiPanel& panel);
Phrase kindOfAlarm(const std::string& code);
/// Its kind, number and line.
Phrase headingOf(const ActiveAlarm& alarm);

/// Parameters, variables and diagnostics stand in three columns of twelve.
inline constexpr int cellsInTable = 36;
inline constexpr Area belowTable{1, body.row + 14, 78, 7};
void drawTableHeads(Screen& screen);
Slot tableCell(int index);
/// Eight binary digits, right-aligned in the slot. The cursor is on one bit, if that is given.
void drawByte(Screen& screen, Slot slot, unsigned value, bool hasCursor, std::optional<unsigned> bit);

} // namespace swarf::panel::dadi
