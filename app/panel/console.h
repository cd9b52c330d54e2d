#pragma once

#include "app/panel/engine/panel.h"
#include "sim/workshop/workshop.h"

namespace swarf::panel {

/// One thing that a hand does, at the panel or in the workshop.
struct Action {
    enum class Kind : std::uint8_t {
        Press, ///< `name` is the part's id
        Release,
        Turn,   ///< a knob, to the position `value`
        Wheel,  ///< by `count` clicks
        Clamp,  ///< a blank, whose figures are `value`
        Mount,  ///< the tool `value` in the station `count`; "none" takes it out
        Door,   ///< `value` is "open" or "shut"
        Fault,  ///< `name` as `swarf-cli run --fault` has it
        Alarm,  ///< plants the alarm `name`
        Repair, ///< takes away the cause of every fault
    };

    Kind kind = Kind::Press;
    std::string name;
    std::string value;
    int count = 0;

    /// As a line of a key file.
    std::string text() const;
};

struct TimedAction {
    std::int64_t atMs = 0;
    Action action;
};

/// A panel on its machine in its workshop, on virtual time. The same actions at the same times give the same result.
class Console {
public:
    /// Throws InputError.
    explicit Console(WorkshopPlan plan, UsbStick usb = {});
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console();

    /// Returns why something in the workshop was refused. What the control refuses is its `notice`.
    Message act(const Action& action);
    /// The same for what a lesson does by itself, which is not logged.
    Message plant(const Action& action);
    void run(std::int64_t milliseconds);
    /// Is called after each of the panel's ticks.
    void watch(std::function<void()> watcher) { watcher_ = std::move(watcher); }
    /// What `act` has been given since the log was last cleared.
    const std::vector<TimedAction>& log() const { return log_; }
    void clearLog() { log_.clear(); }
    std::int64_t nowMs() const { return nowMs_; }

    const std::string& controller() const { return workshop_.plan().job.controller; }
    const Layout& layout() const { return layout_; }
    Workshop& workshop() { return workshop_; }
    const Workshop& workshop() const { return workshop_; }
    UsbStick& usb() { return usb_; }
    const UsbStick& usb() const { return usb_; }
    /// Both are null while the power is off.
    const Panel* panel() const { return panel_.get(); }
    const ControlUnit* control() const { return panel_ ? &panel_->control() : nullptr; }
    /// Starts the panel afresh, after its control's memory has been changed behind its back.
    void restartPanel();

    /// "off" while the power is.
    std::string screenId() const { return panel_ ? panel_->screenId() : "off"; }
    Screen screen(Language language) const;
    bool isLit(const std::string& part) const;
    /// The emergency stop stays down until it is pressed again.
    bool isDown(const std::string& part) const;
    const std::string& knob(const std::string& id) const { return knobs_.at(id); }
    int wheelClicks() const { return wheelClicks_; }
    const Phrase& notice() const { return notice_; }
    /// Nothing moves or is about to, the spindle's speed is steady, and no program runs on.
    bool isAtRest() const { return nowMs_ - busyAtMs_ >= restMs; }
    /// Programs that have run to their end in Auto.
    int completedRuns() const { return completedRuns_; }

private:
    static constexpr std::int64_t restMs = 60;

    Message carryOut(const Action& action);
    void press(const Part& part);
    void release(const Part& part);
    void switchOn();
    Message setFault(const std::string& name);
    void tick();
    /// A control whose parameters cannot be used says so, and the session goes on.
    void guarded(const std::function<void()>& work);

    const Layout& layout_;
    Workshop workshop_;
    UsbStick usb_;
    std::map<std::string, std::string> knobs_;
    std::set<std::string> heldKeys_;
    Phrase notice_;
    std::unique_ptr<Panel> panel_;
    std::vector<TimedAction> log_;
    std::function<void()> watcher_;
    const Part* repeating_ = nullptr;
    std::int64_t repeatsAtMs_ = 0;
    std::int64_t nowMs_ = 0;
    std::int64_t busyAtMs_ = -restMs;
    double lastRpm_ = 0;
    int wheelClicks_ = 0;
    int completedRuns_ = 0;
    bool runsInAuto_ = false;
};

} // namespace swarf::panel
