// PRGRM: the editor and the list.

#include "app/panel/31dt/programs.h"
#include "app/panel/engine/text_editor.h"
#include "core/base/text.h"

namespace swarf::panel::dt31 {
namespace {

constexpr int linesInPage = 13;
constexpr int numberStepParameter = 27;
constexpr std::size_t longestLine = 255;

/// Of a line that opens with one.
std::optional<int> blockNumberOf(std::string_view line) {
    return line.starts_with('N') ? wholeNumberIn(line.substr(1, line.find_first_not_of("0123456789", 1) - 1))
                                 : std::nullopt;
}

class EditorPage : public Page {
public:
    EditorPage(Desk& desk, std::string name, std::string_view text)
        : Page(desk), name_(std::move(name)), editor_(text) {
        if (!desk.data().program(name_)) {
            setAttributes(desk, name_, Normal);
            numberLine();
            editor_.markSaved();
        }
    }

    std::string id() const override { return "editor"; }

    SoftKeys softKeys() override {
        const auto moving = [this](const char* arrow, int across, int down) {
            return SoftKey{{arrow, arrow}, [this, across, down] { move(across, down); }};
        };
        if (isSecondPage_) {
            return {{{},
                     {},
                     {{"Del line", "删行"}, [this] { change([this] { editor_.eraseLine(); }); }},
                     {{"Page on", "上页"}, [this] { turnPage(1); }},
                     {{"Pg back", "下页"}, [this] { turnPage(-1); }}}};
        }
        return {{moving("←", -1, 0),
                 moving("→", 1, 0),
                 moving("↑", 0, -1),
                 moving("↓", 0, 1),
                 {{"Rub out", "删字"}, [this] { change([this] { editor_.eraseBefore(); }); }}}};
    }

    bool press(const std::string& key) override {
        if (key == "PAGE") {
            isSecondPage_ = !isSecondPage_;
        } else if (key == "STORE" && save()) {
            desk().notify({"Stored", "已存盘"});
        }
        return key == "PAGE" || key == "STORE";
    }

    bool type(char letter) override {
        if (letter != '\n' && editor_.line().size() >= longestLine) {
            desk().notify({"The line is full", "本行已满"});
            return true;
        }
        change([&] {
            editor_.insert({&letter, 1});
            if (letter == '\n') {
                numberLine();
            }
        });
        return true;
    }

    bool leave() override { return save(); }

    void draw(Screen& screen) const override {
        const auto [line, column] = editor_.cursor();
        const std::string row = std::to_string(line + 1);
        const std::string place = std::to_string(column + 1);
        const std::string name = excerpt(name_, 6);
        drawHeading(screen, desk(), {name + " L" + row + " C" + place, name + " " + row + "行 " + place + "列"});
        for (int index = top_; index < std::min(top_ + linesInPage, editor_.lineCount()); ++index) {
            const Slot slot{0, 1 + index - top_, displayColumns};
            if (index == line) {
                screen.field(slot, editor_.line(), column);
            } else {
                screen.quote(slot, editor_.line(index));
            }
        }
    }

private:
    void numberLine() {
        constexpr int highestNumber = 9999;
        const auto step = static_cast<int>(desk().parameter(numberStepParameter));
        int number = 0;
        for (int index = editor_.cursor().line - 1; index >= 0 && number == 0; --index) {
            number = blockNumberOf(editor_.line(index)).value_or(0);
        }
        if (step > 0 && number <= highestNumber - step && !editor_.line().starts_with('N')) {
            editor_.insert("N" + padded(number + step, 4) + " ");
        }
    }

    void follow() {
        top_ = std::max(0, std::clamp(top_, editor_.cursor().line - linesInPage + 1, editor_.cursor().line));
    }

    void change(const std::function<void()>& edit) {
        if (needsWritable(desk(), name_)) {
            edit();
            follow();
            // So that the next power-on can tell what was lost.
            desk().data().remember("editing", editor_.isChanged() ? name_ : "");
        }
    }

    void move(int across, int down) {
        const TextEditor::Place before = editor_.cursor();
        if (across != 0 && before.column != (across < 0 ? 0 : editor_.line().size())) {
            editor_.moveAlong(across);
        }
        editor_.moveLines(down);
        follow();
    }

    void turnPage(int way) {
        const int before = top_;
        top_ = std::max(0, top_ + way * (linesInPage - 1));
        top_ = top_ < editor_.lineCount() ? top_ : before;
        editor_.moveLines(top_ == before ? way * (linesInPage - 1) : top_ - before);
        follow();
    }

    /// Without a last line that holds nothing but its number.
    std::string textToStore() const {
        const std::string& last = editor_.line(editor_.lineCount() - 1);
        const std::string text = editor_.text();
        const bool isBare = blockNumberOf(last) && last.find_first_not_of("0123456789 ", 1) == std::string::npos;
        return isBare ? text.substr(0, text.size() - last.size() - 1) : text;
    }

    bool save() {
        if (!editor_.isChanged()) {
            return true;
        }
        ControlData& data = desk().data();
        if (const std::string text = textToStore(); text.find_first_not_of(" \n") != std::string::npos) {
            if (!desk().accepted(data.storeProgram(name_, text, true))) {
                return false;
            }
        } else if (data.program(name_)) {
            data.eraseProgram(name_);
            setAttributes(desk(), name_, Normal);
            desk().notify({name_ + " was empty, and has been deleted", name_ + " 内容为空，已被删除"});
        }
        editor_.markSaved();
        data.remember("editing", {});
        return true;
    }

    std::string name_;
    TextEditor editor_;
    int top_ = 0;
    bool isSecondPage_ = false;
};

class ListPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "list"; }

    SoftKeys softKeys() override {
        return {
            {{{"Edit", "编辑"}, [this] { showEditor(desk(), nameOf(program())); }},
             {{"Page up", "上页"}, [this] { top_ = std::max(0, top_ - linesInPage); }},
             {{"Page dn", "下页"}, [this] { top_ += top_ + linesInPage < program().lineCount() ? linesInPage : 0; }},
             {{"Next", "下段程序"}, [this] { go(1); }},
             {{"Previous", "上段程序"}, [this] { go(desk().kept().programs.size() - 1); }}}};
    }

    void draw(Screen& screen) const override {
        drawHeading(screen, desk(), {"Program " + nameOf(program()), "程序 " + nameOf(program())});
        for (int row = 1; row <= linesInPage && top_ + row <= program().lineCount(); ++row) {
            screen.quote({0, row, displayColumns}, program().line(top_ + row));
        }
    }

private:
    const SourceFile& program() const { return *desk().kept().programs.at(index_); }

    void go(std::size_t by) {
        index_ = (index_ + by) % desk().kept().programs.size();
        top_ = 0;
    }

    std::size_t index_ = 0;
    int top_ = 0;
};

} // namespace

void showEditor(Desk& desk, const std::string& name) {
    const auto program = desk.data().program(name);
    const std::string text(program ? program->text() : "");
    const StoreProfile& store = desk.control().configuration().profile.store;
    // What could not be stored is refused now, with the store's own alarm, before any work is put into it.
    if (text.size() > store.mostBytesEach || (!program && desk.kept().programs.size() >= store.mostPrograms)) {
        desk.accepted(desk.data().storeProgram(name, text, true));
    } else {
        desk.show(std::make_shared<EditorPage>(desk, name, text));
    }
}

void showList(Desk& desk) {
    if (desk.kept().programs.empty()) {
        desk.notify({"No program is stored", "没有程序"});
    } else {
        desk.show(std::make_shared<ListPage>(desk));
    }
}

} // namespace swarf::panel::dt31
