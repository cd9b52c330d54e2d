#pragma once

#include <compare>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace swarf {

struct SourceLocation {
    int file = 0; ///< index in the ProgramLibrary; 0 is the main program
    int line = 0; ///< from 1; 0 for the file as a whole

    auto operator<=>(const SourceLocation&) const = default;
};

/// The decoded text of one program file.
class SourceFile {
public:
    /// `text` is UTF-8 with LF line ends.
    SourceFile(std::filesystem::path path, std::string text);

    const std::filesystem::path& path() const { return path_; }
    std::string_view text() const { return text_; }
    int lineCount() const { return static_cast<int>(lineStarts_.size()) - 1; }
    std::string_view line(int number) const;

private:
    std::filesystem::path path_;
    std::string text_;
    std::vector<std::uint32_t> lineStarts_;
};

/// Throws InputError.
std::shared_ptr<const SourceFile> loadSource(const std::filesystem::path& path);

/// The main program, and the files beside it, or in the control's store, that it has called.
class ProgramLibrary {
public:
    explicit ProgramLibrary(std::shared_ptr<const SourceFile> main,
                            std::vector<std::shared_ptr<const SourceFile>> stored = {});

    const SourceFile& file(int index) const { return *files_.at(static_cast<std::size_t>(index)); }
    std::shared_ptr<const SourceFile> share(int index) const { return files_.at(static_cast<std::size_t>(index)); }
    int fileCount() const { return static_cast<int>(files_.size()); }
    std::int64_t totalLines() const { return totalLines_; }

    /// Loads the first of `names` that is stored, or else lies beside the main program, in any letter case. Names are
    /// matched against the folder's entries, so none can reach outside it. Throws InputError.
    std::optional<int> open(std::span<const std::string> names);

private:
    int add(std::shared_ptr<const SourceFile> file);

    std::vector<std::shared_ptr<const SourceFile>> files_;
    std::vector<std::shared_ptr<const SourceFile>> stored_;
    std::int64_t totalLines_;
};

} // namespace swarf
