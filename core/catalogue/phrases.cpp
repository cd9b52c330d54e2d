#include "core/catalogue/phrases.h"

#include "core/catalogue/built_in.h"

namespace swarf {
namespace {

using Phrases = std::map<std::string, std::string, std::less<>>;

const Phrases& phrases() {
    static const Phrases all = [] {
        Phrases found;
        for (const std::string name : {"common/phrases/control.toml", "common/phrases/training.toml"}) {
            for (const auto& [pattern, chinese] : parseToml(builtInFile(name), name)) {
                found.emplace(pattern.str(), chinese.value_or(std::string(pattern.str())));
            }
        }
        return found;
    }();
    return all;
}

} // namespace

bool hasChinese(std::string_view pattern) {
    return phrases().contains(pattern);
}

std::string textIn(const Message& message, Language language) {
    if (language == Language::English) {
        return message.text();
    }
    return message.text([](const char* pattern) {
        const auto found = phrases().find(std::string_view(pattern));
        return found == phrases().end() ? std::string(pattern) : found->second;
    });
}

Phrase bilingual(const Message& message) {
    return {message.text(), textIn(message, Language::Chinese)};
}

} // namespace swarf
