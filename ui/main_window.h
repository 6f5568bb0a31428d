#pragma once

#include "ui/file_actions.h"
#include "ui/tools/brush_tool.h"
#include "ui/tools/lasso_tool.h"
#include "ui/tools/steering_tool.h"

#include "ui/tools/contour_tool.h"
#include "ui/tools/sounding_tool.h"
#include <QMainWindow>

namespace leadline::ui {

class Drawer;
class StatusBar;
class StepPanel;
class ViewArea;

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
    void addSurfaceMenu(QToolBar& toolBar);
    void addChartMenu(QToolBar& toolBar);
    void addViewMenu(QToolBar& toolBar, const QList<QDockWidget*>& docks);
    void addHelpMenu();
    QDockWidget* addPanel(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area);
    /// Keeps an action or widget disabled until a survey is open.
    template <class Control>
    Control* needsSurvey(Control* control);
    void escape();
    void showAtPaperScale();
    void updateTitle();

    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

    Session session_;
    FileActions files_;
    LassoTool lasso_;
    SteeringTool steering_;
    BrushTool brush_;
    ContourTool contour_;
    SoundingTool sounding_;
    ViewArea* views_;
    Drawer* drawer_;
    StepPanel* steps_;
    StatusBar* status_;
};

} // namespace leadline::ui
