#include "app/panel/31dt/blank_sketch.h"

namespace swarf::panel::dt31 {
namespace {

// The rest of the plot is left for the tool, which comes from the lower right.
constexpr double leftDot = 16;
constexpr double axisDot = 100;
constexpr double longestDots = 200;
constexpr double thickestDots = 120;
constexpr std::size_t hatchDots = 3;

} // namespace

Vec2 cellAt(Vec2 dot) {
    return {dot.x / 8, dot.y / 16};
}

BlankSketch::BlankSketch(double lengthMm, double diameterMm, double boreMm)
    : dotsPerMm_(std::min(longestDots / lengthMm, thickestDots / diameterMm)),
      walls_(static_cast<std::size_t>(std::max(1.0, std::round(lengthMm * dotsPerMm_))),
             {boreMm / 2 * dotsPerMm_, diameterMm / 2 * dotsPerMm_}) {}

void BlankSketch::cut(Vec2 fromDot, Vec2 toDot) {
    const auto [left, right] = std::minmax(fromDot, toDot, [](Vec2 a, Vec2 b) { return a.x < b.x; });
    const auto columnAt = [&](double x) {
        return static_cast<std::ptrdiff_t>(std::floor(std::clamp(x - leftDot, -1.0, longestDots + 1)));
    };
    const bool isRadial = right.x - left.x < 1e-6;
    const std::ptrdiff_t last = std::min(columnAt(right.x), std::ssize(walls_) - 1);
    for (std::ptrdiff_t column = std::max<std::ptrdiff_t>(columnAt(left.x), 0); column <= last; ++column) {
        const auto radiusAt = [&](double x, Vec2 otherwise) {
            const double share = isRadial ? 0 : std::clamp((x - left.x) / (right.x - left.x), 0.0, 1.0);
            return (isRadial ? otherwise.y : left.y + share * (right.y - left.y)) - axisDot;
        };
        const double x = leftDot + static_cast<double>(column);
        const auto [one, other] = std::pair(radiusAt(x, left), radiusAt(x + 1, right));
        const double least = one * other < 0 ? 0 : std::min(std::abs(one), std::abs(other));
        const double most = std::max(std::abs(one), std::abs(other));
        Wall& wall = walls_[static_cast<std::size_t>(column)];
        if (wall.innerDots > 0 && most < (wall.innerDots + wall.outerDots) / 2) {
            wall.innerDots = std::max(wall.innerDots, most);
        } else {
            wall.outerDots = std::clamp(least, wall.innerDots, wall.outerDots);
        }
    }
}

void BlankSketch::draw(Screen& screen) const {
    for (const double side : {-1.0, 1.0}) {
        std::vector<Vec2> outer;
        std::vector<Vec2> inner;
        for (std::size_t column = 0; column < walls_.size(); ++column) {
            const double x = leftDot + static_cast<double>(column);
            for (const double edge : {x, x + 1}) {
                outer.push_back(cellAt({edge, axisDot + side * walls_[column].outerDots}));
                inner.push_back(cellAt({edge, axisDot + side * walls_[column].innerDots}));
            }
            if (column % hatchDots == 0) {
                screen.polyline({outer.back(), inner.back()}, Ink::Line, area);
            }
        }
        outer.insert(outer.end(), inner.rbegin(), inner.rend());
        outer.push_back(outer.front());
        screen.polyline(std::move(outer), Ink::Text, area);
    }
}

} // namespace swarf::panel::dt31
