#include "app/panel/hnc818/hmi.h"
#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

/// The control runs only what it stores, so the swap area is a stored program under a name that no file can have.
const std::string swapName = "_SWAP";
constexpr int mostLinesInMemory = 120'000;
constexpr std::size_t mostBytesInFolder = std::size_t{8} << 20U;

std::string keyOfFile(const FilePath& path) {
    return (path.folder == Folder::Card ? "cf/" : "tmp/") + path.name;
}

bool isEightPlusThree(std::string_view name) {
    const auto fits = [](std::string_view part, std::size_t most) {
        return !part.empty() && part.size() <= most &&
               std::ranges::all_of(part, [](char c) { return isDigit(c) || isUpper(upper(c)); });
    };
    const std::size_t point = name.find('.');
    return fits(name.substr(0, point), 8) && (point == std::string_view::npos || fits(name.substr(point + 1), 3));
}

} // namespace

Phrase folderName(Folder folder) {
    static const std::array<Phrase, folderCount> names{{{"System disk/prog", "系统盘/prog"},
                                                        {"System disk/tmp", "系统盘/tmp"},
                                                        {"USB stick", "U盘"},
                                                        {"CF card", "CF卡"}}};
    return names.at(static_cast<std::size_t>(folder));
}

std::vector<UsbStick::File> Disks::files(Folder folder) const {
    std::vector<UsbStick::File> list;
    if (folder == Folder::Usb) {
        return isUsbMounted ? hmi_.usb().files() : list;
    }
    if (folder == Folder::Programs) {
        for (const auto& program : hmi_.kept().programs) {
            if (nameOf(*program) != swapName) {
                list.push_back({nameOf(*program), program->text().size()});
            }
        }
        std::ranges::sort(list, {}, &UsbStick::File::name);
        return list;
    }
    const std::string prefix = keyOfFile({folder, {}});
    for (const auto& [key, text] : hmi_.kept().panel) {
        if (key.starts_with(prefix)) {
            list.push_back({key.substr(prefix.size()), text.size()});
        }
    }
    return list;
}

bool Disks::has(const FilePath& path) const {
    return path.folder == Folder::Programs ? hmi_.data().program(path.name) != nullptr
           : path.folder == Folder::Usb    ? hmi_.usb().has(path.name)
                                           : hmi_.kept().panel.contains(keyOfFile(path));
}

bool Disks::canReach(Folder folder) const {
    return folder != Folder::Usb || isUsbMounted ||
           hmi_.refuse({"The USB stick is not mounted: put the cursor on it, and press Enter.",
                        "U盘未加载：把光标移到“U盘”上，再按 Enter。"});
}

std::optional<std::string> Disks::read(const FilePath& path) const {
    std::string text;
    if (!canReach(path.folder)) {
        return std::nullopt;
    }
    if (!has(path)) {
        hmi_.notify(Phrase{"There is no such file: ", "文件不存在："} + path.name);
        return std::nullopt;
    }
    if (path.folder == Folder::Usb) {
        return hmi_.accepted(hmi_.usb().read(path.name, text)) ? std::optional(text) : std::nullopt;
    }
    return path.folder == Folder::Programs ? std::string(hmi_.data().program(path.name)->text())
                                           : hmi_.recalled(keyOfFile(path));
}

bool Disks::isNewName(const FilePath& path) const {
    const std::string name = lowered(path.name);
    if (!isEightPlusThree(name)) {
        return hmi_.refuse({"A name has 1 to 8 letters or digits, and may have up to 3 more after a point.",
                            "文件名为 1 至 8 个字母或数字，扩展名最多 3 个。"});
    }
    if (name == "userdef.cyc" || name == "milling.cyc" || name == "turning.cyc") {
        return hmi_.refuse({"The control keeps that name for itself.", "该文件名为系统保留。"});
    }
    return !has(path) || hmi_.refuse(Phrase{"That name is taken: ", "文件名已存在："} + path.name);
}

bool Disks::canChange(const FilePath& path) const {
    return canReach(path.folder) &&
           (!isReadOnly(path) || hmi_.refuse(Phrase{"The file is read-only: ", "文件为只读："} + path.name));
}

bool Disks::put(const FilePath& path, std::string text) {
    if (path.folder == Folder::Programs) {
        return hmi_.accepted(hmi_.data().storeProgram(path.name, std::move(text), true));
    }
    if (path.folder == Folder::Usb) {
        return hmi_.accepted(hmi_.usb().write(path.name, text));
    }
    std::size_t bytes = text.size();
    for (const UsbStick::File& file : files(path.folder)) {
        bytes += file.name == path.name ? 0 : file.bytes;
    }
    if (bytes > mostBytesInFolder) {
        return hmi_.refuse({"The folder is full: it holds 8 MB.", "目录已满：容量为 8 MB。"});
    }
    hmi_.data().remember(keyOfFile(path), text.empty() ? "\n" : std::move(text));
    return true;
}

bool Disks::write(const FilePath& path, std::string text, bool replaces) {
    if (!canReach(path.folder) || !(replaces && has(path) ? canChange(path) : isNewName(path)) ||
        !put(path, std::move(text))) {
        return false;
    }
    if (path.folder != Folder::Programs && path.name == hmi_.recalled("swapped")) {
        hmi_.data().remember("swap-is-stale", "1");
    }
    hmi_.log(Log::Files, Phrase{"Written: ", "写入："} + folderName(path.folder) + "/" + path.name);
    return true;
}

bool Disks::erase(const FilePath& path) {
    if (!canChange(path) || !hmi_.accepted(path.folder == Folder::Programs ? hmi_.data().eraseProgram(path.name)
                                           : path.folder == Folder::Usb    ? hmi_.usb().erase(path.name)
                                                                           : Message())) {
        return false;
    }
    if (path.folder == Folder::Temporary || path.folder == Folder::Card) {
        hmi_.data().remember(keyOfFile(path), {});
    }
    hmi_.log(Log::Files, Phrase{"Deleted: ", "删除："} + folderName(path.folder) + "/" + path.name);
    return true;
}

bool Disks::rename(const FilePath& path, const std::string& newName) {
    if (!canChange(path) || !isNewName({path.folder, newName})) {
        return false;
    }
    if (path.folder != Folder::Programs) {
        auto text = read(path);
        return text && write({path.folder, newName}, std::move(*text), false) && erase(path);
    }
    if (!hmi_.accepted(hmi_.data().renameProgram(path.name, newName))) {
        return false;
    }
    hmi_.log(Log::Files, Phrase{"Renamed: ", "更名："} + path.name + " → " + newName);
    return true;
}

bool Disks::isReadOnly(const FilePath& path) const {
    return path.folder == Folder::Programs && hmi_.kept().panel.contains("read-only/" + lowered(path.name));
}

void Disks::setReadOnly(const FilePath& path, bool isReadOnly) {
    hmi_.data().remember("read-only/" + lowered(path.name), isReadOnly ? "1" : "");
}

std::string Disks::freeName(Folder folder, const std::string& stem, const std::string& extension) const {
    for (int number = 1;; ++number) {
        if (std::string name = stem + padded(number, 4).append(extension); !has({folder, name})) {
            return name;
        }
    }
}

bool Disks::load(const FilePath& path) {
    if (hmi_.control().runState() != RunState::Idle) {
        return hmi_.refuse({"A program is under way: stop it first.", "程序正在运行，请先停止。"});
    }
    const bool swaps = path.folder != Folder::Programs;
    auto text = read(path);
    if (!text || (swaps && !put({Folder::Programs, swapName}, std::move(*text))) ||
        !hmi_.accepted(hmi_.control().chooseProgram(swaps ? swapName : path.name))) {
        return false;
    }
    if (!swaps && hmi_.data().program(swapName)) {
        hmi_.data().eraseProgram(swapName);
    }
    hmi_.data().remember("swapped", swaps ? path.name : "");
    hmi_.data().remember("swap-is-stale", {});
    hmi_.cycle().rewind();
    hmi_.log(Log::Runs, Phrase{"Loaded: ", "载入："} + path.name);
    return true;
}

std::string Disks::loadedName() const {
    return hmi_.kept().chosenProgram == swapName ? hmi_.recalled("swapped") : hmi_.kept().chosenProgram;
}

bool Disks::isSwapStale() const {
    return hmi_.kept().chosenProgram == swapName && !hmi_.recalled("swap-is-stale").empty();
}

bool Disks::isSwapped() const {
    const auto program = hmi_.loadedProgram();
    return program && (nameOf(*program) == swapName || program->lineCount() > mostLinesInMemory);
}

} // namespace swarf::panel::hnc818
