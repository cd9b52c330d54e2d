#include "core/interpreter/neck_watch.h"

namespace swarf {
namespace {

constexpr std::size_t wallsKept = 400;
constexpr double chordToleranceMm = 0.01;
constexpr double allowanceMm = 0.05;
// Walls face each other if they run within about 18 degrees of opposite. Those of a wider V meet in a corner that
// the cutter stops short of.
constexpr double opposed = -0.95;

/// Whether one of the points lies squarely in front of the wall, and nearer than `widthMm`.
bool standsBefore(Vec2 from, Vec2 to, std::initializer_list<Vec2> points, double widthMm) {
    return std::ranges::any_of(points, [&](Vec2 point) {
        const double along = nearestFraction(point, from, to);
        const double gapMm = cross(unit(to - from), point - from);
        return along > 0 && along < 1 && gapMm > allowanceMm && gapMm < widthMm - allowanceMm;
    });
}

} // namespace

std::optional<int> NeckWatch::add(const Curve& move, const CutterOffset& offset, int line) {
    const double widthMm = 2 * std::abs(offset.leftMm);
    const int chords = std::min(move.chordCount(chordToleranceMm), 1000);
    std::optional<int> facing;
    ++moves_;
    for (int index = 0; index < chords; ++index) {
        const Curve chord = move.chord(index, chords);
        Wall wall{offset.plane.project(chord.from), offset.plane.project(chord.to), chord.to[offset.plane.normal], line,
                  moves_};
        if (offset.leftMm < 0) {
            std::swap(wall.from, wall.to);
        }
        const Vec2 direction = unit(wall.to - wall.from);
        for (const Wall& other : walls_) {
            if (other.move < moves_ - 1 && other.levelMm == wall.levelMm && dot(direction, other.to - other.from) < 0 &&
                dot(direction, unit(other.to - other.from)) < opposed &&
                (standsBefore(wall.from, wall.to, {other.from, between(other.from, other.to, 0.5), other.to},
                              widthMm) ||
                 standsBefore(other.from, other.to, {between(wall.from, wall.to, 0.5)}, widthMm))) {
                facing = other.line;
            }
        }
        walls_.push_back(wall);
        if (walls_.size() > wallsKept) {
            walls_.pop_front();
        }
    }
    return facing;
}

} // namespace swarf
