#include "ui/panels/surveys_page.h"

#include "core/measure/surface_raster.h"
#include "core/pipeline/steps/spline_steps.h"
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
        session.inquire(
            "ranks", [](Workbench& workbench) { return ranks_by_date_and_density(workbench.document().survey()); },
            [this](const std::vector<double>& ranks) {
                std::ranges::stable_sort(order_, {}, [&](std::size_t s) { return ranks[s]; });
                refreshIfShown();
            });
    });
    addButton("applyOffsets", tr("Take the Offsets Out"),
              [this, &session] {
                  if (shownFor_)
                      session.submit([metres = findings_.found.corrections()](Workbench& workbench) {
                          return workbench.shift_surveys(metres);
                      });
              })
        ->setToolTip(tr("Shift each survey to the better ones, and repeat the steps. Survey Options lists the shifts, "
                        "and takes them back."));
    addButton("rejectConflicts", tr("Reject the Conflicts"), [this, &session] { session.run(step()); });
    note->setObjectName("surveysNote");
    addTables();
    connect(&session, &Session::opened, this, &SurveysPage::reset);
}

void SurveysPage::addTables()
{
    surveys_ = new RowTable({tr("Survey, the best first"), tr("Year"), tr("Spacing (m)"), tr("Compared"),
                             tr("Rejected"), tr("Deeper by (m)")},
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
    tabs->addTab(withButtons(shoals_, {}), tr("Rejected Shoals"));
    addResult(tabs);
    connect(areas_, &RowTable::rowChosen, this, [this](std::size_t row) { lookAt(findings_.found.areas[row].extent); });
    connect(shoals_, &RowTable::rowChosen, this, [this](std::size_t row) {
        const auto& shoal = findings_.found.rejected_shoals[row];
        const Point p = session().survey().sources[shoal.survey].position(shoal.index);
        lookAt({p, p});
    });
}

void SurveysPage::reset()
{
    for (RowTable* table : {surveys_, areas_, shoals_})
        table->setRowCount(0);
    if (order_.size() != session().survey().sources.size()) {
        order_.resize(session().survey().sources.size());
        std::iota(order_.begin(), order_.end(), 0);
    }
    overrules_.clear();
    shownFor_.reset();
}

Step SurveysPage::step() const
{
    std::vector<double> ranks(order_.size());
    for (std::size_t place = 0; place < order_.size(); ++place)
        ranks[order_[place]] = double(place + 1);
    Line points;
    std::vector<double> overrules;
    for (const auto& [survey, sounding, reject] : overrules_) {
        points.push_back(sounding);
        overrules.push_back(double(survey + 1) * (reject ? -1 : 1));
    }
    return {"deconflict",
            {{"tolerance", tolerance_->value()}, {"ranks", ranks}, {"points", points}, {"overrules", overrules}}};
}

void SurveysPage::refresh()
{
    form->parentWidget()->setEnabled(order_.size() > 1);
    if (order_.size() < 2) {
        showFailure(tr("Open several files together to compare them here."));
        return;
    }
    if (shownFor_ == step() && session().themes().contains("surveys"))
        return; // no step changes what was measured
    const auto compare = [options = deconflict_options(step())](Workbench& workbench) {
        const Survey& survey = workbench.document().survey();
        Findings findings{deconflict(survey, options, workbench.progress()), {}, {}};
        std::ranges::transform(survey.sources, std::back_inserter(findings.facts), facts_of);
        findings.map = verdictMap(survey, findings.found);
        return findings;
    };
    session().inquire("surveys", compare, std::bind_front(&SurveysPage::show, this),
                      std::bind_front(&SurveysPage::showFailure, this));
}

void SurveysPage::show(Findings findings)
{
    findings_ = std::move(findings);
    shownFor_ = step();
    surveys_->setRowCount(order_.size());
    areas_->setRowCount(findings_.found.areas.size());
    shoals_->setRowCount(findings_.found.rejected_shoals.size());
    showTheme("surveys",
              {tr("Alone, consistent, doubtful, rejected"),
               ColourScale({0xdfe3e6, 0x3d7fc1, 0xf2c14e, 0xb3202c}, {0, 3}), findings_.map, render::Pick::greatest});
    note->setText(tr("Within %1 m, blue is consistent, yellow doubtful and red rejected. Rejected soundings that are "
                     "shoaler than the better surveys: %2.")
                      .arg(findings_.found.tolerance)
                      .arg(withCommas(findings_.found.rejected_shoals.size())));
}

void SurveysPage::leave()
{
    session().withdraw("surveys");
    session().dropTheme("surveys");
    session().annotate("dispute", {});
}

void SurveysPage::move(int places)
{
    const int row = surveys_->currentIndex().row();
    if (row < 0 || row + places < 0 || row + places >= std::ssize(order_))
        return;
    std::iter_swap(order_.begin() + row, order_.begin() + row + places);
    surveys_->selectRow(row + places);
    refresh();
}

void SurveysPage::overrule(bool reject)
{
    for (const std::size_t row : areas_->selectedRows())
        overrules_.push_back({findings_.found.areas[row].survey, findings_.found.areas[row].sounding, reject});
    refresh();
}

void SurveysPage::lookAt(const Box& box)
{
    const Box frame = box.grown(session().copy().spacing());
    session().annotate(
        "dispute",
        {markColour, {}, {{frame.min, {frame.max.x, frame.min.y}, frame.max, {frame.min.x, frame.max.y}, frame.min}}});
    session().setExtent({box.centre(), frame.diagonal() / 200 + session().copy().spacing() / 20});
}

QVariant SurveysPage::surveyCell(std::size_t row, int column, int role) const
{
    const std::size_t s = order_[row];
    const SurveyVerdict& verdict = findings_.found.surveys[s];
    if (role != Qt::DisplayRole)
        return {};
    return std::array{toQt(session().survey().sources[s].name),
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
    return std::array{toQt(session().survey().sources[area.survey].name),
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
    const Source& source = session().survey().sources[survey];
    return std::array{toQt(source.name), figure(source.depth[index]), figure(by)}[static_cast<std::size_t>(column)];
}

} // namespace leadline::ui
