#include "sim/report/machine_report.h"

#include "sim/report/json.h"
#include "sim/report/reports.h"

#include <fmt/format.h>

namespace swarf {
namespace {

Message verdictOf(const MachineRun& run) {
    const Message machine = !run.reachedEnd       ? say("The machine stopped before the program's end.")
                            : !run.alarms.empty() ? say("The machine ran to the end, with an alarm.")
                                                  : say("The machine ran to the end.");
    return say("%1 The verifier says: %2", machine, verdictOf(run.verified));
}

} // namespace

std::string textReport(const MachineRun& run, bool colour) {
    const std::string program = placeOf(run.verified, {});
    std::string text;
    for (const ActiveAlarm& alarm : run.alarms) {
        text += findingLine(run.line > 0 ? fmt::format("{}:{}", run.file, run.line) : program, Severity::Error,
                            say("alarm %1: %2", alarm.code, alarm.message), "alarm", colour);
    }
    for (const Finding& finding : run.verified.findings) {
        if (finding.severity != Severity::Note) {
            text += findingLine(placeOf(run.verified, finding.where), finding.severity,
                                say("the verifier: %1", describe(finding)), keyOf(finding.kind), colour);
        }
    }
    for (const Message& note : run.notes) {
        text += findingLine(program, Severity::Note, note, "assumed", colour);
    }
    const auto row = [&](const Message& name, const std::string& machine, const std::string& verifier) {
        text += fmt::format("{:<14}{:>12}{:>12}\n", name.text(), machine, verifier);
    };
    text += "\n";
    row({}, say("Machine").text(), say("Verifier").text());
    row(say("Cycle time, s"), fmt::format("{:.2f}", run.cycleTimeS),
        fmt::format("{:.2f}", run.verified.toolpath.durationS()));
    if (run.cut) {
        row(say("Removed, mm3"), fmt::format("{:.1f}", run.cut->removedVolumeMm3),
            fmt::format("{:.1f}", run.verified.removedVolumeMm3));
    }
    text += fmt::format("\n{:<14}{:>12}{:>12}{:>24}\n", say("At the end").text(), say("Control").text(),
                        say("Slide").text(), say("Worst following error").text());
    for (const auto& [axis, commanded, slide, worstFollowingError] : run.axes) {
        text += fmt::format("{:<14}{:>12.3f}{:>12.3f}{:>24.3f}\n", axisLetters[axis], rounded(commanded),
                            rounded(slide), worstFollowingError);
    }
    return text + "\n" + verdictOf(run).text() + "\n";
}

std::string jsonReport(const MachineRun& run) {
    const Verification& verified = run.verified;
    Json json{{"ok", run.ok()},
              {"verdict", verdictOf(run).text()},
              {"reached_end", run.reachedEnd},
              {"controller", verified.controller},
              {"file", run.file},
              {"line", run.line},
              {"alarms", Json::array()},
              {"notes", Json::array()},
              {"cycle_time_s", rounded(run.cycleTimeS)},
              {"removed_volume_mm3", run.cut ? Json(rounded(run.cut->removedVolumeMm3)) : Json()},
              {"axes", Json::object()},
              {"parts", run.state.parts},
              {"verifier",
               {{"errors", verified.count(Severity::Error)},
                {"warnings", verified.count(Severity::Warning)},
                {"findings", Json::parse(jsonReport(verified, {}))["findings"]},
                {"cycle_time_s", rounded(verified.toolpath.durationS())},
                {"removed_volume_mm3", rounded(verified.removedVolumeMm3)}}}};
    for (const ActiveAlarm& alarm : run.alarms) {
        json["alarms"].push_back({{"code", alarm.code}, {"message", alarm.message.text()}});
    }
    for (const Message& note : run.notes) {
        json["notes"].push_back(note.text());
    }
    for (const auto& [axis, commanded, slide, worstFollowingError] : run.axes) {
        json["axes"][std::string(1, axisLetters[axis])] = {{"machine", rounded(commanded)},
                                                           {"slide", rounded(slide)},
                                                           {"worst_following_error", rounded(worstFollowingError)}};
    }
    return dumped(json, 2) + "\n";
}

} // namespace swarf
