#include "sim/verify/channel_merger.h"

#include <set>

namespace swarf {
namespace {

constexpr double sameTimeS = 1e-7;
constexpr double pieceS = 0.02;
constexpr int mostPieces = 400;
constexpr double chordToleranceMm = 0.005;

/// Whether it changes where the tool is on the work.
bool movesTool(const Move& move) {
    return move.arc || move.from.xyz() != move.to.xyz() || rotaryOf(move.from) != rotaryOf(move.to);
}

} // namespace

bool ChannelMerger::keeps(const Event& event) {
    if (channels_.empty() && event.channel == 0) {
        mainClock_.take(event.body);
        spindle_ = std::holds_alternative<Spindle>(event.body) ? std::get<Spindle>(event.body) : spindle_;
        return false;
    }
    startS_ = channels_.empty() ? mainClock_.nowS() : startS_;
    channels_[event.channel].push_back({event});
    return true;
}

void ChannelMerger::time(int channel, std::deque<Item>& items) const {
    std::deque<Item*> waiting;
    Planner planner(timing_.limits, [&](const SpeedProfile& profile) {
        waiting.front()->profile = profile;
        waiting.pop_front();
    });
    Spindle spindle = spindle_;
    for (Item& item : items) {
        if (const auto* move = std::get_if<Move>(&item.event.body)) {
            waiting.push_back(&item);
            planner.add(*move, move->feedMmPerMin(spindle.turningRpm()), timing_.rapidPath);
        } else if (const auto* change = std::get_if<Spindle>(&item.event.body)) {
            spindle = *change;
        } else if (!std::holds_alternative<Remark>(item.event.body)) {
            planner.stop();
        }
    }
    planner.stop();
    double timeS = channel == 0 ? startS_ : 0;
    for (Item& item : items) {
        const auto* dwell = std::get_if<Dwell>(&item.event.body);
        item.fromS = std::max(timeS, startS_);
        timeS += dwell != nullptr ? dwell->seconds : item.profile.durationS();
        item.toS = std::max(timeS, startS_);
    }
}

Position ChannelMerger::placeOf(const Item& item, double timeS, Position machine) const {
    const Move& move = std::get<Move>(item.event.body);
    const double fraction =
        timeS >= item.toS - sameTimeS ? 1 : item.profile.distanceAtMm(timeS - item.fromS) / item.profile.lengthMm;
    Position at = between(move.from, move.to, fraction);
    if (move.kind == MoveKind::Rapid && timing_.rapidPath == RapidPath::DogLeg) {
        at = dogLegPosition(move.from, move.to, timing_.limits.rapidPerS, fraction);
    } else {
        at.setXyz(move.curve().at(fraction));
    }
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        const bool isOfArc = move.arc && (axis == move.arc->plane.first || axis == move.arc->plane.second);
        if (move.from[axis] != move.to[axis] || isOfArc) {
            machine[axis] = fraction == 1 ? move.to[axis] : at[axis];
        }
    }
    return machine;
}

void ChannelMerger::releaseStretch(const std::vector<const Item*>& running, double fromS, double toS, Position& machine,
                                   const Sink& sink) const {
    std::vector<const Item*> moves;
    std::ranges::copy_if(running, std::back_inserter(moves),
                         [](const Item* item) { return std::holds_alternative<Move>(item->event.body); });
    if (moves.empty()) {
        sink.pause(running.empty() ? SourceLocation{0, 1} : running.front()->event.where, toS - fromS);
        return;
    }
    // The line and the kind are those of the move that matters most to the work.
    const Item& lead = **std::ranges::max_element(moves, {}, [](const Item* item) {
        const Move& move = std::get<Move>(item->event.body);
        return std::pair(movesTool(move), move.kind == MoveKind::Rapid);
    });
    const bool isWhole = moves.size() == 1 && lead.fromS > fromS - sameTimeS && lead.toS < toS + sameTimeS;
    const auto toolMoves =
        std::ranges::count_if(moves, [](const Item* item) { return movesTool(std::get<Move>(item->event.body)); });
    const Move& leading = std::get<Move>(lead.event.body);
    const bool bends = toolMoves > 1 || leading.arc || (toolMoves == 1 && leading.kind == MoveKind::Rapid);
    int pieces =
        isWhole || !bends ? 1 : static_cast<int>(std::min<double>(std::ceil((toS - fromS) / pieceS), mostPieces));
    for (const Item* item : moves) {
        // However long it takes, an arc keeps its shape.
        const double share = std::min(1.0, (toS - fromS) / (item->toS - item->fromS));
        const int chords = std::get<Move>(item->event.body).curve().chordCount(chordToleranceMm);
        pieces = isWhole ? 1 : std::max(pieces, static_cast<int>(std::ceil(share * chords)));
    }
    for (int piece = 1; piece <= pieces; ++piece) {
        Event event = lead.event;
        Move& move = std::get<Move>(event.body);
        move.from = machine;
        for (const Item* item : moves) {
            machine = placeOf(*item, std::lerp(fromS, toS, static_cast<double>(piece) / pieces), machine);
            move.placedByMachine &= std::get<Move>(item->event.body).placedByMachine;
        }
        move.to = machine;
        if (!isWhole && move.arc) {
            move.arc.reset();
            move.kind = MoveKind::Line;
        }
        const double perS = pieces / (toS - fromS);
        sink.move(event, isWhole ? lead.profile : SpeedProfile{1, perS, perS, perS}, isWhole);
    }
}

std::map<int, std::vector<ChannelStep>> ChannelMerger::release(Position machine, const Sink& sink) {
    std::map<int, std::vector<ChannelStep>> steps;
    std::vector<const Item*> inOrder;
    std::set<double> times;
    for (auto& [channel, items] : channels_) {
        time(channel, items);
        for (const Item& item : items) {
            inOrder.push_back(&item);
            times.insert({item.fromS, item.toS});
            if (item.toS > item.fromS) {
                steps[channel].push_back({item.fromS, item.toS, item.event.where});
            }
        }
    }
    std::ranges::stable_sort(inOrder, {}, &Item::fromS);
    std::vector<const Item*> running;
    auto next = inOrder.begin();
    for (auto time = times.begin(); time != times.end();) {
        const double nowS = *time;
        for (; next != inOrder.end() && (*next)->fromS <= nowS + sameTimeS; ++next) {
            const EventBody& body = (*next)->event.body;
            if (std::holds_alternative<Move>(body) || std::holds_alternative<Dwell>(body)) {
                running.push_back(*next);
            } else {
                sink.take((*next)->event);
            }
        }
        std::erase_if(running, [&](const Item* item) { return item->toS <= nowS + sameTimeS; });
        if (time = times.upper_bound(nowS + sameTimeS); time != times.end()) {
            releaseStretch(running, nowS, *time, machine, sink);
        }
    }
    return steps;
}

} // namespace swarf
