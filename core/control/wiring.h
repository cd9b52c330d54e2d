#pragma once

#include <bitset>
#include <cstdint>

namespace swarf {

enum class In : std::uint8_t {
    // Worked by hand, or by a fault.
    EmergencyStop,
    DoorOpen,
    SpindleAlarm,
    PressureLow,
    ExternalAlarm,
    CycleStart,
    FeedHold,
    Reset,
    ChuckPedal,
    TailstockPedal,
    // The machine's answers.
    ChuckClamped,
    TurretLocked,
    Oriented,
    MagazineIn,
    ToolReleased,
    Count
};

enum class Out : std::uint8_t {
    SpindleForward,
    SpindleReverse,
    SpindleStop,
    Brake,
    Coolant,
    Lubrication,
    ChuckClamp,
    ChuckOpen,
    TailstockForward,
    TailstockBack,
    Gear1,
    Gear2,
    Gear3,
    Gear4,
    TurretForward, ///< turns a mill's magazine too
    TurretReverse,
    Orient,
    MagazineIn,
    ReleaseTool,
    Count
};

template <class Signal>
class Signals {
public:
    Signals() = default;
    Signals(std::initializer_list<Signal> signals) {
        for (const Signal signal : signals) {
            set(signal, true);
        }
    }
    bool operator[](Signal signal) const { return bits_[static_cast<std::size_t>(signal)]; }
    void set(Signal signal, bool isOn) { bits_[static_cast<std::size_t>(signal)] = isOn; }
    void set(Signals others, bool isOn) { bits_ = isOn ? bits_ | others.bits_ : bits_ & ~others.bits_; }

private:
    std::bitset<static_cast<std::size_t>(Signal::Count)> bits_;
};

/// All that joins a control to its machine beside the servo bus. A signal is true when it is active, whatever its
/// voltage.
struct Wiring {
    Signals<In> in;
    int station = 0; ///< at which the turret or the magazine stands; 0 between two, or with no signal
    double spindleTurns = 0;
    double spindleRpm = 0; ///< negative when anticlockwise

    Signals<Out> out;
    double askedRpm = 0;
    bool spindleIsTied = false; ///< to a tapping axis; its speed then follows at once
};

} // namespace swarf
