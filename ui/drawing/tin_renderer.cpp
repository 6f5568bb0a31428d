#include "ui/drawing/tin_renderer.h"

#include "leadline/errors.h"
#include "render/line_layer.h"
#include "render/tin_layer.h"
#include "ui/drawing/images.h"
#include "ui/drawing/seabed_picture.h"
#include "ui/drawing/sounding_layer.h"

#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

namespace leadline::ui {
namespace {

/// Colours the triangles by depth, or lays a picture over them.
Legend colourTriangles(render::TinLayer& triangles, const Scene& scene, const render::Viewport& viewport)
{
    if (scene.display.colouring == "depth" && scene.display.maskBelow == 0) {
        Legend legend = depthLegend(scene);
        triangles.set_colours(legend.scale);
        triangles.drape(nullptr);
        return legend;
    }
    // A square that reaches well beyond the plan views, since the camera looks further.
    constexpr double coarser = 1.4;
    const int side = static_cast<int>(1.7 * std::max(viewport.width, viewport.height) / coarser);
    render::Field field({{viewport.extent.centre, coarser * viewport.extent.metres_per_pixel}, side, side});
    render::sample_mesh(scene.copy, field);
    SeabedPicture painted = paintSeabed(scene, field);
    for (std::size_t i = 0; i < field.depth.size(); ++i)
        if (std::isnan(field.depth[i]))
            painted.picture.pixels[i] = plain_bed;
    triangles.drape(&painted.picture);
    return painted.legend;
}

std::vector<Contour> drapedContours(const Scene& scene, const render::Scenery& scenery)
{
    if (!scene.display.drapedContours || !scene.contours)
        return {};
    std::vector<Contour> lines = draw_contours(scenery.stand_in, scene.levels);
    if (auto real = render::contours_within(*scene.contours, scenery.real))
        std::ranges::move(*real, std::back_inserter(lines));
    return lines;
}

SoundingLayer soundingsInSight(const Scene& scene, const render::Viewport& viewport, const render::Orbit::Pose& pose)
{
    const render::Orbit camera(viewport, pose);
    const Range& depth = scene.copy.summary().depth;
    Box seen;
    for (const int x : {0, viewport.width})
        for (const int y : {0, viewport.height})
            for (const double level : {depth.min, depth.max})
                seen.add(camera.on_level({double(x), double(y)}, level));
    // Toward the horizon they would be too many to tell apart.
    const Box near = viewport.box().grown(viewport.box().diagonal());
    seen = {{std::max(seen.min.x, near.min.x), std::max(seen.min.y, near.min.y)},
            {std::min(seen.max.x, near.max.x), std::min(seen.max.y, near.max.y)}};
    seen.add(viewport.box());
    return {scene, seen, viewport.extent.metres_per_pixel};
}

render::Picture pictureOf(const QImage& image, const render::Viewport& viewport)
{
    const QImage packed = image.convertToFormat(QImage::Format_RGB888);
    const auto width = static_cast<std::size_t>(viewport.width);
    render::Picture picture{viewport, std::vector<Colour>(width * static_cast<std::size_t>(viewport.height))};
    for (int y = 0; y < viewport.height; ++y)
        std::copy_n(reinterpret_cast<const Colour*>(packed.constScanLine(y)), width,
                    &picture.pixels[static_cast<std::size_t>(y) * width]);
    return picture;
}

} // namespace

struct TinRenderer::Stage {
    QOpenGLContext context;
    std::unique_ptr<QOpenGLFramebufferObject> target;
    render::Canvas canvas;
    render::TinLayer triangles{canvas};
    render::LineLayer contours{canvas, Colour::of(0x14202c)};
};

void TinRenderer::chooseSurfaceFormat()
{
    QSurfaceFormat format;
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

bool TinRenderer::edgesCrowd(const render::MeshCopy& copy, const render::Viewport& viewport)
{
    constexpr double fewestPixels = 4;
    return copy.spacing() < fewestPixels * viewport.extent.metres_per_pixel;
}

TinRenderer::TinRenderer()
{
    surface_.create();
}

TinRenderer::~TinRenderer() = default;

void TinRenderer::release()
{
    if (stage_)
        stage_->canvas.release();
    stage_.reset();
}

Drawing TinRenderer::draw(const Scene& scene, const Pane& pane, const render::Orbit::Pose& pose)
{
    if (!stage_) {
        auto stage = std::make_unique<Stage>();
        if (!stage->context.create() || !stage->context.makeCurrent(&surface_))
            throw Error(QObject::tr("The TIN needs OpenGL 3.2.").toStdString());
        stage->canvas.initialise();
        stage->canvas.set_background(backdrop);
        stage_ = std::move(stage);
    }
    const Display& display = scene.display;
    const render::Scenery scenery = render::scenery_for(scene.copy, pane.viewport);
    const Legend legend = colourTriangles(stage_->triangles, scene, pane.viewport);
    stage_->triangles.show(
        scene.copy.mesh(), scenery, scene.copy.origin(),
        {display.exaggeration, display.hillshade, display.wireframe && !edgesCrowd(scene.copy, pane.viewport)});
    stage_->contours.show(drapedContours(scene, scenery), scene.copy.origin(), pane.pixelRatio);
    const render::Viewport pixels = pane.inPixels();
    const render::Orbit camera(pixels, pose);
    camera.apply_to(stage_->canvas, scene.copy.origin());
    // Or the triangles would half hide them.
    stage_->contours.place(pose.exaggeration, camera.toward_camera(2 * pane.pixelRatio));

    if (const QSize size(pixels.width, pixels.height); !stage_->target || stage_->target->size() != size)
        stage_->target = std::make_unique<QOpenGLFramebufferObject>(size);
    stage_->canvas.paint(stage_->target->handle(), pixels.width, pixels.height);
    render::Picture picture = pictureOf(stage_->target->toImage(), pixels);

    // The surface hides no sounding: those under it are the ones that were rejected, or lifted from.
    const SoundingLayer soundings = soundingsInSight(scene, pane.viewport, pose);
    soundings.draw(picture, {pane.pixelRatio, 0.45, display.colouring == "depth" ? 0.7 : 0.25},
                   [&](SoundingPlace place) {
                       return camera.to_pixel(scene.catalogue->position(place), scene.catalogue->depth(place));
                   });
    return {pane.viewport, toQt(picture, pane.pixelRatio), backdrop, legend,
            SoundingLayer::wantsGreyBed(display) ? soundings.legend() : Legend{}};
}

} // namespace leadline::ui
