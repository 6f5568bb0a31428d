#include "core/tiles/steps_on_tiles.h"

#include "core/chart/suited_levels.h"
#include "core/clean/reject.h"
#include "core/io/text/needle_file.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/step_order.h"
#include "core/survey/soundings.h"
#include "core/tin/build_surface.h"
#include "core/tin/triangulator.h"

#include <fmt/format.h>

namespace leadline {

namespace {

/// Every position that a step names.
Line positions_named_by(const Step& step)
{
    Line positions = step.get<Line>("points");
    if (const auto& file = step.get<std::string>("file"); !file.empty())
        std::ranges::copy(read_positions(file), std::back_inserter(positions));
    for (const NamedSounding& named : step.soundings)
        positions.push_back(named.position.value());
    return positions;
}

/// A step that names soundings, as far as they lie in a tile; nothing if none does.
std::optional<Step> part_within(Step step, const Box& loaded, const Document& tile)
{
    // A sounding just beyond what was loaded must not be missed here: another tile has it.
    const Box sure = loaded.grown(-2 * listed_within);
    const bool names_any = !positions_named_by(step).empty() || !step.get<std::string>("file").empty();
    Line points = step.get<Line>("points");
    std::erase_if(points, [&](Point p) { return !sure.contains(p); });
    std::erase_if(step.soundings, [&](const NamedSounding& named) {
        return !sure.contains(*named.position) || !tile.survey().place_of(named.id.source);
    });
    for (NamedSounding& named : step.soundings)
        named.id.row = 0; // a tile knows no rows, so they are found by their positions

    // The list's positions become points, but it remains a decision in bulk.
    if (const auto& file = step.get<std::string>("file"); !file.empty()) {
        Line listed = read_positions(file);
        std::erase_if(listed, [&](Point p) { return !sure.contains(p); });
        const std::vector<Index> vertices = soundings_at(tile.mesh(), listed, listed_within);
        for (std::size_t i = 0; i < listed.size(); ++i)
            if (vertices[i] == no_index || tile.mesh().sounding[vertices[i]].printing != Printing::designated)
                points.push_back(listed[i]);
    }
    step.values["points"] = points;
    step.values["file"] = std::string();
    if (!names_any || !points.empty() || !step.soundings.empty())
        return step;
    // With nothing named it would be about everything, unless another of its settings says what it is about.
    const bool has_rule = std::ranges::any_of(step.type().parameters, [&](const Parameter& parameter) {
        const auto setting = step.values.find(parameter.name);
        return parameter.has_flag && setting != step.values.end() && setting->second != parameter.fallback;
    });
    if (!has_rule)
        return std::nullopt;
    return step;
}

void run_on_tile(Document& tile, const Box& loaded, const Step& step, Progress& progress)
{
    const StepType& type = step.type();
    if (type.in_tiles.lack != nullptr && !type.in_tiles.lack(tile.survey()).empty())
        return; // the survey has it elsewhere, so there is nothing here for the step to do
    if (const auto part = type.names_soundings ? part_within(step, loaded, tile) : step)
        tile.run(*part, progress);
}

} // namespace

bool runs_in_tiles(const Step& step)
{
    return step.type().in_tiles.each;
}

std::vector<Step> steps_for_tiles(const Recipe& recipe, const TiledSurvey& survey)
{
    // The sample does not reach as far as the survey.
    ChartSettings settings = recipe.settings();
    if (settings.scale == 0)
        settings.scale = natural_scale(survey.summary().extent);
    const std::vector<SourceFile> sources = sources_of(recipe.inputs);
    const std::vector<double> levels = tile_levels(recipe, survey);
    std::vector<Step> steps;
    for (const std::size_t i : running_order(recipe.steps))
        if (!recipe.steps[i].muted)
            fill_settings(steps.emplace_back(recipe.steps[i]), {settings, levels, sources, survey.sample()});
    return steps;
}

std::vector<double> tile_levels(const Recipe& recipe, const TiledSurvey& survey)
{
    Range depth = survey.charted_depth();
    if (survey.sample().boundary.kind == Boundary::Kind::shoreline)
        depth.add(0);
    return chart_levels(recipe.settings(), depth, survey.sample());
}

void require_tile_step(const Step& step, bool joined)
{
    const StepType& type = step.type();
    if (type.stage == StepStage::correction)
        throw UsageError(fmt::format("The step {} cannot run in tiles. Shift whole files with --offsets.", step.name));
    if (!(joined ? type.in_tiles.joined : type.in_tiles.each))
        throw UsageError(
            fmt::format("The step {} needs every sounding in memory, and cannot follow in tiles.", step.name));
    if (!std::ranges::all_of(step.soundings, [](const NamedSounding& named) { return named.position.has_value(); }))
        throw UsageError(
            fmt::format("The step {} names soundings by their rows alone, which tiles do not keep. Give their "
                        "positions too.",
                        step.name));
    if (type.in_tiles.whole_region && !step.region.everywhere() && positions_named_by(step).empty())
        throw UsageError(fmt::format("The step {} cannot work on a lasso in tiles. Give it the positions.", step.name));
}

void require_steps_apply(const TiledSurvey& survey, std::span<const Step> steps)
{
    for (Step step : steps) {
        const StepType& type = step.type();
        if (type.in_tiles.lack != nullptr)
            if (const std::string lack = type.in_tiles.lack(survey.sample()); !lack.empty())
                throw UsageError(lack);
        if (!type.names_soundings)
            continue;
        // Each tile complains of the positions in it. That leaves those in no tile.
        std::erase_if(step.soundings,
                      [&](const NamedSounding& named) { return !survey.sample().place_of(named.id.source); });
        for (const Point p : positions_named_by(step)) {
            const auto in_a_tile = [&](Point offset) {
                return std::binary_search(survey.tiles().begin(), survey.tiles().end(),
                                          survey.tile_of(p + offset * listed_within));
            };
            if (std::ranges::none_of(std::array<Point, 4>{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}}, in_a_tile))
                throw no_sounding_at(p);
        }
    }
}

std::optional<Document> open_tile(Survey survey, const Box& loaded, std::span<const Step> steps, Progress& progress)
{
    const auto shared = std::make_shared<const Survey>(std::move(survey));
    std::optional<Document> tile;
    try {
        tile.emplace(Inputs{}, shared, build_surface(*shared, progress));
    } catch (const UsageError&) {
        return std::nullopt;
    }
    for (const Step& step : steps)
        run_on_tile(*tile, loaded, step, progress);
    return tile;
}

std::optional<Document> open_bare_tile(Survey survey, const Box& loaded, std::span<const Step> steps,
                                       Progress& progress)
{
    const Soundings soundings = distinct_soundings(survey);
    if (soundings.size() == 0)
        return std::nullopt;
    Line positions = soundings.position;
    std::vector<double> depths = soundings.depth;
    const Box frame = loaded.grown(loaded.diagonal());
    positions.insert(positions.end(), {frame.min, {frame.max.x, frame.min.y}, frame.max, {frame.min.x, frame.max.y}});
    depths.resize(positions.size(), depths.front());
    Mesh mesh = delaunay_mesh(std::move(positions), std::move(depths));
    for (Index v = 0; v < soundings.size(); ++v)
        mesh.sounding[v] = {soundings.depth[v], soundings.weight.empty() ? 1 : soundings.weight[v]};
    Document tile(Inputs{}, std::make_shared<const Survey>(std::move(survey)), Surface(std::move(mesh)));
    for (const Step& step : steps)
        if (step.type().stage == StepStage::decision)
            run_on_tile(tile, loaded, step, progress);
    return tile;
}

} // namespace leadline
