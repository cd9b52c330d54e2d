#pragma once

#include "core/program/source.h"
#include "sim/job/job.h"

namespace swarf {

/// What one comment says about a tool. Lengths are millimetres.
struct ToolComment {
    int line = 0;
    std::string text;
    std::optional<int> number;
    std::optional<ToolShape> shape;
    std::optional<double> diameterMm;
    std::optional<double> cornerRadiusMm;
    std::optional<double> angleDeg;
    /// The diameter stands in a field that the CAM system filled in, not in a name that someone typed.
    bool isExact = false;
};

struct StockComment {
    int line = 0;
    Vec3 sizeMm;
    /// Where the work zero lies along each axis, if a comment says: 0 at the low face, 1 at the high one.
    std::array<std::optional<double>, 3> zeroShare;
};

struct CamComments {
    std::vector<ToolComment> tools;
    std::optional<StockComment> stock;
};

/// Reads the forms that Fusion, Mastercam, Vectric, FreeCAD, Estlcam, CamBam, pcb2gcode and Carbide Create write, and
/// plain descriptions such as "1/4 flat endmill". A length without a unit is in the program's unit.
CamComments readCamComments(const SourceFile& program, double mmPerUnit);

} // namespace swarf
