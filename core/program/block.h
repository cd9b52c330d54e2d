#pragma once

#include "core/base/message.h"
#include "core/program/expression.h"

#include <string_view>

namespace swarf {

struct Word {
    char letter = 0;
    double number = 0;
    bool hasPoint = false;
    Expression expression; ///< in place of `number`, where the value is calculated
};

struct Assignment {
    Expression number; ///< of the variable, unless it has a name
    std::string name;
    Expression value;
};

enum class Flow : std::uint8_t {
    None,
    Goto,
    If,
    ElseIf,
    Else,
    EndIf,
    While,
    EndWhile,
    Do,
    Repeat,
    EndRepeat,
    Break,
    Continue,
    Sub,
    EndSub,
    Call,
    Return,
};

struct FlowStatement {
    Flow kind = Flow::None;
    std::string label; ///< pairs an opening statement with its end; names a subroutine
    std::vector<Expression> arguments;
};

/// One line as written, before any variable is read. Every controller's syntax produces this.
struct Block {
    bool tapeMark = false;
    std::string programName; ///< where the line starts a program; a number has no leading zeros
    std::optional<std::int64_t> sequenceNumber;
    Expression guard; ///< the rest of the block runs only if this holds
    std::vector<Word> words;
    std::vector<Assignment> assignments;
    FlowStatement flow;
    std::string calledName;   ///< a program called by name rather than by number
    std::string_view comment; ///< the first one
    std::vector<Message> notes;
    std::vector<Message> warnings;

    /// Keeps the storage of the words, which nearly every line has.
    void clear() {
        std::vector<Word> storage = std::move(words);
        storage.clear();
        *this = {};
        words = std::move(storage);
    }
};

class Syntax {
public:
    virtual ~Syntax() = default;
    /// Fills `block`, which arrives cleared. Throws ProgramFault.
    virtual void parse(std::string_view line, bool blockSkipOn, Block& block) const = 0;
};

} // namespace swarf
