#include "ui/views/view_area.h"

#include "ui/icons.h"
#include "ui/model/document_mirror.h"
#include "ui/model/viewpoint.h"
#include "ui/views/chart_view.h"
#include "ui/views/raster_view.h"
#include "ui/views/tin_view.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline::ui {

ViewArea::ViewArea(Session& session) : session_(session)
{
    setChildrenCollapsible(false);
    setHandleWidth(3);
    addView(new RasterView(session), tr("Raster"));
    addView(new TinView(session), tr("TIN"));
    addView(new ChartView(session), tr("Chart"));
    setSizes({1000, 1000, 1000});

    auto* group = new QActionGroup(this);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (QAction* action : maximise_)
        group->addAction(action);
    connect(group, &QActionGroup::triggered, this, &ViewArea::showMaximised);
}

void ViewArea::addView(View* view, const QString& title)
{
    auto* action = new QAction(themedIcon("maximise"), tr("Maximise %1 View").arg(title), this);
    action->setCheckable(true);
    action->setShortcut(QKeySequence(QString("Ctrl+%1").arg(views_.size() + 1)));
    action->setToolTip(tr("Show this view alone, or all three again (%1)").arg(action->shortcut().toString()));
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({14, 14});

    auto* header = new QHBoxLayout;
    header->setContentsMargins(8, 1, 2, 1);
    header->addWidget(new QLabel("<b>" + title + "</b>"), 1);
    header->addWidget(button);
    auto* frame = new QWidget;
    auto* column = new QVBoxLayout(frame);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(view, 1);
    addWidget(frame);
    view->setAccessibleName(title);
    views_ << view;
    maximise_ << action;
}

void ViewArea::showMaximised()
{
    const bool any = std::ranges::any_of(maximise_, &QAction::isChecked);
    for (int i = 0; i < count(); ++i)
        widget(i)->setVisible(!any || maximise_[i]->isChecked());
}

void ViewArea::setTool(Tool* tool)
{
    for (View* view : views_)
        view->setTool(tool);
}

void ViewArea::fit(const leadline::Box& box)
{
    double metresPerPixel = 0;
    for (const View* view : views_)
        if (view->isVisibleTo(this))
            metresPerPixel = std::max({metresPerPixel, box.width() / view->width(), box.height() / view->height()});
    session_.viewpoint().setExtent({box.centre(), 1.06 * metresPerPixel});
}

void ViewArea::fitSurvey()
{
    fit(session_.document().copy().summary().extent);
}

void ViewArea::zoom(double factor)
{
    session_.viewpoint().setExtent(
        {session_.viewpoint().extent().centre, session_.viewpoint().extent().metres_per_pixel / factor});
}

bool ViewArea::upToDate() const
{
    return std::ranges::all_of(views_, [](const View* view) { return !view->isVisible() || view->upToDate(); });
}

} // namespace leadline::ui
