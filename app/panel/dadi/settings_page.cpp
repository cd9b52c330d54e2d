// The switches, the backup slots, the access level and the clock.

#include "app/panel/dadi/access.h"
#include "app/panel/dadi/backups.h"
#include "app/panel/dadi/dadi_panel.h"

#include <chrono>

namespace swarf::panel::dadi {
namespace {

enum Row : std::uint8_t {
    OperatingMode,
    ProgramSwitch,
    ParameterSwitch,
    SingleBlock,
    MachineLock,
    FunctionLock,
    DryRun,
    BlockSkip,
    ChuckKind,
    Backups,
    Access,
    Clock,
    UsePeriod,
    RowCount
};

struct Setting {
    Phrase name;
    std::vector<Phrase> choices;
    std::string key; ///< of the machine panel, which does the same
};

const std::vector<Phrase> offOn{{"Off", "关"}, {"On", "开"}};
const std::array<Setting, RowCount> settings{
    {{{"Mode", "操作方式"}},
     {{"Program switch [1]", "程序开关[键1]"}, offOn},
     {{"Parameter switch [2]", "参数开关[键2]"}, offOn},
     {{"Single block", "单程序段"}, offOn, "SINGLE"},
     {{"Machine lock", "机床锁"}, offOn, "LOCK"},
     {{"MST lock", "辅助锁"}, offOn, "MST_LOCK"},
     {{"Dry run", "空运行"}, offOn, "DRY_RUN"},
     {{"Block skip [3]", "程序跳选[键3]"}, offOn, "SKIP"},
     {{"Chuck grips [4]", "内外卡盘[键4]"}, {{"Inside", "内"}, {"Outside", "外"}}},
     {{"Parameter data", "参数数据"}, {{"Back up", "备份"}, {"Restore", "还原"}, {"Initialise", "初始化"}}},
     {{"Access level", "当前权限"}, {{"Raise", "升级"}, {"Lower", "降级"}, {"Password", "改密码"}}},
     {{"Clock [S, T]", "系统时间[键S、T]"}, {{"Date", "日期"}, {"Time", "时间"}}},
     {{"Use period", "使用期限"}, {{"Extend", "延期"}, {"Permanent", "永久"}}}}};

constexpr std::int64_t dayS = 86'400;
constexpr int filesInWindow = 10;

/// The whole numbers of "16-11-06"; none if a part is not one.
std::vector<int> partsOf(const std::string& typed) {
    std::vector<int> parts;
    for (const std::string& word : wordsOf(replaced(typed, "-", " "))) {
        if (word.size() > 2 || !wholeNumberIn(word)) {
            return {};
        }
        parts.push_back(*wholeNumberIn(word));
    }
    return parts;
}

class SettingsPage : public Page {
public:
    explicit SettingsPage(DadiPanel& panel) : Page(panel, "settings") {}

    void open() override {
        window_.reset();
        row_ = OperatingMode;
    }

    Phrase hint() const override {
        const std::array<Phrase, 3> aboutBackups{
            {{"EOB backs up parameters, variables and pitch to the marked slot (P182)",
              "[换行]：备份数据（含系统参数，宏变量，螺距补偿）到电子盘（P182）"},
             {"EOB restores the marked slot (P182)", "[换行]：还原当前电子盘（P182）数据到系统"},
             {"EOB wipes all data but the programs, without asking. Take care!",
              "[换行]：格式化所有数据（不含用户程序），谨慎操作！！！"}}};
        return window_           ? Phrase{"Choose a file. Install: [EOB]  Leave: [CAN]",
                                "在U盘DADI文件夹下选择，升级：[换行] 退出：[取消]"}
               : row_ == Backups ? aboutBackups.at(static_cast<std::size_t>(choiceOf(Backups)))
               : row_ > Backups
                   ? Phrase{"← → move the green arrow; EOB carries it out", "←→移动绿色小箭头，按[换行]执行"}
                   : Phrase{"↑ ↓ choose a line; ← → move the green arrow", "↑↓移动光标，←→移动绿色小箭头"};
    }

    void draw(Screen& screen) const override {
        for (int row = 0; row < RowCount; ++row) {
            drawRow(screen, row, body.row + 1 + row + (row >= Backups ? 1 + row - Backups : 0));
        }
        screen.frame({50, body.row, 29, slotCount + 3});
        for (int slot = 1; slot <= slotCount; ++slot) {
            const std::string date = slotDate(panel(), slot);
            screen.write({51, body.row + slot, 1}, slot == chosenSlot(panel()) ? "→" : "", {Ink::Green});
            screen.label({52, body.row + slot, 8}, Phrase{"Slot ", "电子盘"} + same(std::to_string(slot)));
            screen.quote({61, body.row + slot, 17}, screen.in(date.empty() ? Phrase{"unused", "未用"} : same(date)),
                         dimmed);
        }
        screen.quote({62, body.row + 13, 4}, std::to_string(panel().data().level()), {Ink::Yellow});
        screen.quote({62, body.row + 15, 17}, dateText(panel().clockS()), {Ink::Yellow});
        screen.label({62, body.row + 17, 17}, {"Permanent", "永久"}, {Ink::Yellow});
        screen.quote({2, body.row + 19, 77},
                     screen.in(Phrase{"Serial no.: none    Software: Swarf    Hours powered: ",
                                      "系统编号：无    软件版本：Swarf    通电总时："}) +
                         fixed(std::floor(panel().kept().poweredS / 3600), 0),
                     dimmed);
        if (window_) {
            drawWindow(screen);
        }
    }

    bool command(char letter) override {
        if (const std::size_t index = std::string_view("1234").find(letter); index != std::string_view::npos) {
            const Row row = std::array{ProgramSwitch, ParameterSwitch, BlockSkip, ChuckKind}.at(index);
            choose(row, 1 - choiceOf(row));
        } else if (letter == 'S' || letter == 'T') {
            letter == 'S' ? askForDate() : askForTime();
        } else if ((letter == 'R' || letter == 'L') && panel().isProgramZeroMode()) {
            openWindow(letter == 'R');
        } else {
            panel().notify({"This key has no use here", "此键在这里无效"});
        }
        return true;
    }

    bool press(const std::string& key) override {
        if (window_) {
            return pressInWindow(key);
        }
        if (const int rows = rowsMovedBy(key, Backups); rows != 0) {
            row_ = movedWithin(row_, rows, RowCount);
            arrow_ = 0;
        } else if (columnsMovedBy(key) != 0 && row_ == OperatingMode) {
            const std::array<std::string, 6> keys{"EDIT", "AUTO", "MDI", "STEP", "JOG", "ZERO"};
            const auto now = std::ranges::find_if(keys, [&](const std::string& each) { return panel().isLit(each); });
            panel().pressModeKey(keys.at(static_cast<std::size_t>(now - keys.begin() + 6 + columnsMovedBy(key)) % 6));
        } else if (columnsMovedBy(key) != 0) {
            choose(row_, movedWithin(choiceOf(row_), columnsMovedBy(key), settingOf(row_).choices.size()));
        } else if (key == "EOB" && row_ >= Backups) {
            carryOut(static_cast<std::size_t>(choiceOf(row_)));
        } else {
            return false;
        }
        return true;
    }

private:
    static const Setting& settingOf(int row) { return settings.at(static_cast<std::size_t>(row)); }

    int choiceOf(int row) const {
        const std::string& key = settingOf(row).key;
        if (row >= Backups) {
            return row == row_ ? arrow_ : 0;
        }
        const bool isSecond = row == ProgramSwitch     ? panel().notes().isProgramSwitchOn
                              : row == ParameterSwitch ? panel().notes().isParameterSwitchOn
                              : row == ChuckKind       ? panel().recalled("chuck") != "inside"
                                                       : !key.empty() && panel().isKeySwitchOn(key);
        return isSecond ? 1 : 0;
    }

    void choose(int row, int choice) {
        if (row >= Backups) {
            arrow_ = choice;
        } else if (row == ProgramSwitch) {
            panel().notes().isProgramSwitchOn = choice == 1;
        } else if (row == ParameterSwitch) {
            panel().notes().isParameterSwitchOn = choice == 1;
        } else if (row == ChuckKind) {
            panel().data().remember("chuck", choice == 0 ? "inside" : "");
            panel().notify(
                {"This changes only the chuck's sign, after the next power-on", "只影响卡盘图标，重新上电后有效"});
        } else {
            panel().setKeySwitch(settingOf(row).key, choice == 1);
        }
    }

    void drawRow(Screen& screen, int row, int screenRow) const {
        screen.label({2, screenRow, 21}, settingOf(row).name, selectedIf(row == row_));
        if (row == OperatingMode) {
            screen.label({26, screenRow, 14}, panel().modeName(), {Ink::Green});
        }
        int index = 0;
        for (const Phrase& choice : settingOf(row).choices) {
            const bool isChosen = index == choiceOf(row);
            screen.write({25 + 12 * index, screenRow, 1}, isChosen ? "→" : "", {Ink::Green});
            screen.label({26 + 12 * index, screenRow, 10}, choice, {isChosen ? Ink::Green : Ink::Dim});
            ++index;
        }
    }

    void carryOut(std::size_t choice) const {
        if (row_ == Backups) {
            std::array{backUpToSlot, restoreFromSlot, initialiseMemory}.at(choice)(panel());
        } else if (row_ == Access) {
            std::array{raiseLevel, lowerLevel, changePassword}.at(choice)(panel());
        } else if (row_ == Clock) {
            choice == 0 ? askForDate() : askForTime();
        } else {
            panel().notify({"A dealer's time lock is not simulated: this control never expires",
                            "未模拟使用期限：本系统永久有效"});
        }
    }

    void askForDate() const {
        panel().ask({"Date, yy-mm-dd: ", "日期 yy-mm-dd："}, Question::Answer::Text, [this](const std::string& typed) {
            using namespace std::chrono;
            const std::vector<int> parts = partsOf(typed);
            const auto date = parts.size() == 3 ? year(2000 + parts[0]) / parts[1] / parts[2] : year(0) / 0 / 0;
            if (panel().require(date.ok(), {"Type a date such as 26-11-06", "请按 26-11-06 的格式输入日期"})) {
                panel().setClock(sys_days(date).time_since_epoch().count() * dayS + panel().clockS() % dayS);
            }
        });
    }

    void askForTime() const {
        panel().ask({"Time, hh-mm: ", "时间 hh-mm："}, Question::Answer::Text, [this](const std::string& typed) {
            const std::vector<int> parts = partsOf(typed);
            if (panel().require(parts.size() == 2 && parts[0] < 24 && parts[1] < 60,
                                {"Type a time such as 15-43", "请按 15-43 的格式输入时间"})) {
                panel().setClock(panel().clockS() / dayS * dayS + std::int64_t{60} * (60 * parts[0] + parts[1]));
            }
        });
    }

    // The window from which the control installs its firmware, or its start-up picture.
    void openWindow(bool isForFirmware) {
        window_.emplace();
        fileRow_ = 0;
        for (const UsbStick::File& file : panel().usb().files()) {
            const std::string name = lowered(file.name);
            if (isForFirmware ? name.ends_with(".dad") || name.ends_with(".bin") : name.ends_with(".bmp")) {
                window_->push_back(file.name);
            }
        }
    }

    bool pressInWindow(const std::string& key) {
        fileRow_ = movedWithin(fileRow_, rowsMovedBy(key, filesInWindow), window_->size());
        if (key == "EOB") {
            panel().notify({"Nothing was installed: that is not simulated", "未作任何升级：此功能未模拟"});
        }
        if (key == "EOB" || key == "CAN") {
            window_.reset();
        }
        return !window_ || rowsMovedBy(key, 1) != 0;
    }

    void drawWindow(Screen& screen) const {
        const Area box{18, body.row + 2, 44, filesInWindow + 6};
        screen.fill(box, Ink::Shade, Ink::Text);
        screen.label(box.line(1), {"Files on the USB stick", "U盘文件"}, aligned(Align::Centre, accented));
        const int first = pageStart(fileRow_, filesInWindow);
        for (int index = first; index < first + filesInWindow && index < std::ssize(*window_); ++index) {
            screen.quote({box.column + 3, box.row + 3 + index - first, 38},
                         window_->at(static_cast<std::size_t>(index)), selectedIf(index == fileRow_));
        }
        screen.label(box.line(box.rows - 2), {"Firmware and pictures are not simulated", "未模拟软件升级和开机界面"},
                     aligned(Align::Centre, {Ink::Yellow}));
    }

    int row_ = OperatingMode;
    int arrow_ = 0; ///< in a row below the switches
    std::optional<std::vector<std::string>> window_;
    int fileRow_ = 0;
};

} // namespace

Pages settingPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<SettingsPage>(panel));
    pages.push_back(makeFilePage(panel));
    pages.push_back(makeTurretPage(panel));
    return pages;
}

} // namespace swarf::panel::dadi
