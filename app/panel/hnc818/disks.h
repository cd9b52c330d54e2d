#pragma once

#include "app/panel/hnc818/page.h"

namespace swarf::panel::hnc818 {

/// The first two are on the system disk, and the first is the control's own store.
enum class Folder : std::uint8_t { Programs, Temporary, Usb, Card };
inline constexpr int folderCount = 4;
Phrase folderName(Folder folder);

struct FilePath {
    Folder folder = Folder::Programs;
    std::string name;

    bool operator==(const FilePath&) const = default;
};

/// The control's files, wherever they lie. Whatever fails has told the operator why.
class Disks {
public:
    explicit Disks(Hmi& hmi) : hmi_(hmi) {}

    std::vector<UsbStick::File> files(Folder folder) const;
    bool has(const FilePath& path) const;
    std::optional<std::string> read(const FilePath& path) const;
    bool write(const FilePath& path, std::string text, bool replaces);
    bool erase(const FilePath& path);
    bool rename(const FilePath& path, const std::string& newName);
    bool isReadOnly(const FilePath& path) const;
    void setReadOnly(const FilePath& path, bool isReadOnly);
    /// The first of "O0001", "O0002" and so on that is not taken.
    std::string freeName(Folder folder, const std::string& stem, const std::string& extension = {}) const;

    /// Into the machining buffer.
    bool load(const FilePath& path);
    std::string loadedName() const;
    /// The loaded program runs from the swap area.
    bool isSwapped() const;
    /// The file that the swap area was filled from has been written since.
    bool isSwapStale() const;

    bool isUsbMounted = false;
    FilePath pointedAt; ///< for the background editor

private:
    bool canReach(Folder folder) const;
    bool canChange(const FilePath& path) const;
    bool isNewName(const FilePath& path) const;
    bool put(const FilePath& path, std::string text);

    Hmi& hmi_;
};

} // namespace swarf::panel::hnc818
