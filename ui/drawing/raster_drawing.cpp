#include "ui/drawing/backgrounds.h"
#include "ui/drawing/images.h"
#include "ui/drawing/plan_drawings.h"
#include "ui/drawing/seabed_picture.h"
#include "ui/drawing/sounding_layer.h"

#include <QPainter>

namespace leadline::ui {

Drawing drawRaster(const Scene& scene, const Pane& pane)
{
    render::Field field(pane.inPixels());
    const std::vector<Source>& sources = scene.survey().sources;
    if (std::ranges::all_of(sources, [](const Source& source) { return source.grid.has_value(); })) {
        for (const Source& source : sources)
            render::sample_raster(source, *scene.pyramids, field);
    } else {
        render::sample_mesh(scene.copy, field);
    }
    auto [picture, legend] = paintSeabed(scene, field);
    if (scene.display.hillshade && scene.display.colouring == "depth")
        render::hillshade(field, scene.display.exaggeration, picture);
    drawBackgrounds(scene, field, 0, pane.pixelRatio, picture);
    if (scene.theme)
        render::draw_lines(picture, scene.theme->lines, {Colour::of(0x14202c), pane.pixelRatio, 0.45});

    const SoundingLayer soundings(scene, pane.viewport.box(), pane.viewport.extent.metres_per_pixel);
    // A map of something else than depth is there to be read, so the dots stand back.
    soundings.drawInPlan(picture, {pane.pixelRatio, 0.4, scene.display.colouring == "depth" ? 0.8 : 0.25});
    Drawing drawing{pane.viewport, toQt(picture, pane.pixelRatio), backdrop, legend};
    if (SoundingLayer::wantsGreyBed(scene.display))
        drawing.soundings = soundings.legend();
    QPainter painter(&drawing.image);
    std::vector<Box> taken;
    soundings.paintFigures(painter, pane.viewport, taken);
    painter.end();
    return drawing;
}

} // namespace leadline::ui
