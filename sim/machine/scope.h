#pragma once

#include "sim/machine/virtual_machine.h"

namespace swarf {

/// Writes samples as CSV: the time, six columns for each axis, and the spindle's speed.
class SampleWriter {
public:
    /// Writes the heading. The stream must outlive it.
    SampleWriter(std::ostream& out, AxisSet axes);
    void write(const Sample& sample);

private:
    std::ostream& out_;
    AxisSet axes_;
    std::optional<Sample> last_;
};

/// The most recent samples, oldest first.
class Scope {
public:
    static constexpr double lengthS = 30;

    void take(const Sample& sample);
    void clear() { samples_.clear(); }
    const std::deque<Sample>& samples() const { return samples_; }
    void writeCsv(std::ostream& out, AxisSet axes) const;

private:
    std::deque<Sample> samples_;
};

/// The slide's speed between two samples.
double slidePerS(const Sample& before, const Sample& after, std::size_t axis);

/// Measures how round a circle comes out, at the slides, as a ball bar does.
class CircleTest {
public:
    struct Point {
        double angleRad = 0;
        double deviationUm = 0; ///< from the radius that was asked for
    };

    /// Two turns anticlockwise, of which the middle one counts, round a centre below `here` on the plane's first axis.
    CircleTest(const Position& here, Plane plane, double radiusMm, double feedMmPerMin);

    /// For ControlUnit::runTestPath.
    const Motion& path() const { return path_; }
    void take(const Sample& sample);
    bool isComplete() const { return turnedRad_ >= 1.5 * fullTurnRad; }

    /// About the centre that fits best.
    std::vector<Point> points() const;
    /// The greatest radius less the least.
    double circularityUm() const;
    double meanDeviationUm() const;
    void writeCsv(std::ostream& out) const;

private:
    Motion path_;
    double radiusMm_;
    double turnedRad_ = 0;
    Vec2 lastOutward_{1, 0};
    std::vector<Vec2> places_;
};

} // namespace swarf
