#include "sim/workshop/calliper.h"

#include "sim/stock/tile.h"
#include "sim/verify/passes.h"

namespace swarf {
namespace {

constexpr double noticedMm = 0.005;

struct Face {
    double atMm = 0;
    std::uint32_t maker = 0;
};
/// The metal along a line: each stretch's two faces, in order.
using Faces = std::vector<Face>;

void addStretch(Faces& faces, Face low, Face high) {
    if (!faces.empty() && low.atMm - faces.back().atMm < sliverMm) {
        faces.back() = high;
    } else if (low.atMm < high.atMm) {
        faces.insert(faces.end(), {low, high});
    }
}

/// Narrows a stretch along Z to where the radius lies on one side of the line.
void keepSide(const Section::Line& line, double radiusMm, double side, Face& from, Face& to) {
    const double first = side * (line.at(from.atMm) - radiusMm);
    const double last = side * (line.at(to.atMm) - radiusMm);
    if (first < 0 && last < 0) {
        to = from;
    } else if (first < 0 || last < 0) {
        (first < 0 ? from : to) = {std::lerp(from.atMm, to.atMm, first / (first - last)), line.maker};
    }
}

Faces alongZ(const Section& body, double radiusMm) {
    Faces faces;
    for (auto slab = body.slabs().begin(); slab != body.slabs().end(); ++slab) {
        for (const Section::Band& band : slab->second.bands) {
            Face from{slab->first, slab->second.wallMaker};
            Face to{std::next(slab)->first, std::next(slab)->second.wallMaker};
            keepSide(band.high, radiusMm, 1, from, to);
            keepSide(band.low, radiusMm, -1, from, to);
            if (from.atMm < to.atMm) {
                addStretch(faces, from, to);
            }
        }
    }
    return faces;
}

Faces alongRadius(const Section& body, double zMm) {
    Faces faces;
    if (const auto later = body.slabs().upper_bound(zMm); later != body.slabs().begin()) {
        for (const auto& [low, high] : std::prev(later)->second.bands) {
            addStretch(faces, {2 * low.at(zMm), low.maker}, {2 * high.at(zMm), high.maker});
        }
    }
    return faces;
}

/// On the ray of the model that passes nearest to the point.
Faces alongRay(const Stock& stock, std::size_t axis, Vec3 point) {
    const Lattice& lattice = stock.lattice();
    std::array<int, 3> index{};
    for (std::size_t each = 0; each < index.size(); ++each) {
        const double atMm = point[each] - lattice.origin[each] - lattice.spacingMm[each] / 2;
        index.at(each) = std::min(lattice.countBelow(each, atMm), lattice.counts.at(each) - 1);
    }
    Faces faces;
    for (int step = 0; step < (axis == axisZ ? 1 : lattice.tilesAlong(axis)); ++step) {
        const auto& tile =
            stock.tile(axis == axisX ? step : index[0] / tileSide, axis == axisY ? step : index[1] / tileSide);
        const Ray* ray = !tile           ? nullptr
                         : axis == axisZ ? &tile->column(index[0] % tileSide, index[1] % tileSide)
                                         : tile->row(axis, index.at(1 - axis) % tileSide, index[2]);
        for (const auto& [low, high] : ray == nullptr ? Ray() : *ray) {
            addStretch(faces, {lattice.origin[axis] + low.atMm, low.maker},
                       {lattice.origin[axis] + high.atMm, high.maker});
        }
    }
    return faces;
}

class Calliper {
public:
    explicit Calliper(const Workpiece& work) : work_(work) {}

    std::optional<GaugeReading> onLathe(const Gauge& gauge) {
        const Section& body = work_.measuredBody();
        const auto [rearMm, faceMm] = endsOf(body);
        zeroMm_.z = work_.zeroMm().z == endsOf(work_.turned()->held()).second ? faceMm : 0;
        const double zMm = faceMm + gauge.at.z;
        const Faces radial = alongRadius(body, zMm);
        const Faces axial = alongZ(body, gauge.at.x / 2);
        switch (gauge.kind) {
        case Gauge::Kind::Diameter: return radial.empty() ? nothing : read(radial.back().atMm, axisX, {radial.back()});
        case Gauge::Kind::Bore:
            return radial.empty() || radial[0].atMm < noticedMm ? nothing : read(radial[0].atMm, axisX, {radial[0]});
        case Gauge::Kind::Lead: return leadAt(zMm);
        case Gauge::Kind::Shoulder:
            return axial.empty() ? nothing : read(faceMm - axial.back().atMm, axisZ, {axial.back()});
        case Gauge::Kind::Length:
            return read(faceMm - (&body == &work_.turned()->held() ? jawsMm(rearMm) : rearMm), axisZ, {});
        case Gauge::Kind::Across: return gauge.axis == axisZ ? across(axial, axisZ, zMm) : nothing;
        default: return nothing;
        }
    }

    std::optional<GaugeReading> onMill(const Gauge& gauge) const {
        if (gauge.kind == Gauge::Kind::Across) {
            return across(alongRay(*work_.milled(), gauge.axis, gauge.at), gauge.axis, gauge.at[gauge.axis]);
        }
        const Faces faces = gauge.kind == Gauge::Kind::Depth ? alongRay(*work_.milled(), axisZ, gauge.at) : Faces();
        return faces.empty() ? nothing
                             : read(boundsOf(*work_.setup().stock).max.z - faces.back().atMm, axisZ, {faces.back()});
    }

private:
    static constexpr std::nullopt_t nothing = std::nullopt;

    double jawsMm(double otherwise) const {
        const auto& obstacles = work_.setup().turning->obstacles;
        const auto jaws = std::ranges::find(obstacles, Obstacle::Kind::Jaws, &Obstacle::kind);
        return jaws == obstacles.end() ? otherwise : std::ranges::max(jaws->shape, {}, &Vec2::x).x;
    }

    std::optional<GaugeReading> leadAt(double zMm) const {
        for (const Helix& thread : work_.turned()->threads()) {
            if ((thread.from.x - zMm) * (thread.to.x - zMm) <= 0) {
                return read(thread.leadMm, axisX, {{0, thread.maker}});
            }
        }
        return nothing;
    }

    std::optional<GaugeReading> across(const Faces& faces, std::size_t axis, double atMm) const {
        const auto later = std::ranges::upper_bound(faces, atMm, {}, &Face::atMm);
        return later == faces.begin() || later == faces.end()
                   ? nothing
                   : read(later->atMm - std::prev(later)->atMm, axis, {*std::prev(later), *later});
    }

    Message causeOf(const SurfaceTag& tag, std::size_t axis) const {
        const Toolpath& path = work_.path();
        const int tool = path.toolOf(tag.segment);
        const int line = path.segments[tag.segment].line;
        if (tag.collision || line == 0) {
            return tag.collision ? say("left by the crash of tool %1", tool) : say("cut by hand with tool %1", tool);
        }
        const Vec3 offMm = path.contextOf(tag.segment).workOrigin.xyz() - path.tipOriginOf(tag.segment) - zeroMm_;
        const double shownMm = asShown(offMm, path.kind)[axis];
        return std::abs(shownMm) < noticedMm
                   ? say("cut by tool %1 at line %2, where the control showed it", tool, line)
                   : say("cut by tool %1 at line %2, whose tip stood %3 along %4 from where the control showed it: its "
                         "offset or the work zero is out by that much",
                         tool, line, (shownMm > 0 ? "+" : "") + formatNumber(shownMm), axisLetters[axis]);
    }

    std::optional<GaugeReading> read(double valueMm, std::size_t axis, const Faces& faces) const {
        GaugeReading reading{valueMm};
        for (const Face& face : faces) {
            const auto tag = SurfaceTag::unpack(face.maker);
            Message cause = tag ? causeOf(*tag, axis) : say("not cut");
            if (reading.causes.empty() || reading.causes.back().text() != cause.text()) {
                reading.causes.push_back(std::move(cause));
            }
        }
        return reading;
    }

    const Workpiece& work_;
    Vec3 zeroMm_;
};

} // namespace

std::optional<GaugeReading> measure(const Workpiece& work, const Gauge& gauge) {
    Calliper calliper(work);
    return work.turned() ? calliper.onLathe(gauge) : work.milled() ? calliper.onMill(gauge) : std::nullopt;
}

} // namespace swarf
