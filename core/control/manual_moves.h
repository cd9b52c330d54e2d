#pragma once

#include "core/control/program_runner.h"

namespace swarf {

/// Jog, step, handwheel and homing, within the soft limits. Distances are the slide's. Each returns why it was refused,
/// or nothing.
class ManualMoves {
public:
    ManualMoves(ControlParts parts, std::function<Position()> workOrigin)
        : parts_(parts), workOrigin_(std::move(workOrigin)) {}

    /// Until `release`.
    Message jog(std::size_t axis, int way, bool isFast);
    Message jogAt(std::size_t axis, int way, double perS);
    void release(std::size_t axis);
    void setJogSpeed(double perS) { jogPerS_ = perS; }
    Message stepBy(std::size_t axis, double distanceMm);
    Message wheelBy(std::size_t axis, double distanceMm);
    Message goTo(std::size_t axis, double placeMm);
    Message home(std::size_t axis);
    /// Calls the place where the axis stands machine zero, where no switch gives that.
    Message setZero(std::size_t axis);
    void stopAll();
    /// Before each cycle.
    void serve();

    bool isBusy() const;

private:
    enum class Kind : std::uint8_t { None, Jog, FastJog, Step, Wheel, Rapid, Homing };
    struct Errand {
        Kind kind = Kind::None;
        double goalMm = 0;          ///< which a soft limit may cut short
        std::optional<double> perS; ///< in place of the usual speed
    };

    const AxisProfile& profileOf(std::size_t axis) const { return parts_.configuration.profile.axes.at(axis); }
    Message refusal(std::size_t axis, double way) const;
    Message begin(std::size_t axis, Errand errand);
    double fromMm(std::size_t axis, Kind kind) const;
    double withinLimits(std::size_t axis, double goalMm) const;
    void head(std::size_t axis);

    ControlParts parts_;
    std::function<Position()> workOrigin_;
    std::array<Errand, axisCount> errands_;
    std::optional<double> jogPerS_;
};

} // namespace swarf
