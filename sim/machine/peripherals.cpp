#include "sim/machine/peripherals.h"

namespace swarf {
namespace {

constexpr double lockS = 0.2;
constexpr double chuckS = 0.3;
constexpr double leastStationS = 0.02;
/// The share of the way between two stations in which a station's signal is on.
constexpr double signalShare = 0.3;

} // namespace

Peripherals::Peripherals(Wiring& wiring, const Configuration& configuration, double spindleRpmPerS, int tool)
    : wiring_(wiring), spindleRpmPerS_(spindleRpmPerS), stations_(std::max(1, configuration.profile.logic.stations)) {
    const LogicProfile& logic = configuration.profile.logic;
    stationS_ = logic.hasMagazine ? 0.1 : stationS_;
    // With the job's time for a change, the mechanism is fast enough for the longest one, and the control waits out the
    // rest.
    if (double spareS = configuration.timing.toolChangeS; spareS > 0) {
        strokeS_ = std::min(strokeS_, spareS / 10);
        spareS *= logic.hasMagazine ? 0.5 : 1;
        for (const SequenceStep& step : logic.toolChange) {
            spareS -= step.until == SequenceStep::Until::Time ? step.seconds : 0;
        }
        stationS_ = std::clamp(spareS / stations_, leastStationS, stationS_);
    }
    place_ = tool >= 1 && (logic.hasMagazine || tool <= stations_) ? (tool - 1) % stations_ : 0;
    step(0);
}

void Peripherals::turnSpindle(double seconds) {
    const double mostChange = wiring_.spindleIsTied ? infinity : spindleRpmPerS_ * seconds;
    const double wantedRpm = wiring_.in[In::SpindleAlarm] ? 0 : wiring_.askedRpm;
    wiring_.spindleRpm = std::clamp(wantedRpm, wiring_.spindleRpm - mostChange, wiring_.spindleRpm + mostChange);
    wiring_.spindleTurns += wiring_.spindleRpm / 60 * seconds;
    wiring_.in.set(In::Oriented, wiring_.out[Out::Orient] && wiring_.spindleRpm == 0);
}

void Peripherals::turnTools(double seconds) {
    if (wiring_.out[Out::TurretForward] && !faults.changerIsStuck) {
        lock_.done = 0;
        place_ = std::fmod(place_ + seconds / stationS_, stations_);
    } else if (wiring_.out[Out::TurretReverse] && !faults.lockIsStuck && lock_.done < 1) {
        const bool slips = faults.turretOverruns && lock_.done == 0;
        place_ = std::fmod(std::floor(place_) + (slips ? 1 : 0), stations_);
        lock_.drive(true, seconds / lockS);
    }
    wiring_.station = place_ - std::floor(place_) < signalShare ? static_cast<int>(place_) + 1 : 0;
    wiring_.in.set(In::TurretLocked, lock_.done == 1);
    wiring_.in.set(In::MagazineIn, magazine_.drive(wiring_.out[Out::MagazineIn], seconds / strokeS_));
    wiring_.in.set(In::ToolReleased,
                   drawbar_.drive(wiring_.out[Out::ReleaseTool] && !faults.lockIsStuck, seconds / strokeS_));
}

void Peripherals::step(double seconds) {
    turnSpindle(seconds);
    turnTools(seconds);
    clampsChuck_ = wiring_.out[Out::ChuckClamp] || (clampsChuck_ && !wiring_.out[Out::ChuckOpen]);
    wiring_.in.set(In::ChuckClamped, chuck_.drive(clampsChuck_, seconds / chuckS));
}

} // namespace swarf
