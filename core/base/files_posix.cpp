#include "core/base/files.h"

#include "core/base/input_error.h"

#include <array>
#include <cerrno>
#include <fstream>
#include <random>

#include <fcntl.h>
#include <unistd.h>

namespace swarf {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failToWrite(const fs::path& path, int errorNumber) {
    throw InputError(path.string(), 0, say("cannot be written: %1", std::generic_category().message(errorNumber)));
}

void writeStream(const fs::path& file, const fs::path& shownPath, const std::function<void(std::ostream&)>& write) {
    std::ofstream out(file, std::ios::binary);
    if (out) {
        write(out);
        out.close();
    }
    if (!out) {
        failToWrite(shownPath, errno);
    }
}

bool flushToDisk(const fs::path& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const bool flushed = ::fsync(descriptor) == 0;
    ::close(descriptor);
    return flushed;
}

} // namespace

std::string readFile(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        throw InputError(path.string(), 0, say("is a folder, not a file"));
    }
    const auto checkSize = [&](std::uintmax_t size) {
        if (size > largestFileBytes) {
            throw InputError(path.string(), 0, say("is larger than 1 GiB, the most that Swarf reads"));
        }
    };
    std::string bytes;
    if (fs::is_regular_file(path, ignored)) {
        const std::uintmax_t size = fs::file_size(path, ignored);
        checkSize(size);
        bytes.reserve(size + 1);
    }
    std::ifstream in(path, std::ios::binary);
    std::array<char, 1U << 16U> chunk{};
    while (in.read(chunk.data(), chunk.size()) || in.gcount() > 0) {
        bytes.append(chunk.data(), static_cast<std::size_t>(in.gcount()));
        checkSize(bytes.size());
    }
    if (!in.eof()) {
        throw InputError(path.string(), 0, say("cannot be read: %1", std::generic_category().message(errno)));
    }
    return bytes;
}

void writeFileAtomically(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    std::error_code error;
    const fs::file_status existing = fs::status(path, error);
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        writeStream(path, path, write); // a pipe or a device must not be replaced
        return;
    }
    if (fs::exists(existing) && ::access(path.c_str(), W_OK) != 0) {
        failToWrite(path, errno);
    }
    const fs::path target = fs::exists(existing) ? fs::canonical(path, error) : path; // a link stays a link
    const fs::path temporary = target.parent_path() / (".swarf-" + std::to_string(std::random_device()()) + ".tmp");
    try {
        writeStream(temporary, path, write);
        if (fs::exists(existing)) {
            fs::permissions(temporary, existing.permissions(), error);
        }
        if (!flushToDisk(temporary) || ::rename(temporary.c_str(), target.c_str()) != 0) {
            failToWrite(path, errno);
        }
    } catch (...) {
        fs::remove(temporary, error);
        throw;
    }
}

void writeFileAtomically(const fs::path& path, std::string_view bytes) {
    writeFileAtomically(path, [&](std::ostream& out) { out << bytes; });
}

} // namespace swarf
