#include "ui/views/view_area.h"

#include "ui/drawing/plan_drawings.h"
#include "ui/icons.h"
#include "ui/model/document_mirror.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/viewpoint.h"
#include "ui/tools/select_tool.h"
#include "ui/views/plan_view.h"
#include "ui/views/tin_view.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace leadline::ui {

ViewArea::ViewArea(Session& session)
    : session_(session), easel_(session), column_(new QSplitter(Qt::Vertical)),
      equal_(new QAction(tr("Three &Equal Views"), this))
{
    for (QSplitter* splitter : {column_, static_cast<QSplitter*>(this)}) {
        splitter->setChildrenCollapsible(false);
        splitter->setHandleWidth(3);
    }
    addView(new PlanView(session, "rasterView", drawRaster), tr("Raster"));
    addView(new TinView(session), tr("TIN"));
    addView(new PlanView(session, "chartView", drawChart), tr("Chart"));

    auto* group = new QActionGroup(this);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (const Framed& framed : views_)
        group->addAction(framed.maximise);
    connect(group, &QActionGroup::triggered, this, &ViewArea::arrange);
    equal_->setCheckable(true);
    equal_->setShortcut(Qt::CTRL | Qt::Key_4);
    connect(equal_, &QAction::triggered, this, &ViewArea::arrange);
    connect(&session.viewpoint(), &Viewpoint::revealWanted, this, &ViewArea::reveal);
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, [this] { fitted_ = false; });
    arrange();
}

void ViewArea::addView(View* view, const QString& title)
{
    const std::size_t which = views_.size();
    auto* swap = new QAction(themedIcon("swap"), tr("Make this the large view, as a click in it does"), this);
    connect(swap, &QAction::triggered, this, [this, which] { enlarge(which); });
    auto* maximise = new QAction(themedIcon("maximise"), tr("Maximise %1 View").arg(title), this);
    maximise->setCheckable(true);
    maximise->setShortcut(QKeySequence(QString("Ctrl+%1").arg(which + 1)));
    maximise->setToolTip(tr("Show this view alone, or all three again (%1)").arg(maximise->shortcut().toString()));
    connect(view, &View::clicked, this, [this, view, swap](QPointF pixel) {
        if (swap->isEnabled())
            swap->trigger();
        else
            selectAt(session_, *view, pixel);
    });

    connect(view, &View::resized, this, [this, view] {
        if (fitted_ && view == &leader())
            fitSurvey();
    });

    auto* header = new QHBoxLayout;
    header->setContentsMargins(8, 0, 2, 0);
    header->addWidget(new QLabel("<b>" + title + "</b>"), 1);
    for (QAction* action : {swap, maximise}) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setIconSize({14, 14});
        header->addWidget(button);
        connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
    }
    auto* frame = new QWidget;
    auto* column = new QVBoxLayout(frame);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(view, 1);
    view->setAccessibleName(title);
    easel_.add(*view);
    views_.push_back({view, frame, swap, maximise});
}

QList<QAction*> ViewArea::layoutActions() const
{
    return {views_[0].maximise, views_[1].maximise, views_[2].maximise, equal_};
}

void ViewArea::enlarge(std::size_t which)
{
    std::swap(order_.front(), *std::ranges::find(order_, which));
    const QList<int> widths = sizes();
    const QList<int> heights = column_->sizes();
    arrange();
    setSizes(widths);
    column_->setSizes(heights);
}

void ViewArea::arrange()
{
    const bool alone = std::ranges::any_of(views_, [](const Framed& framed) { return framed.maximise->isChecked(); });
    const bool equal = equal_->isChecked();
    for (std::size_t place = 0; place < views_.size(); ++place) {
        const Framed& framed = views_[equal ? place : order_.at(place)];
        const bool small = !equal && place > 0;
        if (small)
            column_->insertWidget(static_cast<int>(place) - 1, framed.frame);
        else
            insertWidget(static_cast<int>(place), framed.frame);
        framed.frame->setVisible(!alone || framed.maximise->isChecked());
        framed.enlarge->setEnabled(small && !alone);
        framed.view->follow(small && !alone ? views_[order_.front()].view : nullptr);
    }
    addWidget(column_);
    column_->setVisible(!equal && !views_[order_.front()].maximise->isChecked());
    setSizes(equal ? QList{1000, 1000, 1000, 0} : QList{7200, 2800});
    column_->setSizes({1000, 1000});
}

void ViewArea::setTool(Tool* tool)
{
    for (const Framed& framed : views_)
        framed.view->setTool(tool);
}

const View& ViewArea::leader() const
{
    const auto alone = std::ranges::find_if(views_, [](const Framed& framed) { return framed.maximise->isChecked(); });
    return *(alone != views_.end() ? *alone : views_[order_.front()]).view;
}

void ViewArea::fit(const leadline::Box& box)
{
    session_.viewpoint().setExtent(
        {box.centre(), 1.06 * std::max(box.width() / leader().width(), box.height() / leader().height())});
}

void ViewArea::fitSurvey()
{
    fit(session_.document().copy().summary().extent);
    fitted_ = true;
}

void ViewArea::reveal(const leadline::Box& box)
{
    if (!leader().viewport().box().contains(box.centre()))
        session_.viewpoint().setExtent({box.centre(), session_.viewpoint().extent().metres_per_pixel});
}

void ViewArea::zoom(double factor)
{
    session_.viewpoint().setExtent(
        {session_.viewpoint().extent().centre, session_.viewpoint().extent().metres_per_pixel / factor});
}

leadline::Box ViewArea::groundInSight() const
{
    return leader().viewport().box();
}

bool ViewArea::upToDate() const
{
    return std::ranges::all_of(
        views_, [](const Framed& framed) { return !framed.view->isVisible() || framed.view->upToDate(); });
}

} // namespace leadline::ui
