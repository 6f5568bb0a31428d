#include "ui/views/raster_view.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/views/furniture.h"
#include "ui/views/seabed_picture.h"

namespace leadline::ui {

RasterView::RasterView(Session& session) : PlanView(session, 0), lines_(canvas(), Colour::of(0x14202c), 0.45)
{
    setObjectName("rasterView");
    canvas().set_background(backdrop);
}

void RasterView::refresh()
{
    if (!session().document().isOpen())
        return;
    render::Field field = blankField();
    const auto& sources = session().document().survey().sources;
    if (std::ranges::all_of(sources, [](const Source& source) { return source.grid.has_value(); })) {
        for (const Source& source : sources)
            render::sample_raster(source, session().layers().pyramids(), field);
    } else {
        render::sample_mesh(session().document().copy(), field);
    }
    SeabedPicture painted = paintSeabed(session(), field);
    if (session().layers().display().hillshade && session().layers().display().colouring == "depth")
        render::hillshade(field, session().layers().display().exaggeration, painted.picture);
    showPicture(painted.picture);
    const auto theme = session().layers().themes().find(session().layers().display().colouring);
    lines_.show(theme != session().layers().themes().end() ? theme->second.lines : std::span<const Contour>(),
                session().document().copy().origin(), devicePixelRatio());
    setLegend(painted.legend, painted.scale);
}

void RasterView::paintFurniture(QPainter& painter)
{
    paintLegend(painter);
    paintScaleBar(painter, session().viewpoint().extent().metres_per_pixel);
}

} // namespace leadline::ui
