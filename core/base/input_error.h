#pragma once

#include "core/base/message.h"

#include <stdexcept>
#include <utility>

namespace swarf {

/// A file or a setting that cannot be used. `file` is empty, and `line` 0, where there is none to name.
class InputError : public std::runtime_error {
public:
    InputError(std::string inFile, int atLine, Message why)
        : std::runtime_error(why.text()), file(std::move(inFile)), line(atLine), cause(std::move(why)) {}
    explicit InputError(Message why) : InputError({}, 0, std::move(why)) {}

    /// "job.toml:4", "job.toml" or nothing.
    std::string place() const { return line > 0 ? file + ":" + std::to_string(line) : file; }

    std::string file;
    int line;
    Message cause;
};

} // namespace swarf
