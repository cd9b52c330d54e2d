#include "core/controllers/snc-mc/parameters.h"

#include "core/base/input_error.h"
#include "core/base/text.h"

namespace swarf::snc_mc {
namespace {

constexpr std::string_view lettersByChoice = "XYZUVWABC";

constexpr double most = 999'999'999;

constexpr auto presetTable = std::to_array<Preset>({
    {"three-axis", "Three axes", 3},
    {"mc07", "MC07", 1, 2, 3, true},
    {"mc09", "MC09", 3, 4, 3, true},
    {"mc10a", "MC10A", 4, 8, 8},
    {"mc12", "MC12", 8, 8, 8},
    {"mc20", "MC20", 8, 8, 8},
});

int axisTotal(const Parameters& parameters) {
    return static_cast<int>(std::min(parameters[AxisTotal], static_cast<double>(axisCount)));
}

double accelerationPerS2(double speedPerMin, double rampMs) {
    return speedPerMin / 60 / (std::max(rampMs, 1.0) / 1000);
}

} // namespace

std::span<const Preset> presets() {
    return presetTable;
}

std::string presetKeys() {
    std::string keys;
    for (const Preset& preset : presetTable) {
        keys += (keys.empty() ? "" : ", ") + std::string(preset.key);
    }
    return keys;
}

Preset presetNamed(const std::string& key) {
    const auto preset = std::ranges::find(presetTable, lowered(key), &Preset::key);
    if (preset == presetTable.end() && !key.empty()) {
        throw InputError(say("snc-mc has no flavour \"%1\"; it has: %2", key, presetKeys()));
    }
    return key.empty() ? Preset() : *preset;
}

Parameters withPreset(Parameters parameters, const Preset& preset) {
    const auto offer = [&](int number, double value) {
        if (!preset.key.empty() && !parameters.isGiven(number)) {
            parameters.set(number, value);
        }
    };
    offer(AxisTotal, preset.axes);
    offer(ServoSpindle, preset.hasServoSpindle ? 1 : 0);
    offer(TappingAxis, std::max(1, numberOfAxis(parameters, axisZ)));
    return parameters;
}

bool bitOf(const Parameters& parameters, int number, unsigned place) {
    return parameters.bit(number, place, 'B');
}

double ofAxis(const Parameters& parameters, AxisParameter parameter, int number) {
    return parameters.find(ofOneAxis(parameter, number)).value_or(0);
}

std::optional<std::size_t> axisNumbered(const Parameters& parameters, int number) {
    if (number < 1 || number > axisTotal(parameters)) {
        return std::nullopt;
    }
    return axisLetters.find(lettersByChoice.at(static_cast<std::size_t>(ofAxis(parameters, AxisLetter, number))));
}

int numberOfAxis(const Parameters& parameters, std::size_t axis) {
    for (int number = 1; number <= axisTotal(parameters); ++number) {
        if (axisNumbered(parameters, number) == axis) {
            return number;
        }
    }
    return 0;
}

double scaleOf(const Parameters& parameters, std::size_t axis) {
    const int index = numberOfAxis(parameters, axis) - 1;
    return index >= 0 && bitOf(parameters, 35 + index / 8, static_cast<unsigned>(index % 8)) ? 0.5 : 1;
}

MotionParameters motionOf(const Parameters& parameters) {
    MotionParameters motion;
    motion.feedCeilingMmPerMin = parameters[FeedCeiling];
    motion.topRpm = parameters[TopRpm];
    motion.feedStartPerMin = parameters[FeedLowSpeed];
    motion.feedTimeConstantS = parameters[FeedRampMs] / 1000;
    for (int number = 1; const auto axis = axisNumbered(parameters, number); ++number) {
        const double rapidPerMin = ofAxis(parameters, RapidSpeed, number);
        motion.rapidPerMin.set(*axis, rapidPerMin);
        motion.rapidAccelerationPerS2.set(*axis,
                                          accelerationPerS2(rapidPerMin, ofAxis(parameters, RapidRampMs, number)));
        motion.feedAccelerationPerS2.set(*axis, accelerationPerS2(parameters[FeedCeiling], parameters[FeedRampMs]));
        motion.hasSoftLimits = motion.hasSoftLimits || ofAxis(parameters, UpperLimitUm, number) < most ||
                               ofAxis(parameters, LowerLimitUm, number) > -most;
    }
    return motion;
}

void checkParameters(const Parameters& parameters, const Preset& preset) {
    const auto refuse = [](const char* code, const Message& why) {
        throw ProgramFault(code, Fault::ValueOutOfRange, why, SourceLocation{0, 1});
    };
    if (parameters[AxisTotal] < 1 || parameters[AxisTotal] > preset.mostAxes) {
        refuse("502", say("P010 is %1, but this model runs 1 to %2 axes", parameters[AxisTotal], preset.mostAxes));
    }
    for (int number = 1; const auto axis = axisNumbered(parameters, number); ++number) {
        if (const int first = numberOfAxis(parameters, *axis); first != number) {
            refuse("236", say("P015 gives axes %1 and %2 the same letter, %3", first, number, axisLetters[*axis]));
        }
        if (ofAxis(parameters, LowerLimitUm, number) >= ofAxis(parameters, UpperLimitUm, number)) {
            refuse("237", say("the lower limit P021-%1 is not below the upper limit P020-%1", number));
        }
    }
}

std::vector<Event> remarksOn(const Parameters& parameters, const Preset& preset) {
    std::vector<Event> remarks;
    const auto add = [&](Severity severity, const Message& message) {
        remarks.push_back({{0, 1}, Remark{severity, message}});
    };
    if (!preset.key.empty()) {
        add(Severity::Note, say("the preset %1 and the job give P010 = %2, P024 = %3 and P027 = %4: check these on "
                                "the machine",
                                preset.key, parameters[AxisTotal], parameters[ServoSpindle], parameters[TappingAxis]));
    }
    if (parameters.find(23, 'B') != 0.0) {
        add(Severity::Warning, say("the limit zones of P023 are not checked: the manual does not say where their "
                                   "corners are kept"));
    }
    if (bitOf(parameters, 26, 1) || bitOf(parameters, 14, 6)) {
        add(Severity::Warning, say("an oscillating axis (P026.1) or an electronic cam (P014.6) is on; the PLC moves "
                                   "such axes, and that is not simulated"));
    }
    for (int number = 1; const auto axis = axisNumbered(parameters, number); ++number) {
        if (scaleOf(parameters, *axis) != 1) {
            add(Severity::Note,
                say("%1 is programmed as a diameter; its positions are shown as radii", axisLetters[*axis]));
        }
        if (number <= 8 && bitOf(parameters, 11, static_cast<unsigned>(number - 1)) && !isRotary(*axis)) {
            add(Severity::Warning,
                say("P011 makes %1 a rotary axis, but only A, B and C are simulated as turning", axisLetters[*axis]));
        }
    }
    return remarks;
}

} // namespace swarf::snc_mc
