#include "core/motion/planner.h"
#include "tests/support/suite.h"

#include <rapidcheck.h>

using namespace swarf;
using namespace swarf::test;

namespace {

MotionLimits limits() {
    MotionLimits machine{Position::filled(100), Position::filled(100), Position::filled(100), 0.05};
    machine.rapidPerS[axisZ] = machine.feedPerS[axisZ] = 20;
    machine.accelerationPerS2[axisZ] = 40;
    return machine;
}

std::vector<SpeedProfile> plan(const std::vector<Vec3>& points, double feedMmPerMin, bool exactStop = false) {
    std::vector<SpeedProfile> profiles;
    Planner planner(limits(), [&](const SpeedProfile& profile) { profiles.push_back(profile); });
    Motion motion{.kind = MoveKind::Line, .exactStop = exactStop};
    for (const Vec3 point : points) {
        motion.from = motion.to;
        motion.to.setXyz(point);
        planner.add(motion, feedMmPerMin, RapidPath::Straight);
    }
    planner.stop();
    return profiles;
}

double totalS(const std::vector<SpeedProfile>& profiles) {
    double sum = 0;
    for (const SpeedProfile& profile : profiles) {
        sum += profile.durationS();
    }
    return sum;
}

class PlannerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void trapezoidAndTriangle() {
        // At 50 mm/s and 100 mm/s2, each ramp takes 0.5 s and 12.5 mm.
        COMPARE_NEAR(totalS(plan({{100, 0, 0}}, 3000)), 2.5, 1e-9);
        COMPARE_NEAR(totalS(plan({{4, 0, 0}}, 3000)), 0.4, 1e-9);
    }

    void eachAxisKeepsItsOwnLimits() {
        // Z allows 20 mm/s and 40 mm/s2, whatever X could do.
        COMPARE_NEAR(totalS(plan({{30, 0, 40}}, 60000)), 40.0 / 20 + 20.0 / 40, 1e-9);
    }

    void lookAheadReachesAcrossItsWindow() {
        std::vector<Vec3> points;
        for (int step = 1; step <= 5000; ++step) {
            points.push_back({step * 0.02, 0, 0});
        }
        COMPARE_NEAR(totalS(plan(points, 3000)), 2.5, 1e-6);
        COMPARE_NEAR(totalS(plan(points, 3000, true)), 5000 * 2 * std::sqrt(0.02 / 100), 1e-6);
    }

    void cornerSpeedFollowsTheTolerance() {
        // A circle within 0.05 of a right-angled corner has the radius 0.05 / (sqrt 2 - 1).
        const auto profiles = plan({{50, 0, 0}, {50, 50, 0}, {50, 0, 0}}, 3000);
        COMPARE_NEAR(profiles[0].exitMmPerS, std::sqrt(100 * std::sqrt(2) * 0.05 / (std::sqrt(2) - 1)), 1e-9);
        COMPARE_NEAR(profiles[1].exitMmPerS, 0, 1e-6);
    }

    void smallArcsAreSlowed() {
        double peak = 0;
        Planner planner(limits(), [&](const SpeedProfile& profile) { peak = profile.peakMmPerS; });
        planner.add({.kind = MoveKind::Arc, .arc = ArcShape{planeXY, {1, 0}, 20 * pi}}, 3000, RapidPath::Straight);
        planner.stop();
        QVERIFY(square(peak) / 1 <= 100 && square(peak) / 1 > 80);
    }

    void dogLegLetsShortAxesArriveFirst() {
        const std::vector<Vec3> expected{{0, 0, 0}, {10, 10, -2}, {25, 10, -5}, {60, 10, -5}};
        const std::vector<Vec3> points = dogLegPoints({}, {60, 10, -5}, limits().rapidPerS);
        QCOMPARE(points.size(), expected.size());
        for (std::size_t index = 0; index < points.size(); ++index) {
            COMPARE_NEAR(length(points[index] - expected[index]), 0, 1e-9);
        }
    }

    void anyPathKeepsTheLimitsAndEndsAtRest() {
        QVERIFY(rc::check([](const std::vector<std::array<std::int8_t, 3>>& steps) {
            std::vector<Vec3> points{{}};
            for (const auto& [x, y, z] : steps) {
                points.push_back(points.back() + Vec3{x / 8.0, y % 3 / 8.0, z % 2 / 8.0});
            }
            const auto profiles = plan(points, 3000);
            RC_ASSERT(profiles.size() == points.size());
            double speed = 0;
            for (std::size_t index = 1; index < points.size(); ++index) {
                const SpeedProfile& move = profiles[index];
                const Vec3 direction = unit(points[index] - points[index - 1]);
                RC_ASSERT(move.entryMmPerS == speed);
                RC_ASSERT(move.peakMmPerS <= 50 + 1e-9);
                RC_ASSERT(move.peakMmPerS * std::abs(direction.z) <= 20 + 1e-9);
                RC_ASSERT(move.accelerationMmPerS2 * std::abs(direction.z) <= 40 + 1e-9);
                RC_ASSERT(std::abs(square(move.exitMmPerS) - square(speed)) <=
                          2 * move.accelerationMmPerS2 * move.lengthMm + 1e-6);
                RC_ASSERT(std::abs(move.distanceAtMm(move.timeAtS(move.lengthMm / 3)) - move.lengthMm / 3) < 1e-6);
                speed = move.exitMmPerS;
            }
            RC_ASSERT(speed == 0);
        }));
    }
};

SWARF_SUITE(PlannerTest);

} // namespace

#include "planner_test.moc"
