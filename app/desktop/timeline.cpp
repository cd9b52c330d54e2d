#include "app/desktop/timeline.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "render/colours.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace swarf {
namespace {

constexpr double sidePx = 9;
constexpr double bandTopPx = 15;
constexpr double bandHeightPx = 17;
constexpr double markHalfWidthPx = 6;

} // namespace

Timeline::Timeline(QWidget* parent) : QWidget(parent) {
    setFixedHeight(38);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(tr("Timeline"));
}

void Timeline::setRun(const Verification* run) {
    bands_.clear();
    marks_.clear();
    durationS_ = run == nullptr ? 0 : run->toolpath.durationS();
    for (std::size_t use = 0; run != nullptr && use < run->toolpath.toolUses.size(); ++use) {
        const ToolUse& toolUse = run->toolpath.toolUses[use];
        const double beginS = run->toolpath.startTimeS(toolUse.firstSegment);
        if (!bands_.empty()) {
            bands_.back().endS = beginS;
        }
        bands_.push_back({beginS, durationS_, toolUse.tool});
    }
    for (std::size_t index = 0; run != nullptr && index < run->findings.size(); ++index) {
        if (const Finding& finding = run->findings[index]; finding.severity != Severity::Note && finding.segment) {
            marks_.push_back({run->timeOfS(finding), finding.severity, index,
                              tr("Line %1: %2").arg(finding.where.line).arg(shown(statementOf(finding)))});
        }
    }
    update();
}

void Timeline::setTimeS(double timeS) {
    timeS_ = timeS;
    update();
}

double Timeline::xOf(double timeS) const {
    return sidePx + (durationS_ > 0 ? timeS / durationS_ : 0) * (width() - 2 * sidePx);
}

double Timeline::timeAtS(double x) const {
    return std::clamp((x - sidePx) / (width() - 2 * sidePx), 0.0, 1.0) * durationS_;
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::base);
    painter.drawRoundedRect(QRectF(sidePx, bandTopPx, width() - 2 * sidePx, bandHeightPx), 3, 3);
    if (durationS_ <= 0) {
        return;
    }
    const double playhead = xOf(timeS_);
    for (const Band& band : bands_) {
        const QRectF area(xOf(band.beginS), bandTopPx, std::max(0.0, xOf(band.endS) - xOf(band.beginS) - 1),
                          bandHeightPx);
        const QColor colour(colours::tools.at(colours::toolIndex(band.tool)));
        painter.fillRect(area, colour.darker(215));
        painter.fillRect(area.intersected(QRectF(0, 0, playhead, height())), colour.darker(115));
        if (const QString name = tr("T%1").arg(band.tool); fontMetrics().horizontalAdvance(name) + 8 < area.width()) {
            painter.setPen(playhead > area.left() + 14 ? theme::base : theme::text);
            painter.drawText(area.adjusted(5, 0, 0, 0), Qt::AlignVCenter, name);
        }
    }
    painter.setPen(QPen(theme::window, 1));
    // In reverse, so that errors are drawn over warnings.
    std::ranges::for_each(marks_.rbegin(), marks_.rend(), [&](const Mark& mark) {
        const double x = xOf(mark.timeS);
        painter.setBrush(theme::colourOf(mark.severity));
        painter.drawPolygon(QPolygonF({{x - markHalfWidthPx, 3}, {x + markHalfWidthPx, 3}, {x, bandTopPx}}));
        painter.fillRect(QRectF(x - 1, bandTopPx, 2, bandHeightPx), theme::colourOf(mark.severity));
    });
    painter.setBrush(Qt::white);
    painter.drawRoundedRect(QRectF(playhead - 2.5, bandTopPx - 4, 5, bandHeightPx + 8), 2, 2);
}

const Timeline::Mark* Timeline::markAt(QPointF point) const {
    const auto missPx = [&](const Mark& mark) { return std::abs(xOf(mark.timeS) - point.x()); };
    const auto nearest = std::ranges::min_element(marks_, {}, missPx);
    return nearest != marks_.end() && missPx(*nearest) <= markHalfWidthPx && point.y() <= bandTopPx ? &*nearest
                                                                                                    : nullptr;
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    const Mark* mark = markAt(event->position());
    scrubbing_ = mark == nullptr;
    if (mark != nullptr) {
        Q_EMIT findingChosen(mark->finding);
    }
    mouseMoveEvent(event);
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    if (scrubbing_) {
        Q_EMIT timeChosen(timeAtS(event->position().x()));
    }
}

bool Timeline::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const Mark* mark = markAt(help->pos());
    QToolTip::showText(help->globalPos(),
                       mark != nullptr ? plainToolTip(mark->text) : toQt(formatDuration(timeAtS(help->x()))));
    return true;
}

} // namespace swarf
