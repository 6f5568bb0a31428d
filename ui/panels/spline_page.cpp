#include "ui/panels/spline_page.h"

#include "core/io/grid/spline_file.h"
#include "core/measure/surface_raster.h"
#include "core/pipeline/steps/spline_steps.h"
#include "core/products/product_datum.h"
#include "core/spline/distance_field.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

namespace {

/// The largest distance in each cell, under the knot lines.
Theme distanceField(const Spline& spline, const Mesh& mesh, const Grid& grid, double tolerance)
{
    const auto raster = std::make_shared<Raster>(distance_field(spline, mesh, grid));
    Theme theme{SplinePage::tr("Spline deeper than sounding (m)"), diverging_scale(tolerance), raster};
    const Box& cells = spline.cells();
    for (const auto& [axis, at, from, to] : knot_lines(spline.functions())) {
        const auto end = [&, across = axis, place = at](double along) {
            return across == 0 ? Point{place, std::clamp(along, cells.min.y, cells.max.y)}
                               : Point{std::clamp(along, cells.min.x, cells.max.x), place};
        };
        if (cells.contains(end(from)))
            theme.lines.push_back({0, {spline.lattice().to_ground(end(from)), spline.lattice().to_ground(end(to))}});
    }
    return theme;
}

} // namespace

SplinePage::SplinePage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Spline"), tr("Fit a smooth, locally refined spline to the soundings")),
      iterations_(new QSpinBox), safe_(new QCheckBox(tr("Lift it over every sounding"))),
      table_(new RowTable({tr("Iteration"), tr("Coefficients"), tr("Mean (m)"), tr("Maximum (m)"),
                           tr("Outside tolerance"), tr("Unsafe")},
                          [this](std::size_t row, int column, int role) {
                              const Distances& round = rounds_[row];
                              return role != Qt::DisplayRole
                                         ? QVariant()
                                         : figure(std::array{double(row + 1), double(round.coefficients), round.mean(),
                                                             round.largest, double(round.outside),
                                                             double(round.unsafe)}[static_cast<std::size_t>(column)],
                                                  column == 2 || column == 3 ? 3 : 0);
                          }))
{
    const StepType& type = step_type("fit");
    tolerance_ =
        addMetres("splineTolerance", tr("Tolerance"), declared(type.parameter("tolerance").help), tr("automatic"));
    iterations_->setRange(0, static_cast<int>(type.parameter("iterations").range.max));
    iterations_->setSpecialValueText(tr("automatic"));
    iterations_->setToolTip(declared(type.parameter("iterations").help));
    form->addRow(tr("Iterations"), iterations_);
    safe_->setObjectName("splineSafe");
    form->addRow(safe_);
    addButton("fitSpline", tr("Fit"), [this] { fit(); });
    addButton("useSpline", tr("Make It the Surface"), [this, &session] { session.jobs().run(step()); });
    save_ = addButton("saveSpline", tr("Save Spline or Raster…"), [this] { save(); });
    saveField_ = addButton("saveDistances", tr("Save Distance Field…"), [this] { saveField(); });
    addButton("openSpline", tr("Use a Saved Spline…"), [this, &session] {
        if (const auto path =
                askOpenName(*this, tr("Use a Saved Spline"), openFilter(tr("Splines"), {Content::spline}));
            !path.empty())
            session.jobs().run(
                {"fit", {{"file", path.string()}, {"safe", safe_->isChecked()}}, session.selection().region()});
    });
    note->setText(tr(
        "Fitting changes nothing. The raster view shows the elements, and colours the distance from the soundings."));
    table_->setObjectName("iterations");
    addResult(table_);
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &SplinePage::forget);
    forget();
}

Step SplinePage::step() const
{
    return {"fit",
            {{"tolerance", tolerance_->value()},
             {"iterations", double(iterations_->value())},
             {"safe", safe_->isChecked()}},
            session().selection().region()};
}

void SplinePage::leave()
{
    // The distance field stays among the layers, but no longer hides the depths.
    Display display = session().layers().display();
    if (display.colouring == "spline") {
        display.colouring = Display{}.colouring;
        session().layers().setDisplay(display);
    }
}

void SplinePage::forget()
{
    table_->setRowCount(0);
    rounds_.clear();
    patch_.reset();
    field_.reset();
    save_->setEnabled(false);
    saveField_->setEnabled(false);
}

void SplinePage::fit()
{
    session().jobs().submit([this, options = spline_options(step())](Workbench& workbench) mutable {
        const Mesh& mesh = workbench.document().mesh();
        const Grid grid = natural_grid(mesh, workbench.document().survey());
        options.tolerance = options.tolerance > 0 ? options.tolerance : default_tolerance(summarise(mesh).depth);
        workbench.answer([this] { forget(); });
        options.observe = [&](const Spline& spline, const Distances& distances) {
            workbench.answer([this, distances, theme = distanceField(spline, mesh, grid, options.tolerance)] {
                rounds_.push_back(distances);
                table_->setRowCount(rounds_.size());
                table_->scrollToBottom();
                field_ = theme.raster;
                if (isVisible())
                    showTheme("spline", theme);
                else
                    session().layers().setTheme("spline", theme);
            });
        };
        workbench.answer(
            [this, patch = std::make_shared<const SplinePatch>(fit_patch(mesh, options, workbench.progress()))] {
                patch_ = patch;
                save_->setEnabled(true);
                saveField_->setEnabled(true);
            });
        return tr("Fitted with a tolerance of %1 m").arg(options.tolerance).toStdString();
    });
}

void SplinePage::save()
{
    files.exports().exportFile(tr("Save Spline"), saveFilters(Content::spline), "lrs",
                               [patch = patch_](const Document& document, const std::filesystem::path& path) {
                                   SplineSurface surface = surface_of_patch(
                                       patch, document.survey().crs, natural_grid(document.mesh(), document.survey()));
                                   surface.heights = heights_of(document);
                                   export_spline(surface, path, document.source_files());
                               });
}

void SplinePage::saveField()
{
    files.exports().exportFile(tr("Save Distance Field"), bandFilters(), "distances.tif",
                               [field = field_](const Document& document, const std::filesystem::path& path) {
                                   export_bands(field->grid, document.survey().crs,
                                                {{distance_field_band, field->values}}, path, document.source_files());
                               });
}

} // namespace leadline::ui
