#include "app/panel/panel_report.h"

#include "core/base/text.h"
#include "core/catalogue/phrases.h"
#include "sim/report/json.h"

namespace swarf::panel {
namespace {

Json positionsOf(const ControlUnit& control, Coordinates which) {
    Json axes = Json::object();
    for (const std::size_t axis : axesOf(control)) {
        axes[std::string(1, axisLetters[axis])] = rounded(positionOf(control, which, axis));
    }
    return axes;
}

void addControl(const Console& console, Language language, Json& json) {
    const ControlUnit& control = *console.control();
    json["mode"] = keyOf(console.panel()->mode());
    json["state"] = keyOf(control.runState());
    json["position"] = positionsOf(control, Coordinates::Work);
    json["machine"] = positionsOf(control, Coordinates::Machine);
    for (const ActiveAlarm& alarm : control.alarms().active()) {
        json["alarms"].push_back({{"code", alarm.code},
                                  {"title", alarmTitleOf(control, alarm.code, alarm.message.text()).in(language)},
                                  {"message", alarmDetailOf(control, alarm).in(language)},
                                  {"line", alarm.where.line}});
    }
}

} // namespace

bool isClean(const Console& console, const std::optional<ScriptPlayer::Failure>& failure) {
    return !failure && console.workshop().crashes().empty() &&
           (console.control() == nullptr || console.control()->alarms().active().empty());
}

std::string jsonReport(const Console& console, const std::optional<ScriptPlayer::Failure>& failure, Language language) {
    const Workshop& workshop = console.workshop();
    const Screen screen = console.screen(language);
    Json json{{"ok", isClean(console, failure)},
              {"controller", console.controller()},
              {"screen", console.screenId()},
              {"text", screen.lines()},
              {"soft_keys", screen.softKeys()},
              {"notice", console.notice().in(language)},
              {"mode", "off"},
              {"state", "idle"},
              {"position", Json::object()},
              {"machine", Json::object()},
              {"alarms", Json::array()},
              {"lit", Json::array()},
              {"tool", workshop.machine().kept().tool},
              {"spindle_rpm", std::round(workshop.machine().wiring().spindleRpm) + 0.0},
              {"program", workshop.machine().kept().chosenProgram},
              {"time_s", static_cast<double>(console.nowMs()) / 1000},
              {"removed_volume_mm3", rounded(workshop.work().removedVolumeMm3())},
              {"crashes", Json::array()},
              {"notes", Json::array()}};
    if (console.control() != nullptr) {
        addControl(console, language, json);
    }
    for (const Part& part : console.layout().parts) {
        if (console.isLit(part.id)) {
            json["lit"].push_back(part.id);
        }
    }
    for (const auto& [timeS, what, why] : workshop.crashes()) {
        json["crashes"].push_back(
            {{"time_s", rounded(timeS)}, {"what", textIn(what, language)}, {"why", textIn(why, language)}});
    }
    for (const Message& note : workshop.plan().notes) {
        json["notes"].push_back(textIn(note, language));
    }
    if (failure) {
        json["stopped"] = {{"line", failure->line}, {"message", textIn(failure->why, language)}};
    }
    return dumped(json, 2) + "\n";
}

std::string aboutOf(const Part& part, Language language) {
    const auto named = [](const std::string& text) { return text == " " ? say("a space") : Message::verbatim(text); };
    return !part.inert.empty()   ? part.inert.in(language)
           : !part.about.empty() ? part.about.in(language)
           : part.types.empty()  ? std::string()
           : part.typesSecond.empty()
               ? textIn(say("Types %1", named(part.types)), language)
               : textIn(say("Types %1; its second legend is %2", named(part.types), named(part.typesSecond)), language);
}

std::string partList(const Layout& layout, Language language) {
    std::string text;
    for (const Part& part : layout.parts) {
        text += part.id + "\t" + replaced(part.legend.in(language), "\n", language == Language::English ? " " : "") +
                "\t" + aboutOf(part, language);
        for (const Part::Position& position : part.positions) {
            text += (&position == part.positions.data() ? "\t" : " ") + position.id;
        }
        text += "\n";
    }
    for (const auto& [id, name] : layout.screens) {
        text += "screen " + id + "\t" + name.in(language) + "\n";
    }
    return text;
}

} // namespace swarf::panel
