#include "sim/workshop/crib.h"

#include <random>

namespace swarf {
namespace {

Tool insertTool(ToolShape shape, std::string insert, double noseRadiusMm) {
    return {.shape = shape,
            .noseRadiusMm = noseRadiusMm,
            .insert = std::move(insert),
            .shankWidthMm = 20,
            .rotation = Rotation::Clockwise};
}

Tool blade(ToolShape shape, double reachMm) {
    Tool tool = insertTool(shape, {}, 0.2);
    tool.widthMm = 3;
    tool.fluteLengthMm = reachMm;
    return tool;
}

Tool cutter(ToolShape shape, double diameterMm, double fluteMm) {
    return {.shape = shape,
            .diameterMm = diameterMm,
            .fluteLengthMm = fluteMm,
            .holder = Holder{40, fluteMm + 12},
            .rotation = Rotation::Clockwise};
}

std::vector<CribTool> latheTools() {
    using enum ToolShape;
    const Tool bar{.shape = Boring,
                   .diameterMm = 12,
                   .holder = Holder{36, 45},
                   .noseRadiusMm = 0.4,
                   .insert = "CCMT060204",
                   .leastBoreMm = 16,
                   .rotation = Rotation::Clockwise};
    return {{"turning", {"Turning, 80°, R0.4", "外圆车刀 80° R0.4"}, insertTool(Turning, "CNMG120404", 0.4), 3},
            {"finishing", {"Finishing, 55°, R0.2", "精车刀 55° R0.2"}, insertTool(Turning, "DCMT11T302", 0.2), 3},
            {"grooving", {"Grooving, 3 mm", "切槽刀 3 mm"}, blade(Grooving, 12), 3},
            {"threading", {"Threading, 60°", "螺纹车刀 60°"}, insertTool(Threading, {}, 0.1), 8},
            {"parting", {"Parting, 3 mm", "切断刀 3 mm"}, blade(Parting, 28), 3},
            {"boring", {"Boring bar, from Ø16", "内孔车刀 最小Ø16"}, bar, 2},
            {"drill", {"Drill Ø18", "麻花钻 Ø18"}, cutter(Drill, 18, 60), 7}};
}

std::vector<CribTool> millTools() {
    using enum ToolShape;
    return {{"flat-10", {"End mill Ø10", "立铣刀 Ø10"}, cutter(Flat, 10, 25)},
            {"flat-6", {"End mill Ø6", "立铣刀 Ø6"}, cutter(Flat, 6, 16)},
            {"flat-16", {"End mill Ø16", "立铣刀 Ø16"}, cutter(Flat, 16, 32)},
            {"ball-8", {"Ball nose Ø8", "球头铣刀 Ø8"}, cutter(Ball, 8, 18)},
            {"drill-5", {"Drill Ø5", "麻花钻 Ø5"}, cutter(Drill, 5, 35)},
            {"drill-8", {"Drill Ø8", "麻花钻 Ø8"}, cutter(Drill, 8, 45)},
            {"chamfer", {"Chamfer mill Ø12, 90°", "倒角刀 Ø12 90°"}, cutter(Cone, 12, 12)}};
}

} // namespace

const std::vector<CribTool>& cribFor(MachineKind kind) {
    static const std::vector<CribTool> lathe = latheTools();
    static const std::vector<CribTool> mill = millTools();
    return kind == MachineKind::Lathe ? lathe : mill;
}

const CribTool* cribTool(MachineKind kind, std::string_view key) {
    const auto found = std::ranges::find(cribFor(kind), key, &CribTool::key);
    return found == cribFor(kind).end() ? nullptr : &*found;
}

/// The standard fixes the engine and its seeding but no distribution, and a stored log must replay anywhere.
double hiddenMm(std::uint32_t seed, std::string_view purpose, double leastMm, double mostMm) {
    std::vector<std::uint32_t> words(purpose.begin(), purpose.end());
    words.push_back(seed);
    std::seed_seq sequence(words.begin(), words.end());
    const auto steps = static_cast<std::uint32_t>(std::lround((mostMm - leastMm) * 1000));
    return leastMm + static_cast<double>(std::mt19937(sequence)() % (steps + 1)) / 1000;
}

MountedTool mounted(const CribTool& tool, MachineKind kind, int station, std::uint32_t seed) {
    const auto hidden = [&](char axis, double leastMm, double mostMm) {
        return hiddenMm(seed, tool.key + axis + std::to_string(station), leastMm, mostMm);
    };
    MountedTool result{.tool = tool.tool, .cribKey = tool.key};
    const bool reachesIn = tool.tool.shape == ToolShape::Boring || tool.tool.shape == ToolShape::Drill;
    result.mounting.side = tool.tool.shape == ToolShape::Boring ? ToolSide::Inside : ToolSide::Outside;
    result.mounting.noseRadiusMm = tool.tool.noseRadiusMm.value_or(0);
    result.offsetMm = kind == MachineKind::Mill ? Vec3{0, 0, hidden('Z', 90, 130)}
                      : reachesIn               ? Vec3{hidden('X', 5, 15), 0, hidden('Z', 45, 60)}
                                                : Vec3{hidden('X', 18, 32), 0, hidden('Z', -7, 7)};
    return result;
}

} // namespace swarf
