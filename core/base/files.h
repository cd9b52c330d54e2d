#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace swarf {

inline constexpr std::size_t largestFileBytes = std::size_t{1} << 30U;

/// Throws InputError.
std::string readFile(const std::filesystem::path& path);

/// Replaces the file in one step: after a failure or a power cut it holds either all the old content or all the new.
/// Throws InputError.
void writeFileAtomically(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace swarf
