#include "ui/panels/difference_page.h"

#include "core/measure/surface_raster.h"
#include "core/measure/uncertainty.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/panels/plot.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

DifferencePage::DifferencePage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Difference"),
                  tr("Map the change to a second survey, or the soundings that fail an S-44 order")),
      onlySignificant_(new QCheckBox(tr("Only beyond the uncertainty"))), order_(new QComboBox),
      histogram_(new Plot({tr("Second depth minus this one (m)")}, {tr("Cells")}))
{
    addSecondSurvey();
    addSurfaceChoice("differenceSurface");
    sigma_ = addMetres("differenceSigma", tr("Sigma"), tr("The soundings' standard deviation"), tr("their own"));
    onlySignificant_->setObjectName("significant");
    form->addRow(onlySignificant_);
    export_ = addButton("exportDifference", tr("Export GeoTIFF…"), [this] {
        files.exports().exportFile(
            tr("Export Difference"), bandFilters(), "change.tif",
            [difference = difference_](const Document& document, const std::filesystem::path& path) {
                export_difference(*difference, document.survey().crs, path, document.source_files());
            });
    });
    order_->setObjectName("s44");
    order_->setToolTip(tr("Map the soundings whose uncertainty, as a standard deviation, is too large for this order"));
    order_->addItem(tr("not checked"));
    for (const std::string& name : order_names)
        order_->addItem(toQt(name));
    form->addRow(tr("S-44 order"), order_);
    note->setObjectName("differenceNote");
    addResult(histogram_);
    connect(onlySignificant_, &QCheckBox::toggled, this, &DifferencePage::refreshIfShown);
    connect(order_, &QComboBox::currentIndexChanged, this, &DifferencePage::refreshIfShown);
}

void DifferencePage::refresh()
{
    export_->setEnabled(false);
    histogram_->plot({});
    const auto second = session().document().state().second;
    if (order_->currentIndex() > 0) {
        checkOrder();
        return;
    }
    if (!second) {
        leave();
        showFailure(tr("Open a second survey to see how the seabed has changed."));
        return;
    }
    const auto measure = [second, choice = surface(), sigma = sigma_->value()](Workbench& workbench) {
        const MeasuredSurface measured(workbench.document(), choice, workbench.progress());
        const Mesh& mesh = measured.mesh();
        const Survey& survey = workbench.document().survey();
        return std::make_shared<const Difference>(
            measure_difference({&mesh, vertex_sigmas(mesh, survey, sigma)},
                               {&second->mesh, second->design ? std::vector<double>{}
                                                              : vertex_sigmas(second->mesh, second->survey, sigma)},
                               natural_grid(mesh, survey)));
    };
    session().jobs().inquire(
        "difference", measure,
        [this](std::shared_ptr<const Difference> found) {
            difference_ = std::move(found);
            showDifference();
        },
        std::bind_front(&DifferencePage::showFailure, this));
}

void DifferencePage::showDifference()
{
    const Difference& found = *difference_;
    const bool known = !found.significant.empty();
    auto raster = std::make_shared<Raster>(found.change);
    if (known && onlySignificant_->isChecked())
        raster->values = found.significant;
    showTheme("difference", {tr("Second deeper by (m)"), diverging_scale(usual_limit(found.change.values)), raster});
    histogram_->plot({{{}, Plot::Style::bars, plotBlue, found.histogram}});
    histogram_->setMarker(0);
    onlySignificant_->setEnabled(known);
    export_->setEnabled(true);
    note->setText(
        tr("Mean %1 m, deviation %2 m, from %3 to %4 m. ")
            .arg(figure(found.mean, 3), figure(found.deviation, 3), figure(found.range.min), figure(found.range.max)) +
        (known ? tr("%1 of the area has changed by more than the uncertainty.").arg(percent(found.significant_share))
               : tr("Set Sigma to see which changes exceed the uncertainty.")));
}

void DifferencePage::checkOrder()
{
    const auto check = [order = static_cast<Order>(order_->currentIndex() - 1)](Workbench& workbench) {
        return check_order(workbench.document().mesh(), workbench.document().survey(), order, at_95_percent);
    };
    const auto show = [this](OrderCheck found) {
        note->setText(tr("%1 of %2 soundings fail that order, and show in red.")
                          .arg(withCommas(found.failing), withCommas(found.judged)));
        // The colour changes abruptly at 1, where a sounding starts to fail.
        std::ranges::replace_if(
            found.share.values, [](float share) { return share > 1 && share < 1.25; }, 1.25F);
        showTheme("s44", {tr("Uncertainty over the allowed"),
                          ColourScale({0x1f4e9c, 0x4f80ba, 0x7fb2d8, 0xb5d2e4, 0xe4ebef, 0xe9865f, 0xd25a45, 0xbd3c38,
                                       0xa8202c},
                                      {0, 2}),
                          std::make_shared<const Raster>(std::move(found.share)), render::Pick::greatest});
    };
    session().jobs().inquire("difference", check, show, std::bind_front(&DifferencePage::showFailure, this));
}

void DifferencePage::leave()
{
    // The maps would go out of date unseen.
    session().jobs().withdraw("difference");
    session().layers().dropTheme("difference");
    session().layers().dropTheme("s44");
}

} // namespace leadline::ui
