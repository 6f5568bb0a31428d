#pragma once

#include "ui/worker/workbench.h"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace leadline::ui {

/// The thread that owns the document and runs jobs on it, one after another. Call it from one other thread.
class Worker {
public:
    /// A job returns a few words on what it did.
    using Job = std::function<std::string(Workbench&)>;

    /// `post` is called on the worker's thread.
    explicit Worker(Workbench::Post post);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// Returns the number that the job's Ended event will carry.
    std::uint64_t submit(Job job);
    /// Runs work that changes nothing, and is not worth waiting for: any later job, or inquiry on the same topic, stops
    /// it.
    void inquire(std::string topic, Job job);
    /// Stops the running job, which leaves the document as it was, and drops those that wait.
    void cancel();
    /// Until this is called, further changes merge into the next Frame.
    void frame_shown() { workbench_.frame_shown(); }

private:
    struct Task {
        std::uint64_t number; ///< 0 for an inquiry
        std::string topic;
        Job job;
        std::stop_source stop;
    };

    void enqueue(Task task);
    void serve();

    Workbench::Post post_;
    Workbench workbench_;
    std::uint64_t submitted_ = 0;

    std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<Task> tasks_; ///< the first stays here while it runs
    bool quitting_ = false;
    std::thread thread_;
};

} // namespace leadline::ui
