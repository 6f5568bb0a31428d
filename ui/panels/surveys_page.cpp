#include "ui/panels/surveys_page.h"

#include "core/measure/surface_raster.h"
#include "core/pipeline/steps/spline_steps.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QTabWidget>

#include <numeric>

namespace leadline::ui {

namespace {

/// The worst verdict in each cell, counted from 0.
std::shared_ptr<const Raster> verdictMap(const Survey& survey, const Deconfliction& found)
{
    const SurveySummary summary = summarise(survey);
    auto map = std::make_shared<Raster>(Grid::covering(
        summary.extent, summary.extent.diagonal() / std::clamp(std::sqrt(double(summary.soundings)), 50.0, 1000.0)));
    for (std::size_t s = 0; s < survey.sources.size(); ++s) {
        survey.sources[s].for_each([&](std::size_t i) {
            const Verdict verdict = found.surveys[s].rejected[i]
                                        ? Verdict::conflicting
                                        : std::min(found.surveys[s].verdict[i], Verdict::doubtful);
            float& cell = map->values[map->grid.cell_at(survey.sources[s].position(i)).value()];
            cell = std::fmax(cell, static_cast<float>(verdict));
        });
    }
    return map;
}

/// `ranks` has one for each survey that is not muted.
void setPriorities(Document& document, const std::vector<double>& ranks, Progress& progress)
{
    std::vector<SourceFile> sources = document.sources();
    for (SourceFile& file : sources)
        if (const auto place = document.survey().place_of(file.id))
            file.priority = static_cast<int>(ranks.at(*place));
    document.set_sources(std::move(sources), progress);
}

QWidget* withButtons(RowTable* table, std::initializer_list<QPushButton*> buttons)
{
    auto* column = new QVBoxLayout;
    for (QPushButton* button : buttons)
        column->addWidget(button);
    column->addStretch();
    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    row->setContentsMargins(2, 2, 2, 2);
    row->addWidget(table, 1);
    row->addLayout(column);
    return page;
}

} // namespace

SurveysPage::SurveysPage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Surveys"), tr("Rank overlapping surveys, and reject where they conflict")),
      tolerance_(addMetres("conflictTolerance", tr("Tolerance"),
                           declared(step_type("deconflict").parameter("tolerance").help), tr("automatic")))
{
    addButton("rankSurveys", tr("Rank by Date and Density"), [this, &session] {
        session.jobs().change([](Document& document, Progress& progress) {
            setPriorities(document, ranks_by_date_and_density(document.survey(), document.sources()), progress);
        });
    });
    addButton("applyOffsets", tr("Take the Offsets Out"),
              [this, &session] {
                  std::vector<double> ids;
                  for (const Source& source : session.document().survey().sources)
                      ids.push_back(source.id);
                  if (shownFor_)
                      session.jobs().run({"offset", {{"metres", findings_.found.corrections()}, {"sources", ids}}});
              })
        ->setToolTip(
            tr("Shift each survey to the better ones. It is a step in the History, and the others are replayed."));
    addButton("rejectConflicts", tr("Reject the Conflicts"), [this, &session] { session.jobs().run(step()); });
    note->setObjectName("surveysNote");
    addTables();
    connect(&session.document(), &DocumentMirror::opened, this, [this] { overrules_.clear(); });
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &SurveysPage::reset);
}

void SurveysPage::addTables()
{
    surveys_ = new RowTable(
        {tr("Best first"), tr("Year"), tr("Spacing (m)"), tr("Compared"), tr("Conflicting"), tr("Deeper by (m)")},
        std::bind_front(&SurveysPage::surveyCell, this));
    areas_ = new RowTable({tr("Survey"), tr("Verdict"), tr("Soundings"), tr("Deeper by (m)"), tr("Deviation (m)"),
                           tr("t"), tr("Decision")},
                          std::bind_front(&SurveysPage::areaCell, this));
    shoals_ = new RowTable({tr("Survey"), tr("Depth (m)"), tr("Shoaler by (m)")},
                           std::bind_front(&SurveysPage::shoalCell, this));
    surveys_->setObjectName("surveyList");
    areas_->setObjectName("areaList");
    shoals_->setObjectName("shoalList");
    auto* tabs = new QTabWidget;
    tabs->setObjectName("surveyTabs");
    tabs->setDocumentMode(true);
    tabs->addTab(withButtons(surveys_, {surveys_->addAction("surveyUp", tr("Up"), {}, [this] { move(-1); }),
                                        surveys_->addAction("surveyDown", tr("Down"), {}, [this] { move(1); })}),
                 tr("Priority"));
    tabs->addTab(
        withButtons(areas_,
                    {areas_->addAction("keepArea", tr("Keep (K)"), {Qt::Key_K}, [this] { overrule(false); }),
                     areas_->addAction("rejectArea", tr("Reject (R)"), {Qt::Key_R}, [this] { overrule(true); })}),
        tr("Disputed Areas"));
    tabs->addTab(withButtons(shoals_, {}), tr("Conflicting Shoals"));
    addResult(tabs);
    connect(areas_, &RowTable::rowChosen, this, [this](std::size_t row) { lookAt(findings_.found.areas[row].extent); });
    connect(shoals_, &RowTable::rowChosen, this, [this](std::size_t row) {
        const auto& shoal = findings_.found.rejected_shoals[row];
        const Point p = session().document().survey().sources[shoal.survey].position(shoal.index);
        lookAt({p, p});
    });
}

void SurveysPage::reset()
{
    for (RowTable* table : {surveys_, areas_, shoals_})
        table->setRowCount(0);
    order_.clear();
    shownFor_.reset();
}

Step SurveysPage::step() const
{
    const std::vector<double> ranks =
        ranks_by_priority(session().document().survey(), session().document().state().sources);
    Line points;
    std::vector<double> overrules;
    for (const auto& [source, sounding, reject] : overrules_) {
        points.push_back(sounding);
        overrules.push_back(double(source) * (reject ? -1 : 1));
    }
    return {"deconflict",
            {{"tolerance", tolerance_->value()}, {"ranks", ranks}, {"points", points}, {"overrules", overrules}}};
}

void SurveysPage::refresh()
{
    const std::vector<double> ranks = step().get<std::vector<double>>("ranks");
    order_.resize(session().document().survey().sources.size());
    std::iota(order_.begin(), order_.end(), 0);
    if (!ranks.empty())
        std::ranges::stable_sort(order_, {}, [&](std::size_t s) { return ranks[s]; });
    form->parentWidget()->setEnabled(order_.size() > 1);
    if (order_.size() < 2) {
        showFailure(tr("Open several files together to compare them here."));
        return;
    }
    if (shownFor_ == step() && session().layers().themes().contains("surveys"))
        return; // no step changes what was measured
    const auto compare = [step = step()](Workbench& workbench) {
        const Survey& survey = workbench.document().survey();
        Findings findings{deconflict(survey, deconflict_options(step, survey), workbench.progress()), {}, {}};
        for (const Source& source : survey.sources)
            findings.facts.push_back(dated_facts_of(source, workbench.document().sources()));
        findings.map = verdictMap(survey, findings.found);
        return findings;
    };
    session().jobs().inquire("surveys", compare, std::bind_front(&SurveysPage::show, this),
                             std::bind_front(&SurveysPage::showFailure, this));
}

void SurveysPage::show(Findings findings)
{
    findings_ = std::move(findings);
    shownFor_ = step();
    surveys_->setRowCount(order_.size());
    areas_->setRowCount(findings_.found.areas.size());
    shoals_->setRowCount(findings_.found.rejected_shoals.size());
    showTheme("surveys", {tr("Agreement"),
                          ColourScale({0xdfe3e6, 0x3d7fc1, 0xf2c14e, 0xb3202c}, {0, 3}),
                          findings_.map,
                          render::Pick::greatest,
                          {},
                          {tr("alone"), tr("consistent"), tr("doubtful"), tr("conflicting")}});
    note->setText(
        tr("Within %1 m, blue is consistent, yellow doubtful and red conflicting. Nothing is rejected until you "
           "reject the conflicts. Conflicting soundings that are shoaler than the better surveys: %2.")
            .arg(findings_.found.tolerance)
            .arg(withCommas(findings_.found.rejected_shoals.size())));
}

void SurveysPage::leave()
{
    session().jobs().withdraw("surveys");
    session().layers().dropTheme("surveys");
    session().layers().annotate("dispute", {});
}

void SurveysPage::move(int places)
{
    const int row = surveys_->currentIndex().row();
    if (row < 0 || row + places < 0 || row + places >= std::ssize(order_))
        return;
    std::iter_swap(order_.begin() + row, order_.begin() + row + places);
    surveys_->selectRow(row + places);
    std::vector<double> ranks(order_.size());
    for (std::size_t place = 0; place < order_.size(); ++place)
        ranks[order_[place]] = double(place + 1);
    session().jobs().change(
        [ranks](Document& document, Progress& progress) { setPriorities(document, ranks, progress); });
}

void SurveysPage::overrule(bool reject)
{
    for (const std::size_t row : areas_->selectedRows()) {
        const DisputedArea& area = findings_.found.areas[row];
        overrules_.emplace_back(session().document().survey().sources[area.survey].id, area.sounding, reject);
    }
    refresh();
}

void SurveysPage::lookAt(const Box& box)
{
    const Box frame = box.grown(session().document().copy().spacing());
    session().layers().annotate(
        "dispute",
        {markColour, {}, {{frame.min, {frame.max.x, frame.min.y}, frame.max, {frame.min.x, frame.max.y}, frame.min}}});
    session().viewpoint().setExtent(
        {box.centre(), frame.diagonal() / 200 + session().document().copy().spacing() / 20});
}

QVariant SurveysPage::surveyCell(std::size_t row, int column, int role) const
{
    const std::size_t s = order_[row];
    const SurveyVerdict& verdict = findings_.found.surveys[s];
    if (role != Qt::DisplayRole)
        return {};
    return std::array{toQt(session().document().survey().sources[s].name),
                      QString::number(std::floor(findings_.facts[s].year)),
                      figure(findings_.facts[s].spacing),
                      withCommas(verdict.compared),
                      column == 4 ? withCommas(verdict.rejected_count()) : QString(),
                      figure(verdict.offset, 3)}[static_cast<std::size_t>(column)];
}

QVariant SurveysPage::areaCell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole || row >= findings_.found.areas.size())
        return {};
    const DisputedArea& area = findings_.found.areas[row];
    return std::array{toQt(session().document().survey().sources[area.survey].name),
                      area.verdict == Verdict::conflicting ? tr("conflicting") : tr("doubtful"),
                      withCommas(area.soundings),
                      figure(area.mean),
                      figure(area.deviation),
                      figure(area.t, 1),
                      area.rejected ? tr("reject") : tr("keep")}[static_cast<std::size_t>(column)];
}

QVariant SurveysPage::shoalCell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole || row >= findings_.found.rejected_shoals.size())
        return {};
    const auto& [survey, index, by] = findings_.found.rejected_shoals[row];
    const Source& source = session().document().survey().sources[survey];
    return std::array{toQt(source.name), figure(source.depth[index]), figure(by)}[static_cast<std::size_t>(column)];
}

} // namespace leadline::ui
