#pragma once

#include "ui/file_actions.h"

#include <QMainWindow>

namespace leadline::ui {

class Drawer;
class StatusBar;
class StepPanel;
class Toolbox;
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
    void addSurfaceMenu();
    void addToolsMenu(QToolBar& toolBar);
    void addPages();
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
    Toolbox* tools_;
    ViewArea* views_;
    Drawer* drawer_;
    StepPanel* steps_;
    StatusBar* status_;
};

} // namespace leadline::ui
