#include "sim/job/job_file.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/program/decoding.h"
#include "sim/job/toml_comments.h"

#include <fmt/format.h>

#include <utility>

namespace swarf {
namespace {

std::string spell(double value) {
    return fmt::format("{}", value + 0.0);
}
std::string spell(int value) {
    return std::to_string(value);
}
std::string spell(std::int64_t value) {
    return std::to_string(value);
}
std::string spell(Vec3 point) {
    return fmt::format("[{}, {}, {}]", spell(point.x), spell(point.y), spell(point.z));
}

std::string spell(std::string_view text) {
    return tomlString(text);
}

std::string inlineTable(AxisSet axes, const std::function<std::string(std::size_t)>& valueOf) {
    std::string entries;
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (axes[axis]) {
            entries += fmt::format("{} {} = {}", entries.empty() ? "" : ",", axisLetters[axis], valueOf(axis));
        }
    }
    return "{" + entries + " }";
}

std::string spell(const AxisValues& axes) {
    return inlineTable(axes.given, [&](std::size_t axis) { return spell(axes.values[axis]); });
}

std::string spell(const Holder& holder) {
    return fmt::format("{{ diameter = {}, stickout = {} }}", spell(holder.diameterMm), spell(holder.stickoutMm));
}

class Writer {
public:
    /// The heading is written with the table's first entry, unless the table counts even when empty.
    void table(const std::string& heading, bool evenIfEmpty = false) {
        pendingHeading_ = "\n" + heading + "\n";
        if (evenIfEmpty) {
            text_ += std::exchange(pendingHeading_, {});
        }
    }
    void raw(std::string_view key, std::string_view value) {
        text_ += std::exchange(pendingHeading_, {}) + fmt::format("{} = {}\n", key, value);
    }
    template <class Value>
    void put(std::string_view key, const std::optional<Value>& value) {
        if (value) {
            raw(key, spell(*value));
        }
    }
    /// Leaves out zero and empty text.
    template <class Value>
    void put(std::string_view key, const Value& value) {
        if (value != Value()) {
            raw(key, spell(value));
        }
    }
    void put(std::string_view key, bool value) {
        if (value) {
            raw(key, "true");
        }
    }
    template <class Choice>
    void put(std::string_view key, std::optional<Choice> choice, std::span<const std::string_view> keys) {
        if (choice) {
            raw(key, spell(keys[static_cast<std::size_t>(*choice)]));
        }
    }
    void put(std::string_view key, const AxisRates& rates) {
        rates.each.given.any() ? put(key, rates.each) : put(key, rates.all);
    }
    const std::string& text() const { return text_; }

private:
    std::string text_;
    std::string pendingHeading_;
};

void writeShape(Writer& out, const Shape& shape) {
    if (const auto* box = std::get_if<Box>(&shape)) {
        out.raw("box", fmt::format("{{ min = {}, max = {} }}", spell(box->min), spell(box->max)));
        return;
    }
    const auto& [diameter, length, face, centre, bore, axis] = std::get<Cylinder>(shape);
    const std::string offCentre =
        centre == Vec2() ? "" : fmt::format(", center = [{}, {}]", spell(centre.x), spell(centre.y));
    out.raw("cylinder",
            fmt::format("{{ diameter = {}, length = {}, face = {}{} }}", spell(diameter), spell(length), spell(face),
                        offCentre + (bore > 0 ? ", bore = " + spell(bore) : "") +
                            (axis != axisZ ? ", axis = " + spell(linearAxisKeys.at(axis)) : "")));
}

void writeHardware(Writer& out, std::size_t axis, const AxisHardware& hardware) {
    out.table(fmt::format("[machine.axes.{}]", axisLetters[axis]), true);
    out.put("lead", hardware.leadMm);
    out.put("pulses_per_turn", hardware.pulsesPerTurn);
    out.put("backlash", hardware.backlashMm);
    out.put("loop_gain", hardware.loopGainPerS);
    out.put("feed_forward", hardware.feedForward);
    out.put("motor_rpm", hardware.topRpm);
    out.put("motor_acceleration", hardware.topAccelerationPerS2);
    std::string points;
    for (const auto& [placeMm, errorUm] : hardware.pitchErrorsUm) {
        points += fmt::format("{}[{}, {}]", points.empty() ? "" : ", ", spell(placeMm), spell(errorUm));
    }
    if (!points.empty()) {
        out.raw("pitch_errors", "[" + points + "]");
    }
}

void writeMachine(Writer& out, const Machine& machine) {
    out.table("[machine]");
    out.put("rapid", machine.rapidPerMin);
    out.put("max_feed", machine.feedLimitPerMin);
    out.put("acceleration", machine.accelerationPerS2);
    out.put("blend_tolerance", machine.blendToleranceMm);
    out.put("tool_change_time", machine.toolChangeS);
    out.put("peck_clearance", machine.peckClearanceMm);
    if (machine.rapidPath) {
        out.raw("rapid_path", spell(machine.rapidPath == RapidPath::Straight ? "straight" : "dog-leg"));
    }
    out.put("turret", machine.turret, turretKeys);
    out.put("max_rpm", machine.topRpm);
    out.put("spindle_acceleration", machine.spindleRpmPerS);
    out.put("smoothing_time", machine.smoothingS);
    if (machine.travelMin.given.any()) {
        out.raw("travel", inlineTable(machine.travelMin.given, [&](std::size_t axis) {
                    return fmt::format("[{}, {}]", spell(machine.travelMin.values[axis]),
                                       spell(machine.travelMax.values[axis]));
                }));
    }
    out.table("[machine.reference_points]");
    for (const auto& [point, position] : machine.referencePoints) {
        out.raw(spell(point), spell(position));
    }
    for (const auto& [axis, hardware] : machine.axes) {
        writeHardware(out, axis, hardware);
    }
}

void writeOffsets(Writer& out, const Job& job) {
    out.table("[work_offsets]");
    for (const auto& [system, offset] : job.workOffsets) {
        out.raw(system < 6 ? workSystemName(system) : spell(workSystemName(system)), spell(offset));
    }
    for (const auto& [number, values] : job.offsets) {
        out.table(fmt::format("[offsets.{}]", number), true);
        out.put("length", values.lengthMm);
        out.put("length_wear", values.lengthWearMm);
        out.put("radius", values.radiusMm);
        out.put("radius_wear", values.radiusWearMm);
        out.put("X", values.xMm);
        out.put("Z", values.zMm);
        out.put("Y", values.yMm);
        out.put("X_wear", values.xWearMm);
        out.put("Z_wear", values.zWearMm);
        out.put("tip", values.tip);
    }
}

void writeTool(Writer& out, int number, const Tool& tool) {
    out.table(fmt::format("[tools.{}]", number));
    out.put("name", tool.name);
    out.put("shape", toolShapeKeys.at(static_cast<std::size_t>(tool.shape)));
    out.put("diameter", tool.diameterMm);
    out.put("corner_radius", tool.cornerRadiusMm);
    out.put("angle", tool.angleDeg);
    out.put("tip_diameter", tool.tipDiameterMm);
    out.put("flute_length", tool.fluteLengthMm);
    out.put("shank_diameter", tool.shankDiameterMm);
    out.put("length", tool.lengthMm);
    out.put("holder", tool.holder);
    out.put("nose_radius", tool.noseRadiusMm);
    out.put("width", tool.widthMm);
    out.put("insert", tool.insert);
    out.put("approach_angle", tool.approachAngleDeg);
    out.put("edge_length", tool.edgeLengthMm);
    out.put("shank_width", tool.shankWidthMm);
    out.put("min_bore", tool.leastBoreMm);
    out.put("side", tool.side, toolSideKeys);
    out.put("hand", tool.hand, handKeys);
    out.put("rotation", tool.rotation, rotationKeys);
}

void writeParameters(Writer& out, const GivenParameters& parameters) {
    out.table("[parameters]");
    for (const auto& [name, given] : parameters) {
        const bool isBare = !name.empty() && std::ranges::all_of(name, [](char c) { return isDigit(c) || isUpper(c); });
        out.raw(isBare ? name : spell(name), tomlParameterValue(given.value, given.writtenAsBits));
    }
}

void writeRotary(Writer& out, const Rotary& rotary) {
    out.table("[rotary]");
    out.put("axis", rotaryAxisKeys.at(rotary.axis));
    out.put("about", rotary.about == rotary.axis - axisA ? "" : linearAxisKeys.at(rotary.about));
    out.put("center", rotary.centre);
    out.put("reversed", rotary.reversed);
}

void writeInputs(Writer& out, const Job& job) {
    for (const InputChange& input : job.inputs) {
        out.table("[[inputs]]");
        out.put("signal", input.signal);
        out.put("value", input.value == 1 ? std::nullopt : std::optional(input.value));
        out.put("time", input.timeS);
        out.put("at", input.place);
        out.put("repeat", input.repeats);
    }
}

void writeLatheSetup(Writer& out, const Job& job) {
    if (const auto& previous = job.previousResult) {
        out.table("[stock.previous]");
        out.put("job", previous->job);
        out.put("flip", previous->flipped);
        out.put("face", previous->faceMm);
    }
    if (const auto& chuck = job.chuck) {
        out.table("[chuck]");
        out.put("face", chuck->faceMm);
        out.put("jaw_length", chuck->jawLengthMm);
        out.put("jaw_diameter", chuck->jawDiameterMm);
        out.put("diameter", chuck->diameterMm);
    }
    if (const auto& tailstock = job.tailstock) {
        out.table("[tailstock]");
        out.put("tip", tailstock->tipMm);
        out.put("angle", tailstock->angleDeg);
        out.put("diameter", tailstock->diameterMm);
    }
}

void writeShapes(Writer& out, const Job& job) {
    if (job.stock) {
        out.table("[stock]");
        writeShape(out, *job.stock);
    }
    for (const Shape& fixture : job.fixtures) {
        out.table("[[fixtures]]");
        writeShape(out, fixture);
    }
    if (job.design) {
        out.table("[design]");
        if (const auto* file = std::get_if<std::string>(&job.design->shapeOrFile)) {
            out.raw("file", spell(*file));
        } else {
            writeShape(out, std::get<Shape>(job.design->shapeOrFile));
        }
        out.put("tolerance", job.design->toleranceMm);
    }
}

} // namespace

std::string formatJob(const Job& job) {
    Writer out;
    out.put("format", jobFormatVersion);
    out.put("program", job.program);
    out.put("controller", job.controller);
    out.put("flavour", job.flavour);
    out.put("start", job.start);
    out.put("tool", job.tool);
    out.put("block_skip", job.blockSkip);
    out.put("optional_stop", job.optionalStop);
    out.put("probe_stock", job.probesStock);
    out.put("max_blocks", job.maxBlocks);
    out.put("resolution", job.resolutionMm);
    out.put("parameter_file", job.parameterFile);
    writeParameters(out, job.parameters);
    writeMachine(out, job.machine);
    writeOffsets(out, job);
    out.table("[variables]");
    for (const auto& [number, value] : job.variables) {
        out.raw(spell(number), spell(value));
    }
    for (const auto& [number, tool] : job.tools) {
        writeTool(out, number, tool);
    }
    writeShapes(out, job);
    writeLatheSetup(out, job);
    if (job.rotary) {
        writeRotary(out, *job.rotary);
    }
    writeInputs(out, job);
    return out.text();
}

void saveJob(const Job& job, const std::filesystem::path& path) {
    std::error_code ignored;
    const bool replaces = std::filesystem::is_regular_file(path, ignored);
    const DecodedText old = replaces ? readTextFile(path) : DecodedText();
    // TOML is UTF-8, whatever the old file was in.
    const TextFormat format{.lineEnd = old.format.lineEnd == "\r\n" ? "\r\n" : "\n"};
    writeFileAtomically(path, encodeText(withCommentsOf(old.text, formatJob(job)), format, path.string()));
}

} // namespace swarf
