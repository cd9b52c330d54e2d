#include "app/panel/hnc818/positions.h"
#include "core/catalogue/phrases.h"

#include <chrono>

namespace swarf::panel::hnc818 {
namespace {

class DisplayPage : public Page {
public:
    using Page::Page;

    void enter() override { isInList_ = false; }

    void draw(Screen& screen, Area area) const override {
        const Area main = drawSide(screen, area, hmi);
        std::vector<Phrase> columns;
        for (const int column : {0, 1, 2}) {
            columns.push_back(Phrase{"Column ", "显示列 "} + std::to_string(column + 1) + "  " +
                              itemAt(readoutNames(), static_cast<int>(readoutIn(hmi, column))));
        }
        drawChoices(screen, drawPane(screen, {0, main.row, 28, 11}, {"Display columns", "显示列"}), columns, column_,
                    !isInList_);
        drawChoices(screen, drawPane(screen, {28, main.row, 28, 11}, {"Readout", "示值类型"}), readoutNames(),
                    isInList_ ? row_ : static_cast<int>(readoutIn(hmi, column_)), isInList_);
        drawLargeReadouts(screen, {0, main.row + 11, main.columns, main.rows - 11}, hmi);
    }

    SoftKeys softKeys() override { return parameterMenu(hmi); }

    void press(const std::string& key) override {
        if (columnsMovedBy(key) != 0) {
            isInList_ = key == "RIGHT";
            row_ = static_cast<int>(readoutIn(hmi, column_));
        } else if (!isInList_) {
            column_ = movedWithin(column_, rowsMovedBy(key), 3);
        } else if (key == "ENTER") {
            setReadout(hmi, column_, row_);
        } else {
            row_ = movedWithin(row_, rowsMovedBy(key), readoutCount);
        }
    }

private:
    int column_ = 0;
    int row_ = 0;
    bool isInList_ = false;
};

class ClockPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area inside = drawPane(screen, area, {"System time", "系统时间"});
        const Figures now = figures();
        for (int index = 0; index < std::ssize(fields()); ++index) {
            const int left = inside.column + 3 + 12 * index;
            screen.label({left, inside.row + 6, 10}, itemAt(fields(), index).name, aligned(Align::Centre, dimmed));
            screen.quote({left, inside.row + 8, 10}, padded(itemAt(now, index), 2),
                         selectedIf(index == field_, {Ink::Text, Ink::Shade, Align::Centre, 2}));
        }
    }

    SoftKeys softKeys() override { return parameterMenu(hmi); }

    void press(const std::string& key) override {
        field_ = movedWithin(field_, rowsMovedBy(key) + columnsMovedBy(key), fields().size());
        if (const Field& field = itemAt(fields(), field_); key == "ENTER") {
            hmi.promptWhole(field.name, field.least, field.most, [this](int value) { set(value); });
        }
    }

private:
    using Figures = std::array<int, 6>;
    struct Field {
        Phrase name;
        int least = 0;
        int most = 0;
    };

    static const std::vector<Field>& fields() {
        static const std::vector<Field> all{{{"Year", "年"}, 1970, 2099}, {{"Month", "月"}, 1, 12},
                                            {{"Day", "日"}, 1, 31},       {{"Hour", "时"}, 0, 23},
                                            {{"Minute", "分"}, 0, 59},    {{"Second", "秒"}, 0, 59}};
        return all;
    }

    Figures figures() const {
        const std::int64_t nowS = std::max<std::int64_t>(0, hmi.clockS());
        const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(nowS / 86'400))};
        const auto ofDayS = static_cast<int>(nowS % 86'400);
        return {static_cast<int>(date.year()),
                static_cast<int>(static_cast<unsigned>(date.month())),
                static_cast<int>(static_cast<unsigned>(date.day())),
                ofDayS / 3600,
                ofDayS / 60 % 60,
                ofDayS % 60};
    }

    void set(int value) {
        Figures wanted = figures();
        itemAt(wanted, field_) = value;
        const auto date = std::chrono::year(wanted[0]) / wanted[1] / wanted[2];
        if (!date.ok()) {
            hmi.notify({"That month has no such day.", "该月没有这一天。"});
            return;
        }
        const int ofDayS = wanted[3] * 3600 + wanted[4] * 60 + wanted[5];
        hmi.setClock(std::chrono::sys_seconds(std::chrono::sys_days(date)).time_since_epoch().count() + ofDayS);
    }

    int field_ = 0;
};

class AccessPage : public Page {
public:
    using Page::Page;

    void enter() override { level_ = hmi.data().level(); }

    void draw(Screen& screen, Area area) const override {
        static const std::array<Phrase, userLevel> names{{{"Administrator", "管理员"},
                                                          {"Control maker", "数控厂家"},
                                                          {"Machine builder", "机床厂家"},
                                                          {"User", "用户"}}};
        static const std::array<Phrase, userLevel> rights{
            {{"Everything", "全部功能"},
             {"Also the system upgrade", "另可进行系统升级"},
             {"Also parameters, files and statistics", "另可修改参数、管理文件、设置统计"},
             {"Programs and offsets", "程序、刀补和坐标系"}}};
        const Area inside = drawPane(screen, area, {"User level", "用户级别"});
        for (int level = userLevel; level >= 1; --level) {
            const int row = inside.row + 1 + 2 * (userLevel - level);
            screen.label({2, row, 20}, itemAt(names, level - 1), cursorStyle(level == level_));
            screen.label({24, row, 40}, itemAt(rights, level - 1), dimmed);
            if (level == hmi.data().level()) {
                screen.label({66, row, 12}, {"logged in", "已登录"}, {Ink::Green});
            }
        }
        drawFootnote(
            screen, area,
            {"The manual gives no passwords. Until they are changed, Swarf's are 333333 for the machine builder, "
             "222222 for the control maker and 111111 for the administrator.",
             "说明书未给出口令。未经修改时，Swarf 的口令为：机床厂家 333333，数控厂家 222222，管理员 111111。"},
            3);
    }

    SoftKeys softKeys() override {
        return {{{"Log in", "登录"}, [this] { logIn(); }},
                {{"Log out", "注销"}, [this] { hmi.data().enterLevel(level_ = userLevel, {}); }},
                {{"Change password", "修改口令"}, [this] { changePassword(); }}};
    }

    void press(const std::string& key) override {
        if (rowsMovedBy(key) != 0 && isLoggedOut()) {
            level_ = std::clamp(level_ - rowsMovedBy(key), 1, userLevel);
        }
    }

private:
    bool isLoggedOut() const {
        return hmi.data().level() == userLevel ||
               hmi.refuse({"Log out before choosing another level.", "请先注销，再选择用户级别。"});
    }

    void logIn() {
        if (level_ == userLevel) {
            hmi.notify({"The user needs no password. Choose a level with ↓.", "用户级别无需口令。请用 ↓ 选择级别。"});
        } else if (isLoggedOut()) {
            hmi.promptPassword({"Password", "口令"}, [this](const std::string& password) {
                if (!hmi.data().enterLevel(level_, password).empty()) {
                    hmi.notify({"The password is not right.", "输入口令不正确。"});
                }
            });
        }
    }

    void changePassword() {
        if (hmi.data().level() == userLevel) {
            hmi.notify({"Log in first.", "请先登录。"});
            return;
        }
        hmi.promptPassword({"New password", "新口令"}, [this](const std::string& first) {
            hmi.promptPassword({"The same again", "再次输入新口令"}, [this, first](const std::string& second) {
                if (first != second) {
                    hmi.notify({"The two differ; the password stays as it was.", "两次输入不一致，口令不变。"});
                } else if (hmi.accepted(hmi.data().changePassword(first))) {
                    hmi.notify({"The password is changed.", "口令修改成功。"});
                }
            });
        });
    }

    int level_ = userLevel;
};

class LinkPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area inside = drawPane(screen, area, {"Links", "通讯"});
        int row = inside.row + 1;
        for (const auto& [key, name] : links()) {
            const bool isOn = !hmi.recalled(key).empty();
            screen.label({2, row, 16}, name);
            screen.label({20, row, 8}, isOn ? Phrase{"on", "开"} : Phrase{"off", "关"}, {isOn ? Ink::Green : Ink::Dim});
            row += 2;
        }
        drawFootnote(screen, area,
                     {"Only the switches are simulated: the manual gives no protocol, and nothing is connected. Bring "
                      "programs on the USB stick.",
                      "只模拟开关：说明书未给出通讯协议，也没有连接任何设备。请用 U盘传送程序。"});
    }

    SoftKeys softKeys() override {
        SoftKeys keys;
        for (const auto& link : links()) {
            for (const bool isOn : {true, false}) {
                keys.push_back({link.second + (isOn ? Phrase{"\non", "开"} : Phrase{"\noff", "关"}),
                                [this, &link, isOn] { hmi.data().remember(link.first, isOn ? "on" : ""); },
                                hmi.recalled(link.first).empty() != isOn});
            }
        }
        return keys;
    }

private:
    static const std::vector<std::pair<std::string, Phrase>>& links() {
        static const std::vector<std::pair<std::string, Phrase>> all{{"serial", {"Serial", "串口"}},
                                                                     {"network", {"Network", "网络"}}};
        return all;
    }
};

class UpgradePage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        std::vector<Phrase> names;
        for (const UsbStick::File& file : hmi.disks().files(Folder::Usb)) {
            names.push_back(inBoth(file.name));
        }
        const Area list =
            drawPane(screen, {0, area.row, area.columns, area.rows - 3}, {"Files on the USB stick", "U盘上的文件"});
        if (names.empty()) {
            screen.label(list.line(0), {"None, or it is not mounted", "没有文件，或 U盘未加载"}, dimmed);
        }
        drawChoices(screen, list, names, row_);
        drawFootnote(screen, area, whyNot());
    }

    SoftKeys softKeys() override { return parameterMenu(hmi); }

    void press(const std::string& key) override {
        row_ = movedWithin(row_, rowsMovedBy(key), hmi.disks().files(Folder::Usb).size());
        hmi.notify(key == "ENTER" ? whyNot() : Phrase());
    }

private:
    static Phrase whyNot() {
        return {"Not simulated: Swarf has no firmware to upgrade.", "未模拟：Swarf 没有可升级的系统软件。"};
    }

    int row_ = 0;
};

} // namespace

void addSetupPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<DisplayPage>(hmi), {"display"});
    hmi.addPage(std::make_unique<ClockPage>(hmi), {"clock"});
    hmi.addPage(std::make_unique<AccessPage>(hmi), {"access"});
    hmi.addPage(std::make_unique<LinkPage>(hmi), {"links"});
    hmi.addPage(std::make_unique<UpgradePage>(hmi), {"upgrade"});
}

} // namespace swarf::panel::hnc818
