#include "app/panel/engine/text_editor.h"

#include "core/base/text.h"

namespace swarf::panel {
namespace {

bool continuesLetter(const std::string& line, std::size_t column) {
    return column < line.size() && (static_cast<unsigned char>(line[column]) & 0xC0U) == 0x80U;
}

} // namespace

TextEditor::TextEditor(std::string_view text) {
    while (!text.empty() || lines_.empty()) {
        lines_.emplace_back(takeLine(text));
    }
}

std::string TextEditor::text() const {
    const std::string all = between({}, end());
    return lines_.back().empty() ? all : all + "\n";
}

TextEditor::Place TextEditor::within(Place place) const {
    place.line = std::clamp(place.line, 0, lineCount() - 1);
    place.column = std::min(place.column, line(place.line).size());
    while (place.column > 0 && continuesLetter(line(place.line), place.column)) {
        --place.column;
    }
    return place;
}

void TextEditor::moveTo(Place place) {
    cursor_ = within(place);
}

void TextEditor::moveAlong(int way) {
    if (way < 0 && cursor_ != Place()) {
        moveTo(cursor_.column > 0 ? Place{cursor_.line, cursor_.column - 1}
                                  : Place{cursor_.line - 1, std::string::npos});
    } else if (way > 0 && cursor_.column < line().size()) {
        while (continuesLetter(line(), ++cursor_.column)) {
        }
    } else if (way > 0 && cursor_ != end()) {
        cursor_ = {cursor_.line + 1, 0};
    }
}

bool TextEditor::find(std::string_view wanted, int way) {
    const std::string small = lowered(wanted);
    for (int index = cursor_.line; index >= 0 && index < lineCount() && !small.empty(); index += way) {
        const std::string text = lowered(line(index));
        const bool isFirst = index == cursor_.line;
        const std::size_t at = way > 0 ? text.find(small, isFirst ? cursor_.column + 1 : 0)
                               : isFirst && cursor_.column == 0
                                   ? std::string::npos
                                   : text.rfind(small, isFirst ? cursor_.column - 1 : text.size());
        if (at != std::string::npos) {
            moveTo({index, at});
            return true;
        }
    }
    return false;
}

void TextEditor::insert(std::string_view text) {
    const std::string tail = line().substr(cursor_.column);
    lineAt(cursor_.line).resize(cursor_.column);
    for (const char letter : text) {
        if (letter == '\n') {
            lines_.emplace(lines_.begin() + ++cursor_.line);
        } else {
            lineAt(cursor_.line) += letter;
        }
    }
    cursor_.column = line().size();
    lineAt(cursor_.line) += tail;
    isChanged_ = isChanged_ || !text.empty();
}

void TextEditor::eraseBefore() {
    const Place from = cursor_;
    moveAlong(-1);
    erase(cursor_, from);
}

void TextEditor::eraseAt() {
    const Place from = cursor_;
    moveAlong(1);
    erase(from, cursor_);
}

void TextEditor::eraseLine() {
    const int index = cursor_.line;
    const bool isLast = index + 1 == lineCount();
    erase(isLast && index > 0 ? Place{index - 1, std::string::npos} : Place{index, 0},
          isLast ? end() : Place{index + 1, 0});
    moveTo({index, 0});
}

std::string TextEditor::between(Place from, Place to) const {
    const auto [first, last] = std::minmax({within(from), within(to)});
    std::string text;
    for (int index = first.line; index <= last.line; ++index) {
        const std::size_t start = index == first.line ? first.column : 0;
        text += index == last.line ? line(index).substr(start, last.column - start) : line(index).substr(start) + "\n";
    }
    return text;
}

void TextEditor::erase(Place from, Place to) {
    const auto [first, last] = std::minmax({within(from), within(to)});
    lineAt(first.line) = line(first.line).substr(0, first.column) + line(last.line).substr(last.column);
    lines_.erase(lines_.begin() + first.line + 1, lines_.begin() + last.line + 1);
    cursor_ = first;
    isChanged_ = isChanged_ || first != last;
}

void TextEditor::draw(Screen& screen, Area area, const Look& look) const {
    const int followed = look.highlightedLine >= 0 ? look.highlightedLine : cursor_.line;
    top_ = std::max(0, std::clamp(std::min(top_, lineCount() - area.rows), followed - area.rows + 1, followed));
    for (int row = 0; row < area.rows && top_ + row < lineCount(); ++row) {
        const int index = top_ + row;
        const int indent = look.numberColumns > 0 ? look.numberColumns + 1 : 0;
        const Slot slot{area.column + indent, area.row + row, area.columns - indent};
        if (indent > 0) {
            screen.quote({area.column, slot.row, look.numberColumns}, std::to_string(index + 1),
                         aligned(Align::Right, dimmed));
        }
        const bool hasCursor = look.showsCursor && index == cursor_.line;
        const bool isHighlighted = index == look.highlightedLine;
        screen.fill({slot.column, slot.row, slot.columns}, isHighlighted ? Ink::Selection
                                                           : hasCursor   ? Ink::Shade
                                                                         : Ink::None);
        if (look.marked) {
            const auto [first, last] = std::minmax({within(look.marked->first), within(look.marked->second)});
            const int from = index == first.line ? cellsOf(line(index).substr(0, first.column)) : 0;
            const int to = std::min(
                slot.columns, cellsOf(line(index).substr(0, index == last.line ? last.column : std::string::npos)));
            if (first.line <= index && index <= last.line && from < to) {
                screen.fill({slot.column + from, slot.row, to - from}, Ink::Bar);
            }
        }
        const Style style{isHighlighted ? Ink::SelectedText : Ink::Text};
        if (hasCursor) {
            screen.field(slot, line(index), cursor_.column, style);
        } else {
            screen.quote(slot, line(index), style);
        }
    }
}

void TextEditor::drawExcerpt(Screen& screen, Area area, const SourceFile& program, int markedLine) {
    const int first = std::max(1, markedLine - (area.rows - 1) / 3);
    for (int row = 0; row < area.rows && first + row <= program.lineCount(); ++row) {
        screen.quote(area.line(row), program.line(first + row), selectedIf(first + row == markedLine));
    }
}

} // namespace swarf::panel
