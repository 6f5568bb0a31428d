#include "ui/panels/status_bar.h"

#include "ui/model/editor_terms.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"
#include "ui/panels/cursor_readout.h"
#include "ui/panels/elided_label.h"

#include <QProgressBar>
#include <QPushButton>

namespace leadline::ui {

StatusBar::StatusBar(Session& session)
    : message_(new ElidedLabel("message")), progress_(new QProgressBar), cancel_(new QPushButton(tr("Cancel")))
{
    setSizeGripEnabled(false);
    setMinimumHeight(cancel_->sizeHint().height() + 6); // so that the views do not jump when it appears
    progress_->setRange(0, 1000);
    progress_->setFixedWidth(200);
    progress_->hide();
    cancel_->setObjectName("cancel");
    cancel_->setToolTip(tr("Stop, and leave everything as it was (Esc)"));
    cancel_->hide();
    addWidget(message_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{new CursorReadout(session, this), progress_, cancel_})
        addPermanentWidget(widget);

    connect(cancel_, &QPushButton::clicked, &session.jobs(), &JobQueue::cancel);
    connect(&session, &Session::remarked, this, &StatusBar::say);
    connect(&session.jobs(), &JobQueue::advanced, this, [this](const QString& stage, double fraction) {
        progress_->setFormat(stage);
        progress_->setValue(static_cast<int>(1000 * fraction));
        progress_->show();
        cancel_->show();
    });
    connect(&session.jobs(), &JobQueue::ended, this, [this](const Ended& ended) {
        progress_->hide();
        cancel_->hide();
        say(ended.outcome == Ended::Outcome::failed ? QString() : inEditorTerms(ended.message));
    });
}

void StatusBar::say(const QString& message)
{
    message_->setText(message);
}

} // namespace leadline::ui
