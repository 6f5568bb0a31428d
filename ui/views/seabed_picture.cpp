#include "ui/views/seabed_picture.h"

#include "core/measure/cost.h"
#include "core/measure/error_raster.h"
#include "render/terrain.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"

#include <QObject>

namespace leadline::ui {

namespace {

std::vector<float> blank(const render::Field& field)
{
    return std::vector(field.depth.size(), static_cast<float>(no_value));
}

/// What the files hold beside their depths.
std::vector<float> measuredValues(const Session& session, std::vector<float> Source::*values, render::Pick pick,
                                  const render::Field& field)
{
    std::vector<float> pixels = blank(field);
    for (const Source& source : session.document().survey().sources) {
        if ((source.*values).empty())
            continue;
        if (source.grid)
            render::sample_cells(*source.grid, source.*values, session.layers().pyramids(), pick, field.viewport,
                                 pixels);
        else
            render::sample_points(source.positions, source.*values, session.layers().pyramids(), pick, field.viewport,
                                  pixels);
    }
    return pixels;
}

std::pair<std::vector<float>, ColourScale> valuesOf(const Session& session, const render::Field& field)
{
    const std::string& name = session.layers().display().colouring;
    const double spacing = session.document().copy().spacing();
    const auto amounts = [](std::vector<float> values) {
        const double limit = usual_limit(values);
        return std::pair(std::move(values), amount_scale({0, limit}));
    };
    if (name == "depth")
        return {field.depth, session.document().depthScale()};
    if (name == "coherence")
        return {measuredValues(session, &Source::coherence, render::Pick::least, field), amount_scale({0, 1})};
    if (name == "uncertainty")
        return amounts(measuredValues(session, &Source::uncertainty, render::Pick::greatest, field));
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
    const auto theme = session.layers().themes().find(name);
    if (theme == session.layers().themes().end())
        return {std::move(pixels), ColourScale()};
    render::sample_cells(theme->second.raster->grid, theme->second.raster->values, session.layers().pyramids(),
                         theme->second.pick, field.viewport, pixels);
    return {std::move(pixels), theme->second.scale};
}

} // namespace

const std::vector<Colouring>& colourings()
{
    static const std::vector<Colouring> all{
        {"depth", QObject::tr("Depth"), QObject::tr("Depth (m)")},
        {"coherence", QObject::tr("Coherence"), QObject::tr("Coherence")},
        {"uncertainty", QObject::tr("Uncertainty"), QObject::tr("Uncertainty (m)")},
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

SeabedPicture paintSeabed(const Session& session, const render::Field& field)
{
    const Display& display = session.layers().display();
    const auto [values, scale] = valuesOf(session, field);
    SeabedPicture result{render::coloured(field, values, scale, backdrop), {}, scale};
    if (const auto theme = session.layers().themes().find(display.colouring); theme != session.layers().themes().end())
        result.legend = theme->second.title;
    for (const Colouring& colouring : colourings())
        if (colouring.name == display.colouring)
            result.legend = colouring.legend;

    if (display.maskBelow > 0) {
        const std::vector<float> coherence = measuredValues(session, &Source::coherence, render::Pick::least, field);
        for (std::size_t i = 0; i < coherence.size(); ++i)
            if (coherence[i] < static_cast<float>(display.maskBelow) && !std::isnan(field.depth[i]))
                result.picture.pixels[i] = masked;
    }
    return result;
}

} // namespace leadline::ui
