#include "app/panel/snc/hmi.h"

#include "core/base/text.h"
#include "core/controllers/snc-mc/parameters.h"

#include <utility>

namespace swarf::panel::snc {
namespace {

constexpr int firstBuildersProgram = 9000;
constexpr std::size_t longestAnswer = 30;

constexpr std::array guardedSettings{Setting::PlcDebug, Setting::ResetProgram, Setting::ChannelDebug,
                                     Setting::ChannelMask};

} // namespace

std::string programNamed(int number) {
    return "O" + padded(number, 4);
}

std::optional<int> programNumberOf(const std::string& name) {
    return !name.empty() && upper(name[0]) == 'O' ? wholeNumberIn(name.substr(1, name.find('.') - 1)) : std::nullopt;
}

bool isBuildersProgram(const std::string& name) {
    return programNumberOf(name).value_or(0) >= firstBuildersProgram;
}

std::vector<std::size_t> Hmi::axes() const {
    std::vector<std::size_t> list = axesOf(control());
    std::ranges::stable_sort(list, {}, [&](std::size_t axis) {
        const int number = snc_mc::numberOfAxis(kept().memory.parameters, axis);
        return number == 0 ? std::numeric_limits<int>::max() : number;
    });
    return list;
}

bool Hmi::isOn(Setting setting) const {
    switch (setting) {
    case Setting::Parameters: return data().level() == 1;
    case Setting::WheelRun: return control().switches().wheelRun;
    case Setting::ChannelMask: return control().switches().channelMask;
    default: return settings_[static_cast<std::size_t>(setting)];
    }
}

void Hmi::set(Setting setting, bool isOn) {
    switch (setting) {
    case Setting::Parameters: accepted(data().enterLevel(isOn ? 1 : 2, {})); break;
    case Setting::WheelRun: setSwitch(&Switches::wheelRun, isOn); break;
    case Setting::ChannelMask: setSwitch(&Switches::channelMask, isOn); break;
    default: settings_[static_cast<std::size_t>(setting)] = isOn;
    }
}

void Hmi::flip(Setting setting) {
    const bool goesOn = !isOn(setting);
    const bool isOfChannels = setting == Setting::ChannelDebug || setting == Setting::ChannelMask;
    if ((goesOn && std::ranges::count(guardedSettings, setting) > 0 && !isPermitted()) || (isOfChannels && !isIdle()) ||
        !insist(setting != Setting::ChannelMask || isOn(Setting::ChannelDebug),
                {"Turn the channel debug switch on first", "请先打开多通道调试开关"})) {
        return;
    }
    set(setting, goesOn);
    if (setting == Setting::ChannelDebug && !goesOn) {
        set(Setting::ChannelMask, false);
    } else if (setting == Setting::ChannelDebug) {
        notify({"The mask can now be used. Blocks of the form S_ M_ L_ are not simulated.",
                "现在可以使用多通道屏蔽开关。S_ M_ L_ 编程格式未模拟。"});
    } else if (setting == Setting::PlcDebug && goesOn) {
        notify({"The PLC's ladder is not simulated, so none can be downloaded", "PLC 梯形图未模拟，无法下载"});
    }
}

void Hmi::askForPermission() {
    const std::string password(permissionPassword);
    openDialog(
        {"Password (in Swarf: " + password + ")", "密码（Swarf 中为 " + password + "）"},
        [this, password](const std::string& typed) {
            hasPermission_ = insist(typed == password, {"The password is wrong", "密码错误"}) || hasPermission_;
        },
        true);
}

void Hmi::closePermission() {
    insist(std::exchange(hasPermission_, false), {"The permission is closed already", "操作权限已经关闭"});
}

bool Hmi::insist(bool holds, Phrase otherwise) const {
    if (!holds) {
        notify(std::move(otherwise));
    }
    return holds;
}

bool Hmi::isPermitted() const {
    return insist(hasPermission_,
                  {"This needs permission: Settings, Set permission", "需要操作权限：【设置】-【设置操作权限】"});
}

bool Hmi::isIdle() const {
    return accepted(control().runState() == RunState::Idle ? Message() : say("a program is under way; reset first"));
}

/// The manual names MDI in one place, and Edit in another.
bool Hmi::mayChangePrograms() const {
    return insist(isOn(Setting::Programs),
                  {"Turn the program switch on, on the Settings page", "请在【设置】页面打开【程序开关】"}) &&
           insist(mode() == Mode::Edit || mode() == Mode::ManualInput,
                  {"Programs are changed in Edit or MDI mode", "请在编辑方式或录入方式下修改程序"});
}

bool Hmi::mayChangeParameters() const {
    return insist(isOn(Setting::Parameters),
                  {"Turn the parameter switch on, on the Settings page", "请在【设置】页面打开【参数开关】"}) &&
           insist(mode() == Mode::ManualInput, {"Parameters are changed in MDI mode", "请在录入方式下修改参数"});
}

void Hmi::openDialog(Phrase question, std::function<void(const std::string&)> take, bool isSecret) {
    dialog_ = Dialog{std::move(question), std::move(take), isSecret};
}

bool Hmi::pressInDialog(const Part& key) {
    if (!dialog_) {
        return false;
    }
    std::string& text = dialog_->text;
    if (key.id == "ENTER") {
        const Dialog answered = *std::exchange(dialog_, {});
        answered.take(std::string(trimmed(answered.text)));
    } else if (key.id == "BACKSPACE") {
        text.resize(text.empty() ? 0 : text.size() - 1);
    } else if (!key.types.empty()) {
        text += text.size() < longestAnswer ? key.types : "";
    } else {
        dialog_.reset();
        return false;
    }
    return true;
}

void Hmi::drawDialog(Screen& screen) const {
    if (!dialog_) {
        return;
    }
    constexpr int columns = 48;
    const Area box{(screen.whole().columns - columns) / 2, 7, columns, 7};
    screen.fill(box, Ink::Shade, Ink::Bar);
    screen.fill({box.column, box.row, columns}, Ink::Bar);
    screen.label({box.column + 2, box.row, columns - 4}, dialog_->question, {Ink::BarText});
    const std::string shown = dialog_->isSecret ? std::string(dialog_->text.size(), '*') : dialog_->text;
    screen.fill({box.column + 2, box.row + 2, columns - 4}, Ink::Paper, Ink::Line);
    screen.field({box.column + 3, box.row + 2, columns - 6}, shown, shown.size());
    screen.label({box.column + 2, box.row + 5, columns - 4},
                 {"Enter: OK.  Any button: cancel.", "回车：确定。其他按钮：取消。"}, dimmed);
}

std::size_t Hmi::chosenAxis() const {
    const std::vector<std::size_t> list = axes();
    return list.empty() || std::ranges::count(list, chosenAxis_) > 0 ? chosenAxis_ % axisCount : list.front();
}

void Hmi::moveByKey(const std::string& key, std::size_t axis, int way) {
    stopOnRelease(key, axis);
    moveAxis(axis, way, isFast_, stepMm_);
}

void Hmi::release(const Part& key) {
    if (const auto held = joggedAxes_.extract(key.id)) {
        control().releaseJog(held.mapped());
    }
}

std::optional<std::size_t> Hmi::wheelAxis() const {
    if (!pendantChoosesAxis()) {
        return chosenAxis();
    }
    const auto number = wholeNumberIn(knob("AXIS"));
    return number ? std::optional(snc_mc::axisNumbered(kept().memory.parameters, *number).value_or(axisCount))
                  : std::nullopt;
}

double Hmi::clickMm() const {
    constexpr double longestLimitedMm = 0.1;
    return pendantChoosesStep() ? wholeNumberIn(knob("RATE").substr(1)).value_or(1) / 1000.0
           : bit(1, 2)          ? std::min(stepMm_, longestLimitedMm)
                                : stepMm_;
}

} // namespace swarf::panel::snc
