#include "app/panel/engine/usb_stick.h"

#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/program/decoding.h"

namespace swarf::panel {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largestBytes = std::size_t{64} << 20U;

bool isPlainName(const std::string& name) {
    return !name.empty() && name.size() < 128 && name[0] != '.' && name.find_first_of("/\\\n") == std::string::npos;
}

Message noSuchFile(const std::string& name) {
    return say("the USB stick has no file %1", excerpt(name));
}

} // namespace

std::vector<UsbStick::File> UsbStick::files() const {
    std::vector<File> list;
    list.reserve(inMemory_.size());
    for (const auto& [name, text] : inMemory_) {
        list.push_back({name, text.size()});
    }
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder_, error)) {
        if (const std::string name = entry.path().filename().string();
            entry.is_regular_file(error) && isPlainName(name)) {
            list.push_back({name, entry.file_size(error)});
        }
    }
    std::ranges::sort(list, {}, &File::name);
    return list;
}

bool UsbStick::has(const std::string& name) const {
    std::error_code error;
    return folder_.empty() ? inMemory_.contains(name) : isPlainName(name) && fs::is_regular_file(folder_ / name, error);
}

Message UsbStick::read(const std::string& name, std::string& text) const {
    if (!has(name)) {
        return noSuchFile(name);
    }
    if (std::error_code error; !folder_.empty() && fs::file_size(folder_ / name, error) > largestBytes) {
        return say("%1 is too large to be read", name);
    }
    try {
        text = folder_.empty() ? inMemory_.at(name) : readTextFile(folder_ / name).text;
    } catch (const InputError& error) {
        return say("%1: %2", name, error.cause);
    }
    return {};
}

Message UsbStick::putAside(const std::string& name) {
    std::error_code error;
    const fs::path aside = folder_ / ".replaced";
    fs::create_directory(aside, error);
    fs::path copy = aside / name;
    for (int count = 2; fs::exists(copy, error); ++count) {
        copy = aside / (name + "." + std::to_string(count));
    }
    fs::copy_file(folder_ / name, copy, error);
    return error ? say("%1: %2", name, error.message()) : Message();
}

Message UsbStick::write(const std::string& name, const std::string& text) {
    if (!isPlainName(name)) {
        return say("\"%1\" cannot be a file's name", excerpt(name));
    }
    if (folder_.empty()) {
        inMemory_[name] = text;
        return {};
    }
    if (Message why = has(name) ? putAside(name) : Message(); !why.empty()) {
        return why;
    }
    try {
        writeFileAtomically(folder_ / name, text);
    } catch (const InputError& error) {
        return say("%1: %2", name, error.cause);
    }
    return {};
}

Message UsbStick::erase(const std::string& name) {
    if (!has(name)) {
        return noSuchFile(name);
    }
    if (inMemory_.erase(name) > 0) {
        return {};
    }
    Message why = putAside(name);
    if (std::error_code error; why.empty() && !fs::remove(folder_ / name, error)) {
        return say("%1: %2", name, error.message());
    }
    return why;
}

} // namespace swarf::panel
