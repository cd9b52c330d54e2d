#pragma once

#include "core/control/alarm_list.h"

namespace swarf {

/// What a PLC would do: the spindle, the coolant, the chuck and tailstock, gears and tool changes, with their delays
/// and interlocks. What breaks an interlock raises an alarm, and is not carried out.
class MachineLogic {
public:
    /// The arguments must outlive it.
    MachineLogic(Wiring& wiring, const Configuration& configuration, KeptState& kept, AlarmList& alarms);

    void turnSpindle(const Spindle& spindle);
    void carryOut(Function function);
    void changeTool(int tool);
    /// For the lamps only: what such an output would work is not modelled.
    void switchOutput(int number, double onForS) { outputsOffAtS_[std::to_string(number)] = nowS_ + onForS; }
    bool isSwitchedOn(const std::string& address) const {
        return outputsOffAtS_.contains(address) && nowS_ < outputsOffAtS_.at(address);
    }
    /// Holds the spindle for a rigid tap, whatever it has been told to do.
    void holdSpindle(bool isHeld) {
        isAskedRpmStale_ = isAskedRpmStale_ || isHeld != isSpindleHeld_;
        isSpindleHeld_ = isHeld;
    }
    /// Gives up a tool or gear change.
    void abort(bool switchesOff);

    struct SpindleOrder {
        double radiusMm = 0;
        double share = 1;
        std::optional<double> tiedRpm;
    };
    void step(const SpindleOrder& order);

    bool isBusy() const { return next_ < sequence_.size() || nowS_ < busyUntilS_; }
    bool isAtSpeed() const;
    const Spindle& spindle() const { return spindle_; }
    bool isCoolantOn() const { return isCoolantOn_; }
    bool isChuckClamped() const { return isChuckClamped_; }
    bool isTailstockForward() const { return isTailstockForward_; }

private:
    const LogicProfile& profile() const { return configuration_.profile.logic; }
    /// Switches `on` on, for a pulse unless that is 0, and `off` off.
    void swap(Out off, Out on, double pulseS);
    void pulse(Out signal, double seconds);
    void workChuck(bool clamps);
    void workTailstock(bool advances);
    void changeGear(int gear);
    void begin(std::vector<SequenceStep> sequence);
    void followSequence();
    void lubricate();

    Wiring& wiring_;
    const Configuration& configuration_;
    KeptState& kept_;
    AlarmList& alarms_;
    double nowS_ = 0;
    double busyUntilS_ = 0;
    std::array<double, static_cast<std::size_t>(Out::Count)> offAtS_{}; ///< 0 for an output that is held
    std::map<std::string, double> outputsOffAtS_;
    std::vector<SequenceStep> sequence_;
    std::size_t next_ = 0;
    double stepBeganS_ = 0;
    std::optional<int> comingTool_;
    int wantedStation_ = 0;
    int gear_ = 1;
    Spindle spindle_;
    std::optional<double> lubricatingSinceS_;
    bool isSpindleHeld_ = false;
    bool isAskedRpmStale_ = false;
    bool isCoolantOn_ = false;
    bool isChuckClamped_ = true;
    bool isTailstockForward_ = false;
};

} // namespace swarf
