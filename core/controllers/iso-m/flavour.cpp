#include "core/controllers/iso-m/flavour.h"

#include "core/base/text.h"
#include "core/interpreter/words.h"
#include "core/program/scanner.h"

namespace swarf::iso_m {
namespace {

enum class Strength : std::uint8_t {
    None,
    Habit,     ///< usual on this control, and possible on others
    FanucLike, ///< Fanuc or Haas, not the other two
    OwnCode,   ///< only this control reads it
    Named,     ///< a comment names the control
    OwnSyntax, ///< no other control would get past the line
};

struct CodeClue {
    char letter;
    double number;
    Flavour flavour;
    Strength strength;
};

using enum Flavour;
using enum Strength;

constexpr auto codeClues = std::to_array<CodeClue>({
    {'G', 28.1, LinuxCnc, OwnCode}, {'G', 30.1, LinuxCnc, OwnCode}, {'G', 33.1, LinuxCnc, OwnCode},
    {'G', 38.2, LinuxCnc, OwnCode}, {'G', 38.3, LinuxCnc, OwnCode}, {'G', 41.1, LinuxCnc, OwnCode},
    {'G', 42.1, LinuxCnc, OwnCode}, {'G', 43.1, LinuxCnc, OwnCode}, {'G', 59.1, LinuxCnc, OwnCode},
    {'G', 59.2, LinuxCnc, OwnCode}, {'G', 59.3, LinuxCnc, OwnCode}, {'G', 92.2, LinuxCnc, OwnCode},
    {'G', 90.1, LinuxCnc, Habit},   {'G', 91.1, LinuxCnc, Habit},   {'G', 12, Haas, OwnCode},
    {'G', 13, Haas, OwnCode},       {'G', 101, Haas, OwnCode},      {'G', 103, Haas, OwnCode},
    {'G', 154, Haas, OwnCode},      {'G', 187, Haas, OwnCode},      {'M', 97, Haas, OwnCode},
    {'M', 31, Haas, Habit},         {'M', 88, Haas, Habit},         {'M', 29, Fanuc, OwnCode},
    {'M', 61, LinuxCnc, Habit},     {'G', 61.1, LinuxCnc, Habit},   {'G', 5.1, Fanuc, Habit},
    {'G', 54.1, Fanuc, FanucLike},  {'G', 51.1, Fanuc, FanucLike},  {'G', 65, Fanuc, FanucLike},
    {'G', 66, Fanuc, FanucLike},    {'G', 68, Fanuc, FanucLike},    {'G', 76, Fanuc, FanucLike},
    {'G', 44, Fanuc, FanucLike},    {'G', 51, Fanuc, FanucLike},
});

constexpr auto namesInComments = std::to_array<std::pair<std::string_view, Flavour>>({
    {"linuxcnc", LinuxCnc},
    {"emc2", LinuxCnc},
    {"emc-", LinuxCnc},
    {"pathpilot", LinuxCnc},
    {"tormach", LinuxCnc},
    {"grbl", Grbl},
    {"haas", Haas},
    {"fanuc", Fanuc},
});

class Surveyor {
public:
    Survey run(const SourceFile& program) {
        for (line_ = 1; line_ <= program.lineCount(); ++line_) {
            splitLine(program.line(line_), split_);
            for (const std::string_view comment : split_.comments) {
                readComment(lowered(trimmed(comment)));
            }
            readStatement(split_.code);
            readWords();
            readCombinations();
        }
        // Posts for Grbl name the tool but leave the change to the operator.
        if (unchangedToolLine_ > 0 && !changesTools_ && !hasHeader_) {
            line_ = unchangedToolLine_;
            found(Grbl, Habit, "T, no M6");
        }
        return survey_;
    }

private:
    void found(Flavour flavour, Strength strength, std::string_view text) {
        // Haas reads nearly all that Fanuc does, so a Haas habit outweighs what the two share.
        const bool refines = flavour == Haas && strength_ == FanucLike;
        const bool refined = strength == FanucLike && survey_.clue && survey_.clue->flavour == Haas;
        if (refines || (strength > strength_ && !refined)) {
            strength_ = strength;
            survey_.clue = {flavour, line_, excerpt(text, 24)};
        }
    }

    void readComment(const std::string& comment) {
        for (const auto& [name, flavour] : namesInComments) {
            if (contains(comment, name)) {
                found(flavour, Named, name);
            }
        }
        if (comment.starts_with("msg,") || comment.starts_with("debug,") || comment.starts_with("print,")) {
            found(LinuxCnc, comment.starts_with("msg,") ? Habit : OwnCode, comment.substr(0, comment.find(',') + 1));
        }
    }

    void readStatement(std::string_view code) {
        Scanner scanner(code);
        if (scanner.accept("N")) {
            scanner.number();
        }
        if (scanner.accept("$")) {
            found(Grbl, OwnSyntax, code);
        } else if (scanner.accept("O")) {
            // Haas pads its program numbers to five digits.
            const bool padded = scanner.peek() == '0' && scanner.rest().size() == 5;
            const bool numbered = scanner.wholeNumber().has_value();
            const bool keyword = numbered ? isUpper(scanner.peek(1)) : scanner.peek() == '<' || scanner.peek() == '[';
            hasHeader_ = hasHeader_ || !keyword;
            found(keyword ? LinuxCnc : padded ? Haas : Fanuc, keyword ? OwnSyntax : FanucLike, code);
        } else if (scanner.accept("GOTO") || scanner.accept("IF[") || scanner.accept("WHILE[")) {
            found(Fanuc, FanucLike, code);
        }
    }

    void readWords() {
        words_.clear();
        gCodes_.clear();
        Scanner scanner(split_.code);
        char previous = 0;
        while (!scanner.atEnd()) {
            const char letter = scanner.peek();
            scanner.skip();
            if (letter == '@' || letter == '^' || (letter == '#' && scanner.peek() == '<')) {
                found(LinuxCnc, OwnSyntax, split_.code);
            } else if (letter == '<') {
                scanner.skip(std::min(scanner.rest().find('>'), scanner.rest().size()));
            } else if (isUpper(letter) && !isUpper(previous) && !isUpper(scanner.peek())) {
                readWord(letter, scanner);
            }
            previous = split_.code[split_.code.size() - scanner.rest().size() - 1];
        }
    }

    void readWord(char letter, Scanner& scanner) {
        bool hasPoint = false;
        // Coordinates are most of a program, and their values tell nothing.
        const double number = letter < 'X' ? scanner.number(&hasPoint).value_or(-1) : 0;
        words_.add(letter, number, hasPoint);
        if (letter == 'G') {
            gCodes_.push_back(number);
        }
        changesTools_ = changesTools_ || (letter == 'M' && number == 6);
        if ((letter == 'G' || letter == 'M') && number > 3) {
            for (const CodeClue& clue : codeClues) {
                if (clue.letter == letter && clue.number == number) {
                    found(clue.flavour, clue.strength, letter + formatNumber(number));
                }
            }
        }
    }

    bool hasG(std::initializer_list<double> numbers) const {
        return std::ranges::find_first_of(gCodes_, numbers) != gCodes_.end();
    }

    /// What the words of one block tell together.
    void readCombinations() {
        if (hasG({65, 66})) {
            return;
        }
        for (std::size_t axis = axisA; axis <= axisC; ++axis) {
            survey_.axesInUse[axis] = survey_.axesInUse[axis] || words_.has(axisLetters[axis]);
        }
        if (words_.has('T') && unchangedToolLine_ == 0) {
            unchangedToolLine_ = line_;
        }
        namesRadiusRegister_ = namesRadiusRegister_ || words_.has('D');
        namesLengthRegister_ = namesLengthRegister_ || words_.has('H');
        const bool ownP = words_.has('P') && !words_.has('M') && !hasG({10, 51, 54.1});
        const bool setsToolByAxis = words_.peek('L') != 2.0 && words_.peek('L') != 20.0 && words_.has('Z');
        const std::string_view code = split_.code;
        if ((hasG({64}) && ownP) || (hasG({10}) && (setsToolByAxis || (words_.peek('L') == 2.0 && words_.has('R')))) ||
            (hasG({5, 5.1}) && words_.has('I') && words_.has('X')) ||
            (hasG({87}) && words_.has('I') && words_.has('K'))) {
            found(LinuxCnc, OwnCode, code);
        } else if (hasG({73, 83}) && words_.has('I')) {
            found(Haas, OwnCode, code);
        } else if (hasG({4, 82, 84, 86, 88, 89}) && words_.hadPoint('P')) {
            found(hasHeader_ ? Haas : LinuxCnc, Habit, code);
        } else if ((hasG({2, 3}) && ownP) || (hasG({10}) && words_.peek('L') == 20.0) ||
                   (hasG({41, 42}) && !namesRadiusRegister_) || (hasG({43}) && !namesLengthRegister_)) {
            found(LinuxCnc, Habit, code);
        }
    }

    Survey survey_;
    Strength strength_ = None;
    SplitLine split_;
    Words words_;
    std::vector<double> gCodes_;
    int line_ = 0;
    int unchangedToolLine_ = 0;
    bool changesTools_ = false;
    bool hasHeader_ = false;
    bool namesRadiusRegister_ = false;
    bool namesLengthRegister_ = false;
};

} // namespace

Survey survey(const SourceFile& program) {
    return Surveyor().run(program);
}

} // namespace swarf::iso_m
