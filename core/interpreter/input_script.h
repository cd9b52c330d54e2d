#pragma once

#include "core/interpreter/events.h"

#include <functional>
#include <memory>
#include <set>

namespace swarf {

/// The signal that ends a skip or probing move on every controller.
inline constexpr std::string_view skipSignal = "skip";

/// A signal takes a value at a time, or when an axis reaches a place in work coordinates.
struct InputChange {
    std::string signal;
    double value = 1;
    std::optional<double> timeS;
    AxisValues place;     ///< of one axis
    bool repeats = false; ///< it ends every skip move that reaches the place, and not just the first

    bool operator==(const InputChange&) const = default;
};

/// The machine's inputs as a job scripts them. Names are compared without regard to case.
class InputScript {
public:
    InputScript() = default;
    explicit InputScript(const std::vector<InputChange>& changes);

    bool empty() const { return entries_.empty(); }
    bool has(std::string_view signal) const;
    /// 0 until its first change.
    double valueAt(std::string_view signal, double timeS) const;
    /// The first time from `timeS` at which it is on, or off; infinity if none is in sight.
    double timeWhenS(std::string_view signal, bool on, double timeS) const;

    struct Trip {
        double fraction = 0;
        std::optional<std::size_t> usedUp; ///< for `useUp`
    };
    /// Where a straight move that starts at `timeS` and takes `seconds` is ended by the signal.
    std::optional<Trip> tripAlong(const Move& move, std::string_view signal, bool on, double timeS,
                                  double seconds) const;
    void useUp(std::size_t entry, double timeS) { entries_.at(entry).sinceS = timeS; }

    /// Whether the move reaches a place at which a change is waiting.
    bool isReachedBy(const Move& move) const;
    void follow(const Move& move, double fromS, double toS);

    /// A switch worked by hand, which overrides the script from then on.
    void setByHand(std::string_view signal, double value);
    /// Every signal but the skip's then counts as scripted, so that a wait for one really waits.
    void wireAll() { isAllWired_ = true; }

    /// The signals that nothing has asked about.
    std::vector<std::string> unread() const;

    /// The running channel's clock.
    std::function<double()> nowS = [] { return 0.0; };
    /// Where a probing move first touches the work, if that is simulated.
    std::function<std::optional<double>(const Move&)> touchAlong;

private:
    struct Entry {
        InputChange change;
        std::optional<double> sinceS;
    };

    std::vector<Entry> entries_;
    std::map<std::string, double> byHand_;
    bool isAllWired_ = false;
    std::shared_ptr<std::set<std::string>> asked_ = std::make_shared<std::set<std::string>>();
};

} // namespace swarf
