#include "ui/surveying/coverage_page.h"

#include "core/chart/charted_extent.h"
#include "core/pipeline/bed_estimate.h"
#include "core/platform/files.h"
#include "core/products/survey_lists.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

CoveragePage::CoveragePage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Coverage"),
                  tr("See where the bed is least known, and where to run the next line")),
      map_(new QComboBox), lines_(new RowTable({tr("Next line"), tr("Length (m)"), tr("Grid bearing"),
                                                tr("Deviation (m)"), tr("Least depth (m)")},
                                               std::bind_front(&CoveragePage::cell, this)))
{
    map_->setObjectName("coverageMap");
    map_->addItems({tr("standard deviation"), tr("distance to soundings")});
    form->addRow(tr("Map"), map_);
    estimate_ = addButton("estimateBed", tr("Estimate the Bed"), [this] { this->session().jobs().run({"bed"}); });
    estimate_->setToolTip(declared(step_type("bed").help));
    exports_ = {addButton("exportBed", tr("Export the Bed…"), [this] { save(false); }),
                addButton("saveNextLines", tr("Save the Lines…"), [this] { save(true); })};
    exports_[0]->setToolTip(tr("A GeoTIFF of the estimate's elevation and its standard deviation"));
    exports_[1]->setToolTip(tr("Their ends, in latitude and longitude too, as CSV"));
    note->setObjectName("coverageNote");
    lines_->setObjectName("nextLines");
    addResult(lines_);
    connect(map_, &QComboBox::currentIndexChanged, this, [this] {
        if (coverage_ && isVisible())
            showCoverage();
    });
    connect(lines_, &RowTable::rowChosen, this, [this, &session](std::size_t row) {
        const auto [a, b] = coverage_->next_lines.at(row).course;
        session.viewpoint().reveal(Segment{a, b}.bounds());
        session.layers().annotate("nextLine", {selectionColour, {a}, {{a, b}}, 4, QString::number(row + 1)});
    });
}

QVariant CoveragePage::cell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole || !coverage_ || row >= coverage_->next_lines.size())
        return {};
    const auto& [course, deviation, leastDepth] = coverage_->next_lines[row];
    const Point way = course.b - course.a;
    const int bearing = int(std::lround(std::atan2(way.x, way.y) / degree) + 360) % 360;
    return std::array{QString::number(row + 1), figure(length(way), 0), QString("%1°").arg(bearing, 3, 10, QChar('0')),
                      figure(deviation), figure(leastDepth, 1)}
        .at(std::size_t(column));
}

void CoveragePage::save(bool lines)
{
    files.exports().exportFile(
        lines ? tr("Save the Next Lines") : tr("Export the Bed"), lines ? saveFilters(Content::table) : bandFilters(),
        lines ? "next_lines.csv" : "bed.tif",
        [lines, coverage = coverage_](const Document& document, const std::filesystem::path& path) {
            StagedOutput output(path, document.source_files());
            if (lines)
                stage_coverage(*coverage, document.survey().crs, output);
            else
                stage_bed(*coverage, document, output);
            output.commit();
        });
}

void CoveragePage::refresh()
{
    const Settled& state = session().document().state();
    estimate_->setEnabled(std::ranges::count(std::span(state.steps).first(state.position), "bed", &Step::name) == 0);
    for (QPushButton* button : exports_)
        button->setEnabled(false);
    note->setText(tr("Estimating the bed, and testing the estimate…"));
    const auto map = [](Workbench& workbench) {
        const Mesh bed = bed_without_estimate(workbench.document(), workbench.progress());
        return std::make_shared<const Coverage>(map_coverage(ChartedMesh(bed).mesh(), 0, workbench.progress()));
    };
    const auto show = [this](std::shared_ptr<const Coverage> found) {
        if (!std::exchange(coverage_, std::move(found)))
            Q_EMIT mapShown();
        for (QPushButton* button : exports_)
            button->setEnabled(true);
        showCoverage();
    };
    session().jobs().inquire("coverage", map, show, [this](const QString& message) {
        leave();
        showFailure(message);
    });
}

void CoveragePage::showCoverage()
{
    const bool ofDistance = map_->currentIndex() == 1;
    const std::shared_ptr<const Raster> raster(coverage_, ofDistance ? &coverage_->distance : &coverage_->deviation);
    showTheme("coverage", {ofDistance ? tr("To a sounding (m)") : tr("Standard deviation (m)"),
                           ColourScale({0xf7f7f2, 0xfde9b8, 0xfbbf72, 0xef8445, 0xcf4433, 0x8c1233},
                                       {0, usual_limit(raster->values)}),
                           raster, render::Pick::greatest});
    Annotation all{QColor(0x17, 0x50, 0x8f)};
    for (const NextLine& line : coverage_->next_lines)
        all.lines.push_back({line.course.a, line.course.b});
    session().layers().annotate("nextLines", std::move(all));
    session().layers().annotate("nextLine", {});
    lines_->setRowCount(coverage_->next_lines.size());
    note->setText(tr("With blocks of %1 m withheld, the estimate missed %2 soundings by %3 m RMS. The lines in blue "
                     "would teach most.")
                      .arg(figure(coverage_->block, 0), withCommas(coverage_->withheld), figure(coverage_->rms_error)));
}

void CoveragePage::leave()
{
    // The map would go out of date unseen.
    session().jobs().withdraw("coverage");
    session().layers().dropTheme("coverage");
    for (const char* name : {"nextLines", "nextLine"})
        session().layers().annotate(name, {});
    lines_->setRowCount(0);
    coverage_.reset();
}

} // namespace leadline::ui
