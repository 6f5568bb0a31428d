#include "ui/views/easel.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/views/view.h"

namespace leadline::ui {

Easel::Easel(Session& session) : session_(session)
{
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Easel::drawNext);
    connect(&session.jobs(), &JobQueue::busyChanged, this, &Easel::schedule);
    onThread_.moveToThread(&thread_);
    thread_.start();
}

Easel::~Easel()
{
    QMetaObject::invokeMethod(
        &onThread_, [this] { tin_.release(); }, Qt::BlockingQueuedConnection);
    thread_.quit();
    thread_.wait();
}

void Easel::add(View& view)
{
    views_ << &view;
    connect(&view, &View::invalidated, this, &Easel::schedule);
}

void Easel::schedule()
{
    // The last frame of a job is followed at once by its end, and one drawing serves both.
    constexpr int forTheEnd = 15; // milliseconds
    if (!session_.jobs().busy())
        timer_.start(0);
    else if (!timer_.isActive())
        timer_.start(forTheEnd);
}

View* Easel::mostWanted() const
{
    // The largest comes first, unless another has waited so long that it would seem stuck.
    constexpr qint64 patience = 400; // milliseconds
    const auto urgency = [](const View* view) {
        return std::pair(view->staleFor() / patience, view->width() * view->height());
    };
    View* wanted = nullptr;
    for (View* view : views_)
        if (view->isVisible() && view->isStale() && (wanted == nullptr || urgency(view) > urgency(wanted)))
            wanted = view;
    return wanted;
}

void Easel::drawNext()
{
    View* view = drawing_ || !session_.document().isOpen() ? nullptr : mostWanted();
    if (view == nullptr)
        return;
    drawing_ = true;
    session_.jobs().holdMesh(true);
    const auto finish = [this, view](const Drawing& drawing, const QString& failure) {
        drawing_ = false;
        view->present(drawing);
        if (!failure.isEmpty())
            Q_EMIT session_.remarked(tr("A view could not be drawn. %1").arg(failure));
        timer_.start(0);
        session_.jobs().holdMesh(false);
    };
    QMetaObject::invokeMethod(
        &onThread_, [this, finish, scene = std::make_shared<const Scene>(session_), task = view->takeTask()] {
            Drawing drawing;
            QString failure;
            try {
                drawing = task(*scene, tin_);
            } catch (const std::exception& error) {
                failure = error.what();
            }
            QMetaObject::invokeMethod(this, [finish, drawing, failure] { finish(drawing, failure); });
        });
}

} // namespace leadline::ui
