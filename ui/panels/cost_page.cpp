#include "ui/panels/cost_page.h"

#include "core/measure/gridding.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QPushButton>

namespace leadline::ui {

CostPage::CostPage(Session& session)
    : Page(session, tr("Cost"), tr("How much water the steps have given up")),
      table_(new RowTable({tr("Band"), tr("Surveyed (m²)"), tr("Charted (m²)"), tr("Given up (m²)")},
                          [this](std::size_t row, int column, int role) {
                              const BandAreas& band = bands_[row];
                              return role == Qt::DisplayRole
                                         ? QStringList{toQt(band.name()), figure(band.before, 0), figure(band.after, 0),
                                                       figure(band.given_up, 0)}[column]
                                         : QVariant();
                          })),
      plot_(new Plot({tr("Passes of uniform smoothing"), true}, {tr("RMS change (m)")})),
      densifying_(new Plot({tr("Passes of densifying")}, {tr("RMS from the Laplace surface (m)")}))
{
    table_->setObjectName("bands");
    table_->setToolTip(tr("Given up: water that was deeper than the band's shoal limit, and is no longer charted so"));
    plot_->setObjectName("costPlot");
    densifying_->setObjectName("densifyingPlot");
    auto* left = new QVBoxLayout;
    left->addWidget(table_);
    left->addWidget(table_->addAction("showLift", tr("Show the Lift Map"), {}, [&session] {
        Display display = session.layers().display();
        display.colouring = "lift";
        session.layers().setDisplay(display);
    }));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 4, 2);
    row->addLayout(left, 4);
    row->addWidget(plot_, 3);
    row->addWidget(densifying_, 3);
    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] {
        smoothing_.clear();
        densifyingShown_ = false;
    });
}

void CostPage::refresh()
{
    const auto measure = [](Workbench& workbench) {
        const Document& document = workbench.document();
        const Mesh original = document.original_mesh();
        return std::pair(band_areas(original, document.mesh(), document.levels()),
                         rms_change(original, document.mesh()));
    };
    session().jobs().inquire("cost", measure, [this](std::pair<std::vector<BandAreas>, double> cost) {
        std::tie(bands_, change_) = std::move(cost);
        table_->setRowCount(bands_.size());
        plotChange();
    });
    if (!densifyingShown_)
        tryDensifying();
    if (!smoothing_.empty())
        return;
    const auto smooth = [](Workbench& workbench) {
        const Mesh original = workbench.document().original_mesh();
        return smoothing_cost(original, original.vertex_count() > 500'000 ? 100 : 1000, workbench.progress());
    };
    session().jobs().inquire("smoothing cost", smooth, [this](std::vector<Point> curve) {
        smoothing_ = std::move(curve);
        plotChange();
    });
}

void CostPage::tryDensifying()
{
    const auto densify = [](Workbench& workbench) {
        constexpr int passes = 5; // by then few triangles are above the threshold
        return densification_errors(workbench.document().original_mesh(), passes, workbench.progress());
    };
    session().jobs().inquire("densifying", densify, [this](const std::vector<DensifiedError>& errors) {
        Line curve;
        for (const DensifiedError& error : errors)
            curve.push_back({double(error.passes), error.rms});
        densifying_->plot({{{}, Plot::Style::line, plotBlue, curve}});
        densifyingShown_ = true;
    });
}

void CostPage::leave()
{
    session().jobs().withdraw("densifying");
    session().jobs().withdraw("cost");
    session().jobs().withdraw("smoothing cost");
}

void CostPage::plotChange()
{
    const double most = smoothing_.empty() ? 100 : smoothing_.back().x;
    plot_->plot({{tr("Smoothing"), Plot::Style::line, plotGrey, smoothing_},
                 {tr("This chart"), Plot::Style::line, plotOrange, {{1, change_}, {most, change_}}}});
}

} // namespace leadline::ui
