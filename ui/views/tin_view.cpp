#include "ui/views/tin_view.h"

#include "ui/views/furniture.h"

namespace leadline::ui {

TinView::TinView(Session& session)
    : View(session, 0), triangles_(canvas()), contours_(canvas(), render::Colour::of(0x14202c), 1)
{
    setObjectName("tinView");
    canvas().set_background(render::backdrop);
    connect(&session, &Session::opened, this, [this] {
        pose_ = {};
        coloursStale_ = true;
    });
    connect(&session, &Session::displayChanged, this, &TinView::refocus);
    connect(&session, &Session::extentChanged, this, &TinView::refocus);
}

void TinView::refocus()
{
    if (!session().isOpen())
        return;
    // From afar the camera rests on the middle depth, and does not bob when panning. Close up it must follow the bed.
    const Range& depth = session().copy().summary().depth;
    const double middle = (depth.min + depth.max) / 2;
    const double bed = session().depthAt(session().extent().centre).value_or(middle);
    pose_.exaggeration = session().display().exaggeration;
    const double leeway = 0.15 * viewport().box().height() / pose_.exaggeration;
    pose_.focus_depth = std::lerp(bed, middle, leeway / std::max(leeway, depth.span()));
}

std::optional<QPointF> TinView::toScreen(Point p) const
{
    const auto pixel = orbit().to_pixel(p, session().depthAt(p).value_or(pose_.focus_depth));
    return pixel ? std::optional(QPointF(pixel->x, pixel->y)) : std::nullopt;
}

Point TinView::toWorld(QPointF pixel) const
{
    return orbit()
        .pick({pixel.x(), pixel.y()}, session().mesh(), session().copy().summary().depth)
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
    moveCamera();
}

void TinView::refresh()
{
    if (!session().isOpen())
        return;
    if (std::exchange(coloursStale_, false))
        triangles_.set_colours(session().depthScale());
    const Display& display = session().display();
    triangles_.show(session().copy(), {display.exaggeration, display.hillshade, display.wireframe});
    contours_.show(display.drapedContours ? session().contours() : nullptr, session().copy().origin(),
                   devicePixelRatio());
}

void TinView::placeCamera()
{
    if (!session().isOpen())
        return;
    const render::Orbit camera = orbit();
    camera.apply_to(canvas(), session().copy().origin());
    contours_.place(pose_.exaggeration, camera.toward_camera(2)); // or the triangles would half hide them
}

void TinView::paintFurniture(QPainter& painter)
{
    paintScaleLegend(painter, tr("Depth (m)"), session().depthScale());
    paintCompass(painter, pose_.heading, QString("×%1").arg(pose_.exaggeration));
}

} // namespace leadline::ui
