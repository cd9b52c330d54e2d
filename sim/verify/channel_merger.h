#pragma once

#include "core/control/channel_clock.h"
#include "sim/verify/toolpath.h"

namespace swarf {

/// Makes one machine's way out of channels that move at the same time.
class ChannelMerger {
public:
    /// What the merged way is given to, in order of time.
    struct Sink {
        std::function<void(const Event& event)> take; ///< anything that takes no time
        /// `isWhole` is false for a straight piece of moves that overlap.
        std::function<void(const Event& move, const SpeedProfile& profile, bool isWhole)> move;
        std::function<void(SourceLocation where, double seconds)> pause;
    };

    explicit ChannelMerger(const Timing& timing) : timing_(timing), mainClock_(timing, 0) {}

    /// Keeps the event if another channel than the main one has run by now, and says whether it did.
    bool keeps(const Event& event);
    bool holdsEvents() const { return !channels_.empty(); }
    /// `machine` is where the axes stood when the first event was kept. Returns the lines that each channel ran.
    std::map<int, std::vector<ChannelStep>> release(Position machine, const Sink& sink);

private:
    struct Item {
        Event event;
        SpeedProfile profile;
        double fromS = 0;
        double toS = 0;
    };

    void time(int channel, std::deque<Item>& items) const;
    Position placeOf(const Item& item, double timeS, Position machine) const;
    void releaseStretch(const std::vector<const Item*>& running, double fromS, double toS, Position& machine,
                        const Sink& sink) const;

    const Timing& timing_;
    ChannelClock mainClock_;
    Spindle spindle_;
    double startS_ = 0;
    std::map<int, std::deque<Item>> channels_;
};

} // namespace swarf
