#include "core/control/control_data.h"

#include "core/base/text.h"
#include "core/catalogue/parameters.h"
#include "core/parameters/values.h"

#include <regex>

namespace swarf {

std::string nameOf(const SourceFile& program) {
    return program.path().filename().string();
}

/// It starts at the lowest level that can do a day's work.
ControlData::ControlData(const Configuration& configuration, KeptState& kept, AlarmList& alarms)
    : configuration_(configuration), kept_(kept), alarms_(alarms),
      level_(std::clamp(std::min(profile().programLevel, profile().offsetLevel), 1,
                        static_cast<int>(profile().levels.size()))) {}

Message ControlData::needs(int level) const {
    const auto index = static_cast<std::size_t>(std::clamp(level, 1, static_cast<int>(profile().levels.size())) - 1);
    return level_ <= level ? Message() : say("this needs the access level \"%1\"", profile().levels[index].name);
}

Message ControlData::enterLevel(int level, const std::string& password) {
    if (level < 1 || level > std::ssize(profile().levels)) {
        return say("there is no such access level");
    }
    const auto changed = kept_.passwords.find(level);
    const std::string& right = changed != kept_.passwords.end()
                                   ? changed->second
                                   : profile().levels[static_cast<std::size_t>(level - 1)].password;
    if (level < level_ && !right.empty() && password != right) {
        return say("the password is wrong");
    }
    level_ = level;
    return {};
}

Message ControlData::changePassword(const std::string& password) {
    if (profile().levels[static_cast<std::size_t>(level_ - 1)].password.empty() || password.empty()) {
        return say("this level has no password, or the new one is empty");
    }
    kept_.passwords[level_] = password;
    return {};
}

std::shared_ptr<const SourceFile> ControlData::program(const std::string& name) const {
    const auto found =
        std::ranges::find(kept_.programs, lowered(name), [](const auto& file) { return lowered(nameOf(*file)); });
    return found == kept_.programs.end() ? nullptr : *found;
}

Message ControlData::checkName(const std::string& name, bool mayExist) {
    constexpr std::size_t longestName = 255;
    if (name.size() > longestName || !std::regex_match(name, std::regex(profile().namePattern, std::regex::icase))) {
        return alarms_.raise(Trouble::BadName,
                             say("\"%1\" cannot be a program's name: %2", excerpt(name), profile().nameRule));
    }
    return !mayExist && program(name) ? alarms_.raise(Trouble::NameTaken, say("there is a program %1 already", name))
                                      : Message();
}

Message ControlData::checkChange(const std::string& name) {
    if (Message why = needs(profile().programLevel); !why.empty()) {
        return why;
    }
    if (!program(name)) {
        return alarms_.raise(Trouble::ProgramNotThere, say("there is no program %1", excerpt(name)));
    }
    return isRunning_ && lowered(name) == lowered(kept_.chosenProgram)
               ? alarms_.raise(Trouble::ProgramInUse, say("%1 is running", name))
               : Message();
}

Message ControlData::storeProgram(const std::string& name, std::string text, bool replaces) {
    const auto old = program(name);
    if (Message why = old && replaces ? checkChange(name) : needs(profile().programLevel); !why.empty()) {
        return why;
    }
    if (Message why = old && replaces ? Message() : checkName(name, false); !why.empty()) {
        return why;
    }
    auto file = std::make_shared<const SourceFile>(old ? old->path() : std::filesystem::path(name), std::move(text));
    std::size_t bytes = file->text().size();
    if (bytes > profile().mostBytesEach) {
        return alarms_.raise(Trouble::ProgramTooLarge, say("%1 is larger than the %2 KB that a program can have", name,
                                                           profile().mostBytesEach >> 10U));
    }
    if (file->lineCount() > profile().mostLinesEach) {
        return alarms_.raise(Trouble::TooManyLines, say("%1 has more than %2 lines", name, profile().mostLinesEach));
    }
    for (const auto& other : kept_.programs) {
        bytes += other == old ? 0 : other->text().size();
    }
    if (bytes > profile().mostBytes || (!old && kept_.programs.size() >= profile().mostPrograms)) {
        return alarms_.raise(Trouble::StoreFull, say("the memory is full: it holds %1 programs, and %2 KB in all",
                                                     profile().mostPrograms, profile().mostBytes >> 10U));
    }
    std::erase(kept_.programs, old);
    kept_.programs.push_back(std::move(file));
    std::ranges::sort(kept_.programs, {}, [](const auto& stored) { return nameOf(*stored); });
    return {};
}

Message ControlData::eraseProgram(const std::string& name) {
    Message why = checkChange(name);
    if (why.empty()) {
        std::erase(kept_.programs, program(name));
        kept_.chosenProgram = program(kept_.chosenProgram) ? kept_.chosenProgram : "";
    }
    return why;
}

Message ControlData::renameProgram(const std::string& name, const std::string& newName) {
    Message why = checkChange(name);
    if (why = why.empty() ? checkName(newName, false) : why; why.empty()) {
        auto& stored = *std::ranges::find(kept_.programs, program(name));
        kept_.chosenProgram = stored == program(kept_.chosenProgram) ? newName : kept_.chosenProgram;
        stored = std::make_shared<const SourceFile>(newName, std::string(stored->text()));
    }
    return why;
}

Message ControlData::setWorkOffset(int system, const Position& offset) {
    Message why = needs(profile().offsetLevel);
    if (why.empty()) {
        kept_.memory.workOffsets[system] = offset;
    }
    return why;
}

void ControlData::remember(const std::string& key, std::string text) {
    if (text.empty()) {
        kept_.panel.erase(key);
    } else {
        kept_.panel[key] = std::move(text);
    }
}

Message ControlData::setOffset(int number, const OffsetRegister& values) {
    Message why = number < 1 ? say("offsets are numbered from 1") : needs(profile().offsetLevel);
    if (why.empty()) {
        kept_.memory.offsets[number] = values;
    }
    return why;
}

Message ControlData::setVariable(int number, std::optional<double> value) {
    const auto& isCommon = configuration_.dialect.macros.isCommon;
    Message why =
        isCommon && isCommon(number) ? needs(profile().variableLevel) : say("#%1 is not a common variable", number);
    if (why.empty() && value) {
        kept_.memory.variables.numbered[number] = *value;
    } else if (why.empty()) {
        kept_.memory.variables.numbered.erase(number);
    }
    return why;
}

Message ControlData::setParameter(const std::string& key, double value, std::optional<int> level, bool& isInForce) {
    isInForce = false;
    const ParameterCatalogue& catalogue = kept_.storedParameters.catalogue();
    const auto found = catalogue.entries().empty() ? std::nullopt : catalogue.resolve(key);
    const bool isBit = contains(key, ".");
    if (!found) {
        return alarms_.raise(isBit ? Trouble::UnknownBit : Trouble::UnknownParameter,
                             say("%1 is not a parameter of this controller", excerpt(key)));
    }
    const bool isPitch = contains(lowered(catalogue.spell(*found)), "pitch");
    if (Message why = needs(level.value_or(isPitch ? profile().pitchLevel : profile().parameterLevel)); !why.empty()) {
        return why;
    }
    const ParameterEntry* entry = catalogue.find(found->id);
    if (const auto problem = problemWith(entry, found->bit, value)) {
        return alarms_.raise(isBit ? Trouble::BitRange : Trouble::ParameterRange,
                             say("%1 %2", catalogue.spell(*found), problem->what));
    }
    kept_.storedParameters.assign(*found, value);
    const NamedBit* bit = entry != nullptr && found->bit ? entry->bit(*found->bit) : nullptr;
    const bool needsRestart =
        entry != nullptr &&
        (bit != nullptr && bit->needsRestart ? bit->needsRestart : (*entry)->needsRestart).value_or(false);
    if (std::ranges::count(profile().homingModes, found->id) > 0) {
        alarms_.raise(Trouble::HomingChanged, say("the way of homing has been changed: set the zero again"));
    }
    if (needsRestart) {
        alarms_.raise(Trouble::NeedsRestart,
                      say("%1 takes effect when the control is switched on again", catalogue.spell(*found)));
    } else {
        kept_.memory.parameters.assign(*found, value);
        isInForce = true;
    }
    return {};
}

} // namespace swarf
