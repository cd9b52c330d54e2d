#include "core/controllers/iso-m/controller.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/controllers/iso-m/codes.h"
#include "core/controllers/iso-m/system_variables.h"
#include "core/program/iso_syntax.h"

namespace swarf::iso_m {
namespace {

std::vector<std::string> fileNames(const std::string& program) {
    std::vector<std::string> stems{program};
    if (std::ranges::all_of(program, isDigit)) {
        stems.clear();
        for (const std::size_t digits : {std::size_t{4}, std::size_t{5}, program.size()}) {
            const std::string padded = std::string(digits - std::min(digits, program.size()), '0') + program;
            stems.insert(stems.end(), {"O" + padded, padded});
        }
    }
    std::vector<std::string> names;
    for (const std::string& stem : stems) {
        for (const char* extension : {"", ".nc", ".ngc", ".tap", ".cnc", ".gcode", ".txt"}) {
            names.push_back(stem + extension);
        }
    }
    return names;
}

MacroRules macroRulesOf(Flavour flavour) {
    if (followsLinuxCnc(flavour)) {
        return {30, true, true, 10, [](int number) { return number <= 5000; }, 5001};
    }
    // Fanuc has no #34 to #99; programs that use them were written for a control that does.
    return {33, false, false, 15, [](int number) { return number <= 999; }};
}

Flavour chooseFlavour(const ControlSettings& settings, const std::optional<Clue>& clue, Dialect& dialect) {
    if (!settings.flavour.empty()) {
        const auto* key = std::ranges::find(flavourKeys, lowered(settings.flavour));
        if (key == flavourKeys.end()) {
            throw InputError(
                say("\"%1\" is not a flavour of iso-m: use fanuc, haas, linuxcnc or grbl", settings.flavour));
        }
        return static_cast<Flavour>(key - flavourKeys.begin());
    }
    const Flavour flavour = clue ? clue->flavour : Flavour::Fanuc;
    const std::string_view name = flavourNames.at(static_cast<std::size_t>(flavour));
    const Message note =
        clue ? say("read as %1, going by \"%2\"; the job can name another control", name, clue->text)
             : say("nothing tells which control this is for, so it was read as %1; the job can name one", name);
    dialect.openingRemarks.push_back({{0, clue ? clue->line : 1}, Remark{Severity::Note, note}});
    return flavour;
}

Dialect configure(const ControlSettings& settings, const SourceFile& program) {
    const Survey found = survey(program);
    Dialect dialect;
    const Flavour flavour = chooseFlavour(settings, found.clue, dialect);
    const bool linuxCnc = followsLinuxCnc(flavour);
    const bool known = found.clue || !settings.flavour.empty();

    dialect.flavour = flavourKeys.at(static_cast<std::size_t>(flavour));
    dialect.syntax =
        std::make_unique<IsoSyntax>(IsoSyntaxOptions{linuxCnc ? linuxCncGrammar() : macroBGrammar(), !linuxCnc});
    addGCodes(dialect.codes, flavour);
    addMCodes(dialect.codes, flavour);
    if (!settings.flavour.empty()) {
        markForeignCodes(dialect.codes, flavour);
    }
    dialect.powerOnBlock = std::string("G0 G17 G21 G40 G49 G54 G64 G80 G90 G94") + (linuxCnc ? "G99" : "G98");
    dialect.axes = xyzAxes | rotaryAxes;
    dialect.axesInUse = found.axesInUse;
    dialect.compensation = {linuxCnc ? OutsideCorner::Arc : OutsideCorner::Extended, linuxCnc};
    dialect.macros = macroRulesOf(flavour);
    dialect.systemVariables = systemVariablesOf(flavour);
    dialect.rapids = {linuxCnc ? RapidPath::Straight : RapidPath::DogLeg, !linuxCnc, !known};
    dialect.lastCodeOfGroupWins = !linuxCnc;
    dialect.feedCountsRotaryAxes = flavour != Flavour::LinuxCnc;
    dialect.needsEndCode = flavour != Flavour::Grbl;
    dialect.unknownMCode = runUnknownMCode;
    dialect.unusedWord = reportUnusedWord;
    dialect.fileNames = fileNames;
    return dialect;
}

} // namespace

Controller controller() {
    Controller mill{"iso-m", say("ISO mill"), {}, configure};
    for (std::size_t flavour = 0; flavour < flavourKeys.size(); ++flavour) {
        mill.flavours.emplace_back(flavourKeys[flavour], flavourNames[flavour]);
    }
    return mill;
}

} // namespace swarf::iso_m
