#include "core/parameters/parameters.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/parameters/values.h"

namespace swarf {
namespace {

ParameterKey checkedKey(const ParameterCatalogue& catalogue, const std::string& name, const GivenParameter& given) {
    const auto refusal = [&](const Message& problem) {
        return InputError(given.file, given.line, say("parameters.%1 %2", excerpt(name), problem));
    };
    if (catalogue.entries().empty()) {
        throw refusal(say("is not a known key: this controller has no numbered parameters"));
    }
    const auto key = catalogue.resolve(name, given.writtenAsBits);
    if (!key) {
        throw refusal(say("is not a parameter of this controller"));
    }
    const ParameterEntry* entry = catalogue.find(key->id);
    const auto problem = problemWith(entry, key->bit, given.value);
    if (problem && (problem->kind != ValueProblem::Kind::AssumedRange || affectsVerification((*entry)->obeyed))) {
        throw refusal(say("%1. %2", problem->what, problem->remedy));
    }
    return *key;
}

} // namespace

std::optional<double> Parameters::find(ParameterId id) const {
    if (const auto given = values_.find(id); given != values_.end()) {
        return given->second;
    }
    const ParameterEntry* entry = catalogue_ == nullptr ? nullptr : catalogue_->find(id);
    return entry == nullptr ? std::nullopt : entry->initial();
}

bool Parameters::bit(int number, unsigned place, char letter) const {
    return bitOfValue(find(number, letter).value_or(0), place);
}

void Parameters::assign(const ParameterKey& key, double value) {
    const double whole = key.bit ? withBit(find(key.id).value_or(0), *key.bit, value != 0) : value;
    values_[key.id] = whole;
}

void Parameters::overrideWith(const GivenParameters& given) {
    // Single bits go on top of whole values.
    for (const bool bits : {false, true}) {
        for (const auto& [name, entry] : given) {
            if (const ParameterKey key = checkedKey(*catalogue_, name, entry); key.bit.has_value() == bits) {
                assign(key, entry.value);
            }
        }
    }
}

} // namespace swarf
