#include "ui/file_actions.h"

#include "core/io/demo_file.h"
#include "core/io/files.h"
#include "ui/read_options_dialog.h"
#include "ui/words.h"

#include "core/io/chart_file.h"
#include "core/io/point_file.h"
#include "ui/log.h"
#include "ui/tiles_dialog.h"
#include <QDateTime>
#include <QFileDialog>
#include <QInputDialog>
#include <QLocale>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace leadline::ui {
namespace {

namespace fs = std::filesystem;

constexpr int recentCount = 8;

void rememberRecent(const QStringList& names)
{
    QSettings settings;
    QVariantList recent = settings.value("recent").toList();
    recent.removeIf([&](const QVariant& entry) { return entry.toStringList() == names; });
    recent.prepend(names);
    settings.setValue("recent", recent.first(std::min<qsizetype>(recent.size(), recentCount)));
    settings.setValue("folder", QFileInfo(names.front()).path());
}

QString lastFolder()
{
    return QSettings().value("folder", QDir::currentPath()).toString();
}

fs::path journalFolder()
{
    return stateFolder() / "journals";
}

bool holdsPolygons(const fs::path& path)
{
    const std::string extension = extension_of(path);
    return (extension == ".shp" || extension == ".geojson" || extension == ".gpkg") && !holds_points(path);
}

/// Text from files must not be taken for markup.
int ask(QMessageBox& box)
{
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

} // namespace

FileActions::FileActions(Session& session, QWidget& window) : session_(session), window_(window)
{
    session.submit([folder = journalFolder()](Workbench& workbench) {
        workbench.keep_journal_in(folder);
        return std::string();
    });
    connect(&session, &Session::exported, this, &FileActions::onExported);
    connect(&session, &Session::ended, this, &FileActions::onEnded);
    connect(&session, &Session::opened, this, [this] {
        opening_.reset();
        lastChart_.clear();
        if (!openingNames_.isEmpty())
            rememberRecent(std::exchange(openingNames_, {}));
    });
}

void FileActions::open(const QStringList& names, const ReadOptions& options, bool preview)
{
    if (names.isEmpty())
        return;
    Recipe recipe;
    recipe.inputs.options = options;
    fs::path polygons;
    openingNames_.clear();
    for (const QString& name : names) {
        const fs::path path = fs::absolute(toPath(name));
        openingNames_ << fromPath(path);
        (holdsPolygons(path) ? polygons : recipe.inputs.files.emplace_back()) = path;
    }
    const bool addsToOpenSurvey = recipe.inputs.files.empty() && session_.isOpen();
    if (!addsToOpenSurvey && !mayDiscard())
        return;

    const fs::path first = toPath(openingNames_.front());
    if (extension_of(first) == project_extension) {
        session_.submit([first](Workbench& workbench) { return workbench.open_project(first); });
    } else if (extension_of(first) == ".json") {
        session_.submit([first](Workbench& workbench) { return workbench.open(read_recipe(first)); });
    } else if (polygons.empty() || (recipe.inputs.files.empty() && !addsToOpenSurvey) || unattended_) {
        if (!polygons.empty())
            recipe.inputs.files.push_back(polygons); // the reader says what is wrong with that
        if (preview)
            askOptionsAndOpen(recipe, tr("Check how the files are read. Empty fields are worked out from them."), {});
        else
            openSurvey(recipe);
    } else {
        if (addsToOpenSurvey) {
            recipe = session_.state().recipe;
            openingNames_.clear();
        }
        recipe.inputs.options.shoreline = polygons.string();
        askOptionsAndOpen(recipe,
                          tr("%1 will be the shoreline, at depth 0. If it only limits the chart, move it to Boundary.")
                              .arg(fromPath(polygons.filename())),
                          "shoreline");
    }
}

void FileActions::openSurvey(const Recipe& recipe)
{
    opening_ = recipe;
    session_.submit([recipe](Workbench& workbench) { return workbench.open(recipe); });
}

void FileActions::chooseAndOpen()
{
    open(QFileDialog::getOpenFileNames(&window_, tr("Open"), lastFolder(),
                                       tr("All files (*);;Soundings (*.xyz *.csv *.txt *.gz *.xlsx *.las *.shp *.gpkg "
                                          "*.000);;Rasters (*.tif *.tiff *.bag *.h5 *.nc *.asc);;TINs (*.xml *.2dm "
                                          "*.obj *.ply);;Projects and recipes (*.leadline *.json)")),
         {}, true);
}

bool FileActions::offerRecovery()
{
    for (const fs::path& journal : StepJournal::abandoned(journalFolder())) {
        QString what = tr("an unknown survey");
        try {
            const UnsavedWork work = StepJournal::read(journal);
            what = tr("%1, with %n step(s)", nullptr, static_cast<int>(work.position))
                       .arg(fromPath((work.project.empty() ? work.recipe.inputs.files[0] : work.project).filename()));
        } catch (const InputError&) { // recovering it will say why
        }
        QMessageBox box(
            QMessageBox::Question, tr("Recover Unsaved Work"),
            tr("Leadline ended with unsaved work on %1, at %2.")
                .arg(what, QLocale().toString(QFileInfo(fromPath(journal)).lastModified(), QLocale::ShortFormat)),
            QMessageBox::Discard, &window_);
        QPushButton* recover = box.addButton(tr("&Recover"), QMessageBox::AcceptRole);
        box.setEscapeButton(box.addButton(tr("&Later"), QMessageBox::RejectRole));
        box.setDefaultButton(recover);
        if (ask(box) == QMessageBox::Discard)
            StepJournal::discard(journal);
        if (box.clickedButton() != recover)
            continue;
        session_.submit([journal](Workbench& workbench) { return workbench.recover(journal); });
        return true;
    }
    return false;
}

void FileActions::openDemo()
{
    if (!mayDiscard())
        return;
    openingNames_.clear();
    // It goes to a file, so that a recipe can name it.
    const fs::path path = stateFolder() / "demo.tif";
    session_.submit([path](Workbench& workbench) {
        fs::create_directories(path.parent_path());
        write_demo_survey(path);
        Recipe recipe;
        recipe.inputs.files = {path};
        workbench.open(recipe);
        return tr("This is an invented survey. Try Smooth, or merge the twin shoals with the Steer tool.")
            .toStdString();
    });
}

void FileActions::changeReadOptions()
{
    openingNames_.clear();
    askOptionsAndOpen(
        session_.state().recipe,
        tr("The files are read again, and the steps are repeated on them. Empty fields are worked out from the files."),
        "boundary");
}

void FileActions::askOptionsAndOpen(Recipe recipe, const QString& reason, const std::string& option)
{
    ReadOptionsDialog dialog(&window_, recipe.inputs, reason, option);
    if (dialog.exec() != QDialog::Accepted)
        return;
    recipe.inputs.options = dialog.options();
    openSurvey(recipe);
}

void FileActions::fillRecentMenu(QMenu& menu)
{
    menu.clear();
    for (const QVariant& entry : QSettings().value("recent").toList()) {
        const QStringList names = entry.toStringList();
        const QString first = QFileInfo(names.value(0)).fileName().replace("&", "&&");
        menu.addAction(names.size() > 1 ? tr("%1 and %2 more").arg(first).arg(names.size() - 1) : first, this,
                       [this, names] { open(names); })
            ->setStatusTip(names.join(", "));
    }
    if (menu.isEmpty())
        menu.addAction(tr("None yet"))->setEnabled(false);
}

QString FileActions::askSaveName(const QString& title, const QString& filters, const QString& suffix)
{
    const std::vector<fs::path>& inputs = session_.state().recipe.inputs.files;
    const fs::path model = !session_.projectPath().empty() || inputs.empty() ? session_.projectPath() : inputs.front();
    QFileDialog dialog(&window_, title, lastFolder(), filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix.section('.', -1));
    dialog.selectFile(fromPath(model.stem()) + "." + suffix);
    connect(&dialog, &QFileDialog::filterSelected, this,
            [&](const QString& filter) { dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1)); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QSettings().setValue("folder", QFileInfo(dialog.selectedFiles().front()).path());
    return dialog.selectedFiles().front();
}

void FileActions::save()
{
    if (session_.projectPath().empty())
        saveAs();
    else
        saveTo(session_.projectPath());
}

void FileActions::saveAs()
{
    QString name = askSaveName(tr("Save Project"), tr("Leadline project (*.leadline)"), "leadline");
    if (name.isEmpty())
        return;
    if (!name.endsWith(project_extension)) // a dot in the name keeps the dialog from adding it
        name += project_extension;
    rememberRecent({name});
    saveTo(toPath(name));
}

void FileActions::saveTo(const fs::path& path)
{
    session_.submit(
        [path, view = session_.viewState()](Workbench& workbench) { return workbench.save_project(path, view); });
}

void FileActions::saveRecipe()
{
    const fs::path path = toPath(askSaveName(tr("Save Recipe"), tr("Leadline recipe (*.json)"), "json"));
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

void FileActions::applyRecipe()
{
    const fs::path path = toPath(
        QFileDialog::getOpenFileName(&window_, tr("Apply Recipe"), lastFolder(), tr("Leadline recipe (*.json)")));
    if (!path.empty())
        session_.submit([path](Workbench& workbench) { return workbench.follow(read_recipe(path)); });
}

void FileActions::exportChart()
{
    exportChecked(tr("Export Chart"),
                  tr("GeoPackage (*.gpkg);;GeoJSON (*.geojson);;Shapefile (*.shp);;DXF (*.dxf);;S-57 (*.000)"), "gpkg");
}

void FileActions::exportChecked(const QString& title, const QString& filters, const QString& suffix)
{
    if (const QString name = askSaveName(title, filters, suffix); !name.isEmpty())
        writeChart(toPath(name), false);
}

void FileActions::writeChart(const fs::path& path, bool allowUnsafe)
{
    session_.submit([path, options = ExportOptions{chartCrs_, allowUnsafe}](Workbench& workbench) {
        return workbench.export_chart(path, options);
    });
}

void FileActions::exportFile(const QString& title, const QString& filters, const QString& suffix,
                             const std::function<void(const Document&, const fs::path&)>& write)
{
    const fs::path path = toPath(askSaveName(title, filters, suffix));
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

void FileActions::exportTin()
{
    exportFile(tr("Export TIN"),
               tr("PLY (*.ply);;Wavefront OBJ (*.obj);;VTK PolyData (*.vtp);;SMS mesh (*.2dm);;LandXML "
                  "(*.xml);;GeoPackage (*.gpkg)"),
               "ply", [](const Document& document, const fs::path& path) {
                   export_tin(document.mesh(), document.survey().crs, path, document.source_files());
               });
}

void FileActions::exportErrors()
{
    exportFile(tr("Export Error Raster"), tr("GeoTIFF (*.tif)"), "errors.tif",
               [](const Document& document, const fs::path& path) {
                   export_errors(document.mesh(), document.survey(), path, document.source_files());
               });
}

void FileActions::exportNeedles()
{
    exportFile(tr("Export Needle List"), tr("CSV (*.csv)"), "needles.csv",
               [](const Document& document, const fs::path& path) {
                   export_needles(find_needles(document.survey()), path, document.source_files());
               });
}

fs::path FileActions::askOpenName(const QString& title, const QString& filters)
{
    return toPath(QFileDialog::getOpenFileName(&window_, title, lastFolder(), filters + tr(";;All files (*)")));
}

void FileActions::runWithFile(const std::string& step, const QString& title, const QString& filters)
{
    if (const fs::path path = askOpenName(title, filters); !path.empty())
        session_.run({step, {{"file", path.string()}}, step == "replace" ? session_.selection() : Region{}});
}

void FileActions::chooseSecondSurvey()
{
    std::vector<fs::path> paths;
    for (const QString& name : QFileDialog::getOpenFileNames(&window_, tr("Open a Second Survey"), lastFolder()))
        paths.push_back(toPath(name));
    if (!paths.empty())
        session_.openSecond(paths);
}

void FileActions::chooseChartCrs()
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

void FileActions::chartInTiles()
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
    recipe.output =
        toPath(askSaveName(tr("Export Chart"), tr("GeoPackage (*.gpkg);;Shapefile (*.shp);;PDF (*.pdf)"), "gpkg"));
    if (!recipe.output.empty())
        session_.submit([recipe, options = dialog.options()](Workbench& workbench) {
            return workbench.chart_in_tiles(recipe, options);
        });
}

bool FileActions::mayDiscard()
{
    if (unattended_ || !(session_.modified() || (session_.busy() && session_.unchecked())))
        return true;
    QMessageBox box(QMessageBox::Question, tr("Unsaved Work"),
                    tr("Save the project first? Otherwise its steps are lost."),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    const int answer = ask(box);
    if (answer != QMessageBox::Save)
        return answer == QMessageBox::Discard;
    save();
    session_.waitUntilIdle();
    return !session_.modified();
}

void FileActions::onExported(const Exported& exported)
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

void FileActions::onEnded(const Ended& ended)
{
    const std::optional<Recipe> failedToOpen = session_.busy() ? std::nullopt : std::exchange(opening_, {});
    if (ended.outcome != Ended::Outcome::failed || unattended_)
        return;
    const bool optionsMayHelp =
        failedToOpen && (!ended.option_needed.empty() || failedToOpen->inputs.options != ReadOptions{});
    if (optionsMayHelp) {
        askOptionsAndOpen(*failedToOpen, toQt(ended.message), ended.option_needed);
    } else {
        QMessageBox box(QMessageBox::Warning, tr("Leadline"), toQt(ended.message), QMessageBox::Ok, &window_);
        ask(box);
    }
}

} // namespace leadline::ui
