#include "ui/worker/worker.h"

#include "leadline/errors.h"

namespace leadline::ui {

namespace {

/// Nothing that is thrown gets past this, or it would end the program.
Ended attempt(std::uint64_t job, const std::function<std::string()>& work)
{
    using Outcome = Ended::Outcome;
    try {
        return {job, Outcome::done, work(), {}};
    } catch (const Cancelled&) {
        return {job, Outcome::cancelled, "Cancelled", {}};
    } catch (const OptionNeeded& error) {
        return {job, Outcome::failed, error.what(), error.option()};
    } catch (const std::bad_alloc&) {
        return {job, Outcome::failed, "There is not enough memory for that.", {}};
    } catch (const std::exception& error) {
        return {job, Outcome::failed, error.what(), {}};
    }
}

} // namespace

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
        Ended ended = attempt(task.number, [&] {
            workbench_.begin(task.stop.get_token(), task.number == 0);
            return task.job(workbench_);
        });
        if (task.number != 0) {
            // The document is whole even if the views could not be told of it, so the work can still be saved.
            Ended settled = attempt(task.number, [&] {
                workbench_.settle();
                return std::string();
            });
            settled.message = "The views could not be brought up to date. " + settled.message;
            post_(std::move(settled.outcome == Ended::Outcome::done ? ended : settled));
        }
        lock.lock();
        tasks_.pop_front();
    }
}

} // namespace leadline::ui
