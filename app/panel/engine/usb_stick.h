#pragma once

#include "core/base/message.h"

#include <filesystem>
#include <map>

namespace swarf::panel {

/// What a control's USB socket, card slot or serial line leads to: the files of one folder, or files in memory.
class UsbStick {
public:
    struct File {
        std::string name;
        std::size_t bytes = 0;
    };

    UsbStick() = default;
    explicit UsbStick(std::filesystem::path folder) : folder_(std::move(folder)) {}

    /// Empty for one in memory.
    const std::filesystem::path& folder() const { return folder_; }
    /// By name, without hidden files and folders.
    std::vector<File> files() const;
    bool has(const std::string& name) const;

    // These return why not, or nothing. A name cannot lead out of the folder.
    /// As UTF-8 with LF line ends, whatever the file's encoding.
    Message read(const std::string& name, std::string& text) const;
    /// A file of the folder that is replaced or erased is kept in `.replaced` there, since no control asks twice.
    Message write(const std::string& name, const std::string& text);
    Message erase(const std::string& name);

private:
    Message putAside(const std::string& name);

    std::filesystem::path folder_;
    std::map<std::string, std::string> inMemory_;
};

} // namespace swarf::panel
