#include "core/controllers/iso-m/flavour.h"

#include "core/base/text.h"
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
    {'M', 61, LinuxCnc, Habit},     {'G', 5.1, Fanuc, Habit},       {'G', 54.1, Fanuc, FanucLike},
    {'G', 51.1, Fanuc, FanucLike},  {'G', 65, Fanuc, FanucLike},    {'G', 66, Fanuc, FanucLike},
    {'G', 68, Fanuc, FanucLike},    {'G', 76, Fanuc, FanucLike},    {'G', 44, Fanuc, FanucLike},
    {'G', 51, Fanuc, FanucLike},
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
            found(LinuxCnc, Habit, comment.substr(0, comment.find(',') + 1));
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
        Scanner scanner(split_.code);
        std::optional<double> lastG;
        char previous = 0;
        while (!scanner.atEnd()) {
            const char letter = scanner.peek();
            scanner.skip();
            if (letter == '@' || letter == '^' || (letter == '#' && scanner.peek() == '<')) {
                found(LinuxCnc, OwnSyntax, split_.code);
            } else if (letter == '<') {
                scanner.skip(std::min(scanner.rest().find('>'), scanner.rest().size()));
            } else if (letter >= 'A' && letter <= 'C' && !isUpper(previous) && !isUpper(scanner.peek())) {
                const bool isArgument = lastG == 65.0 || lastG == 66.0;
                survey_.axesInUse |= AxisSet().set(axisA + static_cast<std::size_t>(letter - 'A'), !isArgument);
            } else if (letter == 'G' || letter == 'M' || letter == 'P' || letter == 'T' || letter == 'I' ||
                       letter == 'L') {
                bool hasPoint = false;
                if (const auto number = scanner.number(&hasPoint); number && !isUpper(previous)) {
                    readWord(letter, *number, hasPoint, lastG);
                    previous = 0;
                    continue;
                }
            }
            previous = letter;
        }
    }

    void readWord(char letter, double number, bool hasPoint, std::optional<double>& lastG) {
        if (letter == 'G') {
            lastG = number;
        }
        changesTools_ = changesTools_ || (letter == 'M' && number == 6);
        if (letter == 'T' && unchangedToolLine_ == 0) {
            unchangedToolLine_ = line_;
        } else if (letter == 'P' && lastG == 64.0) {
            found(LinuxCnc, OwnCode, "G64 P");
        } else if (letter == 'P' && (lastG == 2.0 || lastG == 3.0)) {
            found(LinuxCnc, Habit, split_.code);
        } else if (letter == 'P' && hasPoint && (lastG == 4.0 || (lastG >= 82.0 && lastG <= 89.0))) {
            found(hasHeader_ ? Haas : LinuxCnc, Habit, split_.code);
        } else if (letter == 'I' && (lastG == 83.0 || lastG == 73.0)) {
            found(Haas, OwnCode, split_.code);
        } else if (letter == 'L' && lastG == 10.0 && number == 20) {
            found(LinuxCnc, Habit, "G10 L20");
        } else if (number > 3) {
            for (const CodeClue& clue : codeClues) {
                if (clue.letter == letter && clue.number == number) {
                    found(clue.flavour, clue.strength, letter + formatNumber(number));
                }
            }
        }
    }

    Survey survey_;
    Strength strength_ = None;
    SplitLine split_;
    int line_ = 0;
    int unchangedToolLine_ = 0;
    bool changesTools_ = false;
    bool hasHeader_ = false;
};

} // namespace

Survey survey(const SourceFile& program) {
    return Surveyor().run(program);
}

} // namespace swarf::iso_m
