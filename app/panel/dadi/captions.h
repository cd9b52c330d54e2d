#pragma once

#include "app/panel/dadi/page.h"

// A builder's own words for variables and alarms, from text files whose lines read "#055 words".

namespace swarf::panel::dadi {

// Where the control keeps each kind.
inline const std::string variableCaptions = "captions of variables";
inline const std::string alarmCaptions = "captions of alarms";
inline std::string programCaptions(const std::string& program) {
    return "captions of " + program;
}

std::map<int, std::string> captionsIn(std::string_view text);
/// From the USB stick. It says how that went.
void loadCaptions(DadiPanel& panel, const std::string& file, const std::string& place);
void unloadCaptions(DadiPanel& panel, const std::string& place);

} // namespace swarf::panel::dadi
