#include "ui/worker/worker.h"

#include "leadline/errors.h"

namespace leadline::ui {

Worker::Worker(Workbench::Post post) : post_(std::move(post)), workbench_(post_), thread_([this] { serve(); }) {}

Worker::~Worker()
{
    cancel();
    {
        const std::scoped_lock lock(mutex_);
        quitting_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

std::uint64_t Worker::submit(Job job)
{
    enqueue({++submitted_, {}, std::move(job), {}});
    return submitted_;
}

void Worker::inquire(std::string topic, Job job)
{
    enqueue({0, std::move(topic), std::move(job), {}});
}

void Worker::cancel()
{
    const std::scoped_lock lock(mutex_);
    for (const Task& task : tasks_)
        task.stop.request_stop();
}

void Worker::enqueue(Task task)
{
    {
        const std::scoped_lock lock(mutex_);
        for (const Task& earlier : tasks_)
            if (earlier.number == 0 && (task.number != 0 || task.topic == earlier.topic))
                earlier.stop.request_stop();
        tasks_.push_back(std::move(task));
    }
    wake_.notify_one();
}

void Worker::serve()
{
    std::unique_lock lock(mutex_);
    for (;;) {
        wake_.wait(lock, [this] { return quitting_ || !tasks_.empty(); });
        if (quitting_)
            return;
        const Task task = tasks_.front();
        lock.unlock();
        Ended ended = perform(task);
        if (task.number != 0) {
            workbench_.settle();
            post_(std::move(ended));
        }
        lock.lock();
        tasks_.pop_front();
    }
}

Ended Worker::perform(const Task& task)
{
    using Outcome = Ended::Outcome;
    try {
        workbench_.begin(task.stop.get_token(), task.number == 0);
        return {task.number, Outcome::done, task.job(workbench_), {}};
    } catch (const Cancelled&) {
        return {task.number, Outcome::cancelled, "Cancelled", {}};
    } catch (const OptionNeeded& error) {
        return {task.number, Outcome::failed, error.what(), error.option()};
    } catch (const std::bad_alloc&) {
        return {task.number, Outcome::failed, "There is not enough memory for that.", {}};
    } catch (const std::exception& error) {
        return {task.number, Outcome::failed, error.what(), {}};
    }
}

} // namespace leadline::ui
