#include "core/control/drive_line.h"

#include <fmt/format.h>

#include <utility>

namespace swarf {
namespace {

using namespace bus;

constexpr double inPositionMm = 0.01;
constexpr int mostLostInARow = 4;
constexpr int cyclesToReset = 20;
constexpr double longestSearchMm = 3000;

/// The method of CiA 402 that moves as the control's sequence does.
std::uint8_t methodOf(const Homing& homing) {
    const bool isUp = homing.way > 0;
    switch (homing.kind) {
    case Homing::Kind::BackToIndex: return isUp ? 3 : 5;
    case Homing::Kind::BackToEdge: return isUp ? 19 : 21;
    case Homing::Kind::OnToIndex: return isUp ? 10 : 14;
    case Homing::Kind::OnToEdge: return isUp ? 26 : 30;
    case Homing::Kind::IndexOnly: return isUp ? 34 : 33;
    case Homing::Kind::KeptZero: break;
    }
    return 35;
}

/// By the classes of error codes in CiA 402.
std::pair<Trouble, Message> troubleOf(std::uint16_t errorCode, char letter) {
    const std::string code = fmt::format("{:04X}", errorCode);
    if (errorCode == 0x8611) {
        return {Trouble::FollowingError, say("%1 has fallen too far behind its target (drive error %2)", letter, code)};
    }
    if (errorCode >> 8U == 0x73) {
        return {Trouble::EncoderLoss, say("%1 has lost its encoder's signal (drive error %2)", letter, code)};
    }
    return {Trouble::DriveFault, say("the drive of %1 has a fault (drive error %2)", letter, code)};
}

} // namespace

DriveLine::DriveLine(Transport& transport, const Configuration& configuration, AlarmList& alarms)
    : transport_(transport), configuration_(configuration), alarms_(alarms), master_(transport) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (configuration.axes[axis]) {
            axes_.push_back({axis});
        }
    }
}

void DriveLine::sendHomingSettings() {
    for (std::size_t slave = 0; slave < axes_.size(); ++slave) {
        const AxisProfile& profile = profileOf(axes_[slave]);
        const auto counts = [&](double mm) {
            return packed(static_cast<std::uint32_t>(std::clamp(mm * profile.countsPerMm, 1.0, 2e9)));
        };
        SdoClient& drive = master_.objects(slave);
        drive.writeBytes(object::homingMethod, {methodOf(profile.homing)});
        drive.writeBytes(object::switchSpeed, counts(profile.homing.fastPerS));
        drive.writeBytes(object::creepSpeed, counts(profile.homing.creepPerS));
        drive.writeBytes(object::homingAcceleration,
                         counts(configuration_.timing.limits.rapidAccelerationPerS2[axes_[slave].axis]));
    }
}

bool DriveLine::start() {
    try {
        if (const std::size_t found = master_.scan(); found != axes_.size()) {
            throw BusError(say("%1 drives answer, but the machine has %2 axes", found, axes_.size()));
        }
        sendHomingSettings();
        master_.start(Kernel::cycleNs);
    } catch (const BusError& error) {
        alarms_.raise(Trouble::BusDoesNotStart, say("the servo bus does not start: %1", error.cause));
        return false;
    }
    isConnected_ = true;
    lostInARow_ = 0;
    for (std::size_t slave = 0; slave < axes_.size(); ++slave) {
        Axis& own = axes_[slave];
        own.servo.stopQuickly();
        own.servo.take(master_.inputs(slave));
        if (!hasZeros_) {
            const double placeMm = actual_[own.axis];
            own.zeroCounts = static_cast<double>(own.servo.position()) -
                             (placeMm + correctionMm(own, placeMm)) * profileOf(own).countsPerMm;
        }
    }
    hasZeros_ = true;
    return true;
}

void DriveLine::connect(const Position& position) {
    actual_ = position;
    hasZeros_ = false;
    recover();
}

void DriveLine::recover() {
    wantsEnabled_ = isConnected_ || start();
    resetCycles_ = cyclesToReset;
    for (Axis& own : axes_) {
        own.servo.resetFault();
        own.isFaultKnown = false;
    }
}

void DriveLine::retune(const Position& position) {
    halt(wantsEnabled_);
    // The mailbox is not served between cycles, so the bus starts afresh.
    if (isConnected_ && std::exchange(isConnected_, false)) {
        for (int cycle = 0; cycle < cyclesToReset; ++cycle) {
            for (std::size_t slave = 0; slave < axes_.size(); ++slave) {
                master_.outputs(slave) = axes_[slave].servo.outputs();
            }
            master_.cycle();
        }
    }
    const bool wasEnabled = wantsEnabled_;
    connect(position);
    wantsEnabled_ = wantsEnabled_ && wasEnabled;
}

void DriveLine::halt(bool staysEnabled) {
    wantsEnabled_ = wantsEnabled_ && staysEnabled;
    for (Axis& own : axes_) {
        own.servo.stopQuickly();
        own.isStopping = true;
        own.isHoming = false;
    }
}

void DriveLine::renumber(std::size_t axis, double byMm) {
    Axis& moved = own(axis);
    const double placeMm = moved.commandedMm;
    moved.zeroCounts -=
        (byMm + correctionMm(moved, placeMm + byMm) - correctionMm(moved, placeMm)) * profileOf(moved).countsPerMm;
    moved.commandedMm += byMm;
    actual_[axis] += byMm;
}

void DriveLine::setHomed(AxisSet axes, bool isHomed) {
    for (Axis& own : axes_) {
        if (axes[own.axis]) {
            // Pitch compensation comes or goes with it, which must not move the axis.
            const double beforeMm = correctionMm(own, own.commandedMm);
            own.isHomed = isHomed;
            own.zeroCounts += (beforeMm - correctionMm(own, own.commandedMm)) * profileOf(own).countsPerMm;
        }
    }
}

void DriveLine::startHoming(std::size_t axis) {
    setHomed(AxisSet().set(axis), false);
    Axis& homing = own(axis);
    homing.servo.startHoming();
    homing.isHoming = true;
    homing.homingFromMm = actual_[axis];
}

double DriveLine::correctionMm(const Axis& own, double placeMm) const {
    const AxisProfile& profile = profileOf(own);
    if (!own.isHomed || profile.pitch.empty()) {
        return own.backlashMm;
    }
    const double inTableMm = profile.pitchEndsAtZero ? placeMm
                                                     : std::clamp(placeMm, profile.pitch.front().positionMm,
                                                                  profile.pitch.back().positionMm);
    return own.backlashMm + interpolate(profile.pitch, inTableMm).value_or(0) / 1000;
}

void DriveLine::aim(Axis& own, double commandedMm) {
    const AxisProfile& profile = profileOf(own);
    const double stepMm = commandedMm - std::exchange(own.commandedMm, commandedMm);
    if (std::abs(stepMm) > 1e-9 && profile.backlashMm > 0) {
        own.takeUp.head(std::copysign(profile.backlashMm / 2, stepMm), profile.takeUpPerS,
                        {configuration_.timing.limits.accelerationPerS2[own.axis]});
    }
    own.backlashMm = own.takeUp.step(own.backlashMm, 1, Kernel::cycleS);
    own.servo.setTarget(
        std::llround(own.zeroCounts + (commandedMm + correctionMm(own, commandedMm)) * profile.countsPerMm));
    if (std::abs(stepMm) * profile.countsPerMm > profile.mostCountsPerS * Kernel::cycleS &&
        !alarms_.has(Trouble::PulseRate)) {
        alarms_.raise(Trouble::PulseRate,
                      say("%1 needs more than %2 thousand pulses a second", axisLetters[own.axis],
                          std::round(profile.mostCountsPerS / 1000)),
                      own.axis);
    }
}

void DriveLine::followHoming(Axis& own) {
    const AxisProfile& profile = profileOf(own);
    const ServoAxis::Homing state = own.servo.homing();
    if (state == ServoAxis::Homing::Done) {
        own.isHoming = false;
        own.isHomed = true;
        own.backlashMm = 0;
        own.takeUp.halt();
        own.zeroCounts = (profile.homing.shiftMm - profile.homing.readingMm) * profile.countsPerMm;
    } else if (state == ServoAxis::Homing::Failed || std::abs(actual_[own.axis] - own.homingFromMm) > longestSearchMm) {
        halt(true);
        alarms_.raise(Trouble::HomingFailed,
                      say("%1 has not found its reference point: it must start on the near side of the home switch",
                          axisLetters[own.axis]),
                      own.axis);
    }
}

void DriveLine::take(Axis& own, const DriveInputs& inputs) {
    const bool wasFollowing = own.servo.isFollowing();
    own.inputs = inputs;
    own.servo.take(inputs);
    if (own.isHoming) {
        followHoming(own);
    }
    const double rawMm = (static_cast<double>(own.servo.position()) - own.zeroCounts) / profileOf(own).countsPerMm;
    actual_[own.axis] = rawMm - correctionMm(own, rawMm - own.backlashMm);
    own.commandedMm = wasFollowing ? own.commandedMm : actual_[own.axis];
    own.hasBeenEnabled = own.hasBeenEnabled || wasFollowing;
    own.isStopping = own.isStopping && own.servo.state() == DriveState::Enabled;
    if (!own.isFaulty()) {
        if (wantsEnabled_ && !own.isStopping) {
            own.servo.enable();
        }
    } else if (resetCycles_ == 0 && !profileOf(own).ignoresDriveAlarm && !std::exchange(own.isFaultKnown, true)) {
        const auto [trouble, message] = troubleOf(inputs.errorCode, axisLetters[own.axis]);
        if (trouble == Trouble::EncoderLoss || configuration_.profile.stops.driveFaultLosesHome) {
            setHomed(AxisSet().set(own.axis), false);
        }
        halt(false);
        alarms_.raise(trouble == Trouble::DriveFault && !own.hasBeenEnabled ? Trouble::DriveFaultAtStart : trouble,
                      message, own.axis);
    }
}

/// It is asked several times, since interference comes in bursts. The drives have stopped themselves meanwhile.
bool DriveLine::lastDriveAnswers() {
    constexpr int attempts = 5;
    for (int attempt = 1; attempt <= attempts; ++attempt) {
        transport_.sleepUntilNs(transport_.nowNs() + Kernel::cycleNs * 10 * attempt);
        try {
            master_.statusOf(axes_.size() - 1);
            return true;
        } catch (const BusError&) {
            continue;
        }
    }
    return false;
}

void DriveLine::noteLostFrame() {
    ++lostFrames_;
    if (++lostInARow_ < mostLostInARow) {
        return;
    }
    halt(false);
    isConnected_ = false;
    if (lastDriveAnswers()) {
        alarms_.raise(Trouble::LostFrames, say("%1 frames in a row were lost on the servo bus", mostLostInARow));
    } else {
        alarms_.raise(Trouble::CableOut, say("not all the drives answer on the servo bus: is a cable out?"));
    }
}

void DriveLine::cycle(const Position& commanded, AxisSet locked) {
    if (!isConnected_) {
        transport_.sleepUntilNs(transport_.nowNs() + Kernel::cycleNs);
        return;
    }
    for (std::size_t slave = 0; slave < axes_.size(); ++slave) {
        Axis& own = axes_[slave];
        if (own.servo.isFollowing() && !locked[own.axis]) {
            aim(own, commanded[own.axis]);
        }
        master_.outputs(slave) = own.servo.outputs();
    }
    if (!master_.cycle()) {
        noteLostFrame();
        return;
    }
    lostInARow_ = 0;
    resetCycles_ = std::max(0, resetCycles_ - 1);
    for (std::size_t slave = 0; slave < axes_.size(); ++slave) {
        take(axes_[slave], master_.inputs(slave));
    }
}

AxisSet DriveLine::adrift() const {
    return where([&](const Axis& own) {
        return !own.servo.isFollowing() && !(own.isFaulty() && profileOf(own).ignoresDriveAlarm);
    });
}

AxisSet DriveLine::inPosition() const {
    return where([&](const Axis& own) {
        const double windowMm = std::max(inPositionMm, 1.5 / profileOf(own).countsPerMm);
        return own.isFaulty() ? profileOf(own).ignoresDriveAlarm
                              : std::abs(own.commandedMm - actual_[own.axis]) <= windowMm;
    });
}

} // namespace swarf
