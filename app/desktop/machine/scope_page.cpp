#include "app/desktop/machine/scope_page.h"

#include "app/desktop/machine/widgets.h"
#include "app/desktop/plot_ticks.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QCheckBox>
#include <QLabel>
#include <QPainter>
#include <QVBoxLayout>

namespace swarf {
namespace {

/// Within one cycle, the slide's speed jumps with each count.
constexpr int speedCycles = 8;

} // namespace

ScopePlot::ScopePlot(const Scope& scope) : scope_(scope) {
    setMinimumHeight(220);
}

void ScopePlot::showAxis(std::size_t axis, double spanS) {
    axis_ = axis;
    spanS_ = spanS;
    update();
}

QPolygonF ScopePlot::envelopeOf(const Trace& trace, int columns) const {
    const std::deque<Sample>& samples = scope_.samples();
    const auto count = static_cast<std::ptrdiff_t>(
        std::min(static_cast<double>(samples.size()) - speedCycles, spanS_ / Kernel::cycleS));
    const auto stride = std::max<std::ptrdiff_t>(1, std::llround(spanS_ / Kernel::cycleS / columns));
    QPolygonF points;
    for (auto sample = samples.end() - count; sample != samples.end();) {
        QPointF least(0, infinity);
        QPointF most(0, -infinity);
        for (const auto end = sample + std::min(stride, samples.end() - sample); sample != end; ++sample) {
            const QPointF point(sample->timeS - samples.back().timeS, trace.valueOf(*(sample - speedCycles), *sample));
            least = point.y() < least.y() ? point : least;
            most = point.y() > most.y() ? point : most;
        }
        points << (least.x() < most.x() ? least : most) << (least.x() < most.x() ? most : least);
    }
    return points;
}

void ScopePlot::paintStrip(QPainter& painter, const Strip& strip, const QRectF& frame, bool hasTimes) const {
    const double line = fontMetrics().height();
    QList<QPolygonF> curves;
    QPolygonF all;
    for (const Trace& trace : strip.traces) {
        all << curves.emplace_back(envelopeOf(trace, std::max(1, static_cast<int>(frame.width()))));
    }
    const double middle = all.boundingRect().center().y();
    const double half = std::max(all.boundingRect().height(), strip.leastSpan) * 0.55;
    const QTransform toScreen = QTransform::fromTranslate(0, -middle) *
                                QTransform::fromScale(frame.width() / spanS_, -frame.height() / 2 / half) *
                                QTransform::fromTranslate(frame.right(), frame.center().y());
    for (const double value :
         ticksBetween(middle - half, middle + half, std::max(2, static_cast<int>(frame.height() / line / 1.6)))) {
        const double y = toScreen.map(QPointF(0, value)).y();
        painter.setPen(theme::grid);
        painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y));
        painter.setPen(theme::dimText);
        painter.drawText(QRectF(0, y - line / 2, frame.left() - 6, line), Qt::AlignRight, toQt(formatNumber(value, 4)));
    }
    for (const double timeS : ticksBetween(-spanS_, 0, 10)) {
        const double x = toScreen.map(QPointF(timeS, 0)).x();
        painter.setPen(theme::grid);
        painter.drawLine(QPointF(x, frame.top()), QPointF(x, frame.bottom()));
        painter.setPen(theme::dimText);
        painter.drawText(QRectF(x - 3 * line, frame.bottom() + 3, 6 * line, line), Qt::AlignHCenter,
                         hasTimes ? tr("%1 s").arg(toQt(formatNumber(timeS))) : QString());
    }
    QPointF legend(frame.left(), frame.top() - 5);
    painter.setPen(theme::text);
    painter.drawText(legend, strip.title);
    legend.rx() += fontMetrics().horizontalAdvance(strip.title);
    for (std::size_t index = 0; index < strip.traces.size(); ++index) {
        const QString name = strip.traces[index].name.isEmpty() ? QString() : "● " + strip.traces[index].name;
        painter.setPen(strip.traces[index].colour);
        painter.drawPolyline(toScreen.map(curves[static_cast<qsizetype>(index)]));
        painter.drawText(legend + QPointF(line, 0), name);
        legend.rx() += line + fontMetrics().horizontalAdvance(name);
    }
}

void ScopePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::base);
    if (scope_.samples().size() <= speedCycles) {
        return;
    }
    using Arg = const Sample&;
    const std::size_t axis = axis_;
    const QString unit = isRotary(axis) ? "°" : "mm";
    const QColor slide = theme::colourOf(Severity::Warning);
    const std::array<Strip, 3> strips{
        {{tr("Position, %1").arg(unit),
          0.01,
          {{tr("Slide"), slide, [=](Arg, Arg now) { return now.slide[axis]; }},
           {tr("Encoder"), theme::good, [=](Arg, Arg now) { return now.actual[axis]; }},
           {tr("Commanded"), theme::accent, [=](Arg, Arg now) { return now.commanded[axis]; }}}},
         {tr("Speed, %1/min").arg(unit),
          10,
          {{tr("Slide"), slide, [=](Arg before, Arg now) { return 60 * slidePerS(before, now, axis); }},
           {tr("Commanded"), theme::accent, [=](Arg, Arg now) { return 60 * now.commandedPerS[axis]; }}}},
         {tr("Following error, %1").arg(unit), 0.01, {{{}, theme::good, [=](Arg, Arg now) {
                                                           return now.followingError[axis];
                                                       }}}}}};
    const double line = fontMetrics().height();
    const double stripHeight = (height() - 1.5 * line) / strips.size();
    for (std::size_t index = 0; index < strips.size(); ++index) {
        const QRectF frame(4.5 * line, static_cast<double>(index) * stripHeight + 1.7 * line, width() - 6 * line,
                           stripHeight - 1.7 * line);
        paintStrip(painter, strips.at(index), frame, index + 1 == strips.size());
    }
}

ScopePage::ScopePage(Bench& bench) {
    QComboBox* axis = makeAxisChoice(bench, "scopeAxis");
    auto* span = new QComboBox;
    for (const double seconds : {0.5, 2.0, 10.0, Scope::lengthS}) {
        span->addItem(tr("Last %1 s").arg(seconds), seconds);
    }
    span->setCurrentIndex(2);
    auto* freeze = new QCheckBox(tr("Freeze"));
    connect(freeze, &QCheckBox::toggled, &bench, &Bench::setScopeFrozen);
    QLabel* hint = theme::label(tr("X is the slide's own travel: half of a diameter."), "hint");
    auto* plot = new ScopePlot(bench.scope());
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(toolRow({theme::label(tr("Axis")), axis, span, freeze, hint}));
    layout->addWidget(plot, 1);
    whileVisible(bench, this, [=, &bench] {
        hint->setVisible(bench.machine()->kind() == MachineKind::Lathe && chosenAxis(axis) == axisX);
        plot->showAxis(chosenAxis(axis), span->currentData().toDouble());
    });
}

} // namespace swarf
