#pragma once

#include "ui/file_actions.h"

#include <QMainWindow>

class QTabWidget;

namespace leadline::ui {

class Drawer;
class HistoryPanel;
class ProductsPage;
class SheetActions;
class SoundingActions;
class StageBar;
class StatusBar;
class StepPanel;
class Toolbox;
class ViewArea;
struct Stage;

/// Lays out the views, panels, menus and tools round one Session.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return session_; }
    FileActions& files() { return files_; }
    /// Whether no job is running and the views have drawn everything.
    bool settled() const;

private:
    void addFileMenu(QToolBar& toolBar);
    void addEditMenu(QToolBar& toolBar);
    void addSurfaceMenu();
    void addToolsMenu(QToolBar& toolBar);
    void addChartMenu(ProductsPage& products);
    void addViewMenu(QToolBar& toolBar, const QList<QDockWidget*>& docks);
    void addHelpMenu();
    /// Keeps an action disabled until a survey is open.
    QAction* needsSurvey(QAction* action);

    QDockWidget* addPanel(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area);
    QList<QDockWidget*> addPanels();
    QWidget* makeChartButtons();
    void addPages(ProductsPage* products);
    void connectStages();
    void enterStage(const Stage& stage);
    /// Shows the buttons of the stage's tools and pages, and of those in use.
    void offerControls();
    void escape();
    void showAtPaperScale();
    void updateTitle();

    void keyPressEvent(QKeyEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Session session_;
    FileActions files_;
    Toolbox* tools_;
    ViewArea* views_;
    Drawer* drawer_;
    StepPanel* steps_;
    HistoryPanel* history_;
    StageBar* stages_;
    QTabWidget* facts_;
    StatusBar* status_;
    SoundingActions* soundings_;
    QToolBar* toolBar_;
    QWidget* chartButtons_ = nullptr;
    std::unique_ptr<SheetActions> sheets_;
};

} // namespace leadline::ui
