#pragma once

#include "app/panel/31dt/desk.h"

// The stored programs, with the attributes that only this control gives them.

namespace swarf::panel::dt31 {

enum Attribute : std::uint8_t { Normal = 0, ReadOnly = 1, Hidden = 2 };

/// The sum of those that it has.
int attributesOf(const Desk& desk, const std::string& name);
void setAttributes(Desk& desk, const std::string& name, int attributes);
bool isProgramName(const std::string& name);

// These say why not, with the control's alarm where it has one.
bool needsProgram(Desk& desk, const std::string& name);
bool needsFreeName(Desk& desk, const std::string& name);
bool needsWritable(const Desk& desk, const std::string& name);

/// In the top row.
Prompt namePrompt(Phrase label, std::function<void(const std::string&)> take, int columns = displayColumns);
/// Ten rows of three, without the hidden ones.
void drawProgramTable(Screen& screen, const Desk& desk, int row);

} // namespace swarf::panel::dt31
