#include "ui/panels/status_bar.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"
#include "ui/model/viewpoint.h"
#include "ui/words.h"

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace leadline::ui {

StatusBar::StatusBar(Session& session)
    : session_(session), message_(new QLabel), cursor_(new QLabel), progress_(new QProgressBar),
      cancel_(new QPushButton(tr("Cancel")))
{
    setSizeGripEnabled(false);
    setMinimumHeight(cancel_->sizeHint().height() + 6); // so that the views do not jump when it appears
    message_->setObjectName("message");
    message_->setTextFormat(Qt::PlainText);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    message_->setIndent(6);
    cursor_->setObjectName("readout");
    progress_->setRange(0, 1000);
    progress_->setFixedWidth(200);
    progress_->hide();
    cancel_->setObjectName("cancel");
    cancel_->setToolTip(tr("Stop, and leave everything as it was (Esc)"));
    cancel_->hide();
    addWidget(message_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{cursor_, progress_, cancel_})
        addPermanentWidget(widget);

    connect(cancel_, &QPushButton::clicked, &session.jobs(), &JobQueue::cancel);
    connect(&session.viewpoint(), &Viewpoint::cursorChanged, this, &StatusBar::showCursor);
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
        say(ended.outcome == Ended::Outcome::failed ? QString() : toQt(ended.message));
    });
}

void StatusBar::say(const QString& message)
{
    message_->setText(message);
    message_->setToolTip(message.toHtmlEscaped());
}

void StatusBar::showCursor()
{
    const auto& cursor = session_.viewpoint().cursor();
    if (!cursor) {
        cursor_->clear();
        return;
    }
    QStringList parts{tr("x %1").arg(cursor->x, 0, 'f', 2), tr("y %1").arg(cursor->y, 0, 'f', 2)};
    if (const auto depth = session_.document().depthAt(*cursor))
        parts << tr("depth %1 m").arg(*depth, 0, 'f', 2);
    for (const Source& source : session_.document().survey().sources) {
        const auto cell = source.grid ? source.grid->cell_at(*cursor) : std::nullopt;
        if (!cell || std::isnan(source.depth[*cell]))
            continue;
        parts << tr("measured %1 m").arg(source.depth[*cell], 0, 'f', 2);
        if (!source.coherence.empty())
            parts << tr("coherence %1").arg(source.coherence[*cell], 0, 'f', 2);
        if (!source.uncertainty.empty())
            parts << tr("± %1 m").arg(source.uncertainty[*cell], 0, 'f', 2);
        break;
    }
    cursor_->setText(parts.join("   ") + "  ");
}

} // namespace leadline::ui
