#include "app/panel/engine/layout.h"

#include "core/base/text.h"
#include "core/catalogue/built_in.h"

namespace swarf::panel {
namespace {

using Value = const ValueReader&;

constexpr std::array<std::string_view, 6> kindKeys{"key", "button", "mushroom", "knob", "wheel", "lamp"};
constexpr std::array<std::string_view, 7> capKeys{"light", "grey", "dark", "blue", "green", "yellow", "red"};
constexpr std::array<std::string_view, 14> inkKeys{"",          "paper",         "shade",  "bar",  "bar_text",
                                                   "selection", "selected_text", "line",   "text", "dim",
                                                   "accent",    "green",         "yellow", "red"};
constexpr std::array<std::uint32_t, 14> usualInks{0,        0x0A1220, 0x1B2A44, 0x24508C, 0xFFFFFF, 0x58C8F0, 0x06101C,
                                                  0x4A6488, 0xE8EEF6, 0x9FB2CC, 0x6FE0FF, 0x58E070, 0xFFE050, 0xFF6860};

template <class Choice, std::size_t Count>
auto choiceInto(Choice& target, const std::array<std::string_view, Count>& keys) {
    return [&](Value value) {
        const auto* found = std::ranges::find(keys, value.text());
        if (found == keys.end()) {
            value.fail(say("must be one of: %1", listed({keys.begin(), keys.end()})));
        }
        target = static_cast<Choice>(found - keys.begin());
    };
}

/// One text serves both languages.
auto wordsInto(Phrase& phrase) {
    return [&phrase](Value value) {
        phrase = value.isText() ? phraseOf(value, value) : phraseOf(value.item(0), value.item(1));
    };
}

auto rectInto(Rect& rect) {
    return [&rect](Value value) {
        const std::vector<double> figures = value.numbers(4);
        rect = {figures[0], figures[1], figures[2], figures[3]};
    };
}

auto pairInto(Vec2& pair) {
    return [&pair](Value value) { pair = {value.numbers(2)[0], value.numbers(2)[1]}; };
}

auto colourInto(std::uint32_t& colour) {
    return [&colour](Value value) { colour = static_cast<std::uint32_t>(value.whole(0, 0xFFFFFF)); };
}

class LayoutReader {
public:
    explicit LayoutReader(bool isLathe) : isLathe_(isLathe) { layout_.inks = usualInks; }

    Layout read(Value root) {
        const auto each = [this](void (LayoutReader::*readOne)(Value)) {
            return [this, readOne](Value list) {
                for (Value item : list.items()) {
                    (this->*readOne)(item);
                }
            };
        };
        root.fields({{"size", pairInto(layout_.size)},
                     {"colour", colourInto(layout_.colour)},
                     {"shift_key", textInto(layout_.shiftKey)},
                     {"screens", each(&LayoutReader::readScreen)},
                     {"display", [&](Value table) { readDisplay(table); }},
                     {"plates", each(&LayoutReader::readPlate)},
                     {"blocks", each(&LayoutReader::readBlock)}});
        return layout_;
    }

private:
    ValueReader::Field only(bool& isFitted) const {
        return {"only", [this, &isFitted](Value value) { isFitted = value.text() == (isLathe_ ? "lathe" : "mill"); }};
    }

    void readScreen(Value table) {
        std::pair<std::string, Phrase> screen;
        bool isFitted = true;
        table.fields({{"id", textInto(screen.first)}, {"name", wordsInto(screen.second)}, only(isFitted)});
        if (isFitted) {
            layout_.screens.push_back(screen);
        }
    }

    void readDisplay(Value table) {
        Vec2 cells;
        std::vector<ValueReader::Field> fields{{"at", rectInto(layout_.display)}, {"cells", pairInto(cells)}};
        for (std::size_t ink = 1; ink < inkKeys.size(); ++ink) {
            fields.emplace_back(inkKeys.at(ink), colourInto(layout_.inks.at(ink)));
        }
        table.fields(fields);
        layout_.columns = static_cast<int>(cells.x);
        layout_.rows = static_cast<int>(cells.y);
    }

    void readPlate(Value table) {
        Plate& plate = layout_.plates.emplace_back();
        table.fields({{"at", rectInto(plate.rect)}, {"title", wordsInto(plate.title)}});
    }

    static std::vector<ValueReader::Field> fieldsOf(Part& part) {
        return {{"kind", choiceInto(part.kind, kindKeys)},
                {"cap", choiceInto(part.cap, capKeys)},
                {"lamp", flagInto(part.hasLamp)},
                {"repeats", flagInto(part.repeats)},
                {"needs_fourth_axis", flagInto(part.needsFourthAxis)},
                {"about", wordsInto(part.about)},
                {"inert", wordsInto(part.inert)}};
    }

    void readPart(Value table, Part part) {
        std::vector<ValueReader::Field> fields = fieldsOf(part);
        const auto readPositions = [&](Value list) {
            for (Value item : list.items()) {
                Part::Position& position = part.positions.emplace_back();
                if (item.isText()) {
                    position = {item.text(), phraseOf(item, item)};
                } else {
                    position = {item.item(0).text(), phraseOf(item.item(1), item.item(2))};
                }
            }
            part.initial = part.positions.at(0).id;
        };
        fields.insert(
            fields.end(),
            {{"id", textInto(part.id)},
             {"types", [&](Value value) { part.legend = {part.types = value.text(), value.text()}; }},
             {"types_second", [&](Value value) { part.second = {part.typesSecond = value.text(), value.text()}; }},
             {"legend", wordsInto(part.legend)},
             {"second", wordsInto(part.second)},
             {"pc", textsInto(part.pcKeys)},
             {"positions", readPositions},
             {"initial", textInto(part.initial)},
             {"at", rectInto(part.rect)}});
        table.fields(fields);
        part.id = part.id.empty() ? part.types : part.id;
        if (std::ranges::count(layout_.parts, part.id, &Part::id) > 0) {
            table.fail(say("repeats the id %1", part.id));
        }
        if (!part.id.empty()) {
            layout_.parts.push_back(std::move(part));
        }
    }

    /// Parts in rows, which take what the block says unless they say otherwise. One with no id leaves a gap.
    void readBlock(Value table) {
        Part usual;
        Vec2 gap{4, 4};
        std::size_t columns = std::numeric_limits<int>::max();
        bool isFitted = true;
        std::vector<ValueReader::Field> fields = fieldsOf(usual);
        const auto readParts = [&](Value list) {
            for (std::size_t index = 0; isFitted && index < list.items().size(); ++index) {
                Part part = usual;
                const std::size_t row = index / columns;
                part.rect.x += static_cast<double>(index % columns) * (part.rect.width + gap.x);
                part.rect.y += static_cast<double>(row) * (part.rect.height + gap.y);
                readPart(list.item(index), part);
            }
        };
        fields.insert(fields.end(),
                      {{"at", rectInto(usual.rect)},
                       {"gap", pairInto(gap)},
                       {"columns", [&](Value value) { columns = static_cast<std::size_t>(value.whole(1, 99)); }},
                       only(isFitted),
                       {"parts", readParts}});
        table.fields(fields);
    }

    bool isLathe_;
    Layout layout_;
};

} // namespace

const Part* Layout::find(std::string_view name) const {
    const auto isAlike = [&](std::string_view text) { return std::ranges::equal(text, name, {}, upper, upper); };
    if (const auto found = std::ranges::find_if(parts, isAlike, &Part::id); found != parts.end()) {
        return &*found;
    }
    const auto hasLegend = [&](const Part& part) {
        return isAlike(replaced(part.legend.english, "\n", "")) || isAlike(replaced(part.legend.chinese, "\n", ""));
    };
    return std::ranges::count_if(parts, hasLegend) == 1 ? &*std::ranges::find_if(parts, hasLegend) : nullptr;
}

Layout parseLayout(std::string_view text, const std::string& fileName, bool isLathe) {
    const toml::table root = parseToml(text, fileName);
    return LayoutReader(isLathe).read(ValueReader(root, "", fileName));
}

} // namespace swarf::panel
