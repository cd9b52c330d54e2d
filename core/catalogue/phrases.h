#pragma once

#include "core/base/message.h"
#include "core/base/phrase.h"

// The Chinese for what a panel's screen or a lesson can say, from `resources/controllers/common/phrases/`.

namespace swarf {

bool hasChinese(std::string_view pattern);
/// A pattern that has no Chinese stays in English.
std::string textIn(const Message& message, Language language);
Phrase bilingual(const Message& message);

} // namespace swarf
