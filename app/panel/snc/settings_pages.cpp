#include "app/panel/snc/settings_pages.h"

namespace swarf::panel::snc {
namespace {

constexpr int fileRows = 17;
constexpr int buttonColumns = 12;

bool isEditing(const Hmi& hmi) {
    return hmi.insist(hmi.mode() == Mode::Edit, {"This works in Edit mode only", "请在编辑方式下操作"});
}

bool isOffered(const std::string& name, Pack pack) {
    const bool isOfOtherKind =
        name.ends_with(extensionOf(Pack::Image)) || name.ends_with(extensionOf(Pack::Parameters));
    return pack == Pack::Programs ? !isOfOtherKind : name.ends_with(extensionOf(pack));
}

void drawButton(Screen& screen, Area box, const Phrase& label, bool isInReach) {
    screen.fill(box, isInReach ? Ink::Shade : Ink::Paper, Ink::Line);
    const std::vector<std::string> lines = wrapped(screen.in(label), box.columns);
    for (int index = 0; index < std::ssize(lines); ++index) {
        screen.write(box.line(index), lines[static_cast<std::size_t>(index)],
                     aligned(Align::Centre, {isInReach ? Ink::Text : Ink::Dim}));
    }
}

} // namespace

void FilePage::offer(Pack pack) {
    pack_ = pack;
    row_ = 0;
    files_ = hmi().usb().files();
    std::erase_if(files_, [&](const UsbStick::File& file) { return !isOffered(file.name, pack); });
    hmi().show("files");
}

void FilePage::draw(Screen& screen, Area area) const {
    const std::array<Phrase, 3> titles{
        {{"Choose a disk image", "选择电子盘文件"},
         {"Choose a parameter file", "选择参数文件"},
         {"Choose a program file, or the text of one program", "选择程序文件或单个程序的文本"}}};
    screen.label(area.line(0), titles.at(static_cast<std::size_t>(pack_)), accented);
    if (files_.empty()) {
        screen.label(area.line(2), {"The PC has no such file", "电脑中没有此类文件"}, dimmed);
    }
    const int first = pageStart(row_, fileRows);
    for (int row = first; row < first + fileRows && row < std::ssize(files_); ++row) {
        const auto& [name, bytes] = files_[static_cast<std::size_t>(row)];
        const int line = area.row + 2 + row - first;
        screen.quote({area.column, line, 60}, name, selectedIf(row == row_));
        screen.quote({area.column + 60, line, 12}, std::to_string(bytes),
                     selectedIf(row == row_, aligned(Align::Right)));
    }
    screen.label(area.line(area.rows - 1),
                 {"The workshop's USB stick stands for the PC's disk. The formats are Swarf's own.",
                  "以车间的U盘代表电脑硬盘。文件格式由 Swarf 自定。"},
                 dimmed);
}

void FilePage::write() {
    if (!hmi().insist(!files_.empty(), {"The PC has no such file", "电脑中没有此类文件"}) || !isEditing(hmi())) {
        return;
    }
    const std::array<Phrase, 3> questions{
        {{"Replace all data with this file's? Newer programs are lost.",
          "用此文件替换全部数据？其后新建的程序将丢失。"},
         {"Replace every parameter with this file's?", "用此文件替换全部参数？"},
         {"Write it, over any programs of the same numbers?", "写入并覆盖同号程序？"}}};
    hmi().ask(questions.at(static_cast<std::size_t>(pack_)), [this] {
        if (isEditing(hmi())) {
            Backups(hmi()).loadFromPc(pack_, files_.at(static_cast<std::size_t>(row_)).name);
        }
    });
}

void FilePage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, fileRows), files_.size());
    if (key == "ENTER") {
        write();
    }
}

std::vector<SoftKey> FilePage::softKeys() {
    return {{{"Write to controller", "写入控制器"}, [this] { write(); }},
            {{"Back", "返回"}, [this] { hmi().show("settings"); }}};
}

SettingsPage::SettingsPage(PagedPanel& panel, FilePage& files)
    : HmiPage(panel), files_(files), rows_{switchRow(), systemRow(), diskRow(), fileRow()} {}

std::function<void()> SettingsPage::saying(Phrase reason) const {
    return [this, reason = std::move(reason)] { hmi().notify(reason); };
}

std::function<void()> SettingsPage::whileEditing(bool needsPermission, std::function<void()> act) const {
    return [this, needsPermission, act = std::move(act)] {
        if (isEditing(hmi()) && (!needsPermission || hmi().isPermitted()) && hmi().isIdle()) {
            act();
        }
    };
}

SettingsPage::Row SettingsPage::switchRow() {
    const std::array<Phrase, static_cast<std::size_t>(Setting::Count)> names{
        {{"Parameter switch", "参数\n开关"},
         {"PLC\ndebug", "PLC\n调试开关"},
         {"Reset protection", "复位保护\n程序开关"},
         {"Program switch", "程序\n开关"},
         {"Channel debug", "多通道\n调试开关"},
         {"Channel\nmask", "多通道\n屏蔽开关"},
         {"Handwheel run", "自动手轮\n开关"}}};
    Row row{{"Switches", "开关"}};
    for (std::size_t index = 0; index < names.size(); ++index) {
        row.buttons.push_back({names.at(index), [this, index] { hmi().flip(static_cast<Setting>(index)); }});
    }
    return row;
}

SettingsPage::Row SettingsPage::systemRow() {
    const auto setClock = [this] {
        hmi().data().remember("clock", {});
        hmi().notify({"The controller has the PC's time", "已把电脑时间设置进控制器"});
    };
    return {{"System", "系统"},
            {{{"Calibrate touch", "触摸屏\n校正"},
              saying({"The controller's touch screen is not simulated", "控制器的触摸屏未模拟"})},
             {{"Set\nclock", "设置\n系统时间"}, setClock},
             {{"Set permission", "设置\n操作权限"}, [this] { hmi().askForPermission(); }},
             {{"Close permission", "关闭\n操作权限"}, [this] { hmi().closePermission(); }},
             {{"Factory settings", "系统恢复\n默认设置"}, [this] { Backups(hmi()).restoreFactoryParameters(); }},
             {{"Time\nlock", "限时保护\n设置"},
              saying({"No time lock is set. Its passwords come from the maker's tool, which is not simulated.",
                      "未设置限时保护。其密码由厂家软件生成，未模拟。"})}}};
}

SettingsPage::Row SettingsPage::diskRow() {
    return {
        {"Firmware and disk image (Edit mode)", "系统软件与电子盘（编辑方式）"},
        {{{"Upgrade software", "系统软件\n升级"},
          whileEditing(false, saying({"Firmware is not simulated", "系统软件升级未模拟"}))},
         {{"Boot\npicture", "开机\n画面"},
          whileEditing(false, saying({"The boot picture is not simulated", "开机画面未模拟"}))},
         {{"Create\ndisk image", "创建\n电子盘"}, whileEditing(true, [this] { Backups(hmi()).createOnCard(); })},
         {{"Restore\ndisk image", "恢复\n电子盘"}, whileEditing(true, [this] { Backups(hmi()).restoreFromCard(); })},
         {{"Read\ndisk image", "读取\n电子盘"}, whileEditing(true, [this] { Backups(hmi()).saveOnPc(Pack::Image); })},
         {{"Write\ndisk image", "写入\n电子盘"}, whileEditing(true, [this] { files_.offer(Pack::Image); })}}};
}

SettingsPage::Row SettingsPage::fileRow() {
    const auto reading = [this](Pack pack) {
        return whileEditing(false, [this, pack] { Backups(hmi()).saveOnPc(pack); });
    };
    const auto writing = [this](Pack pack) { return whileEditing(false, [this, pack] { files_.offer(pack); }); };
    return {{"Files (Edit mode). Read: to the PC. Write: to the controller.",
             "文件（编辑方式）。读取：存到电脑。写入：传到控制器。"},
            {{{"Read parameters", "读取\n参数文件"}, reading(Pack::Parameters)},
             {{"Write parameters", "写入\n参数文件"}, writing(Pack::Parameters)},
             {{"Read\nprograms", "读取\n程序文件"}, reading(Pack::Programs)},
             {{"Write\nprograms", "写入\n程序文件"}, writing(Pack::Programs)}}};
}

void SettingsPage::draw(Screen& screen, Area area) const {
    int line = area.row + 1;
    for (int index = 0; index < std::ssize(rows_); ++index) {
        const auto& [title, buttons] = rows_[static_cast<std::size_t>(index)];
        const bool isInReach = index == row_;
        const int height = index == 0 ? 3 : 2;
        screen.quote({area.column, line, area.columns - 4}, " " + screen.in(title), selectedIf(isInReach, dimmed));
        for (int place = 0; place < std::ssize(buttons); ++place) {
            const Area box{area.column + place * (buttonColumns + 1), line + 1, buttonColumns, height};
            drawButton(screen, box, buttons[static_cast<std::size_t>(place)].label, isInReach);
            if (index == 0) {
                const bool isOn = hmi().isOn(static_cast<Setting>(place));
                screen.write(box.line(2), isOn ? "[√]" : "[ ]", aligned(Align::Centre, {isOn ? Ink::Green : Ink::Dim}));
            }
        }
        line += height + 2;
    }
    screen.label(area.line(area.rows - 2),
                 hmi().hasPermission() ? Phrase{"Permission: set", "操作权限：已设置"}
                                       : Phrase{"Permission: closed", "操作权限：已关闭"},
                 {hmi().hasPermission() ? Ink::Green : Ink::Text});
    screen.label(area.line(area.rows - 1),
                 {"F1 to F7 click the buttons of the marked row; ↑ and ↓ mark another.",
                  "F1 至 F7 点击所选一行的按钮；用 ↑ ↓ 选择其他行。"},
                 dimmed);
}

void SettingsPage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, 1), rows_.size());
}

std::vector<SoftKey> SettingsPage::softKeys() {
    std::vector<SoftKey> keys = rows_.at(static_cast<std::size_t>(row_)).buttons;
    for (std::size_t index = 0; row_ == 0 && index < keys.size(); ++index) {
        keys[index].isChosen = hmi().isOn(static_cast<Setting>(index));
    }
    keys.resize(softKeyCount);
    keys.back() = {{"Next row", "下一行"}, [this] { row_ = (row_ + 1) % static_cast<int>(rows_.size()); }};
    return keys;
}

} // namespace swarf::panel::snc
