#pragma once

#include "core/bus/master.h"
#include "core/bus/servo_axis.h"
#include "core/control/alarm_list.h"

namespace swarf {

/// The control's axes on the servo bus, a drive for each in the order X, Y, Z and so on. It turns millimetres into
/// counts, with backlash and pitch compensation, and raises the alarms of the drives and the bus. Until something goes
/// wrong, `cycle` neither allocates nor locks.
class DriveLine {
public:
    struct Axis {
        std::size_t axis = 0;
        bus::ServoAxis servo;
        bus::DriveInputs inputs;
        double zeroCounts = 0; ///< the drive's position at machine zero
        double backlashMm = 0; ///< taken up by now, either way
        AxisMover takeUp;
        double commandedMm = 0;
        double homingFromMm = 0;
        bool isHomed = false;
        bool isHoming = false;
        bool isStopping = false;
        bool isFaultKnown = false;
        bool hasBeenEnabled = false;

        bool isFaulty() const {
            return servo.state() == bus::DriveState::Fault || servo.state() == bus::DriveState::FaultReaction;
        }
    };

    /// The arguments must outlive it.
    DriveLine(bus::Transport& transport, const Configuration& configuration, AlarmList& alarms);

    /// Starts the bus, and takes the axes to stand at `position`. Raises an alarm if that fails.
    void connect(const Position& position);
    /// Starts the bus again if it has failed, resets the drives' faults, and enables them.
    void recover();
    /// Each motor stops as hard as it can.
    void halt(bool staysEnabled);
    /// After a change of parameters. The axes stand at `position`.
    void retune(const Position& position);
    /// Calls the place where the axis stands by another coordinate.
    void renumber(std::size_t axis, double byMm);
    void startHoming(std::size_t axis);
    void setHomed(AxisSet axes, bool isHomed);
    /// Sends the targets, but for the locked axes, and reads the drives.
    void cycle(const Position& commanded, AxisSet locked);

    const std::vector<Axis>& axes() const { return axes_; }
    template <class Test>
    AxisSet where(const Test& test) const {
        AxisSet set;
        for (const Axis& own : axes_) {
            set[own.axis] = std::invoke(test, own);
        }
        return set;
    }
    AxisSet onSwitch(unsigned bit) const {
        return where([&](const Axis& own) { return (own.inputs.switches & bit) != 0; });
    }
    /// Those that do not follow their targets, so that the commanded position has to follow them.
    AxisSet adrift() const;
    AxisSet inPosition() const;
    /// By the encoders, in machine coordinates.
    const Position& actual() const { return actual_; }
    bool isConnected() const { return isConnected_; }
    std::int64_t lostFrames() const { return lostFrames_; }

private:
    const AxisProfile& profileOf(const Axis& own) const { return configuration_.profile.axes[own.axis]; }
    Axis& own(std::size_t axis) { return *std::ranges::find(axes_, axis, &Axis::axis); }
    double correctionMm(const Axis& own, double placeMm) const;
    bool start();
    void sendHomingSettings();
    void aim(Axis& own, double commandedMm);
    void take(Axis& own, const bus::DriveInputs& inputs);
    void followHoming(Axis& own);
    bool lastDriveAnswers();
    void noteLostFrame();

    bus::Transport& transport_;
    const Configuration& configuration_;
    AlarmList& alarms_;
    bus::Master master_;
    std::vector<Axis> axes_;
    Position actual_;
    std::int64_t lostFrames_ = 0;
    int lostInARow_ = 0;
    int resetCycles_ = 0; ///< left for the drives to clear their faults in
    bool isConnected_ = false;
    bool hasZeros_ = false;
    bool wantsEnabled_ = false;
};

} // namespace swarf
