#pragma once

#include "core/control/kept_state.h"

namespace swarf {

/// The version of the format that this release writes.
inline constexpr int stateFormatVersion = 1;

std::string formatState(const KeptState& state);
/// These throw InputError.
KeptState parseState(std::string_view text, const std::string& fileName);
KeptState loadState(const std::filesystem::path& path);
/// In one step, so that the old file is left whole if that fails.
void saveState(const KeptState& state, const std::filesystem::path& path);

} // namespace swarf
