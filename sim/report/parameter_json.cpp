#include "sim/report/json.h"
#include "sim/report/parameter_reports.h"

namespace swarf {
namespace {

Json textOrNull(std::string_view text) {
    return text.empty() ? Json() : Json(text);
}

template <class Items, class Convert>
Json listOf(const Items& items, const Convert& convert) {
    Json list = Json::array();
    std::ranges::transform(items, std::back_inserter(list), convert);
    return list;
}

Json textOfNote(const Message& note) {
    return note.text();
}

Json findingJson(const ParameterFinding& finding) {
    Json json{{"severity", keyOf(finding.severity)}, {"kind", keyOf(finding.kind)},
              {"parameter", finding.parameter},      {"line", finding.line},
              {"message", finding.message.text()},   {"remedy", finding.remedy.text()}};
    if (!finding.rule.empty()) {
        json["rule"] = finding.rule;
    }
    if (!finding.alarm.empty()) {
        json["code"] = finding.alarm;
    }
    return json;
}

Json sideJson(const Difference& difference, std::size_t side, Language language) {
    constexpr auto sources = std::to_array<std::string_view>({"file", "factory", "assumed", "unknown", "unreadable"});
    const auto [source, value] = difference.sides.at(side);
    const bool isSecret = difference.entry != nullptr && (*difference.entry)->isSecret;
    return {{"value", value && !isSecret ? Json(*value) : Json()},
            {"source", sources.at(static_cast<std::size_t>(source))},
            {"meaning", textOrNull(difference.meaning(side, language))}};
}

Json problemJson(const RunUnderSet::Problem& problem) {
    return {{"severity", keyOf(problem.severity)},
            {"line", problem.line},
            {"place", problem.place},
            {"code", textOrNull(problem.alarmCode)},
            {"message", problem.message.text()},
            {"under_both", problem.isShared}};
}

Json runJson(const RunUnderSet& run) {
    if (!run.refusal.empty()) {
        return {{"ok", false}, {"refusal", run.refusal.text()}};
    }
    return {{"ok", run.ok},
            {"verdict", run.verdict.text()},
            {"reached_end", run.reachedEnd},
            {"cycle_time_s", rounded(run.cycleTimeS)},
            {"feed_length_mm", rounded(run.feedLengthMm)},
            {"rapid_length_mm", rounded(run.rapidLengthMm)},
            {"findings", listOf(run.problems, problemJson)}};
}

} // namespace

std::string jsonReport(const ParameterCheck& check) {
    const auto figureJson = [](const Figure& figure) {
        return Json{{"axis", figure.axis}, {"figure", figure.key}, {"value", figure.value}, {"unit", figure.unit}};
    };
    return dumped({{"ok", check.ok()},
                   {"verdict", verdictOf(check).text()},
                   {"controller", check.set.controller.id},
                   {"findings", listOf(check.findings, findingJson)},
                   {"figures", listOf(check.figures, figureJson)},
                   {"figures_caveat", check.figuresCaveat.text()}},
                  2) +
           "\n";
}

std::string jsonReport(const ParameterDiff& diff, const ProgramEffect* effect, Language language) {
    const auto differenceJson = [language](const Difference& difference) {
        return Json{
            {"parameter", difference.name},
            {"name", difference.title(language)},
            {"a", sideJson(difference, 0, language)},
            {"b", sideJson(difference, 1, language)},
            {"simulated", textOf(affectsVerification(difference.obeyed) ? difference.obeyed : Obeyed::No).pattern()},
            {"on_machine", difference.obeyed != Obeyed::No},
            {"needs_restart", difference.needsRestart}};
    };
    const auto fileJson = [&](std::size_t side) {
        return Json{{"file", diff.names.at(side)}, {"findings", listOf(diff.doubts.at(side), findingJson)}};
    };
    Json json{{"ok", isOk(diff, effect)},
              {"controller", diff.sets[1].controller.id},
              {"a", fileJson(0)},
              {"b", fileJson(1)},
              {"differences", listOf(diff.differences, differenceJson)},
              {"notes", listOf(diff.notes, textOfNote)}};
    if (effect != nullptr) {
        json["effect"] = {{"a", runJson(effect->runs[0])},
                          {"b", runJson(effect->runs[1])},
                          {"same_path", effect->bothRan() ? Json(effect->pathIsTheSame()) : Json()},
                          {"changed_lines", effect->changedLines},
                          {"notes", listOf(effect->notes, textOfNote)}};
    }
    return dumped(json, 2) + "\n";
}

std::string jsonReport(std::span<const Explanation> explanations) {
    const auto factJson = [](const auto& fact) {
        return Json{{"label", fact.first.text()}, {"text", fact.second.text()}};
    };
    const auto oneJson = [&](const Explanation& one) {
        return Json{{"kind", keyOf(one.kind)}, {"word", one.word},   {"name", one.name},
                    {"form", one.form},        {"about", one.about}, {"facts", listOf(one.facts, factJson)}};
    };
    return dumped({{"matches", listOf(explanations, oneJson)}}, 2) + "\n";
}

} // namespace swarf
