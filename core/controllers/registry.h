#pragma once

#include "core/interpreter/control_memory.h"
#include "core/interpreter/dialect.h"
#include "core/program/source.h"

namespace swarf {

struct Controller {
    std::string_view id;
    Message name;
    std::vector<std::pair<std::string_view, std::string_view>> flavours; ///< the job's key for each, and its name
    /// Sets the controller up for one program. Throws InputError for a setting that it cannot take.
    Dialect (*configure)(const ControlSettings& settings, const SourceFile& program);
};

inline constexpr std::string_view defaultControllerId = "iso-m";

std::vector<Controller> controllers();
/// Throws InputError, which lists the controllers that there are.
Controller controllerWithId(std::string_view id);

} // namespace swarf
