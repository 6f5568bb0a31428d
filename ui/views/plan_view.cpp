#include "ui/views/plan_view.h"

#include "ui/drawing/plan_drawings.h"
#include "ui/model/layers.h"
#include "ui/views/furniture.h"

namespace leadline::ui {

PlanView::PlanView(Session& session, const char* name, Draw draw) : View(session), draw_(draw)
{
    setObjectName(name);
}

std::optional<QPointF> PlanView::toScreen(Point p) const
{
    const Point pixel = viewport().to_pixel(p);
    return QPointF(pixel.x, pixel.y);
}

Point PlanView::toWorld(QPointF pixel) const
{
    return viewport().to_world({pixel.x(), pixel.y()});
}

View::Task PlanView::taskFor(const Pane& pane) const
{
    return [draw = draw_, pane](const Scene& scene, TinRenderer& /*tin*/) { return draw(scene, pane); };
}

void PlanView::paintFurniture(QPainter& painter)
{
    paintScaleBar(painter, metresPerPixel());
    if (const BeforeStep& comparison = session().layers().comparison(); comparison.before && draw_ == drawChart)
        paintHint(painter, tr("Orange: before %1").arg(comparison.step));
}

} // namespace leadline::ui
