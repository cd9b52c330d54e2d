#include "app/desktop/panel/painting/panel_painter.h"

#include "app/desktop/qt_text.h"

namespace swarf {
namespace {

using panel::Part;

constexpr int leastLegendPx = 9;
constexpr double captionPx = 14;
constexpr QColor paleInk(0xEC, 0xF0, 0xF4);
constexpr QColor darkInk(0x14, 0x18, 0x1C);
constexpr QColor hintColour(0x30, 0xD8, 0xFF);

QColor colourOf(Part::Cap cap) {
    constexpr std::array<QRgb, 7> colours{0xE4E4DE, 0xB2B8BE, 0x30353C, 0x3468A8, 0x1F8A48, 0xF0C434, 0xC42E2E};
    return QColor::fromRgb(colours.at(static_cast<std::size_t>(cap)));
}

QFont legendFont(int pixels) {
    QFont font("Noto Sans CJK SC");
    font.setPixelSize(pixels);
    return font;
}

struct Legend {
    QRectF rect;
    QString text;
    int mostPx = 12;
    Qt::Alignment alignment = Qt::AlignHCenter;

    /// Below `leastLegendPx` if it does not fit.
    int pixels() const {
        const QStringList lines = text.split('\n');
        int size = std::min(mostPx, static_cast<int>(rect.height() / static_cast<double>(lines.size()) / 1.05));
        const auto isTooWide = [&](const QString& line) {
            return QFontMetricsF(legendFont(size)).horizontalAdvance(line) > rect.width();
        };
        while (size >= leastLegendPx && std::ranges::any_of(lines, isTooWide)) {
            --size;
        }
        return std::max(size, leastLegendPx - 1);
    }

    /// The font's own line spacing is too loose for a key cap.
    void paint(QPainter& painter, const QColor& ink) const {
        const QStringList lines = text.split('\n');
        const int size = pixels();
        const QFontMetricsF metrics(legendFont(size));
        painter.setFont(legendFont(size));
        painter.setPen(ink);
        double baseline = rect.center().y() + size * (0.38 - 0.55 * static_cast<double>(lines.size() - 1));
        for (const QString& line : lines) {
            const double spare = rect.width() - metrics.horizontalAdvance(line);
            const double share = alignment == Qt::AlignLeft ? 0 : alignment == Qt::AlignRight ? 1 : 0.5;
            painter.drawText(QPointF(rect.left() + share * spare, baseline), line);
            baseline += 1.1 * size;
        }
    }
};

QPointF around(const QRectF& dial, double angleDeg, double radius) {
    return dial.center() + QPointF(std::sin(radians(angleDeg)), -std::cos(radians(angleDeg))) * radius;
}

/// Of a long row of positions, only as many as there is room for.
void addPositions(const Part& knob, Language language, std::vector<Legend>& legends) {
    const QRectF dial = dialOf(knob);
    const QRectF whole = toQt(knob.rect);
    const auto count = static_cast<int>(knob.positions.size());
    const int stride = count > 13 ? 3 : count > 8 ? 2 : 1;
    for (int index = 0; index < count; index += stride) {
        const double angleDeg = knobAngleDeg(knob, index);
        const QPointF at = around(dial, angleDeg, dial.width() / 2 + (std::abs(angleDeg) < 50 ? 10 : 7));
        const QString text = toQt(knob.positions[static_cast<std::size_t>(index)].legend.in(language));
        const double height = 11.0 * static_cast<double>(text.count('\n') + 1);
        const double left = angleDeg > 15 ? at.x() - (angleDeg < 50 ? 4 : 0) : whole.left();
        const double right = angleDeg < -15 ? at.x() + (angleDeg > -50 ? 4 : 0) : whole.right();
        legends.push_back({{left, at.y() - height / 2, right - left, height},
                           text,
                           10,
                           angleDeg > 15    ? Qt::AlignLeft
                           : angleDeg < -15 ? Qt::AlignRight
                                            : Qt::AlignHCenter});
    }
}

std::vector<Legend> legendsOf(const Part& part, Language language) {
    const QRectF whole = toQt(part.rect);
    const QString text = toQt(part.legend.in(language));
    if (part.kind != Part::Kind::Key) {
        std::vector<Legend> legends{{{whole.left(), whole.bottom() - captionPx, whole.width(), captionPx}, text, 11}};
        addPositions(part, language, legends);
        return legends;
    }
    const QRectF face = whole.adjusted(2, part.hasLamp ? 6 : 1, -2, -3);
    const int mostPx = text.size() == 1 ? 15 : 12;
    if (part.second.empty()) {
        return {{face, text, mostPx}};
    }
    const QRectF corner(face.left(), face.top(), face.width() - 1, 11);
    return {{text.size() == 1 ? face.adjusted(0, 3, -face.width() / 4, 0) : face.adjusted(0, 10, 0, 0), text, mostPx},
            {corner, toQt(part.second.in(language)), 10, Qt::AlignRight}};
}

void paintDome(QPainter& painter, const QRectF& rect, const QColor& colour) {
    QRadialGradient shine(rect.center() - QPointF(rect.width(), rect.height()) / 6, rect.width() * 0.7);
    shine.setColorAt(0, colour.lighter(135));
    shine.setColorAt(1, colour.darker(140));
    painter.setPen(QPen(QColor(0, 0, 0, 150), 1));
    painter.setBrush(shine);
    painter.drawEllipse(rect);
}

QRectF inset(const QRectF& rect, double share) {
    const double by = rect.width() * share;
    return rect.adjusted(by, by, -by, -by);
}

void paintKey(QPainter& painter, const Part& key, const PartLook& look) {
    const QRectF whole = toQt(key.rect);
    const QColor colour = colourOf(key.cap).darker(look.isDown ? 125 : 100);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0, 0, 0, 140));
    painter.drawRoundedRect(whole, 4, 4);
    QLinearGradient shade(whole.topLeft(), whole.bottomLeft());
    shade.setColorAt(0, colour.lighter(look.isDown ? 95 : 110));
    shade.setColorAt(1, colour.darker(112));
    painter.setBrush(shade);
    painter.drawRoundedRect(whole.adjusted(0.7, look.isDown ? 1.7 : 0.5, -0.7, look.isDown ? -0.7 : -2), 3.5, 3.5);
    if (key.hasLamp) {
        painter.setPen(QPen(QColor(0, 0, 0, 120), 0.6));
        painter.setBrush(look.isLit ? QColor(0xFF, 0x7A, 0x10) : QColor(0x62, 0x64, 0x62));
        painter.drawRoundedRect(QRectF(whole.center().x() - 8, whole.top() + 2.4, 16, 3.8), 1.9, 1.9);
    }
}

void paintMushroom(QPainter& painter, const QRectF& dial, bool isDown) {
    paintDome(painter, dial, colourOf(Part::Cap::Yellow));
    const QRectF head = inset(dial, isDown ? 0.22 : 0.13);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0, 0, 0, isDown ? 0 : 110));
    painter.drawEllipse(head.translated(1.5, 3));
    paintDome(painter, head, colourOf(Part::Cap::Red).darker(isDown ? 135 : 90));
    painter.setPen(QPen(QColor(255, 255, 255, 190), 1.4));
    for (int third = 0; third < 3; ++third) {
        painter.drawArc(inset(head, 0.2), 16 * 120 * third, 16 * 80);
    }
}

void paintKnob(QPainter& painter, const Part& knob, int position) {
    const QRectF dial = dialOf(knob);
    painter.setPen(QPen(paleInk, 1));
    for (int index = 0; index < std::ssize(knob.positions); ++index) {
        const double angleDeg = knobAngleDeg(knob, index);
        painter.drawLine(around(dial, angleDeg, dial.width() / 2 + 1), around(dial, angleDeg, dial.width() / 2 + 4));
    }
    paintDome(painter, dial, QColor(0x26, 0x29, 0x2E));
    const double angleDeg = knobAngleDeg(knob, position);
    painter.setPen(QPen(QColor(0x55, 0x5B, 0x64), dial.width() / 3.6, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(around(dial, angleDeg, -dial.width() / 3), around(dial, angleDeg, dial.width() / 3));
    painter.setPen(QPen(Qt::white, 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(around(dial, angleDeg, dial.width() / 10), around(dial, angleDeg, dial.width() / 2.3));
}

void paintWheel(QPainter& painter, const QRectF& dial, int click) {
    const double radius = dial.width() / 2;
    paintDome(painter, dial, QColor(0xB8, 0xBE, 0xC4));
    painter.setPen(QPen(darkInk, 0.7));
    for (int mark = 0; mark < 100; mark += 2) {
        const double angleDeg = 3.6 * (mark + click);
        painter.drawLine(around(dial, angleDeg, radius - (mark % 10 == 0 ? 7 : 4)), around(dial, angleDeg, radius - 1));
    }
    paintDome(painter, inset(dial, 0.14), QColor(0x30, 0x34, 0x3A));
    const double handle = radius / 6;
    paintDome(painter,
              {around(dial, 3.6 * click, radius * 0.45) - QPointF(handle, handle), QSizeF(2 * handle, 2 * handle)},
              QColor(0xC8, 0xCE, 0xD4));
}

} // namespace

PartLook lookOf(const panel::Console& console, const Part& part) {
    PartLook look{console.isDown(part.id), console.isLit(part.id)};
    if (part.kind == Part::Kind::Knob) {
        look.position = static_cast<int>(std::ranges::find(part.positions, console.knob(part.id), &Part::Position::id) -
                                         part.positions.begin());
    } else if (part.kind == Part::Kind::Wheel) {
        look.position = console.wheelClicks();
    }
    return look;
}

double knobAngleDeg(const Part& knob, int position) {
    const auto gaps = static_cast<double>(knob.positions.size()) - 1;
    return (position - gaps / 2) * std::min(gaps > 2 ? 48.0 : 60.0, 260 / std::max(gaps, 1.0));
}

QRectF dialOf(const Part& part) {
    const double above = part.kind == Part::Kind::Knob ? 16 : 0;
    const QRectF room = toQt(part.rect).adjusted(0, above, 0, part.legend.empty() ? 0 : -captionPx);
    const double size =
        std::min(room.height(), part.kind == Part::Kind::Knob ? std::min(room.width() - 48, 46.0) : room.width()) - 2;
    return {room.center() - QPointF(size, size) / 2, QSizeF(size, size)};
}

void paintPart(QPainter& painter, const Part& part, const PartLook& look, Language language) {
    const QRectF dial = dialOf(part);
    const QColor lens = look.isLit ? colourOf(part.cap).lighter(165)
                                   : colourOf(part.cap).darker(part.kind == Part::Kind::Lamp ? 260 : 115);
    painter.setRenderHint(QPainter::Antialiasing);
    switch (part.kind) {
    case Part::Kind::Key: paintKey(painter, part, look); break;
    case Part::Kind::Mushroom: paintMushroom(painter, dial, look.isDown); break;
    case Part::Kind::Knob: paintKnob(painter, part, look.position); break;
    case Part::Kind::Wheel: paintWheel(painter, dial, look.position); break;
    default:
        paintDome(painter, dial, QColor(0xA8, 0xAE, 0xB6));
        paintDome(painter, inset(dial, look.isDown ? 0.17 : 0.12), lens);
    }
    const bool isOnPale = part.kind == Part::Kind::Key && qGray(colourOf(part.cap).rgb()) > 150;
    for (const Legend& legend : legendsOf(part, language)) {
        const bool isSecond = part.kind == Part::Kind::Key && legend.alignment == Qt::AlignRight;
        legend.paint(painter, !isOnPale ? paleInk : isSecond ? QColor(0x14, 0x46, 0x96) : darkInk);
    }
    if (look.isHinted) {
        painter.setPen(QPen(hintColour, 3));
        painter.setBrush(QColor(hintColour.red(), hintColour.green(), hintColour.blue(), 50));
        painter.drawRoundedRect(toQt(part.rect).adjusted(-1, -1, 1, 1), 5, 5);
    }
}

void paintCasing(QPainter& painter, const panel::Layout& layout, Language language) {
    const QRectF whole(0, 0, layout.size.x, layout.size.y);
    const QColor colour = QColor::fromRgb(layout.colour);
    QLinearGradient shade(whole.topLeft(), whole.bottomLeft());
    shade.setColorAt(0, colour.lighter(115));
    shade.setColorAt(1, colour.darker(112));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour.lighter(150), 1));
    painter.setBrush(shade);
    painter.drawRoundedRect(whole.adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
    for (const auto& [rect, title] : layout.plates) {
        painter.setPen(QPen(colour.lighter(140), 1));
        painter.setBrush(QColor(0, 0, 0, 55));
        painter.drawRoundedRect(toQt(rect), 5, 5);
        Legend{{rect.x + 6, rect.y + 1, rect.width - 12, captionPx}, toQt(title.in(language)), 11, Qt::AlignLeft}.paint(
            painter, paleInk.darker(115));
    }
    painter.setPen(QPen(colour.lighter(135), 1));
    painter.setBrush(QColor(0x0C, 0x0D, 0x0F));
    painter.drawRoundedRect(toQt(layout.display).adjusted(-7, -7, 7, 7), 5, 5);
}

void paintPanel(QPainter& painter, const panel::Console& console, Language language) {
    paintCasing(painter, console.layout(), language);
    paintDisplay(painter, console.layout(), console.screen(language), console.panel() != nullptr);
    for (const Part& part : console.layout().parts) {
        paintPart(painter, part, lookOf(console, part), language);
    }
}

QStringList crampedLegends(const panel::Layout& layout, Language language) {
    QStringList cramped;
    for (const Part& part : layout.parts) {
        for (const Legend& legend : legendsOf(part, language)) {
            if (!legend.text.isEmpty() && legend.pixels() < leastLegendPx) {
                cramped << toQt(part.id) + ": " + legend.text;
            }
        }
    }
    return cramped;
}

} // namespace swarf
