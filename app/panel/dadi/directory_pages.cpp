// The programs in the control, and those on the USB stick.

#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

using enum Question::Answer;

constexpr int rowsInPage = 15;
constexpr std::size_t previewBytes = 2048;
const std::string everyProgram = "O-9999";
const Phrase newName{"New name: O", "新程序名：O"};
const Phrase replaces{"It replaces one of that name.", "同名文件将被覆盖。"};

/// "12" gives "O0012".
std::optional<std::string> programNumbered(std::string_view digits) {
    const bool isNumber = !digits.empty() && digits.size() <= 4 && std::ranges::all_of(digits, isDigit);
    return isNumber ? std::optional("O" + padded(*wholeNumberIn(digits), 4)) : std::nullopt;
}

/// A file of the stick may have an extension.
std::optional<std::string> programOfFile(const std::string& file) {
    return upper(file[0]) == 'O' ? programNumbered(file.substr(0, file.find('.')).substr(1)) : std::nullopt;
}

std::string sizeText(std::size_t bytes) {
    return bytes < 1024 ? std::to_string(bytes) + "B" : std::to_string(bytes >> 10U) + "K";
}

Phrase copied(std::size_t count, std::size_t left) {
    const std::string done = std::to_string(count);
    const std::string rest = std::to_string(left);
    return Phrase{"Copied: " + done, "已复制 " + done + " 个"} +
           (left == 0 ? Phrase() : Phrase{". Left out: " + rest, "，未复制 " + rest + " 个"});
}

/// A list of programs, with the start of the cursor's beside it.
class ListPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen) const override {
        const std::vector<UsbStick::File> list = files();
        const int cursor = movedWithin(row_, 0, list.size());
        screen.frame({0, body.row + 1, 34, rowsInPage + 3});
        screen.frame({34, body.row + 1, 46, rowsInPage + 3});
        screen.label({1, body.row, 12}, {"Name", "程序名"}, accented);
        screen.label({14, body.row, 7}, {"Size", "大小"}, aligned(Align::Right, accented));
        screen.label({23, body.row, 10}, {"Changed", "修改时间"}, accented);
        screen.label({35, body.row, 20}, {"Preview", "程序预览"}, accented);
        const int first = pageStart(cursor, rowsInPage);
        for (int index = first; index < first + rowsInPage && index < std::ssize(list); ++index) {
            const auto& [name, bytes] = list[static_cast<std::size_t>(index)];
            const int row = body.row + 2 + index - first;
            const Style style{index == cursor ? Ink::SelectedText : isOpen(name) ? Ink::Green : Ink::Text};
            screen.fill({1, row, 32}, index == cursor ? Ink::Selection : Ink::None);
            screen.quote({1, row, 13}, name, style);
            screen.quote({14, row, 7}, sizeText(bytes), aligned(Align::Right, style));
            screen.quote({23, row, 10}, dateOf(name), style);
        }
        if (!list.empty()) {
            drawBlocks(screen, {35, body.row + 2, 44, shownLinesOfSecret},
                       SourceFile("", previewOf(list[static_cast<std::size_t>(cursor)].name)), 1, 0);
        }
        screen.quote({1, body.row + 19, 78},
                     screen.in(Phrase{"Programs: ", "程序个数："} + same(std::to_string(list.size())) + room()),
                     dimmed);
    }

    bool press(const std::string& key) override {
        const std::vector<UsbStick::File> list = files();
        row_ = movedWithin(movedWithin(row_, 0, list.size()), rowsMovedBy(key, rowsInPage), list.size());
        if (rowsMovedBy(key, 1) != 0) {
            return true;
        }
        if (!panel().entry().empty()) {
            return pressWithEntry(key);
        }
        if (list.empty()) {
            panel().notify({"There is no program here", "此处没有程序"});
            return true;
        }
        return pressOn(list[static_cast<std::size_t>(row_)].name, key);
    }

protected:
    virtual std::vector<UsbStick::File> files() const = 0;
    virtual std::string previewOf(const std::string& name) const = 0;
    virtual bool isOpen(const std::string& /*name*/) const { return false; }
    virtual std::string dateOf(const std::string& /*name*/) const { return {}; }
    virtual Phrase room() const { return {}; }
    virtual bool pressWithEntry(const std::string& key) = 0;
    virtual bool pressOn(const std::string& name, const std::string& key) = 0;

    void pointAt(const std::string& name) {
        const std::vector<UsbStick::File> list = files();
        const auto found = std::ranges::find(list, name, &UsbStick::File::name);
        row_ = found == list.end() ? row_ : static_cast<int>(found - list.begin());
    }

    std::optional<std::string> nameIn(std::string_view digits) const {
        auto name = programNumbered(digits);
        panel().require(name.has_value(),
                        {"A program's name is O and up to four digits", "程序名为字母 O 加最多四位数字"});
        return name;
    }

    std::optional<std::string> takeName() const {
        const std::string entry = panel().takeEntry();
        return nameIn(entry.starts_with('O') ? entry.substr(1) : "");
    }

    void askForName(const std::function<bool(const std::string&)>& isTaken,
                    const std::function<void(const std::string&)>& then) const {
        panel().ask(newName, Text, [this, isTaken, then](const std::string& digits) {
            const auto name = nameIn(digits);
            if (name && panel().require(!isTaken(*name), {"There is a " + *name + " already", *name + " 已存在"})) {
                then(*name);
            }
        });
    }

    bool isStored(const std::string& name) const { return panel().data().program(name) != nullptr; }
    bool isInEdit() const {
        return panel().require(panel().mode() == Mode::Edit, {"Choose Edit mode first", "请先选择编辑方式"});
    }

    bool receive(const std::string& file, const std::string& name) const {
        std::string text;
        return panel().accepted(panel().usb().read(file, text)) && panel().storeProgram(name, std::move(text), true);
    }

    void receiveAll() const {
        std::size_t count = 0;
        const std::vector<UsbStick::File> list = programsOnStick();
        for (const UsbStick::File& file : list) {
            const auto name = programOfFile(file.name);
            count += name && receive(file.name, *name) ? 1 : 0;
        }
        panel().notify(copied(count, list.size() - count));
    }

    std::vector<UsbStick::File> programsOnStick() const {
        std::vector<UsbStick::File> list = panel().usb().files();
        std::erase_if(list, [](const UsbStick::File& file) {
            const std::string name = lowered(file.name);
            return name == "machs" || name == "tool" || name == "宏参" || name == "报警" ||
                   std::ranges::any_of(std::array{".mac", ".alm", ".dad", ".bin", ".bmp"},
                                       [&](const char* end) { return name.ends_with(end); });
        });
        return list;
    }

private:
    int row_ = 0;
};

class LocalPage : public ListPage {
public:
    explicit LocalPage(DadiPanel& panel) : ListPage(panel, "directory") {}

    void open() override { pointAt(panel().kept().chosenProgram); }
    Phrase hint() const override {
        return {"EOB: open. O, a number, EOB: new. ALT: rename. CHG: copy. DEL. OUT: to USB",
                "[换行]打开  O加程序号再[换行]：新建  [修改]改名  [复制]  [删除]  [输出]到U盘"};
    }
    Phrase prompt() const override {
        return panel().entry().starts_with('O') ? Phrase{"Open or create: ", "打开＆新建："} : Phrase();
    }

    bool command(char letter) override {
        if (letter == 'F' && panel().mayChangePrograms()) {
            panel().confirm({"Format the program store?", "格式化？"}, Eob, [this] { eraseAll(); });
        }
        return letter == 'F';
    }

private:
    std::vector<UsbStick::File> files() const override {
        std::vector<UsbStick::File> list;
        for (const auto& program : panel().kept().programs) {
            list.push_back({swarf::nameOf(*program), program->text().size()});
        }
        std::ranges::sort(list, {}, &UsbStick::File::name);
        return list;
    }

    std::string textOf(const std::string& name) const { return std::string(panel().data().program(name)->text()); }
    std::string previewOf(const std::string& name) const override {
        return excerpt(panel().data().program(name)->text(), previewBytes);
    }
    bool isOpen(const std::string& name) const override { return name == panel().kept().chosenProgram; }
    std::string dateOf(const std::string& name) const override { return panel().recalled("date " + name); }

    Phrase room() const override {
        constexpr double megabyte = 1U << 20U;
        const double whole = static_cast<double>(panel().control().configuration().profile.store.mostBytes) / megabyte;
        double free = whole;
        for (const auto& program : panel().kept().programs) {
            free -= static_cast<double>(program->text().size()) / megabyte;
        }
        return Phrase{"    Free: ", "    可用空间："} + same(fixed(free, 1) + " M") +
               Phrase{"    Capacity: ", "    总容量："} + same(fixed(whole, 1) + " M");
    }

    bool mayCopy(const std::string& name) const {
        return panel().require(!isSecret(name),
                               {"O9000 to O9999 cannot be changed or copied", "O9000 至 O9999 不能修改、拷贝或导出"});
    }

    bool pressWithEntry(const std::string& key) override {
        if (panel().entry() != everyProgram) {
            if (const auto name = confirms(key) ? takeName() : std::nullopt) {
                openProgram(*name);
            }
            return confirms(key);
        }
        if (key == "DEL" && panel().mayChangePrograms()) {
            panel().confirm({"Delete all programs?", "删除所有程序？"}, Eob, [this] { eraseAll(); });
        } else if (key == "OUT" && isInEdit()) {
            panel().confirm({"Send all programs to the USB stick?", "所有程序发送到U盘？"}, Eob, [this] { sendAll(); });
        } else if (key == "IN" && panel().mayChangePrograms()) {
            panel().confirm({"Receive all programs from the USB stick?", "接收U盘所有程序？"}, Eob,
                            [this] { receiveAll(); });
        }
        return key == "DEL" || key == "OUT" || key == "IN";
    }

    bool pressOn(const std::string& name, const std::string& key) override {
        if (key == "EOB") {
            openProgram(name);
        } else if (key == "DEL") {
            if (panel().mayChangePrograms()) {
                panel().confirm({"Delete " + name + "?", "删除" + name + "？"}, Eob, [this, name] { erase(name); });
            }
        } else if (key == "ALT" || key == "CHG") {
            if (panel().mayChangePrograms() && mayCopy(name)) {
                askForName([this](const std::string& next) { return isStored(next); },
                           [this, name, key](const std::string& next) {
                               key == "ALT" ? rename(name, next)
                                            : void(panel().storeProgram(next, textOf(name), false));
                               pointAt(next);
                           });
            }
        } else if (key == "OUT") {
            if (isInEdit() && mayCopy(name)) {
                panel().confirm({"Copy this program to the USB stick?", "复制CNC文件到U盘？"}, Eob, [this, name] {
                    if (panel().accepted(panel().usb().write(name, textOf(name)))) {
                        panel().notify(copied(1, 0));
                    }
                });
                panel().require(!panel().usb().has(name), replaces);
            }
        } else {
            return false;
        }
        return true;
    }

    /// In Edit a name that is not there makes a program; in Auto it raises the alarm.
    void openProgram(const std::string& name) const {
        if (!panel().require(panel().mode() == Mode::Edit || panel().mode() == Mode::Auto,
                             {"A program is opened in Edit or in Auto", "请在编辑或自动方式下打开程序"})) {
            return;
        }
        const auto step = static_cast<int>(panel().parameters()[SequenceStep]);
        const bool isNew = !isStored(name) && panel().mode() == Mode::Edit;
        if (isNew && !(panel().mayChangePrograms() && mayCopy(name) &&
                       panel().storeProgram(name, step > 0 ? "N" + padded(step, 4) + " \n" : "", false))) {
            return;
        }
        if (panel().accepted(panel().control().chooseProgram(name))) {
            panel().program().follow();
            TextEditor& editor = panel().program().editor();
            editor.moveTo(isNew ? editor.end() : TextEditor::Place());
            panel().show("text");
        }
    }

    void erase(const std::string& name) const {
        if (panel().accepted(panel().data().eraseProgram(name))) {
            panel().data().remember("date " + name, {});
        }
    }

    void eraseAll() const {
        for (const UsbStick::File& file : files()) {
            erase(file.name);
        }
    }

    void rename(const std::string& name, const std::string& next) const {
        if (panel().accepted(panel().data().renameProgram(name, next))) {
            panel().data().remember("date " + next, dateOf(name));
            panel().data().remember("date " + name, {});
        }
    }

    void sendAll() const {
        std::size_t count = 0;
        const std::vector<UsbStick::File> list = files();
        for (const UsbStick::File& file : list) {
            count += !isSecret(file.name) && panel().usb().write(file.name, textOf(file.name)).empty() ? 1 : 0;
        }
        panel().notify(copied(count, list.size() - count));
    }
};

class UsbPage : public ListPage {
public:
    explicit UsbPage(DadiPanel& panel) : ListPage(panel, "usb") {}

    /// The stick is read now, and not each time that the page is drawn.
    void open() override {
        files_ = programsOnStick();
        previews_.clear();
    }
    Phrase hint() const override {
        return {"OUT: copy into the control. ALT: rename. CHG: copy on the stick. DEL",
                "[输出]复制到CNC  [修改]改名  [复制]在U盘内复制  [删除]"};
    }

private:
    std::vector<UsbStick::File> files() const override { return files_; }

    std::string previewOf(const std::string& name) const override {
        if (std::string text; !previews_.contains(name)) {
            panel().usb().read(name, text);
            previews_[name] = excerpt(text, previewBytes);
        }
        return previews_.at(name);
    }

    bool pressWithEntry(const std::string& key) override {
        if (const auto name = confirms(key) ? takeName() : std::nullopt) {
            const auto found =
                std::ranges::find(files_, name, [](const auto& file) { return programOfFile(file.name); });
            if (panel().accepted(found != files_.end() ? Message() : say("the USB stick has no file %1", *name))) {
                pointAt(found->name);
            }
        }
        return confirms(key);
    }

    bool pressOn(const std::string& file, const std::string& key) override {
        if (key == "OUT") {
            if (panel().mayChangePrograms()) {
                offer(file);
            }
        } else if (key != "DEL" && key != "ALT" && key != "CHG") {
            return false;
        } else if (key == "DEL" && isInEdit()) {
            panel().confirm({"Delete this file?", "删除？"}, Eob, [this, file] {
                panel().accepted(panel().usb().erase(file));
                open();
            });
        } else if (isInEdit()) {
            askForName([this](const std::string& next) { return panel().usb().has(next); },
                       [this, file, key](const std::string& next) { copy(file, next, key == "ALT"); });
        }
        return true;
    }

    /// A file from a PC may have any name, so the control's is then asked for.
    void offer(const std::string& file) const {
        const auto take = [this, file](const std::string& name) {
            if (receive(file, name)) {
                panel().notify(copied(1, 0));
            }
        };
        if (const auto name = programOfFile(file)) {
            panel().confirm({"Copy this file into the control?", "复制U盘文件到CNC？"}, Eob,
                            [take, name] { take(*name); });
            panel().require(!isStored(*name), replaces);
        } else {
            askForName([this](const std::string& next) { return isStored(next); }, take);
        }
    }

    void copy(const std::string& file, const std::string& next, bool erasesOld) {
        std::string text;
        if (panel().accepted(panel().usb().read(file, text)) && panel().accepted(panel().usb().write(next, text)) &&
            erasesOld) {
            panel().accepted(panel().usb().erase(file));
        }
        open();
        pointAt(next);
    }

    std::vector<UsbStick::File> files_;
    mutable std::map<std::string, std::string> previews_; ///< only drawing depends on it
};

} // namespace

Pages programPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<LocalPage>(panel));
    pages.push_back(makeTextPage(panel));
    pages.push_back(makeMdiPage(panel));
    pages.push_back(std::make_unique<UsbPage>(panel));
    return pages;
}

} // namespace swarf::panel::dadi
