#include "sim/machine/state_file.h"

#include "core/base/files.h"
#include "core/base/input_error.h"
#include "core/base/table_reader.h"
#include "core/catalogue/parameters.h"
#include "core/control/control_data.h"
#include "core/program/decoding.h"

#include <sstream>

namespace swarf {
namespace {

using Value = const ValueReader&;

constexpr double largest = std::numeric_limits<double>::max();
constexpr int mostNumber = std::numeric_limits<int>::max();
constexpr std::int64_t mostCount = std::int64_t{1} << 60U;

struct RegisterField {
    std::string_view key;
    double OffsetRegister::* value;
};
constexpr std::array<RegisterField, 9> registerFields{{{"length", &OffsetRegister::lengthMm},
                                                       {"length_wear", &OffsetRegister::lengthWearMm},
                                                       {"radius", &OffsetRegister::radiusMm},
                                                       {"radius_wear", &OffsetRegister::radiusWearMm},
                                                       {"X", &OffsetRegister::xMm},
                                                       {"Y", &OffsetRegister::yMm},
                                                       {"Z", &OffsetRegister::zMm},
                                                       {"X_wear", &OffsetRegister::xWearMm},
                                                       {"Z_wear", &OffsetRegister::zWearMm}}};

toml::table tableOf(const Position& position) {
    toml::table table;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (position[axis] != 0) {
            table.insert(axisLetters.substr(axis, 1), position[axis]);
        }
    }
    table.is_inline(true);
    return table;
}

toml::table tableOf(const OffsetRegister& values) {
    toml::table table{{"tip", values.tip}};
    for (const auto& [key, value] : registerFields) {
        if (values.*value != 0) {
            table.insert(key, values.*value);
        }
    }
    table.is_inline(true);
    return table;
}

template <class Map, class KeyOf, class ValueOf>
toml::table tableOf(const Map& map, const KeyOf& keyOf, const ValueOf& valueOf) {
    toml::table table;
    for (const auto& [key, value] : map) {
        table.insert(keyOf(key), valueOf(value));
    }
    return table;
}

Position readPosition(Value table) {
    constexpr double farthestMm = 1e9;
    Position position;
    table.axisEntries([&](std::size_t axis, Value value) { position[axis] = value.number(-farthestMm, farthestMm); });
    return position;
}

OffsetRegister readRegister(Value table) {
    OffsetRegister values;
    std::vector<ValueReader::Field> fields{
        {"tip", [&](Value value) { values.tip = static_cast<int>(value.whole(0, 9)); }}};
    for (const RegisterField& field : registerFields) {
        fields.emplace_back(field.key, [&](Value value) { values.*field.value = value.number(-1e9, 1e9); });
    }
    table.fields(fields);
    return values;
}

int readWorkSystem(Value value) {
    const auto system = workSystemNamed(value.lastKey());
    if (!system) {
        value.fail(say("is not a work coordinate system"));
    }
    return *system;
}

void readController(Value value, KeptState& state) {
    state.controller = value.text();
    try {
        state.storedParameters = Parameters(parametersIn(controllerWithId(state.controller).family));
    } catch (const InputError& error) {
        throw InputError(value.fileName(), value.line(), error.cause);
    }
}

void readProgram(Value value, KeptState& state) {
    const std::filesystem::path name(value.lastKey());
    if (name.empty() || name != name.filename()) {
        value.fail(say("must be a program's name, with no folder"));
    }
    state.programs.push_back(std::make_shared<SourceFile>(name, decodeText(value.text(), value.fileName()).text));
}

LoggedAlarm readAlarm(Value table) {
    LoggedAlarm alarm;
    table.fields({{"code", textInto(alarm.code)},
                  {"text", textInto(alarm.text)},
                  {"time", [&](Value value) { alarm.epochS = value.whole(0, mostCount); }}});
    return alarm;
}

} // namespace

std::string formatState(const KeptState& state) {
    const ControlMemory& memory = state.memory;
    const auto number = [](int key) { return std::to_string(key); };
    const auto plain = [](const auto& value) { return value; };
    const auto nested = [](const auto& value) { return tableOf(value); };
    toml::table programs;
    for (const auto& program : state.programs) {
        programs.insert(nameOf(*program), program->text());
    }
    toml::array history;
    for (const auto& [code, text, epochS] : state.history) {
        history.push_back(toml::table{{"code", code}, {"text", text}, {"time", epochS}});
    }
    const ParameterCatalogue& catalogue = state.storedParameters.catalogue();
    const toml::table root{{"format", stateFormatVersion},
                           {"controller", state.controller},
                           {"chosen_program", state.chosenProgram},
                           {"position", tableOf(state.position)},
                           {"tool", state.tool},
                           {"offset", state.offsetNumber},
                           {"parts", state.parts},
                           {"run_time", state.runS},
                           {"powered_time", state.poweredS},
                           {"external_offset", tableOf(memory.externalOffset)},
                           {"work_offsets", tableOf(memory.workOffsets, workSystemName, nested)},
                           {"work_rotations", tableOf(memory.workRotationsRad, workSystemName, plain)},
                           {"reference_points", tableOf(memory.referencePoints, number, nested)},
                           {"offsets", tableOf(memory.offsets, number, nested)},
                           {"variables", tableOf(memory.variables.numbered, number, plain)},
                           {"parameters", tableOf(
                                              state.storedParameters.given(),
                                              [&](ParameterId id) { return catalogue.spell({id}); }, plain)},
                           {"passwords", tableOf(state.passwords, number, plain)},
                           {"panel", tableOf(state.panel, plain, plain)},
                           {"programs", programs},
                           {"history", history}};
    // TOML drops a line end that follows the opening quotes of a text of several lines, and toml++ writes no second
    // one.
    const bool opensWithLineEnd =
        std::ranges::any_of(state.programs, [](const auto& program) { return program->text().starts_with('\n'); }) ||
        std::ranges::any_of(state.panel, [](const auto& entry) { return entry.second.starts_with('\n'); });
    std::ostringstream out;
    out << toml::toml_formatter(
               root, (opensWithLineEnd ? toml::format_flags::none : toml::format_flags::allow_multi_line_strings) |
                         toml::format_flags::allow_unicode_strings)
        << '\n';
    return out.str();
}

KeptState parseState(std::string_view text, const std::string& fileName) {
    const toml::table root = parseToml(text, fileName);
    checkFormatVersion(root, stateFormatVersion, fileName);
    if (!root.contains("format") || !root.contains("controller") || !root.contains("powered_time")) {
        throw InputError(fileName, 0,
                         say("is not a control's kept state: it lacks the key format, controller or powered_time"));
    }
    KeptState state;
    ControlMemory& memory = state.memory;
    GivenParameters given;
    const auto each = [](auto read) { return [read](Value table) { table.entries(read); }; };
    const auto wholeInto = [](int& target) {
        return [&target](Value value) { target = static_cast<int>(value.whole(0, mostNumber)); };
    };
    ValueReader(root, "", fileName)
        .fields({{"format", [](Value) {}},
                 {"controller", [&](Value value) { readController(value, state); }},
                 {"chosen_program", textInto(state.chosenProgram)},
                 {"position", [&](Value value) { state.position = readPosition(value); }},
                 {"tool", wholeInto(state.tool)},
                 {"offset", wholeInto(state.offsetNumber)},
                 {"parts", [&](Value value) { state.parts = value.whole(0, mostCount); }},
                 {"run_time", [&](Value value) { state.runS = value.number(0, 1e12); }},
                 {"powered_time", [&](Value value) { state.poweredS = value.number(0, 1e12); }},
                 {"external_offset", [&](Value value) { memory.externalOffset = readPosition(value); }},
                 {"work_offsets",
                  each([&](Value value) { memory.workOffsets[readWorkSystem(value)] = readPosition(value); })},
                 {"work_rotations",
                  each([&](Value value) { memory.workRotationsRad[readWorkSystem(value)] = value.number(-1e9, 1e9); })},
                 {"reference_points",
                  each([&](Value value) { memory.referencePoints[value.keyNumber(1, 9)] = readPosition(value); })},
                 {"offsets",
                  each([&](Value value) { memory.offsets[value.keyNumber(0, mostNumber)] = readRegister(value); })},
                 {"variables", each([&](Value value) {
                      memory.variables.numbered[value.keyNumber(0, mostNumber)] = value.number(-largest, largest);
                  })},
                 {"parameters", each([&](Value value) {
                      given[std::string(value.lastKey())] = {value.number(-largest, largest), false, fileName,
                                                             value.line()};
                  })},
                 {"passwords", each([&](Value value) { state.passwords[value.keyNumber(1, 9)] = value.text(); })},
                 {"panel", each([&](Value value) { state.panel[std::string(value.lastKey())] = value.text(); })},
                 {"programs", each([&](Value value) { readProgram(value, state); })},
                 {"history", [&](Value list) {
                      std::ranges::transform(list.items(), std::back_inserter(state.history), readAlarm);
                  }}});
    state.storedParameters.overrideWith(given);
    return state;
}

KeptState loadState(const std::filesystem::path& path) {
    const DecodedText file = readTextFile(path);
    // It is saved over, so a wrong guess at a code page would spoil its programs for good.
    if (!file.format.encoding.starts_with("UTF") &&
        std::ranges::any_of(file.text, [](char byte) { return static_cast<unsigned char>(byte) > 127; })) {
        throw InputError(path.string(), 0, say("is not in UTF-8, as Swarf wrote it; save it so again"));
    }
    return parseState(file.text, path.string());
}

void saveState(const KeptState& state, const std::filesystem::path& path) {
    writeFileAtomically(path, formatState(state));
}

} // namespace swarf
