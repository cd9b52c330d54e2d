#include "app/panel/snc/program_pages.h"

#include "core/base/text.h"

namespace swarf::panel::snc {
namespace {

constexpr int listRows = 18;
constexpr int listColumns = 30;
constexpr int highestProgram = 9999;

} // namespace

DraftPage::DraftPage(PagedPanel& panel)
    : HmiPage(panel), name_(panel.recalled("draft_name")), hasUnsaved_(!name_.empty()) {
    editor() = TextEditor(panel.recalled("draft"));
}

void DraftPage::markUnsaved(bool hasUnsaved) {
    hasUnsaved_ = hasUnsaved;
    hmi().data().remember("draft_name", hasUnsaved ? name_ : "");
    hmi().data().remember("draft", hasUnsaved ? editor().text() : "");
}

void DraftPage::open() {
    if (!hasUnsaved_) {
        const auto program = hmi().data().program(name_);
        editor() = TextEditor(program ? program->text() : "");
    }
}

bool DraftPage::isSettled() {
    if (hasUnsaved_) {
        hmi().show("edit");
        hmi().notify({name_ + " has changes that are not saved: save or discard them first",
                      name_ + " 的修改尚未保存：请先保存或放弃修改"});
    }
    return !hasUnsaved_;
}

void DraftPage::edit(const std::string& name) {
    name_ = name;
    hmi().show("edit");
}

void DraftPage::change(const std::function<void(TextEditor&)>& edit) {
    if (hmi().mayChangePrograms() && hmi().mayRead(name_)) {
        edit(editor());
        markUnsaved(hasUnsaved_ || editor().isChanged());
    }
}

void DraftPage::save() {
    if (hmi().mayChangePrograms() && hmi().mayRead(name_) &&
        hmi().accepted(hmi().data().storeProgram(name_, editor().text(), true))) {
        editor().markSaved();
        markUnsaved(false);
        hmi().notify({name_ + " is saved", name_ + " 已保存"});
    }
}

void DraftPage::find(const std::string& text) {
    TextEditor fromTop = editor();
    fromTop.moveTo({});
    if (!editor().find(text) && hmi().insist(fromTop.find(text) || (!text.empty() && fromTop.line().starts_with(text)),
                                             {"Not found", "未找到"})) {
        editor().moveTo(fromTop.cursor());
    }
}

void DraftPage::draw(Screen& screen, Area area) const {
    screen.quote({area.column, area.row, 40}, name_, accented);
    screen.label({area.column + area.columns - 20, area.row, 20},
                 hasUnsaved_ ? Phrase{"Not saved", "未保存"} : Phrase{"Saved", "已保存"},
                 aligned(Align::Right, {hasUnsaved_ ? Ink::Red : Ink::Dim}));
    if (isBuildersProgram(name_) && !hmi().hasPermission()) {
        screen.label(area.line(2), {"Reading it needs permission", "读取此程序需要操作权限"}, dimmed);
    } else {
        editor().draw(screen, {area.column, area.row + 1, area.columns, area.rows - 1}, {.numberColumns = 5});
    }
}

std::vector<SoftKey> DraftPage::softKeys() {
    const auto discard = [this] {
        if (hmi().insist(hasUnsaved_, {"Nothing has been changed", "没有修改"})) {
            hmi().ask({"Discard the changes to " + name_ + "?", "放弃对 " + name_ + " 的修改？"}, [this] {
                markUnsaved(false);
                open();
            });
        }
    };
    const auto askWhat = [this] {
        hmi().openDialog({"Text to find", "查找内容"}, [this](const std::string& text) { find(text); });
    };
    return {{{"Save program", "保存程序"}, [this] { save(); }},
            {{"Discard changes", "放弃修改"}, discard},
            {{"Delete line", "删除行"}, [this] { change(&TextEditor::eraseLine); }},
            {{"Find", "查找"}, askWhat},
            {{"Top", "程序头"}, [this] { editor().moveTo({}); }},
            {{"End", "程序尾"}, [this] { editor().moveTo(editor().end()); }},
            {{"Line end", "行尾"}, [this] { editor().moveTo({editor().cursor().line, std::string::npos}); }},
            {{"Program list", "程序列表"}, [this] { hmi().show("programs"); }}};
}

std::shared_ptr<const SourceFile> ProgramListPage::current() const {
    const auto& programs = hmi().kept().programs;
    return programs.empty() ? nullptr : programs[static_cast<std::size_t>(movedWithin(row_, 0, programs.size()))];
}

void ProgramListPage::pointAt(const std::string& name) {
    const auto& programs = hmi().kept().programs;
    const auto found = std::ranges::find(programs, hmi().data().program(name));
    row_ = found == programs.end() ? 0 : static_cast<int>(found - programs.begin());
}

void ProgramListPage::draw(Screen& screen, Area area) const {
    const auto& programs = hmi().kept().programs;
    screen.label({area.column + 2, area.row, 16}, {"Program", "程序"}, dimmed);
    screen.label({area.column + listColumns - 9, area.row, 9}, {"Bytes", "字节"}, aligned(Align::Right, dimmed));
    const Area preview{area.column + listColumns + 3, area.row + 1, area.columns - listColumns - 3, listRows};
    screen.frame({preview.column - 1, preview.row, preview.columns + 1, preview.rows});
    const int cursor = movedWithin(row_, 0, programs.size());
    const int first = pageStart(cursor, listRows);
    for (int row = first; row < first + listRows && row < std::ssize(programs); ++row) {
        const SourceFile& program = *programs[static_cast<std::size_t>(row)];
        const Style style = selectedIf(row == cursor);
        const int line = area.row + 1 + row - first;
        screen.quote({area.column, line, listColumns - 9},
                     (nameOf(program) == hmi().kept().chosenProgram ? "* " : "  ") + nameOf(program), style);
        screen.quote({area.column + listColumns - 9, line, 9}, std::to_string(program.text().size()),
                     aligned(Align::Right, style));
    }
    if (const auto program = current(); !program) {
        screen.label(preview.line(0), {"There are no programs", "没有程序"}, dimmed);
    } else if (isBuildersProgram(nameOf(*program)) && !hmi().hasPermission()) {
        screen.label(preview.line(0), {"Reading it needs permission", "读取此程序需要操作权限"}, dimmed);
    } else {
        TextEditor::drawExcerpt(screen, preview, *program, 0);
    }
    screen.label(area.line(area.rows - 1), {"* marks the program that Start runs", "* 表示【启动】将运行的程序"},
                 dimmed);
}

std::optional<std::string> ProgramListPage::nameIn(const std::string& text) const {
    const int number = wholeNumberIn(text.substr(text.starts_with('O') ? 1 : 0)).value_or(0);
    return hmi().insist(number >= 1 && number <= highestProgram,
                        {"A program's number lies between 0001 and 9999", "程序号范围为 0001 至 9999"})
               ? std::optional(programNamed(number))
               : std::nullopt;
}

void ProgramListPage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, listRows), hmi().kept().programs.size());
    if (key == "ENTER" && hmi().entry().empty()) {
        onCurrent (&ProgramListPage::choose)();
    } else if (const auto name = key == "ENTER" ? nameIn(hmi().takeText().value_or("")) : std::nullopt) {
        choose(*name);
    }
}

std::function<void()> ProgramListPage::onCurrent(void (ProgramListPage::*act)(const std::string&)) {
    return [this, act] {
        if (const auto program = current(); hmi().insist(program != nullptr, {"There are no programs", "没有程序"})) {
            (this->*act)(nameOf(*program));
        }
    };
}

void ProgramListPage::askForName(std::function<void(const std::string&)> take) {
    hmi().openDialog({"Program number (0001 to 9999)", "程序号（0001-9999）"},
                     [this, take = std::move(take)](const std::string& text) {
                         if (const auto name = nameIn(text); name && hmi().mayRead(*name)) {
                             take(*name);
                         }
                     });
}

void ProgramListPage::create() {
    if (hmi().mayChangePrograms() && hmi().isIdle() && draft_.isSettled()) {
        askForName([this](const std::string& name) {
            if (hmi().accepted(hmi().data().storeProgram(name, {}, false))) {
                edit(name);
            }
        });
    }
}

void ProgramListPage::choose(const std::string& name) {
    if (hmi().accepted(control().chooseProgram(name))) {
        pointAt(name);
    }
}

/// During a run, another program can be opened without being chosen.
void ProgramListPage::edit(const std::string& name) {
    if (hmi().mayRead(name) && draft_.isSettled()) {
        if (control().runState() == RunState::Idle) {
            choose(name);
        }
        draft_.edit(name);
    }
}

void ProgramListPage::copy(const std::string& name) {
    if (hmi().mayChangePrograms() && hmi().mayRead(name)) {
        askForName([this, text = std::string(hmi().data().program(name)->text())](const std::string& newName) {
            if (hmi().accepted(hmi().data().storeProgram(newName, text, false))) {
                pointAt(newName);
            }
        });
    }
}

void ProgramListPage::erase(const std::string& name) {
    if (hmi().mayChangePrograms() && hmi().mayRead(name) && draft_.isSettled()) {
        hmi().ask({"Delete " + name + "?", "删除 " + name + "？"}, [this, name] {
            if (hmi().mayChangePrograms()) {
                hmi().accepted(hmi().data().eraseProgram(name));
            }
        });
    }
}

std::vector<SoftKey> ProgramListPage::softKeys() {
    return {{{"New program", "新建程序"}, [this] { create(); }},
            {{"Open", "打开程序"}, onCurrent(&ProgramListPage::edit)},
            {{"Choose", "选择程序"}, onCurrent(&ProgramListPage::choose)},
            {{"Copy as", "复制程序"}, onCurrent(&ProgramListPage::copy)},
            {{"Delete", "删除程序"}, onCurrent(&ProgramListPage::erase)}};
}

} // namespace swarf::panel::snc
