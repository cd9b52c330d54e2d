#include "app/desktop/panel/panel_view.h"

#include "app/desktop/panel/panel_session.h"
#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"
#include "app/panel/panel_report.h"
#include "core/base/text.h"

#include <QMouseEvent>
#include <QToolTip>

namespace swarf {
namespace {

using panel::Action;
using panel::Part;

// Fingers have their own numbers from 0, and keys of the PC the negatives of theirs.
constexpr int mouseHand = std::numeric_limits<int>::max();
constexpr double clickDeg = 3.6;

} // namespace

PanelView::PanelView(PanelSession& session) : session_(session) {
    setObjectName("panel");
    setAttribute(Qt::WA_AcceptTouchEvents);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(480, 325);
    connect(&session, &PanelSession::changed, this, &PanelView::refresh);
    connect(&session, &PanelSession::rebuilt, this, [this] {
        grips_.clear();
        looks_.clear();
        screen_.reset();
        ringed_ = nullptr;
        update();
    });
}

QTransform PanelView::toWidget() const {
    const Vec2 size = session_.console().layout().size;
    const double fitting = std::min(width() / size.x, height() / size.y);
    // At its own size the lines fall on whole pixels.
    const double scale = fitting >= 1 && fitting < 1.06 ? 1 : fitting;
    return QTransform::fromTranslate(std::round((width() - scale * size.x) / 2),
                                     std::round((height() - scale * size.y) / 2))
        .scale(scale, scale);
}

void PanelView::refresh() {
    if (!isVisible() || !session_.isOpen()) {
        return;
    }
    const panel::Console& console = session_.console();
    const std::vector<Part>& parts = console.layout().parts;
    const std::string hinted = session_.room().hint().part;
    looks_.resize(parts.size());
    for (std::size_t index = 0; index < parts.size(); ++index) {
        PartLook look = lookOf(console, parts[index]);
        look.isHinted = parts[index].id == hinted;
        if (std::exchange(looks_[index], look) != look) {
            update(rectOf(parts[index]).toRect().adjusted(-8, -8, 8, 8));
        }
    }
    panel::Screen screen = console.screen(session_.language());
    if (!screen_ || screen.items() != screen_->items()) {
        screen_ = std::move(screen);
        update(toWidget().mapRect(toQt(console.layout().display).adjusted(-3, -3, 3, 3)).toRect());
    }
}

void PanelView::paintEvent(QPaintEvent* event) {
    if (!session_.isOpen()) {
        return;
    }
    if (!screen_) {
        refresh();
    }
    const panel::Console& console = session_.console();
    const panel::Layout& layout = console.layout();
    QPainter painter(this);
    painter.setTransform(toWidget());
    paintCasing(painter, layout, session_.language());
    if (screen_ &&
        event->region().intersects(toWidget().mapRect(toQt(layout.display)).toRect().adjusted(-4, -4, 4, 4))) {
        paintDisplay(painter, layout, *screen_, console.panel() != nullptr);
    }
    if (console.panel() == nullptr) {
        painter.setFont(font());
        painter.setPen(theme::dimText);
        painter.drawText(toQt(layout.display), Qt::AlignCenter | Qt::TextWordWrap,
                         session_.text(say("The control is switched off. Its green power button switches it on.")));
    }
    for (std::size_t index = 0; index < looks_.size(); ++index) {
        if (event->region().intersects(rectOf(layout.parts[index]).toRect().adjusted(-8, -8, 8, 8))) {
            paintPart(painter, layout.parts[index], looks_[index], session_.language());
        }
    }
    if (ringed_ != nullptr) {
        painter.setPen(QPen(Qt::white, 2, Qt::DotLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(toQt(ringed_->rect).adjusted(-2, -2, 2, 2), 5, 5);
    }
}

const Part* PanelView::partAt(QPointF point) const {
    if (!session_.isOpen()) {
        return nullptr;
    }
    const std::vector<Part>& parts = session_.console().layout().parts;
    const auto found = std::ranges::find_if(parts, [&](const Part& part) { return rectOf(part).contains(point); });
    return found == parts.end() ? nullptr : &*found;
}

QPointF PanelView::pointAround(const Part& part, double angleDeg) const {
    const QRectF dial = toWidget().mapRect(dialOf(part));
    return dial.center() + QPointF(std::sin(radians(angleDeg)), -std::cos(radians(angleDeg))) * (0.45 * dial.width());
}

double PanelView::angleAt(const Part& part, QPointF point) const {
    const QPointF offset = point - toWidget().map(dialOf(part).center());
    return degrees(std::atan2(offset.x(), -offset.y()));
}

/// A knob goes through the positions between, as a real one does.
void PanelView::turn(const Part& part, int steps) {
    if (part.kind == Part::Kind::Wheel && steps != 0) {
        session_.act({.kind = Action::Kind::Wheel, .count = steps});
    }
    const int from = lookOf(session_.console(), part).position;
    const int to = panel::movedWithin(from, steps, part.positions.size());
    for (int position = from; part.kind == Part::Kind::Knob && position != to;) {
        position += to > from ? 1 : -1;
        session_.act({Action::Kind::Turn, part.id, part.positions[static_cast<std::size_t>(position)].id});
    }
}

void PanelView::take(int hand, const Part* part, QPointF point) {
    if (part == nullptr) {
        return;
    }
    letGo(hand);
    grips_[hand] = {part, angleAt(*part, point)};
    if (part->isPressed()) {
        session_.act({Action::Kind::Press, part->id});
    } else if (hand >= 0) {
        drag(hand, point);
    }
}

void PanelView::drag(int hand, QPointF point) {
    if (!grips_.contains(hand)) {
        return;
    }
    auto& [part, heldDeg] = grips_.at(hand);
    const double angleDeg = angleAt(*part, point);
    if (part->kind == Part::Kind::Wheel) {
        const auto clicks = static_cast<int>(std::remainder(angleDeg - heldDeg, 360) / clickDeg * (1 + 1e-9));
        heldDeg += clicks * clickDeg;
        turn(*part, clicks);
    } else if (part->kind == Part::Kind::Knob && std::abs(angleDeg) < 155) {
        const double stepDeg = knobAngleDeg(*part, 1) - knobAngleDeg(*part, 0);
        turn(*part, static_cast<int>(std::lround(
                        (angleDeg - knobAngleDeg(*part, lookOf(session_.console(), *part).position)) / stepDeg)));
    }
}

void PanelView::letGo(int hand) {
    if (const auto grip = grips_.extract(hand); grip && grip.mapped().part->isPressed()) {
        session_.act({Action::Kind::Release, grip.mapped().part->id});
    }
}

void PanelView::mousePressEvent(QMouseEvent* event) {
    const Part* part = partAt(event->position());
    if (event->button() == Qt::RightButton && part != nullptr && part->isPressed() && part->id != panel::emergencyKey) {
        session_.act({session_.console().isDown(part->id) ? Action::Kind::Release : Action::Kind::Press, part->id});
    } else if (event->button() == Qt::LeftButton) {
        take(mouseHand, part, event->position());
    }
}

void PanelView::mouseMoveEvent(QMouseEvent* event) {
    drag(mouseHand, event->position());
}

void PanelView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        letGo(mouseHand);
    }
}

void PanelView::wheelEvent(QWheelEvent* event) {
    scrolled_ += event->angleDelta().y();
    const int notches = scrolled_ / QWheelEvent::DefaultDeltasPerStep;
    scrolled_ %= QWheelEvent::DefaultDeltasPerStep;
    if (const Part* part = partAt(event->position())) {
        turn(*part, notches);
    }
}

void PanelView::touch(const QTouchEvent& event) {
    for (const QEventPoint& point : event.points()) {
        if (point.state() == QEventPoint::Pressed) {
            take(point.id(), partAt(point.position()), point.position());
        } else if (point.state() == QEventPoint::Released) {
            letGo(point.id());
        } else {
            drag(point.id(), point.position());
        }
    }
}

void PanelView::showToolTip(QPoint point) {
    const Part* part = partAt(point);
    if (part == nullptr) {
        QToolTip::hideText();
        return;
    }
    const auto labels = screen_ ? screen_->softKeys() : std::map<std::string, std::string>();
    QString text = toQt(labels.contains(part->id) ? replaced(labels.at(part->id), "\n", " ") + "\n" : "") +
                   toQt(aboutOf(*part, session_.language())) + "\n[" + toQt(part->id) + "]";
    for (const std::string& key : part->pcKeys) {
        text += "  " + toQt(key);
    }
    QToolTip::showText(mapToGlobal(point), plainToolTip(text), this, rectOf(*part).toRect());
}

bool PanelView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::TouchBegin:
    case QEvent::TouchUpdate:
    case QEvent::TouchEnd: touch(*static_cast<QTouchEvent*>(event)); return true;
    case QEvent::TouchCancel: focusOutEvent(nullptr); return true;
    case QEvent::ToolTip: showToolTip(static_cast<QHelpEvent*>(event)->pos()); return true;
    case QEvent::ShortcutOverride: {
        const auto& key = *static_cast<QKeyEvent*>(event);
        event->setAccepted(session_.isOpen() && (partForKey(key) != nullptr || !keysForText(key).empty()));
        return true;
    }
    default: return QWidget::event(event);
    }
}

const Part* PanelView::partForKey(const QKeyEvent& event) const {
    const QKeySequence pressed(
        QKeyCombination(event.modifiers() & ~Qt::KeypadModifier, static_cast<Qt::Key>(event.key())));
    for (const Part& part : session_.console().layout().parts) {
        if (std::ranges::any_of(part.pcKeys,
                                [&](const std::string& key) { return QKeySequence(toQt(key)) == pressed; })) {
            return &part;
        }
    }
    return nullptr;
}

std::vector<std::string> PanelView::keysForText(const QKeyEvent& event) const {
    const panel::Panel* model = session_.console().panel();
    const bool isPlain = event.text().size() == 1 && (event.modifiers() & (Qt::ControlModifier | Qt::AltModifier)) == 0;
    return model != nullptr && isPlain && event.text()[0].isPrint() ? model->keysFor(upper(event.text()[0].toLatin1()))
                                                                    : std::vector<std::string>();
}

/// So that the parts with no key of their own on the PC can be worked from it too.
bool PanelView::moveRing(const QKeyEvent& event) {
    const int key = event.key();
    const QPointF way(key == Qt::Key_Left    ? -1
                      : key == Qt::Key_Right ? 1
                                             : 0,
                      key == Qt::Key_Up     ? -1
                      : key == Qt::Key_Down ? 1
                                            : 0);
    const std::vector<Part>& parts = session_.console().layout().parts;
    if (!way.isNull()) {
        const auto distanceTo = [&](const Part& part) {
            const QPointF offset =
                toQt(part.rect).center() - toQt((ringed_ == nullptr ? parts.front() : *ringed_).rect).center();
            const double ahead = QPointF::dotProduct(offset, way);
            return ahead < 1 && (ringed_ != nullptr || &part != parts.data())
                       ? infinity
                       : ahead + 3 * (offset - way * ahead).manhattanLength();
        };
        const Part& nearest = *std::ranges::min_element(parts, {}, distanceTo);
        ringed_ = distanceTo(nearest) < infinity ? &nearest : ringed_;
        update();
    } else if (ringed_ != nullptr && (key == Qt::Key_PageUp || key == Qt::Key_PageDown)) {
        turn(*ringed_, key == Qt::Key_PageUp ? 1 : -1);
    } else if (key != Qt::Key_Return) {
        return false;
    } else if (!event.isAutoRepeat()) {
        take(-key, ringed_);
    }
    return true;
}

void PanelView::keyPressEvent(QKeyEvent* event) {
    if (!session_.isOpen() ||
        (event->modifiers().testFlag(Qt::AltModifier) && partForKey(*event) == nullptr && moveRing(*event))) {
        return;
    }
    if (const Part* part = partForKey(*event)) {
        take(-event->key(), event->isAutoRepeat() ? nullptr : part);
        return;
    }
    const std::vector<std::string> keys = keysForText(*event);
    for (const std::string& key : keys) {
        session_.act({Action::Kind::Press, key});
        session_.act({Action::Kind::Release, key});
    }
    event->setAccepted(!keys.empty());
}

void PanelView::keyReleaseEvent(QKeyEvent* event) {
    if (!event->isAutoRepeat()) {
        letGo(-event->key());
    }
}

/// A jog must never go on because its key's release went to another window.
void PanelView::focusOutEvent(QFocusEvent* /*event*/) {
    while (!grips_.empty()) {
        letGo(grips_.begin()->first);
    }
}

} // namespace swarf
