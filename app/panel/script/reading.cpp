#include "app/panel/script/reading.h"

#include "core/base/text.h"
#include "core/catalogue/parameters.h"
#include "core/parameters/values.h"
#include "sim/workshop/calliper.h"

namespace swarf::panel {
namespace {

using At = const Console&;
using Of = const Reading&;

template <class Number>
Observed number(Number value) {
    return {static_cast<double>(value)};
}

Observed words(std::string_view text) {
    return {std::string(text)};
}

const KeptState& keptBy(At console) {
    return console.workshop().machine().kept();
}

Observed shown(At console, Vec3 point, std::size_t axis) {
    return axis > axisZ ? Observed() : number(asShown(point, console.workshop().plan().kind)[axis]);
}

Observed gauged(At console, const Gauge& gauge) {
    const std::optional<GaugeReading> reading = measure(console.workshop().work(), gauge);
    return reading ? Observed{reading->valueMm, reading->causes} : Observed();
}

template <Gauge::Kind Which>
Observed gaugedAtZ(At console, Of reading) {
    return gauged(console, {Which, {0, 0, reading.numbers[0]}});
}

template <Coordinates Which>
Observed position(At console, Of reading) {
    return number(positionOf(*console.control(), Which, reading.axis));
}

template <auto Switches::* Which>
Observed switchOf(At console, Of /*reading*/) {
    return number(console.control()->switches().*Which);
}

Observed offsetField(At console, Of reading) {
    const OffsetRegister values = entryOr0(keptBy(console).memory.offsets, reading.wholeNumber());
    const double scale = console.control()->shownScale(axisX);
    const std::map<std::string, double> fields{{"x", scale * values.xMm},
                                               {"z", values.zMm},
                                               {"x-wear", scale * values.xWearMm},
                                               {"z-wear", values.zWearMm},
                                               {"length", values.lengthMm},
                                               {"length-wear", values.lengthWearMm},
                                               {"radius", values.radiusMm},
                                               {"radius-wear", values.radiusWearMm},
                                               {"tip", values.tip}};
    const auto field = fields.find(lowered(reading.word()));
    return field == fields.end() ? Observed() : number(field->second);
}

Observed offsetError(At console, Of reading) {
    return console.workshop().tools().contains(reading.wholeNumber())
               ? shown(console, console.workshop().offsetErrorMm(reading.wholeNumber()), reading.axis)
               : Observed();
}

Observed workOffset(At console, Of reading) {
    const auto system = workSystemNamed(reading.arguments[0]);
    return system ? number(entryOr0(keptBy(console).memory.workOffsets, *system)[reading.axis] *
                           console.control()->shownScale(reading.axis))
                  : Observed();
}

Observed parameter(At console, Of reading) {
    const Parameters& stored = keptBy(console).storedParameters;
    const auto key = stored.catalogue().resolve(reading.word());
    const auto value = key ? stored.find(key->id) : std::nullopt;
    return !value ? Observed() : key->bit ? number(bitOfValue(*value, *key->bit)) : number(*value);
}

Observed variable(At console, Of reading) {
    const auto& variables = keptBy(console).memory.variables.numbered;
    return variables.contains(reading.wholeNumber()) ? number(variables.at(reading.wholeNumber())) : Observed();
}

Observed program(At console, Of reading) {
    const auto file = console.control()->data().program(reading.word());
    return file ? words(file->text()) : Observed();
}

Observed usbFile(At console, Of reading) {
    std::string text;
    return console.usb().read(reading.word(), text).empty() ? words(text) : Observed();
}

Observed screenText(At console, Of /*reading*/) {
    std::string text;
    for (const std::string& line : console.screen(Language::English).lines()) {
        text += line + "\n";
    }
    return words(text);
}

Observed alarmShows(At console, Of reading) {
    return number(std::ranges::any_of(console.control()->alarms().active(), [&](const ActiveAlarm& alarm) {
        return AlarmEntry{.code = alarm.code}.covers(reading.word());
    }));
}

Observed knobOrLamp(At console, Of reading) {
    const Part* part = console.layout().find(reading.word());
    return part == nullptr                  ? Observed()
           : part->kind == Part::Kind::Knob ? words(console.knob(part->id))
                                            : number(console.isLit(part->id));
}

std::vector<ReadingKind> workshopReadings() {
    using enum Gauge::Kind;
    return {
        {"tip A", "the tool's tip along %1", [](At at, Of of) { return shown(at, at.workshop().tipMm(), of.axis); }},
        {"touch", "the tool touches the work", [](At at, Of) { return number(at.workshop().isTouching()); }},
        {"diameter at N", "the diameter at Z%1", gaugedAtZ<Diameter>},
        {"bore at N", "the bore at Z%1", gaugedAtZ<Bore>},
        {"lead at N", "the thread's lead at Z%1", gaugedAtZ<Lead>},
        {"shoulder at N", "the length to the shoulder at diameter %1",
         [](At at, Of of) { return gauged(at, {Shoulder, {of.numbers[0]}}); }},
        {"width at N N", "the width at diameter %1 and Z%2",
         [](At at, Of of) { return gauged(at, {Across, {of.numbers[0], 0, of.numbers[1]}}); }},
        {"length", "the length", [](At at, Of) { return gauged(at, {Length}); }},
        {"depth at N N", "the depth at X%1 Y%2",
         [](At at, Of of) { return gauged(at, {Depth, {of.numbers[0], of.numbers[1]}}); }},
        {"across A at N N N", "the size along %1 through X%2 Y%3 Z%4",
         [](At at, Of of) {
             return of.axis > axisZ ? Observed()
                                    : gauged(at, {Across, {of.numbers[0], of.numbers[1], of.numbers[2]}, of.axis});
         }},
        {"parted", "the pieces parted off",
         [](At at, Of) {
             const auto& turned = at.workshop().work().turned();
             return number(turned ? turned->bodies().size() - 1 : 0);
         }},
        {"removed", "the cubic millimetres removed",
         [](At at, Of) { return number(at.workshop().work().removedVolumeMm3()); }},
        {"crashes", "the crashes", [](At at, Of) { return number(at.workshop().crashes().size()); }},
        {"spindle", "the spindle's speed",
         [](At at, Of) { return number(std::round(at.workshop().machine().wiring().spindleRpm)); }},
        {"power", "the power is on", [](At at, Of) { return number(at.control() != nullptr); }},
        {"emergency", "the emergency stop is pressed",
         [](At at, Of) { return number(at.isDown(std::string(emergencyKey))); }},
        {"runs", "the programs run to their end", [](At at, Of) { return number(at.completedRuns()); }},
        {"tool", "the tool in use", [](At at, Of) { return number(keptBy(at).tool); }},
        {"parameter W", "parameter %1", parameter},
        {"usb W", "the file %1 on the USB stick", usbFile},
        {"screen", "the screen", [](At at, Of) { return words(at.screenId()); }},
        {"text", "the screen's text", screenText},
        {"notice", "the control's answer", [](At at, Of) { return words(at.notice().english); }},
        {"knob W", "the knob %1", knobOrLamp},
        {"lit W", "the lamp of %1 is lit", knobOrLamp}};
}

std::vector<ReadingKind> controlReadings() {
    return {
        {"machine A", "the machine position of %1", position<Coordinates::Machine>},
        {"work A", "the work position of %1", position<Coordinates::Work>},
        {"homed A", "%1 is homed", [](At at, Of of) { return number(at.control()->status().homed.test(of.axis)); }},
        {"locked A", "%1 is locked", [](At at, Of of) { return number(at.control()->switches().lockedAxes[of.axis]); }},
        {"offset N W", "%2 of offset %1", offsetField},
        {"offset-error N A", "the error of tool %1 along %2", offsetError},
        {"active-offset", "the offset in force", [](At at, Of) { return number(at.control()->modes().offsetNumber); }},
        {"origin W A", "%2 of %1", workOffset},
        {"variable N", "variable #%1", variable},
        {"program W", "program %1", program},
        {"programs", "the programs stored", [](At at, Of) { return number(keptBy(at).programs.size()); }},
        {"chosen", "the chosen program", [](At at, Of) { return words(keptBy(at).chosenProgram); }},
        {"line", "the line that runs", [](At at, Of) { return number(runningLineOf(*at.control())); }},
        {"mode", "the mode", [](At at, Of) { return words(keyOf(at.panel()->mode())); }},
        {"state", "the state of the run", [](At at, Of) { return words(keyOf(at.control()->runState())); }},
        {"alarms", "the alarms showing", [](At at, Of) { return number(at.control()->alarms().active().size()); }},
        {"alarm W", "alarm %1 is showing", alarmShows},
        {"parts", "the part count", [](At at, Of) { return number(keptBy(at).parts); }},
        {"level", "the access level", [](At at, Of) { return number(at.control()->data().level()); }},
        {"coolant", "the coolant is on", [](At at, Of) { return number(at.control()->logic().isCoolantOn()); }},
        {"chuck", "the chuck is clamped", [](At at, Of) { return number(at.control()->logic().isChuckClamped()); }},
        {"tailstock", "the tailstock is forward",
         [](At at, Of) { return number(at.control()->logic().isTailstockForward()); }},
        {"feed-override", "the feed override", switchOf<&Switches::feedPercent>},
        {"rapid-override", "the rapid override", switchOf<&Switches::rapidPercent>},
        {"spindle-override", "the spindle override", switchOf<&Switches::spindlePercent>},
        {"single-block", "single block is on", switchOf<&Switches::singleBlock>},
        {"dry-run", "dry run is on", switchOf<&Switches::dryRun>},
        {"block-skip", "block skip is on", switchOf<&Switches::blockSkip>},
        {"optional-stop", "optional stop is on", switchOf<&Switches::optionalStop>},
        {"function-lock", "M, S and T are locked", switchOf<&Switches::functionLock>},
        {"channel-mask", "the channels are masked", switchOf<&Switches::channelMask>},
        {"wheel-run", "the handwheel paces the program", switchOf<&Switches::wheelRun>}};
}

} // namespace

const std::vector<ReadingKind>& readingKinds() {
    static const std::vector<ReadingKind> kinds = [] {
        std::vector<ReadingKind> all = controlReadings();
        for (ReadingKind kind : workshopReadings()) {
            kind.needsPower = false;
            all.push_back(kind);
        }
        return all;
    }();
    return kinds;
}

Message Observed::text() const {
    const auto* figure = std::get_if<double>(&value);
    const auto* written = std::get_if<std::string>(&value);
    return figure != nullptr    ? asArgument(*figure)
           : written != nullptr ? asArgument(excerpt(replaced(*written, "\n", " "), 60))
                                : say("nothing");
}

std::optional<Reading> Reading::parse(const std::vector<std::string>& words) {
    for (const ReadingKind& kind : readingKinds()) {
        Reading reading{&kind};
        const auto takes = [&](const std::string& form, const std::string& word) {
            if (form.size() > 1) {
                return form == word;
            }
            reading.arguments.push_back(word);
            if (form == "A") {
                reading.axis = word.size() == 1 ? axisLetters.find(upper(word[0])) : axisCount;
            } else if (form == "N") {
                reading.numbers.push_back(numberIn(word).value_or(0));
            }
            return reading.axis < axisCount && (form != "N" || numberIn(word));
        };
        if (std::ranges::equal(wordsOf(kind.form), words, takes)) {
            return reading;
        }
    }
    return std::nullopt;
}

Observed Reading::from(const Console& console) const {
    return kind->needsPower && console.control() == nullptr ? Observed() : kind->read(console, *this);
}

Message Reading::name() const {
    std::vector<Message> parts(arguments.size());
    std::ranges::transform(arguments, parts.begin(), Message::verbatim);
    return {kind->name, std::move(parts)};
}

} // namespace swarf::panel
