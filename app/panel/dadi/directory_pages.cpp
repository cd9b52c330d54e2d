// The programs in the control, and those on the USB stick.

#include "app/panel/dadi/list_page.h"

namespace swarf::panel::dadi {
namespace {

using enum Question::Answer;

constexpr std::size_t previewBytes = 2048;
const std::string everyProgram = "O-9999";
const Phrase replaces{"It replaces one of that name.", "同名文件将被覆盖。"};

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
