#include "ui/views/tin_view.h"

#include "ui/drawing/tin_renderer.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/views/furniture.h"

namespace leadline::ui {

TinView::TinView(Session& session) : View(session)
{
    setObjectName("tinView");
    connect(&session.document(), &DocumentMirror::opened, this, [this] { pose_ = {}; });
    connect(this, &View::resized, this, &TinView::refocus);
    connect(&session.layers(), &Layers::displayChanged, this, &TinView::refocus);
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, &TinView::refocus);
}

void TinView::refocus()
{
    if (!session().document().isOpen())
        return;
    // From afar the camera rests on the middle depth, and does not bob when panning. Close up it must follow the bed.
    const Range& depth = session().document().copy().summary().depth;
    const double middle = (depth.min + depth.max) / 2;
    const double bed = session().document().depthAt(session().viewpoint().extent().centre).value_or(middle);
    pose_.exaggeration = session().layers().display().exaggeration;
    const double leeway = 0.15 * viewport().box().height() / pose_.exaggeration;
    pose_.focus_depth = std::lerp(bed, middle, leeway / std::max(leeway, depth.span()));
}

std::optional<QPointF> TinView::toScreen(Point p) const
{
    // From afar, walking the mesh to each of many marks would take long.
    const Relief* relief = session().document().copy().relief();
    const double depth = relief != nullptr && relief->cell_size() < metresPerPixel()
                             ? relief->at(p, 0)
                             : session().document().depthAt(p).value_or(no_value);
    return project(p, std::isnan(depth) ? pose_.focus_depth : depth);
}

std::optional<QPointF> TinView::project(Point p, double depth) const
{
    const auto pixel = orbit().to_pixel(p, depth);
    return pixel ? std::optional(QPointF(pixel->x, pixel->y)) : std::nullopt;
}

Point TinView::toWorld(QPointF pixel) const
{
    return orbit()
        .pick({pixel.x(), pixel.y()}, session().document().mesh(), session().document().copy().summary().depth)
        .value_or(anchorAt(pixel));
}

Point TinView::anchorAt(QPointF pixel) const
{
    return orbit().on_level({pixel.x(), pixel.y()}, pose_.focus_depth);
}

void TinView::drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers)
{
    if (button == Qt::MiddleButton || modifiers.testFlag(Qt::ShiftModifier)) {
        View::drag(from, to, button, modifiers);
    } else {
        pose_.heading += 0.4 * (to.x() - from.x());
        pose_.pitch = std::clamp(pose_.pitch + 0.3 * (to.y() - from.y()), 3.0, 90.0);
    }
    invalidate();
}

View::Task TinView::taskFor(const Pane& pane) const
{
    return [pane, pose = pose_](const Scene& scene, TinRenderer& tin) { return tin.draw(scene, pane, pose); };
}

void TinView::paintFurniture(QPainter& painter)
{
    paintCompass(painter, pose_.heading, QString("×%1").arg(pose_.exaggeration));
    if (session().layers().display().wireframe && TinRenderer::edgesCrowd(session().document().copy(), viewport()))
        paintHint(painter, tr("Zoom in to see the edges"));
}

} // namespace leadline::ui
