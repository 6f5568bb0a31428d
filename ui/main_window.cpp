#include "ui/main_window.h"

#include "ui/dredge/dredge_page.h"
#include "ui/icons.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/sounding_selection.h"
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
#include "ui/panels/products_page.h"
#include "ui/panels/profile_page.h"
#include "ui/panels/safety_badge.h"
#include "ui/panels/scrolled.h"
#include "ui/panels/sources_panel.h"
#include "ui/panels/spline_page.h"
#include "ui/panels/stage_bar.h"
#include "ui/panels/status_bar.h"
#include "ui/panels/step_panel.h"
#include "ui/panels/surveys_page.h"
#include "ui/panels/volume_page.h"
#include "ui/panels/welcome_page.h"
#include "ui/sheet/sheet_actions.h"
#include "ui/soundings/lines_page.h"
#include "ui/soundings/selection_panel.h"
#include "ui/soundings/slice_page.h"
#include "ui/soundings/sounding_actions.h"
#include "ui/soundings/table_page.h"
#include "ui/surveying/coverage_page.h"
#include "ui/surveying/crossings_page.h"
#include "ui/surveying/water_level_page.h"
#include "ui/tools/toolbox.h"
#include "ui/views/first_picture.h"
#include "ui/views/view_area.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QDockWidget>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QStackedLayout>
#include <QStyle>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <spdlog/spdlog.h>

namespace leadline::ui {
namespace {

/// A layout that was saved with other panels is not restored.
constexpr int layoutVersion = 2;

/// The page that explains a step; empty if none does.
QString pageOfStep(const std::string& step)
{
    static const QHash<QString, QString> pages{
        {"simplify", "plots"}, {"optimize", "folds"}, {"smooth", "cost"}, {"densify", "cost"}, {"generalise", "cost"}};
    return pages.value(toQt(step));
}

} // namespace

MainWindow::MainWindow()
    : files_(session_, *this), tools_(new Toolbox(session_, this)), views_(new ViewArea(session_)),
      drawer_(new Drawer(views_)), steps_(new StepPanel(session_)), history_(new HistoryPanel(session_)),
      stages_(new StageBar), facts_(new QTabWidget), status_(new StatusBar(session_)),
      soundings_(new SoundingActions(session_, *this)), toolBar_(new QToolBar(tr("Tools"))),
      sheets_(
          std::make_unique<SheetActions>(session_, *this, files_.exports(), [this] { return views_->groundInSight(); }))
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
    auto* desk = new QHBoxLayout(new QWidget);
    desk->setContentsMargins({});
    desk->setSpacing(0);
    desk->addWidget(toolBar_);
    desk->addWidget(drawer_);
    pages->addWidget(desk->parentWidget());
    new FirstPicture(session_, centralWidget());
    auto* products = new ProductsPage(session_);
    addPages(products);
    connect(&session_.document(), &DocumentMirror::opened, this, [this, welcome, pages, desk](const ViewState& view) {
        pages->setCurrentWidget(desk->parentWidget());
        welcome->hide();
        stages_->choose("data");
        if (view.metres_per_pixel == 0)
            views_->fitSurvey();
    });
    connect(&session_.document(), &DocumentMirror::surveyChanged, this, [this] {
        // Another CRS, or other sources, may have put the survey somewhere else.
        const Box& survey = session_.document().copy().summary().extent;
        if (!survey.grown(survey.diagonal()).contains(session_.viewpoint().extent().centre))
            views_->fitSurvey();
    });

    const QList<QDockWidget*> docks = addPanels();
    QToolBar& top = *addToolBar(tr("Stages"));
    top.setObjectName("stageBar");
    toolBar_->setObjectName("toolBar");
    toolBar_->setOrientation(Qt::Vertical);
    for (QToolBar* bar : {&top, toolBar_}) {
        bar->setMovable(false);
        bar->setIconSize({20, 20});
        bar->toggleViewAction()->setVisible(false);
    }
    addFileMenu(top);
    addEditMenu(top);
    top.addWidget(stages_);
    top.addWidget(new SafetyBadge(session_));
    addToolsMenu(*toolBar_);
    addSurfaceMenu();
    addChartMenu(*products);
    addViewMenu(*toolBar_, docks);
    addHelpMenu();
    connectStages();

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
    return !session_.jobs().busy() && !session_.jobs().inquiring() && views_->upToDate() && sheets_->upToDate();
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

QList<QDockWidget*> MainWindow::addPanels()
{
    facts_->setDocumentMode(true);
    facts_->addTab(new SelectionPanel(session_, *soundings_), tr("Selection"));
    facts_->addTab(new Inspector(session_), tr("Inspector"));
    auto* right = new QVBoxLayout(new QWidget);
    right->setContentsMargins({});
    auto* hint = new QLabel(tools_->checkedAction()->whatsThis());
    hint->setObjectName("toolHint");
    hint->setWordWrap(true);
    hint->setContentsMargins(8, 0, 6, 0);
    connect(tools_, &Toolbox::toolChosen, hint, [this, hint] { hint->setText(tools_->checkedAction()->whatsThis()); });
    chartButtons_ = makeChartButtons();
    right->addWidget(chartButtons_);
    right->addWidget(hint);
    right->addWidget(steps_);
    right->addWidget(facts_, 1);
    auto* layers = new Scrolled(new LayersPanel(session_));
    layers->setMinimumWidth(layers->widget()->minimumSizeHint().width() +
                            style()->pixelMetric(QStyle::PM_ScrollBarExtent));
    QList<QDockWidget*> docks{addPanel("sourcesDock", tr("Sources"),
                                       new SourcesPanel(files_.sources(), session_.document()), Qt::LeftDockWidgetArea),
                              addPanel("layersDock", tr("Layers"), layers, Qt::LeftDockWidgetArea),
                              addPanel("historyDock", tr("History"), history_, Qt::LeftDockWidgetArea),
                              addPanel("detailsDock", tr("Details"), right->parentWidget(), Qt::RightDockWidgetArea)};
    for (QDockWidget* dock : docks) {
        dock->widget()->setEnabled(false);
        connect(&session_.document(), &DocumentMirror::opened, dock, [dock] { dock->widget()->setEnabled(true); });
    }
    const int digit = fontMetrics().horizontalAdvance('0');
    resizeDocks({docks.front(), docks.back()}, {31 * digit, 36 * digit}, Qt::Horizontal);
    resizeDocks(docks.first(3), {300, 400, 300}, Qt::Vertical);
    return docks;
}

QWidget* MainWindow::makeChartButtons()
{
    auto* make = new QPushButton(tr("Make Chart"));
    make->setObjectName("makeChart");
    make->setToolTip(tr("Set blunders aside, choose levels, paper and scale, generalise, and show the sheet (Ctrl+M)"));
    make->setStyleSheet("QPushButton { background: #2b6cb0; color: white; font-weight: bold; border: none; "
                        "border-radius: 4px; padding: 6px }"
                        "QPushButton:hover, QPushButton:focus { background: #225891 }");
    connect(make, &QPushButton::clicked, sheets_.get(), &SheetActions::makeChart);
    auto* compose = new QPushButton(tr("Sheet…"));
    compose->setObjectName("composeSheet");
    compose->setToolTip(tr("Choose the paper, scale, extent and title, with a preview (Ctrl+Shift+P)"));
    connect(compose, &QPushButton::clicked, sheets_.get(), &SheetActions::compose);
    auto* row = new QHBoxLayout(new QWidget);
    row->setContentsMargins(8, 2, 8, 0);
    row->addWidget(make, 1);
    row->addWidget(compose);
    return row->parentWidget();
}

void MainWindow::addPages(ProductsPage* products)
{
    auto* needles = new NeedlesPage(session_);
    connect(needles, &NeedlesPage::undecidedChanged, stages_, std::bind_front(&StageBar::setCount, stages_, "clean"));
    drawer_->addPage("products", products);
    drawer_->addPage("lines", new LinesPage(session_));
    drawer_->addPage("slice", new SlicePage(session_));
    drawer_->addPage("table", new TablePage(session_));
    drawer_->addPage("needles", needles);
    drawer_->addPage("coherence", new CoherencePage(session_));
    drawer_->addPage("surveys", new SurveysPage(session_, files_));
    drawer_->addPage("water", new WaterLevelPage(session_, files_));
    drawer_->addPage("crossings", new CrossingsPage(session_, files_));
    auto* coverage = new CoveragePage(session_, files_);
    connect(coverage, &CoveragePage::mapShown, views_, &ViewArea::enlargeRaster);
    drawer_->addPage("coverage", coverage);
    drawer_->addPage("doubts", new DoubtsPage(session_, files_.sources()));
    drawer_->addPage("legibility", new LegibilityPage(session_));
    drawer_->addPage("volume", new VolumePage(session_, files_));
    drawer_->addPage("dredging", new DredgePage(session_, files_, *tools_));
    drawer_->addPage("difference", new DifferencePage(session_, files_));
    drawer_->addPage("profile", new ProfilePage(session_, files_));
    drawer_->addPage("spline", new SplinePage(session_, files_));
    drawer_->addPage("plots", new PlotsPage(session_));
    drawer_->addPage("folds", new FoldsPage(session_));
    drawer_->addPage("cost", new CostPage(session_));
    connect(&session_, &Session::pageWanted, drawer_, &Drawer::showPage);
}

void MainWindow::connectStages()
{
    connect(stages_, &StageBar::chosen, this, &MainWindow::enterStage);
    connect(tools_, &Toolbox::toolChosen, this, &MainWindow::offerControls, Qt::QueuedConnection);
    connect(&session_, &Session::stepWanted, this, [this] {
        steps_->show();
        offerControls();
    });
    connect(steps_, &StepPanel::stepChosen, this, [this](const std::string& step) {
        // The cost is worked out at some cost, and goes with the everyday steps, so it waits to be asked for.
        if (const QString page = pageOfStep(step); !page.isEmpty() && page != "cost")
            drawer_->showPage(page);
        offerControls();
    });
    connect(&session_.soundings(), &SoundingSelection::changed, this, [this] {
        if (!session_.soundings().places().empty())
            facts_->setCurrentIndex(0);
    });
    stages_->choose("data");
}

void MainWindow::enterStage(const Stage& stage)
{
    chartButtons_->setVisible(stage.name == "chart" || stage.name == "export");
    steps_->setVisible(stage.step != nullptr);
    if (stage.step != nullptr)
        steps_->showStep(stage.step);
    // Cleaning needs the soundings, and the stages after it need the seabed's colours.
    Display display = session_.layers().display();
    if (stage.name == "data" || stage.name == "clean")
        display.soundings = true;
    else
        display.soundingColouring = render::SoundingColouring::depth;
    if (session_.document().isOpen())
        session_.layers().setDisplay(display);
    facts_->setCurrentIndex(stage.name == "clean" ? 0 : 1);
    if (!stage.tools.contains(tools_->checkedAction()->data().toString()))
        tools_->actions().front()->trigger();
    if (!stage.opensPage && !stage.pages.contains(drawer_->openPage()))
        drawer_->showPage({});
    else if (stage.opensPage) {
        const bool noLines = stage.pages.front() == "lines" && session_.document().catalogue().tracks().empty();
        drawer_->showPage(stage.pages[noLines ? 1 : 0]);
    }
    offerControls();
}

void MainWindow::offerControls()
{
    const Stage& stage = stages_->current();
    drawer_->offer(stage.pages + QStringList(steps_->isHidden() ? QString() : pageOfStep(steps_->currentStep())));
    // An action that is hidden would lose its key too, so it leaves the bar instead.
    for (QAction* tool : tools_->actions())
        toolBar_->removeAction(tool);
    QAction* rest = toolBar_->actions().front();
    for (QAction* tool : tools_->actions())
        if (tool->isChecked() || stage.tools.contains(tool->data().toString()))
            toolBar_->insertAction(rest, tool);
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
    else {
        session_.selection().setRegion({});
        session_.soundings().choose({});
    }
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

void MainWindow::keyPressEvent(QKeyEvent* event)
{
    // As a shortcut it would take the key from the lists and tools, which delete things of their own with it.
    if (event->key() == Qt::Key_Delete)
        soundings_->reject();
    else
        QMainWindow::keyPressEvent(event);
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
