#include "app/desktop/machine/bench.h"

#include "app/desktop/failure.h"
#include "app/desktop/qt_text.h"
#include "core/base/files.h"
#include "sim/machine/hardware.h"
#include "sim/machine/state_file.h"
#include "sim/verify/verification.h"

#include <QDateTime>
#include <QStandardPaths>

namespace swarf {
namespace {

constexpr int tickMs = 40;
/// The rest of a tick is the window's.
constexpr int mostWorkMs = 25;

} // namespace

Bench::Bench(QObject* parent) : QObject(parent) {
    timer_.setInterval(tickMs);
    connect(&timer_, &QTimer::timeout, this, &Bench::tick);
}

bool Bench::attempt(const std::function<void()>& work) {
    return reportingFailure(*this, work);
}

bool Bench::build(std::optional<KeptState> state) {
    std::unique_ptr<VirtualMachine> built;
    if (!run_ || !attempt([&] {
            built = std::make_unique<VirtualMachine>(run_->files.front(), job_,
                                                     MachineOptions{.extraAxes = axesUsedBy(*run_),
                                                                    .state = std::move(state),
                                                                    .epochS = QDateTime::currentSecsSinceEpoch()});
        })) {
        return false;
    }
    recordBus({});
    machine_ = std::move(built);
    machine_->watch([this](const VirtualMachine& machine) {
        const Sample sample = machine.sample();
        if (!isScopeFrozen_) {
            scope_.take(sample);
        }
        if (circle_ && !circle_->isComplete() && machine.isOn() && machine.control().kernel().hasOwnMoves()) {
            circle_->take(sample);
        }
    });
    scope_.clear();
    circle_.reset();
    isWorked_ = false;
    Q_EMIT rebuilt();
    Q_EMIT changed();
    return true;
}

void Bench::follow(const std::shared_ptr<const Verification>& run, const Job& job) {
    const bool isSame = run_ && job == job_ && run->files.front()->path() == run_->files.front()->path() &&
                        run->files.front()->text() == run_->files.front()->text();
    if (!isSame) {
        leave();
        recordBus({});
        machine_.reset();
        Q_EMIT rebuilt();
        Q_EMIT changed();
        run_ = run;
        job_ = job;
        setUpFromJob();
    }
}

void Bench::setUpFromJob() {
    leave();
    if (build({})) {
        statePath_ = usualStatePath();
        ownsStateFile_ = false;
        Q_EMIT told(tr("The machine is set up from the job, and homed."));
    }
}

void Bench::startFromState(const std::filesystem::path& path) {
    std::optional<KeptState> state;
    if (attempt([&] { state = loadState(path); })) {
        if (path != statePath_) {
            leave();
        }
        if (build(std::move(state))) {
            statePath_ = path;
            ownsStateFile_ = true;
            Q_EMIT told(tr("The control has been switched on with the memory in %1.").arg(fromPath(path.filename())));
        }
    }
}

std::filesystem::path Bench::usualStatePath() const {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "controls" /
           ((run_ ? run_->controller : "") + ".toml");
}

void Bench::keepStateIn(const std::filesystem::path& path) {
    if (attempt([&] { saveState(machine_->kept(), path); })) {
        statePath_ = path;
        ownsStateFile_ = true;
        Q_EMIT told(tr("Saved %1").arg(fromPath(path.filename())));
    }
}

void Bench::keepState() {
    if (machine_ && std::exchange(isWorked_, false)) {
        std::error_code ignored;
        std::filesystem::create_directories(usualStatePath().parent_path(), ignored);
        if (!ownsStateFile_) {
            std::filesystem::copy_file(statePath_, std::filesystem::path(statePath_).replace_extension("previous.toml"),
                                       std::filesystem::copy_options::overwrite_existing, ignored);
        }
        ownsStateFile_ = attempt([&] { saveState(machine_->kept(), statePath_); }) || ownsStateFile_;
    }
}

void Bench::leave() {
    if (ownsStateFile_) {
        keepState();
    }
}

void Bench::setPower(bool isOn) {
    if (!machine_ || isOn == machine_->isOn()) {
        return;
    }
    isWorked_ = true;
    if (isOn) {
        attempt([&] { machine_->switchOn(); });
    } else {
        machine_->switchOff();
        keepState();
    }
    Q_EMIT rebuilt();
    Q_EMIT changed();
}

void Bench::operate(const std::function<Message(ControlUnit&)>& operation) {
    isWorked_ = true;
    attempt([&] {
        const Message refusal = control() != nullptr ? operation(machine_->control()) : say("the control is off");
        Q_EMIT told(refusal.empty() ? QString() : tr("Refused: %1.").arg(shown(refusal)));
    });
    Q_EMIT changed();
}

void Bench::press(const std::function<void(ControlUnit&)>& key) {
    operate([&](ControlUnit& control) {
        key(control);
        return Message();
    });
}

void Bench::setClockRunning(bool isRunning) {
    clock_.start();
    isRunning ? timer_.start() : timer_.stop();
}

void Bench::advance(double seconds) {
    // A called program that cannot be read is found only now.
    if (machine_ && !attempt([&] { machine_->run(seconds); })) {
        machine_->control().reset();
    }
}

void Bench::tick() {
    constexpr double sliceS = 0.02;
    owedS_ += speed_ * static_cast<double>(clock_.restart()) / 1000;
    while (owedS_ >= Kernel::cycleS && !clock_.hasExpired(mostWorkMs)) {
        const double seconds = std::min(sliceS, std::floor(owedS_ / Kernel::cycleS) * Kernel::cycleS);
        owedS_ -= seconds;
        advance(seconds);
    }
    // Time that could not be made up is let go.
    owedS_ = std::min(owedS_, Kernel::cycleS);
    if (isRecording() && !pcap_) {
        recordBus({});
    }
    Q_EMIT changed();
}

void Bench::setScopeFrozen(bool isFrozen) {
    if (std::exchange(isScopeFrozen_, isFrozen) && !isFrozen) {
        scope_.clear();
    }
}

void Bench::startCircleTest(Plane plane, double radiusMm, double feedMmPerMin) {
    operate([&](ControlUnit& control) {
        const CircleTest test(control.kernel().commanded(), plane, radiusMm, feedMmPerMin);
        Message refusal =
            control.switches().lockedAxes.any() ? say("the axes are locked") : control.runTestPath({test.path()});
        circle_ = refusal.empty() ? test : circle_;
        return refusal;
    });
}

void Bench::recordBus(const std::filesystem::path& path) {
    if (isRecording()) {
        machine_->record(nullptr);
        pcap_.close();
        pcap_ ? Q_EMIT told(tr("The recording of the bus has ended."))
              : Q_EMIT failed(tr("The recording of the bus could not all be written."));
    }
    if (machine_ && !path.empty()) {
        pcap_.clear();
        pcap_.open(path, std::ios::binary);
        isRecording() ? machine_->record(&pcap_) : Q_EMIT failed(tr("%1 cannot be written.").arg(fromPath(path)));
    }
}

void Bench::save(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write) {
    if (attempt([&] { writeFileAtomically(path, write); })) {
        Q_EMIT told(tr("Saved %1").arg(fromPath(path.filename())));
    }
}

} // namespace swarf
