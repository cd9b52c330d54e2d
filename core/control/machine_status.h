#pragma once

#include "core/base/axes.h"
#include "core/base/message.h"
#include "core/control/wiring.h"

namespace swarf {

enum class Mode : std::uint8_t { Edit, Auto, ManualInput, Home, Handwheel, Step, Jog };

enum class RunState : std::uint8_t {
    Idle,
    Running,
    Held,
    Stopped,  ///< by single block, M00 or M01
    Aborting, ///< ramping down after a reset or an alarm
};

/// The operator's switches.
struct Switches {
    bool singleBlock = false;
    bool dryRun = false;
    bool blockSkip = false;
    bool optionalStop = false;
    bool functionLock = false; ///< M, S and T are not carried out
    bool wheelRun = false;     ///< the handwheel paces the program
    bool limitRelease = false;
    bool channelMask = false; ///< programs neither start channels nor wait for them or their flags
    AxisSet lockedAxes;       ///< their coordinates count, but they do not move
    int feedPercent = 100;
    int rapidPercent = 100;
    int spindlePercent = 100;
};

/// What a control's input and output points are made from.
struct MachineStatus {
    Wiring wiring;
    Switches switches;
    Mode mode = Mode::Auto;
    RunState run = RunState::Idle;
    bool hasAlarm = false;
    bool isFunctionBusy = false;
    bool isAtSpeed = false;
    bool isCoupled = false;
    int lastMCode = 0;

    AxisSet fitted;
    AxisSet homed;
    AxisSet enabled;
    AxisSet faulty;
    AxisSet inPosition;
    AxisSet movingUp;
    AxisSet movingDown;
    AxisSet upperLimit;
    AxisSet lowerLimit;
    AxisSet homeSwitch;
    std::uint32_t runningChannels = 0; ///< bit 0 is the main one
};

/// One input or output, under the address that the control's manual gives it.
struct IoPoint {
    std::string address;
    Message name;
    bool isInput = true;
    bool isOn = false;
    std::optional<In> handSwitch; ///< where the user can work it
    std::string signal;           ///< of a free input, by which programs and jobs know it
};

/// Collects a control's points.
class IoList : public std::vector<IoPoint> {
public:
    explicit IoList(const MachineStatus& status) : wiring_(status.wiring) {}

    void input(std::string address, Message name, bool isOn) {
        push_back({std::move(address), std::move(name), true, isOn});
    }
    void output(std::string address, Message name, bool isOn) {
        push_back({std::move(address), std::move(name), false, isOn});
    }
    void freeInput(std::string address, std::string signal) {
        push_back({.address = std::move(address), .name = say("Free input"), .signal = std::move(signal)});
    }
    /// An input with a use of its own, which programs can read too.
    void share(int port, In signal) {
        add(std::to_string(port), signal);
        back().signal = "in" + std::to_string(port);
    }
    void add(std::string address, In signal);
    void add(std::string address, Out signal);

private:
    Wiring wiring_;
};

} // namespace swarf
