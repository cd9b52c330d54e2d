#pragma once

#include "app/panel/engine/screen.h"
#include "core/program/source.h"

#include <optional>

namespace swarf::panel {

/// Lines of text with a cursor, for a program or for typed blocks. There is always a line, and the cursor is always on
/// a whole character.
class TextEditor {
public:
    struct Place {
        int line = 0;           ///< from 0
        std::size_t column = 0; ///< in bytes

        auto operator<=>(const Place&) const = default;
    };

    explicit TextEditor(std::string_view text = {});

    /// Every line ends in LF, but an empty last one is left out.
    std::string text() const;
    int lineCount() const { return static_cast<int>(lines_.size()); }
    const std::string& line(int index) const { return lines_.at(static_cast<std::size_t>(index)); }
    const std::string& line() const { return line(cursor_.line); }
    Place cursor() const { return cursor_; }
    Place end() const { return {lineCount() - 1, lines_.back().size()}; }
    bool isChanged() const { return isChanged_; }
    void markSaved() { isChanged_ = false; }

    /// To the nearest place that there is.
    void moveTo(Place place);
    void moveLines(int count) { moveTo({cursor_.line + count, cursor_.column}); }
    /// One character either way, over the ends of lines too.
    void moveAlong(int way);
    /// From just after the cursor, forwards or backwards. The cursor stays if it is not found.
    bool find(std::string_view wanted, int way = 1);

    /// It may hold line ends. The cursor goes behind it.
    void insert(std::string_view text);
    void eraseBefore();
    void eraseAt();
    void eraseLine();
    std::string between(Place from, Place to) const;
    void erase(Place from, Place to);

    struct Look {
        bool showsCursor = true;
        int numberColumns = 0; ///< for the lines' numbers, if any
        std::optional<std::pair<Place, Place>> marked;
        int highlightedLine = -1;
    };
    /// Scrolled by as little as keeps the cursor's line in view.
    void draw(Screen& screen, Area area, const Look& look) const;
    /// The lines round one of a program, from 1, without copying it. With 0 they are its first, and none is marked.
    static void drawExcerpt(Screen& screen, Area area, const SourceFile& program, int markedLine);

private:
    Place within(Place place) const;
    std::string& lineAt(int index) { return lines_.at(static_cast<std::size_t>(index)); }

    std::vector<std::string> lines_;
    Place cursor_;
    bool isChanged_ = false;
    mutable int top_ = 0; ///< only drawing depends on it
};

} // namespace swarf::panel
