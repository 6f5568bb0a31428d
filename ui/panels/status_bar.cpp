#include "ui/panels/status_bar.h"

#include "ui/dialogs/editor_terms.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"
#include "ui/panels/cursor_readout.h"
#include "ui/words.h"

#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace leadline::ui {

StatusBar::StatusBar(Session& session)
    : session_(session), message_(new QLabel), progress_(new QProgressBar), badge_(new QLabel),
      repair_(new QPushButton(tr("Repair"))), doubts_(new QPushButton)
{
    setSizeGripEnabled(false);
    setMinimumHeight(repair_->sizeHint().height() + 6); // so that the views do not jump when it appears
    message_->setObjectName("message");
    message_->setTextFormat(Qt::PlainText);
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    message_->setIndent(6);
    progress_->setRange(0, 1000);
    progress_->setFixedWidth(200);
    progress_->hide();
    badge_->setObjectName("badge");
    badge_->hide();
    repair_->setObjectName("repair");
    repair_->setToolTip(tr("Lift the surface wherever it is deeper than a sounding"));
    repair_->hide();
    doubts_->setObjectName("showDoubts");
    doubts_->setToolTip(
        tr("The check compares the chart with the soundings as they were read. See what may be wrong with them."));
    doubts_->hide();
    addWidget(message_, 1);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{new CursorReadout(session, this), progress_, badge_, repair_, doubts_})
        addPermanentWidget(widget);

    connect(repair_, &QPushButton::clicked, this, [this] { session_.jobs().run({"repair"}); });
    connect(doubts_, &QPushButton::clicked, this, [this] { Q_EMIT session_.pageWanted("doubts"); });
    connect(&session, &Session::remarked, this, &StatusBar::say);
    connect(&session.document(), &DocumentMirror::stateChanged, this, &StatusBar::showSafety);
    connect(&session.document(), &DocumentMirror::surfaceChanged, this, &StatusBar::showSafety);
    connect(&session.jobs(), &JobQueue::advanced, this, [this](const QString& stage, double fraction) {
        progress_->setFormat(stage);
        progress_->setValue(static_cast<int>(1000 * fraction));
        progress_->show();
    });
    connect(&session.jobs(), &JobQueue::ended, this, [this](const Ended& ended) {
        progress_->hide();
        say(ended.outcome == Ended::Outcome::failed ? QString() : inEditorTerms(ended.message));
    });
}

void StatusBar::say(const QString& message)
{
    message_->setText(message);
    message_->setToolTip(message.toHtmlEscaped());
}

void StatusBar::showSafety()
{
    const Fit& fit = session_.document().state().fit;
    const bool safe = fit.unsafe_count == 0;
    const auto doubts = std::ranges::count_if(session_.document().state().findings, &Finding::is_open);
    doubts_->setText(doubts == 1 ? tr("⚠ 1 doubt") : tr("⚠ %1 doubts").arg(doubts));
    doubts_->setVisible(doubts > 0);
    const QString count = tr("%1 of %2 soundings violated")
                              .arg(withCommas(fit.unsafe_count),
                                   withCommas(session_.document().soundingCount() -
                                              std::min(session_.document().soundingCount(), fit.rejected))) +
                          (fit.rejected > 0 ? tr(", %1 rejected").arg(withCommas(fit.rejected)) : QString());
    badge_->setText(session_.document().unchecked() ? tr("Checking safety…")
                                                    : (safe ? tr("SAFE: %1") : tr("UNSAFE: %1")).arg(count));
    badge_->setToolTip(safe ? tr("The surface is nowhere deeper than a sounding")
                            : tr("At the red dots the surface is deeper than was measured, by up to %1 m")
                                  .arg(fit.worst_unsafe, 0, 'f', 3));
    const QString style =
        QString("background: %1; color: white; font-weight: bold; border-radius: 4px; padding: 2px 10px")
            .arg(session_.document().unchecked() ? "#68727d"
                 : !safe                         ? "#c21d1d"
                 : doubts > 0                    ? "#a85d00"
                                                 : "#1b7a43");
    if (style != badge_->styleSheet())
        badge_->setStyleSheet(style);
    badge_->show();
    repair_->setVisible(!safe && !session_.document().unchecked());
}

} // namespace leadline::ui
