#include "sim/job/job_file.h"

#include "core/base/table_reader.h"
#include "core/base/text.h"
#include "core/parameters/values.h"
#include "core/program/decoding.h"
#include "sim/parameters/parameter_file.h"

#include <fmt/format.h>

namespace swarf {
namespace {

using Value = const ValueReader&;

constexpr int highestTool = 99'999'999;

template <class Target>
auto numberInto(Target& target, double least = -ValueReader::largest, double most = ValueReader::largest) {
    return [&target, least, most](Value value) { target = value.number(least, most); };
}

/// `keys` spells the enumerators in order; an empty one cannot be chosen.
template <class Choice>
Choice readChoice(Value value, std::span<const std::string_view> keys) {
    const auto key =
        std::ranges::find(keys, lowered(value.text()), [](std::string_view name) { return lowered(name); });
    if (key == keys.end() || key->empty()) {
        value.fail(say(
            "must be one of: %1",
            fmt::format("{}", fmt::join(keys.subspan(static_cast<std::size_t>(std::ranges::count(keys, ""))), ", "))));
    }
    return static_cast<Choice>(key - keys.begin());
}

template <class Choice>
auto choiceInto(std::optional<Choice>& target, std::span<const std::string_view> keys) {
    return [&target, keys](Value value) { target = readChoice<Choice>(value, keys); };
}

AxisValues readAxes(Value table) {
    AxisValues axes;
    table.axisEntries([&](std::size_t axis, Value value) { axes.set(axis, value.number()); });
    return axes;
}

auto ratesInto(AxisRates& rates) {
    return [&rates](Value value) {
        if (value.isTable()) {
            value.axisEntries([&](std::size_t axis, Value rate) { rates.each.set(axis, rate.positive()); });
        } else {
            rates.all = value.positive();
        }
    };
}

void readTravel(Value table, Machine& machine) {
    table.axisEntries([&](std::size_t axis, Value value) {
        const std::vector<double> ends = value.numbers(2);
        if (ends[0] > ends[1]) {
            value.fail(say("must give the lower limit first"));
        }
        machine.travelMin.set(axis, ends[0]);
        machine.travelMax.set(axis, ends[1]);
    });
}

RapidPath readRapidPath(Value value) {
    if (value.text() != "straight" && value.text() != "dog-leg") {
        value.fail(say(R"(must be "straight" or "dog-leg")"));
    }
    return value.text() == "straight" ? RapidPath::Straight : RapidPath::DogLeg;
}

void readPitchErrors(Value list, AxisHardware& axis) {
    for (const ValueReader& point : list.items()) {
        const std::vector<double> pair = point.numbers(2);
        if (!axis.pitchErrorsUm.emplace(pair[0], pair[1]).second) {
            point.fail(say("gives a place for the second time"));
        }
    }
}

AxisHardware readHardware(Value table) {
    AxisHardware axis;
    table.fields({
        {"lead", numberInto(axis.leadMm, 0.01, 1000)},
        {"pulses_per_turn", numberInto(axis.pulsesPerTurn, 10, 1e8)},
        {"backlash", numberInto(axis.backlashMm, 0, 10)},
        {"loop_gain", numberInto(axis.loopGainPerS, 1, 500)},
        {"feed_forward", numberInto(axis.feedForward, 0, 1)},
        {"motor_rpm", numberInto(axis.topRpm, 1)},
        {"motor_acceleration", numberInto(axis.topAccelerationPerS2, 1)},
        {"pitch_errors", [&](Value value) { readPitchErrors(value, axis); }},
    });
    if (axis.pulsesPerTurn && !axis.leadMm) {
        table.fail(say("gives pulses_per_turn, which needs the lead too"));
    }
    return axis;
}

void readMachine(Value table, Machine& machine) {
    const auto readPoint = [&](Value point) { machine.referencePoints[point.keyNumber(1, 5)] = readAxes(point); };
    const auto readAxis = [&](std::size_t axis, Value hardware) { machine.axes[axis] = readHardware(hardware); };
    table.fields({
        {"rapid", ratesInto(machine.rapidPerMin)},
        {"max_feed", ratesInto(machine.feedLimitPerMin)},
        {"acceleration", ratesInto(machine.accelerationPerS2)},
        {"blend_tolerance", numberInto(machine.blendToleranceMm, 0)},
        {"tool_change_time", numberInto(machine.toolChangeS, 0)},
        {"peck_clearance", numberInto(machine.peckClearanceMm, 0)},
        {"rapid_path", [&](Value value) { machine.rapidPath = readRapidPath(value); }},
        {"turret", choiceInto(machine.turret, turretKeys)},
        {"max_rpm", positiveInto(machine.topRpm)},
        {"travel", [&](Value value) { readTravel(value, machine); }},
        {"reference_points", [&](Value value) { value.entries(readPoint); }},
        {"spindle_acceleration", numberInto(machine.spindleRpmPerS, 1)},
        {"smoothing_time", numberInto(machine.smoothingS, 0, 2)},
        {"axes", [&](Value value) { value.axisEntries(readAxis); }},
    });
}

OffsetRegister readRegister(Value table) {
    OffsetRegister values;
    table.fields({
        {"length", numberInto(values.lengthMm)},
        {"length_wear", numberInto(values.lengthWearMm)},
        {"radius", numberInto(values.radiusMm)},
        {"radius_wear", numberInto(values.radiusWearMm)},
        {"X", numberInto(values.xMm)},
        {"Z", numberInto(values.zMm)},
        {"Y", numberInto(values.yMm)},
        {"X_wear", numberInto(values.xWearMm)},
        {"Z_wear", numberInto(values.zWearMm)},
        {"tip", [&](Value value) { values.tip = static_cast<int>(value.whole(0, 9)); }},
    });
    return values;
}

Holder readHolder(Value table) {
    Holder holder;
    table.fields({{"diameter", positiveInto(holder.diameterMm)}, {"stickout", positiveInto(holder.stickoutMm)}});

    return holder;
}

Tool readTool(Value table) {
    Tool tool;
    std::optional<ToolShape> shape;
    table.fields({
        {"name", textInto(tool.name)},
        {"shape", choiceInto(shape, toolShapeKeys)},
        {"diameter", positiveInto(tool.diameterMm)},
        {"corner_radius", numberInto(tool.cornerRadiusMm, 0)},
        {"angle", numberInto(tool.angleDeg, 1, 180)},
        {"tip_diameter", numberInto(tool.tipDiameterMm, 0)},
        {"flute_length", positiveInto(tool.fluteLengthMm)},
        {"shank_diameter", positiveInto(tool.shankDiameterMm)},
        {"length", numberInto(tool.lengthMm)},
        {"holder", [&](Value value) { tool.holder = readHolder(value); }},
        {"nose_radius", numberInto(tool.noseRadiusMm, 0, 100)},
        {"width", positiveInto(tool.widthMm)},
        {"insert", textInto(tool.insert)},
        {"approach_angle", numberInto(tool.approachAngleDeg, 1, 178)},
        {"edge_length", positiveInto(tool.edgeLengthMm)},
        {"shank_width", positiveInto(tool.shankWidthMm)},
        {"min_bore", positiveInto(tool.leastBoreMm)},
        {"side", choiceInto(tool.side, toolSideKeys)},
        {"hand", choiceInto(tool.hand, handKeys)},
        {"rotation", choiceInto(tool.rotation, rotationKeys)},
    });
    tool.shape = shape.value_or(tool.insert.empty() ? ToolShape::Flat : ToolShape::Turning);
    if (const Message problem = problemWith(tool); !problem.empty()) {
        table.fail(problem);
    }
    return tool;
}

Box readBox(Value table) {
    Box box;
    const auto cornerInto = [](Vec3& corner) {
        return [&corner](Value value) {
            const std::vector<double> xyz = value.numbers(3);
            corner = {xyz[0], xyz[1], xyz[2]};
        };
    };
    table.fields({{"min", cornerInto(box.min)}, {"max", cornerInto(box.max)}});
    if (const Message problem = problemWith(box); !problem.empty()) {
        table.fail(problem);
    }
    return box;
}

Cylinder readCylinder(Value table) {
    Cylinder cylinder;
    table.fields({
        {"diameter", positiveInto(cylinder.diameterMm)},
        {"length", positiveInto(cylinder.lengthMm)},
        {"face", numberInto(cylinder.faceMm)},
        {"bore", numberInto(cylinder.boreMm, 0)},
        {"axis", [&](Value value) { cylinder.axis = readChoice<std::size_t>(value, linearAxisKeys); }},
        {"center", [&](Value value) { cylinder.centre = {value.numbers(2)[0], value.numbers(2)[1]}; }},
    });
    if (const Message problem = problemWith(cylinder); !problem.empty()) {
        table.fail(problem);
    }
    return cylinder;
}

/// Empty for a table with none of the three forms.
std::optional<std::variant<Shape, std::string>> readForm(Value table, std::vector<ValueReader::Field> fields) {
    std::optional<std::variant<Shape, std::string>> form;
    const auto keep = [&](auto read) {
        return [&form, &table, read](Value value) {
            if (form) {
                table.fail(say("can have only one of box, cylinder and file"));
            }
            form = read(value);
        };
    };
    fields.insert(fields.begin(), {{"box", keep(readBox)},
                                   {"cylinder", keep(readCylinder)},
                                   {"file", keep([](Value value) { return value.text(); })}});
    table.fields(fields);
    return form;
}

std::optional<Shape> readShape(Value table, std::vector<ValueReader::Field> fields = {}) {
    const auto form = readForm(table, std::move(fields));
    if (form && std::holds_alternative<std::string>(*form)) {
        table.fail(say("is a CAD file, which this version cannot read: give a box or a cylinder"));
    }
    return form ? std::optional(std::get<Shape>(*form)) : std::nullopt;
}

void readStock(Value table, const std::filesystem::path& folder, Job& job) {
    const auto readPrevious = [&](Value value) {
        PreviousResult& previous = job.previousResult.emplace(PreviousResult{.folder = folder});
        value.fields({{"job", textInto(previous.job)},
                      {"flip", flagInto(previous.flipped)},
                      {"face", numberInto(previous.faceMm)}});
        if (previous.job.empty()) {
            value.fail(say("needs the name of a job"));
        }
    };
    job.stock = readShape(table, {{"previous", readPrevious}});
    if (job.stock && job.previousResult) {
        table.fail(say("can have a shape or a previous result, but not both"));
    }
}

Rotary readRotary(Value table) {
    Rotary rotary;
    std::optional<std::size_t> about;
    table.fields(
        {{"axis", [&](Value value) { rotary.axis = readChoice<std::size_t>(value, rotaryAxisKeys); }},
         {"about", choiceInto(about, linearAxisKeys)},
         {"center",
          [&](Value value) { rotary.centre = {value.numbers(3)[0], value.numbers(3)[1], value.numbers(3)[2]}; }},
         {"reversed", flagInto(rotary.reversed)}});
    rotary.about = about.value_or(rotary.axis - axisA);
    return rotary;
}

void readInputs(Value list, Job& job) {
    for (const ValueReader& table : list.items()) {
        InputChange& input = job.inputs.emplace_back();
        table.fields({{"signal", textInto(input.signal)},
                      {"value", numberInto(input.value)},
                      {"time", numberInto(input.timeS, 0)},
                      {"at", [&](Value value) { input.place = readAxes(value); }},
                      {"repeat", flagInto(input.repeats)}});
        if (input.signal.empty()) {
            table.fail(say("needs a signal"));
        }
        if (input.place.given.count() + (input.timeS ? 1 : 0) > 1) {
            table.fail(say("can have a time or the place of one axis, and no more"));
        }
        if (input.repeats && input.place.given.none()) {
            table.fail(say("can repeat only at a place"));
        }
    }
}

void readChuck(Value table, Chuck& chuck) {
    table.fields({{"face", numberInto(chuck.faceMm)},
                  {"jaw_length", positiveInto(chuck.jawLengthMm)},
                  {"jaw_diameter", positiveInto(chuck.jawDiameterMm)},
                  {"diameter", positiveInto(chuck.diameterMm)}});
}

void readTailstock(Value table, Tailstock& tailstock) {
    table.fields({{"tip", numberInto(tailstock.tipMm)},
                  {"angle", numberInto(tailstock.angleDeg, 10, 170)},
                  {"diameter", positiveInto(tailstock.diameterMm)}});
}

void readFixtures(Value list, Job& job) {
    for (const ValueReader& item : list.items()) {
        const auto shape = readShape(item);
        if (!shape) {
            item.fail(say("needs a box or a cylinder"));
        }
        job.fixtures.push_back(*shape);
    }
}

void readDesign(Value table, Job& job) {
    std::optional<double> toleranceMm;
    if (const auto form = readForm(table, {{"tolerance", numberInto(toleranceMm, 0)}})) {
        job.design = {*form, toleranceMm};
    }
}

void readWorkOffset(Value value, Job& job) {
    const auto system = workSystemNamed(value.lastKey());
    if (!system) {
        value.fail(say(R"(is not a known key; those here are G54 to G59, "G59.1" to "G59.3" and "G54.1 P1" and up)"));
    }
    job.workOffsets[*system] = readAxes(value);
}

GivenParameter readParameter(Value value) {
    GivenParameter given{.writtenAsBits = value.isText(), .file = value.fileName(), .line = value.line()};
    if (!given.writtenAsBits) {
        given.value = value.number(-1e9, 1e9);
    } else if (const auto bits = bitsIn(value.text())) {
        given.value = *bits;
    } else {
        value.fail(say("must be a number, or eight bits in quotes"));
    }
    return given;
}

/// Which numbers there are depends on the controller, so they are checked when the program runs.
auto parametersInto(GivenParameters& parameters) {
    return [&parameters](Value table) {
        table.entries([&](Value value) {
            const std::string name(value.lastKey());
            if (value.isTable()) { // P021.2 without quotes
                value.entries(
                    [&](Value bit) { parameters[name + "." + std::string(bit.lastKey())] = readParameter(bit); });
            } else {
                parameters[name] = readParameter(value);
            }
        });
    };
}

void takeParameterFile(const std::filesystem::path& path, Job& job) {
    const ParameterFile file = loadParameterFile(path, job.controller);
    job.controller = file.controller;
    job.flavour = job.flavour.empty() ? file.flavour : job.flavour;
    job.fileParameters = givenIn(file);
    job.fileMechanics = file.mechanics;
}

} // namespace

Job parseJob(std::string_view text, const std::filesystem::path& path) {
    const std::string fileName = path.string();
    const toml::table root = parseToml(text, fileName);
    checkFormatVersion(root, jobFormatVersion, fileName);
    Job job;
    const auto each = [](auto read) { return [read](Value table) { table.entries(read); }; };
    ValueReader(root, "", fileName)
        .fields({
            {"format", [](Value) {}},
            {"program", textInto(job.program)},
            {"controller", textInto(job.controller)},
            {"flavour", textInto(job.flavour)},
            {"start", [&](Value value) { job.start = readAxes(value); }},
            {"tool", [&](Value value) { job.tool = static_cast<int>(value.whole(0, highestTool)); }},
            {"block_skip", flagInto(job.blockSkip)},
            {"optional_stop", flagInto(job.optionalStop)},
            {"probe_stock", flagInto(job.probesStock)},
            {"inputs", [&](Value value) { readInputs(value, job); }},
            {"max_blocks", [&](Value value) { job.maxBlocks = value.whole(1, 1'000'000'000); }},
            {"resolution", positiveInto(job.resolutionMm)},
            {"parameter_file", textInto(job.parameterFile)},
            {"parameters", parametersInto(job.parameters)},
            {"machine", [&](Value value) { readMachine(value, job.machine); }},
            {"work_offsets", each([&](Value value) { readWorkOffset(value, job); })},
            {"offsets", each([&](Value value) { job.offsets[value.keyNumber(1, 9999)] = readRegister(value); })},
            {"variables",
             each([&](Value value) { job.variables[value.keyNumber(0, 99999)] = value.number(-1e15, 1e15); })},
            {"tools", each([&](Value value) { job.tools[value.keyNumber(0, highestTool)] = readTool(value); })},
            {"stock", [&](Value value) { readStock(value, path.parent_path(), job); }},
            {"rotary", [&](Value value) { job.rotary = readRotary(value); }},
            {"chuck", [&](Value value) { readChuck(value, job.chuck.emplace()); }},
            {"tailstock", [&](Value value) { readTailstock(value, job.tailstock.emplace()); }},
            {"fixtures", [&](Value value) { readFixtures(value, job); }},
            {"design", [&](Value value) { readDesign(value, job); }},
        });
    if (!job.parameterFile.empty()) {
        takeParameterFile(path.parent_path() / job.parameterFile, job);
    }
    return job;
}

std::optional<std::filesystem::path> programOfJob(const Job& job, const std::filesystem::path& jobPath) {
    if (!job.program.empty()) {
        return (jobPath.parent_path() / job.program).lexically_normal();
    }
    std::error_code ignored;
    for (const char* extension : {".nc", ".NC", ".ngc", ".tap", ".cnc", ".gcode", ".txt", ""}) {
        if (auto beside = std::filesystem::path(jobPath).replace_extension(extension);
            is_regular_file(beside, ignored)) {
            return beside;
        }
    }
    return std::nullopt;
}

Job loadJob(const std::filesystem::path& path) {
    return parseJob(readTextFile(path).text, path);
}

} // namespace swarf
