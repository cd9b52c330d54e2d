#include "core/base/text.h"
#include "core/catalogue/built_in.h"
#include "core/catalogue/parameters.h"
#include "core/parameters/values.h"

namespace swarf {
namespace {

using Value = const ValueReader&;

constexpr double largest = 1e15;

template <class Enum>
auto wordInto(Enum& into, std::initializer_list<std::string_view> words) {
    return [&into, known = std::vector(words)](Value value) {
        const auto found = std::ranges::find(known, value.text());
        if (found == known.end()) {
            value.fail(say("is not one of the words that it can be"));
        }
        into = static_cast<Enum>(found - known.begin());
    };
}

auto obeyedInto(Obeyed& obeyed) {
    return wordInto(obeyed, {"no", "partly", "yes", "machine"});
}

auto wholeInto(int& number) {
    return [&number](Value value) { number = static_cast<int>(value.whole(0, 100'000)); };
}

ValueRange rangeOf(Value value) {
    return {value.item(0).number(-largest, largest), value.item(1).number(-largest, largest)};
}

/// The labels of the things that one entry stands for.
struct Series {
    std::vector<std::string> each;
    int count = 1;
    int from = 1;

    std::size_t size() const { return each.empty() ? static_cast<std::size_t>(count) : each.size(); }
    std::string labelOf(std::size_t index) const {
        return each.empty() ? std::to_string(from + static_cast<int>(index)) : each[index];
    }
};

/// One value for all of a series, or one for each.
struct SeriesValues {
    std::vector<double> values;

    void operator()(Value value) {
        for (Value item : value.isList() ? value.items() : std::vector{value}) {
            const auto bits = item.isText() ? bitsIn(item.text()) : std::nullopt;
            values.push_back(bits ? *bits : item.number(-largest, largest));
        }
    }
    std::optional<double> at(std::size_t index) const {
        return values.empty() ? std::nullopt : std::optional(values.at(values.size() == 1 ? 0 : index));
    }
};

void readBits(Value table, std::vector<NamedBit>& bits) {
    NamedBit first;
    Series series;
    table.fields({{"bit", [&](Value value) { first.place = static_cast<unsigned>(value.whole(0, 31)); }},
                  {"count", wholeInto(series.count)},
                  {"from", wholeInto(series.from)},
                  {"label", textInto(first.label)},
                  {"name", phraseInto(first.name)},
                  {"off", phraseInto(first.off)},
                  {"on", phraseInto(first.on)},
                  {"about", phraseInto(first.about)},
                  {"obeyed", obeyedInto(first.obeyed)},
                  {"restart", flagInto(first.needsRestart)},
                  {"factory", [&](Value value) { first.factory = value.whole(0, 1) != 0; }}});
    for (std::size_t index = 0; index < series.size(); ++index) {
        NamedBit& bit = bits.emplace_back(first);
        const std::string label = series.labelOf(index);
        bit.place += static_cast<unsigned>(index);
        bit.label = replaced(bit.label, "{bit}", label);
        for (Phrase* phrase : {&bit.name, &bit.off, &bit.on, &bit.about}) {
            *phrase = {replaced(phrase->english, "{bit}", label), replaced(phrase->chinese, "{bit}", label)};
        }
    }
}

std::vector<ValueReader::Field> fieldsOf(ParameterDescription& into) {
    const auto addRange = [&into](Value value) { into.ranges.push_back(rangeOf(value)); };
    return {{"type", wordInto(into.type, {"integer", "real", "choice", "bits", "unknown"})},
            {"group", textInto(into.group)},
            {"unit", textInto(into.unit)},
            {"section", textInto(into.section)},
            {"range", addRange},
            {"or_range", addRange},
            {"assume_range", [&into](Value value) { into.assumedRange = rangeOf(value); }},
            {"choices",
             [&into](Value list) {
                 for (Value choice : list.items()) {
                     into.choices.emplace_back(choice.item(0).number(), phraseOf(choice.item(1), choice.item(2)));
                 }
             }},
            {"access", phraseInto(into.access)},
            {"restart", flagInto(into.needsRestart)},
            {"obeyed", obeyedInto(into.obeyed)},
            {"only",
             [&into](Value value) { into.onlyOn = value.text() == "lathe" ? MachineKind::Lathe : MachineKind::Mill; }},
            {"reserved", flagInto(into.isReserved)},
            {"secret", flagInto(into.isSecret)},
            {"own", flagInto(into.isOwn)},
            {"name", phraseInto(into.name)},
            {"about", phraseInto(into.about)},
            {"width", [&into](Value value) { into.width = static_cast<unsigned>(value.whole(8, 32)); }},
            {"bit", [&into](Value list) {
                 for (Value bit : list.items()) {
                     readBits(bit, into.bits);
                 }
                 std::ranges::sort(into.bits, std::greater(), &NamedBit::place);
             }}};
}

void readParameter(Value table, const ParameterDescription& usual, ParameterCatalogue& catalogue) {
    const auto description = std::make_shared<ParameterDescription>(usual);
    std::string key;
    Series series;
    int step = 1;
    SeriesValues factory;
    SeriesValues assumed;
    auto fields = fieldsOf(*description);
    fields.insert(fields.end(), {{"key", textInto(key)},
                                 {"each", textsInto(series.each)},
                                 {"count", wholeInto(series.count)},
                                 {"from", wholeInto(series.from)},
                                 {"step", wholeInto(step)},
                                 {"factory", std::ref(factory)},
                                 {"assume", std::ref(assumed)}});
    table.fields(fields);
    if (key.empty()) {
        catalogue.unnumbered.push_back({.description = description});
        return;
    }
    const auto first = parseKey(key);
    for (std::size_t index = 0; index < series.size(); ++index) {
        ParameterId id = first ? first->id : ParameterId();
        id.number += step * static_cast<int>(index);
        if (!first || !catalogue.add({id, keyLike(key, id), series.labelOf(index), factory.at(index), assumed.at(index),
                                      description})) {
            table.fail(say("has a key that is badly spelt or already taken"));
        }
    }
}

ParameterCatalogue readCatalogue(Value root) {
    ParameterCatalogue catalogue;
    ParameterDescription usual;
    root.fields({{"partial", flagInto(catalogue.isPartial)},
                 {"bit_prefix", textInto(catalogue.bitPrefix)},
                 {"access", phraseInto(usual.access)},
                 {"restart", flagInto(usual.needsRestart)},
                 {"groups",
                  [&](Value list) {
                      for (Value group : list.items()) {
                          catalogue.groups.push_back({group.item(0).text(), phraseOf(group.item(1), group.item(2))});
                      }
                  }},
                 {"parameter", [&](Value list) {
                      for (Value table : list.items()) {
                          readParameter(table, usual, catalogue);
                      }
                  }}});
    catalogue.sort();
    return catalogue;
}

} // namespace

const ParameterCatalogue& parametersIn(std::string_view folder) {
    return builtInCatalogue(std::string(folder) + "/parameters.toml", readCatalogue);
}

} // namespace swarf
