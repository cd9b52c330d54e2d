#include "app/panel/dadi/backups.h"

#include "app/panel/dadi/dadi_panel.h"
#include "app/panel/dadi/tool_offsets.h"
#include "core/base/input_error.h"
#include "sim/machine/state_file.h"

namespace swarf::panel::dadi {
namespace {

using enum Question::Answer;

const std::string parameterFile = "MACHS";
const std::string offsetFile = "TOOL";
const Phrase done{"Done", "操作成功"};

std::string keyOfSlot(int slot) {
    return "slot " + std::to_string(slot);
}

KeptState blankCopy(const DadiPanel& panel) {
    return {.controller = panel.kept().controller, .storedParameters = Parameters(panel.parameters().catalogue())};
}

KeptState copyOfParameters(const DadiPanel& panel) {
    KeptState copy = blankCopy(panel);
    copy.memory.parameters = copy.storedParameters = panel.kept().storedParameters;
    return copy;
}

std::optional<KeptState> copyIn(const DadiPanel& panel, const std::string& text, const std::string& name) {
    try {
        if (KeptState copy = parseState(text, name); copy.controller == panel.kept().controller) {
            return copy;
        }
    } catch (const InputError& error) {
        panel.accepted(error.cause);
    }
    panel.notify(
        {name + " cannot be read. The manual gives no format, so only what Swarf wrote for this control serves.",
         "无法读取 " + name + "。手册未给出格式，只能读取 Swarf 为本系统写出的备份。"});
    return std::nullopt;
}

std::optional<KeptState> copyOnStick(const DadiPanel& panel, const std::string& name) {
    std::string text;
    return panel.accepted(panel.usb().read(name, text)) ? copyIn(panel, text, name) : std::nullopt;
}

void putOnStick(const DadiPanel& panel, const std::string& name, const KeptState& copy) {
    if (panel.accepted(panel.usb().write(name, formatState(copy)))) {
        panel.notify({name + " has been written, in Swarf's own format: a real control cannot read it",
                      "已写入 " + name + "。这是 Swarf 自己的格式，真实系统不能读取"});
    }
}

bool replaceVariables(const DadiPanel& panel, const std::map<int, double>& wanted) {
    if (!panel.accepted(panel.data().needs(panel.control().configuration().profile.store.variableLevel))) {
        return false;
    }
    for (const auto& [number, value] : std::map(panel.kept().memory.variables.numbered)) {
        panel.data().setVariable(number, std::nullopt);
    }
    for (const auto& [number, value] : wanted) {
        panel.data().setVariable(number, value);
    }
    return true;
}

bool replaceOffsets(const DadiPanel& panel, const std::map<int, OffsetRegister>& wanted) {
    for (int number = 1; number <= offsetCount; ++number) {
        if ((wanted.contains(number) || panel.kept().memory.offsets.contains(number)) &&
            !panel.accepted(panel.data().setOffset(number, entryOr0(wanted, number)))) {
            return false;
        }
    }
    return true;
}

} // namespace

bool requireParameterSwitch(const DadiPanel& panel) {
    return panel.require(panel.notes().isParameterSwitchOn,
                         {"The parameter switch is off: press SET, then 2", "参数开关已关：按[设置]，再按 2"});
}

int chosenSlot(const DadiPanel& panel) {
    return std::clamp(static_cast<int>(panel.parameters()[BackupSlot]), 1, slotCount);
}

std::string slotDate(const DadiPanel& panel, int slot) {
    return panel.recalled(keyOfSlot(slot) + " date");
}

void backUpToSlot(DadiPanel& panel) {
    const int slot = chosenSlot(panel);
    const std::string number = std::to_string(slot);
    panel.confirm(
        slotDate(panel, slot).empty()
            ? Phrase{"Back up to slot " + number + "?", "是否备份到电子盘" + number + "？"}
            : Phrase{"Slot " + number + " holds a backup. Replace it?", "电子盘" + number + "已有备份，是否覆盖？"},
        In, [&panel, slot] {
            KeptState copy = copyOfParameters(panel);
            copy.memory.variables = panel.kept().memory.variables;
            panel.data().remember(keyOfSlot(slot), formatState(copy));
            panel.data().remember(keyOfSlot(slot) + " date",
                                  dateText(panel.clockS()) + "," + timeText(panel.clockS()).substr(0, 5));
            panel.notify(done);
        });
}

void restoreFromSlot(DadiPanel& panel) {
    const int slot = chosenSlot(panel);
    const std::string number = std::to_string(slot);
    if (!panel.require(!slotDate(panel, slot).empty(), {"Slot " + number + " is unused", "电子盘" + number + "未用"}) ||
        !requireParameterSwitch(panel)) {
        return;
    }
    panel.confirm({"Restore from slot " + number + "?", "是否恢复成电子盘" + number + "配置？"}, In, [&panel, slot] {
        const auto copy = copyIn(panel, panel.recalled(keyOfSlot(slot)), keyOfSlot(slot));
        if (copy && panel.accepted(panel.control().replaceParameters(copy->storedParameters)) &&
            replaceVariables(panel, copy->memory.variables.numbered)) {
            panel.notify(done);
        }
    });
}

void initialiseMemory(DadiPanel& panel) {
    if (!panel.accepted(panel.data().needs(1)) || !requireParameterSwitch(panel) ||
        !panel.accepted(panel.control().replaceParameters(Parameters(panel.parameters().catalogue())))) {
        return;
    }
    replaceVariables(panel, {});
    replaceOffsets(panel, {});
    for (const auto& [system, origin] : std::map(panel.kept().memory.workOffsets)) {
        panel.data().setWorkOffset(system, {});
    }
    for (const auto& [key, text] : std::map(panel.kept().panel)) {
        if (key.starts_with("level ")) {
            panel.data().remember(key, {});
        }
    }
    panel.control().takeUpOffset(0);
    panel.notify({"Parameters have their factory values; offsets, origins and variables are zero",
                  "参数已恢复出厂值；刀偏、工件坐标系和宏变量已清零"});
}

void sendParameters(DadiPanel& panel) {
    panel.confirm({"Save the parameters to the USB stick?", "是否保存系统参数到U盘？"}, Eob,
                  [&panel] { putOnStick(panel, parameterFile, copyOfParameters(panel)); });
}

void receiveParameters(DadiPanel& panel) {
    panel.confirm({"Read the parameters from the USB stick?", "是否从U盘读取系统参数？"}, Eob, [&panel] {
        const auto copy = requireParameterSwitch(panel) ? copyOnStick(panel, parameterFile) : std::nullopt;
        if (copy && panel.accepted(panel.control().replaceParameters(copy->storedParameters))) {
            panel.notify(done);
        }
    });
}

void sendOffsets(DadiPanel& panel) {
    panel.confirm({"Save the tool offsets to the USB stick?", "是否保存刀偏数据到U盘？"}, Eob, [&panel] {
        KeptState copy = blankCopy(panel);
        copy.memory.offsets = panel.kept().memory.offsets;
        putOnStick(panel, offsetFile, copy);
    });
}

void receiveOffsets(DadiPanel& panel) {
    panel.confirm({"Read the tool offsets from the USB stick?", "是否从U盘读取刀偏数据？"}, Eob, [&panel] {
        const auto copy = panel.requireIdle() ? copyOnStick(panel, offsetFile) : std::nullopt;
        if (copy && replaceOffsets(panel, copy->memory.offsets)) {
            panel.notify(done);
        }
    });
}

} // namespace swarf::panel::dadi
