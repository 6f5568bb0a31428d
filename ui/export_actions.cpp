#include "ui/export_actions.h"

#include "core/io/chart/chart_file.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/read_options_dialog.h"
#include "ui/dialogs/tiles_dialog.h"
#include "ui/words.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>

namespace leadline::ui {

namespace fs = std::filesystem;

ExportActions::ExportActions(Session& session, QWidget& window) : session_(session), window_(window)
{
    connect(&session, &Session::exported, this, &ExportActions::onExported);
    connect(&session, &Session::opened, this, [this] { lastChart_.clear(); });
}

void ExportActions::saveRecipe()
{
    const fs::path path =
        toPath(askSaveName(window_, session_, tr("Save Recipe"), tr("Leadline recipe (*.json)"), "json"));
    if (path.empty())
        return;
    session_.submit([path, output = lastChart_, crs = chartCrs_](Workbench& workbench) {
        Recipe recipe = recipe_of(workbench.document());
        recipe.output = output.empty() ? fs::path(path).replace_extension(".gpkg") : output;
        recipe.out_crs = crs;
        write_recipe(path, recipe);
        return tr("Saved the recipe. Replay it with: leadline run %1").arg(fromPath(path.filename())).toStdString();
    });
}

void ExportActions::exportChart()
{
    exportChecked(tr("Export Chart"),
                  tr("GeoPackage (*.gpkg);;GeoJSON (*.geojson);;Shapefile (*.shp);;DXF (*.dxf);;S-57 (*.000)"), "gpkg");
}

void ExportActions::exportChecked(const QString& title, const QString& filters, const QString& suffix)
{
    if (const QString name = askSaveName(window_, session_, title, filters, suffix); !name.isEmpty())
        writeChart(toPath(name), false);
}

void ExportActions::writeChart(const fs::path& path, bool allowUnsafe)
{
    session_.submit([path, options = ExportOptions{chartCrs_, allowUnsafe}](Workbench& workbench) {
        return workbench.export_chart(path, options);
    });
}

void ExportActions::exportFile(const QString& title, const QString& filters, const QString& suffix,
                               const std::function<void(const Document&, const fs::path&)>& write)
{
    const fs::path path = toPath(askSaveName(window_, session_, title, filters, suffix));
    std::error_code absent;
    if (const auto& second = session_.second();
        second &&
        std::ranges::any_of(second->files, [&](const fs::path& input) { return fs::equivalent(input, path, absent); }))
        Q_EMIT session_.remarked(tr("That is the second survey's file. Choose another name."));
    else if (!path.empty())
        session_.submit([path, write](Workbench& workbench) {
            return workbench.export_file(path, [&](const Document& document) { write(document, path); });
        });
}

void ExportActions::exportTin()
{
    exportFile(tr("Export TIN"),
               tr("PLY (*.ply);;Wavefront OBJ (*.obj);;VTK PolyData (*.vtp);;SMS mesh (*.2dm);;LandXML "
                  "(*.xml);;GeoPackage (*.gpkg)"),
               "ply", [](const Document& document, const fs::path& path) {
                   export_tin(document.mesh(), document.survey().crs, path, document.source_files());
               });
}

void ExportActions::exportErrors()
{
    exportFile(tr("Export Error Raster"), tr("GeoTIFF (*.tif)"), "errors.tif",
               [](const Document& document, const fs::path& path) {
                   export_errors(document.mesh(), document.survey(), path, document.source_files());
               });
}

void ExportActions::exportNeedles()
{
    exportFile(tr("Export Needle List"), tr("CSV (*.csv)"), "needles.csv",
               [](const Document& document, const fs::path& path) {
                   export_needles(find_needles(document.survey()), path, document.source_files());
               });
}

void ExportActions::chooseChartCrs()
{
    bool accepted = false;
    const QString crs =
        QInputDialog::getText(&window_, tr("Chart CRS"),
                              tr("The CRS of exported charts, such as EPSG:4326.\nLeave it empty for %1.")
                                  .arg(toQt(session_.survey().crs.description())),
                              QLineEdit::Normal, toQt(chartCrs_), &accepted);
    if (accepted)
        chartCrs_ = crs.trimmed().toStdString();
}

void ExportActions::chartInTiles()
{
    Recipe recipe;
    for (const QString& name : QFileDialog::getOpenFileNames(&window_, tr("Survey to Chart in Tiles"), lastFolder()))
        recipe.inputs.files.push_back(toPath(name));
    if (recipe.inputs.files.empty())
        return;
    ReadOptionsDialog reading(&window_, recipe.inputs, tr("Empty fields are worked out from the files."), "crs");
    TilesDialog dialog(&window_);
    if (reading.exec() != QDialog::Accepted || dialog.exec() != QDialog::Accepted)
        return;
    recipe.inputs.options = reading.options();
    dialog.fill(recipe);
    recipe.output = toPath(askSaveName(window_, session_, tr("Export Chart"),
                                       tr("GeoPackage (*.gpkg);;Shapefile (*.shp);;PDF (*.pdf)"), "gpkg"));
    if (!recipe.output.empty())
        session_.submit([recipe, options = dialog.options()](Workbench& workbench) {
            return workbench.chart_in_tiles(recipe, options);
        });
}

void ExportActions::onExported(const Exported& exported)
{
    const ChartReport& report = exported.result.report;
    if (exported.result.written) {
        if (is_chart_format(exported.path))
            lastChart_ = exported.path;
        return;
    }
    QMessageBox box(QMessageBox::Warning, tr("Chart Not Exported"), toQt(report.verdict()) + ".", QMessageBox::Cancel,
                    &window_);
    if (!report.sound()) {
        box.setInformativeText(
            tr("Its lines or areas are faulty as written. Try another format or CRS, or smooth the surface."));
        ask(box);
        return;
    }
    box.setInformativeText(
        tr("The chart shows more water than was measured. If you export it as it is, it says so inside."));
    QPushButton* repair = box.addButton(tr("&Repair and Export"), QMessageBox::AcceptRole);
    const QPushButton* anyway = box.addButton(tr("Export &Unsafe Chart"), QMessageBox::DestructiveRole);
    box.setDefaultButton(repair);
    ask(box);
    if (box.clickedButton() == repair)
        session_.run({"repair"});
    if (box.clickedButton() == repair || box.clickedButton() == anyway)
        writeChart(exported.path, box.clickedButton() == anyway);
}

} // namespace leadline::ui
