#pragma once

#include "sim/drives/axis_physics.h"

namespace swarf::drives {

/// One search for home by a method of CiA 402: 1 to 6, 10 and 14 with a switch and the index, 17 to 22, 26 and 30 with
/// the switch alone, 33 and 34 with the index alone, 35 and 37 where the axis stands.
class HomingRun {
public:
    struct Speeds {
        double switchPerS = 0;
        double creepPerS = 0;
        double perS2 = 0;
    };

    static bool knows(int method);
    HomingRun(int method, Speeds speeds, const AxisPhysics& axis);

    /// Moves the axis for one cycle.
    void step(AxisPhysics& axis, double seconds);
    /// The axis has come to rest, at home or after a failure.
    bool hasEnded() const { return hasEnded_; }
    /// The encoder's count there. Nothing while it is being sought, or if a limit switch has come first.
    std::optional<std::int64_t> home() const { return home_; }
    double target() const { return target_; }

private:
    enum class Phase : std::uint8_t { Seek, Leave, Return, Index, Stop };

    void watch(const AxisPhysics& axis);
    void passEdge(const AxisPhysics& axis);
    double wantedPerS() const;

    Speeds speeds_;
    Phase phase_ = Phase::Seek;
    unsigned switch_ = 0;
    double way_ = 1; ///< towards the switch
    bool endsOnSwitch_ = false;
    bool passesSwitch_ = false; ///< and leaves it at its far end
    bool usesIndex_ = false;
    bool wasOnSwitch_ = false; ///< a short switch may be overrun, and has to be met again on the way back
    double target_;
    double perS_ = 0;
    std::optional<std::int64_t> home_;
    bool hasEnded_ = false;
};

} // namespace swarf::drives
