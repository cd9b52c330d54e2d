#include "app/panel/hnc818/positions.h"
#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr int programRows = 12;
constexpr int fileRows = 14;

class ProgramPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area main = drawSide(screen, area, hmi);
        const int upperRows = main.rows - programRows - 1;
        drawLargeReadouts(screen, {0, main.row, main.columns, upperRows}, hmi);
        drawProgram(screen, {0, main.row + upperRows, main.columns, programRows + 1}, hmi);
    }

    SoftKeys softKeys() override {
        Cycle& cycle = hmi.cycle();
        if (!hmi.submenu().empty()) {
            return {{{"Line number", "指定行号"},
                     [this] {
                         hmi.promptWhole({"Start at line", "开始运行的行号"}, 1, 99'999'999,
                                         [this](int line) { hmi.cycle().restartAt(line); });
                     }},
                    {{"Blue line", "蓝色行"}, [this] { restartAtBlueLine(); }},
                    {{"Red line", "红色行"}, [&cycle] { cycle.restartAt(cycle.redLine); }}};
        }
        return {hmi.keyTo("select", {"Select", "选择"}),
                {{"Edit", "编辑"}, [this] { edit(); }},
                hmi.keyToSubmenu("any-line", {"Any\nline", "任意行"}),
                {{"Verify", "校验"}, [&cycle] { cycle.toggleVerify(); }, cycle.isVerifying()},
                {{"Stop", "停止"}, [&cycle] { cycle.askToStop(); }},
                {{"Rerun", "重运行"}, [&cycle] { cycle.askToRerun(); }}};
    }

    void press(const std::string& key) override {
        turnTab(hmi, key);
        if (const auto program = hmi.loadedProgram()) {
            int& line = hmi.cycle().redLine;
            line = 1 +
                   movedWithin(line - 1, rowsMovedBy(key, programRows), static_cast<std::size_t>(program->lineCount()));
        }
    }

private:
    void restartAtBlueLine() {
        const ProgramRunner* runner = hmi.control().runner();
        if (runner != nullptr && runner->location().file != 0) {
            hmi.notify({"A run cannot start inside a subprogram.", "不能从子程序内部开始运行。"});
        } else {
            hmi.cycle().restartAt(hmi.cycle().blueLine());
        }
    }

    void edit() {
        if (hmi.disks().isSwapped()) {
            hmi.notify({"A program in the swap area cannot be edited here: use Select → Backgr. edit.",
                        "交换区程序不能前台编辑，请用“选择→后台编辑”。"});
        } else {
            hmi.show("edit");
        }
    }
};

class SelectPage : public Page {
public:
    using Page::Page;

    void enter() override {
        isInFiles_ = false;
        if (folder_ == Folder::Programs) {
            pointAt(hmi.kept().chosenProgram);
        }
    }

    void draw(Screen& screen, Area area) const override {
        drawStores(screen, drawPane(screen, {0, area.row, 20, fileRows + 1}, {"Store", "存储器"}));
        const auto files = hmi.disks().files(folder_);
        const Area list = drawPane(screen, {20, area.row, 60, fileRows + 1}, folderName(folder_));
        screen.label({list.column + 44, area.row, 14}, {"Bytes", "字节"}, aligned(Align::Right, dimmed));
        if (files.empty()) {
            screen.label(list.line(0),
                         folder_ == Folder::Usb && !hmi.disks().isUsbMounted
                             ? Phrase{"Not mounted. Enter mounts it; Delete unmounts it.",
                                      "未加载。按 Enter 加载，按“删除”卸载。"}
                             : Phrase{"No files", "没有文件"},
                         dimmed);
        }
        const int row = movedWithin(row_, 0, files.size());
        for (int index = pageStart(row, fileRows);
             index < std::ssize(files) && index < pageStart(row, fileRows) + fileRows; ++index) {
            const auto& [name, bytes] = itemAt(files, index);
            const int at = list.row + index % fileRows;
            screen.quote({list.column, at, 44}, name + (hmi.disks().isReadOnly({folder_, name}) ? " [R]" : ""),
                         cursorStyle(index == row, isInFiles_));
            screen.quote({list.column + 44, at, 14}, std::to_string(bytes),
                         cursorStyle(index == row, isInFiles_, Align::Right));
        }
        drawPreview(screen, {0, area.row + fileRows + 1, area.columns, area.rows - fileRows - 1});
    }

    SoftKeys softKeys() override {
        return {{{"Backgr. edit", "后台编辑"},
                 [this] {
                     hmi.disks().pointedAt = pointedAt().value_or(FilePath{folder_, {}});
                     hmi.show("background");
                 }},
                {{"Delete", "删除"}, [this] { erase(); }},
                {{"Find", "查找"},
                 [this] { hmi.prompt({"Find the file", "查找文件"}, [this](auto& text) { find(text); }); }},
                {{"Rename", "更名"}, [this] { rename(); }},
                {{"Copy", "复制"}, [this] { copy(); }},
                {{"Paste", "粘贴"}, [this] { paste(); }}};
    }

    void press(const std::string& key) override {
        if (columnsMovedBy(key) != 0) {
            isInFiles_ = key == "RIGHT";
        } else if (key == "DEL") {
            erase();
        } else if (key == "ENTER" && isInFiles_) {
            if (const auto path = chosen(); path && hmi.disks().load(*path)) {
                hmi.show("program");
            }
        } else if (key == "ENTER" && folder_ == Folder::Usb) {
            hmi.disks().isUsbMounted = true;
        } else if (key == "ENTER" && folder_ <= Folder::Temporary) {
            showsSubfolders_ = !showsSubfolders_;
            folder_ = Folder::Programs;
        } else if (isInFiles_) {
            row_ = movedWithin(row_, rowsMovedBy(key, fileRows), hmi.disks().files(folder_).size());
        } else if (const int way = rowsMovedBy(key); way != 0) {
            const int next = static_cast<int>(folder_) + way;
            folder_ = static_cast<Folder>(movedWithin(next, next == 1 && !showsSubfolders_ ? way : 0, folderCount));
            row_ = 0;
        }
    }

private:
    void drawStores(Screen& screen, Area area) const {
        int row = 0;
        const auto add = [&](const Phrase& name, bool isAtCursor) {
            screen.label(area.line(row++), name, cursorStyle(isAtCursor, !isInFiles_));
        };
        add(inBoth(showsSubfolders_ ? "- " : "+ ") + Phrase{"System disk", "系统盘"},
            folder_ == Folder::Programs && !showsSubfolders_);
        if (showsSubfolders_) {
            add(inBoth("    prog"), folder_ == Folder::Programs);
            add(inBoth("    tmp"), folder_ == Folder::Temporary);
        }
        for (const Folder folder : {Folder::Usb, Folder::Card}) {
            add(inBoth("  ") + folderName(folder), folder_ == folder);
        }
    }

    void drawPreview(Screen& screen, Area area) const {
        const auto path = pointedAt();
        const auto program = path && folder_ == Folder::Programs ? hmi.data().program(path->name) : nullptr;
        if (!program) {
            drawProgram(screen, area, hmi);
            return;
        }
        const Area inside = drawPane(screen, area, Phrase{"Preview: ", "预览："} + path->name);
        for (int line = 1; line <= std::min(inside.rows, program->lineCount()); ++line) {
            screen.quote(inside.line(line - 1), program->line(line));
        }
    }

    std::optional<FilePath> pointedAt() const {
        const auto files = hmi.disks().files(folder_);
        return files.empty() ? std::nullopt
                             : std::optional(FilePath{folder_, itemAt(files, movedWithin(row_, 0, files.size())).name});
    }

    std::optional<FilePath> chosen() const {
        auto path = isInFiles_ ? pointedAt() : std::nullopt;
        if (!path) {
            hmi.notify(
                {"Go to the list with →, and put the cursor on a file.", "请按 → 进入文件列表，并选中一个文件。"});
        }
        return path;
    }

    void pointAt(const std::string& name) {
        const auto files = hmi.disks().files(folder_);
        const auto found = std::ranges::find(files, name, &UsbStick::File::name);
        row_ = found == files.end() ? 0 : static_cast<int>(found - files.begin());
    }

    void erase() {
        if (!isInFiles_ && folder_ == Folder::Usb) {
            hmi.disks().isUsbMounted = false;
            hmi.notify({"The USB stick is unmounted.", "U盘已卸载。"});
        } else if (const auto path = chosen()) {
            hmi.ask(Phrase{"Delete ", "删除文件 "} + path->name, [this, path] { hmi.disks().erase(*path); }, {}, true);
        }
    }

    /// From the file after the cursor, so that the same search goes on.
    void find(const std::string& wanted) {
        const auto files = hmi.disks().files(folder_);
        const int count = static_cast<int>(files.size());
        for (int step = 1; step <= count; ++step) {
            if (const int row = (row_ + step) % count; contains(lowered(itemAt(files, row).name), lowered(wanted))) {
                row_ = row;
                isInFiles_ = true;
                return;
            }
        }
        hmi.notify(Phrase{"Not found: ", "未找到："} + wanted);
    }

    void rename() {
        if (const auto path = chosen()) {
            hmi.prompt({"New name", "新文件名"}, [this, path](const std::string& name) {
                if (hmi.disks().rename(*path, name)) {
                    pointAt(name);
                }
            });
        }
    }

    void copy() {
        if (const auto path = chosen()) {
            copied_ = path;
            hmi.notify({"Now choose another folder, and press Paste.", "请选择另一个目录，再按“粘贴”。"});
        }
    }

    void paste() {
        if (!copied_ || copied_->folder == folder_) {
            hmi.notify({"Copy a file first, and paste it into another folder.", "请先复制文件，再粘贴到不同的目录。"});
            return;
        }
        const auto write = [this, from = *copied_, to = FilePath{folder_, copied_->name}] {
            if (auto text = hmi.disks().read(from); text && hmi.disks().write(to, std::move(*text), true)) {
                pointAt(to.name);
            }
        };
        hmi.disks().has({folder_, copied_->name}) ? hmi.ask(Phrase{"Replace ", "覆盖文件 "} + copied_->name, write)
                                                  : write();
    }

    Folder folder_ = Folder::Programs;
    std::optional<FilePath> copied_;
    int row_ = 0;
    bool isInFiles_ = false;
    bool showsSubfolders_ = false;
};

} // namespace

void addProgramPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<ProgramPage>(hmi), {"program"});
    hmi.addPage(std::make_unique<SelectPage>(hmi), {"select"});
}

} // namespace swarf::panel::hnc818
