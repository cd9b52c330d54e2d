#include "core/control/alarm_list.h"

#include <fmt/format.h>

namespace swarf {

void AlarmList::raise(ActiveAlarm alarm) {
    std::string text = alarm.message.text();
    if (std::ranges::any_of(active_, [&](const ActiveAlarm& shown) {
            return shown.code == alarm.code && shown.message.text() == text;
        })) {
        return;
    }
    kept_.history.push_front({alarm.code, std::move(text), epochS_()});
    kept_.history.resize(std::min(kept_.history.size(), configuration_.profile.store.historyLength));
    active_.push_back(std::move(alarm));
}

Message AlarmList::raise(Trouble trouble, Message message, std::size_t axis, int way) {
    const auto& alarmCode = configuration_.profile.alarmCode;
    const std::string own = alarmCode ? alarmCode(trouble, axis, way) : "";
    if (own.empty() && (trouble == Trouble::BusDoesNotStart || trouble == Trouble::DriveFaultAtStart)) {
        return raise(trouble == Trouble::BusDoesNotStart ? Trouble::CableOut : Trouble::DriveFault, std::move(message),
                     axis);
    }
    if (!own.empty() || trouble <= Trouble::NoSuchLine) {
        // What the operator has got wrong at the keys does not spoil a part that is being cut.
        const bool stops = trouble <= Trouble::PulseRate;
        raise({own.empty() ? fmt::format("S{:03}", static_cast<int>(trouble)) : own, message, trouble, {}, stops});
    }
    return message;
}

bool AlarmList::stopsManualMoves() const {
    return std::ranges::any_of(active_, [](const ActiveAlarm& alarm) {
        const bool isOfProgram = alarm.where.line > 0;
        return alarm.stops && !isOfProgram && alarm.trouble != Trouble::SoftLimit &&
               alarm.trouble != Trouble::LimitSwitch && alarm.trouble != Trouble::NotHomed &&
               alarm.trouble != Trouble::DoorOpen;
    });
}

} // namespace swarf
