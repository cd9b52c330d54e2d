#pragma once

#include "sim/machine/virtual_machine.h"
#include "sim/workshop/workpiece.h"

namespace swarf {

inline constexpr std::string_view crashAlarm = "S100";

struct Crash {
    double timeS = 0;
    Message what;
    Message why;
};

/// A virtual machine with real tools and real metal, of which its control knows only what it has been told.
class Workshop {
public:
    /// Throws InputError.
    explicit Workshop(WorkshopPlan plan);

    /// A millisecond.
    void cycle();

    VirtualMachine& machine() { return machine_; }
    const VirtualMachine& machine() const { return machine_; }
    const WorkshopPlan& plan() const { return plan_; }
    const Workpiece& work() const { return *work_; }
    /// Changes with each new blank.
    int blankCount() const { return blankCount_; }
    const std::map<int, MountedTool>& tools() const { return plan_.tools; }
    /// 1 on a mill whose cutter is changed by hand.
    int stationCount() const { return stationCount_; }
    /// The one that faces the work; null for an empty station.
    const MountedTool* tool() const;
    const std::vector<Crash>& crashes() const { return crashes_; }

    // These return why they were refused, or nothing.
    Message clamp(const Blank& blank);
    /// An empty key takes the tool out.
    Message mount(int station, const std::string& cribKey);

    /// From the work's zero; an empty station has its tip at the turret.
    Vec3 tipMm() const;
    bool isTouching() const { return tool() != nullptr && work_->isWithin(0, *tool(), machine_.slides()); }
    /// From the work's zero to where a program's zero would put this tool, under its own offset and the present work
    /// system. The control must be on, and the tool mounted.
    Vec3 offsetErrorMm(int station) const;
    /// Gives the control the offsets that careful tool setting would. It must be on.
    void setEveryTool();

private:
    void beginStretch(const Event* running, const Position& place);
    void endStretch();
    Spindle spindleNow(const Move* move) const;
    Message whyNotReachIn() const;
    Message causeOfCrash() const;

    WorkshopPlan plan_;
    VirtualMachine machine_;
    std::unique_ptr<Workpiece> work_;
    Stretch stretch_;
    std::pair<std::int64_t, Position> stretchMove_; ///< its block and its end
    Position slides_;
    Position slidesLessEncoders_; ///< as of the last standstill
    std::int64_t stillCycles_ = 0;
    double lastFeedS_ = -infinity;
    std::vector<Crash> crashes_;
    bool isCrashing_ = false;
    int blankCount_ = 0;
    int stationCount_ = 1;
};

} // namespace swarf
