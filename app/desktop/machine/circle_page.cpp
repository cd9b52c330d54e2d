#include "app/desktop/machine/circle_page.h"

#include "app/desktop/machine/widgets.h"
#include "app/desktop/plot_ticks.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/setup/fields.h"
#include "app/desktop/theme.h"

#include <QLabel>
#include <QPainter>
#include <QVBoxLayout>

namespace swarf {
namespace {

constexpr std::array planes{planeXY, planeZX, planeYZ};

QString resultOf(const Bench& bench) {
    const auto& test = bench.circleTest();
    if (!test) {
        return CirclePage::tr(
            "Runs two turns from where the axes stand, and measures the slides. Nothing is checked for collisions.");
    }
    if (!test->isComplete()) {
        return bench.control() != nullptr && bench.control()->kernel().hasOwnMoves()
                   ? CirclePage::tr("Measuring…")
                   : CirclePage::tr("The test was cut short.");
    }
    return CirclePage::tr("Out of round by %1 µm. The mean radius is off by %2 µm.")
        .arg(toQt(formatNumber(test->circularityUm(), 1)), toQt(formatNumber(test->meanDeviationUm(), 1)));
}

} // namespace

void CirclePlot::showPoints(std::vector<CircleTest::Point> points, Plane plane) {
    points_ = std::move(points);
    plane_ = plane;
    update();
}

void CirclePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::base);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QRectF(rect()).center());
    double reachUm = 5;
    for (const CircleTest::Point& point : points_) {
        reachUm = std::max(reachUm, 1.2 * std::abs(point.deviationUm));
    }
    const double line = fontMetrics().height();
    const double outer = std::min(width(), height()) / 2.0 - 1.5 * line;
    const auto radiusOf = [&](double um) { return outer * (0.65 + 0.35 * um / reachUm); };
    for (const double um : ticksBetween(-reachUm, reachUm, std::clamp(static_cast<int>(outer / line / 2.5), 1, 5))) {
        painter.setPen(um == 0 ? theme::faintText : theme::grid);
        painter.drawEllipse(QPointF(), radiusOf(um), radiusOf(um));
        painter.setPen(theme::dimText);
        painter.drawText(QPointF(0.707, -0.707) * radiusOf(um) + QPointF(3, 0),
                         tr("%1 µm").arg(toQt(formatNumber(um))));
    }
    painter.drawText(QPointF(outer + 6, line / 3), QString("+") + axisLetters[plane_.first]);
    painter.drawText(QPointF(-line / 2, -outer - 6), QString("+") + axisLetters[plane_.second]);
    painter.setPen(theme::grid);
    painter.drawLines({QLineF(-outer, 0, outer, 0), QLineF(0, -outer, 0, outer)});
    QPolygonF curve;
    for (const auto& [angleRad, deviationUm] : points_) {
        curve << QPointF(std::cos(angleRad), -std::sin(angleRad)) * radiusOf(deviationUm);
    }
    painter.setPen(QPen(theme::accent, 1.5));
    painter.drawPolygon(curve);
}

CirclePage::CirclePage(Bench& bench) {
    auto* plane = new QComboBox;
    plane->setObjectName("circlePlane");
    plane->addItems({"XY", "ZX", "YZ"});
    connect(&bench, &Bench::rebuilt, plane, [&bench, plane] {
        plane->setCurrentIndex(bench.machine() != nullptr && !bench.machine()->axes()[axisY] ? 1 : 0);
    });
    auto* radius = new NumberField("circleRadius", {0.1, 1000}, "20");
    auto* feed = new NumberField("circleFeed", {10, 1e5}, "1000");
    auto* start = new QPushButton(tr("Run the test"));
    start->setObjectName("circleStart");
    connect(start, &QPushButton::clicked, this, [=, &bench] {
        bench.startCircleTest(planes.at(static_cast<std::size_t>(plane->currentIndex())), radius->value().value_or(20),
                              feed->value().value_or(1000));
    });
    QLabel* result = theme::label({});
    result->setObjectName("circleResult");
    result->setWordWrap(true);
    auto* plot = new CirclePlot;
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(toolRow({theme::label(tr("Plane")), plane, theme::label(tr("Radius, mm")), radius,
                               theme::label(tr("Feed, mm/min")), feed, start}));
    layout->addWidget(result);
    layout->addWidget(plot, 1);
    whileVisible(bench, this, [=, &bench] {
        const auto& test = bench.circleTest();
        result->setText(resultOf(bench));
        plot->showPoints(test && test->isComplete() ? test->points() : std::vector<CircleTest::Point>(),
                         test ? test->path().arc->plane : planes.at(static_cast<std::size_t>(plane->currentIndex())));
    });
}

} // namespace swarf
