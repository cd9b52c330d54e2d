#pragma once

#include "core/base/message.h"
#include "core/base/phrase.h"
#include "core/base/vector.h"

#include <map>
#include <variant>

namespace swarf::panel {

/// A panel's layout gives each its colour.
enum class Ink : std::uint8_t {
    None,
    Paper,
    Shade, ///< a pane, or a field that can be typed in
    Bar,
    BarText,
    Selection,
    SelectedText,
    Line,
    Text,
    Dim,
    Accent,
    Green,
    Yellow,
    Red,
    Count
};

enum class Align : std::uint8_t { Left, Centre, Right };

struct Style {
    Ink ink = Ink::Text;
    Ink fill = Ink::None;
    Align align = Align::Left;
    int size = 1; ///< each letter is this many cells wide and high

    bool operator==(const Style&) const = default;
};

inline constexpr Style dimmed{Ink::Dim};
inline constexpr Style accented{Ink::Accent};
inline constexpr Style selected{Ink::SelectedText, Ink::Selection};
inline constexpr Style onBar{Ink::BarText, Ink::Bar};
constexpr Style selectedIf(bool isSelected, Style otherwise = {}) {
    return isSelected ? Style{Ink::SelectedText, Ink::Selection, otherwise.align, otherwise.size} : otherwise;
}
constexpr Style aligned(Align align, Style style = {}) {
    style.align = align;
    return style;
}

/// One line of cells. A Chinese character takes two.
struct Slot {
    int column = 0;
    int row = 0;
    int columns = 0;
};

struct Area {
    int column = 0;
    int row = 0;
    int columns = 0;
    int rows = 1;

    Slot line(int index) const { return {column, row + index, columns}; }
    bool overlaps(const Area& other) const {
        return column < other.column + other.columns && other.column < column + columns &&
               row < other.row + other.rows && other.row < row + rows;
    }
    bool operator==(const Area&) const = default;
};

/// UTF-8, a character at a time.
std::vector<std::string_view> lettersOf(std::string_view text);
int cellsOf(std::string_view text);
/// Broken at spaces, or between Chinese characters.
std::vector<std::string> wrapped(std::string_view text, int columns);

/// What a display shows, as a list of things to draw on a grid of cells, in order.
class Screen {
public:
    struct Text {
        Area area; ///< just what the letters cover
        std::string text;
        Style style;
        Vec2 nudge; ///< less than a cell, to centre it exactly

        bool operator==(const Text&) const = default;
    };
    struct Patch {
        Area area;
        Ink fill = Ink::None;
        Ink edge = Ink::None;

        bool operator==(const Patch&) const = default;
    };
    /// Its points are in cells, from the display's top left corner.
    struct Polyline {
        std::vector<Vec2> points;
        Ink ink = Ink::Text;
        Area clip;

        bool operator==(const Polyline&) const = default;
    };
    using Item = std::variant<Text, Patch, Polyline>;

    /// `cellAspect` is a cell's height over its width.
    Screen(int columns, int rows, double cellAspect, Language language)
        : whole_{0, 0, columns, rows}, cellAspect_(cellAspect), language_(language) {}

    const Area& whole() const { return whole_; }
    double cellAspect() const { return cellAspect_; }
    Language language() const { return language_; }
    std::string in(const Phrase& phrase) const { return phrase.in(language_); }
    std::string in(const Message& message) const;

    /// The panel's own words, which must fit.
    void label(Slot slot, const Phrase& phrase, Style style = {}) { write(slot, in(phrase), style); }
    /// A number or a word that is the same in both languages, and must fit.
    void write(Slot slot, std::string_view text, Style style = {});
    /// The user's text, or a catalogue's. What does not fit is cut short, with a sign of that.
    void quote(Slot slot, std::string_view text, Style style = {});
    /// The same, on several lines. Returns how many it took.
    int paragraph(Area area, std::string_view text, Style style = {});
    /// A line that is being typed, scrolled so that its cursor shows. `cursor` counts bytes.
    void field(Slot slot, std::string_view text, std::size_t cursor, Style style = {});
    /// Hides what has been drawn there, as a dialog does.
    void fill(Area area, Ink ink, Ink edge = Ink::None);
    void frame(Area area, Ink edge = Ink::Line) { items_.emplace_back(Patch{area, Ink::None, edge}); }
    void polyline(std::vector<Vec2> points, Ink ink, Area clip);
    /// Draws the label of a key that has no legend of its own. An empty one says that the key has no use here.
    void softKey(const std::string& key, Area area, const Phrase& phrase, bool isChosen = false);

    const std::vector<Item>& items() const { return items_; }
    const std::map<std::string, std::string>& softKeys() const { return softKeys_; }
    /// Labels that do not fit, lie off the display, or lie over one another.
    const std::vector<std::string>& flaws() const { return flaws_; }
    /// The text alone, row by row.
    std::vector<std::string> lines() const;

private:
    Area whole_;
    double cellAspect_;
    Language language_;
    std::vector<Item> items_;
    std::vector<Text> showing_;
    std::map<std::string, std::string> softKeys_;
    std::vector<std::string> flaws_;
};

} // namespace swarf::panel
