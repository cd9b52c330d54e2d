#include "app/panel/snc/backups.h"

#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/catalogue/parameters.h"
#include "sim/machine/state_file.h"

namespace swarf::panel::snc {
namespace {

constexpr const char* cardKey = "disk_image";

std::string_view stemOf(Pack pack) {
    return std::array{"image", "parameters", "programs"}.at(static_cast<std::size_t>(pack));
}

/// From its first line, or else from the file's name.
std::optional<int> numberOfProgram(std::string_view text, const std::string& fileName) {
    std::string_view line;
    while (!text.empty() && (line.empty() || line == "%")) {
        line = trimmed(takeLine(text));
    }
    const auto inText = programNumberOf(std::string(line.substr(0, line.find_first_of(" (;"))));
    return inText ? inText : programNumberOf(fileName);
}

} // namespace

std::string_view extensionOf(Pack pack) {
    return std::array{".image", ".parameters", ".programs"}.at(static_cast<std::size_t>(pack));
}

bool Backups::isStill() const {
    return hmi_.isIdle() &&
           hmi_.accepted(hmi_.control().kernel().isStill() ? Message() : say("the machine is still moving"));
}

std::string Backups::packed(Pack pack) const {
    const KeptState& kept = hmi_.kept();
    KeptState copy{.controller = kept.controller, .storedParameters = Parameters(kept.storedParameters.catalogue())};
    if (pack != Pack::Programs) {
        copy.storedParameters = kept.storedParameters;
    }
    if (pack != Pack::Parameters) {
        std::ranges::copy_if(kept.programs, std::back_inserter(copy.programs), [&](const auto& program) {
            return hmi_.hasPermission() || !isBuildersProgram(nameOf(*program));
        });
    }
    if (pack == Pack::Image) {
        copy.memory.workOffsets = kept.memory.workOffsets;
        copy.memory.variables = kept.memory.variables;
    }
    return formatState(copy);
}

void Backups::createOnCard() const {
    const auto create = [*this] {
        hmi_.data().remember(cardKey, packed(Pack::Image));
        hmi_.notify({"All data are backed up on the controller's SD card", "全部数据已备份到控制器的 SD 卡"});
    };
    if (hmi_.recalled(cardKey).empty()) {
        create();
    } else {
        hmi_.ask({"Replace the disk image on the SD card?", "覆盖 SD 卡上的电子盘？"}, create);
    }
}

void Backups::restoreFromCard() const {
    if (hmi_.insist(!hmi_.recalled(cardKey).empty(), {"No disk image has been created", "尚未创建电子盘"})) {
        hmi_.ask({"Replace all data with the SD card's? Newer programs are lost.",
                  "用 SD 卡上的数据替换全部数据？其后新建的程序将丢失。"},
                 [*this] { unpack(Pack::Image, hmi_.recalled(cardKey), "SD"); });
    }
}

void Backups::saveOnPc(Pack pack) const {
    std::string name;
    for (int count = 1; name.empty() || hmi_.usb().has(name); ++count) {
        name = std::string(stemOf(pack)) + "-" + std::to_string(count) + std::string(extensionOf(pack));
    }
    const bool leavesOut = pack == Pack::Programs && !hmi_.hasPermission() &&
                           std::ranges::any_of(hmi_.kept().programs,
                                               [](const auto& program) { return isBuildersProgram(nameOf(*program)); });
    if (hmi_.accepted(hmi_.usb().write(name, packed(pack)))) {
        hmi_.notify({"Saved on the PC as " + name + (leavesOut ? ", without O9000 and up" : ""),
                     "已保存到电脑：" + name + (leavesOut ? "（不含 9000 号以上的程序）" : "")});
    }
}

void Backups::loadFromPc(Pack pack, const std::string& fileName) const {
    std::string text;
    if (!hmi_.accepted(hmi_.usb().read(fileName, text))) {
        return;
    }
    if (fileName.ends_with(extensionOf(pack))) {
        unpack(pack, text, fileName);
    } else {
        loadPlainProgram(text, fileName);
    }
}

void Backups::loadPlainProgram(const std::string& text, const std::string& fileName) const {
    const auto number = numberOfProgram(text, fileName);
    const std::string name = programNamed(number.value_or(0));
    if (hmi_.insist(number.has_value(),
                    {"Neither its first line nor its name gives an O number", "文件的首行和文件名中都没有 O 程序号"}) &&
        hmi_.mayRead(name) && hmi_.accepted(hmi_.data().storeProgram(name, text, true))) {
        hmi_.notify({"Written to the controller as " + name, "已写入控制器：" + name});
    }
}

void Backups::unpack(Pack pack, const std::string& text, const std::string& fileName) const {
    KeptState state;
    try {
        state = parseState(text, fileName);
    } catch (const InputError&) {
        state.controller.clear();
    }
    if (!isStill() || !hmi_.insist(state.controller == hmi_.kept().controller,
                                   {"The file is damaged, or is not of this controller; nothing was changed",
                                    "文件已损坏或不属于此控制器，数据未作改动"})) {
        return;
    }
    bool isWhole = pack == Pack::Programs || takeParameters(state.storedParameters);
    isWhole = (pack == Pack::Parameters || takePrograms(state, pack == Pack::Image)) && isWhole;
    if (pack == Pack::Image) {
        takeOffsetsAndVariables(state.memory);
    }
    if (isWhole) {
        hmi_.notify(hmi_.control().alarms().has(Trouble::NeedsRestart)
                        ? Phrase{"Written to the controller. Switch it off and on.", "已写入控制器，请断电重启。"}
                        : Phrase{"Written to the controller", "已写入控制器"});
    }
}

/// One at a time, so that those that need a restart wait for it. These buttons do not need the parameter switch.
bool Backups::takeParameters(const Parameters& parameters) const {
    const int level = hmi_.data().level();
    bool isWhole = true;
    for (const ParameterEntry& entry : parameters.catalogue().entries()) {
        const auto value = parameters.find(entry.id);
        if (const auto stored = hmi_.kept().storedParameters.find(entry.id); value.value_or(0) != stored.value_or(0)) {
            isWhole = hmi_.accepted(hmi_.control().setParameter(entry.key, value.value_or(0), level)) && isWhole;
        }
    }
    return isWhole;
}

bool Backups::takePrograms(const KeptState& state, bool erasesOthers) const {
    bool isWhole = true;
    std::set<std::string> taken;
    for (const auto& program : state.programs) {
        const std::string name = nameOf(*program);
        taken.insert(lowered(name));
        isWhole = hmi_.mayRead(name) &&
                  hmi_.accepted(hmi_.data().storeProgram(name, std::string(program->text()), true)) && isWhole;
    }
    for (const auto& program : std::vector(hmi_.kept().programs)) {
        if (erasesOthers && isWhole && !taken.contains(lowered(nameOf(*program)))) {
            isWhole = hmi_.accepted(hmi_.data().eraseProgram(nameOf(*program)));
        }
    }
    return isWhole;
}

void Backups::takeOffsetsAndVariables(const ControlMemory& memory) const {
    ControlData& data = hmi_.data();
    for (const auto& [system, offset] : std::map(hmi_.kept().memory.workOffsets)) {
        data.setWorkOffset(system, {});
    }
    for (const auto& [number, value] : std::map(hmi_.kept().memory.variables.numbered)) {
        data.setVariable(number, {});
    }
    for (const auto& [system, offset] : memory.workOffsets) {
        data.setWorkOffset(system, offset);
    }
    for (const auto& [number, value] : memory.variables.numbered) {
        data.setVariable(number, value);
    }
}

void Backups::restoreFactoryParameters() const {
    hmi_.ask({"Set every parameter to its factory value? That leaves one axis.",
              "把全部参数恢复为出厂值？系统将只剩一个轴。"},
             [*this] {
                 if (isStill() && takeParameters(Parameters(hmi_.kept().storedParameters.catalogue()))) {
                     hmi_.notify(
                         {"The parameters are the factory's. Switch off and on.", "参数已恢复为出厂值，请断电重启。"});
                 }
             });
}

} // namespace swarf::panel::snc
