#include "ui/views/plan_view.h"

#include "ui/model/document_mirror.h"
#include "ui/model/viewpoint.h"

namespace leadline::ui {

PlanView::PlanView(Session& session, int samples) : View(session, samples), picture_(canvas())
{
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, &PlanView::moveCamera);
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

render::Field PlanView::blankField() const
{
    const QSize pixels = size() * devicePixelRatio();
    const render::Extent& extent = session().viewpoint().extent();
    return render::Field(
        {{extent.centre, extent.metres_per_pixel / devicePixelRatio()}, pixels.width(), pixels.height()});
}

void PlanView::placeCamera()
{
    if (session().document().isOpen())
        render::look_down(canvas(), viewport(), session().document().copy().origin());
}

} // namespace leadline::ui
