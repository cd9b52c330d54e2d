#include "app/panel/hnc818/editing.h"
#include "app/panel/hnc818/hmi.h"
#include "core/base/text.h"

#include <utility>

namespace swarf::panel::hnc818 {
namespace {

constexpr int textRows = 20;
constexpr std::size_t mostPastedBytes = std::size_t{16} << 20U;

/// The foreground editor works on the loaded program, and the background one on any other file.
class EditorPage : public Page {
public:
    EditorPage(Hmi& owner, bool isBackground, std::shared_ptr<std::string> clipboard)
        : Page(owner), isBackground_(isBackground), clipboard_(std::move(clipboard)) {
        recoverDraft();
    }

    void enter() override {
        const FilePath loaded{Folder::Programs, hmi.kept().chosenProgram};
        const FilePath wanted = isBackground_ ? hmi.disks().pointedAt : loaded;
        if (isChanged() && (wanted == path_ || wanted.name.empty() || (isBackground_ && wanted == loaded))) {
            hmi.notify(isRecovered_
                           ? Phrase{"Swarf has kept this unsaved text through power-off; a real control would not.",
                                    "Swarf 在断电后保留了未保存的内容；实际系统不会保留。"}
                           : Phrase());
        } else if (isBackground_ && wanted == loaded && !loaded.name.empty() && !hmi.disks().isSwapped()) {
            open({});
            hmi.notify({"That is the loaded program: use Program → Edit, or choose another file.",
                        "这是已载入的程序：请用“程序→编辑”，或另选文件。"});
        } else {
            afterSettling([this, wanted] {
                open(wanted);
                if (wanted.name.empty() && !isBackground_) {
                    promptNewName(hmi.disks().freeName(Folder::Programs, "O"));
                }
            });
        }
    }

    void leave() override {
        if (isChanged()) {
            hmi.notify(Phrase{"Not saved yet: ", "尚未保存："} + path_.name);
        }
    }

    Phrase objectionToStart() const override {
        const bool isLoaded = path_ == FilePath{Folder::Programs, hmi.kept().chosenProgram};
        return isChanged() && isLoaded && !hmi.cycle().isInMdi()
                   ? Phrase{"The program has changes that are not saved: save them first.",
                            "程序已修改但未保存，请先保存。"}
                   : Phrase();
    }

    void draw(Screen& screen, Area area) const override {
        const Area pane{0, area.row, area.columns, textRows + 1};
        drawFootnote(screen, area,
                     {"Alt+ B/E block start/end, D delete, X cut, C copy, V paste, F find, N next, R replace, "
                      "L delete line, H top, T end",
                      "Alt+ B 块首  E 块尾  D 块删除  X 剪切  C 复制  V 粘贴  F 查找  N 下一个  R 替换  L 行删除  "
                      "H 文件首  T 文件尾"});
        if (path_.name.empty()) {
            drawPane(screen, pane, {"No file is open", "未打开文件"});
            return;
        }
        const Area inside =
            drawPane(screen, pane,
                     folderName(path_.folder) + "/" + excerpt(path_.name, 20) +
                         (hmi.disks().isReadOnly(path_) ? " [R]" : "") + Phrase{"   line ", "   行 "} +
                         std::to_string(editor_.cursor().line + 1) + "/" + std::to_string(editor_.lineCount()) +
                         (isChanged() ? Phrase{"   * not saved", "   * 未保存"} : Phrase()));
        editor_.draw(
            screen, inside,
            {.numberColumns = editor_.lineCount() > 999 ? 6 : 3,
             .marked = blockStart_ && blockEnd_ ? std::optional(std::pair(*blockStart_, *blockEnd_)) : std::nullopt});
        if (!hmi.submenu().empty()) {
            const Area box{22, area.row + 6, 36, folderCount + 3};
            screen.fill(box, Ink::Paper);
            const Area list = drawPane(screen, box, {"Save as: the folder", "另存为：目标文件夹"});
            for (int index = 0; index < folderCount; ++index) {
                screen.label(list.line(index), folderName(static_cast<Folder>(index)),
                             cursorStyle(index == targetRow_));
            }
            screen.label(list.line(folderCount + 1), {"→ goes on to the name", "按 → 输入文件名"}, dimmed);
        }
    }

    SoftKeys softKeys() override {
        if (!hmi.submenu().empty()) {
            return {};
        }
        SoftKeys keys{{isBackground_ ? Phrase{"Backgr. new", "后台新建"} : Phrase{"New", "新建"},
                       [this] { afterSettling([this] { promptNewName({}); }); }},
                      {{"Save", "保存"}, [this] { save({}); }},
                      {{"Save as", "另存为"}, [this] { hmi.openSubmenu(isOpen() ? "save-as" : ""); }}};
        if (!isBackground_) {
            keys.push_back({{"Allow editing", "编辑允许"}, [this] { protect(false); }});
            keys.push_back({{"Forbid editing", "编辑禁止"}, [this] { protect(true); }, hmi.disks().isReadOnly(path_)});
        }
        return keys;
    }

    void press(const std::string& key) override {
        if (!hmi.submenu().empty()) {
            chooseTarget(key);
        } else if (key == "ENTER" || key == "BS" || key == "DEL") {
            change([&] { pressInText(editor_, key, textRows); });
        } else {
            pressInText(editor_, key, textRows);
        }
    }

    void type(char letter) override {
        hmi.submenu().empty() ? change([&] { editor_.insert({&letter, 1}); })
                              : hmi.notify({"Press → to type the name.", "请按 → 输入文件名。"});
    }

    void typeWithAlt(char letter) override {
        switch (letter) {
        case 'B':
            blockStart_ = editor_.cursor();
            blockEnd_.reset();
            hmi.notify({"The block starts here. Alt+E marks its end.", "已定义块首。按 Alt+E 定义块尾。"});
            return;
        case 'E': blockEnd_ = editor_.cursor(); return;
        case 'C':
        case 'D':
        case 'X': takeBlock(letter != 'D', letter != 'C'); return;
        case 'V': paste(); return;
        case 'F':
            hmi.prompt({"Find", "查找"}, [this](const std::string& text) {
                sought_ = text;
                findNext(true);
            });
            return;
        case 'N': findNext(false); return;
        case 'R': promptReplacement(); return;
        case 'L': change([&] { editor_.eraseLine(); }); return;
        case 'H': editor_.moveTo({}); return;
        case 'T': editor_.moveTo(editor_.end()); return;
        default: Page::typeWithAlt(letter);
        }
    }

private:
    bool isChanged() const { return editor_.isChanged() || isRecovered_; }
    std::string draftKey() const { return isBackground_ ? "draft/background" : "draft/foreground"; }
    bool isOpen() const { return !path_.name.empty() || hmi.refuse({"No file is open.", "未打开文件。"}); }

    /// A draft is its folder's number, its name and its text, each on a new line.
    void recoverDraft() {
        const std::string draft = hmi.recalled(draftKey());
        std::string_view rest = draft;
        const int folder = wholeNumberIn(takeLine(rest)).value_or(-1);
        if (const std::string_view name = takeLine(rest); folder >= 0 && folder < folderCount && !name.empty()) {
            path_ = {static_cast<Folder>(folder), std::string(name)};
            editor_ = TextEditor(rest);
            isRecovered_ = true;
        }
    }

    void open(const FilePath& path) {
        const auto text = path.name.empty() ? std::nullopt : hmi.disks().read(path);
        const TextEditor::Place cursor = path == path_ ? editor_.cursor() : TextEditor::Place();
        path_ = text ? path : FilePath();
        editor_ = TextEditor(text.value_or(""));
        editor_.moveTo(cursor);
        blockStart_ = blockEnd_ = std::nullopt;
        markSaved(text);
    }

    void markSaved(std::optional<std::string> text) {
        savedText_ = std::move(text);
        editor_.markSaved();
        isRecovered_ = false;
        hmi.data().remember(draftKey(), {});
    }

    void afterSettling(const std::function<void()>& then) {
        if (!isChanged()) {
            then();
            return;
        }
        hmi.ask(
            Phrase{"Save the changes to ", "是否保存对此文件的修改 "} + path_.name, [this, then] { save(then); },
            [this, then] {
                open(hmi.disks().has(path_) ? path_ : FilePath());
                then();
            });
    }

    void promptNewName(std::string proposal) {
        if (!isBackground_ && hmi.control().runState() != RunState::Idle) {
            hmi.notify({"A program is under way: use Select → Backgr. edit.", "程序正在运行，请用“选择→后台编辑”。"});
            return;
        }
        hmi.prompt(
            {"Name of the new file", "新建文件名"},
            [this](const std::string& name) {
                const FilePath path{Folder::Programs, name};
                if (hmi.disks().write(path, {}, false) && (isBackground_ || hmi.disks().load(path))) {
                    open(path);
                }
            },
            std::move(proposal));
    }

    void change(const std::function<void()>& edit) {
        const bool isRunning = hmi.control().runner() != nullptr && !hmi.cycle().runsMdi() &&
                               path_ == FilePath{Folder::Programs, hmi.kept().chosenProgram};
        if (isRunning) {
            hmi.notify({"This program is under way: stop it before editing.", "此程序正在运行，停止后才能编辑。"});
        } else if (hmi.disks().isReadOnly(path_)) {
            hmi.notify({"Editing is forbidden for this file.", "此文件禁止编辑。"});
        } else if (isOpen()) {
            edit();
            blockStart_ = blockEnd_ = std::nullopt;
            if (isChanged()) {
                hmi.data().remember(draftKey(), std::to_string(static_cast<int>(path_.folder)) + "\n" + path_.name +
                                                    "\n" + editor_.text());
            }
        }
    }

    void save(const std::function<void()>& then) {
        const auto write = [this, then] {
            if (!hmi.disks().write(path_, editor_.text(), true)) {
                hmi.notify(Phrase{"Saving the file failed. ", "保存文件失败。"} + hmi.notice());
                return;
            }
            markSaved(hmi.disks().read(path_));
            hmi.notify(Phrase{"Saved: ", "已保存："} + path_.name);
            if (path_ == FilePath{Folder::Programs, hmi.kept().chosenProgram}) {
                hmi.cycle().rewind();
            }
            if (then) {
                then();
            }
        };
        if (isOpen()) {
            const auto stored = hmi.disks().has(path_) ? hmi.disks().read(path_) : std::nullopt;
            savedText_&& stored&& stored != savedText_
                ? hmi.ask({"The file has changed since it was opened. Replace it", "文件在打开后已被改动，是否覆盖"},
                          write)
                : write();
        }
    }

    void chooseTarget(const std::string& key) {
        const auto folder = static_cast<Folder>(targetRow_ = movedWithin(targetRow_, rowsMovedBy(key), folderCount));
        if (key == "ENTER" && folder == Folder::Usb) {
            hmi.disks().isUsbMounted = true;
            hmi.notify({"The USB stick is mounted.", "U盘已加载。"});
        } else if (key == "RIGHT") {
            hmi.prompt({"File name", "文件名"}, [this, folder](const std::string& name) { saveAs({folder, name}); });
        }
    }

    /// Editing goes on in the copy, unless the foreground editor cannot have it.
    void saveAs(const FilePath& path) {
        if (!hmi.disks().write(path, editor_.text(), false)) {
            return;
        }
        hmi.openSubmenu({});
        if (isBackground_ || (path.folder == Folder::Programs && hmi.disks().load(path))) {
            path_ = path;
            markSaved(hmi.disks().read(path));
        }
        hmi.notify(Phrase{"Saved: ", "已保存："} + folderName(path.folder) + "/" + path.name);
    }

    void protect(bool isReadOnly) {
        if (isOpen() && hmi.hasLevel(machineBuilderLevel)) {
            hmi.disks().setReadOnly(path_, isReadOnly);
        }
    }

    void takeBlock(bool copies, bool erases) {
        if (!blockStart_ || !blockEnd_) {
            hmi.notify({"Mark a block with Alt+B and Alt+E first.", "请先用 Alt+B、Alt+E 定义块。"});
            return;
        }
        if (copies) {
            *clipboard_ = editor_.between(*blockStart_, *blockEnd_);
            hmi.notify({"The block is on the clipboard.", "块已存入剪贴板。"});
        }
        if (erases) {
            change([&] { editor_.erase(*blockStart_, *blockEnd_); });
        }
    }

    void paste() {
        if (clipboard_->empty() || clipboard_->size() + editor_.text().size() > mostPastedBytes) {
            hmi.notify({"The clipboard is empty, or the file would grow too large.", "剪贴板为空，或文件将过大。"});
        } else {
            change([&] { editor_.insert(*clipboard_); });
        }
    }

    bool findNext(bool countsHere) {
        const bool isHere =
            countsHere && lowered(editor_.line().substr(editor_.cursor().column)).starts_with(lowered(sought_));
        return isHere || editor_.find(sought_) ||
               hmi.refuse(Phrase{"Not found between here and the end: ", "至文件尾未找到："} + sought_);
    }

    void promptReplacement() {
        hmi.prompt({"Replace", "被替换的内容"}, [this](const std::string& text) {
            sought_ = text;
            hmi.prompt({"With", "替换为"},
                       [this](const std::string& replacement) { offerReplacement(replacement, true); });
        });
    }

    void offerReplacement(const std::string& replacement, bool countsHere) {
        if (!findNext(countsHere)) {
            return;
        }
        hmi.ask(
            {"Replace this one", "是否替换此处"},
            [this, replacement] {
                change([&] {
                    const TextEditor::Place from = editor_.cursor();
                    editor_.erase(from, {from.line, from.column + sought_.size()});
                    editor_.insert(replacement);
                    offerReplacement(replacement, true);
                });
            },
            [this, replacement] { offerReplacement(replacement, false); });
    }

    bool isBackground_;
    std::shared_ptr<std::string> clipboard_;
    FilePath path_;
    TextEditor editor_;
    std::optional<std::string> savedText_;
    std::optional<TextEditor::Place> blockStart_;
    std::optional<TextEditor::Place> blockEnd_;
    std::string sought_;
    int targetRow_ = 0;
    bool isRecovered_ = false;
};

} // namespace

void addEditorPages(Hmi& hmi) {
    const auto clipboard = std::make_shared<std::string>();
    hmi.addPage(std::make_unique<EditorPage>(hmi, false, clipboard), {"edit"});
    hmi.addPage(std::make_unique<EditorPage>(hmi, true, clipboard), {"background"});
}

} // namespace swarf::panel::hnc818
