#pragma once

#include "app/panel/hnc818/page.h"

namespace swarf::panel::hnc818 {

/// The machine control panel and the pendant.
class MachineKeys {
public:
    /// A key that works only a relay and its lamp, since the workshop has no such device.
    struct Relay {
        std::string key;
        Phrase name;
    };

    explicit MachineKeys(Hmi& hmi) : hmi_(hmi) {}

    /// False if the key is none of the machine's.
    bool press(const std::string& key);
    void release(const std::string& key);
    void turned(const std::string& knob);
    void turnWheel(int clicks);
    void tick();
    bool isLit(const std::string& key) const;

    static const std::vector<Relay>& relays();
    /// Of a step or a click, in those modes.
    double incrementMm() const;
    /// The station that the presses of the tool key have counted to; 0 if none is coming.
    int preselectedTool() const { return preselectedTool_; }
    void cancelToolChange() { preselectedTool_ = 0; }
    int gear() const { return gear_; }
    bool wantsPowerOff() const;

private:
    std::optional<std::size_t> axisNamed(std::string_view name) const;
    bool mayMoveByHand() const;
    bool needsJog() const;
    void move();
    void stopJogs();
    bool pressMovingKey(const std::string& key);
    bool pressRunningKey(const std::string& key);
    void pressSpindleKey(const std::string& key);
    void pressAuxiliaryKey(const std::string& key);
    void pressRelayKey(const std::string& key);
    bool turnSpindle(Rotation rotation);

    Hmi& hmi_;
    AxisSet selectedAxes_;
    std::set<std::string> closedRelays_;
    std::string stepKey_ = "X10";
    int preselectedTool_ = 0;
    int gear_ = 1;
    bool isFast_ = false;
    bool hasJoggedWithRapidHeld_ = false;
    bool jogsSpindle_ = false;
};

} // namespace swarf::panel::hnc818
