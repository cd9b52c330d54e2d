#pragma once

#include "app/panel/dadi/page.h"

// Setting tools, which the offset page shares with the position pages. Figures are as shown, so X may be a diameter.

namespace swarf::panel::dadi {

inline constexpr int offsetCount = 32;

double shownOffset(const DadiPanel& panel, int number, std::size_t axis);

// These say what is wrong.
std::optional<int> offsetNumberIn(const DadiPanel& panel, std::string_view text);
bool mayMeasure(const DadiPanel& panel);
/// It counts from the next T code on.
bool setOffset(DadiPanel& panel, int number, std::size_t axis, double shownMm);
/// Sets the offset so that the tip reads as typed, where it stands now.
void measureTool(DadiPanel& panel, int number, std::size_t axis, std::string_view typed);

} // namespace swarf::panel::dadi
