#include "sim/job/job.h"

namespace swarf {

Box boundsOf(const Shape& shape) {
    if (const auto* cylinder = std::get_if<Cylinder>(&shape)) {
        const double radius = cylinder->diameterMm / 2;
        const auto [x, y] = cylinder->centre;
        return {{x - radius, y - radius, cylinder->faceMm - cylinder->lengthMm},
                {x + radius, y + radius, cylinder->faceMm}};
    }
    return std::get<Box>(shape);
}

Message problemWith(const Tool& tool) {
    if (tool.diameterMm <= 0) {
        return say("needs a diameter");
    }
    if (tool.cornerRadiusMm > tool.diameterMm / 2) {
        return say("has a corner radius of more than half its diameter");
    }
    if (tool.shape == ToolShape::Bull && tool.cornerRadiusMm == 0) {
        return say("is a bull-nose cutter, and needs a corner radius");
    }
    if (tool.shape != ToolShape::Bull && tool.shape != ToolShape::Ball && tool.cornerRadiusMm > 0) {
        return say("has a corner radius, which only a bull-nose cutter can have");
    }
    if (!tool.pointed() && (tool.angleDeg || tool.tipDiameterMm > 0)) {
        return say("has an angle or a tip diameter, which only a cone or a drill can have");
    }
    if (tool.tipDiameterMm >= tool.diameterMm) {
        return say("has a tip that is not narrower than its diameter");
    }
    if (tool.shape == ToolShape::TSlot && (!tool.fluteLengthMm || !tool.shankDiameterMm)) {
        return say("is a T-slot cutter, and needs a flute length and a shank diameter");
    }
    if (tool.holder && (tool.holder->diameterMm <= 0 || tool.holder->stickoutMm <= 0)) {
        return say("has a holder, which needs both a diameter and a stickout");
    }
    return {};
}

Message problemWith(const Shape& shape) {
    const Vec3 size = boundsOf(shape).size();
    if (std::min({size.x, size.y, size.z}) >= 0.001) {
        return {};
    }
    return std::holds_alternative<Box>(shape) ? say("needs a min that is less than its max in X, Y and Z")
                                              : say("needs a diameter and a length");
}

ControlSettings settingsOf(const Job& job) {
    return {.start = job.start.value_or(AxisValues()).values,
            .tool = job.tool.value_or(1),
            .blockSkip = job.blockSkip,
            .optionalStop = job.optionalStop,
            .flavour = job.flavour,
            .peckClearanceMm = job.machine.peckClearanceMm,
            .loopLimit = job.maxBlocks.value_or(ControlSettings::defaultLoopLimit)};
}

ControlMemory memoryOf(const Job& job) {
    ControlMemory memory;
    for (const auto& [system, offset] : job.workOffsets) {
        memory.workOffsets[system] = offset.values;
    }
    for (const auto& [point, position] : job.machine.referencePoints) {
        memory.referencePoints[point] = position.values;
    }
    memory.offsets = job.offsets;
    memory.variables.numbered = job.variables;
    return memory;
}

} // namespace swarf
