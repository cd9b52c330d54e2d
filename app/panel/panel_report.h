#pragma once

#include "app/panel/script/script_player.h"

namespace swarf::panel {

/// No alarm shows, nothing has crashed, and the keys were followed to their end.
bool isClean(const Console& console, const std::optional<ScriptPlayer::Failure>& failure);
/// The screen, mode, position and alarms, as `swarf-cli panel` prints them.
std::string jsonReport(const Console& console, const std::optional<ScriptPlayer::Failure>& failure, Language language);
/// Each key, knob and screen of a panel on a line, by the name that a key file uses.
std::string partList(const Layout& layout, Language language);

/// What a part does: its own text, or else what it types or why it does nothing.
std::string aboutOf(const Part& part, Language language);

} // namespace swarf::panel
