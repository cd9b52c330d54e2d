#include "sim/machine/scope.h"

#include <ostream>

namespace swarf {
namespace {

constexpr int decimals = 5;
constexpr double circleStepRad = fullTurnRad / 1440;

} // namespace

double slidePerS(const Sample& before, const Sample& after, std::size_t axis) {
    return (after.slide[axis] - before.slide[axis]) / (after.timeS - before.timeS);
}

SampleWriter::SampleWriter(std::ostream& out, AxisSet axes) : out_(out), axes_(axes) {
    out << "time_s";
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        for (const char* column :
             {"commanded", "actual", "slide", "commanded_per_min", "slide_per_min", "following_error"}) {
            out << (axes[axis] ? std::string{',', axisLetters[axis], '_'} + column : "");
        }
    }
    out << ",spindle_rpm\n";
}

void SampleWriter::write(const Sample& sample) {
    std::string row = formatNumber(sample.timeS);
    const auto add = [&](double value, int places) {
        row += ',';
        appendNumber(row, value, places);
    };
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (axes_[axis]) {
            add(sample.commanded[axis], decimals);
            add(sample.actual[axis], decimals);
            add(sample.slide[axis], decimals);
            add(60 * sample.commandedPerS[axis], 2);
            add(last_ ? 60 * slidePerS(*last_, sample, axis) : 0, 2);
            add(sample.followingError[axis], decimals);
        }
    }
    add(sample.spindleRpm, 1);
    out_ << row << '\n';
    last_ = sample;
}

void Scope::take(const Sample& sample) {
    samples_.push_back(sample);
    while (sample.timeS - samples_.front().timeS > lengthS) {
        samples_.pop_front();
    }
}

void Scope::writeCsv(std::ostream& out, AxisSet axes) const {
    SampleWriter writer(out, axes);
    for (const Sample& sample : samples_) {
        writer.write(sample);
    }
}

CircleTest::CircleTest(const Position& here, Plane plane, double radiusMm, double feedMmPerMin)
    : path_{MoveKind::Arc,
            here,
            here,
            ArcShape{plane, plane.project(here) - Vec2{radiusMm, 0}, 2 * fullTurnRad},
            {FeedMode::PerMinute, feedMmPerMin}},
      radiusMm_(radiusMm) {}

void CircleTest::take(const Sample& sample) {
    const Plane plane = path_.arc->plane;
    const Vec2 outward = plane.project(sample.commanded) - path_.arc->centre;
    const double stepRad = angleBetween(lastOutward_, outward);
    if (stepRad < circleStepRad || isComplete()) {
        return;
    }
    turnedRad_ += stepRad;
    lastOutward_ = outward;
    if (turnedRad_ >= fullTurnRad / 2 && !isComplete()) {
        places_.push_back(plane.project(sample.slide));
    }
}

std::vector<CircleTest::Point> CircleTest::points() const {
    const double share = 1.0 / static_cast<double>(std::max<std::size_t>(1, places_.size()));
    Vec2 centre;
    for (const Vec2 place : places_) {
        centre = centre + place * share;
    }
    // Each round moves the centre by the first harmonic of the radii, which is what being off centre shows as.
    for (int round = 0; round < 5; ++round) {
        double meanMm = 0;
        Vec2 shift;
        for (const Vec2 place : places_) {
            meanMm += length(place - centre) * share;
        }
        for (const Vec2 place : places_) {
            shift = shift + unit(place - centre) * (2 * share * (length(place - centre) - meanMm));
        }
        centre = centre + shift;
    }
    std::vector<Point> points;
    points.reserve(places_.size());
    for (const Vec2 place : places_) {
        points.push_back({angleOf(place - centre), 1000 * (length(place - centre) - radiusMm_)});
    }
    return points;
}

double CircleTest::circularityUm() const {
    const std::vector<Point> all = points();
    if (all.empty()) {
        return 0;
    }
    const auto [least, most] = std::ranges::minmax(all, {}, &Point::deviationUm);
    return most.deviationUm - least.deviationUm;
}

double CircleTest::meanDeviationUm() const {
    double sumUm = 0;
    for (const Point& point : points()) {
        sumUm += point.deviationUm / static_cast<double>(places_.size());
    }
    return sumUm;
}

void CircleTest::writeCsv(std::ostream& out) const {
    out << "angle_deg,deviation_um\n";
    for (const auto& [angleRad, deviationUm] : points()) {
        out << formatNumber(degrees(angleRad), 2) << ',' << formatNumber(deviationUm, 2) << '\n';
    }
}

} // namespace swarf
