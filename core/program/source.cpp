#include "core/program/source.h"

#include "core/base/text.h"
#include "core/program/decoding.h"

#include <map>

namespace swarf {

namespace fs = std::filesystem;

SourceFile::SourceFile(fs::path path, std::string text) : path_(std::move(path)), text_(std::move(text)) {
    if (!text_.empty() && text_.back() != '\n') {
        text_ += '\n';
    }
    lineStarts_.push_back(0);
    for (std::size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
        lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
    }
}

std::string_view SourceFile::line(int number) const {
    const auto index = static_cast<std::size_t>(number);
    const std::uint32_t begin = lineStarts_.at(index - 1);
    return text().substr(begin, lineStarts_.at(index) - begin - 1);
}

std::shared_ptr<const SourceFile> loadSource(const fs::path& path) {
    return std::make_shared<SourceFile>(path, readTextFile(path).text);
}

ProgramLibrary::ProgramLibrary(std::shared_ptr<const SourceFile> main,
                               std::vector<std::shared_ptr<const SourceFile>> stored)
    : files_{std::move(main)}, stored_(std::move(stored)), totalLines_(files_.front()->lineCount()) {}

int ProgramLibrary::add(std::shared_ptr<const SourceFile> file) {
    totalLines_ += file->lineCount();
    files_.push_back(std::move(file));
    return fileCount() - 1;
}

std::optional<int> ProgramLibrary::open(std::span<const std::string> names) {
    for (const std::string& name : names) {
        for (const auto& program : stored_) {
            if (lowered(program->path().filename().string()) == lowered(name)) {
                const auto known = std::ranges::find(files_, program);
                return known == files_.end() ? add(program) : static_cast<int>(known - files_.begin());
            }
        }
    }
    const fs::path folder = file(0).path().parent_path();
    if (folder.empty() && !stored_.empty()) {
        return std::nullopt; // it lies in the store, and in no folder
    }
    std::map<std::string, fs::path> entries;
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        if (entry.is_regular_file(error)) {
            entries[lowered(entry.path().filename().string())] = folder / entry.path().filename();
        }
    }
    for (const std::string& name : names) {
        const auto entry = entries.find(lowered(name));
        if (entry == entries.end()) {
            continue;
        }
        for (int index = 0; index < fileCount(); ++index) {
            if (file(index).path() == entry->second) {
                return index;
            }
        }
        return add(loadSource(entry->second));
    }
    return std::nullopt;
}

} // namespace swarf
