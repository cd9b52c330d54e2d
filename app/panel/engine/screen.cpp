#include "app/panel/engine/screen.h"

#include "core/base/text.h"
#include "core/catalogue/phrases.h"

namespace swarf::panel {
namespace {

/// From U+3000 on. What lies before that, such as arrows and the degree sign, takes one cell.
bool isWide(std::string_view letter) {
    return letter.size() > 2 && static_cast<unsigned char>(letter[0]) >= 0xE3;
}

std::string shortened(std::string_view text, int columns) {
    std::string kept;
    const bool fits = cellsOf(text) <= columns;
    int cells = fits ? 0 : 1;
    for (const std::string_view letter : lettersOf(text)) {
        if (cells += cellsOf(letter); cells > columns) {
            break;
        }
        kept += static_cast<unsigned char>(letter[0]) < ' ' ? " " : letter;
    }
    return fits || columns < 1 ? kept : kept + "…";
}

} // namespace

std::vector<std::string_view> lettersOf(std::string_view text) {
    std::vector<std::string_view> letters;
    while (!text.empty()) {
        std::size_t size = 1;
        while (size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) {
            ++size;
        }
        letters.push_back(text.substr(0, size));
        text.remove_prefix(size);
    }
    return letters;
}

int cellsOf(std::string_view text) {
    int cells = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool continues = (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U;
        cells += continues ? 0 : isWide(text.substr(at, 3)) ? 2 : 1;
    }
    return cells;
}

std::vector<std::string> wrapped(std::string_view text, int columns) {
    constexpr std::string_view closingMarks = "，。；：、）！？";
    std::vector<std::string> lines(1);
    std::size_t breakAt = 0;
    for (const std::string_view letter : lettersOf(text)) {
        if (letter == "\n") {
            lines.emplace_back();
            breakAt = 0;
            continue;
        }
        breakAt = letter == " " || (isWide(letter) && closingMarks.find(letter) == std::string_view::npos)
                      ? lines.back().size()
                      : breakAt;
        if (cellsOf(lines.back()) + cellsOf(letter) > columns && !lines.back().empty()) {
            const std::size_t end = breakAt > 0 ? breakAt : lines.back().size();
            std::string rest = lines.back().substr(end);
            lines.back().resize(end);
            lines.back().erase(lines.back().find_last_not_of(' ') + 1);
            lines.push_back(rest.erase(0, rest.starts_with(' ') ? 1 : 0));
            breakAt = 0;
            if (letter == " " && lines.back().empty()) {
                continue;
            }
        }
        lines.back() += letter;
    }
    return lines;
}

std::string Screen::in(const Message& message) const {
    return textIn(message, language_);
}

void Screen::write(Slot slot, std::string_view text, Style style) {
    if (cellsOf(text) * style.size > slot.columns) {
        flaws_.push_back("too long for " + std::to_string(slot.columns) + " cells: " + std::string(text));
    }
    quote(slot, text, style);
}

void Screen::quote(Slot slot, std::string_view text, Style style) {
    if (style.fill != Ink::None) {
        items_.emplace_back(Patch{{slot.column, slot.row, slot.columns, style.size}, style.fill});
    }
    Text item{.text = shortened(text, slot.columns / style.size), .style = style};
    const int cells = cellsOf(item.text) * style.size;
    const int spare = slot.columns - cells;
    item.area = {slot.column + (style.align == Align::Right    ? spare
                                : style.align == Align::Centre ? spare / 2
                                                               : 0),
                 slot.row, cells, style.size};
    item.nudge.x = style.align == Align::Centre && spare % 2 == 1 ? 0.5 : 0;
    if (cells == 0) {
        return;
    }
    if (item.area.column < 0 || slot.row < 0 || item.area.column + cells > whole_.columns ||
        slot.row + style.size > whole_.rows) {
        flaws_.push_back("off the display: " + item.text);
        return;
    }
    for (const Text& other : showing_) {
        if (other.area.overlaps(item.area)) {
            flaws_.push_back("over \"" + other.text + "\": " + item.text);
        }
    }
    showing_.push_back(item);
    items_.emplace_back(std::move(item));
}

int Screen::paragraph(Area area, std::string_view text, Style style) {
    const std::vector<std::string> lines = wrapped(text, area.columns);
    const int count = std::min(area.rows, static_cast<int>(lines.size()));
    for (int index = 0; index < count; ++index) {
        const auto at = static_cast<std::size_t>(index);
        const bool isCutShort = index + 1 == count && at + 1 < lines.size();
        quote(area.line(index), isCutShort ? lines[at] + " " + lines[at + 1] + "…" : lines[at], style);
    }
    return count;
}

void Screen::field(Slot slot, std::string_view text, std::size_t cursor, Style style) {
    cursor = std::min(cursor, text.size());
    std::string_view before = text.substr(0, cursor);
    while (!before.empty() && cellsOf(before) > slot.columns - 3) {
        before.remove_prefix(lettersOf(before.substr(0, 4)).front().size());
    }
    const std::string_view rest = text.substr(cursor);
    const std::string_view under = rest.empty() ? " " : lettersOf(rest.substr(0, 4)).front();
    const int at = cellsOf(before);
    const int after = at + cellsOf(under);
    quote(slot, before, style);
    quote({slot.column + at, slot.row, cellsOf(under)}, under, {Ink::Paper, Ink::Yellow});
    quote({slot.column + after, slot.row, slot.columns - after}, rest.substr(std::min(rest.size(), under.size())),
          {style.ink});
}

void Screen::fill(Area area, Ink ink, Ink edge) {
    std::vector<Text> left;
    for (Text& text : showing_) {
        if (!text.area.overlaps(area)) {
            left.push_back(std::move(text));
            continue;
        }
        Area cell{text.area.column, text.area.row, 0, text.area.rows};
        for (const std::string_view letter : lettersOf(text.text)) {
            cell = {cell.column + cell.columns, cell.row, cellsOf(letter) * text.style.size, cell.rows};
            if (!cell.overlaps(area)) {
                left.push_back({cell, std::string(letter), text.style});
            }
        }
    }
    showing_ = std::move(left);
    items_.emplace_back(Patch{area, ink, edge});
}

void Screen::polyline(std::vector<Vec2> points, Ink ink, Area clip) {
    items_.emplace_back(Polyline{std::move(points), ink, clip});
}

void Screen::softKey(const std::string& key, Area area, const Phrase& phrase, bool isChosen) {
    fill(area, isChosen ? Ink::Selection : Ink::Shade, Ink::Line);
    const std::string text = in(phrase);
    if (text.empty()) {
        return;
    }
    softKeys_[key] = text;
    const std::vector<std::string> parts = wrapped(text, area.columns);
    const bool splitsWord = std::ranges::any_of(wordsOf(replaced(text, "\n", " ")), [&](const std::string& word) {
        return std::ssize(word) == cellsOf(word) && cellsOf(word) > area.columns;
    });
    if (std::ssize(parts) > area.rows || splitsWord) {
        flaws_.push_back("too long for its soft key: " + text);
    }
    const int spareRows = std::max(0, area.rows - static_cast<int>(parts.size()));
    const std::size_t first = items_.size();
    paragraph({area.column, area.row + spareRows / 2, area.columns, area.rows - spareRows}, text,
              {isChosen ? Ink::SelectedText : Ink::Text, Ink::None, Align::Centre});
    for (std::size_t index = first; index < items_.size(); ++index) {
        std::get<Text>(items_[index]).nudge.y = spareRows % 2 == 1 ? 0.5 : 0;
    }
}

std::vector<std::string> Screen::lines() const {
    std::vector<Text> texts = showing_;
    std::ranges::sort(texts, {}, [](const Text& text) { return text.area.column; });
    std::vector<std::string> rows(static_cast<std::size_t>(whole_.rows));
    for (const Text& text : texts) {
        std::string& row = rows[static_cast<std::size_t>(text.area.row)];
        row.append(static_cast<std::size_t>(std::max(0, text.area.column - cellsOf(row))), ' ') += text.text;
    }
    for (std::string& row : rows) {
        row.erase(row.find_last_not_of(' ') + 1);
    }
    return rows;
}

} // namespace swarf::panel
