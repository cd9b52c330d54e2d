#include "app/panel/hnc818/sampler.h"

#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

std::string keyOfChannel(int index) {
    return "scope/" + std::to_string(index);
}

} // namespace

Sampler::Sampler(Hmi& hmi) : hmi_(hmi) {
    const std::size_t second = hmi.isLathe() ? axisZ : axisY;
    channels_[0] = {hmi.isLathe() ? axisZ : axisX, Quantity::ActualPosition};
    channels_[1] = {hmi.isLathe() ? axisX : axisY, Quantity::ActualPosition};
    for (int index = 2; index < 12; ++index) {
        const bool isFirst = index < 7;
        const int slot = (index - 2) % 5;
        const std::size_t axis =
            std::array{axisX, second, hmi.isLathe() ? axisC : axisZ, axisX, axisX}.at(static_cast<std::size_t>(slot));
        itemAt(channels_, index) = slot == 3 ? Channel{isFirst ? axisX : second, Quantity::FollowingError}
                                   : slot == 4
                                       ? Channel{axis, isFirst ? Quantity::CommandedPosition : Quantity::ActualPosition}
                                       : Channel{axis, isFirst ? Quantity::CommandedSpeed : Quantity::ActualSpeed};
    }
    channels_[12] = {axisZ, Quantity::ActualPosition};
    channels_[13] = {axisC, Quantity::ActualPosition};
    for (int index = 0; index < channelCount; ++index) {
        const auto words = wordsOf(hmi.recalled(keyOfChannel(index)));
        const int axis = words.size() == 2 ? wholeNumberIn(words[0]).value_or(-1) : -1;
        const int quantity = words.size() == 2 ? wholeNumberIn(words[1]).value_or(0) : 0;
        if (axis >= 0 && axis < static_cast<int>(axisCount) && quantity >= 1 && quantity <= 6) {
            itemAt(channels_, index) = {static_cast<std::size_t>(axis), static_cast<Quantity>(quantity)};
        }
    }
}

void Sampler::configure(int index, Channel channel) {
    itemAt(channels_, index) = channel;
    points_.clear();
    hmi_.data().remember(keyOfChannel(index),
                         std::to_string(channel.axis) + " " + std::to_string(static_cast<int>(channel.quantity)));
}

Phrase Sampler::nameOf(Quantity quantity) {
    static const std::array<Phrase, 6> names{{{"commanded position", "指令位置"},
                                              {"actual position", "实际位置"},
                                              {"following error", "跟随误差"},
                                              {"commanded speed", "指令速度"},
                                              {"actual speed", "实际速度"},
                                              {"load current", "负载电流"}}};
    return itemAt(names, static_cast<int>(quantity) - 1);
}

std::string Sampler::unitOf(int index) const {
    const auto [axis, quantity] = channel(index);
    return std::string(isRotary(axis) ? "deg" : "mm") + (quantity >= Quantity::CommandedSpeed ? "/min" : "");
}

bool Sampler::hasSignal(int index) const {
    const auto [axis, quantity] = channel(index);
    return quantity != Quantity::LoadCurrent && (hmi_.machine().axes()[axis] || isSpindle(axis));
}

void Sampler::start() {
    points_.clear();
    last_ = hmi_.machine().sample();
    startTurns_ = hmi_.machine().wiring().spindleTurns;
    askedTurns_ = 0;
    isSampling_ = true;
}

double Sampler::valueOf(const Channel& channel, const Sample& sample) const {
    const std::size_t axis = channel.axis;
    const auto index = static_cast<std::size_t>(channel.quantity) - 1;
    if (isSpindle(axis)) {
        const Wiring& wiring = hmi_.machine().wiring();
        const double turns = wiring.spindleTurns - startTurns_;
        return 360 *
               std::array{askedTurns_, turns, askedTurns_ - turns, wiring.askedRpm, wiring.spindleRpm, 0.0}.at(index);
    }
    const double actualPerS = (sample.actual[axis] - last_.actual[axis]) / (sample.timeS - last_.timeS);
    return std::array{sample.commanded[axis],          sample.actual[axis], sample.followingError[axis],
                      60 * sample.commandedPerS[axis], 60 * actualPerS,     0.0}
        .at(index);
}

void Sampler::tick() {
    if (!isSampling_ || hmi_.machine().timeS() <= last_.timeS) {
        return;
    }
    const Sample sample = hmi_.machine().sample();
    askedTurns_ += hmi_.machine().wiring().askedRpm / 60 * (sample.timeS - last_.timeS);
    Point& point = points_.emplace_back(Point{.isTapping = hmi_.machine().wiring().spindleIsTied});
    std::ranges::transform(channels_, point.values.begin(), [&](const Channel& each) { return valueOf(each, sample); });
    last_ = sample;
    if (points_.size() > mostPoints) {
        points_.pop_front();
    }
    isSampling_ = !stopsWhenFull || points_.size() < mostPoints;
}

std::string Sampler::csv() const {
    std::string text = "time_s";
    for (int index = 0; index < channelCount; ++index) {
        text += "," + std::to_string(index) + " " + letterOf(channel(index).axis) + " " +
                nameOf(channel(index).quantity).english + " " + unitOf(index);
    }
    int count = 0;
    for (const Point& point : points_) {
        text += "\n" + formatNumber(Panel::tickS * count++);
        for (int index = 0; index < channelCount; ++index) {
            text += "," + (hasSignal(index) ? formatNumber(itemAt(point.values, index), 4) : "");
        }
    }
    return text + "\n";
}

} // namespace swarf::panel::hnc818
