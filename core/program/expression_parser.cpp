#include "core/program/expression_parser.h"

#include "core/program/fault.h"

#include <algorithm>
#include <utility>

namespace swarf {
namespace {
constexpr int deepestNesting = 64;
}

Expression ExpressionParser::expression() {
    readExpression(0);
    return std::exchange(output_, {});
}

Expression ExpressionParser::operand() {
    readOperand();
    return std::exchange(output_, {});
}

Expression ExpressionParser::bracketed() {
    readBracketed();
    return std::exchange(output_, {});
}

void ExpressionParser::readExpression(int leastPrecedence) {
    readOperand();
    for (;;) {
        const auto infix = std::ranges::find_if(
            grammar_.infixes, [&](const auto& candidate) { return scanner_.rest().starts_with(candidate.spelling); });
        if (infix == grammar_.infixes.end() || infix->precedence < leastPrecedence) {
            return;
        }
        scanner_.skip(infix->spelling.size());
        readExpression(infix->precedence + 1);
        output_.push_back({infix->op});
    }
}

void ExpressionParser::readOperand() {
    if (++depth_ > deepestNesting) {
        throw ProgramFault(Fault::NestingTooDeep, say("the expression nests more than %1 deep", deepestNesting));
    }
    if (scanner_.accept("-")) {
        readOperand();
        output_.push_back({Operator::Negate});
    } else if (scanner_.accept("+")) {
        readOperand();
    } else if (scanner_.peek() == '[') {
        readBracketed();
    } else if (scanner_.accept("#")) {
        readVariable();
    } else if (const auto number = scanner_.number()) {
        output_.push_back({Operator::Number, *number});
    } else {
        readFunction();
    }
    --depth_;
}

void ExpressionParser::readBracketed() {
    scanner_.expect("[");
    readExpression(0);
    scanner_.expect("]");
}

void ExpressionParser::readVariable() {
    if (scanner_.peek() == '<') {
        output_.push_back({Operator::NamedVariable, 0, scanner_.bracketedName()});
    } else {
        readOperand();
        output_.push_back({Operator::Variable});
    }
}

void ExpressionParser::readFunction() {
    const auto function = std::ranges::find_if(grammar_.functions, [&](const auto& candidate) {
        return scanner_.rest().starts_with(candidate.name) && scanner_.peek(candidate.name.size()) == '[';
    });
    if (function == grammar_.functions.end()) {
        scanner_.fail(say("a number"));
    }
    scanner_.skip(function->name.size() + 1);
    if (function->op == Operator::Exists) {
        scanner_.expect("#");
        output_.push_back({Operator::Exists, 0, scanner_.bracketedName()});
        scanner_.expect("]");
        return;
    }
    Operator op = function->op;
    readExpression(0);
    if (op == Operator::AtanDeg && (scanner_.accept("]/[") || scanner_.accept(","))) {
        op = grammar_.twoArgumentAtan;
        readExpression(0);
    } else if (op >= Operator::Add) {
        scanner_.expect(",");
        readExpression(0);
    }
    scanner_.expect("]");
    output_.push_back({op});
}

} // namespace swarf
