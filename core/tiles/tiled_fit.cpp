#include "core/tiles/tiled_fit.h"

#include "core/base/round_number.h"
#include "core/clean/reject.h"
#include "core/tiles/steps_on_tiles.h"
#include "core/tin/build_surface.h"

#include <set>

namespace leadline {

namespace {

constexpr double cells_in_tile = 32;
constexpr double overlap_in_cells = 3;

Box core_of(Point tile)
{
    return {tile * cells_in_tile, (tile + Point{1, 1}) * cells_in_tile};
}

Line tile_and_neighbours(Point tile)
{
    Line tiles;
    for (const double x : {-1, 0, 1})
        for (const double y : {-1, 0, 1})
            tiles.push_back(tile + Point{x, y});
    return tiles;
}

/// A tile without soundings of its own can lie between survey lines.
Line tiles_to_fit(const TiledSurvey& survey)
{
    const Box all{{}, survey.tile_of(survey.summary().extent.max)};
    std::set<Point> tiles;
    for (const Point tile : survey.tiles())
        std::ranges::copy_if(tile_and_neighbours(tile), std::inserter(tiles, tiles.end()),
                             [&](Point other) { return all.contains(other); });
    return {tiles.begin(), tiles.end()};
}

/// The accepted soundings of a tile where they span no surface.
Soundings bare_soundings(const TiledSurvey& survey, const Box& loaded, std::span<const Step> steps, Progress& progress)
{
    const auto tile = open_bare_tile(survey.load(loaded), loaded, steps, progress);
    if (!tile)
        return {};
    Soundings soundings = soundings_within_boundary(tile->survey());
    const std::vector<Index> vertices = soundings_at(tile->mesh(), soundings.position, same_position);
    std::vector<Index> accepted;
    for (Index i = 0; i < soundings.size(); ++i)
        if (soundings.depth[i] >= tile->mesh().sounding[vertices[i]].limit())
            accepted.push_back(i);
    soundings.select(accepted);
    return soundings;
}

void fit_tile(const TiledSurvey& survey, Point tile, std::span<const Step> steps, SplineOptions options,
              BlockWriter& writer, Progress& progress)
{
    const Lattice lattice{survey.summary().extent.min, survey.tile_size() / cells_in_tile};
    Spline spline(lattice, core_of(tile).grown(overlap_in_cells), 0.0);
    const Box reach = lattice.to_ground(spline.cells());
    const Box loaded = reach.grown(std::max(0.0, 6 * survey.spacing() - overlap_in_cells * lattice.cell));
    const auto document = open_tile(survey.load(loaded), loaded, steps, progress);
    Soundings soundings =
        document ? checked_soundings(document->mesh()) : bare_soundings(survey, loaded, steps, progress);
    std::vector<Index> within;
    for (Index i = 0; i < soundings.size(); ++i)
        if (reach.contains(soundings.position[i]))
            within.push_back(i);
    soundings.select(within);

    std::vector<Distances> iterations;
    options.observe = [&](const Spline& /*spline*/, const Distances& distances) { iterations.push_back(distances); };
    if (!within.empty())
        fit_spline(spline, soundings, options, progress);
    within.clear();
    for (Index i = 0; i < soundings.size(); ++i)
        if (survey.tile_of(soundings.position[i]) == tile)
            within.push_back(i);
    soundings.select(within);
    writer.add(iterations);
    writer.add(std::vector(spline.functions().begin(), spline.functions().end()));
    Json outline = Json::array();
    for (const Polygon& polygon : document ? outline_of(document->mesh()) : std::vector<Polygon>{})
        outline.push_back(polygon.rings);
    writer.add_json(outline);
    writer.add(soundings.position);
    writer.add(soundings.depth);
}

} // namespace

TiledFit fit_in_tiles(TiledSurvey& survey, std::span<const Step> steps, SplineOptions options, double cell_size)
{
    for (const Step& step : steps)
        require_tile_step(step, false);
    require_steps_apply(survey, steps);
    const SurveySummary& summary = survey.summary();
    const double area = std::min(summary.extent.width() * summary.extent.height(),
                                 double(survey.tiles().size()) * std::pow(survey.tile_size(), 2));
    const double natural =
        round_number_below(2 * std::sqrt(std::max({area / double(summary.soundings),
                                                   summary.extent.width() * summary.extent.height() / 1e8, 1e-6})));
    TiledFit result{
        {survey.sample().crs, Grid::covering(summary.extent, cell_size > 0 ? cell_size : natural), {}}, {}, {}};
    options.tolerance = options.tolerance > 0 ? options.tolerance : default_tolerance(summary.depth);
    Job& job = survey.job();
    const Line tiles = tiles_to_fit(survey);
    job.share("tile", "Fitting tiles", tiles.size(), [&](std::size_t i, BlockWriter& writer, Progress& progress) {
        fit_tile(survey, tiles[i], steps, options, writer, progress);
    });

    const Lattice lattice{summary.extent.min, survey.tile_size() / cells_in_tile};
    job.share("patch", "Stitching", tiles.size(), [&](std::size_t i, BlockWriter& writer, Progress& /*progress*/) {
        BlockReader own = job.result("tile", i);
        if (own.bytes().empty()) {
            writer.add(std::vector<Distances>{});
            writer.add_bytes({});
            return;
        }
        std::vector<std::pair<Box, Spline>> fits;
        for (const Point tile : tile_and_neighbours(tiles[i])) {
            const auto found = std::lower_bound(tiles.begin(), tiles.end(), tile);
            if (found == tiles.end() || *found != tile)
                continue;
            if (BlockReader file = job.result("tile", static_cast<std::size_t>(found - tiles.begin()));
                !file.bytes().empty())
                fits.emplace_back(core_of(tile),
                                  Spline(lattice, core_of(tile).grown(overlap_in_cells), file.values<BSpline>()));
        }
        SplinePatch patch{stitch(core_of(tiles[i]), fits, options.safe), {}};
        own.bytes();
        for (const Json& rings : own.json())
            patch.outline.push_back({rings.get<std::vector<Line>>()});

        // A B-spline across a seam is in both patches, and counts for the one that holds its middle.
        Distances distances{
            static_cast<std::size_t>(std::ranges::count_if(patch.spline.functions(), [&](const BSpline& function) {
                return core_of(tiles[i]).contains(function.support().centre() + Point{1e-7, 1e-7});
            }))};
        const Line positions = own.values<Point>();
        for (std::size_t k = 0; const double depth : own.values<double>())
            distances.add(depth - patch.spline.depth_at(positions[k++]), options.tolerance);
        writer.add(std::vector{distances});
        writer.add_bytes(patch_text(patch));
    });

    std::vector<std::vector<Distances>> histories;
    for (std::size_t i = 0; i < tiles.size() && job.ranks().leads(); ++i) {
        for (const Distances& distances : job.result("patch", i).values<Distances>())
            result.distances.add(distances);
        histories.push_back(job.result("tile", i).values<Distances>());
        result.iterations.resize(std::max(result.iterations.size(), histories.back().size()));
    }
    for (const auto& history : histories)
        for (std::size_t k = 0; k < result.iterations.size() && !history.empty(); ++k)
            result.iterations[k].add(history[std::min(k, history.size() - 1)]);
    result.surface.each_patch = [&job, count = tiles.size()](const auto& visit) {
        for (std::size_t i = 0; i < count; ++i)
            if (BlockReader file = job.result("patch", i); !file.bytes().empty())
                visit(parse_patch(file.bytes()));
    };
    return result;
}

} // namespace leadline
