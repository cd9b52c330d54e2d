#pragma once

#include "sim/workshop/workpiece.h"

namespace swarf {

/// Where a calliper is put. On a lathe, Z counts from the end face and X is a diameter.
struct Gauge {
    enum class Kind : std::uint8_t {
        Diameter, ///< this and the next two at a Z
        Bore,
        Lead,
        Shoulder, ///< from the end face to the first metal at a diameter
        Length,   ///< of a piece that was parted off, or what stands out of the jaws
        Depth,    ///< a mill's, below the blank's top at X and Y
        Across,   ///< the metal, or the gap, that a point lies in, along an axis
    };

    Kind kind = Kind::Diameter;
    Vec3 at;
    std::size_t axis = axisZ;
};

struct GaugeReading {
    double valueMm = 0;
    /// Which tool and line cut the surfaces, and how far that tool stood from where the control showed it.
    std::vector<Message> causes;
};

/// Nothing where there is no such surface.
std::optional<GaugeReading> measure(const Workpiece& work, const Gauge& gauge);

} // namespace swarf
