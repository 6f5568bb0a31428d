#include "ui/panels/volume_page.h"

#include "core/io/vector/polygon_file.h"
#include "core/measure/uncertainty.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"
#include "ui/words.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace leadline::ui {

namespace {

enum Against { aLevel, aSecondSurvey, aDesign, asSurveyed };

} // namespace

VolumePage::VolumePage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Volume"), tr("Cut and fill against a level or another survey")),
      against_(new QComboBox), cells_(new QLineEdit),
      table_(new RowTable({tr("From"), tr("Cut (m³)"), tr("Fill (m³)"), tr("Net (m³)"), tr("± (m³)"), tr("Area (m²)"),
                           tr("Less TIN (m³)")},
                          [this](std::size_t row, int column, int role) {
                              if (role != Qt::DisplayRole || tables.empty())
                                  return QVariant();
                              const auto& [name, figures] = tables[0].rows[row];
                              if (column == 6) // only grids have it
                                  return QVariant(figure(figures.size() > 6 ? figures[6] : no_value, 1));
                              return QVariant(column == 0 ? toQt(name)
                                                          : figure(figures[static_cast<std::size_t>(column - 1)], 1));
                          })),
      curve_(new Plot({tr("Share (%)")}, {.title = tr("Depth (m)"), .reversed = true}))
{
    against_->setObjectName("against");
    against_->addItems({tr("a level"), tr("the second survey"), tr("it, as a design"), tr("as surveyed")});
    against_->setToolTip(tr("A design surface has no errors of its own"));
    form->addRow(tr("Against"), against_);
    level_ = addMetres("level", tr("Level"), tr("The depth to measure against"));
    addSecondSurvey();
    addSurfaceChoice("volumeSurface");
    sigma_ = addMetres("sigma", tr("Sigma"), tr("The soundings' standard deviation"), tr("their own"));
    cells_->setObjectName("cells");
    cells_->setPlaceholderText(tr("such as 1, 5"));
    cells_->setToolTip(tr("Also measure on grids of these cell sizes, in metres"));
    form->addRow(tr("Grids (m)"), cells_);
    addButton("within", tr("Within Polygons…"), [this] { choosePolygons(); });
    addCopyAndSave("volume");
    note->setObjectName("volumeNote");
    table_->setObjectName("volumes");
    table_->setMinimumWidth(375);
    addResult(table_);
    addResult(curve_);
    connect(against_, &QComboBox::currentIndexChanged, this, &VolumePage::refreshIfShown);
    connect(cells_, &QLineEdit::editingFinished, this, &VolumePage::refreshIfShown);
    connect(&session.document(), &DocumentMirror::opened, this, [this] { polygons_.clear(); });
}

void VolumePage::choosePolygons()
{
    polygons_ = polygons_.empty()
                    ? askOpenName(*this, tr("Measure Within"), openFilter(tr("Polygons"), {Content::outlines}))
                    : std::filesystem::path();
    refresh();
}

void VolumePage::refresh()
{
    const int against = against_->currentIndex();
    const bool needsSecond = against == aSecondSurvey || against == aDesign;
    form->setRowVisible(level_, against == aLevel);
    form->setRowVisible(2, needsSecond);
    findChild<QPushButton*>("within")->setText(polygons_.empty() ? tr("Within Polygons…") : tr("Clear the Polygons"));
    const auto fail = [this](const QString& message) {
        table_->setRowCount(0);
        curve_->plot({});
        showFailure(message);
    };
    if (needsSecond && !session().document().state().second) {
        leave();
        fail(tr("Open the second survey."));
        return;
    }

    const auto measure = [against, choice = surface(),
                          second = needsSecond ? session().document().state().second : nullptr, level = level_->value(),
                          sigma = sigma_->value(), cells = cells_->text(), file = polygons_,
                          lasso = session().selection().region()](Workbench& workbench) {
        const Document& document = workbench.document();
        const Mesh original = against == asSurveyed ? document.original_mesh() : Mesh{};
        Reference reference{{second ? &second->mesh : against == asSurveyed ? &original : nullptr}, level};
        if (against == aSecondSurvey && !second->design)
            reference.surface.sigmas = vertex_sigmas(second->mesh, second->survey, sigma);
        const MeasuredSurface charted(document, choice, workbench.progress());
        const Measured seabed{&charted.mesh(), against == asSurveyed
                                                   ? std::vector<double>{}
                                                   : vertex_sigmas(charted.mesh(), document.survey(), sigma)};
        const std::vector<Polygon> within =
            file.empty() ? polygons_of(lasso) : read_polygons_in(file, document.survey().crs);
        return std::vector{
            volume_table(measure_volumes(seabed, reference, within, numbersIn(cells), workbench.progress())),
            stage_table(depth_area_volume(charted.mesh(), 0))};
    };
    session().jobs().inquire("volume", measure, std::bind_front(&VolumePage::show, this), fail);
}

void VolumePage::show(std::vector<Table> measured)
{
    table_->setRowCount(0);
    tables = std::move(measured);
    table_->setRowCount(tables[0].rows.size());
    table_->setColumnHidden(6, cells_->text().trimmed().isEmpty());
    const std::vector<double>& whole = tables[1].rows.front().figures;
    Plot::Series area{tr("Area"), Plot::Style::line, plotOrange, {}};
    Plot::Series volume{tr("Volume"), Plot::Style::line, plotBlue, {}};
    for (const auto& [name, figures] : tables[1].rows) {
        area.points.push_back({100 * figures[1] / whole[1], figures[0]});
        volume.points.push_back({100 * figures[2] / whole[2], figures[0]});
    }
    curve_->plot({area, volume});
    note->setText(tr("Cut is where the seabed is shoaler than the reference%1. In all, %2 m³ of water lie below %3 m.")
                      .arg(!polygons_.empty()                            ? tr(", within the polygons")
                           : session().selection().region().everywhere() ? QString()
                                                                         : tr(", within the lasso"),
                           figure(whole[2], 0))
                      .arg(whole[0]));
}

} // namespace leadline::ui
