#pragma once

#include "leadline/errors.h"
#include "ui/model/editor_terms.h"
#include "ui/worker/worker.h"

#include <QElapsedTimer>
#include <QObject>

#include <deque>

namespace leadline::ui {

/// The editor's end of the worker: it sends jobs and inquiries there, and knows whether any are under way.
class JobQueue : public QObject {
    Q_OBJECT

public:
    /// `receive` gets every event that is about the document, on this thread.
    explicit JobQueue(std::function<void(Event&)> receive);

    void submit(Worker::Job job);
    void run(const Step& step);
    void change(Workbench::Change make);
    void cancel() { worker_.cancel(); }
    bool busy() const { return lastEnded_ != lastSubmitted_; }
    /// Keeps the window alive until every job has ended.
    void waitUntilIdle();
    /// While another thread reads the editor's mesh, events that would change it wait, and so do those behind them.
    void holdMesh(bool held);

    /// Has the worker call `work(workbench)` when it is free, and passes the result to `show`, or an error's message to
    /// `fail`. A job interrupts it, and it starts again afterwards. It takes the place of any on the same topic.
    template <class Work, class Show>
    void inquire(const std::string& topic, Work work, Show show, const std::function<void(const QString&)>& fail = {});
    void withdraw(const std::string& topic) { inquiries_.erase(topic); }
    bool inquiring() const { return !inquiries_.empty(); }

Q_SIGNALS:
    void busyChanged();
    void advanced(const QString& stage, double fraction);
    void surveyRead(const leadline::ui::SurveyRead& survey);
    void plotted(const std::vector<leadline::ErrorPoint>& curve);
    void exported(const leadline::ui::Exported& exported);
    void ended(const leadline::ui::Ended& ended);

private:
    void dispatchWaiting();
    void dispatch(Event& event);
    /// Tells the worker once the views have drawn a frame.
    void answerFrame(const QElapsedTimer& since);
    void end(const Ended& event);

    struct Inquiry {
        std::uint64_t number;
        Worker::Job job;
    };

    std::function<void(Event&)> receive_;
    std::deque<Event> waiting_;
    bool meshHeld_ = false;
    std::map<std::string, Inquiry> inquiries_; ///< not yet answered
    std::uint64_t lastInquiry_ = 0;
    std::uint64_t lastSubmitted_ = 0;
    std::uint64_t lastEnded_ = 0;
    Worker worker_; ///< last, so that it stops first
};

template <class Work, class Show>
void JobQueue::inquire(const std::string& topic, Work work, Show show, const std::function<void(const QString&)>& fail)
{
    const std::uint64_t number = ++lastInquiry_;
    const auto job = [=, this](Workbench& workbench) {
        std::function<void()> deliver;
        try {
            deliver = [show, result = std::make_shared<decltype(work(workbench))>(work(workbench))] {
                show(std::move(*result));
            };
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& error) {
            deliver = [fail, message = inEditorTerms(error.what())] {
                if (fail)
                    fail(message);
            };
        }
        workbench.answer([=, this] {
            // An answer that arrives after a job was submitted is about a surface that is going.
            if (const auto asked = inquiries_.find(topic);
                asked != inquiries_.end() && asked->second.number == number && !busy()) {
                inquiries_.erase(asked);
                deliver();
            }
        });
        return std::string();
    };
    inquiries_[topic] = {number, job};
    if (!busy())
        worker_.inquire(topic, job);
}

} // namespace leadline::ui
