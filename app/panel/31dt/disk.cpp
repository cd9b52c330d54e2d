#include "app/panel/31dt/disk.h"

#include "core/base/text.h"
#include "core/parameters/values.h"

#include <fmt/format.h>

namespace swarf::panel::dt31 {
namespace {

constexpr std::array tables{Table::Tools, Table::System, Table::Bits, Table::Pitch};
constexpr int offsetCount = 10;
/// Opens every table's text, so that one at its factory values is not empty.
constexpr std::string_view factoryText = "table\n";

std::string entryOf(std::string_view use, Table table) {
    return fmt::format("{}-{}", use,
                       std::array{"tools", "system", "bits", "pitch"}.at(static_cast<std::size_t>(table)));
}

Table tableOf(ParameterId id) {
    return id.letter == 'P' ? Table::System : id.letter == 'B' ? Table::Bits : Table::Pitch;
}

/// A line for each offset, or for each parameter that has been given.
std::string textOf(const KeptState& kept, Table table) {
    std::string text(factoryText);
    if (table == Table::Tools) {
        for (const auto& [number, values] : kept.memory.offsets) {
            text += fmt::format("{} {:.9f} {:.9f}\n", number, values.xMm + values.xWearMm, values.zMm + values.zWearMm);
        }
        return text;
    }
    for (const auto& [id, value] : kept.storedParameters.given()) {
        if (tableOf(id) == table) {
            text += fmt::format("{} {:.9f}\n", kept.storedParameters.catalogue().spell({id}), value);
        }
    }
    return text;
}

Message putTools(Desk& desk, std::string_view text) {
    std::map<int, Vec2> offsetsMm;
    while (!text.empty()) {
        if (const auto words = wordsOf(takeLine(text)); words.size() == 3) {
            const auto figure = [](const std::string& word) {
                return std::clamp(numberIn(word).value_or(0), -largestMm, largestMm);
            };
            offsetsMm[wholeNumberIn(words[0]).value_or(0)] = {figure(words[1]), figure(words[2])};
        }
    }
    for (int number = 1; number <= offsetCount; ++number) {
        OffsetRegister values = entryOr0(desk.kept().memory.offsets, number);
        values.xMm = offsetsMm[number].x;
        values.zMm = offsetsMm[number].y;
        values.xWearMm = values.zWearMm = 0;
        desk.data().setOffset(number, values);
    }
    return desk.control().takeUpOffset(desk.control().modes().offsetNumber);
}

Message putParameters(Desk& desk, Table table, std::string_view text) {
    const ParameterCatalogue& catalogue = desk.kept().storedParameters.catalogue();
    Parameters parameters(catalogue);
    for (const auto& [id, value] : desk.kept().storedParameters.given()) {
        if (tableOf(id) != table) {
            parameters.assign({id}, value);
        }
    }
    while (!text.empty()) {
        const auto words = wordsOf(takeLine(text));
        const auto key = words.size() == 2 ? catalogue.resolve(words[0]) : std::nullopt;
        const auto value = key ? numberIn(words[1]) : std::nullopt;
        if (value && tableOf(key->id) == table && !problemWith(catalogue.find(key->id), key->bit, *value)) {
            parameters.assign(*key, *value);
        }
    }
    return desk.control().replaceParameters(parameters);
}

bool put(Desk& desk, Table table, std::string_view text) {
    if (!desk.accepted(table == Table::Tools ? putTools(desk, text) : putParameters(desk, table, text))) {
        return false;
    }
    desk.data().remember(entryOf("stored", table), {});
    return true;
}

} // namespace

bool changeTable(Desk& desk, Table table, const std::function<Message()>& change) {
    const std::string entry = entryOf("stored", table);
    const std::string stored = desk.recalled(entry).empty() ? textOf(desk.kept(), table) : desk.recalled(entry);
    if (!desk.accepted(change())) {
        return false;
    }
    desk.data().remember(entry, stored == textOf(desk.kept(), table) ? "" : stored);
    return true;
}

bool setParameter(Desk& desk, ParameterId id, double value) {
    return changeTable(desk, tableOf(id), [&] {
        return desk.control().setParameter(desk.kept().storedParameters.catalogue().spell({id}), value);
    });
}

bool hasUnstoredChanges(const Desk& desk) {
    return std::ranges::any_of(tables, [&](Table table) { return !desk.recalled(entryOf("stored", table)).empty(); });
}

void storeTables(Desk& desk) {
    for (const Table table : tables) {
        desk.data().remember(entryOf("stored", table), {});
    }
}

bool dropUnstoredChanges(Desk& desk) {
    if (!hasUnstoredChanges(desk)) {
        return false;
    }
    const int level = desk.data().level();
    desk.data().enterLevel(1, desk.password());
    for (const Table table : tables) {
        if (const std::string text = desk.recalled(entryOf("stored", table)); !text.empty()) {
            put(desk, table, text);
        }
    }
    desk.data().enterLevel(level, {});
    return true;
}

bool backUp(Desk& desk, Table table) {
    desk.data().remember(entryOf("backup", table), textOf(desk.kept(), table));
    desk.data().remember(entryOf("stored", table), {});
    return true;
}

bool hasBackup(const Desk& desk, Table table) {
    return desk.recalled(entryOf("backup", table)).starts_with(factoryText);
}

bool restoreBackup(Desk& desk, Table table) {
    if (!hasBackup(desk, table)) {
        desk.notify({"This table has not been backed up", "该项参数没有备份"});
        return false;
    }
    return put(desk, table, desk.recalled(entryOf("backup", table)));
}

bool restoreFactoryValues(Desk& desk, Table table) {
    return put(desk, table, factoryText);
}

void saveState(Desk& desk) {
    const ControlUnit& control = desk.control();
    std::string text = std::to_string(control.modes().offsetNumber);
    for (const std::size_t axis : {axisX, axisZ}) {
        for (const Coordinates which : {Coordinates::Machine, Coordinates::Work}) {
            // Of the slide, in case X has been switched between diameter and radius by then.
            text += " " + fixed(positionOf(control, which, axis) / control.shownScale(axis), 6);
        }
    }
    desk.data().remember("state", text);
}

bool restoreState(Desk& desk) {
    std::vector<double> figures;
    for (const std::string& word : wordsOf(desk.recalled("state"))) {
        figures.push_back(numberIn(word).value_or(infinity));
    }
    constexpr double farMm = 1e6;
    if (figures.size() != 5 || figures[0] < 0 || figures[0] > offsetCount ||
        std::ranges::any_of(figures, [](double mm) { return std::abs(mm) > farMm; })) {
        desk.notify({"No state has been saved", "没有保存过状态"});
        return false;
    }
    ControlUnit& control = desk.control();
    const auto place = [&](std::size_t axis, double machineMm, double workMm) {
        return desk.accepted(control.setMachinePosition(axis, machineMm * control.shownScale(axis))) &&
               desk.accepted(control.setWorkPosition(axis, workMm * control.shownScale(axis)));
    };
    return desk.accepted(control.takeUpOffset(static_cast<int>(figures[0]))) && place(axisX, figures[1], figures[2]) &&
           place(axisZ, figures[3], figures[4]);
}

} // namespace swarf::panel::dt31
