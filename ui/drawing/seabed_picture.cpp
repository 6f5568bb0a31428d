#include "ui/drawing/seabed_picture.h"

#include "core/measure/cost.h"
#include "core/measure/error_raster.h"
#include "render/terrain.h"
#include "ui/drawing/sounding_layer.h"

#include <QObject>

namespace leadline::ui {

namespace {

std::vector<float> blank(const render::Field& field)
{
    return std::vector(field.depth.size(), static_cast<float>(no_value));
}

/// What the files hold beside their depths.
std::vector<float> measuredValues(const Scene& scene, std::vector<float> Source::*values, render::Pick pick,
                                  const render::Field& field)
{
    std::vector<float> pixels = blank(field);
    for (const Source& source : scene.survey().sources) {
        if ((source.*values).empty())
            continue;
        if (source.grid)
            render::sample_cells(*source.grid, source.*values, *scene.pyramids, pick, field.viewport, pixels);
        else
            render::sample_points(source.positions, source.*values, *scene.pyramids, pick, field.viewport, pixels);
    }
    return pixels;
}

std::pair<std::vector<float>, ColourScale> valuesOf(const Scene& scene, const render::Field& field)
{
    const std::string& name = scene.display.colouring;
    const double spacing = scene.copy.spacing();
    const auto amounts = [](std::vector<float> values) {
        const double limit = usual_limit(values);
        return std::pair(std::move(values), amount_scale({0, limit}));
    };
    if (name == "depth")
        return {field.depth, depthLegend(scene).scale};
    if (name == "coherence")
        return {measuredValues(scene, &Source::coherence, render::Pick::least, field), amount_scale({0, 1})};
    if (name == "uncertainty")
        return amounts(measuredValues(scene, &Source::uncertainty, render::Pick::greatest, field));
    if (name == "slope")
        return amounts(render::slopes(field, spacing));
    if (name == "aspect")
        return {render::aspects(field, spacing), bearing_scale()};
    if (name == "curvature") {
        std::vector<float> values = render::curvatures(field, spacing);
        const double limit = usual_limit(values);
        return {std::move(values), diverging_scale(limit)};
    }
    std::vector<float> pixels = blank(field);
    if (!scene.theme)
        return {std::move(pixels), ColourScale()};
    render::sample_cells(scene.theme->raster->grid, scene.theme->raster->values, *scene.pyramids, scene.theme->pick,
                         field.viewport, pixels);
    return {std::move(pixels), scene.theme->scale};
}

} // namespace

const std::vector<Colouring>& colourings()
{
    static const std::vector<Colouring> all{
        {"depth", QObject::tr("Depth"), QObject::tr("Depth (m)")},
        {"coherence", QObject::tr("Coherence"), QObject::tr("Coherence")},
        {"uncertainty", QObject::tr("Uncertainty"), QObject::tr("Uncertainty, 1σ (m)")},
        {"error", QObject::tr("Signed error"), QObject::tr("Surface deeper than sounding (m)"),
         [](const Document& document) { return error_raster(document.mesh(), document.survey()); }},
        {"lift", QObject::tr("Lift"), QObject::tr("Lift since the survey (m)"),
         [](const Document& document) { return lift_map(document.original_mesh(), document.mesh()); }},
        {"slope", QObject::tr("Slope"), QObject::tr("Slope (°)")},
        {"aspect", QObject::tr("Aspect"), QObject::tr("Bearing downhill (°)")},
        {"curvature", QObject::tr("Curvature"), QObject::tr("Curvature, crests red (1/m)")}};
    return all;
}

bool isAvailable(const Colouring& colouring, const Survey& survey)
{
    const std::string_view name = colouring.name;
    return std::ranges::any_of(survey.sources, [&](const Source& source) {
        return name == "coherence" ? !source.coherence.empty() : name != "uncertainty" || !source.uncertainty.empty();
    });
}

Legend depthLegend(const Scene& scene)
{
    if (SoundingLayer::wantsGreyBed(scene.display))
        return {{}, {{0xe4e6e8, 0xa9aeb4}, scene.depthScale.range()}};
    return {colourings().front().legend, scene.depthScale};
}

SeabedPicture paintSeabed(const Scene& scene, const render::Field& field)
{
    const Display& display = scene.display;
    const auto [values, scale] = valuesOf(scene, field);
    SeabedPicture result{render::coloured(field, values, scale, backdrop), {{}, scale}};
    if (scene.theme) {
        result.legend.title = scene.theme->title;
        result.legend.names = scene.theme->names;
        for (int value = 0; value < scene.theme->names.size(); ++value)
            result.legend.colours.push_back(scale.at(value));
    }
    for (const Colouring& colouring : colourings())
        if (colouring.name == display.colouring)
            result.legend.title = colouring.legend;
    if (display.colouring == "depth")
        result.legend = depthLegend(scene);

    if (display.maskBelow > 0) {
        const std::vector<float> coherence = measuredValues(scene, &Source::coherence, render::Pick::least, field);
        for (std::size_t i = 0; i < coherence.size(); ++i)
            if (coherence[i] < static_cast<float>(display.maskBelow) && !std::isnan(field.depth[i]))
                result.picture.pixels[i] = masked;
    }
    return result;
}

} // namespace leadline::ui
