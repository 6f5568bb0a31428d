#include "core/pipeline/make_chart.h"

#include "core/chart/charted_extent.h"
#include "core/chart/suited_levels.h"
#include "core/clean/reject.h"
#include "core/pipeline/bed_estimate.h"
#include "core/pipeline/named_soundings.h"
#include "core/sheet/paper_sizes.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// The mesh with the soundings that some steps name flagged as rejected, though its shape still follows them.
Mesh with_rejections(const Document& document, std::span<const Step> rejections)
{
    Line positions;
    std::vector<double> depths;
    for (const Step& step : rejections) {
        for (const auto [source, index] : places_named_by(step, document.survey())) {
            positions.push_back(document.survey().sources[source].position(index));
            depths.push_back(document.survey().sources[source].depth[index]);
        }
    }
    Mesh mesh = document.mesh();
    const std::vector<Index> vertices = soundings_at(mesh, positions, same_position);
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (vertices[i] != no_index && mesh.sounding[vertices[i]].depth == depths[i])
            mesh.sounding[vertices[i]].rejected = 1;
    return mesh;
}

std::vector<double> levels_for(const Mesh& mesh, const ChartSettings& settings)
{
    // Vertices follow a space-filling curve, so every so many of them are an even sample.
    constexpr Index sampled = 100'000;
    const Index stride = 1 + mesh.vertex_count() / sampled;
    std::vector<double> sample;
    Range depth;
    for (Index v = 0, wet = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.role[v] == Role::shoreline)
            depth.add(0);
        if (!mesh.is_checked(v))
            continue;
        depth.add(std::max(mesh.sounding[v].depth, land_above(settings)));
        if (mesh.sounding[v].depth > land_above(settings) && wet++ % stride == 0)
            sample.push_back(mesh.sounding[v].depth);
    }
    if (sample.empty())
        throw UsageError(fmt::format("Every sounding lies more than {:g} m above the datum, so all would be land. "
                                     "Check --z and --water-level, or give a higher --high-water.",
                                     -land_above(settings)));
    return suited_levels(std::move(sample), depth, settings.units);
}

/// Empty, for a sheet that is cut to its chart, if none is large enough.
std::string paper_for(const ChartSettings& settings, const Box& charted, const Crs& crs)
{
    SheetSettings sheet = settings.sheet;
    for (const char* paper : {"A3", "A2", "A1", "A0"}) {
        sheet.paper = paper;
        try {
            require_sheet_fits(sheet, charted, settings.scale, crs);
            return paper;
        } catch (const UsageError&) {
            continue; // what is not the paper's fault is refused again without one
        }
    }
    return {};
}

} // namespace

ChartSettings suited_settings(const Document& document, std::span<const Step> rejections, double scale)
{
    require_water_level(document.survey());
    const Mesh screened = rejections.empty() ? Mesh{} : with_rejections(document, rejections);
    const Mesh& mesh = rejections.empty() ? document.mesh() : screened;
    const Box charted = charted_extent(mesh).grown(corridor_wanted(document));
    const Crs& crs = document.survey().crs;

    ChartSettings settings = document.settings();
    if (scale > 0)
        settings.scale = scale;
    if (!settings.high_water)
        settings.high_water = usual_high_water;
    if (settings.sheet.paper.empty())
        settings.sheet.paper = paper_for(settings, charted, crs);
    if (settings.scale == 0)
        settings.scale = std::ceil(scale_to_fill(settings.sheet, charted, crs));
    require_sheet_fits(settings.sheet, charted, settings.scale, crs);
    require_sensible_scale(settings.scale, charted);
    if (settings.levels == LevelChoice{})
        settings.levels.levels = levels_for(mesh, settings);
    return settings;
}

Plan chart_plan(const Document& document, const Screening& screening)
{
    std::vector<Step> steps = blunder_rejections(document, screening);
    Plan plan = document.plan();
    plan.settings = suited_settings(document, steps);
    std::ranges::move(estimate_steps(document, plan.settings.scale), std::back_inserter(steps));
    if (!document.scaled_for())
        steps.push_back({"generalise"});
    plan.steps.insert(plan.steps.begin() + static_cast<std::ptrdiff_t>(plan.position), steps.begin(), steps.end());
    plan.position += steps.size();
    return plan;
}

void make_chart(Document& document, Progress& progress)
{
    document.revise(chart_plan(document, screen(document.survey(), progress)), "Make the chart", progress);
}

} // namespace leadline
