#include "sim/stock/sweep.h"
#include "tests/support/suite.h"

#include <rapidcheck.h>

using namespace swarf;
using namespace swarf::test;

namespace {

double real(double least, double most) {
    return std::lerp(least, most, *rc::gen::resize(100, rc::gen::inRange(0, 10007)) / 10007.0);
}

ToolSolid anySolid() {
    const double top = real(1, 6);
    return *rc::gen::element(ToolSolid::cylinder(3, 0, top), ToolSolid::rounded(3, 3, top),
                             ToolSolid::rounded(3, 1, top), ToolSolid::pointed(3, 0, 0.8, top),
                             ToolSolid::pointed(3, 1, 0.5, top));
}

Curve anyPath() {
    const auto maybe = [](double size) { return *rc::gen::element(0, 1, 1, 1) * real(-size, size); };
    if (*rc::gen::element(true, false, false, false)) {
        const Vec2 centre = heading(real(0, 7)) * real(0.5, 6);
        const double sweepRad = real(0.1, pi) * *rc::gen::element(1, -1);
        const Vec2 end = centre + rotated(centre * -1, sweepRad);
        return {{}, {end.x, end.y, 0}, ArcShape{planeXY, centre, sweepRad}};
    }
    return {{}, {maybe(9), maybe(9), maybe(5)}};
}

double depthInStamps(const ToolSolid& solid, const Curve& path, Vec3 point) {
    double deepest = -infinity;
    for (int step = 0; step <= 2000; ++step) {
        const Vec3 offset = point - path.at(step / 2000.0);
        const double side =
            (solid.radiusAtMm(offset.z) - length(offset.xy())) * solid.sideNormal(std::max(offset.z, 0.01)).x;
        deepest = std::max(deepest, std::min({side, offset.z, solid.heightMm() - offset.z}));
    }
    return deepest;
}

Passages passagesThrough(const Sweep& sweep, Vec3 point, std::size_t axis) {
    Passages passages;
    if (axis == axisZ) {
        if (const auto passage = sweep.alongZ(point.xy())) {
            passages.add(*passage);
        }
    } else if (const auto section = sweep.sectionAt(point.z)) {
        passages = sweep.alongRow(*section, axis, point[1 - axis]);
    }
    return passages;
}

class SweepTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Against the slow way: a point is in the sweep if the tool holds it somewhere along the path.
    void raysAgreeWithStampingTheTool() {
        QVERIFY(rc::check([] {
            const ToolSolid solid = anySolid();
            const Curve path = anyPath();
            const Sweep sweep(solid, path);
            for (int trial = 0; trial < 30; ++trial) {
                const Vec3 point = path.at(real(0, 1)) + Vec3{real(-4, 4), real(-4, 4), real(-0.5, 7)};
                const double depth = depthInStamps(solid, path, point);
                for (std::size_t axis = 0; axis < 3 && std::abs(depth) > 0.03; ++axis) {
                    const Passages passages = passagesThrough(sweep, point, axis);
                    const bool inside = std::ranges::any_of(passages, [&](const Passage& passage) {
                        return passage.enter.atMm < point[axis] && point[axis] < passage.leave.atMm;
                    });
                    RC_ASSERT(inside == (depth > 0));
                }
            }
        }));
    }

    /// A straight sweep is convex, so all of it lies behind the tangent plane at any crossing.
    void normalsAreThoseOfTheSweptSurface() {
        QVERIFY(rc::check([] {
            const ToolSolid solid = anySolid();
            const Curve path{{}, anyPath().to};
            const Sweep sweep(solid, path);
            Vec3 point = path.at(real(0, 1)) + Vec3{real(-3, 3), real(-3, 3), real(0.1, 5)};
            const auto axis = *rc::gen::element(axisX, axisY, axisZ);
            for (const Passage& passage : passagesThrough(sweep, point, axis)) {
                point[axis] = passage.enter.atMm;
                const Vec3 normal = sweep.normalAt(point, axis, passage.enter.fraction, false);
                double furthest = -infinity;
                for (int step = 0; step <= 600; ++step) {
                    const double height = solid.heightMm() * step / 600;
                    furthest = std::max(furthest, length(normal.xy()) * solid.radiusAtMm(height) + normal.z * height);
                }
                RC_ASSERT(std::abs(furthest + std::max(0.0, dot(normal, path.to)) - dot(normal, point)) < 0.02);
            }
        }));
    }

    void shrinkingMovesEveryFaceInByTheMargin() {
        // A 90 degree cone's flank moves in by the margin when its point rises by sqrt 2 times that.
        const ToolSolid cone = ToolSolid::pointed(5, 0, pi / 4, 20).shrunk(0.1);
        COMPARE_NEAR(cone.bottomMm(), 0.1 * std::sqrt(2), 1e-12);
        COMPARE_NEAR(cone.radiusAtMm(2), 2, 1e-12);
        const ToolSolid ball = ToolSolid::rounded(3, 3, 20).shrunk(0.1);
        COMPARE_NEAR(ball.bottomMm() + ball.noseHeightMm(), 3, 1e-12);
        COMPARE_NEAR(ball.reachMm(), 2.9, 1e-12);
    }
};

SWARF_SUITE(SweepTest);

} // namespace

#include "sweep_test.moc"
