#pragma once

#include "app/panel/engine/layout.h"
#include "app/panel/engine/readouts.h"
#include "app/panel/engine/trail.h"
#include "app/panel/engine/usb_stick.h"
#include "sim/machine/virtual_machine.h"

namespace swarf::panel {

/// What a panel is wired to. All of it outlives the panel.
struct Wires {
    const Layout& layout;
    VirtualMachine& machine;
    UsbStick& usb;
    const std::map<std::string, std::string>& knobs; ///< each one's position
    const std::set<std::string>& heldKeys;
    Phrase& notice; ///< the answer to the last key; the next key clears it
    std::int64_t epochS = 0;
};

/// One control's keys and screens, from power-on to power-off. It has no widgets. What it does must depend on nothing
/// but its keys and the machine's time, and not on the language or on being drawn, so that a log replays exactly.
class Panel {
public:
    static constexpr double tickS = 0.01;

    explicit Panel(const Wires& wires) : wires_(wires) {}
    Panel(const Panel&) = delete;
    Panel& operator=(const Panel&) = delete;
    virtual ~Panel() = default;

    virtual void press(const Part& key) = 0;
    virtual void release(const Part& /*key*/) {}
    /// Also for each knob at power-on.
    virtual void turned(const std::string& /*knob*/) {}
    virtual void turnWheel(int clicks) = 0;
    /// Every `tickS`.
    void tick();

    /// One of the layout's screens.
    virtual std::string screenId() const = 0;
    virtual void draw(Screen& screen) const = 0;
    virtual bool isLit(const std::string& part) const = 0;
    /// The machine is then switched off after the tick.
    virtual bool wantsPowerOff() const { return false; }
    /// The keys that type this character now; none if it cannot be typed. By default as the layout says.
    virtual std::vector<std::string> keysFor(char letter) const;

    // What its pages work with.
    const Layout& layout() const { return wires_.layout; }
    VirtualMachine& machine() const { return wires_.machine; }
    ControlUnit& control() const { return wires_.machine.control(); }
    ControlData& data() const { return control().data(); }
    const KeptState& kept() const { return control().kept(); }
    UsbStick& usb() const { return wires_.usb; }
    bool isLathe() const { return machine().kind() == MachineKind::Lathe; }
    const std::string& knob(const std::string& id) const { return wires_.knobs.at(id); }
    bool isHeld(const std::string& key) const { return wires_.heldKeys.contains(key); }
    /// Where programs have gone since it was last cleared.
    Trail& trail() { return trail_; }
    const Trail& trail() const { return trail_; }
    /// As the operator has set it.
    std::int64_t clockS() const;
    void setClock(std::int64_t epochS);
    /// Kept through power-off; empty if nothing was.
    std::string recalled(const std::string& key) const;
    double recalledNumber(const std::string& key, double otherwise) const {
        return numberIn(recalled(key)).value_or(otherwise);
    }

    const Phrase& notice() const { return wires_.notice; }
    void notify(Phrase phrase) const { wires_.notice = std::move(phrase); }
    /// Shows a refusal, and returns whether there was none.
    bool accepted(const Message& refusal) const;

    // The keys that every machine panel has.
    bool toggle(bool Switches::* which) const { return setSwitch(which, !(control().switches().*which)); }
    bool setSwitch(bool Switches::* which, bool isOn) const;
    bool toggleLock(AxisSet axes) const;
    bool isLocked(AxisSet axes) const { return (control().switches().lockedAxes & axes) == (axes & machine().axes()); }
    /// To the control's next step, up or down.
    bool stepOverride(int Switches::* which, int way) const;
    bool setOverride(int Switches::* which, int percent) const;
    /// Homes, steps or jogs, as the mode says. A jog lasts until `ControlUnit::releaseJog`.
    bool moveAxis(std::size_t axis, int way, bool isFast, double stepMm) const;
    /// Runs blocks as if typed, from any mode, and goes back to that mode once they have ended.
    bool runBlocks(const std::string& blocks);
    /// The mode as the operator chose it, also while such blocks run.
    Mode mode() const {
        return modeAfterBlocks_ && control().mode() == Mode::ManualInput ? *modeAfterBlocks_ : control().mode();
    }

protected:
    virtual void onTick() {}

private:
    Wires wires_;
    Trail trail_;
    std::optional<Position> trailEnd_;
    std::optional<Mode> modeAfterBlocks_;
};

} // namespace swarf::panel
