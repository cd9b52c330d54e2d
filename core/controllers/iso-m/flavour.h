#pragma once

#include "core/base/axes.h"
#include "core/program/source.h"

namespace swarf::iso_m {

enum class Flavour : std::uint8_t { Fanuc, Haas, LinuxCnc, Grbl };

/// As the job's `flavour` key spells them, and as people do.
inline constexpr std::array<std::string_view, 4> flavourKeys{"fanuc", "haas", "linuxcnc", "grbl"};
inline constexpr std::array<std::string_view, 4> flavourNames{"Fanuc", "Haas", "LinuxCNC", "Grbl"};

/// Grbl follows LinuxCNC wherever it has the code at all.
constexpr bool followsLinuxCnc(Flavour flavour) {
    return flavour == Flavour::LinuxCnc || flavour == Flavour::Grbl;
}

struct Clue {
    Flavour flavour = Flavour::Fanuc;
    int line = 0;
    std::string text;
};

/// What a look through the text tells, before any of it runs.
struct Survey {
    std::optional<Clue> clue; ///< the strongest
    AxisSet axesInUse = xyzAxes;
};

Survey survey(const SourceFile& program);

} // namespace swarf::iso_m
