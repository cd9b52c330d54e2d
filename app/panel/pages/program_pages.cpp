#include "app/panel/pages/program_pages.h"

#include <fmt/format.h>

namespace swarf::panel {
namespace {

constexpr int listRows = 16;

void drawFiles(Screen& screen, Area area, const std::vector<UsbStick::File>& files, int cursor,
               const std::string& chosen) {
    screen.label({area.column + 2, area.row, 20}, {"Name", "名称"}, dimmed);
    screen.label({area.column + area.columns - 9, area.row, 9}, {"Bytes", "字节"}, aligned(Align::Right, dimmed));
    const int first = pageStart(cursor, listRows);
    for (int row = first; row < std::min(first + listRows, static_cast<int>(files.size())); ++row) {
        const auto& [name, bytes] = files[static_cast<std::size_t>(row)];
        const Style style = selectedIf(row == cursor);
        const int line = area.row + 1 + row - first;
        screen.quote({area.column, line, area.columns - 9}, (name == chosen ? "* " : "  ") + name, style);
        screen.quote({area.column + area.columns - 9, line, 9}, std::to_string(bytes), aligned(Align::Right, style));
    }
}

} // namespace

std::shared_ptr<const SourceFile> DirectoryPage::current() const {
    const auto& programs = panel().kept().programs;
    return programs.empty() ? nullptr : programs[static_cast<std::size_t>(movedWithin(row_, 0, programs.size()))];
}

void DirectoryPage::open() {
    const auto& programs = panel().kept().programs;
    const auto chosen = std::ranges::find(programs, panel().data().program(panel().kept().chosenProgram));
    row_ = chosen == programs.end() ? 0 : static_cast<int>(chosen - programs.begin());
}

void DirectoryPage::draw(Screen& screen, Area area) const {
    std::vector<UsbStick::File> files;
    for (const auto& program : panel().kept().programs) {
        files.push_back({nameOf(*program), program->text().size()});
    }
    drawFiles(screen, {area.column, area.row, 32, area.rows}, files, movedWithin(row_, 0, files.size()),
              panel().kept().chosenProgram);
    if (const auto program = current()) {
        TextEditor::drawExcerpt(screen, {area.column + 34, area.row + 1, area.columns - 34, listRows}, *program, 0);
    }
}

void DirectoryPage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, listRows), panel().kept().programs.size());
    if (key == "ENTER" && panel().entry().empty()) {
        onCurrent (&DirectoryPage::choose)();
    } else if (key == "ENTER" && panel().accepted(control().chooseProgram(panel().takeText().value_or("")))) {
        open();
    }
}

std::function<void()> DirectoryPage::onCurrent(void (DirectoryPage::*act)(const SourceFile&)) {
    return [this, act] {
        if (const auto program = current()) {
            (this->*act)(*program);
        } else {
            panel().notify({"There are no programs", "没有程序"});
        }
    };
}

void DirectoryPage::create() {
    const auto name = panel().takeText();
    if (name && panel().accepted(panel().data().storeProgram(*name, {}, false))) {
        edit(*panel().data().program(*name));
    }
}

void DirectoryPage::choose(const SourceFile& program) {
    panel().accepted(control().chooseProgram(nameOf(program)));
}

void DirectoryPage::edit(const SourceFile& program) {
    if (nameOf(program) == panel().kept().chosenProgram || panel().accepted(control().chooseProgram(nameOf(program)))) {
        panel().show("edit");
    }
}

void DirectoryPage::copy(const SourceFile& program) {
    if (const auto name = panel().takeText()) {
        panel().accepted(panel().data().storeProgram(*name, std::string(program.text()), false));
    }
}

void DirectoryPage::rename(const SourceFile& program) {
    if (const auto name = panel().takeText()) {
        panel().accepted(panel().data().renameProgram(nameOf(program), *name));
    }
}

void DirectoryPage::erase(const SourceFile& program) {
    const std::string name = nameOf(program);
    panel().ask({"Delete " + name + "?", "删除 " + name + "？"},
                [this, name] { panel().accepted(panel().data().eraseProgram(name)); });
}

void DirectoryPage::send(const SourceFile& program) {
    if (panel().accepted(panel().usb().write(nameOf(program), std::string(program.text())))) {
        panel().notify({"Copied to the USB stick", "已复制到U盘"});
    }
}

std::vector<SoftKey> DirectoryPage::softKeys() {
    return {{{"Choose", "选择"}, onCurrent(&DirectoryPage::choose)},
            {{"New", "新建程序"}, [this] { create(); }},
            {{"Edit", "编辑"}, onCurrent(&DirectoryPage::edit)},
            {{"Copy as", "复制为"}, onCurrent(&DirectoryPage::copy)},
            {{"Rename", "改名"}, onCurrent(&DirectoryPage::rename)},
            {{"Delete", "删除"}, onCurrent(&DirectoryPage::erase)},
            {{"To USB", "存入U盘"}, onCurrent(&DirectoryPage::send)},
            {{"USB files", "U盘文件"}, [this] { panel().show("usb"); }}};
}

void UsbPage::draw(Screen& screen, Area area) const {
    drawFiles(screen, area, files_, movedWithin(row_, 0, files_.size()), {});
}

void UsbPage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, listRows), files_.size());
}

void UsbPage::load() {
    const std::string name =
        files_.empty() ? "" : files_[static_cast<std::size_t>(movedWithin(row_, 0, files_.size()))].name;
    const auto store = [this, name] {
        std::string text;
        if (panel().accepted(panel().usb().read(name, text)) &&
            panel().accepted(panel().data().storeProgram(name, text, true))) {
            panel().notify({"Copied to the control", "已复制到系统"});
        }
    };
    if (panel().data().program(name)) {
        panel().ask({"Replace " + name + "?", "覆盖 " + name + "？"}, store);
    } else {
        store();
    }
}

std::vector<SoftKey> UsbPage::softKeys() {
    return {{{"To control", "读入系统"}, [this] { load(); }}, {{"Back", "返回"}, [this] { panel().show("programs"); }}};
}

void TextPage::type(const std::string& text) {
    change([&](TextEditor& edited) { edited.insert(text); });
}

void TextPage::press(const std::string& key) {
    if (key == "BACKSPACE" || key == "DELETE") {
        change(key == "DELETE" ? &TextEditor::eraseAt : &TextEditor::eraseBefore);
    } else if (key == "LEFT" || key == "RIGHT") {
        editor_.moveAlong(key == "LEFT" ? -1 : 1);
    } else {
        editor_.moveLines(rowsMovedBy(key, listRows));
    }
}

void EditPage::open() {
    const auto program = panel().data().program(panel().kept().chosenProgram);
    const TextEditor::Place cursor = name_ == panel().kept().chosenProgram ? editor().cursor() : TextEditor::Place();
    name_ = panel().kept().chosenProgram;
    editor() = TextEditor(program ? program->text() : "");
    editor().moveTo(cursor);
}

void EditPage::change(const std::function<void(TextEditor&)>& edit) {
    if (control().mode() != Mode::Edit || name_.empty()) {
        panel().notify({"Choose a program, and the mode Edit", "请选择程序，并切换到编辑方式"});
        return;
    }
    TextEditor changed = editor();
    edit(changed);
    if (panel().accepted(panel().data().storeProgram(name_, changed.text(), true))) {
        editor() = std::move(changed);
    }
}

void EditPage::draw(Screen& screen, Area area) const {
    const bool runs = control().runner() != nullptr && programInView(control()) == panel().data().program(name_);
    editor().draw(
        screen, area,
        {.showsCursor = !runs, .numberColumns = 5, .highlightedLine = runs ? runningLineOf(control()) - 1 : -1});
}

std::vector<SoftKey> EditPage::softKeys() {
    const auto restart = [this] {
        const int line = editor().cursor().line + 1;
        if (panel().accepted(control().restartAt(line))) {
            panel().notify({fmt::format("The next start begins at line {}; the way there is not checked", line),
                            fmt::format("下次从第 {} 行启动；到该行的路径未经检查", line)});
        }
    };
    return {{{"Delete line", "删除行"}, [this] { change(&TextEditor::eraseLine); }},
            {{"Top", "程序头"}, [this] { editor().moveTo({}); }},
            {{"End", "程序尾"}, [this] { editor().moveTo(editor().end()); }},
            {{"Line end", "行尾"}, [this] { editor().moveTo({editor().cursor().line, std::string::npos}); }},
            {{"Restart here", "从此行\n再启动"}, restart},
            {{"Back", "返回"}, [this] { panel().show("programs"); }}};
}

void ManualInputPage::draw(Screen& screen, Area area) const {
    const Area typed{area.column, area.row + 1, area.columns - 22, area.rows - 4};
    screen.label(area.line(0),
                 {"Type blocks, choose MDI, and press cycle start", "输入程序段，选择录入方式，按循环启动"}, dimmed);
    editor().draw(screen, typed, {});
    screen.paragraph({area.column, area.row + area.rows - 2, area.columns, 2},
                     fmt::format("{}", fmt::join(modalCodesOf(control()), " ")), dimmed);
    int row = typed.row;
    for (const std::size_t axis : axesOf(control())) {
        screen.write({typed.column + typed.columns + 4, row, 1}, axisLetters.substr(axis, 1));
        screen.quote({typed.column + typed.columns + 6, row++, 14},
                     fixed(positionOf(control(), Coordinates::Work, axis)), aligned(Align::Right, accented));
    }
}

std::vector<SoftKey> ManualInputPage::softKeys() {
    return {{{"Clear all", "全部清除"}, [this] { editor() = TextEditor(); }}};
}

} // namespace swarf::panel
