#include "core/program/decoding.h"

#include "core/base/files.h"
#include "core/base/input_error.h"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

namespace swarf {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr std::size_t sampleBytes = 4096;

std::optional<std::string> convert(std::string_view bytes, const std::string& from, const std::string& to) {
    iconv_t converter = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string result;
    std::array<char, 1U << 14U> chunk{};
    char* in = const_cast<char*>(bytes.data());
    std::size_t inLeft = bytes.size();
    bool failed = false;
    while (inLeft > 0 && !failed) {
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        failed = iconv(converter, &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1) && errno != E2BIG;
        result.append(chunk.data(), chunk.size() - outLeft);
    }
    iconv_close(converter);
    return failed ? std::nullopt : std::optional(std::move(result));
}

bool isAscii(std::string_view bytes) {
    return std::ranges::none_of(bytes, [](char c) { return (static_cast<unsigned char>(c) & 0x80U) != 0; });
}

/// The encoding that a byte-order mark names, or that the zero bytes of unmarked UTF-16 betray.
std::optional<std::string> wideEncoding(std::string_view bytes) {
    for (const auto& [mark, name] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                     {"\xFE\xFF"sv, "UTF-16BE"}}) {
        if (bytes.starts_with(mark)) {
            return name;
        }
    }
    const std::size_t pairs = std::min(bytes.size(), sampleBytes) / 2;
    std::array<std::size_t, 2> loneZeros{};
    for (std::size_t pair = 0; pair < pairs; ++pair) {
        const bool first = bytes[2 * pair] == '\0';
        if (first != (bytes[2 * pair + 1] == '\0')) {
            ++loneZeros[first ? 0 : 1];
        }
    }
    if (std::max(loneZeros[0], loneZeros[1]) * 2 <= pairs) {
        return std::nullopt;
    }
    return loneZeros[0] > loneZeros[1] ? "UTF-16BE" : "UTF-16LE";
}

std::string guessCodePage(std::string_view bytes) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    // Only the lines that are not plain ASCII tell anything.
    std::size_t fed = 0;
    for (std::size_t at = 0; at < bytes.size() && fed < 16 * sampleBytes;) {
        const std::size_t end = std::min(bytes.find_first_of("\r\n", at), bytes.size() - 1) + 1;
        if (const std::string_view line = bytes.substr(at, end - at); !isAscii(line)) {
            uchardet_handle_data(detector.get(), line.data(), line.size());
            fed += line.size();
        }
        at = end;
    }
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

bool looksBinary(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, sampleBytes);
    // Tape leaders (NUL), tabs, line ends, DC1 to DC4 and Ctrl-Z all turn up in real programs.
    const auto odd = std::ranges::count_if(sample, [](char c) {
        return static_cast<unsigned char>(c) < ' ' &&
               "\0\t\n\v\f\r\x11\x12\x13\x14\x1A"sv.find(c) == std::string_view::npos;
    });
    return static_cast<std::size_t>(odd) * 50 > sample.size() && odd > 2;
}

/// Rewrites every kind of line end as LF, drops tape control characters, and returns the first line end found.
std::string normaliseLines(std::string& text) {
    std::string firstEnd;
    std::size_t kept = 0;
    const std::string_view all = text;
    for (std::size_t at = 0; at < all.size(); ++at) {
        const char c = all[at];
        if (c == '\r' || c == '\n') {
            std::size_t size = 1;
            for (const std::string_view end : {"\r\r\n"sv, "\n\r\r"sv, "\r\n"sv, "\n\r"sv}) {
                if (size == 1 && all.substr(at).starts_with(end)) {
                    size = end.size();
                }
            }
            if (firstEnd.empty()) {
                firstEnd = all.substr(at, size);
            }
            at += size - 1;
            text[kept++] = '\n';
        } else if (c != '\0' && c != '\x1A' && (c < '\x11' || c > '\x14')) {
            text[kept++] = c;
        }
    }
    text.resize(kept);
    return firstEnd.empty() ? "\n" : firstEnd;
}

} // namespace

DecodedText decodeText(std::string bytes, const std::string& fileName) {
    DecodedText decoded;
    std::optional<std::string> text;
    if (const auto wide = wideEncoding(bytes)) {
        decoded.format.encoding = *wide;
        text = convert(bytes, *wide, "UTF-8");
    } else if (isAscii(bytes) || convert(bytes, "UTF-8", "UTF-16LE")) {
        text = std::move(bytes);
    } else {
        // ISO-8859-1 takes any bytes and gives them back unchanged on saving.
        for (const std::string& name : {guessCodePage(bytes), std::string("GB18030"), std::string("ISO-8859-1")}) {
            if (!text && !name.empty()) {
                decoded.format.encoding = name;
                text = convert(bytes, name, "UTF-8");
            }
        }
    }
    if (!text || looksBinary(*text)) {
        throw InputError(fileName, 0, say("is not a text file"));
    }
    decoded.text = std::move(*text);
    while (decoded.text.starts_with(utf8Mark)) {
        decoded.format.byteOrderMark = true;
        decoded.text.erase(0, utf8Mark.size());
    }
    decoded.format.lineEnd = normaliseLines(decoded.text);
    return decoded;
}

DecodedText readTextFile(const std::filesystem::path& path) {
    return decodeText(readFile(path), path.string());
}

std::string encodeText(const std::string& text, const TextFormat& format, const std::string& fileName) {
    std::string utf8(format.byteOrderMark ? utf8Mark : "");
    for (const char c : text) {
        if (c == '\n') {
            utf8 += format.lineEnd;
        } else {
            utf8 += c;
        }
    }
    if (auto bytes = convert(utf8, "UTF-8", format.encoding)) {
        return std::move(*bytes);
    }
    throw InputError(fileName, 0, say("the text holds a character that its encoding, %1, lacks", format.encoding));
}

} // namespace swarf
