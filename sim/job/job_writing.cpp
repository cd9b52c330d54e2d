#include "sim/job/job_file.h"

#include "core/base/files.h"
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
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            result += {'\\', c};
        } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') {
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        } else {
            result += c;
        }
    }
    return result + '"';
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
    const auto& [diameter, length, face, centre] = std::get<Cylinder>(shape);
    const std::string offCentre =
        centre == Vec2() ? "" : fmt::format(", center = [{}, {}]", spell(centre.x), spell(centre.y));
    out.raw("cylinder", fmt::format("{{ diameter = {}, length = {}, face = {}{} }}", spell(diameter), spell(length),
                                    spell(face), offCentre));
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
    out.put("max_blocks", job.maxBlocks);
    out.put("resolution", job.resolutionMm);
    out.put("parameter_file", job.parameterFile);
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
