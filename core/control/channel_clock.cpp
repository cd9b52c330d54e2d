#include "core/control/channel_clock.h"

namespace swarf {

void ChannelClock::take(const EventBody& event) {
    if (const auto* move = std::get_if<Move>(&event); move != nullptr && !move->renumbers) {
        const double radiusMm = move->curve().at(0.5).x - move->workOrigin[axisX];
        const double rpm = spindle_.surfaceMmPerMin && !spindle_.isStill()
                               ? spindle_.surfaceRpm(radiusMm, timing_.topRpm)
                               : spindle_.turningRpm();
        planner_.add(*move, move->feedMmPerMin(rpm), timing_.rapidPath);
    } else if (const auto* dwell = std::get_if<Dwell>(&event)) {
        timeS_ = nowS() + dwell->seconds;
    } else if (const auto* spindle = std::get_if<Spindle>(&event)) {
        if (const double waitS = timing_.waits.afterS(spindle_.rotation, spindle->rotation); waitS > 0) {
            timeS_ = nowS() + waitS;
        }
        spindle_ = *spindle;
    } else if (std::holds_alternative<ToolChange>(event)) {
        timeS_ = nowS() + timing_.toolChangeS;
    } else if (const auto* function = std::get_if<MFunction>(&event)) {
        timeS_ = nowS() + timing_.waits.afterS(*function);
    }
}

} // namespace swarf
