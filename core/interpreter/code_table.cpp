#include "core/interpreter/code_table.h"

#include <cmath>

namespace swarf {
namespace {
int keyOf(char letter, int tenths) {
    return tenths * 128 + letter;
}
} // namespace

std::string codeName(char letter, int tenths) {
    return letter + formatNumber(tenths / 10.0);
}

void CodeTable::add(char letter, double number, Code code) {
    code.letter = letter;
    code.tenths = static_cast<int>(std::lround(number * 10));
    const int key = keyOf(letter, code.tenths);
    codes_[key] = std::move(code);
}

void CodeTable::addValueWord(char letter, Stage stage, Behaviour behaviour) {
    codes_[keyOf(letter, -1)] = {.stage = stage, .run = std::move(behaviour), .letter = letter, .tenths = -1};
}

const Code* CodeTable::find(char letter, int tenths) const {
    const auto entry = codes_.find(keyOf(letter, tenths));
    return entry == codes_.end() ? nullptr : &entry->second;
}

void CodeTable::forEach(const std::function<void(Code&)>& change) {
    for (auto& entry : codes_) {
        change(entry.second);
    }
}

} // namespace swarf
