#include "ui/export_actions.h"

#include "core/products/export_grid.h"
#include "ui/dialogs/chart_settings_dialog.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/read_options_dialog.h"
#include "ui/dialogs/tiles_dialog.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/words.h"
#include "ui/worker/sheet_jobs.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

namespace leadline::ui {

namespace fs = std::filesystem;

ExportActions::ExportActions(Session& session, QWidget& window) : session_(session), window_(window)
{
    connect(&session.jobs(), &JobQueue::exported, this, &ExportActions::onExported);
    connect(&session.document(), &DocumentMirror::opened, this, [this] { lastChart_.clear(); });
}

void ExportActions::saveRecipe()
{
    const fs::path path =
        toPath(askSaveName(window_, session_, tr("Save Recipe"), saveFilters(Content::recipe), "json"));
    if (path.empty())
        return;
    session_.jobs().submit([path, output = lastChart_](Workbench& workbench) {
        Recipe recipe = recipe_of(workbench.document());
        recipe.output = output.empty() ? fs::path(path).replace_extension(".gpkg") : output;
        write_recipe(path, recipe);
        return tr("Saved the recipe. Replay it with: leadline run %1").arg(fromPath(path.filename())).toStdString();
    });
}

void ExportActions::exportChecked(const QString& title, Content content)
{
    // A surface must not be offered the name of the raster that it came from.
    const QString ending = toQt(formats_writing(content).front()->endings.front());
    const QString suffix = content == Content::surface ? "surface" + ending : ending.mid(1);
    if (const QString name = askSaveName(window_, session_, title, saveFilters(content), suffix); !name.isEmpty())
        writeChart(toPath(name), false);
}

void ExportActions::writeChart(const fs::path& path, bool allowUnsafe)
{
    session_.jobs().submit([path, allowUnsafe](Workbench& workbench) {
        return workbench.export_chart(path, {.crs = {}, .allow_unsafe = allowUnsafe});
    });
}

void ExportActions::exportFile(const QString& title, const QString& filters, const QString& suffix,
                               const std::function<void(const Document&, const fs::path&)>& write)
{
    const fs::path path = toPath(askSaveName(window_, session_, title, filters, suffix));
    if (!path.empty())
        session_.jobs().submit([path, write](Workbench& workbench) {
            return workbench.export_file(path, [&](const Document& document) { write(document, path); });
        });
}

void ExportActions::exportTin()
{
    exportFile(tr("Export TIN"), saveFilters(Content::tin), "ply", export_tin_of);
}

void ExportActions::exportErrors()
{
    exportFile(tr("Export Error Raster"), bandFilters(), "errors.tif",
               [](const Document& document, const fs::path& path) {
                   export_errors(document.mesh(), document.survey(), path, document.source_files());
               });
}

void ExportActions::exportNeedles()
{
    exportFile(tr("Export Needle List"), saveFilters(Content::table), "needles.csv",
               [](const Document& document, const fs::path& path) {
                   export_needles(find_needles(document.survey()), path, document.source_files());
               });
}

void ExportActions::exportGrid(Gridding method)
{
    const QString suffix = toQt(gridding_names.at(static_cast<std::size_t>(method))) + ".tif";
    const fs::path path = toPath(askSaveName(window_, session_, tr("Export Grid"), bandFilters(), suffix));
    if (path.empty())
        return;
    session_.jobs().submit([path, method](Workbench& workbench) {
        std::size_t unsafe = 0;
        const std::string written = workbench.export_file(path, [&](const Document& document) {
            unsafe = export_grid(document, method, 0, path, document.source_files(), workbench.progress()).unsafe;
        });
        return tr("%1. It is an estimate, not for navigation. Soundings that are shoaler: %2")
            .arg(toQt(written), withCommas(unsafe))
            .toStdString();
    });
}

void ExportActions::chooseChartSettings()
{
    const DocumentMirror& shown = session_.document();
    ChartSettingsDialog dialog(&window_, shown.state().settings, toQt(shown.survey().crs.description()));
    if (dialog.exec() == QDialog::Accepted)
        session_.jobs().change([settings = dialog.settings()](Document& document, Progress& progress) {
            set_sheet_settings(document, settings, progress);
        });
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
                                       saveFilters(Content::chart) + ";;" + saveFilters(Content::sheet), "gpkg"));
    if (!recipe.output.empty())
        session_.jobs().submit([recipe, options = dialog.options()](Workbench& workbench) {
            return workbench.chart_in_tiles(recipe, options);
        });
}

void ExportActions::onExported(const Exported& exported)
{
    const ChartReport& report = exported.result.report;
    if (exported.result.written) {
        if (format_writing(exported.path, Content::chart) != nullptr)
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
        session_.jobs().run({"repair"});
    if (box.clickedButton() == repair || box.clickedButton() == anyway)
        writeChart(exported.path, box.clickedButton() == anyway);
}

} // namespace leadline::ui
