#include "sim/drives/homing.h"

#include "core/bus/cia402.h"

namespace swarf::drives {

bool HomingRun::knows(int method) {
    return (method >= 1 && method <= 6) || (method >= 17 && method <= 22) || (method >= 33 && method <= 35) ||
           method == 37 || (method < 32 && (method % 16 == 10 || method % 16 == 14));
}

HomingRun::HomingRun(int method, Speeds speeds, const AxisPhysics& axis)
    : speeds_(speeds), target_(static_cast<double>(axis.counts())) {
    if (method >= 35) {
        phase_ = Phase::Stop;
        home_ = axis.counts();
    } else if (method >= 33) {
        phase_ = Phase::Index;
        way_ = method == 33 ? -1 : 1;
        endsOnSwitch_ = true;
    } else {
        const int pattern = method % 16;
        usesIndex_ = method < 16;
        switch_ = pattern == 1   ? bus::switches::negativeLimit
                  : pattern == 2 ? bus::switches::positiveLimit
                                 : bus::switches::home;
        passesSwitch_ = pattern >= 10;
        way_ = pattern == 1 || (pattern >= 5 && pattern != 10) ? -1 : 1;
        endsOnSwitch_ = pattern == 4 || pattern == 6;
    }
}

void HomingRun::passEdge(const AxisPhysics& axis) {
    phase_ = usesIndex_ ? Phase::Index : Phase::Stop;
    home_ = usesIndex_ ? std::nullopt : std::optional(axis.counts());
}

void HomingRun::watch(const AxisPhysics& axis) {
    const bool isOnSwitch = (axis.switches() & switch_) != 0;
    const unsigned limitAhead = wantedPerS() > 0 ? bus::switches::positiveLimit : bus::switches::negativeLimit;
    if (phase_ == Phase::Seek && isOnSwitch) {
        phase_ = Phase::Leave;
    } else if (phase_ != Phase::Stop && (axis.switches() & limitAhead) != 0) {
        phase_ = Phase::Stop;
    } else if (phase_ == Phase::Leave && !isOnSwitch && (passesSwitch_ || perS_ * way_ < 0) && wasOnSwitch_) {
        if (endsOnSwitch_) {
            phase_ = Phase::Return;
        } else {
            passEdge(axis);
        }
    } else if (phase_ == Phase::Return && isOnSwitch) {
        passEdge(axis);
    } else if (phase_ == Phase::Index && axis.indexPassed()) {
        phase_ = Phase::Stop;
        home_ = axis.indexPassed();
    }
    wasOnSwitch_ = isOnSwitch;
}

double HomingRun::wantedPerS() const {
    switch (phase_) {
    case Phase::Seek: return way_ * speeds_.switchPerS;
    case Phase::Leave: return (passesSwitch_ ? way_ : -way_) * speeds_.creepPerS;
    case Phase::Return: return way_ * speeds_.creepPerS;
    case Phase::Index: return (endsOnSwitch_ || passesSwitch_ ? way_ : -way_) * speeds_.creepPerS;
    case Phase::Stop: break;
    }
    return 0;
}

void HomingRun::step(AxisPhysics& axis, double seconds) {
    watch(axis);
    perS_ = std::clamp(wantedPerS(), perS_ - speeds_.perS2 * seconds, perS_ + speeds_.perS2 * seconds);
    target_ += perS_ * seconds;
    axis.follow(target_, perS_, seconds);
    hasEnded_ = phase_ == Phase::Stop && perS_ == 0 && std::abs(target_ - static_cast<double>(axis.counts())) <= 1;
}

} // namespace swarf::drives
