#pragma once

#include "app/panel/hnc818/hmi.h"

namespace swarf::panel::hnc818 {

/// The oscilloscope's channels, and what they have taken from the machine, a point at each of the panel's ticks.
class Sampler {
public:
    static constexpr int channelCount = 14;
    static constexpr std::size_t mostPoints = 10'000;

    enum class Quantity : std::uint8_t {
        CommandedPosition = 1,
        ActualPosition,
        FollowingError,
        CommandedSpeed,
        ActualSpeed,
        LoadCurrent
    };
    struct Channel {
        std::size_t axis = 0;
        Quantity quantity = Quantity::CommandedPosition;
    };
    struct Point {
        std::array<double, channelCount> values{}; ///< millimetres of the slide or degrees, and speeds per minute
        bool isTapping = false;
    };

    explicit Sampler(Hmi& hmi);

    const Channel& channel(int index) const { return itemAt(channels_, index); }
    /// Drops the points, which would no longer be what their channels say.
    void configure(int index, Channel channel);
    static Phrase nameOf(Quantity quantity);
    std::string unitOf(int index) const;
    /// The drives have no current, and the machine may lack the axis.
    bool hasSignal(int index) const;

    void start();
    void stop() { isSampling_ = false; }
    void tick();
    bool isSampling() const { return isSampling_; }
    const std::deque<Point>& points() const { return points_; }
    std::string csv() const;

    bool stopsWhenFull = false;

private:
    bool isSpindle(std::size_t axis) const { return axis == axisC && !hmi_.machine().axes()[axisC]; }
    double valueOf(const Channel& channel, const Sample& sample) const;

    Hmi& hmi_;
    std::array<Channel, channelCount> channels_;
    std::deque<Point> points_;
    Sample last_;
    double startTurns_ = 0;
    double askedTurns_ = 0;
    bool isSampling_ = false;
};

} // namespace swarf::panel::hnc818
