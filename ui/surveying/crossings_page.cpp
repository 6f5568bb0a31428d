#include "ui/surveying/crossings_page.h"

#include "core/pipeline/levelling_offsets.h"
#include "core/platform/files.h"
#include "core/products/survey_lists.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QComboBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {
namespace {

Point dotOf(const Crossing& crossing)
{
    return {(crossing.depth[0] + crossing.depth[1]) / 2, crossing.difference()};
}

QString agreementText(const Agreement& agreement)
{
    const std::array orders{CrossingsPage::tr("S-44 exclusive order"), CrossingsPage::tr("S-44 special order"),
                            CrossingsPage::tr("S-44 order 1"), CrossingsPage::tr("S-44 order 2")};
    const std::optional<Order> order = agreement.order();
    return CrossingsPage::tr("%1 m RMS, within %2")
        .arg(figure(agreement.rms, 3), order ? orders.at(std::size_t(*order)) : CrossingsPage::tr("no order of S-44"));
}

} // namespace

CrossingsPage::CrossingsPage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Crossings"), tr("Compare the lines where they cross, and level them")),
      by_(new QComboBox),
      groups_(new RowTable({tr("Of"), tr("Crossings"), tr("Add (m)")}, std::bind_front(&CrossingsPage::cell, this))),
      plot_(new Plot({tr("Depth (m)")}, {tr("Later less earlier (m)")}))
{
    by_->setObjectName("levelBy");
    by_->addItems({tr("day"), tr("file"), tr("line")});
    by_->setToolTip(tr("The first day or file keeps its depths, and so does the median line"));
    form->addRow(tr("An offset for each"), by_);
    apply_ = addButton("levelLines", tr("Apply the Offsets"), [this] {
        if (correction_)
            this->session().jobs().run(*correction_);
    });
    apply_->setToolTip(tr("As one correction in the History, which can be undone"));
    save_ = addButton("saveCrossings", tr("Save CSV…"), [this] {
        files.exports().exportFile(
            tr("Save the Crossings"), saveFilters(Content::table), "crossings.csv",
            [levelling = levelling_](const Document& document, const std::filesystem::path& path) {
                StagedOutput output(path, document.source_files());
                stage_crossings(*levelling, document.survey(), output);
                output.commit();
            });
    });
    note->setObjectName("crossingsNote");
    note->setMinimumHeight(2 * fontMetrics().lineSpacing());
    groups_->setObjectName("offsetList");
    groups_->setTextElideMode(Qt::ElideMiddle);
    groups_->horizontalHeader()->setStretchLastSection(false);
    groups_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    plot_->setObjectName("crossingsPlot");
    plot_->setToolTip(tr("Click a dot to go to its crossing"));
    addResult(groups_);
    addResult(plot_);
    connect(by_, &QComboBox::currentIndexChanged, this, &CrossingsPage::refreshIfShown);
    connect(plot_, &Plot::picked, this, [this](Point /*value*/, QPointF pixel) { pick(pixel); });
}

QVariant CrossingsPage::cell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole || !levelling_ || row >= levelling_->groups.size())
        return {};
    const Levelling::Group& group = levelling_->groups[row];
    return std::array{toQt(group.name), withCommas(group.crossings), QString::asprintf("%+.3f", group.offset)}.at(
        std::size_t(column));
}

void CrossingsPage::refresh()
{
    apply_->setEnabled(false);
    save_->setEnabled(false);
    using Found = std::pair<std::shared_ptr<const Levelling>, std::optional<Step>>;
    const auto find = [by = static_cast<LevelBy>(by_->currentIndex())](Workbench& workbench) {
        const Document& document = workbench.document();
        auto levelling = std::make_shared<const Levelling>(
            level_crossings(document.survey(), document.statuses(), by, workbench.progress()));
        return Found(levelling, levelling_step(*levelling, document.survey()));
    };
    const auto show = [this](const Found& found) {
        std::tie(levelling_, correction_) = found;
        showLevelling();
    };
    session().jobs().inquire("crossings", find, show, std::bind_front(&CrossingsPage::showFailure, this));
}

void CrossingsPage::showLevelling()
{
    const Levelling& found = *levelling_;
    groups_->setRowCount(found.crossings.empty() ? 0 : found.groups.size());
    apply_->setEnabled(correction_.has_value());
    save_->setEnabled(!found.crossings.empty());

    // The lines are those of the order that the survey meets once it is levelled.
    const Order order = found.after.order().value_or(Order::two);
    const auto allowed = [&](double depth) { return std::numbers::sqrt2 * allowed_uncertainty(order, depth); };
    Plot::Series now{tr("as they are"), Plot::Style::dots, plotOrange, {}, 3};
    Plot::Series levelled{tr("levelled"), Plot::Style::dots, plotBlue, {}, 3};
    Annotation beyond{plotOrange};
    Range depths;
    for (const Crossing& crossing : found.crossings) {
        const Point dot = now.points.emplace_back(dotOf(crossing));
        levelled.points.push_back(dotOf(found.levelled(crossing)));
        if (std::abs(dot.y) > allowed(dot.x))
            beyond.spots.push_back(crossing.position);
        depths.add(dot.x);
    }
    std::vector series{now, levelled};
    for (const double side : {1.0, -1.0}) {
        series.push_back({side > 0 ? tr("allowed") : QString(), Plot::Style::line, plotGrey, {}, 1});
        for (int k = 0; k <= 20 && !depths.empty(); ++k) {
            const double depth = std::lerp(depths.min, depths.max, k / 20.0);
            series.back().points.push_back({depth, side * allowed(depth)});
        }
    }
    plot_->plot(found.crossings.empty() ? std::vector<Plot::Series>{} : series);
    const std::size_t ringed = beyond.spots.size();
    session().layers().annotate("crossingsBeyond", std::move(beyond));

    if (found.tracks.empty())
        note->setText(tr("This survey has no lines: it is a grid, or its rows are not in the order of sailing."));
    else if (found.crossings.empty())
        note->setText(tr("No two lines cross. Run a line across the others to check them."));
    else
        note->setText(tr("%1 crossings differ by %2. Levelled: %3. %4 beyond that are ringed.")
                          .arg(withCommas(found.crossings.size()), agreementText(found.before),
                               agreementText(found.after), withCommas(ringed)));
}

void CrossingsPage::pick(QPointF pixel)
{
    if (!levelling_ || levelling_->crossings.empty())
        return;
    const auto away = [&](const Crossing& crossing) {
        return std::min((plot_->pixelOf(dotOf(crossing)) - pixel).manhattanLength(),
                        (plot_->pixelOf(dotOf(levelling_->levelled(crossing))) - pixel).manhattanLength());
    };
    const Crossing& nearest = *std::ranges::min_element(levelling_->crossings, {}, away);
    session().viewpoint().lookAt(nearest.position, session().document().copy().spacing() / 8);
    session().layers().annotate("crossing",
                                {plotBlue,
                                 {nearest.position},
                                 {},
                                 9,
                                 tr("%1 m and %2 m").arg(figure(nearest.depth[0]), figure(nearest.depth[1]))});
}

void CrossingsPage::leave()
{
    session().jobs().withdraw("crossings");
    for (const char* name : {"crossingsBeyond", "crossing"})
        session().layers().annotate(name, {});
}

} // namespace leadline::ui
