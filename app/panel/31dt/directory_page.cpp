// PRGRM: the directory, and what is done to whole programs.

#include "app/panel/31dt/programs.h"
#include "core/base/text.h"

namespace swarf::panel::dt31 {
namespace {

const Phrase programLabel{"Program", "程序"};

class DirectoryPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "directory"; }

    SoftKeys softKeys() override {
        const auto asking = [this](const Phrase& label, void (DirectoryPage::*take)(const std::string&)) {
            const auto ask = [this, label, take] {
                function_ = label;
                listsStick_ = take == &DirectoryPage::receive;
                echo_.clear();
                desk().ask(namePrompt(programLabel, std::bind_front(take, this)));
            };
            return SoftKey{label, ask, desk().prompt() && function_.english == label.english};
        };
        if (isSecondPage_) {
            return {{{},
                     asking({"Receive", "输入"}, &DirectoryPage::receive),
                     asking({"Send", "输出"}, &DirectoryPage::send),
                     asking({"Rename", "更名"}, &DirectoryPage::rename),
                     asking({"Attrib.", "程序状态"}, &DirectoryPage::mark)}};
        }
        return {{{},
                 asking({"Delete", "删除"}, &DirectoryPage::erase),
                 asking({"Copy", "复制"}, &DirectoryPage::copy),
                 {{"List", "列表"}, [this] { showList(desk()); }},
                 asking({"Edit", "编辑"}, &DirectoryPage::edit)}};
    }

    bool press(const std::string& key) override {
        if (key == "PAGE") {
            isSecondPage_ = !isSecondPage_;
            echo_.clear();
        }
        return key == "PAGE";
    }

    void draw(Screen& screen) const override {
        const StoreProfile& store = control().configuration().profile.store;
        const auto& programs = desk().kept().programs;
        std::size_t freeBytes = store.mostBytes;
        for (const auto& program : programs) {
            freeBytes -= std::min(freeBytes, program->text().size());
        }
        drawHeading(screen, desk(), {"Programs", "程序管理"});
        const std::string count = std::to_string(programs.size()) + "/" + std::to_string(store.mostPrograms);
        screen.quote({1, 1, 38},
                     screen.in(Phrase{"Stored " + count + "   Bytes free ", "程序数 " + count + "   剩余字节 "}) +
                         std::to_string(freeBytes));
        const bool isAsking = desk().prompt() && desk().prompt()->slot.row == 0 && !desk().prompt()->isSecret;
        if (isAsking) {
            screen.label({31, 2, 9}, function_, aligned(Align::Centre, selected));
        }
        if (!echo_.empty()) {
            drawEcho(screen);
        } else if (isAsking && listsStick_) {
            drawStick(screen);
        } else {
            screen.label({1, 2, 29}, {"Name, bytes, attribute", "程序名表：程序名 大小 属性"});
            drawProgramTable(screen, desk(), 3);
            screen.label({0, alarmRow, displayColumns},
                         {"0 normal  1 read-only  2 hidden  3 both", "0 普通  1 只读  2 隐程序  3 只读隐"},
                         aligned(Align::Centre, dimmed));
        }
        drawRule(screen, 3);
        drawRule(screen, alarmRow);
    }

private:
    void edit(const std::string& name) {
        if (desk().data().program(name) || needsFreeName(desk(), name)) {
            showEditor(desk(), name);
        }
    }

    void erase(const std::string& name) {
        if (needsProgram(desk(), name) && needsWritable(desk(), name) &&
            desk().accepted(desk().data().eraseProgram(name))) {
            setAttributes(desk(), name, Normal);
        }
    }

    void askAfterArrow(const std::string& name, std::size_t letters, std::function<void(const std::string&)> take) {
        if (needsProgram(desk(), name)) {
            const std::string arrow = " " + excerpt(name, 16) + " →";
            desk().ask({{0, 0, displayColumns},
                        {programLabel.english + arrow, programLabel.chinese + arrow},
                        letters,
                        std::move(take)});
        }
    }

    bool storeNew(const std::string& name, std::string text) {
        const bool isStored = desk().accepted(desk().data().storeProgram(name, std::move(text), false));
        if (isStored) {
            setAttributes(desk(), name, Normal);
        }
        return isStored;
    }

    void copy(const std::string& name) {
        askAfterArrow(name, 3, [this, name](const std::string& newName) {
            if (needsProgram(desk(), name)) {
                storeNew(newName, std::string(desk().data().program(name)->text()));
            }
        });
    }

    void rename(const std::string& name) {
        askAfterArrow(name, 3, [this, name](const std::string& newName) {
            if (desk().accepted(desk().data().renameProgram(name, newName))) {
                setAttributes(desk(), newName, attributesOf(desk(), name));
                setAttributes(desk(), name, Normal);
            }
        });
    }

    void mark(const std::string& name) {
        askAfterArrow(name, 1, [this, name](const std::string& digit) {
            if (const int attributes = wholeNumberIn(digit).value_or(-1);
                attributes >= 0 && attributes <= ReadOnly + Hidden) {
                setAttributes(desk(), name, attributes);
            } else {
                desk().notify({"An attribute is 0, 1, 2 or 3", "属性只能是 0、1、2 或 3"});
            }
        });
    }

    /// The file that a PC would be told to send.
    std::string fileFor(const std::string& name) const {
        for (const UsbStick::File& file : desk().usb().files()) {
            if (lowered(file.name.substr(0, file.name.find('.'))) == lowered(name)) {
                return file.name;
            }
        }
        return name;
    }

    void receive(const std::string& name) {
        if (name == "000") {
            desk().notify({"File 000 is a start-up picture, which is not simulated", "000 是开机画面文件，未模拟"});
            return;
        }
        if (!needsFreeName(desk(), name)) {
            return;
        }
        std::string text;
        if (Message why = desk().usb().read(fileFor(name), text); !desk().accepted(why)) {
            control().plantAlarm("45", std::move(why));
        } else if (storeNew(name, text)) {
            echo(text, {"Received " + name, "已输入 " + name});
        }
    }

    void send(const std::string& name) {
        if (!needsProgram(desk(), name)) {
            return;
        }
        const std::string text(desk().data().program(name)->text());
        if (desk().accepted(desk().usb().write(name, text))) {
            echo(text, {"Sent " + name, "已输出 " + name});
        }
    }

    void echo(const std::string& text, Phrase title) {
        echo_ = text.empty() ? "\n" : text;
        echoTitle_ = std::move(title);
        echoSinceS_ = desk().machine().timeS();
    }

    static void drawLineNote(Screen& screen) {
        screen.label({0, alarmRow, displayColumns},
                     {"The USB stick stands in for RS-232", "此处用 U 盘代替 RS-232 串口"},
                     aligned(Align::Centre, dimmed));
    }

    void drawEcho(Screen& screen) const {
        constexpr double bytesPerS = 960;
        constexpr int rows = 10;
        const auto passed = static_cast<std::size_t>((desk().machine().timeS() - echoSinceS_) * bytesPerS);
        std::string_view text = std::string_view(echo_).substr(0, echo_.find('\n', passed));
        std::deque<std::string_view> lines;
        while (!text.empty()) {
            lines.push_back(takeLine(text));
            if (lines.size() > rows) {
                lines.pop_front();
            }
        }
        screen.quote({1, 2, 29}, screen.in(echoTitle_));
        int row = 3;
        for (const std::string_view line : lines) {
            screen.quote({1, row++, 38}, line);
        }
        drawLineNote(screen);
    }

    void drawStick(Screen& screen) const {
        screen.label({1, 2, 29}, {"Files on the stick", "U 盘上的文件"});
        int index = 0;
        for (const UsbStick::File& file : desk().usb().files()) {
            if (index < 24) {
                screen.quote({1 + index / 8 * 13, 3 + index % 8, 12}, file.name);
            }
            ++index;
        }
        screen.paragraph({1, 11, 38, 2},
                         screen.in(Phrase{"The name P01 takes the file P01, with any extension.",
                                          "输入 P01 即读取文件 P01，扩展名不限。"}),
                         dimmed);
        drawLineNote(screen);
    }

    bool isSecondPage_ = false;
    Phrase function_;
    bool listsStick_ = false;
    std::string echo_;
    Phrase echoTitle_;
    double echoSinceS_ = 0;
};

} // namespace

void showDirectory(Desk& desk) {
    desk.show(std::make_shared<DirectoryPage>(desk));
}

} // namespace swarf::panel::dt31
