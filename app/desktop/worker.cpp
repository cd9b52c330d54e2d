#include "app/desktop/worker.h"

#include "app/desktop/qt_text.h"

namespace swarf {

Worker::Worker(QObject* parent)
    : QObject(parent), thread_([this](const std::stop_token& shutdown) { serve(shutdown); }) {}

Worker::~Worker() {
    current_.request_stop();
    thread_.request_stop();
    thread_.join();
}

void Worker::start(Task task) {
    {
        const std::scoped_lock lock(mutex_);
        current_.request_stop();
        current_ = {};
        next_ = std::move(task);
    }
    wake_.notify_one();
    busy_ = true;
    Q_EMIT busyChanged();
}

void Worker::cancel() {
    current_.request_stop();
    if (std::exchange(busy_, false)) {
        Q_EMIT busyChanged();
    }
}

void Worker::serve(const std::stop_token& shutdown) {
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, shutdown, [this] { return next_ != nullptr; }) && !shutdown.stop_requested()) {
        const std::stop_token stop = current_.get_token();
        Task task = std::exchange(next_, nullptr);
        lock.unlock();
        run(task, stop);
        task = nullptr;
        lock.lock();
    }
}

void Worker::run(const Task& task, const std::stop_token& stop) {
    double reported = -1;
    const auto listen = [&](double fraction) {
        if (std::abs(fraction - reported) >= 0.01) {
            reported = fraction;
            post(stop, [this, fraction] { Q_EMIT progressed(fraction); });
        }
    };
    const auto failure = [this](const QString& why) { return [this, why] { Q_EMIT failed(why); }; };
    Delivery delivery;
    try {
        delivery = task(Progress(listen, stop));
    } catch (const Cancelled&) {
        return;
    } catch (const InputError& error) {
        delivery = failure(shown(error));
    } catch (const std::bad_alloc&) {
        delivery = failure(tr("There is not enough memory. A coarser resolution needs less."));
    } catch (const std::exception& error) {
        delivery = failure(QString::fromUtf8(error.what()));
    }
    post(stop, [this, delivery = std::move(delivery)] {
        busy_ = false;
        delivery();
        Q_EMIT busyChanged();
    });
}

void Worker::post(const std::stop_token& stop, Delivery delivery) {
    auto unlessCancelled = [stop, delivery = std::move(delivery)] {
        if (!stop.stop_requested()) {
            delivery();
        }
    };
    QMetaObject::invokeMethod(this, std::move(unlessCancelled), Qt::QueuedConnection);
}

} // namespace swarf
