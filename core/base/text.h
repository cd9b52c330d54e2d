#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace swarf {

// ASCII only, so that the locale never changes how a program is read.
constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}
constexpr char upper(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}
constexpr char lower(char c) {
    return isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

inline std::string lowered(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lower);
    return result;
}

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

inline std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

/// The start of a long text, for quoting in a message. Never cuts a UTF-8 character in two.
inline std::string excerpt(std::string_view text, std::size_t mostBytes = 40) {
    if (text.size() <= mostBytes) {
        return std::string(text);
    }
    while (mostBytes > 0 && (static_cast<unsigned char>(text[mostBytes]) & 0xC0U) == 0x80U) {
        --mostBytes;
    }
    return std::string(text.substr(0, mostBytes)) + "...";
}

} // namespace swarf
