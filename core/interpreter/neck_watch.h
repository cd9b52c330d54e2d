#pragma once

#include "core/interpreter/events.h"

#include <deque>

namespace swarf {

/// Finds where two stretches of a compensated contour face each other more closely than the cutter is wide. Corner
/// handling cannot see this, since it looks only at neighbouring moves.
class NeckWatch {
public:
    /// Takes the contour's next programmed move. Returns the line of an earlier one that faces it too closely.
    std::optional<int> add(const Curve& move, const CutterOffset& offset, int line);
    void clear() { walls_.clear(); }

private:
    /// A chord of the contour, with the cutter on its left.
    struct Wall {
        Vec2 from;
        Vec2 to;
        double levelMm;
        int line;
        std::int64_t move;
    };

    std::deque<Wall> walls_;
    std::int64_t moves_ = 0;
};

} // namespace swarf
