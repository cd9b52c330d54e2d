#pragma once

#include "core/control/control_data.h"
#include "core/control/manual_moves.h"

namespace swarf {

/// A control from power-on to power-off. It knows its machine only by the bus and the wiring, so real drives can take
/// the place of virtual ones. Each operation returns why it was refused, or nothing.
class ControlUnit {
public:
    enum class Start : std::uint8_t {
        Cold,  ///< as from the mains switch
        Homed, ///< the same, and then homed
        Ready, ///< homed, and with nothing dropped from its memory
    };

    /// The references must outlive it. Throws InputError for parameters that the controller cannot be set up with.
    ControlUnit(Installation installation, KeptState& kept, bus::Transport& transport, Wiring& wiring, Start start,
                std::int64_t epochS);
    ControlUnit(const ControlUnit&) = delete;
    ControlUnit& operator=(const ControlUnit&) = delete;
    ~ControlUnit();

    /// Reads the program ahead, and starts what is due. It may allocate.
    void serve();
    /// One cycle of the logic, the kernel and the bus. Until an alarm comes, it neither allocates nor locks.
    void cycle();

    // Running. A manual mode holds a program that is running.
    void setMode(Mode mode);
    Message setSwitches(const Switches& switches);
    Message chooseProgram(const std::string& name);
    /// The next start in Auto begins there; 0 is the top.
    Message restartAt(int line);
    Message restartAtSequenceNumber(std::int64_t number);
    void typeManualInput(std::string text) { manualInput_ = std::move(text); }
    Message cycleStart();
    void feedHold();
    void reset();
    /// Those whose cause has gone; unlike a reset, it stops nothing.
    void clearAlarms();
    /// A free input that programs can read.
    void setInput(const std::string& signal, bool isOn);
    /// Shows an alarm whose cause is not simulated.
    void plantAlarm(std::string code, Message message) { alarms_.raise({std::move(code), std::move(message)}); }

    // Manual modes. Distances are as the screen shows them, so a lathe's X may be a diameter.
    Message jog(std::size_t axis, int way, bool isFast);
    /// A jog with the spindle tied to the axis, to back a tap out.
    Message jogTap(std::size_t axis, int way, double mmPerMin, double turnsPerMm);
    void releaseJog(std::size_t axis) { manual_.release(axis); }
    /// In place of the parameters' own, on a control whose operator sets it.
    void setJogSpeed(double mmPerMin) { manual_.setJogSpeed(mmPerMin / 60); }
    Message step(std::size_t axis, double distanceMm);
    /// In a trial run the clicks pace the program, and the axis and the step do not count.
    Message turnWheel(std::size_t axis, int clicks, double stepMm);
    Message home(std::size_t axis);
    Message setZero(std::size_t axis);
    Message returnToProgramZero(std::size_t axis);
    Message turnSpindle(Rotation rotation, std::optional<double> rpm = {});
    Message carryOut(Function function);
    Message changeTool(int tool);
    /// Runs a test path from where the axes stand, such as a circle.
    Message runTestPath(std::vector<Motion> path);

    // Data
    ControlData& data() { return data_; }
    const ControlData& data() const { return data_; }
    /// `level` is the access that it needs, on a control that has one for each parameter.
    Message setParameter(const std::string& key, double value, std::optional<int> level = {});
    /// A whole set at once, as from a backup. All of it is in force at once.
    Message replaceParameters(const Parameters& parameters);
    /// Puts a lathe's offset in force without a move; 0 cancels it.
    Message takeUpOffset(int number);
    /// G54 is 0.
    Message selectWorkSystem(int system);
    /// Shifts the work coordinates, as G92 or a lathe's G50 does, so that the axis reads this.
    Message setWorkPosition(std::size_t axis, double shownMm);
    /// Renumbers the axis where it stands; the work coordinate changes with it.
    Message setMachinePosition(std::size_t axis, double shownMm);
    /// Remembers where a trial cut was made, so that the tool can be drawn back before measuring.
    void notePlace(std::size_t axis) { notedPlace_.set(axis, kernel_.commanded()[axis]); }
    /// Sets a lathe's offset so that the noted place, or else the present one, reads as was measured.
    Message setToolByMeasuring(int number, std::size_t axis, double measuredMm);

    const Installation& installation() const { return installation_; }
    const Configuration& configuration() const { return configuration_; }
    const KeptState& kept() const { return kept_; }
    const AlarmList& alarms() const { return alarms_; }
    const Kernel& kernel() const { return kernel_; }
    const DriveLine& drives() const { return drives_; }
    const MachineLogic& logic() const { return logic_; }
    const Switches& switches() const { return switches_; }
    /// Of the run that is under way; null if there is none.
    const ProgramRunner* runner() const { return runner_.get(); }
    Mode mode() const { return mode_; }
    RunState runState() const { return run_; }
    int restartLine() const { return restartLine_; }
    const ModalState& modes() const { return runner_ ? runner_->modes() : modes_; }
    /// Machine coordinates less work coordinates.
    Position workOrigin() const;
    /// What a length along the axis is multiplied by on the screen.
    double shownScale(std::size_t axis) const { return axis == axisX && modes().diameterInput ? 2 : 1; }
    /// Of the last run, or the present one.
    double cycleTimeS() const { return cycleTimeS_; }
    bool hasCompletedRun() const { return hasCompletedRun_; }
    const std::vector<Event>& remarks() const { return runner_ ? runner_->remarks() : remarks_; }
    /// Nothing moves or is about to, and the drives are ready.
    bool isAtRest() const;
    MachineStatus status() const;
    IoList points() const;

private:
    ControlParts parts() {
        return {installation_, configuration_, switches_, kept_, alarms_, kernel_, drives_, logic_};
    }
    void wake(Start start);
    void reconfigure();
    Message whyNotChangeParameters() const;
    /// Goes back to the stored and the working set that are given, if the new ones cannot be used.
    Message takeUpParameters(const Parameters& storedBefore, const Parameters& before);
    ModalState freshModes();
    void renewInputs();
    static Message busyWithProgram();
    Message whyNotStart();
    Message startProgram();
    Message whyNotByHand(std::optional<Mode> needed);
    void followRun();
    void followOwnPath();
    void stopOwnPath();
    bool hasOwnPath() const { return !ownMoves_.empty() || !kernel_.ownPath().isIdle(); }
    /// A thread or a tap runs on after a hold.
    bool runsOn() const { return run_ == RunState::Running || (run_ == RunState::Held && runner_->defersHold()); }
    void endRun(bool isComplete);
    void haltAtOnce(bool cutsDrives);
    void watchEmergencyStop();
    void watchLimitSwitches();
    void watchInputs();
    void watchExternalKeys();
    Pace pace();
    MachineLogic::SpindleOrder spindleOrder();

    Installation installation_;
    KeptState& kept_;
    Wiring& wiring_;
    std::shared_ptr<const SourceFile> configuredFor_;
    Configuration configuration_;
    Switches switches_;
    AlarmList alarms_;
    ControlData data_;
    Kernel kernel_;
    DriveLine drives_;
    MachineLogic logic_;
    ManualMoves manual_;
    std::unique_ptr<ProgramRunner> runner_;
    ModalState modes_;
    Mode mode_ = Mode::Auto;
    Mode runningMode_ = Mode::Auto;
    RunState run_ = RunState::Idle;
    std::string manualInput_;
    int restartLine_ = 0;
    std::optional<Position> heldAt_;
    std::deque<Motion> ownMoves_;
    std::optional<Position> programZero_;
    AxisValues notedPlace_;
    std::map<std::string, bool> inputsByHand_;
    std::vector<Event> remarks_;
    Signals<In> inputsBefore_;
    bool stopsOwnPath_ = false;
    double spindleRadiusOriginMm_ = 0;
    std::optional<double> tapTurnsPerMm_;
    std::optional<std::pair<std::size_t, double>> handTap_; ///< its axis, and the turns for a millimetre
    double wheelCreditS_ = 0;                               ///< of the program's time, which the wheel has paid for
    double poweredS_ = 0;
    double cycleTimeS_ = 0;
    bool hasCompletedRun_ = false;
};

} // namespace swarf
