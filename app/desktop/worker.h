#pragma once

#include "core/base/progress.h"

#include <QObject>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace swarf {

/// Runs one task at a time off the window's thread. A new task cancels the one before, whose result is then dropped.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Runs on the window's thread with the task's result.
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(const Progress&)>;

    explicit Worker(QObject* parent = nullptr);
    ~Worker() override;

    void start(Task task);
    void cancel();
    bool isBusy() const { return busy_; }

Q_SIGNALS:
    void busyChanged();
    void progressed(double fraction);
    void failed(const QString& why);

private:
    void serve(const std::stop_token& shutdown);
    void run(const Task& task, const std::stop_token& stop);
    void post(const std::stop_token& stop, Delivery delivery);

    bool busy_ = false;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    Task next_;
    std::stop_source current_;
    std::jthread thread_;
};

} // namespace swarf
