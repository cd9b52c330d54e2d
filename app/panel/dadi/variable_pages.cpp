// The macro variables, and the user parameters: those of them that the chosen program has captions for.

#include "app/panel/dadi/captions.h"
#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

constexpr int variablesOfAKind = 60;
constexpr int firstKeptVariable = 501;
constexpr int captionCells = 8;

/// A short caption follows the number, and a longer one takes its place.
std::string nameOfVariable(int number, const std::map<int, std::string>& captions) {
    const auto found = captions.find(number);
    const std::string caption = found == captions.end() ? "" : found->second;
    if (cellsOf(caption) <= captionCells / 2) {
        return "#" + padded(number, 3) + " " + caption;
    }
    std::string name;
    for (const std::string_view letter : lettersOf(caption)) {
        if (cellsOf(name) + cellsOf(letter) > captionCells) {
            break;
        }
        name += letter;
    }
    return name;
}

class VariablePage : public Page {
public:
    VariablePage(DadiPanel& panel, bool isUsers) : Page(panel, isUsers ? "user" : "variables"), isUsers_(isUsers) {}

    Phrase hint() const override {
        return {"A number and IN sets it. P and a number finds one. L loads captions; R unloads",
                "输入数字后按[输入]确认  P加序号：检索  L：加载注释  R：取消注释"};
    }

    void draw(Screen& screen) const override {
        const auto captions = captionsIn(panel().recalled(place()));
        const std::vector<int> numbers = listed();
        const int cursor = movedWithin(index_, 0, numbers.size());
        const int first = pageStart(cursor, cellsInTable);
        drawTableHeads(screen);
        for (int index = first; index < first + cellsInTable && index < std::ssize(numbers); ++index) {
            const int number = numbers[static_cast<std::size_t>(index)];
            const Slot cell = tableCell(index);
            screen.quote({cell.column, cell.row, 10}, nameOfVariable(number, captions), accented);
            screen.quote({cell.column + 11, cell.row, 12},
                         formatNumber(entryOr0(panel().kept().memory.variables.numbered, number)),
                         selectedIf(index == cursor, aligned(Align::Right)));
        }
        const std::string file = panel().kept().chosenProgram + ".MAC";
        screen.paragraph(
            belowTable,
            screen.in(!isUsers_
                          ? Phrase{"#001-#060: cleared at power-on\n#501-#560: kept through power-off",
                                   "#001-#060：上电清0\n#501-#560：掉电保存"}
                          : Phrase{"The variables that " + file + " names; L loads that file from the USB stick.\n" +
                                       "The manual only names this page; its layout is Swarf's.",
                                   "此处列出 " + file + " 中有注释的宏变量；按 L 从U盘加载该文件。\n" +
                                       "手册只提到此页面的名称，布局由 Swarf 自定。"}),
            dimmed);
    }

    bool command(char letter) override {
        if (letter == 'L') {
            loadCaptions(panel(), isUsers_ ? panel().kept().chosenProgram + ".MAC" : "宏参", place());
        } else if (letter == 'R') {
            unloadCaptions(panel(), place());
        }
        return letter == 'L' || letter == 'R';
    }

    bool press(const std::string& key) override {
        const std::vector<int> numbers = listed();
        const int by = rowsMovedBy(key, cellsInTable) + columnsMovedBy(key) * cellsInTable / 3;
        index_ = movedWithin(movedWithin(index_, 0, numbers.size()), by, numbers.size());
        if (!confirms(key) || numbers.empty()) {
            return by != 0;
        }
        const std::string entry = panel().takeEntry();
        if (entry.starts_with('P')) {
            const auto found = std::ranges::find(numbers, wholeNumberIn(entry.substr(1)));
            if (panel().require(found != numbers.end(), {"This page has no such variable", "此页面没有该宏变量"})) {
                index_ = static_cast<int>(found - numbers.begin());
            }
        } else if (const auto value = panel().figureIn(entry)) {
            panel().accepted(panel().data().setVariable(numbers[static_cast<std::size_t>(index_)], value));
        }
        return true;
    }

private:
    std::string place() const { return isUsers_ ? programCaptions(panel().kept().chosenProgram) : variableCaptions; }

    std::vector<int> listed() const {
        std::vector<int> numbers;
        if (isUsers_) {
            for (const auto& [number, caption] : captionsIn(panel().recalled(place()))) {
                if (panel().control().configuration().dialect.macros.isCommon(number)) {
                    numbers.push_back(number);
                }
            }
            return numbers;
        }
        for (const int first : {1, firstKeptVariable}) {
            for (int number = first; number < first + variablesOfAKind; ++number) {
                numbers.push_back(number);
            }
        }
        return numbers;
    }

    bool isUsers_;
    int index_ = 0;
};

} // namespace

std::unique_ptr<Page> makeVariablePage(DadiPanel& panel) {
    return std::make_unique<VariablePage>(panel, false);
}

std::unique_ptr<Page> makeUserParameterPage(DadiPanel& panel) {
    return std::make_unique<VariablePage>(panel, true);
}

} // namespace swarf::panel::dadi
