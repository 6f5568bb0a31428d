#include "ui/main_window.h"

#include "ui/appearance.h"
#include "ui/dialogs/manual.h"
#include "ui/icons.h"
#include "ui/log.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/coherence_page.h"
#include "ui/panels/cost_page.h"
#include "ui/panels/difference_page.h"
#include "ui/panels/doubts_page.h"
#include "ui/panels/drawer.h"
#include "ui/panels/folds_page.h"
#include "ui/panels/history_panel.h"
#include "ui/panels/inspector.h"
#include "ui/panels/layers_panel.h"
#include "ui/panels/legibility_page.h"
#include "ui/panels/needles_page.h"
#include "ui/panels/plots_page.h"
#include "ui/panels/profile_page.h"
#include "ui/panels/sources_panel.h"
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

/// A layout that was saved with other panels is not restored.
constexpr int layoutVersion = 1;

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
    connect(&session_.document(), &DocumentMirror::opened, control, [control] { control->setEnabled(true); });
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
    connect(&session_.document(), &DocumentMirror::opened, this, [this, welcome, pages](const ViewState& view) {
        pages->setCurrentWidget(drawer_);
        welcome->hide();
        if (view.metres_per_pixel == 0)
            views_->fitSurvey();
    });
    connect(&session_.document(), &DocumentMirror::surveyChanged, this, [this] {
        // Another CRS, or other sources, may have put the survey somewhere else.
        const Box& survey = session_.document().copy().summary().extent;
        if (!survey.grown(survey.diagonal()).contains(session_.viewpoint().extent().centre))
            views_->fitSurvey();
    });

    const QList<QDockWidget*> docks{
        addPanel("layersDock", tr("Layers"), needsSurvey(new LayersPanel(session_)), Qt::LeftDockWidgetArea),
        addPanel("historyDock", tr("History"), new HistoryPanel(session_.jobs(), session_.document()),
                 Qt::LeftDockWidgetArea),
        addPanel("stepsDock", tr("Steps"), steps_, Qt::RightDockWidgetArea),
        addPanel("inspectorDock", tr("Inspector"), new Inspector(session_), Qt::RightDockWidgetArea),
        addPanel("sourcesDock", tr("Sources"), needsSurvey(new SourcesPanel(files_.sources(), session_.document())),
                 Qt::LeftDockWidgetArea)};
    setTabPosition(Qt::LeftDockWidgetArea, QTabWidget::North);
    tabifyDockWidget(docks.front(), docks.back());
    docks.front()->raise();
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

    connect(&session_.document(), &DocumentMirror::stateChanged, this, &MainWindow::updateTitle);
    connect(&session_.jobs(), &JobQueue::ended, this, [](const Ended& ended) {
        if (!ended.message.empty())
            spdlog::log(ended.outcome == Ended::Outcome::failed ? spdlog::level::err : spdlog::level::info, "{}",
                        ended.message);
    });
    resize(QSize(1600, 900).boundedTo(screen()->availableSize() - QSize(0, 32)));
    const QSettings settings;
    restoreGeometry(settings.value("geometry").toByteArray());
    restoreState(settings.value("layout").toByteArray(), layoutVersion);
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
    return !session_.jobs().busy() && !session_.jobs().inquiring() && views_->upToDate();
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
    needsSurvey(menu.addAction(tr("Add a So&urce…"), &files_.sources(), &SourceActions::chooseAndAdd));
    needsSurvey(menu.addAction(tr("Open Second Sur&vey…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, &files_.sources(),
                               &SourceActions::chooseComparison));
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
        menu.addAction(tr("&Undo"), QKeySequence::Undo, this, [this] { session_.jobs().submit(&Workbench::undo); });
    QAction* redo = menu.addAction(tr("&Redo"), this, [this] { session_.jobs().submit(&Workbench::redo); });
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    showIn(toolBar, undo, "undo", {});
    showIn(toolBar, redo, "redo", {});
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
    drawer_->addPage("doubts", new DoubtsPage(session_, files_.sources()));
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
    needsSurvey(menu.addAction(tr("Export &Needle List…"), &files_.exports(), &ExportActions::exportNeedles));
}

void MainWindow::addChartMenu(QToolBar& toolBar)
{
    QMenu& menu = *menuBar()->addMenu(tr("&Chart"));
    QAction* generalise =
        needsSurvey(menu.addAction(tr("&Generalise for the Scale"), Qt::CTRL | Qt::Key_G, this, [this] {
            steps_->showStep("generalise");
            session_.drafts().runDraft("generalise");
        }));
    showIn(toolBar, generalise, "generalise", tr("Generalise"));
    showIn(toolBar,
           needsSurvey(menu.addAction(tr("Check and &Export Chart…"), Qt::CTRL | Qt::Key_E, this,
                                      [this] { files_.exports().exportChecked(tr("Export Chart"), Content::chart); })),
           "export", tr("Export"));
    for (const auto& [title, content] :
         {std::pair(tr("Export &Sheet…"), Content::sheet), std::pair(tr("Export &Report…"), Content::report),
          std::pair(tr("Export Sur&face…"), Content::surface)})
        needsSurvey(menu.addAction(title, this,
                                   std::bind_front(&ExportActions::exportChecked, &files_.exports(),
                                                   QString(title).remove('&').remove("…"), content)));
    needsSurvey(menu.addAction(tr("&Chart Settings…"), &files_.exports(), &ExportActions::chooseChartSettings));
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
    const Paper paper = session_.drafts().paper();
    session_.viewpoint().setExtent(
        {session_.viewpoint().extent().centre, paper.mm(25.4) / screen()->physicalDotsPerInch()});
    status_->say(tr("The plan views are at %1, as large as on paper.").arg(toQt(scale_text(paper.scale))));
}

void MainWindow::escape()
{
    if (session_.jobs().busy())
        session_.jobs().cancel();
    else if (tools_->abandon())
        session_.viewpoint().setCursor(session_.viewpoint().cursor());
    else if (!session_.drafts().steeringPoints().empty())
        session_.drafts().setSteeringPoints({});
    else
        session_.selection().setRegion({});
}

void MainWindow::updateTitle()
{
    const std::vector<Source>& sources = session_.document().survey().sources;
    QString name = toQt(sources.front().name);
    if (!session_.document().state().project.empty())
        name = fromPath(session_.document().state().project.filename());
    else if (sources.size() > 1)
        name = tr("%1 and %2 more").arg(name).arg(sources.size() - 1);
    setWindowTitle(name + "[*]");
    setWindowModified(session_.document().state().modified);
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (!files_.mayDiscard()) {
        event->ignore();
        return;
    }
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("layout", saveState(layoutVersion));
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
        this, [this, names] { files_.drop(names); }, Qt::QueuedConnection);
}

} // namespace leadline::ui
