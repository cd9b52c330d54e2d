#include "app/panel/hnc818/signals.h"
#include "core/base/input_error.h"
#include "core/base/text.h"
#include "core/parameters/values.h"
#include "sim/machine/state_file.h"

namespace swarf::panel::hnc818 {
namespace {

enum class Kind : std::uint8_t { Parameters, Plc, Cycles, Log, Compensation };

struct KindOfFile {
    Phrase label;
    std::string stem;
    std::string extension;
    Phrase about;
};

const std::vector<KindOfFile> kinds{
    {{"Params", "参数"},
     "PARM",
     ".DAT",
     {"The saved parameters, in Swarf's own format.", "已保存的参数，格式为 Swarf 自定。"}},
    {{"PLC", "PLC"},
     "PLC",
     ".LST",
     {"A listing of Swarf's machine logic. It cannot be loaded.", "Swarf 机床逻辑的清单，不能载入。"}},
    {{"Fixed cycles", "固定循环"},
     "CYC",
     ".CYC",
     {"Not simulated: Swarf's cycles are built in, and have no file.",
      "未模拟：Swarf 的固定循环是内置的，没有对应文件。"}},
    {{"Log", "日志"},
     "LOG",
     ".LOG",
     {"The alarm history and the logs, as text. It cannot be loaded.", "故障历史和日志的文本，不能载入。"}},
    {{"Compens.", "补偿"},
     "COMP",
     ".CMP",
     {"Here these are the tool offsets and the work zeros; the manual does not say what the file holds.",
      "此处指刀补和工件零点；说明书未说明该文件的内容。"}}};

std::string listingOf(const std::vector<Rung>& rungs) {
    std::string text;
    for (const Rung& rung : rungs) {
        text += rung.coil.address() + " =";
        for (const auto& branch : rung.branches) {
            text += &branch == rung.branches.data() ? "" : " OR";
            for (const Contact& contact : branch) {
                text += std::string(&contact == branch.data() ? " " : " AND ") + (contact.isNegated ? "NOT " : "") +
                        contact.signal.address();
            }
        }
        text += " ; " + rung.coil.name.english + "\n";
    }
    return text;
}

class BackupPage : public Page {
public:
    using Page::Page;

    void enter() override { isAtPath_ = false; }

    void draw(Screen& screen, Area area) const override {
        const Area own = drawPane(screen, {0, area.row, 30, area.rows - 3}, {"In the control", "系统中的文件"});
        if (kind_ != Kind::Cycles) {
            screen.write(own.line(0), kind().stem + kind().extension, cursorStyle(true, !isAtPath_));
        }
        std::vector<Phrase> names;
        for (const FilePath& path : paths()) {
            const bool isUnmounted = path.folder == Folder::Usb && !hmi.disks().isUsbMounted;
            names.push_back(!path.name.empty()
                                ? inBoth("    " + path.name)
                                : folderName(path.folder) +
                                      (isUnmounted ? Phrase{" (Enter mounts it)", "（按 Enter 加载）"} : Phrase()));
        }
        drawChoices(screen,
                    drawPane(screen, {30, area.row, 50, area.rows - 3},
                             {"Path to back up to, or load from", "载入或备份的路径"}),
                    names, movedWithin(row_, 0, names.size()), isAtPath_);
        drawFootnote(screen, area, kind().about);
    }

    SoftKeys softKeys() override {
        SoftKeys keys;
        for (const KindOfFile& each : kinds) {
            const auto which = static_cast<Kind>(keys.size());
            keys.push_back({each.label, [this, which] { kind_ = which; }, kind_ == which});
        }
        keys.push_back({{"Switch window", "窗口切换"}, [this] { isAtPath_ = !isAtPath_; }});
        keys.push_back({{"Load", "载入"}, [this] { askToLoad(); }});
        keys.push_back({{"Back up", "备份"}, [this] { backUp(); }});
        return keys;
    }

    void press(const std::string& key) override {
        if (isAtPath_) {
            row_ = movedWithin(row_, rowsMovedBy(key), paths().size());
            hmi.disks().isUsbMounted = hmi.disks().isUsbMounted || (key == "ENTER" && path().folder == Folder::Usb);
        }
    }

private:
    const KindOfFile& kind() const { return kinds.at(static_cast<std::size_t>(kind_)); }

    /// Each folder, with no name, and then its files of this kind.
    std::vector<FilePath> paths() const {
        std::vector<FilePath> all;
        for (const Folder folder : {Folder::Temporary, Folder::Usb, Folder::Card}) {
            all.push_back({folder, {}});
            for (const UsbStick::File& file : hmi.disks().files(folder)) {
                if (lowered(file.name).ends_with(lowered(kind().extension))) {
                    all.push_back({folder, file.name});
                }
            }
        }
        return all;
    }

    FilePath path() const {
        const std::vector<FilePath> all = paths();
        return itemAt(all, movedWithin(row_, 0, all.size()));
    }

    bool hasPath() const {
        return isAtPath_ ||
               hmi.refuse({"Press Switch window, and choose the path first.", "请先按“窗口切换”，选择路径。"});
    }

    std::string contents() const {
        const KeptState& kept = hmi.kept();
        if (kind_ == Kind::Plc) {
            return listingOf(rungsOf(hmi));
        }
        if (kind_ == Kind::Log) {
            std::string text;
            for (const auto& [code, what, epochS] : kept.history) {
                text.append(dateText(epochS) + " " + timeText(epochS) + " ").append(code + " ").append(what + "\n");
            }
            for (const Log log : {Log::Runs, Log::Files, Log::Settings}) {
                for (const auto& [epochS, what] : hmi.logged(log)) {
                    text += dateText(epochS) + " " + timeText(epochS) + " " + what.english + "\n";
                }
            }
            return text;
        }
        KeptState part{.controller = kept.controller};
        part.memory.parameters = part.storedParameters =
            kind_ == Kind::Parameters ? kept.storedParameters : Parameters(kept.storedParameters.catalogue());
        if (kind_ == Kind::Compensation) {
            part.memory.offsets = kept.memory.offsets;
            part.memory.workOffsets = kept.memory.workOffsets;
        }
        return formatState(part);
    }

    void backUp() {
        if (kind_ == Kind::Cycles) {
            hmi.notify(kind().about);
        } else if (hasPath()) {
            const FilePath target{path().folder, hmi.disks().freeName(path().folder, kind().stem, kind().extension)};
            if (hmi.disks().write(target, contents(), false)) {
                hmi.notify(Phrase{"Backed up: ", "已备份："} + folderName(target.folder) + "/" + target.name);
            }
        }
    }

    void askToLoad() {
        if (kind_ != Kind::Parameters && kind_ != Kind::Compensation) {
            hmi.notify(kind().about);
        } else if (hasPath() && path().name.empty()) {
            hmi.notify({"Put the cursor on a file first.", "请先把光标移到文件上。"});
        } else if (isAtPath_) {
            hmi.ask(Phrase{"Replace the control's own with ", "是否用此文件覆盖系统数据 "} + path().name,
                    [this, from = path()] { load(from); });
        }
    }

    void load(const FilePath& from) {
        const auto text = hmi.disks().read(from);
        if (!text) {
            return;
        }
        try {
            const KeptState state = parseState(*text, from.name);
            if (state.controller != hmi.kept().controller) {
                hmi.notify({"That backup is of another control.", "该备份来自另一种系统。"});
            } else if (kind_ == Kind::Parameters ? hmi.accepted(hmi.control().replaceParameters(state.storedParameters))
                                                 : loadOffsets(state.memory)) {
                hmi.log(Log::Settings, Phrase{"Loaded: ", "已载入："} + from.name);
                hmi.notify(Phrase{"Loaded: ", "已载入："} + from.name);
            }
        } catch (const InputError& error) {
            hmi.accepted(say("%1: %2", from.name, error.cause));
        }
    }

    /// What the backup lacks goes back to zero.
    bool loadOffsets(ControlMemory memory) {
        if (hmi.control().runState() != RunState::Idle) {
            return hmi.refuse({"A program is under way: stop it first.", "程序正在运行，请先停止。"});
        }
        for (const auto& entry : hmi.kept().memory.offsets) {
            memory.offsets.try_emplace(entry.first);
        }
        for (const auto& entry : hmi.kept().memory.workOffsets) {
            memory.workOffsets.try_emplace(entry.first);
        }
        for (const auto& [number, values] : memory.offsets) {
            hmi.data().setOffset(number, values);
        }
        for (const auto& [system, origin] : memory.workOffsets) {
            hmi.data().setWorkOffset(system, origin);
        }
        return true;
    }

    Kind kind_ = Kind::Parameters;
    int row_ = 0;
    bool isAtPath_ = false;
};

} // namespace

void addBackupPage(Hmi& hmi) {
    hmi.addPage(std::make_unique<BackupPage>(hmi), {"files"});
}

} // namespace swarf::panel::hnc818
