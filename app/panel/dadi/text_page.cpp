// The program's text, edited by words or by characters.

#include "app/panel/dadi/drawing.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

constexpr Area textArea{1, body.row + 1, 78, body.rows - 1};
constexpr std::size_t longestLine = 58;
constexpr int highestSequenceNumber = 9999;

/// Where the cursor can stand among words: on each, and on the block's end.
std::vector<std::size_t> stopsIn(const std::string& line) {
    std::vector<std::size_t> stops = wordStartsIn(line);
    stops.push_back(line.size());
    return stops;
}

/// The start of the word that holds the column, and that of the next.
std::pair<std::size_t, std::size_t> wordAround(const std::string& line, std::size_t column) {
    const std::vector<std::size_t> stops = stopsIn(line);
    const auto next = std::max(std::ranges::upper_bound(stops, column), stops.begin() + 1);
    return {*(next - 1), next == stops.end() ? line.size() : *next};
}

class TextPage : public Page {
public:
    explicit TextPage(DadiPanel& panel) : Page(panel, "text") {}

    void open() override { way_ = panel().isSet(bits::editsByCharacters) ? Way::Inserting : Way::Words; }

    Phrase hint() const override {
        return panel().mode() != Mode::Edit
                   ? Phrase{"In Auto, cycle start begins at the cursor's line. RESET goes to the top",
                            "自动方式下从光标所在行开始执行；按[复位]回到程序开头"}
               : isByWords() ? Phrase{"Type a word, then INS, ALT, EOB, or ↑ ↓ to search. CHG: by characters",
                                      "输入字段后按[插入]、[修改]、[换行]，或按↑↓检索  [转换/复制]：按字符编辑"}
                             : Phrase{"INS: insert. ALT: overwrite. CAN: rub out. CHG: by words",
                                      "[插入]：插入模式  [修改]：修改模式  [取消]：前删  [转换/复制]：字模式"};
    }

    void draw(Screen& screen) const override {
        const auto program = programInView(panel().control());
        screen.frame({0, textArea.row, body.columns, textArea.rows});
        if (!program) {
            screen.label(textArea.line(1),
                         {"No program is open: press PRG for the directory", "没有打开的程序：请按[程序]到本地目录"},
                         dimmed);
            return;
        }
        const int line = lineInView(panel());
        screen.quote({1, body.row, 44}, screen.in(Phrase{"Local [", "本地目录["}) + swarf::nameOf(*program) + "]",
                     accented);
        screen.quote({47, body.row, 14}, screen.in(Phrase{"Line ", "行："}) + padded(line, 4), accented);
        screen.label({63, body.row, 16},
                     isByWords()              ? Phrase{"[Word mode]", "[字模式]"}
                     : way_ == Way::Inserting ? Phrase{"[Insert mode]", "[插入模式]"}
                                              : Phrase{"[Overwrite mode]", "[修改模式]"},
                     aligned(Align::Right, accented));
        top_ = std::max(1, std::clamp(top_, line - textArea.rows + 1, line));
        if (panel().control().runner() != nullptr) {
            drawBlocks(screen, textArea, *program, top_, line);
            return;
        }
        for (int index = top_ - 1; index < top_ - 1 + textArea.rows && index < editor().lineCount(); ++index) {
            if (index == editor().cursor().line) {
                drawCursorLine(screen, textArea.line(index - top_ + 1));
            } else if (mayShow(*program, index + 1)) {
                screen.quote(textArea.line(index - top_ + 1), editor().line(index) + ";");
            }
        }
    }

    bool type(char letter, bool replacesLast) override {
        if (isByWords()) {
            return Page::type(letter, replacesLast);
        }
        const bool overwrites = way_ == Way::Overwriting && editor().cursor().column < editor().line().size();
        if (!mayEdit() || !hasRoomFor(replacesLast || overwrites ? 0 : 1)) {
            return false;
        }
        if (replacesLast) {
            editor().eraseBefore();
        } else if (overwrites) {
            editor().eraseAt();
        }
        editor().insert({&letter, 1});
        panel().program().save();
        return true;
    }

    bool press(const std::string& key) override {
        if (!panel().program().file()) {
            return false;
        }
        if (rowsMovedBy(key, 1) != 0 || columnsMovedBy(key) != 0) {
            if (panel().requireIdle()) {
                move(key);
            }
        } else if (key == "CHG" && panel().mode() == Mode::Edit) {
            way_ = way_ == Way::Words ? Way::Inserting : Way::Words;
            panel().entry().clear();
        } else if (!isByWords() && (key == "INS" || key == "ALT")) {
            way_ = key == "INS" ? Way::Inserting : Way::Overwriting;
        } else if (key == "INS" || key == "ALT" || key == "DEL" || key == "EOB" || (key == "CAN" && !isByWords())) {
            if (mayEdit()) {
                isByWords() ? editWord(key) : editCharacter(key);
                panel().program().save();
            }
        } else {
            return false;
        }
        return true;
    }

private:
    enum class Way : std::uint8_t { Words, Inserting, Overwriting };

    TextEditor& editor() const { return panel().program().editor(); }
    /// Outside Edit, what is typed is only searched for.
    bool isByWords() const { return way_ == Way::Words || panel().mode() != Mode::Edit; }
    std::pair<std::size_t, std::size_t> word() const { return wordAround(editor().line(), editor().cursor().column); }
    void moveToColumn(std::size_t column) const { editor().moveTo({editor().cursor().line, column}); }

    void drawCursorLine(Screen& screen, Slot slot) const {
        const std::string text = editor().line() + ";";
        if (!isByWords() || cellsOf(text) > slot.columns) {
            screen.field(slot, text, editor().cursor().column);
            return;
        }
        const auto [from, to] = word();
        const std::string marked = from == to ? ";" : std::string(trimmed(text.substr(from, to - from)));
        const int before = cellsOf(text.substr(0, from));
        const int after = before + cellsOf(marked);
        screen.quote(slot, text.substr(0, from));
        screen.quote({slot.column + before, slot.row, cellsOf(marked)}, marked, selected);
        screen.quote({slot.column + after, slot.row, slot.columns - after}, text.substr(from + marked.size()));
    }

    bool mayEdit() const {
        const auto& file = panel().program().file();
        return panel().accepted(file ? Message() : say("no program is chosen")) && panel().mayChangePrograms() &&
               panel().require(!isSecret(swarf::nameOf(*file)),
                               {"O9000 to O9999 cannot be changed", "O9000 至 O9999 不能修改"});
    }

    bool hasRoomFor(std::ptrdiff_t more) const {
        return panel().require(more <= 0 || std::cmp_less_equal(cellsOf(editor().line()) + more, longestLine),
                               {"A line holds 58 characters", "一行最多 58 个字符"});
    }

    void move(const std::string& key) const {
        const int way = columnsMovedBy(key);
        if ((key == "UP" || key == "DOWN") && !trimmed(panel().entry()).empty()) {
            search(spacedOut(panel().takeEntry()), rowsMovedBy(key, 0));
        } else if (way == 0) {
            editor().moveLines(rowsMovedBy(key, textArea.rows));
            moveToColumn(isByWords() ? 0 : editor().cursor().column);
        } else if (!isByWords()) {
            editor().moveAlong(way);
        } else if (const auto [from, to] = word(); way > 0 && from < to) {
            moveToColumn(to);
        } else {
            moveToColumn(way < 0 && from == stopsIn(editor().line()).front() ? 0 : from);
            editor().moveAlong(way);
        }
        if (!mayShow(*panel().program().file(), editor().cursor().line + 1)) {
            editor().moveTo({shownLinesOfSecret - 1, 0});
        }
    }

    void search(const std::string& wanted, int way) const {
        if (!panel().require(editor().find(wanted, way), {"No match was found", "未查找到匹配字符"})) {
            editor().moveTo(way > 0 ? editor().end() : TextEditor::Place());
        }
    }

    /// Before the cursor, with the spaces that set it apart.
    void insertWords(const std::string& words) const {
        const std::string& line = editor().line();
        const std::size_t column = editor().cursor().column;
        const bool needsSpace = column > 0 && line[column - 1] != ' ' && line[column - 1] != '/';
        editor().insert((needsSpace ? " " : "") + words + (column < line.size() && words != "/" ? " " : ""));
    }

    void eraseWord() const {
        const auto [from, to] = word();
        const int line = editor().cursor().line;
        const bool isLast = to == editor().line().size();
        const std::size_t start = isLast ? editor().line().substr(0, from).find_last_not_of(' ') + 1 : from;
        editor().erase({line, start}, {line, to});
    }

    void editWord(const std::string& key) const {
        const std::string words = spacedOut(panel().entry());
        const auto [from, to] = word();
        const std::string& line = editor().line();
        if (!panel().require(words.find_first_of("=[]") == std::string::npos && !words.starts_with('#'),
                             {"A macro statement cannot be typed by words: press CHG first",
                              "字模式下不能编辑B宏：请先按[转换/复制]"}) ||
            !panel().require(key == "EOB" || words.empty() == (key == "DEL"),
                             key == "DEL"
                                 ? Phrase{"Press CAN first, to clear what is typed", "请先按[取消]清除已输入的字段"}
                                 : Phrase{"Type a word first", "请先输入字段"}) ||
            !hasRoomFor(words.empty() ? 0 : std::ssize(words) + (key == "ALT" ? -static_cast<int>(to - from) : 1))) {
            return;
        }
        panel().entry().clear();
        moveToColumn(from);
        if (key == "DEL" && (line.empty() || (sequenceNumberOf(line) && from == line.find_first_not_of("/ ")))) {
            editor().eraseLine();
        } else if (key == "DEL" && from == to) {
            editor().insert(line.ends_with(' ') || editor().cursor() == editor().end() ? "" : " ");
            editor().eraseAt();
        } else if (key == "DEL" || key == "ALT") {
            eraseWord();
        }
        if (!words.empty()) {
            insertWords(words);
        }
        if (key == "ALT") {
            moveToColumn(from + (from == to ? 1 : 0));
        } else if (key == "EOB") {
            endBlock();
        }
    }

    void editCharacter(const std::string& key) const {
        if (key == "EOB") {
            endBlock();
        } else if (key == "DEL") {
            editor().eraseAt();
        } else {
            editor().eraseBefore();
        }
    }

    /// The new block is numbered on from the last number above it.
    void endBlock() const {
        while (editor().cursor().column > 0 && editor().line()[editor().cursor().column - 1] == ' ') {
            editor().eraseBefore();
        }
        editor().insert("\n");
        std::optional<int> last;
        for (int index = editor().cursor().line - 1; index >= 0 && !last; --index) {
            last = sequenceNumberOf(editor().line(index));
        }
        const auto step = static_cast<int>(panel().parameters()[SequenceStep]);
        if (step > 0 && last.value_or(0) <= highestSequenceNumber - step && !sequenceNumberOf(editor().line())) {
            editor().insert("N" + padded(last.value_or(0) + step, 4) + " ");
        }
    }

    Way way_ = Way::Words;
    mutable int top_ = 1; ///< only drawing depends on it
};

} // namespace

std::unique_ptr<Page> makeTextPage(DadiPanel& panel) {
    return std::make_unique<TextPage>(panel);
}

} // namespace swarf::panel::dadi
