#pragma once

#include "app/panel/snc/hmi.h"

// What the Settings page packs into files, and takes back. The manual gives no names or formats, so each is a kept
// state of Swarf's, and the workshop's USB stick stands for the PC's disk.

namespace swarf::panel::snc {

enum class Pack : std::uint8_t { Image, Parameters, Programs };

std::string_view extensionOf(Pack pack);

/// Each says what it has done, or why not.
class Backups {
public:
    explicit Backups(Hmi& hmi) : hmi_(hmi) {}

    void createOnCard() const;
    void restoreFromCard() const;
    /// Under a name that is still free.
    void saveOnPc(Pack pack) const;
    /// As programs, it also takes the plain text of one.
    void loadFromPc(Pack pack, const std::string& fileName) const;
    void restoreFactoryParameters() const;

private:
    std::string packed(Pack pack) const;
    void unpack(Pack pack, const std::string& text, const std::string& fileName) const;
    void loadPlainProgram(const std::string& text, const std::string& fileName) const;
    bool takeParameters(const Parameters& parameters) const;
    bool takePrograms(const KeptState& state, bool erasesOthers) const;
    void takeOffsetsAndVariables(const ControlMemory& memory) const;
    bool isStill() const;

    Hmi& hmi_;
};

} // namespace swarf::panel::snc
