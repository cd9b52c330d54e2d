#pragma once

#include "core/control/configuration.h"

namespace swarf {

inline constexpr double usualSpindleRpmPerS = 10'000;

/// The machine at the other end of the wiring: its spindle, chuck, and turret or magazine.
class Peripherals {
public:
    struct Faults {
        bool changerIsStuck = false;
        bool lockIsStuck = false;
        bool turretOverruns = false;
    };

    /// The wiring must outlive it.
    Peripherals(Wiring& wiring, const Configuration& configuration, double spindleRpmPerS, int tool);

    void step(double seconds);

    Faults faults;

private:
    /// A slide that takes a time to go from one end to the other.
    struct Stroke {
        double done = 0;

        bool drive(bool isOn, double share) {
            done = std::clamp(done + (isOn ? share : -share), 0.0, 1.0);
            return done == 1;
        }
    };

    void turnSpindle(double seconds);
    void turnTools(double seconds);

    Wiring& wiring_;
    double spindleRpmPerS_;
    int stations_;
    double stationS_ = 0.4;
    double strokeS_ = 0.5;
    double place_ = 0; ///< in stations from the first
    Stroke lock_{1};
    Stroke chuck_{1};
    Stroke magazine_;
    Stroke drawbar_;
    bool clampsChuck_ = true;
};

} // namespace swarf
