#include "core/interpreter/input_script.h"

#include "core/base/text.h"

namespace swarf {
namespace {

/// How far along the move its axis first reaches the place.
std::optional<double> fractionAt(const Move& move, const AxisValues& place) {
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        if (!place.given[axis]) {
            continue;
        }
        const auto offAt = [&](double fraction) {
            const double at =
                axis <= axisZ ? move.curve().at(fraction)[axis] : std::lerp(move.from[axis], move.to[axis], fraction);
            return at - move.workOrigin[axis] - place.values[axis];
        };
        const int steps = move.curve().chordCount(0.001);
        for (int step = 0; step < steps; ++step) {
            const double first = offAt(static_cast<double>(step) / steps);
            const double last = offAt((step + 1.0) / steps);
            if (std::abs(first) > 1e-9 && (first * last < 0 || std::abs(last) <= 1e-9)) {
                return std::min(1.0, (step + first / (first - last)) / steps);
            }
        }
    }
    return std::nullopt;
}

} // namespace

InputScript::InputScript(const std::vector<InputChange>& changes) {
    for (InputChange change : changes) {
        change.signal = lowered(change.signal);
        entries_.push_back({change, change.place.given.any() ? std::nullopt : std::optional(change.timeS.value_or(0))});
    }
}

bool InputScript::has(std::string_view signal) const {
    const std::string name = lowered(signal);
    const bool isScripted =
        std::ranges::any_of(entries_, [&](const Entry& entry) { return entry.change.signal == name; });
    if (isScripted) {
        asked_->insert(name);
    }
    return isScripted || byHand_.contains(name) || (isAllWired_ && name != skipSignal);
}

void InputScript::setByHand(std::string_view signal, double value) {
    byHand_[lowered(signal)] = value;
}

double InputScript::valueAt(std::string_view signal, double timeS) const {
    const std::string name = lowered(signal);
    if (const auto byHand = byHand_.find(name); byHand != byHand_.end()) {
        return byHand->second;
    }
    const Entry* latest = nullptr;
    for (const Entry& entry : entries_) {
        // A probe that is tripped at a place lets go again as the tool leaves.
        const bool lasts = entry.change.place.given.none() || name != skipSignal;
        if (entry.change.signal == name && lasts && entry.sinceS && *entry.sinceS <= timeS + 1e-9 &&
            (latest == nullptr || entry.sinceS >= latest->sinceS)) {
            latest = &entry;
        }
    }
    return latest == nullptr ? 0 : latest->change.value;
}

double InputScript::timeWhenS(std::string_view signal, bool on, double timeS) const {
    double firstS = (valueAt(signal, timeS) != 0) == on ? timeS : infinity;
    for (const Entry& entry : entries_) {
        if (entry.sinceS > timeS && *entry.sinceS < firstS && (valueAt(signal, *entry.sinceS) != 0) == on) {
            firstS = *entry.sinceS;
        }
    }
    return firstS;
}

std::optional<InputScript::Trip> InputScript::tripAlong(const Move& move, std::string_view signal, bool on,
                                                        double timeS, double seconds) const {
    std::optional<Trip> first;
    if (const double waitS = timeWhenS(signal, on, timeS) - timeS; waitS <= seconds && waitS < infinity) {
        first = {waitS > 0 ? waitS / seconds : 0};
    }
    // Entries are taken in their order, so that one move after another can find a surface of its own.
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const auto& [change, sinceS] = entries_[index];
        const bool waits = !sinceS && change.signal == lowered(signal) && (change.value != 0) == on;
        if (const auto fraction = waits ? fractionAt(move, change.place) : std::nullopt) {
            return first && first->fraction < *fraction
                       ? first
                       : Trip{*fraction, change.repeats ? std::nullopt : std::optional(index)};
        }
    }
    return first;
}

bool InputScript::isReachedBy(const Move& move) const {
    return std::ranges::any_of(entries_, [&](const Entry& entry) {
        return !entry.sinceS && entry.change.signal != skipSignal && !entry.change.repeats &&
               fractionAt(move, entry.change.place);
    });
}

void InputScript::follow(const Move& move, double fromS, double toS) {
    std::set<std::string> changed;
    for (Entry& entry : entries_) {
        const bool waits = !entry.sinceS && entry.change.signal != skipSignal && !entry.change.repeats;
        // Two entries for one place are for two moves.
        if (const auto fraction = waits ? fractionAt(move, entry.change.place) : std::nullopt;
            fraction && changed.insert(entry.change.signal + std::to_string(*fraction)).second) {
            entry.sinceS = std::lerp(fromS, toS, *fraction);
        }
    }
}

std::vector<std::string> InputScript::unread() const {
    std::set<std::string> names;
    for (const Entry& entry : entries_) {
        if (!asked_->contains(entry.change.signal)) {
            names.insert(entry.change.signal);
        }
    }
    return {names.begin(), names.end()};
}

} // namespace swarf
