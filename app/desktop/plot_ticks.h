#pragma once

#include <cmath>
#include <vector>

namespace swarf {

/// The round values, at most about `count` of them, between two ends.
inline std::vector<double> ticksBetween(double least, double most, int count = 8) {
    const double rough = (most - least) / count;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    std::vector<double> ticks;
    for (auto index = std::llround(std::ceil(least / step)); static_cast<double>(index) * step <= most; ++index) {
        ticks.push_back(static_cast<double>(index) * step);
    }
    return ticks;
}

} // namespace swarf
