#include "sim/explain/entries.h"

#include "core/parameters/values.h"

#include <fmt/format.h>

namespace swarf {
namespace {

Message verbatim(std::string text) {
    return Message::verbatim(std::move(text));
}

std::string runOf(const std::string& first, const std::string& last) {
    return last.empty() ? first : first + "–" + last;
}

Message orUnknown(const Message& fact) {
    return fact.empty() ? say("unknown") : fact;
}

Message typeOf(const ParameterDescription& description) {
    switch (description.type) {
    case ParameterType::Integer: return say("whole number");
    case ParameterType::Real: return say("number");
    case ParameterType::Choice: return say("choice");
    case ParameterType::Bits: return say("bits");
    case ParameterType::Unknown: break;
    }
    return {};
}

Message factoryOf(const ParameterEntry& entry, const NamedBit* bit) {
    const auto text = [&](double value) {
        return bit == nullptr ? shownValue(&entry, value) : bitOfValue(value, bit->place) ? "1" : "0";
    };
    if (bit != nullptr && bit->factory) {
        return verbatim(*bit->factory ? "1" : "0");
    }
    if (entry.factory) {
        return verbatim(text(*entry.factory));
    }
    return entry.assumed ? say("unknown; %1 is assumed", text(*entry.assumed)) : Message();
}

void addValues(const ParameterEntry& entry, Language language, Explanation& explanation) {
    auto& facts = explanation.facts;
    for (const auto& [value, meaning] : entry->choices) {
        facts.emplace_back(verbatim(formatNumber(value)), verbatim(entry.text(meaning, language)));
    }
    for (const NamedBit& bit : entry->bits) {
        facts.emplace_back(say("Bit %1", bit.place), say("%1%2. 0: %3; 1: %4", entry.text(bit.name, language),
                                                         bit.label.empty() ? "" : " (" + bit.label + ")",
                                                         entry.text(bit.off, language), entry.text(bit.on, language)));
    }
    facts.emplace_back(say("Type"), orUnknown(typeOf(*entry.description)));
    if (!entry.isBits() && entry->type != ParameterType::Choice) {
        facts.emplace_back(say("Unit"),
                           entry->unit == "" ? say("none") : orUnknown(verbatim(entry->unit.value_or(""))));
        facts.emplace_back(say("Range"), orUnknown(rangeOf(entry)));
    }
}

} // namespace

std::string_view keyOf(Explanation::Kind kind) {
    return kind == Explanation::Kind::Code ? "code" : kind == Explanation::Kind::Alarm ? "alarm" : "parameter";
}

Message textOf(Obeyed obeyed) {
    return obeyed == Obeyed::Yes      ? say("yes")
           : obeyed == Obeyed::Partly ? say("partly")
           : obeyed == Obeyed::No     ? say("no")
                                      : say("machine only");
}

Explanation explanationOf(const CodeEntry& code, Language language) {
    Explanation explanation{Explanation::Kind::Code, runOf(code.word, code.last), code.name.in(language), code.form,
                            code.about.in(language)};
    if (!code.flavours.empty()) {
        explanation.facts.emplace_back(say("Flavours"), verbatim(fmt::format("{}", fmt::join(code.flavours, ", "))));
    }
    return explanation;
}

Explanation explanationOf(const AlarmEntry& alarm, Language language) {
    Explanation explanation{Explanation::Kind::Alarm, runOf(alarm.code, alarm.last), alarm.name.in(language)};
    auto& facts = explanation.facts;
    facts = {{say("Likely cause"), verbatim(alarm.cause.in(language))},
             {say("Remedy"), verbatim(alarm.remedy.in(language))}};
    if (!alarm.parameters.empty()) {
        facts.emplace_back(say("Look at"), verbatim(fmt::format("{}", fmt::join(alarm.parameters, ", "))));
    }
    if (alarm.isUnnumbered) {
        facts.emplace_back(say("Number"), say("the manual gives none"));
    }
    facts.emplace_back(say("Simulated"), textOf(alarm.isRaised ? Obeyed::Yes : Obeyed::No));
    if (!alarm.section.empty()) {
        facts.emplace_back(say("Manual"), verbatim(alarm.section));
    }
    return explanation;
}

Explanation Explainer::parameter(const ParameterEntry& entry, const NamedBit* bit) const {
    Explanation explanation{Explanation::Kind::Parameter, entry.key,
                            entry.text(bit == nullptr ? entry->name : bit->name, language_), "",
                            entry.text(bit == nullptr ? entry->about : bit->about, language_)};
    auto& facts = explanation.facts;
    if (bit == nullptr) {
        addValues(entry, language_, explanation);
    } else {
        explanation.word = parametersIn(controller_.family).spell({entry.id, bit->place});
        explanation.name += bit->label.empty() ? "" : " (" + bit->label + ")";
        facts = {{verbatim("0"), verbatim(entry.text(bit->off, language_))},
                 {verbatim("1"), verbatim(entry.text(bit->on, language_))}};
    }
    const auto restart = bit != nullptr && bit->needsRestart ? bit->needsRestart : entry->needsRestart;
    facts.emplace_back(say("Factory"), orUnknown(factoryOf(entry, bit)));
    facts.emplace_back(say("Access"), orUnknown(verbatim(entry->access.in(language_))));
    facts.emplace_back(say("Restart"), !restart ? say("unknown") : *restart ? say("needed") : say("not needed"));
    facts.emplace_back(say("Simulated"), textOf(entry.obeyedOn(controller_.kind, bit)));
    if (entry->isOwn || !entry->section.empty()) {
        facts.emplace_back(say("Manual"),
                           entry->isOwn ? say("none: this is a setting of Swarf's") : verbatim(entry->section));
    }
    return explanation;
}

} // namespace swarf
