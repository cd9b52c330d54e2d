#include "sim/verify/turning/lathe_log.h"

namespace swarf {
namespace {

/// No lathe has its home this near to the work's zero.
constexpr double nearestHomeMm = 50;

Vec3 withWear(const OffsetRegister& values) {
    return values.geometryMm() + Vec3{values.xWearMm, 0, values.zWearMm};
}

} // namespace

double LatheLog::feedMmPerMin(const Move& move, const Spindle& spindle) const {
    if (move.feed.mode != FeedMode::PerRevolution || spindle.isStill()) {
        return move.feedMmPerMin(0);
    }
    if (!spindle.surfaceMmPerMin) {
        return move.feedMmPerMin(spindle.rpm.value_or(assumedRpm));
    }
    const Curve curve = move.curve();
    const int samples = curve.arc || std::abs(curve.to.x - curve.from.x) > 0.2 ? 64 : 1;
    const double topRpm = topRpmOf(run_.dialect(), run_.settings());
    double minutesPerTurn = 0;
    for (int sample = 0; sample < samples; ++sample) {
        minutesPerTurn += 1 / spindle.surfaceRpm(curve.at((sample + 0.5) / samples).x - move.workOrigin[axisX], topRpm);
    }
    return move.feedMmPerMin(samples / minutesPerTurn);
}

/// Whether the offsets put machine zero where a home could be: clear of the axis, and in front of the work.
bool LatheLog::homeIsPlaced(const Move& move) const {
    const Vec2 home = planeZX.project(move.workOrigin) * -1;
    return home.x > 1 && home.y > 2 &&
           (length(home) > nearestHomeMm || run_.control().state().savedPreset != Position());
}

bool LatheLog::isUnknown(const Move& move, std::size_t axis) const {
    const Job& job = run_.job();
    if (!move.placedByMachine[axis] || job.workOffsets.contains(move.workSystem) || homeIsPlaced(move)) {
        return false;
    }
    const auto isHere = [&](const Position& place) { return place.xyz() != Vec3() && place[axis] == move.to[axis]; };
    // With a start given, steps from it are known too; only a return home is not.
    const bool fromStart = job.start && (move.kind != MoveKind::Rapid || move.to[axis] != 0 || path_.start[axis] == 0);
    return !fromStart &&
           std::ranges::none_of(run_.memory().referencePoints, [&](const auto& entry) { return isHere(entry.second); });
}

void LatheLog::noteMove(const Move& move) {
    Segment& segment = path_.segments.back();
    segment.heightUnknown = isUnknown(move, axisX);
    segment.placeUnknown = isUnknown(move, axisZ);
    segment.toolOriented =
        move.toolOriented || move.to[axisY] != move.workOrigin[axisY] || (move.arc && move.arc->plane.normal != axisY);
    const double perTurnMm = move.feed.mode == FeedMode::PerRevolution ? move.feed.value : 0;
    if (segment.isFeed() && perTurnMm != path_.feedPerTurnMm(path_.segments.size() - 1)) {
        path_.feedsPerTurnMm.emplace(path_.segments.size() - 1, perTurnMm);
    }
    if (move.kind == MoveKind::Thread) {
        path_.threadFeeds.emplace(path_.segments.size() - 1, move.feed);
    }
    const Vec3 presetMm = run_.control().state().savedPreset.xyz();
    if (path_.segments.size() == 1) {
        path_.startIsUnknown = path_.startIsUnknown && !homeIsPlaced(move);
    }
    if (Anchor& anchor = anchors_[path_.toolUses.back().tool]; !anchor.byCut) {
        const int number = move.codes.lengthRegister;
        if (number != 0 || segment.isFeed() || anchor.offsetNumber == 0) {
            anchor = {number == 0 ? Vec3() : withWear(entryOr0(run_.memory().offsets, number)), presetMm, number,
                      segment.isFeed()};
        }
    }
    if (segment.isFeed() && !firstPresetMm_) {
        firstPresetMm_ = presetMm;
    }
}

/// The job's offset with the tool's own number says where its tip really is, whichever the program takes up.
Vec3 LatheLog::trueOffsetMm(int tool, const Anchor& anchor) const {
    const auto& given = run_.job().offsets;
    const auto own = given.find(tool);
    const bool isMeasured = own != given.end() && own->second.geometryMm() != Vec3();
    // Where it is zero, the program may well be meant to set it.
    if (isMeasured || (own != given.end() && anchor.offsetNumber != tool && given.contains(anchor.offsetNumber))) {
        return withWear(own->second);
    }
    // Older programs set each tool's coordinates with a preset of its own.
    return anchor.offsetMm + (anchor.byCut && anchor.offsetMm == Vec3() ? anchor.presetMm - *firstPresetMm_ : Vec3());
}

std::vector<Message> LatheLog::assumptions() const {
    std::vector<Message> list;
    const auto anySegment = [&](auto holds) { return std::ranges::any_of(path_.segments, holds); };
    if (path_.startIsUnknown || anySegment([](const Segment& end) { return end.heightUnknown || end.placeUnknown; })) {
        list.push_back(say("the job does not say where the work lies on the machine, so home was taken to be clear of "
                           "it, and the tool to come from there along Z first and go there along X first"));
    }
    const auto feedsWhere = [&](auto holds) {
        return anySegment(
            [&](const Segment& cut) { return cut.isFeed() && holds(path_.contexts[cut.context].spindle); });
    };
    if (feedsWhere(
            [](const Spindle& spindle) { return !spindle.isStill() && !spindle.rpm && !spindle.surfaceMmPerMin; })) {
        list.push_back(say("where no spindle speed is given, a feed per revolution was timed at %1 rpm", assumedRpm));
    }
    if (!run_.settings().topRpm && !run_.dialect().motion.topRpm &&
        feedsWhere([](const Spindle& spindle) { return spindle.surfaceMmPerMin.has_value(); })) {
        list.push_back(say("constant surface speed was timed for a spindle that reaches %1 rpm; max_rpm in the job "
                           "gives the real figure",
                           topRpmOf(run_.dialect(), run_.settings())));
    }
    if (run_.dialect().motion.rapidPerMin.given.any()) {
        list.push_back(say("the cycle time follows the control's parameters, at factory values where the job gives "
                           "none"));
    }
    return list;
}

void LatheLog::finish() {
    path_.presetMm = firstPresetMm_.value_or(run_.control().state().savedPreset.xyz());
    for (ToolUse& use : path_.toolUses) {
        if (const auto anchor = anchors_.find(use.tool); anchor != anchors_.end()) {
            use.tipOffsetMm = trueOffsetMm(use.tool, anchor->second);
            use.offsetRegister = entryOr0(run_.memory().offsets, anchor->second.offsetNumber);
        }
    }
}

} // namespace swarf
