#include "ui/views/raster_view.h"

#include "ui/views/furniture.h"

namespace leadline::ui {

RasterView::RasterView(Session& session) : PlanView(session, 0)
{
    setObjectName("rasterView");
    canvas().set_background(render::backdrop);
}

void RasterView::refresh()
{
    if (!session().isOpen())
        return;
    render::Field field = blankField();
    const auto& sources = session().survey().sources;
    if (std::ranges::all_of(sources, [](const Source& source) { return source.grid.has_value(); })) {
        for (const Source& source : sources)
            render::sample_raster(source, field);
    } else {
        render::sample_mesh(session().copy(), field);
    }
    render::Picture picture = render::coloured(field, session().depthScale(), render::backdrop);
    if (session().display().hillshade)
        render::hillshade(field, session().display().exaggeration, picture);
    showPicture(picture);
}

void RasterView::paintFurniture(QPainter& painter)
{
    paintScaleLegend(painter, tr("Depth (m)"), session().depthScale());
    paintScaleBar(painter, session().extent().metres_per_pixel);
}

} // namespace leadline::ui
