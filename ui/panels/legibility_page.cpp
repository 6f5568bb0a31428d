#include "ui/panels/legibility_page.h"

#include "core/chart/charted_extent.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

LegibilityPage::LegibilityPage(Session& session)
    : Page(session, tr("Legibility"), tr("Shoals to merge, and places that break a rule at the chart's scale")),
      suggestionsTitle_(new QLabel), breachesTitle_(new QLabel),
      suggestions_(new RowTable({tr("Contour (m)"), tr("Gap (mm)"), tr("Tops rise by (m)")},
                                std::bind_front(&LegibilityPage::suggestionCell, this))),
      breaches_(
          new RowTable({tr("Rule"), tr("Contour (m)"), tr("Size")}, std::bind_front(&LegibilityPage::breachCell, this)))
{
    suggestions_->setObjectName("suggestions");
    suggestions_->setSelectionMode(QAbstractItemView::SingleSelection);
    breaches_->setObjectName("breaches");
    breachesTitle_->setObjectName("breachCount");
    setFocusProxy(breaches_);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(suggestions_->addAction("accept", tr("Merge"), {Qt::Key_M, Qt::Key_Return}, [&session] {
        if (session.drafts().steeringPoints().size() > 1)
            session.drafts().runDraft("reshape");
    }));
    buttons->addWidget(suggestions_->addAction("adjust", tr("Adjust"), {Qt::Key_A},
                                               [&session] { Q_EMIT session.stepWanted("reshape"); }));
    buttons->addWidget(
        suggestions_->addAction("dismiss", tr("Dismiss"), {Qt::Key_D, Qt::Key_Delete}, [this] { dismiss(); }));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 4, 4, 2);
    grid->addWidget(suggestionsTitle_, 0, 0);
    grid->addWidget(breachesTitle_, 0, 1);
    grid->addWidget(suggestions_, 1, 0);
    grid->addLayout(buttons, 2, 0);
    grid->addWidget(breaches_, 1, 1, 2, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);

    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] {
        dismissed_.clear();
        show({});
    });
    connect(&session.drafts(), &StepDrafts::changed, this, [this, &session] {
        if (isVisible() && session.document().isOpen() && session.drafts().paper().scale != scale_)
            refresh();
    });
    connect(suggestions_, &RowTable::rowChosen, this, [this, &session](std::size_t row) {
        const auto [first, second] = findings_.suggestions[row].tops;
        session.drafts().setSteeringPoints({first, second});
        session.viewpoint().setExtent(
            {between(first, second, 0.5), std::max(distance(first, second) / 110, session.drafts().paper().mm(0.06))});
    });
    connect(breaches_, &RowTable::rowChosen, this, [this, &session](std::size_t row) {
        const Point position = findings_.breaches[row].position;
        session.layers().annotate("breach", {markColour, {position}, {}, 16});
        session.viewpoint().lookAt(position, session.drafts().paper().mm(0.08));
    });
}

void LegibilityPage::refresh()
{
    const Paper paper = session().drafts().paper();
    scale_ = paper.scale;
    const auto examine = [paper](Workbench& workbench) {
        const Document& document = workbench.document();
        require_sensible_scale(paper.scale, charted_extent(document.mesh()));
        const auto scaled = document.scaled_for();
        const ScaledChart drawn =
            scaled ? draw_scaled_chart(document.mesh(), document.levels(), *scaled, 0, workbench.progress())
                   : ScaledChart{draw_chart(document.mesh(), document.levels(), workbench.progress()), {}};
        return Findings{suggest_merges(document.mesh(), drawn.chart.contours, paper), breaches_of(drawn, paper)};
    };
    session().jobs().inquire("legibility", examine, std::bind_front(&LegibilityPage::show, this),
                             [this](const QString& /*failure*/) { show({}); });
}

void LegibilityPage::leave()
{
    session().jobs().withdraw("legibility");
    session().layers().annotate("breach", {});
}

void LegibilityPage::show(Findings findings)
{
    findings_ = std::move(findings);
    std::erase_if(findings_.suggestions,
                  [&](const Suggestion& suggestion) { return dismissed_.contains(suggestion.tops); });
    suggestions_->setRowCount(findings_.suggestions.size());
    breaches_->setRowCount(findings_.breaches.size());
    suggestionsTitle_->setText(tr("Shoals that would merge: %1").arg(withCommas(findings_.suggestions.size())));
    breachesTitle_->setText(
        tr("Places that break a rule at %1: %2").arg(toQt(scale_text(scale_)), withCommas(findings_.breaches.size())));
}

void LegibilityPage::dismiss()
{
    const std::vector<std::size_t> rows = suggestions_->selectedRows();
    if (rows.empty())
        return;
    dismissed_.insert(findings_.suggestions[rows.front()].tops);
    session().drafts().setSteeringPoints({});
    show(findings_);
    suggestions_->selectRow(static_cast<int>(rows.front()));
}

QVariant LegibilityPage::suggestionCell(std::size_t row, int column, int role) const
{
    const Suggestion& suggestion = findings_.suggestions[row];
    return role == Qt::DisplayRole ? QStringList{QString::number(suggestion.level), figure(suggestion.gap, 1),
                                                 figure(suggestion.prominence)}[column]
                                   : QVariant();
}

QVariant LegibilityPage::breachCell(std::size_t row, int column, int role) const
{
    const Breach& breach = findings_.breaches[row];
    const QString size = std::isnan(breach.size)               ? QString()
                         : breach.kind == Breach::Kind::corner ? tr("%1°").arg(qRound(breach.size))
                                                               : tr("%1 mm").arg(figure(breach.size, 1));
    return role == Qt::DisplayRole
               ? QStringList{breach.name(), std::isnan(breach.level) ? QString() : QString::number(breach.level),
                             size}[column]
               : QVariant();
}

} // namespace leadline::ui
