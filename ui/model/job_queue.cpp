#include "ui/model/job_queue.h"

#include <QEventLoop>
#include <QTimer>

namespace leadline::ui {

JobQueue::JobQueue(std::function<void(Event&)> receive)
    : receive_(std::move(receive)), worker_([this](Event event) {
          QMetaObject::invokeMethod(
              this,
              [this, event = std::move(event)]() mutable {
                  waiting_.push_back(std::move(event));
                  dispatchWaiting();
              },
              Qt::QueuedConnection);
      })
{
}

void JobQueue::submit(Worker::Job job)
{
    lastSubmitted_ = worker_.submit(std::move(job));
    Q_EMIT busyChanged();
}

void JobQueue::run(const Step& step)
{
    submit([step](Workbench& workbench) { return workbench.run(step); });
}

void JobQueue::waitUntilIdle()
{
    QEventLoop loop;
    connect(this, &JobQueue::busyChanged, &loop, &QEventLoop::quit);
    while (busy())
        loop.exec();
}

void JobQueue::change(Workbench::Change make)
{
    submit([make = std::move(make)](Workbench& workbench) { return workbench.change(make); });
}

void JobQueue::holdMesh(bool held)
{
    meshHeld_ = held;
    dispatchWaiting();
}

void JobQueue::dispatchWaiting()
{
    const auto changesMesh = [](const Event& event) {
        return std::holds_alternative<Frame>(event) || std::holds_alternative<Built>(event);
    };
    while (!waiting_.empty() && !(meshHeld_ && changesMesh(waiting_.front()))) {
        // It leaves the queue first, since it may open a dialog, during which others come.
        Event event = std::move(waiting_.front());
        waiting_.pop_front();
        dispatch(event);
    }
}

void JobQueue::answerFrame(const QElapsedTimer& since)
{
    // In milliseconds. The drawing has begun by the first look. Views that are being dragged about never rest.
    constexpr int betweenLooks = 20;
    constexpr int longest = 500;
    QTimer::singleShot(betweenLooks, this, [this, since] {
        if (meshHeld_ && !since.hasExpired(longest))
            answerFrame(since);
        else
            worker_.frame_shown();
    });
}

void JobQueue::dispatch(Event& event)
{
    if (const auto* progress = std::get_if<Advanced>(&event)) {
        Q_EMIT advanced(QString::fromStdString(progress->stage), progress->fraction);
    } else if (const auto* read = std::get_if<SurveyRead>(&event)) {
        Q_EMIT surveyRead(*read);
    } else if (const auto* plot = std::get_if<Plotted>(&event)) {
        Q_EMIT plotted(plot->curve);
    } else if (const auto* answer = std::get_if<Answered>(&event)) {
        answer->deliver();
    } else if (const auto* product = std::get_if<Exported>(&event)) {
        Q_EMIT exported(*product);
    } else if (const auto* last = std::get_if<Ended>(&event)) {
        end(*last);
    } else {
        if (std::holds_alternative<Built>(event))
            inquiries_.clear(); // they were about other soundings
        receive_(event);
        if (std::holds_alternative<Frame>(event)) {
            QElapsedTimer since;
            since.start();
            answerFrame(since);
        }
    }
}

void JobQueue::end(const Ended& event)
{
    lastEnded_ = event.job;
    if (!busy())
        for (const auto& [topic, inquiry] : inquiries_)
            worker_.inquire(topic, inquiry.job);
    Q_EMIT busyChanged();
    Q_EMIT ended(event);
}

} // namespace leadline::ui
