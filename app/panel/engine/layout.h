#pragma once

#include "app/panel/engine/screen.h"

#include <array>

// A panel's hardware, from `resources/controllers/*/panel.toml`; docs/panels.md gives the format. Lengths are the
// pixels that it has on a display of 1366 by 768.

namespace swarf::panel {

struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    bool operator==(const Rect&) const = default;
};

/// The engine works these itself.
inline constexpr std::string_view powerOnKey = "POWER_ON";
inline constexpr std::string_view powerOffKey = "POWER_OFF";
inline constexpr std::string_view emergencyKey = "ESTOP";

struct Part {
    enum class Kind : std::uint8_t { Key, Button, Mushroom, Knob, Wheel, Lamp };
    enum class Cap : std::uint8_t { Light, Grey, Dark, Blue, Green, Yellow, Red };
    struct Position {
        std::string id;
        Phrase legend;
    };

    std::string id; ///< in capitals; key files name it so
    Kind kind = Kind::Key;
    Cap cap = Cap::Light;
    Rect rect;
    Phrase legend;
    Phrase second; ///< small, in its corner
    Phrase about;
    Phrase inert; ///< why it does nothing here; the panel never hears of such a key
    std::string types;
    std::string typesSecond;
    std::vector<std::string> pcKeys; ///< as Qt spells them
    bool hasLamp = false;
    bool needsFourthAxis = false; ///< on a machine with none, it says so
    bool repeats = false;         ///< while it is held
    std::vector<Position> positions;
    std::string initial;

    bool isPressed() const { return kind <= Kind::Mushroom; }
};

/// A plate on which parts stand.
struct Plate {
    Rect rect;
    Phrase title;
};

struct Layout {
    Vec2 size;
    std::uint32_t colour = 0x3A4048;
    Rect display;
    int columns = 80;
    int rows = 24;
    std::array<std::uint32_t, static_cast<std::size_t>(Ink::Count)> inks{};
    std::string shiftKey; ///< comes before a second legend; without one, its key is pressed twice
    std::vector<Plate> plates;
    std::vector<Part> parts;
    std::vector<std::pair<std::string, Phrase>> screens;

    /// By its id in any letter case, or by a legend that only it has. Null if there is none.
    const Part* find(std::string_view name) const;
    Screen blankScreen(Language language) const {
        return {columns, rows, display.height / rows / (display.width / columns), language};
    }
};

/// Parts and screens that are `only` for the other kind of machine are left out. Throws InputError.
Layout parseLayout(std::string_view text, const std::string& fileName, bool isLathe);

} // namespace swarf::panel
