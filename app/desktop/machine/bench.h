#pragma once

#include "sim/machine/scope.h"

#include <QElapsedTimer>
#include <QTimer>

#include <fstream>

namespace swarf {

struct Verification;

/// The window's virtual machine, with its clock and its instruments.
class Bench : public QObject {
    Q_OBJECT

public:
    explicit Bench(QObject* parent);

    /// Sets the machine up from this run's program and job, unless it is already.
    void follow(const std::shared_ptr<const Verification>& run, const Job& job);
    /// With the job's offsets and parameters, homed at its start.
    void setUpFromJob();
    /// The job's machine with this memory in its control, from cold. The memory is saved there again at power-off.
    void startFromState(const std::filesystem::path& path);
    void keepStateIn(const std::filesystem::path& path);
    /// Saves the control's memory, if it has been worked. A memory that it did not start from is first put aside.
    void keepState();
    /// Where that goes unless another file has been chosen.
    std::filesystem::path usualStatePath() const;
    void setPower(bool isOn);

    /// Null until there is a job.
    VirtualMachine* machine() const { return machine_.get(); }
    /// Null while the machine is off too.
    const ControlUnit* control() const { return machine_ && machine_->isOn() ? &machine_->control() : nullptr; }
    /// Tells the user if it is refused.
    void operate(const std::function<Message(ControlUnit&)>& operation);
    void press(const std::function<void(ControlUnit&)>& key);

    void setClockRunning(bool isRunning);
    /// Times real time, as far as the computer keeps up.
    void setSpeed(double factor) { speed_ = factor; }
    /// Runs the machine on at once, whatever the clock does.
    void advance(double seconds);

    const Scope& scope() const { return scope_; }
    void setScopeFrozen(bool isFrozen);
    void startCircleTest(Plane plane, double radiusMm, double feedMmPerMin);
    const std::optional<CircleTest>& circleTest() const { return circle_; }
    /// An empty path ends the recording.
    void recordBus(const std::filesystem::path& path);
    bool isRecording() const { return pcap_.is_open(); }
    /// Tells the user how it went.
    void save(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

Q_SIGNALS:
    /// It is another machine, or its control has been switched on or off.
    void rebuilt();
    void changed();
    void told(const QString& what);
    void failed(const QString& why);

private:
    bool attempt(const std::function<void()>& work);
    bool build(std::optional<KeptState> state);
    /// Before another machine takes its place.
    void leave();
    void tick();

    std::shared_ptr<const Verification> run_;
    Job job_;
    std::ofstream pcap_;
    std::unique_ptr<VirtualMachine> machine_;
    std::filesystem::path statePath_;
    Scope scope_;
    std::optional<CircleTest> circle_;
    QTimer timer_;
    QElapsedTimer clock_;
    double speed_ = 1;
    double owedS_ = 0;
    bool isScopeFrozen_ = false;
    bool isWorked_ = false;
    bool ownsStateFile_ = false; ///< it has started from it, or saved it
};

} // namespace swarf
