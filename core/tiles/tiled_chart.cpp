#include "core/tiles/tiled_chart.h"

#include "core/base/text.h"
#include "core/chart/suited_levels.h"
#include "core/clean/reject.h"
#include "core/geometry/hilbert.h"
#include "core/io/format.h"
#include "core/pipeline/step_order.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/tiles/skeleton.h"
#include "core/tiles/steps_on_tiles.h"
#include "core/tin/build_surface.h"

#include <fmt/format.h>

namespace leadline {

namespace {

float cell_diagonal_at(const Survey& survey, const std::vector<Line>& sorted_positions, Point p)
{
    for (std::size_t s = 0; s < sorted_positions.size(); ++s)
        if (survey.sources[s].cell_diagonal > 0 &&
            (sorted_positions.size() == 1 ||
             std::binary_search(sorted_positions[s].begin(), sorted_positions[s].end(), p)))
            return static_cast<float>(survey.sources[s].cell_diagonal);
    return 0;
}

/// Land goes as areas that promise no depth at all.
void write_areas(const Chart& chart, BlockWriter& writer)
{
    std::vector<double> layout;
    std::vector<const Polygon*> polygons;
    const auto add = [&](double least, const Polygon& polygon) {
        layout.insert(layout.end(), {least, double(polygon.rings.size())});
        polygons.push_back(&polygon);
    };
    for (const DepthArea& area : chart.areas)
        add(area.least, area.polygon);
    for (const Polygon& polygon : chart.land)
        add(-infinity, polygon);
    writer.add_json({chart.crs.wkt(), chart.resolution});
    writer.add(layout);
    for (const Polygon* polygon : polygons)
        for (const Line& ring : polygon->rings)
            writer.add(ring);
}

Chart read_areas(BlockReader file)
{
    const Json head = file.json();
    Chart chart{{}, {}, {}, 0, head[1], Crs::parse(head[0])};
    const auto layout = file.values<double>();
    for (std::size_t i = 0; i < layout.size(); i += 2) {
        Polygon polygon{std::vector<Line>(static_cast<std::size_t>(layout[i + 1]))};
        for (Line& ring : polygon.rings)
            ring = file.values<Point>();
        if (layout[i] == -infinity)
            chart.land.push_back(std::move(polygon));
        else
            chart.areas.push_back({layout[i], infinity, std::move(polygon)});
    }
    return chart;
}

TileNeeds needs_of(const Step& step)
{
    const auto needs = step.type().in_tiles.needs;
    return needs != nullptr ? needs(step) : TileNeeds{.whole_bed = true};
}

class TiledChart {
public:
    TiledChart(TiledSurvey& survey, const Recipe& recipe)
        : survey_(survey), job_(survey.job()), recipe_(recipe), steps_(steps_for_tiles(recipe, survey)),
          local_(steps_.begin(), std::ranges::find_if_not(steps_, runs_in_tiles)),
          later_(std::span(steps_).subspan(local_.size()))
    {
        require_steps_apply(survey, local_);
        options_.levels = tile_levels(recipe, survey);
        // The skeleton keeps the coast as it does a contour. The document leaves it out of its levels again.
        if (recipe.high_water)
            options_.levels.insert(options_.levels.begin(), land_above(recipe.settings()));
        double passes = 0;
        for (const Step& step : local_)
            passes += needs_of(step).passes;
        // Whether a triangle is a gap depends on soundings some lines away, and smoothing spreads as the root of its
        // passes.
        constexpr double lines_seen = 6;
        overlap_ =
            lines_seen * survey.spacing() + std::min(2 * std::sqrt(passes) * survey.spacing(), survey.tile_size());
        for (const Step& step : later_)
            provide_for(needs_of(step));
    }

    void reduce_tiles()
    {
        job_.share("tile", "Working on tiles", survey_.tiles().size(),
                   [&](std::size_t i, BlockWriter& writer, Progress& progress) {
                       reduce(survey_.tiles()[i], writer, progress);
                   });
        std::size_t bare = 0;
        for (std::size_t i = 0; i < survey_.tiles().size(); ++i)
            bare += job_.result("tile", i).values<std::size_t>().at(0);
        for (const Step& step : local_)
            if (bare > 0 && step.type().stage > StepStage::decision)
                survey_.warn(fmt::format("the step {} left out {} in tiles whose soundings span no surface; a larger "
                                         "--tile-size takes them in",
                                         step.name, counted(bare, "sounding")));
    }

    /// `extra` are soundings to keep besides.
    Document join(std::span<const UnsafeSounding> extra) const
    {
        Soundings soundings;
        std::vector<Sounding> measured;
        std::vector<SkeletonVertex> designated;
        const auto add = [&](const SkeletonVertex& vertex) {
            soundings.position.push_back(vertex.position);
            soundings.depth.push_back(vertex.depth);
            soundings.cell_diagonal.push_back(vertex.cell_diagonal);
            if (!later_.empty())
                measured.push_back(vertex.sounding);
            else if (vertex.sounding.printing == Printing::designated)
                designated.push_back(vertex);
        };
        for (std::size_t i = 0; i < survey_.tiles().size(); ++i) {
            BlockReader file = job_.result("tile", i);
            file.bytes();
            std::ranges::for_each(file.values<SkeletonVertex>(), add);
        }
        for (const UnsafeSounding& sounding : extra)
            add({sounding.position, sounding.depth, {sounding.depth}, 1e30F});
        constexpr double bytes_for_vertex = 400; // with its triangles, the later steps and the chart
        require_memory(bytes_for_vertex * double(soundings.size()), "The vertices along the contours");

        std::vector<Index> order = hilbert_order(soundings.position);
        const auto repeats = std::ranges::unique(order, {}, [&](Index i) { return soundings.position[i]; });
        order.erase(repeats.begin(), repeats.end());
        const Line positions = later_.empty() ? Line{} : soundings.position;
        soundings.select(order);
        Surface surface = build_surface(std::move(soundings), survey_.sample().boundary, job_.progress());
        Index v = 0;
        for (std::size_t i = 0; i < order.size() && !later_.empty(); ++i)
            if (v < surface.mesh().vertex_count() && surface.mesh().position[v] == positions[order[i]])
                surface.set_sounding(v++, measured[order[i]]);
        for (const SkeletonVertex& vertex : designated)
            for (const Index at : soundings_at(surface.mesh(), {&vertex.position, 1}, same_position))
                if (at != no_index)
                    surface.set_sounding(at, vertex.sounding);
        release_freed_memory();

        Document document(recipe_.inputs, std::make_shared<const Survey>(survey_.sample()), std::move(surface));
        ChartSettings settings = recipe_.settings();
        settings.levels = {options_.levels};
        settings.scale = 0; // the steps have it, and the sample is too small to judge it by
        document.set_settings(settings);
        for (const Step& step : later_)
            document.run(step, job_.progress());
        return document;
    }

    bool has_later_steps() const { return !later_.empty(); }

    /// For the leader.
    ChartReport judge(const Chart& chart)
    {
        job_.store("now-chart", ++round_, [&](BlockWriter& writer) { write_areas(chart, writer); });
        job_.ranks().meet(1, job_.progress());
        const ChartJudge judge(chart, survey_.sample().crs);
        ChartReport report = judge.judge_topology(job_.progress());
        check_tiles(judge);
        for (std::size_t i = 0; i < survey_.tiles().size(); ++i) {
            BlockReader file = job_.result(fmt::format("now-check{}", round_), i);
            const auto counts = file.values<std::size_t>();
            report.add_soundings({.soundings = counts[0],
                                  .outside_boundary = counts[1],
                                  .unsafe = file.values<UnsafeSounding>(),
                                  .on_deep_side = file.values<UnsafeSounding>(),
                                  .uncovered = counts[2],
                                  .rejected = counts[3],
                                  .rejected_shoal = file.values<UnsafeSounding>(),
                                  .ashore = counts[4],
                                  .hidden_by_land = counts[5]});
        }
        return report;
    }

    /// For the others.
    void help_to_judge()
    {
        while (job_.ranks().meet(0, job_.progress()) > 0) {
            const Chart chart = read_areas(job_.result("now-chart", ++round_));
            check_tiles(ChartJudge(chart, survey_.sample().crs));
        }
    }

private:
    void provide_for(const TileNeeds& needs)
    {
        options_.rings = std::max(options_.rings, needs.rings);
        if (needs.scale > 0) {
            require_sensible_scale(needs.scale, survey_.summary().extent);
            constexpr double figure_width = 3; // millimetres: no two printed soundings lie closer
            options_.cell = Paper{needs.scale}.mm(figure_width);
        }
        if (needs.whole_bed && options_.shape_error == 0) {
            Range depth = survey_.summary().depth;
            if (survey_.sample().boundary.kind == Boundary::Kind::shoreline)
                depth.add(0);
            // Half, so that the skeleton's error and the step's own together stay near what was asked.
            options_.shape_error = (needs.error > 0 ? needs.error : std::max(depth.span() / 100, 0.001)) / 2;
        }
    }

    void reduce(Point tile, BlockWriter& writer, Progress& progress) const
    {
        const Box loaded = survey_.box_of(tile).grown(overlap_);
        const auto in_tile = [&](Point p) { return survey_.tile_of(p) == tile; };
        auto document = open_tile(survey_.load(loaded), loaded, local_, progress);
        std::vector<SkeletonVertex> skeleton;
        std::size_t bare = 0;
        if (document) {
            const Survey& survey = document->survey();
            std::vector<Line> sorted(survey.sources.size());
            for (std::size_t s = 0; s < sorted.size() && sorted.size() > 1; ++s) {
                sorted[s] = survey.sources[s].cell_diagonal > 0 ? survey.sources[s].positions : Line{};
                std::sort(sorted[s].begin(), sorted[s].end());
            }
            skeleton = skeleton_of(
                document->mesh(), loaded, in_tile, [&](Point p) { return cell_diagonal_at(survey, sorted, p); },
                options_, progress);
        } else {
            // The accepted ones all join the skeleton, for they may well span a surface with the soundings of other
            // tiles.
            document = open_bare_tile(survey_.load(loaded), loaded, local_, progress);
            const Mesh& mesh = document.value().mesh();
            const Soundings lone = distinct_soundings(document->survey());
            for (Index v = 0; v < lone.size(); ++v)
                if (in_tile(lone.position[v]) && mesh.sounding[v].accepted())
                    skeleton.push_back({lone.position[v], mesh.depth[v], mesh.sounding[v], lone.cell_diagonal[v]});
            const std::vector<Polygon>& water = document->survey().boundary.polygons;
            bare = water.empty() || soundings_within_boundary(document->survey()).size() > 0 ? skeleton.size() : 0;
        }
        const Amendments amendments = document->amendments();
        std::vector<UnsafeSounding> shoals;
        std::ranges::copy_if(document->rejected_shoals(), std::back_inserter(shoals), in_tile,
                             &UnsafeSounding::position);
        writer.add(std::vector{bare});
        writer.add(skeleton);
        writer.add(amendments.rejected);
        writer.add(amendments.overruled);
        writer.add(shoals);
    }

    void check_tiles(const ChartJudge& judge)
    {
        job_.share(fmt::format("now-check{}", round_), "Checking the chart", survey_.tiles().size(),
                   [&](std::size_t i, BlockWriter& writer, Progress& progress) {
                       BlockReader file = job_.result("tile", i);
                       file.bytes();
                       file.bytes();
                       const Amendments amendments{.rejected = file.values<Point>(),
                                                   .overruled = file.values<UnsafeSounding>()};
                       const Point tile = survey_.tiles()[i];
                       const ChartReport report = judge.judge_soundings(
                           survey_.load(survey_.box_of(tile).grown(0.001), tile), amendments, progress);
                       writer.add(std::vector{report.soundings, report.outside_boundary, report.uncovered,
                                              report.rejected, report.ashore, report.hidden_by_land});
                       writer.add(report.unsafe);
                       writer.add(report.on_deep_side);
                       writer.add(file.values<UnsafeSounding>());
                   });
    }

    TiledSurvey& survey_;
    Job& job_;
    const Recipe& recipe_;
    std::vector<Step> steps_;
    std::span<const Step> local_;
    std::span<const Step> later_;
    SkeletonOptions options_;
    double overlap_ = 0;
    std::size_t round_ = 0;
};

} // namespace

void require_tileable(const Recipe& recipe, std::span<const std::filesystem::path> outputs)
{
    for (const auto& path : outputs)
        if (const Format* format = product_format(path); format != nullptr && !format->in_tiles)
            throw UsageError(path.string() +
                             ": A surface or a report cannot be made in tiles. For a raster, use leadline fit --safe.");
    bool joined = false;
    for (const std::size_t i : running_order(recipe.steps)) {
        const Step& step = recipe.steps[i];
        if (step.muted)
            continue;
        joined = joined || !runs_in_tiles(step);
        require_tile_step(step, joined);
    }
}

void chart_in_tiles(TiledSurvey& survey, const Recipe& recipe,
                    const std::function<void(Document&, const decltype(ExportOptions::judge)&)>& write)
{
    require_water_level(survey.sample());
    require_tileable(recipe, {});
    TiledChart tiled(survey, recipe);
    tiled.reduce_tiles();
    Job& job = survey.job();
    if (!job.ranks().leads()) {
        tiled.help_to_judge();
        return;
    }

    // A later step knows only the skeleton. Should it slip past another sounding, that one joins, and the steps run
    // again.
    std::optional<Document> document = tiled.join({});
    std::vector<UnsafeSounding> extra;
    constexpr int most_rounds = 4; // what is still unsafe then fails the check of the export
    for (int round = 0; round < most_rounds && tiled.has_later_steps(); ++round) {
        const auto scale = document->scaled_for();
        Chart chart = scale ? draw_scaled_chart(document->mesh(), document->levels(), *scale, 0, job.progress()).chart
                            : draw_chart(document->mesh(), document->levels(), job.progress());
        chart.crs = survey.sample().crs;
        const ChartReport report = tiled.judge(chart);
        if (report.safe())
            break;
        extra.insert(extra.end(), report.unsafe.begin(), report.unsafe.end());
        extra.insert(extra.end(), report.on_deep_side.begin(), report.on_deep_side.end());
        document.reset();
        document = tiled.join(extra);
    }
    write(*document, [&](const Chart& chart) { return tiled.judge(chart); });
    job.ranks().meet(0, job.progress());
}

} // namespace leadline
