#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace swarf {

struct Cancelled : std::exception {};

/// Handed to slow work, which reports how far it is and is cancelled through it.
class Progress {
public:
    Progress() = default;
    explicit Progress(std::function<void(double fraction)> listener, std::stop_token stop = {})
        : listener_(std::move(listener)), stop_(std::move(stop)) {}

    /// Throws Cancelled once a stop has been requested.
    void report(double fraction) const {
        if (stop_.stop_requested()) {
            throw Cancelled();
        }
        if (listener_) {
            listener_(begin_ + (end_ - begin_) * fraction);
        }
    }

    /// The progress of one step that fills this one from `begin` to `end`.
    Progress part(double begin, double end) const {
        Progress step = *this;
        step.begin_ = begin_ + (end_ - begin_) * begin;
        step.end_ = begin_ + (end_ - begin_) * end;
        return step;
    }

private:
    std::function<void(double)> listener_;
    std::stop_token stop_;
    double begin_ = 0;
    double end_ = 1;
};

} // namespace swarf
