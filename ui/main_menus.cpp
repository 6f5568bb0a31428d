// The main window's menus, and the buttons that they share with its tool bars.

#include "core/products/survey_lists.h"
#include "ui/appearance.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/go_to_dialog.h"
#include "ui/dialogs/manual.h"
#include "ui/icons.h"
#include "ui/log.h"
#include "ui/main_window.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/step_drafts.h"
#include "ui/panels/drawer.h"
#include "ui/panels/history_panel.h"
#include "ui/panels/products_page.h"
#include "ui/panels/stage_bar.h"
#include "ui/panels/step_panel.h"
#include "ui/sheet/sheet_actions.h"
#include "ui/soundings/sounding_actions.h"
#include "ui/tools/toolbox.h"
#include "ui/views/view_area.h"
#include "ui/words.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

namespace leadline::ui {
namespace {

void showIn(QToolBar& toolBar, QAction* action, const QString& icon)
{
    action->setIcon(themedIcon(icon));
    action->setToolTip(
        QString("%1 (%2)").arg(action->iconText(), action->shortcut().toString(QKeySequence::NativeText)) +
        (action->statusTip().isEmpty() ? "" : "\n" + action->statusTip()));
    action->setStatusTip({});
    toolBar.addAction(action);
}

} // namespace

QAction* MainWindow::needsSurvey(QAction* action)
{
    action->setEnabled(false);
    connect(&session_.document(), &DocumentMirror::opened, action, [action] { action->setEnabled(true); });
    return action;
}

void MainWindow::addFileMenu(QToolBar& toolBar)
{
    QMenu& menu = *menuBar()->addMenu(tr("&File"));
    showIn(toolBar, menu.addAction(tr("&Open…"), QKeySequence::Open, &files_, &FileActions::chooseAndOpen), "open");
    QMenu* recent = menu.addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fillRecentMenu(*recent); });
    menu.addAction(tr("Open &Demo Survey"), &files_, &FileActions::openDemo);
    needsSurvey(menu.addAction(tr("Add a So&urce…"), &files_.sources(), &SourceActions::chooseAndAdd));
    needsSurvey(menu.addAction(tr("Open Second Sur&vey…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, &files_.sources(),
                               &SourceActions::chooseComparison));
    needsSurvey(menu.addAction(tr("Survey Op&tions…"), Qt::CTRL | Qt::Key_I, &files_, &FileActions::changeReadOptions));
    menu.addSeparator();
    showIn(toolBar, needsSurvey(menu.addAction(tr("&Save Project"), QKeySequence::Save, &files_, &FileActions::save)),
           "save");
    needsSurvey(
        menu.addAction(tr("Save Project &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, &files_, &FileActions::saveAs));
    needsSurvey(
        menu.addAction(tr("Save Re&cipe…"), Qt::CTRL | Qt::Key_R, &files_.exports(), &ExportActions::saveRecipe));
    needsSurvey(menu.addAction(tr("A&pply Recipe…"), &files_, &FileActions::applyRecipe));
    menu.addSeparator();
    menu.addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &MainWindow::close);
    toolBar.addSeparator();
}

void MainWindow::addEditMenu(QToolBar& toolBar)
{
    QMenu& menu = *menuBar()->addMenu(tr("&Edit"));
    QAction* undo =
        menu.addAction(tr("&Undo"), QKeySequence::Undo, this, [this] { session_.jobs().submit(&Workbench::undo); });
    QAction* redo = menu.addAction(tr("&Redo"), this, [this] { session_.jobs().submit(&Workbench::redo); });
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    showIn(toolBar, undo, "undo");
    showIn(toolBar, redo, "redo");
    const auto updateEnabled = [this, undo, redo] {
        const Settled& state = session_.document().state();
        for (const auto& [action, verb, title] :
             {std::tuple(undo, tr("&Undo"), state.undo_title), std::tuple(redo, tr("&Redo"), state.redo_title)}) {
            action->setEnabled(!title.empty());
            action->setText(QString("%1 %2").arg(verb, toQt(title).replace("&", "&&")).trimmed());
        }
    };
    connect(&session_.document(), &DocumentMirror::stateChanged, this, updateEnabled);
    updateEnabled();
    menu.addSeparator();
    menu.addActions(soundings_->actions());
    menu.addSeparator();
    menu.addAction(tr("&Cancel, or Clear Selection"), Qt::Key_Escape, this, &MainWindow::escape);
    toolBar.addSeparator();
}

void MainWindow::addToolsMenu(QToolBar& toolBar)
{
    menuBar()->addMenu(tr("&Tools"))->addActions(tools_->actions());
    for (QAction* action : tools_->actions())
        showIn(toolBar, needsSurvey(action), action->data().toString());
    toolBar.addSeparator();
    connect(tools_, &Toolbox::toolChosen, views_, &ViewArea::setTool);
    connect(steps_, &StepPanel::stepChosen, tools_, &Toolbox::followStep);
}

void MainWindow::addSurfaceMenu()
{
    QMenu& menu = *menuBar()->addMenu(tr("&Surface"));
    const auto add = [&](const StepType& type, const QString& title, const std::function<void()>& action) {
        needsSurvey(menu.addAction(title, this, action))->setStatusTip(declared(type.help));
    };
    const auto runDraft = [this](const StepType& type) {
        return [this, &type] { session_.drafts().runDraft(type.name); };
    };
    for (const StepType& type : step_types())
        if (type.has_form)
            add(type, tr("Run %1").arg(declared(type.title)), runDraft(type));
    for (const StepStage stage : {StepStage::chart, StepStage::correction, StepStage::decision, StepStage::bed}) {
        for (const StepType& type : step_types()) {
            if (type.stage == stage && type.menu.at_once != nullptr)
                add(type, declared(type.menu.at_once), runDraft(type));
            if (type.stage == stage && type.menu.with_file != nullptr)
                add(type, declared(type.menu.with_file), [this, &type] { files_.runWithFile(type); });
        }
        menu.addSeparator();
    }
    needsSurvey(menu.addAction(tr("Export &TIN…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, &files_.exports(),
                               &ExportActions::exportTin));
    needsSurvey(menu.addAction(tr("Export &Error Raster…"), &files_.exports(), &ExportActions::exportErrors));
    needsSurvey(menu.addAction(tr("Export So&undings…"), this, [this] {
        files_.exports().exportFile(tr("Export Soundings"), saveFilters(Content::table), "soundings.csv",
                                    [](const Document& document, const std::filesystem::path& path) {
                                        export_soundings(document.survey(), document.statuses(), path,
                                                         document.source_files());
                                    });
    }));
    needsSurvey(menu.addAction(tr("Export &Needle List…"), &files_.exports(), &ExportActions::exportNeedles));
    needsSurvey(
        menu.addAction(tr("Export Laplace Grid…"), this, [this] { files_.exports().exportGrid(Gridding::laplace); }));
    needsSurvey(menu.addAction(tr("Export Mean Grid…"), this, [this] { files_.exports().exportGrid(Gridding::mean); }));
}

void MainWindow::addChartMenu(ProductsPage& products)
{
    QMenu& menu = *menuBar()->addMenu(tr("&Chart"));
    needsSurvey(menu.addAction(tr("&Make Chart"), Qt::CTRL | Qt::Key_M, sheets_.get(), &SheetActions::makeChart));
    needsSurvey(menu.addAction(tr("&Generalise for the Scale"), Qt::CTRL | Qt::Key_G, this, [this] {
        Q_EMIT session_.stepWanted("generalise");
        session_.drafts().runDraft("generalise");
    }));
    const auto addProduct = [&](const QString& title, const QKeySequence& key, const QString& help,
                                const std::function<void()>& write) {
        QAction* action = needsSurvey(menu.addAction(title, key, this, write));
        action->setStatusTip(help);
        products.addProduct(action);
    };
    const auto checked = [this](const QString& title, Content content) {
        return [this, title, content] { files_.exports().exportChecked(title, content); };
    };
    addProduct(tr("&Chart Settings…"), {}, tr("The title, scale, datum and CRS that every product takes"),
               [this] { files_.exports().chooseChartSettings(); });
    addProduct(tr("Check and &Export Chart…"), Qt::CTRL | Qt::Key_E,
               tr("Contours, depth areas and soundings for a GIS, CAD or plotter"),
               checked(tr("Export Chart"), Content::chart));
    addProduct(tr("C&ompose Sheet…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P,
               tr("A chart to print: its paper, scale and extent, with a preview"), [this] { sheets_->compose(); });
    needsSurvey(menu.addAction(tr("Export &Sheet…"), this, checked(tr("Export Sheet"), Content::sheet)));
    needsSurvey(menu.addAction(tr("&Print Sheet…"), QKeySequence::Print, sheets_.get(), &SheetActions::print));
    addProduct(tr("Export &Report…"), {}, tr("The sources, steps, doubts and the check, to go with the chart"),
               checked(tr("Export Report"), Content::report));
    addProduct(tr("Export Sur&face…"), {}, tr("The depths as a raster"),
               checked(tr("Export Surface"), Content::surface));
    menu.addSeparator();
    menu.addAction(tr("Chart a Large Survey in &Tiles…"), &files_.exports(), &ExportActions::chartInTiles);
}

void MainWindow::addViewMenu(QToolBar& toolBar, const QList<QDockWidget*>& docks)
{
    QMenu& menu = *menuBar()->addMenu(tr("&View"));
    showIn(toolBar, needsSurvey(menu.addAction(tr("&Fit the Survey"), Qt::Key_F, views_, &ViewArea::fitSurvey)), "fit");
    showIn(
        toolBar,
        needsSurvey(menu.addAction(tr("&Go to a Position…"), Qt::Key_G, this, [this] { askAndGoTo(session_, this); })),
        "go_to");
    needsSurvey(menu.addAction(tr("&Paper Scale"), Qt::CTRL | Qt::Key_0, this, &MainWindow::showAtPaperScale));
    needsSurvey(menu.addAction(tr("Zoom &In"), this, [this] {
        views_->zoom(1.5);
    }))->setShortcuts({Qt::Key_Plus, Qt::Key_Equal});
    needsSurvey(menu.addAction(tr("Zoom &Out"), Qt::Key_Minus, this, [this] { views_->zoom(1 / 1.5); }));
    menu.addSeparator();
    menu.addActions(views_->layoutActions());
    menu.addAction(history_->compareAction());
    menu.addSeparator();
    for (QAction* action : stages_->stageActions())
        needsSurvey(action);
    menu.addMenu(tr("&Stage"))->addActions(stages_->stageActions());
    for (QAction* action : drawer_->pageActions())
        needsSurvey(action);
    menu.addMenu(tr("Page &under the Views"))->addActions(drawer_->pageActions());
    needsSurvey(
        menu.addAction(tr("Step Settings"), this, [this] { Q_EMIT session_.stepWanted(steps_->currentStep()); }));
    for (const QDockWidget* dock : docks)
        menu.addAction(dock->toggleViewAction());
    addAppearanceActions(menu);
}

void MainWindow::addHelpMenu()
{
    QMenu& menu = *menuBar()->addMenu(tr("&Help"));
    menu.addAction(tr("&Manual"), Qt::Key_F1, this, [this] { (new Manual(this))->show(); });
    menu.addAction(tr("Show the &Log"), this, [this] { showLog(this); });
    menu.addAction(tr("&About Leadline"), this, [this] {
        QMessageBox::about(this, tr("About Leadline"),
                           tr("<h3>Leadline %1</h3><p>Depth charts that never show more water than was measured.</p>"
                              "<p>No output is an approved navigational product.</p>"
                              "<p>Free software under the GNU General Public License, version 3 or later.</p>")
                               .arg(LEADLINE_VERSION));
    });
}

} // namespace leadline::ui
