#include "ui/views/tin_view.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/views/furniture.h"
#include "ui/views/seabed_picture.h"

namespace leadline::ui {

TinView::TinView(Session& session)
    : View(session, 0), triangles_(canvas()), contours_(canvas(), Colour::of(0x14202c), 1)
{
    setObjectName("tinView");
    canvas().set_background(backdrop);
    connect(&session.document(), &DocumentMirror::opened, this, [this] { pose_ = {}; });
    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] { coloursStale_ = true; });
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
    const double depth = relief != nullptr && relief->cell_size() < session().viewpoint().extent().metres_per_pixel
                             ? relief->at(p, 0)
                             : session().document().depthAt(p).value_or(no_value);
    const auto pixel = orbit().to_pixel(p, std::isnan(depth) ? pose_.focus_depth : depth);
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
    moveCamera();
}

void TinView::refresh()
{
    if (!session().document().isOpen())
        return;
    if (std::exchange(coloursStale_, false))
        triangles_.set_colours(session().document().depthScale());
    const Display& display = session().layers().display();
    const render::MeshCopy& copy = session().document().copy();
    const render::Scenery scenery = render::scenery_for(copy, viewport());
    drapeColours();
    triangles_.show(copy.mesh(), scenery, copy.origin(),
                    {display.exaggeration, display.hillshade, display.wireframe && !edgesCrowd()});

    std::vector<Contour> lines;
    if (display.drapedContours && session().document().contours()) {
        lines = draw_contours(scenery.stand_in, session().document().levels());
        if (auto real = render::contours_within(*session().document().contours(), scenery.real))
            std::ranges::move(*real, std::back_inserter(lines));
    }
    contours_.show(lines, copy.origin(), devicePixelRatio());
}

bool TinView::edgesCrowd() const
{
    constexpr double fewestPixels = 4;
    return session().document().copy().spacing() < fewestPixels * session().viewpoint().extent().metres_per_pixel;
}

void TinView::drapeColours()
{
    if (session().layers().display().colouring == "depth" && session().layers().display().maskBelow == 0) {
        triangles_.drape(nullptr);
        setLegend(colourings().front().legend, session().document().depthScale());
        return;
    }
    // A square that reaches well beyond the plan views, since the camera looks further.
    constexpr double coarser = 1.4;
    const int side = static_cast<int>(1.7 * std::max(width(), height()) / coarser);
    render::Field field(
        {{session().viewpoint().extent().centre, coarser * session().viewpoint().extent().metres_per_pixel},
         side,
         side});
    render::sample_mesh(session().document().copy(), field);
    SeabedPicture painted = paintSeabed(session(), field);
    for (std::size_t i = 0; i < field.depth.size(); ++i)
        if (std::isnan(field.depth[i]))
            painted.picture.pixels[i] = plain_bed;
    triangles_.drape(&painted.picture);
    setLegend(painted.legend, painted.scale);
}

void TinView::placeCamera()
{
    if (!session().document().isOpen())
        return;
    const render::Orbit camera = orbit();
    camera.apply_to(canvas(), session().document().copy().origin());
    contours_.place(pose_.exaggeration, camera.toward_camera(2)); // or the triangles would half hide them
}

void TinView::paintFurniture(QPainter& painter)
{
    paintLegend(painter);
    paintCompass(painter, pose_.heading, QString("×%1").arg(pose_.exaggeration));
    if (session().layers().display().wireframe && edgesCrowd())
        paintHint(painter, tr("Zoom in to see the edges"));
}

} // namespace leadline::ui
