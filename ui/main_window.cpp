#include "ui/main_window.h"

#include "ui/appearance.h"
#include "ui/dialogs/manual.h"
#include "ui/icons.h"
#include "ui/log.h"
#include "ui/panels/coherence_page.h"
#include "ui/panels/cost_page.h"
#include "ui/panels/difference_page.h"
#include "ui/panels/drawer.h"
#include "ui/panels/folds_page.h"
#include "ui/panels/history_panel.h"
#include "ui/panels/inspector.h"
#include "ui/panels/layers_panel.h"
#include "ui/panels/legibility_page.h"
#include "ui/panels/needles_page.h"
#include "ui/panels/plots_page.h"
#include "ui/panels/profile_page.h"
#include "ui/panels/spline_page.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/step_panel.h"
#include "ui/panels/surveys_page.h"
#include "ui/panels/volume_page.h"
#include "ui/panels/welcome_page.h"
#include "ui/tools/toolbox.h"
#include "ui/views/first_picture.h"
#include "ui/views/view_area.h"
#include "ui/words.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedLayout>
#include <QToolBar>
#include <QToolButton>
#include <spdlog/spdlog.h>

namespace leadline::ui {
namespace {

void showIn(QToolBar& toolBar, QAction* action, const QString& icon, const QString& shortTitle)
{
    action->setIcon(themedIcon(icon));
    action->setIconText(shortTitle);
    action->setToolTip(QString("%1 (%2)").arg(action->statusTip().isEmpty() ? action->text().remove('&').remove("…")
                                                                            : action->statusTip(),
                                              action->shortcut().toString(QKeySequence::NativeText)));
    action->setStatusTip({});
    toolBar.addAction(action);
    if (shortTitle.isEmpty())
        qobject_cast<QToolButton*>(toolBar.widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

} // namespace

template <class Control>
Control* MainWindow::needsSurvey(Control* control)
{
    control->setEnabled(false);
    connect(&session_, &Session::opened, control, [control] { control->setEnabled(true); });
    return control;
}

MainWindow::MainWindow()
    : files_(session_, *this), tools_(new Toolbox(session_, this)), views_(new ViewArea(session_)),
      drawer_(new Drawer(views_)), steps_(new StepPanel(session_)), status_(new StatusBar(session_))
{
    setWindowIcon(themedIcon("leadline"));
    setAcceptDrops(true);
    setStatusBar(status_);

    // The views lie ready beneath the welcome page, so that they have their size when a survey opens.
    setCentralWidget(new QWidget);
    auto* pages = new QStackedLayout(centralWidget());
    pages->setStackingMode(QStackedLayout::StackAll);
    auto* welcome = new WelcomePage(files_);
    welcome->setAutoFillBackground(true);
    pages->addWidget(welcome);
    pages->addWidget(drawer_);
    new FirstPicture(session_, centralWidget());
    addPages();
    connect(&session_, &Session::opened, this, [this, welcome, pages](bool keepsView) {
        pages->setCurrentWidget(drawer_);
        welcome->hide();
        if (!keepsView)
            views_->fitSurvey();
    });

    const QList<QDockWidget*> docks{
        addPanel("layersDock", tr("Layers"), needsSurvey(new LayersPanel(session_)), Qt::LeftDockWidgetArea),
        addPanel("historyDock", tr("History"), new HistoryPanel(session_), Qt::LeftDockWidgetArea),
        addPanel("stepsDock", tr("Steps"), steps_, Qt::RightDockWidgetArea),
        addPanel("inspectorDock", tr("Inspector"), new Inspector(session_), Qt::RightDockWidgetArea)};
    resizeDocks({docks[0], docks[2]}, {200, 270}, Qt::Horizontal);

    QToolBar& toolBar = *addToolBar(tr("Toolbar"));
    toolBar.setObjectName("toolBar");
    toolBar.setMovable(false);
    toolBar.setIconSize({20, 20});
    toolBar.setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addFileMenu(toolBar);
    addEditMenu(toolBar);
    addToolsMenu(toolBar);
    addSurfaceMenu();
    addChartMenu(toolBar);
    addViewMenu(toolBar, docks);
    addHelpMenu();

    connect(&session_, &Session::stateChanged, this, &MainWindow::updateTitle);
    connect(&session_, &Session::ended, this, [](const Ended& ended) {
        if (!ended.message.empty())
            spdlog::log(ended.outcome == Ended::Outcome::failed ? spdlog::level::err : spdlog::level::info, "{}",
                        ended.message);
    });
    connect(&session_, &Session::marksChanged, this, [this] {
        if (!windowTitle().isEmpty())
            setWindowModified(session_.modified());
    });
    resize(QSize(1600, 900).boundedTo(screen()->availableSize() - QSize(0, 32)));
    const QSettings settings;
    restoreGeometry(settings.value("geometry").toByteArray());
    restoreState(settings.value("layout").toByteArray());
}

MainWindow::~MainWindow()
{
    // Widgets refer to the session and the tools, which would otherwise go first.
    qDeleteAll(findChildren<QDockWidget*>());
    delete takeCentralWidget();
    delete status_;
}

bool MainWindow::settled() const
{
    return !session_.busy() && !session_.inquiring() && views_->upToDate();
}

QDockWidget* MainWindow::addPanel(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title);
    dock->setObjectName(name);
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    dock->setWidget(panel);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::addFileMenu(QToolBar& toolBar)
{
    QMenu& menu = *menuBar()->addMenu(tr("&File"));
    showIn(toolBar, menu.addAction(tr("&Open…"), QKeySequence::Open, &files_, &FileActions::chooseAndOpen), "open",
           tr("Open"));
    QMenu* recent = menu.addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_.fillRecentMenu(*recent); });
    menu.addAction(tr("Open &Demo Survey"), &files_, &FileActions::openDemo);
    needsSurvey(menu.addAction(tr("Open Second Sur&vey…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, &files_,
                               &FileActions::chooseSecondSurvey));
    needsSurvey(menu.addAction(tr("Survey Op&tions…"), Qt::CTRL | Qt::Key_I, &files_, &FileActions::changeReadOptions));
    menu.addSeparator();
    showIn(toolBar, needsSurvey(menu.addAction(tr("&Save Project"), QKeySequence::Save, &files_, &FileActions::save)),
           "save", {});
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
        menu.addAction(tr("&Undo"), QKeySequence::Undo, this, [this] { session_.submit(&Workbench::undo); });
    QAction* redo = menu.addAction(tr("&Redo"), this, [this] { session_.submit(&Workbench::redo); });
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    showIn(toolBar, undo, "undo", {});
    showIn(toolBar, redo, "redo", {});
    const auto updateEnabled = [this, undo, redo] {
        undo->setEnabled(session_.state().position > 0);
        redo->setEnabled(session_.state().position < session_.state().history.size());
    };
    connect(&session_, &Session::stateChanged, this, updateEnabled);
    updateEnabled();
    menu.addSeparator();
    menu.addAction(tr("&Cancel, or Clear Selection"), Qt::Key_Escape, this, &MainWindow::escape);
    toolBar.addSeparator();
}

void MainWindow::addPages()
{
    drawer_->addPage("needles", new NeedlesPage(session_));
    drawer_->addPage("coherence", new CoherencePage(session_));
    drawer_->addPage("plots", new PlotsPage(session_));
    drawer_->addPage("legibility", new LegibilityPage(session_));
    drawer_->addPage("cost", new CostPage(session_));
    drawer_->addPage("volume", new VolumePage(session_, files_));
    drawer_->addPage("difference", new DifferencePage(session_, files_));
    drawer_->addPage("profile", new ProfilePage(session_, files_));
    drawer_->addPage("folds", new FoldsPage(session_));
    drawer_->addPage("surveys", new SurveysPage(session_, files_));
    drawer_->addPage("spline", new SplinePage(session_, files_));
    connect(&session_, &Session::pageWanted, drawer_, &Drawer::showPage);
}

void MainWindow::addToolsMenu(QToolBar& toolBar)
{
    menuBar()->addMenu(tr("&Tools"))->addActions(needsSurvey(tools_)->actions());
    for (QAction* action : tools_->actions())
        showIn(toolBar, action, action->data().toString(), action->text());
    toolBar.addSeparator();
    connect(tools_, &Toolbox::toolChosen, views_, &ViewArea::setTool);
    connect(steps_, &StepPanel::stepChosen, tools_, &Toolbox::followStep);
}

void MainWindow::addSurfaceMenu()
{
    QMenu& menu = *menuBar()->addMenu(tr("&Surface"));
    const auto addWithFile = [&](const QString& title, const char* step, const QString& filters) {
        needsSurvey(menu.addAction(title, this,
                                   std::bind_front(&FileActions::runWithFile, &files_, step,
                                                   QString(title).remove('&').remove("…"), filters)))
            ->setStatusTip(declared(step_type(step).help));
    };
    for (const StepType& type : step_types())
        if (type.has_form)
            needsSurvey(menu.addAction(tr("Run %1").arg(declared(type.title)), this, [this, &type] {
                session_.runDraft(type.name);
            }))->setStatusTip(declared(type.help));
    needsSurvey(menu.addAction(tr("Repair"), this, [this] { session_.runDraft("repair"); }));
    menu.addSeparator();
    needsSurvey(menu.addAction(tr("Re&ject Lassoed Soundings"), this, [this] { session_.runDraft("reject"); }));
    addWithFile(tr("Reject from a &List…"), "reject", tr("CSV (*.csv)"));
    needsSurvey(menu.addAction(tr("Rest&ore Rejected Soundings"), this, [this] {
        session_.runDraft("restore");
    }))->setStatusTip(tr("In the lasso, or everywhere"));
    menu.addSeparator();
    needsSurvey(menu.addAction(tr("Cut a &Hole at the Lasso"), this, [this] { session_.runDraft("hole"); }));
    needsSurvey(menu.addAction(tr("&Clip to the Lasso"), this, [this] { session_.runDraft("clip"); }));
    const QString vectors = tr("Vector files (*.shp *.gpkg *.geojson *.dxf *.kml)");
    addWithFile(tr("Cut Holes at Polygons…"), "hole", vectors);
    addWithFile(tr("Clip to Polygons…"), "clip", vectors);
    addWithFile(tr("Import &Breaklines…"), "breakline", vectors);
    addWithFile(tr("Replace &with a Newer Survey…"), "replace", tr("Surveys (*.xyz *.csv *.txt *.tif *.tiff *.bag)"));
    menu.addSeparator();
    needsSurvey(menu.addAction(tr("Export &TIN…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, &files_.exports(),
                               &ExportActions::exportTin));
    needsSurvey(menu.addAction(tr("Export &Error Raster…"), &files_.exports(), &ExportActions::exportErrors));
    needsSurvey(menu.addAction(tr("Export &Needle List…"), &files_.exports(), &ExportActions::exportNeedles));
}

void MainWindow::addChartMenu(QToolBar& toolBar)
{
    QMenu& menu = *menuBar()->addMenu(tr("&Chart"));
    QAction* generalise =
        needsSurvey(menu.addAction(tr("&Generalise for the Scale"), Qt::CTRL | Qt::Key_G, this, [this] {
            steps_->showStep("generalise");
            session_.runDraft("generalise");
        }));
    showIn(toolBar, generalise, "generalise", tr("Generalise"));
    showIn(toolBar,
           needsSurvey(menu.addAction(tr("Check and &Export Chart…"), Qt::CTRL | Qt::Key_E, &files_.exports(),
                                      &ExportActions::exportChart)),
           "export", tr("Export"));
    for (const auto& [title, filters, suffix] :
         {std::tuple(tr("Export &Sheet…"), tr("PDF (*.pdf);;SVG (*.svg)"), "pdf"),
          std::tuple(tr("Export &Report…"), tr("Web page (*.html)"), "html"),
          std::tuple(tr("Export Sur&face…"), tr("GeoTIFF (*.tif);;BAG (*.bag)"), "surface.tif")})
        needsSurvey(menu.addAction(title, this,
                                   std::bind_front(&ExportActions::exportChecked, &files_.exports(),
                                                   QString(title).remove('&').remove("…"), filters, suffix)));
    needsSurvey(menu.addAction(tr("Chart &CRS…"), &files_.exports(), &ExportActions::chooseChartCrs));
    menu.addSeparator();
    menu.addAction(tr("Chart a Large Survey in &Tiles…"), &files_.exports(), &ExportActions::chartInTiles);
    toolBar.addSeparator();
}

void MainWindow::addViewMenu(QToolBar& toolBar, const QList<QDockWidget*>& docks)
{
    QMenu& menu = *menuBar()->addMenu(tr("&View"));
    showIn(toolBar, needsSurvey(menu.addAction(tr("&Fit the Survey"), Qt::Key_F, views_, &ViewArea::fitSurvey)), "fit",
           {});
    needsSurvey(menu.addAction(tr("&Paper Scale"), Qt::CTRL | Qt::Key_0, this, &MainWindow::showAtPaperScale));
    needsSurvey(menu.addAction(tr("Zoom &In"), this, [this] {
        views_->zoom(1.5);
    }))->setShortcuts({Qt::Key_Plus, Qt::Key_Equal});
    needsSurvey(menu.addAction(tr("Zoom &Out"), Qt::Key_Minus, this, [this] { views_->zoom(1 / 1.5); }));
    menu.addSeparator();
    menu.addActions(views_->maximiseActions());
    menu.addSeparator();
    menu.addActions(drawer_->pageActions());
    menu.addSeparator();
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

void MainWindow::showAtPaperScale()
{
    const Paper paper = session_.paper();
    session_.setExtent({session_.extent().centre, paper.mm(25.4) / screen()->physicalDotsPerInch()});
    status_->say(tr("The plan views are at %1, as large as on paper.").arg(toQt(scale_text(paper.scale))));
}

void MainWindow::escape()
{
    if (session_.busy())
        session_.cancel();
    else if (tools_->abandon())
        session_.setCursor(session_.cursor());
    else if (!session_.steeringPoints().empty())
        session_.setSteeringPoints({});
    else
        session_.setSelection({});
}

void MainWindow::updateTitle()
{
    const std::vector<Source>& sources = session_.survey().sources;
    QString name = toQt(sources.front().name);
    if (!session_.projectPath().empty())
        name = fromPath(session_.projectPath().filename());
    else if (sources.size() > 1)
        name = tr("%1 and %2 more").arg(name).arg(sources.size() - 1);
    setWindowTitle(name + "[*]");
    setWindowModified(session_.modified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (!files_.mayDiscard()) {
        event->ignore();
        return;
    }
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    event->setAccepted(std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile));
}

void MainWindow::dropEvent(QDropEvent* event)
{
    QStringList names;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            names << url.toLocalFile();
    // A dialog now would keep the program that the files came from waiting.
    QMetaObject::invokeMethod(
        this, [this, names] { files_.open(names); }, Qt::QueuedConnection);
}

} // namespace leadline::ui
