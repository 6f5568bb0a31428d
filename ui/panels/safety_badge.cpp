#include "ui/panels/safety_badge.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

SafetyBadge::SafetyBadge(Session& session)
    : session_(session), badge_(new QLabel), repair_(new QPushButton(tr("Repair"))), doubts_(new QPushButton)
{
    badge_->setObjectName("badge");
    badge_->hide();
    repair_->setObjectName("repair");
    repair_->setToolTip(tr("Lift the surface wherever it is deeper than a sounding"));
    repair_->hide();
    doubts_->setObjectName("showDoubts");
    doubts_->setToolTip(
        tr("The check compares the chart with the soundings as they were read. See what may be wrong with them."));
    doubts_->hide();
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(this);
    row->setSizeConstraint(QLayout::SetNoConstraint);
    row->setContentsMargins(0, 0, 2, 0);
    row->addStretch();
    for (QWidget* widget : std::initializer_list<QWidget*>{badge_, repair_, doubts_})
        row->addWidget(widget);

    connect(repair_, &QPushButton::clicked, this, [this] { session_.jobs().run({"repair"}); });
    connect(doubts_, &QPushButton::clicked, this, [this] { Q_EMIT session_.pageWanted("doubts"); });
    connect(&session.document(), &DocumentMirror::stateChanged, this, &SafetyBadge::showSafety);
    connect(&session.document(), &DocumentMirror::surfaceChanged, this, &SafetyBadge::showSafety);
}

QSize SafetyBadge::minimumSizeHint() const
{
    // The same whatever it shows, so that the views do not jump when a button appears.
    return {3 * repair_->sizeHint().width(), repair_->sizeHint().height()};
}

void SafetyBadge::showSafety()
{
    if (!session_.document().isOpen())
        return;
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
    const bool checking = session_.document().unchecked();
    repair_->setVisible(!safe && !checking);
    const QString verdict = checking ? tr("Checking…") : safe ? tr("SAFE") : tr("UNSAFE");
    const QString full = checking ? verdict : tr("%1: %2").arg(verdict, count);
    // In a narrow window the count goes, and the verdict stays.
    QFont bold = font();
    bold.setBold(true);
    const int room =
        width() - 40 - (doubts > 0 ? doubts_->sizeHint().width() : 0) - (safe ? 0 : repair_->sizeHint().width());
    badge_->setText(QFontMetrics(bold).horizontalAdvance(full) < room ? full : verdict);
    badge_->setToolTip(count + "\n" +
                       (safe ? tr("The surface is nowhere deeper than a sounding")
                             : tr("At the red dots the surface is deeper than was measured, by up to %1 m")
                                   .arg(fit.worst_unsafe, 0, 'f', 3)));
    const QString style =
        QString("background: %1; color: white; font-weight: bold; border-radius: 4px; padding: 2px 10px")
            .arg(checking     ? "#68727d"
                 : !safe      ? "#c21d1d"
                 : doubts > 0 ? "#a85d00"
                              : "#1b7a43");
    if (style != badge_->styleSheet())
        badge_->setStyleSheet(style);
    badge_->show();
}

} // namespace leadline::ui
