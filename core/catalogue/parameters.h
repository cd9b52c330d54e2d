#pragma once

#include "core/base/axes.h"
#include "core/base/phrase.h"
#include "core/parameters/key.h"

#include <map>
#include <memory>
#include <vector>

namespace swarf {

enum class ParameterType : std::uint8_t { Integer, Real, Choice, Bits, Unknown };

/// Whether the simulation follows a parameter.
enum class Obeyed : std::uint8_t { No, Partly, Yes, ByMachineOnly };

constexpr bool affectsVerification(Obeyed obeyed) {
    return obeyed == Obeyed::Partly || obeyed == Obeyed::Yes;
}

struct ValueRange {
    double least = 0;
    double most = 0;

    bool holds(double value) const { return least <= value && value <= most; }
};

struct NamedBit {
    unsigned place = 0;
    std::string label;
    Phrase name;
    Phrase off;
    Phrase on;
    Phrase about;
    Obeyed obeyed = Obeyed::No;
    std::optional<bool> needsRestart;
    std::optional<bool> factory; ///< where the whole parameter has none
};

/// What the parameters of a series have in common. Whatever is empty, the manual does not give.
struct ParameterDescription {
    ParameterType type = ParameterType::Unknown;
    std::string group;
    std::optional<std::string> unit;
    std::string section;
    std::vector<ValueRange> ranges;
    std::optional<ValueRange> assumedRange;
    std::vector<std::pair<double, Phrase>> choices;
    Phrase access;
    std::optional<bool> needsRestart;
    Obeyed obeyed = Obeyed::No;
    std::optional<MachineKind> onlyOn;
    bool isReserved = false;
    bool isSecret = false;
    bool isOwn = false; ///< a setting of Swarf's, which the control lacks
    Phrase name;
    Phrase about;
    unsigned width = 8;
    std::vector<NamedBit> bits; ///< highest first
};

struct ParameterEntry {
    ParameterId id;
    std::string key;   ///< empty where the manual gives no number
    std::string label; ///< within its series
    std::optional<double> factory;
    std::optional<double> assumed;
    std::shared_ptr<const ParameterDescription> description;

    const ParameterDescription* operator->() const { return description.get(); }
    bool isBits() const { return description->type == ParameterType::Bits; }
    /// The value that counts where a file gives none.
    std::optional<double> initial() const { return factory ? factory : assumed; }
    const NamedBit* bit(unsigned place) const;
    /// One of the description's texts, for this member of the series.
    std::string text(const Phrase& phrase, Language language) const;
    Obeyed obeyedOn(MachineKind kind, const NamedBit* bit = nullptr) const;
};

struct ParameterGroup {
    std::string id;
    Phrase name;
};

class ParameterCatalogue {
public:
    /// The manual names only some of the control's parameters, so other numbers are accepted.
    bool isPartial = false;
    std::vector<ParameterGroup> groups;
    std::vector<ParameterEntry> unnumbered;
    /// Where bits are numbered apart from data, yet named with the data's letter: B013 holds P013.2.
    std::string bitPrefix;

    /// False if the number is taken.
    bool add(ParameterEntry entry);
    /// Puts the entries in the order of their numbers, once all are added.
    void sort();
    const std::vector<ParameterEntry>& entries() const { return entries_; }
    const ParameterEntry* find(ParameterId id) const;

    /// Nothing if the control cannot have it. `asBits` says that its value is written as binary digits.
    std::optional<ParameterKey> resolve(std::string_view written, bool asBits = false) const;
    /// As the manual spells it.
    std::string spell(const ParameterKey& key) const;

private:
    std::vector<ParameterEntry> entries_;
    std::map<ParameterId, std::size_t> indexOf_;
    std::map<char, std::string> sampleKeys_; ///< of each family
};

/// That of a folder of `resources/controllers/`; an empty one if it has no such file.
const ParameterCatalogue& parametersIn(std::string_view folder);

/// `sample` with another number, padded alike: "P037" and 5 give "P005".
std::string keyLike(std::string_view sample, ParameterId id);

} // namespace swarf
