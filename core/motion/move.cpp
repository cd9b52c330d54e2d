#include "core/motion/move.h"

namespace swarf {

double Motion::feedLengthMm() const {
    const double linearMm = curve().lengthMm();
    if (linearMm > 0 && !feed.countsRotaryAxes) {
        return linearMm;
    }
    double sum = square(linearMm);
    for (std::size_t axis = axisA; axis < axisCount; ++axis) {
        sum += square(to[axis] - from[axis]);
    }
    return std::sqrt(sum);
}

double Motion::feedMmPerMin(double spindleRpm) const {
    switch (feed.mode) {
    case FeedMode::PerRevolution: return feed.value * spindleRpm;
    case FeedMode::InverseTime: return feed.value * feedLengthMm();
    default: return feed.value;
    }
}

} // namespace swarf
