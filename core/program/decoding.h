#pragma once

#include <filesystem>
#include <string>

namespace swarf {

/// How a text was stored, so that it can be saved the same way.
struct TextFormat {
    std::string encoding = "UTF-8";
    bool byteOrderMark = false;
    std::string lineEnd = "\n";
};

struct DecodedText {
    std::string text; ///< UTF-8, with LF line ends
    TextFormat format;
};

/// The one place where users' bytes become text. Throws InputError, naming `fileName`, for what is not text.
DecodedText decodeText(std::string bytes, const std::string& fileName);
DecodedText readTextFile(const std::filesystem::path& path);

/// Throws InputError if the text holds a character that the encoding lacks.
std::string encodeText(const std::string& text, const TextFormat& format, const std::string& fileName);

} // namespace swarf
