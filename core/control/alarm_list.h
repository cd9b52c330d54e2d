#pragma once

#include "core/control/configuration.h"
#include "core/control/kept_state.h"

namespace swarf {

struct ActiveAlarm {
    std::string code;
    Message message;
    std::optional<Trouble> trouble; ///< none for a program's alarm, or one that was planted
    SourceLocation where;
    bool stops = true;
};

/// The alarms that are showing. Each also goes into the history.
class AlarmList {
public:
    /// The arguments must outlive it.
    AlarmList(const Configuration& configuration, KeptState& kept, std::function<std::int64_t()> epochS)
        : configuration_(configuration), kept_(kept), epochS_(std::move(epochS)) {}

    /// One that is showing already is not repeated.
    void raise(ActiveAlarm alarm);
    /// Returns the message, for an operation to refuse with.
    Message raise(Trouble trouble, Message message, std::size_t axis = 0, int way = 0);
    void clearBut(const std::function<bool(Trouble)>& stays) {
        std::erase_if(active_, [&](const ActiveAlarm& alarm) { return !alarm.trouble || !stays(*alarm.trouble); });
    }
    void clear(Trouble trouble) {
        std::erase_if(active_, [&](const ActiveAlarm& alarm) { return alarm.trouble == trouble; });
    }

    const std::vector<ActiveAlarm>& active() const { return active_; }
    bool has(Trouble trouble) const {
        return std::ranges::find(active_, trouble, &ActiveAlarm::trouble) != active_.end();
    }
    bool stopsRun() const { return std::ranges::any_of(active_, &ActiveAlarm::stops); }
    /// An axis can still be moved off a limit.
    bool stopsManualMoves() const;

private:
    const Configuration& configuration_;
    KeptState& kept_;
    std::function<std::int64_t()> epochS_;
    std::vector<ActiveAlarm> active_;
};

} // namespace swarf
