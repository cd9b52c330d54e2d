#include "app/panel/hnc818/signals.h"

#include "core/catalogue/phrases.h"

#include <fmt/format.h>

namespace swarf::panel::hnc818 {
namespace {

/// Fills one area from a register on.
class Filler {
public:
    Filler(std::vector<Signal>& signals, char area, int first)
        : signals_(signals), area_(area), nextBit_(first * bitsIn(area)) {}

    void bit(Phrase name, bool isOn) {
        signals_.push_back({area_, nextBit_ / bitsIn(area_), nextBit_ % bitsIn(area_), std::move(name), isOn ? 1 : 0});
        ++nextBit_;
    }
    void word(Phrase name, std::int64_t value) {
        const int index = (nextBit_ + bitsIn(area_) - 1) / bitsIn(area_);
        signals_.push_back({area_, index, std::nullopt, std::move(name), value});
        nextBit_ = (index + 1) * bitsIn(area_);
    }

private:
    std::vector<Signal>& signals_;
    char area_;
    int nextBit_;
};

void addFromCnc(Hmi& hmi, const MachineStatus& status, std::vector<Signal>& signals) {
    const MachineLogic& logic = hmi.control().logic();
    Filler system(signals, 'F', 0);
    system.bit({"Alarm", "报警"}, hmi.control().alarms().stopsRun());
    system.bit({"All homed", "全部已回零"}, (status.fitted & ~status.homed).none());
    system.bit({"Bus connected", "总线已连接"}, hmi.control().drives().isConnected());
    Filler channel(signals, 'F', firstChannelRegister);
    channel.bit({"Running", "运行中"}, status.run == RunState::Running);
    channel.bit({"Held", "进给保持中"}, status.run == RunState::Held || status.run == RunState::Stopped);
    channel.bit({"Forward asked", "正转指令"}, logic.spindle().rotation == Rotation::Clockwise);
    channel.bit({"Reverse asked", "反转指令"}, logic.spindle().rotation == Rotation::Anticlockwise);
    channel.bit({"At speed", "转速到达"}, status.isAtSpeed);
    channel.bit({"Coolant asked", "冷却指令"}, logic.isCoolantOn());
    channel.bit({"Changer busy", "换刀进行中"}, status.isFunctionBusy);
    if (hmi.isLathe()) {
        channel.bit({"Clamping asked", "夹紧指令"}, logic.isChuckClamped());
        channel.bit({"Tailstock asked", "尾台指令"}, logic.isTailstockForward());
    }
    channel.word({"Last M code", "最近的 M 代码"}, status.lastMCode);
    channel.word({"Tool", "刀号"}, hmi.kept().tool);
    channel.word({"Spindle speed asked", "主轴指令转速"}, std::llround(std::abs(status.wiring.askedRpm)));
    for (const std::size_t axis : axesOf(hmi.control())) {
        const Phrase letter = inBoth(letterOf(axis) + " ");
        Filler own(signals, 'F', firstAxisRegister + static_cast<int>(axis));
        own.bit(letter + Phrase{"enabled", "使能"}, status.enabled[axis]);
        own.bit(letter + Phrase{"homed", "已回零"}, status.homed[axis]);
        own.bit(letter + Phrase{"in position", "到位"}, status.inPosition[axis]);
        own.bit(letter + Phrase{"moving +", "正向移动"}, status.movingUp[axis]);
        own.bit(letter + Phrase{"moving -", "负向移动"}, status.movingDown[axis]);
        own.bit(letter + Phrase{"drive fault", "驱动故障"}, status.faulty[axis]);
    }
}

void addToCnc(Hmi& hmi, const MachineStatus& status, std::vector<Signal>& signals) {
    const Switches& switches = status.switches;
    const Signals<In>& in = status.wiring.in;
    const AlarmList& alarms = hmi.control().alarms();
    Filler system(signals, 'G', 0);
    system.bit({"Stop at once", "紧急停止"}, alarms.has(Trouble::EmergencyStop) || alarms.has(Trouble::LimitSwitch));
    system.bit({"Overtravel", "超程"}, (status.upperLimit | status.lowerLimit).any());
    system.bit({"Limit release", "超程解除"}, switches.limitRelease);
    system.bit({"Machine fault", "机床故障"}, in[In::SpindleAlarm] || in[In::PressureLow] || in[In::ExternalAlarm]);
    Filler channel(signals, 'G', firstChannelRegister);
    channel.bit({"Auto mode", "自动方式"}, status.mode == Mode::Auto);
    channel.bit({"MDI mode", "MDI 方式"}, status.mode == Mode::ManualInput);
    channel.bit({"Jog mode", "手动方式"}, status.mode == Mode::Jog);
    channel.bit({"Step mode", "增量方式"}, status.mode == Mode::Step || status.mode == Mode::Handwheel);
    channel.bit({"Home mode", "回零方式"}, status.mode == Mode::Home);
    channel.bit({"Single block", "单段"}, switches.singleBlock);
    channel.bit({"Dry run", "空运行"}, switches.dryRun);
    channel.bit({"Block skip", "程序跳段"}, switches.blockSkip);
    channel.bit({"Optional stop", "选择停"}, switches.optionalStop);
    channel.bit({"MST lock", "MST 锁住"}, switches.functionLock);
    channel.bit({"Start allowed", "允许启动"},
                !alarms.stopsRun() && !in[In::DoorOpen] &&
                    (status.mode == Mode::ManualInput ||
                     (status.mode == Mode::Auto && (status.fitted & ~status.homed).none())));
    channel.word({"Feed override", "进给修调"}, switches.feedPercent);
    channel.word({"Rapid override", "快移修调"}, switches.rapidPercent);
    channel.word({"Spindle override", "主轴修调"}, switches.spindlePercent);
    for (const std::size_t axis : axesOf(hmi.control())) {
        const Phrase letter = inBoth(letterOf(axis) + " ");
        Filler own(signals, 'G', firstAxisRegister + static_cast<int>(axis));
        own.bit(letter + Phrase{"locked", "锁住"}, switches.lockedAxes[axis]);
        own.bit(letter + Phrase{"overtravel +", "正超程"}, status.upperLimit[axis]);
        own.bit(letter + Phrase{"overtravel -", "负超程"}, status.lowerLimit[axis]);
    }
}

/// By the signals' English names, with "/" before a negated one.
struct RungPlan {
    std::string coil;
    std::vector<std::vector<std::string>> branches;
};

std::vector<RungPlan> plansOf(Hmi& hmi) {
    RungPlan overtravel{"Overtravel"};
    for (const std::size_t axis : axesOf(hmi.control())) {
        overtravel.branches.push_back({letterOf(axis) + " upper limit"});
        overtravel.branches.push_back({letterOf(axis) + " lower limit"});
    }
    std::vector<RungPlan> plans{
        {"Stop at once", {{"Emergency stop"}, {"Overtravel", "/Limit release"}}},
        {"Start allowed", {{"Auto mode", "All homed", "/Alarm", "/Door open"}, {"MDI mode", "/Alarm", "/Door open"}}},
        {"Machine fault", {{"Spindle alarm"}, {"Pressure low"}, {"External alarm"}}},
        {"Spindle forward", {{"Forward asked", "Clamping asked", "/Stop at once", "/Spindle alarm"}}},
        {"Spindle reverse", {{"Reverse asked", "Clamping asked", "/Stop at once", "/Spindle alarm"}}},
        {"Coolant", {{"Coolant asked", "/Emergency stop"}}},
        {"Clamp chuck", {{"Clamping asked"}}},
        {"Open chuck", {{"/Clamping asked"}}},
        {"Tailstock forward", {{"Tailstock asked"}}},
        {"Orient spindle", {{"Changer busy"}}},
        {"Advance magazine", {{"Orient spindle", "Spindle oriented"}}},
        {"Release tool", {{"Advance magazine", "Magazine in"}}},
        hmi.isLathe() ? RungPlan{"Index tools", {{"Changer busy", "/Lock turret"}}}
                      : RungPlan{"Index tools", {{"Release tool", "Tool released"}}},
        {"Lock turret", {{"Changer busy", "/Index tools"}}}};
    plans.push_back(std::move(overtravel));
    return plans;
}

} // namespace

std::string Signal::address() const {
    return area + std::to_string(index) + (bit ? "." + std::to_string(*bit) : "");
}

int bitsIn(char area) {
    return area == 'B' ? 32 : area == 'F' || area == 'G' ? 16 : 8;
}

std::vector<Signal> signalsOf(Hmi& hmi) {
    std::vector<Signal> signals;
    Filler inputs(signals, 'X', 0);
    Filler outputs(signals, 'Y', 0);
    for (const IoPoint& point : hmi.control().points()) {
        (point.isInput ? inputs : outputs).bit(bilingual(point.name), point.isOn);
    }
    const MachineStatus status = hmi.control().status();
    addFromCnc(hmi, status, signals);
    addToCnc(hmi, status, signals);
    Filler relays(signals, 'R', 0);
    for (const auto& [key, name] : MachineKeys::relays()) {
        if (hmi.layout().find(key) != nullptr) {
            relays.bit(name, hmi.isLit(key));
        }
    }
    for (int gear = 0; gear < 4 && hmi.isLathe(); ++gear) {
        relays.bit(Phrase{"Gear ", "档位 "} + std::to_string(gear + 1), hmi.machineKeys().gear() == gear + 1);
    }
    return signals;
}

std::int64_t registerValue(const std::vector<Signal>& signals, char area, int index) {
    std::int64_t value = 0;
    for (const Signal& signal : signals) {
        value += signal.area == area && signal.index == index ? signal.value << signal.bit.value_or(0) : 0;
    }
    return value;
}

std::string registerText(std::int64_t value, int base, int bits) {
    const auto pattern = static_cast<std::uint32_t>(value);
    return base == 2    ? fmt::format("{:0{}b}", pattern, bits)
           : base == 16 ? fmt::format("{:0{}X}H", pattern, bits / 4)
                        : std::to_string(value);
}

/// A rung or a contact whose signal this kind of machine lacks is left out.
std::vector<Rung> rungsOf(Hmi& hmi) {
    const std::vector<Signal> signals = signalsOf(hmi);
    const auto named = [&](const std::string& name) {
        return std::ranges::find_if(signals, [&](const Signal& signal) { return signal.name.english == name; });
    };
    std::vector<Rung> rungs;
    for (const RungPlan& plan : plansOf(hmi)) {
        if (named(plan.coil) == signals.end()) {
            continue;
        }
        Rung& rung = rungs.emplace_back(Rung{.coil = *named(plan.coil)});
        for (const std::vector<std::string>& names : plan.branches) {
            std::vector<Contact>& branch = rung.branches.emplace_back();
            for (const std::string& name : names) {
                const bool isNegated = name.starts_with('/');
                if (const auto signal = named(name.substr(isNegated ? 1 : 0)); signal != signals.end()) {
                    branch.push_back({*signal, isNegated});
                }
            }
        }
    }
    return rungs;
}

} // namespace swarf::panel::hnc818
