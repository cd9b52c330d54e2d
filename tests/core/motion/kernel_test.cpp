#include "core/motion/kernel.h"
#include "tests/support/allocations.h"
#include "tests/support/suite.h"

#include <rapidcheck.h>

#include <random>

using namespace swarf;
using namespace swarf::test;

namespace {

constexpr double cycleS = Kernel::cycleS;
constexpr double toleranceMm = 0.05;

MotionLimits limits() {
    MotionLimits machine{Position::filled(150), Position::filled(100), Position::filled(800), toleranceMm};
    machine.rapidPerS[axisZ] = machine.feedPerS[axisZ] = 40;
    machine.accelerationPerS2[axisZ] = machine.rapidAccelerationPerS2[axisZ] = 300;
    return machine;
}

Motion line(Vec3 from, Vec3 to, double feedMmPerMin) {
    Motion motion{.kind = MoveKind::Line, .feed = {FeedMode::PerMinute, feedMmPerMin}};
    motion.from.setXyz(from);
    motion.to.setXyz(to);
    return motion;
}

/// Feeds moves to a kernel as a control does, and keeps each cycle's position.
struct Bench {
    explicit Bench(std::vector<Motion> program, const MotionLimits& machine = ::limits())
        : moves(std::move(program)), limits(machine) {
        kernel.reset(moves.front().from, limits.smoothingS);
        places.push_back(moves.front().from);
    }
    bool isDone() { return next == moves.size() && kernel.channel(0).isIdle() && kernel.isSmoothedOut(); }
    void feed() {
        PathFollower& path = kernel.channel(0).path;
        while (next < moves.size() && (path.isIdle() ? kernel.isSmoothedOut() : path.wantsMore())) {
            const Motion& move = moves[next];
            if (move.kind != MoveKind::Rapid || path.isIdle()) {
                path.add(moves[next++], 60 * std::abs(pace.spindleTurnsPerS), limits);
            }
            if (move.kind == MoveKind::Rapid || move.exactStop || next == moves.size()) {
                path.seal();
            }
        }
    }
    void step() {
        feed();
        pace.spindleTurns += pace.spindleTurnsPerS * cycleS;
        const std::size_t before = allocationCount();
        kernel.step(pace);
        allocations += allocationCount() - before;
        places.push_back(kernel.commanded());
    }
    double finish() {
        while (!isDone() && places.size() < 1'000'000) {
            step();
        }
        return static_cast<double>(places.size() - 1) * cycleS;
    }
    /// The greatest difference of that order along an axis, per second to that power.
    double steepest(std::size_t axis, int order) const {
        std::vector<double> values;
        std::ranges::transform(places, std::back_inserter(values), [&](const Position& place) { return place[axis]; });
        values.insert(values.begin(), 3, values.front());
        values.insert(values.end(), 3, values.back());
        for (int round = 0; round < order; ++round) {
            std::adjacent_difference(values.begin(), values.end(), values.begin());
            values.erase(values.begin());
        }
        return std::max(std::ranges::max(values), -std::ranges::min(values)) / std::pow(cycleS, order);
    }

    std::vector<Motion> moves;
    MotionLimits limits;
    Kernel kernel;
    Pace pace;
    std::size_t next = 0;
    std::size_t allocations = 0;
    std::vector<Position> places;
};

/// Lines, helices and rapids from a hundredth of a millimetre to ten, with corners of every angle.
std::vector<Motion> randomProgram(std::mt19937& random) {
    std::uniform_real_distribution<double> share(-1, 1);
    std::vector<Motion> moves;
    Vec3 here;
    Vec3 way{1, 0, 0};
    for (int count = 0; count < 12; ++count) {
        const double sizeMm = std::pow(10, 1.5 * share(random) - 0.5);
        way = unit(way + Vec3{share(random), share(random), share(random)} * std::pow(10, 2.5 * share(random) - 0.5));
        Motion move = line(here, here + way * sizeMm, 4000 + 3600 * share(random));
        move.exactStop = random() % 8 == 0;
        if (const auto kind = random() % 6; kind == 0) {
            move.kind = MoveKind::Rapid;
        } else if (kind <= 2) {
            const Plane plane = kind == 1 ? planeXY : planeZX;
            const Vec2 centre = plane.project(here) + heading(pi * share(random)) * (sizeMm / 2);
            const double sweepRad = std::copysign(0.1, way.x) + 5 * way.x;
            move.kind = MoveKind::Arc;
            move.arc = ArcShape{plane, centre, sweepRad};
            move.to = plane.place(centre + rotated(plane.project(here) - centre, sweepRad), move.to);
        }
        here = moves.emplace_back(move).to.xyz();
    }
    return moves;
}

/// To the nearest chord of the program, which is drawn finely.
double greatestStrayMm(const Bench& bench) {
    std::vector<Curve> chords;
    for (const Motion& move : bench.moves) {
        const int count = move.curve().chordCount(2e-4);
        for (int index = 0; index < count; ++index) {
            chords.push_back(move.curve().chord(index, count));
        }
    }
    double worstMm = 0;
    for (const Position& place : bench.places) {
        double nearestMm = infinity;
        for (auto chord = chords.begin(); chord != chords.end() && nearestMm > worstMm; ++chord) {
            const Vec3 way = chord->to - chord->from;
            const double along = std::clamp(dot(place.xyz() - chord->from, way) / dot(way, way), 0.0, 1.0);
            nearestMm = std::min(nearestMm, length(place.xyz() - chord->from - way * along));
        }
        worstMm = std::max(worstMm, nearestMm);
    }
    return worstMm;
}

Motion threadPass(Vec3 from, Vec3 to, double leadMm, double startAngleDeg = 0) {
    Motion motion = line(from, to, 0);
    motion.kind = MoveKind::Thread;
    motion.feed = {FeedMode::PerRevolution, leadMm, false, AxisSet().set(axisZ), 0, startAngleDeg};
    return motion;
}

/// The spindle's turns when Z first passes a place.
double turnsAt(const Bench& bench, double firstTurns, double zMm) {
    const auto past = std::ranges::find_if(bench.places, [&](const Position& place) { return place[axisZ] <= zMm; });
    const double cycles = static_cast<double>(past - bench.places.begin()) -
                          (zMm - (*past)[axisZ]) / ((*std::prev(past))[axisZ] - (*past)[axisZ]);
    return firstTurns + bench.pace.spindleTurnsPerS * cycleS * cycles;
}

class KernelTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void randomProgramsKeepEveryLimitUnderOverridesAndHolds() {
        QVERIFY(rc::check([](std::uint32_t seed) {
            std::mt19937 random(seed);
            MotionLimits machine = limits();
            machine.feedTimeConstantS = seed % 3 == 1 ? 0.04 : 0;
            machine.smoothingS = seed % 3 == 2 ? 0.016 : 0;
            Bench bench(randomProgram(random), machine);
            while (!bench.isDone() && bench.places.size() < 200'000) {
                if (random() % 80 == 0) {
                    bench.pace = {.feedShare = static_cast<double>(random() % 16) / 10,
                                  .rapidShare = static_cast<double>(random() % 5) / 4,
                                  .isHeld = random() % 4 == 0};
                }
                bench.step();
            }
            RC_ASSERT(bench.places.back() == bench.moves.back().to);
            for (const std::size_t axis : {axisX, axisY, axisZ}) {
                RC_ASSERT(bench.steepest(axis, 1) <= machine.rapidPerS[axis] * (1 + 1e-9));
                RC_ASSERT(bench.steepest(axis, 2) <= machine.accelerationPerS2[axis] * (1 + 1e-5));
            }
            // A mean over T lies within a T^2 / 24 of the middle of what it is taken over.
            const double smoothedMm =
                norm(AxisValues{xyzAxes, machine.accelerationPerS2}.over({})) * square(machine.smoothingS) / 24;
            RC_ASSERT(greatestStrayMm(bench) <= toleranceMm + smoothedMm + 3e-4);
            RC_ASSERT(bench.allocations == 0U);
        }));
    }

    void aLinearRampTakesItsClosedFormTime() {
        Bench bench({line({}, {60, 0, 0}, 3000)});
        COMPARE_NEAR(bench.finish(), 60.0 / 50 + 50.0 / 800, cycleS);
        COMPARE_NEAR(bench.steepest(axisX, 1), 50, 1e-6);
    }

    void aStartSpeedIsJumpedTo() {
        MotionLimits machine = limits();
        machine.feedStartPerS = 20;
        Bench bench({line({}, {60, 0, 0}, 3000)}, machine);
        COMPARE_NEAR(bench.finish(), 60.0 / 50 + square(50.0 - 20) / 800 / 50, cycleS);
        COMPARE_NEAR(bench.places[1][axisX], 20 * cycleS + 800 * square(cycleS) / 2, 1e-9);
    }

    void anExponentialRampClosesByItsTimeConstant() {
        MotionLimits machine = limits();
        machine.feedTimeConstantS = 0.2;
        machine.feedStartPerS = 1;
        Bench bench({line({}, {100, 0, 0}, 3000)}, machine);
        COMPARE_NEAR(bench.finish(), 2 + 0.2 * std::log(50.0), 0.01);
        COMPARE_NEAR((bench.places[201][axisX] - bench.places[200][axisX]) / cycleS, 50 - 49 / std::exp(1.0), 0.2);
    }

    void smoothingLimitsTheJerk() {
        MotionLimits machine = limits();
        machine.smoothingS = 0.04;
        Bench bench({line({}, {60, 0, 0}, 3000)}, machine);
        COMPARE_NEAR(bench.finish(), 60.0 / 50 + 50.0 / 800 + 0.04, 2 * cycleS);
        COMPARE_NEAR(bench.steepest(axisX, 3), 800 / 0.04, 1);
    }

    void aCornerIsRoundedUnlessItIsAnExactStop() {
        for (const bool stops : {false, true}) {
            std::vector moves{line({}, {20, 0, 0}, 3000), line({20, 0, 0}, {20, 20, 0}, 3000)};
            moves.front().exactStop = stops;
            Bench bench(moves);
            bench.finish();
            double nearestMm = infinity;
            for (const Position& place : bench.places) {
                nearestMm = std::min(nearestMm, length(place.xyz() - Vec3{20, 0, 0}));
            }
            COMPARE_NEAR(nearestMm, stops ? 0 : toleranceMm, 0.001);
        }
    }

    void manyShortMovesRunAsOne() {
        std::vector<Motion> moves;
        moves.reserve(3000);
        for (int index = 0; index < 3000; ++index) {
            moves.push_back(line({index * 0.02, 0, 0}, {(index + 1) * 0.02, 0, 0}, 3000));
        }
        COMPARE_NEAR(Bench(moves).finish(), 60.0 / 50 + 50.0 / 800, cycleS);
    }

    void aDogLegsShortAxisArrivesFirst() {
        Kernel kernel;
        kernel.channel(0).startDogLeg(line({}, {150, 0, 20}, 0), limits());
        std::array<double, 3> arrivalS{};
        for (int cycle = 1; !kernel.channel(0).isIdle(); ++cycle) {
            const Position before = kernel.commanded();
            kernel.step({});
            for (std::size_t axis = 0; axis < 3; ++axis) {
                arrivalS.at(axis) = kernel.commanded()[axis] == before[axis] ? arrivalS.at(axis) : cycle * cycleS;
            }
        }
        COMPARE_NEAR(arrivalS[axisX], 1 + 150.0 / 800, cycleS);
        COMPARE_NEAR(arrivalS[axisZ], 0.5 + 40.0 / 300, cycleS);
    }

    void threadPassesLandInOneGroove() {
        QVERIFY(rc::check([](std::uint32_t seed) {
            std::mt19937 random(seed);
            std::uniform_real_distribution<double> share(0, 1);
            const double leadMm = 0.5 + 2 * share(random);
            const double turnsPerS = (seed % 2 == 0 ? 1 : -1) * (4 + 8 * share(random));
            std::optional<double> grooveTurns;
            for (const double startAngleDeg : {0.0, 0.0, 180.0}) {
                Bench bench(
                    {threadPass({}, {0, 0, -10}, leadMm, startAngleDeg), threadPass({0, 0, -10}, {3, 0, -13}, leadMm)});
                const double firstTurns = 100 * share(random);
                bench.pace = {.feedShare = share(random), .spindleTurns = firstTurns, .spindleTurnsPerS = turnsPerS};
                while (bench.places.back() == Position()) {
                    bench.step();
                }
                bench.pace.isHeld = random() % 2 == 0;
                bench.finish();
                const auto phaseAt = [&](double zMm) {
                    return std::copysign(1.0, turnsPerS) * turnsAt(bench, firstTurns, zMm) + zMm / leadMm -
                           startAngleDeg / 360;
                };
                grooveTurns = grooveTurns.value_or(phaseAt(-3));
                for (const double zMm : {-3.0, -7.0, -10.5}) {
                    RC_ASSERT(std::abs(std::remainder(phaseAt(zMm) - *grooveTurns, 1)) * leadMm < 0.001);
                }
                RC_ASSERT(bench.steepest(axisZ, 2) <= 300 * (1 + 1e-5));
            }
        }));
    }

    void aThreadFollowsASpindleThatSags() {
        Bench bench({threadPass({}, {0, 0, -40}, 2)});
        bench.pace.spindleTurnsPerS = 10;
        std::vector<double> phasesMm;
        for (const double turnsPerS : {10, 9, 8}) {
            for (int cycle = 0; cycle < 500; ++cycle) {
                bench.pace.spindleTurnsPerS = std::max(turnsPerS, bench.pace.spindleTurnsPerS - 0.01);
                bench.step();
            }
            phasesMm.push_back(2 * bench.pace.spindleTurns + bench.places.back()[axisZ]);
        }
        COMPARE_NEAR(phasesMm[2], phasesMm[0], 0.001);
    }

    void theWheelRunsBackOnlyToTheStartOfTheMove() {
        Bench bench({line({}, {10, 0, 0}, 1200), line({10, 0, 0}, {10, 30, 0}, 1200)});
        while (bench.places.back()[axisY] < 5) {
            bench.step();
        }
        bench.pace.wheelShare = -0.5;
        for (int cycle = 0; cycle < 2000; ++cycle) {
            bench.step();
        }
        COMPARE_NEAR(bench.places.back()[axisX], 10, 1e-9);
        COMPARE_NEAR(bench.places.back()[axisY], 0, 4 * toleranceMm);
        bench.pace.wheelShare = 1;
        bench.finish();
        QVERIFY(bench.places.back() == bench.moves.back().to);
        QVERIFY(bench.steepest(axisY, 2) <= 800.01);
    }

    void aGoalThatComesTooNearIsOverrunAndReturnedTo() {
        AxisMover mover;
        mover.head(100, 50, {500});
        double placeMm = 0;
        while (placeMm < 10) {
            placeMm = mover.step(placeMm, 1, cycleS);
        }
        const double goalMm = placeMm + 1;
        double farthestMm = 0;
        for (mover.head(goalMm, 50, {500}); mover.isBusy(); farthestMm = std::max(farthestMm, placeMm)) {
            placeMm = mover.step(placeMm, 1, cycleS);
        }
        COMPARE_NEAR(farthestMm, goalMm - 1 + 50.0 * 50 / (2 * 500), 1e-6);
        QCOMPARE(placeMm, goalMm);
    }
};

SWARF_SUITE(KernelTest);

} // namespace

#include "kernel_test.moc"
