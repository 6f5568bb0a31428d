#pragma once

#include "core/geometry/geometry.h"

#include <QSplitter>

namespace leadline::ui {

class Session;
class Tool;
class View;

/// The raster, TIN and chart views side by side, each under a title with a button that maximises it.
class ViewArea : public QSplitter {
    Q_OBJECT

public:
    explicit ViewArea(Session& session);

    void setTool(Tool* tool);
    /// Each shows its view alone while it is checked.
    const QList<QAction*>& maximiseActions() const { return maximise_; }

    void fit(const leadline::Box& box);
    void fitSurvey();
    void zoom(double factor);
    /// Whether every visible view has drawn all that it was told.
    bool upToDate() const;

private:
    void addView(View* view, const QString& title);
    void showMaximised();

    Session& session_;
    QList<View*> views_;
    QList<QAction*> maximise_;
};

} // namespace leadline::ui
