#include "app/cli/commands.h"
#include "app/cli/mpi_ranks.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/edit/vertices.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/mesh/tin_file.h"
#include "core/measure/error_raster.h"
#include "core/optimize/criterion.h"
#include "core/pipeline/steps/simplify_step.h"
#include "core/platform/files.h"
#include "core/tiles/tiled_chart.h"
#include "core/tin/fit.h"

#include <fmt/format.h>

namespace leadline::cli {

// The commands that follow a recipe to a chart or a TIN: contour, simplify, optimize and run.

bool works_in_tiles(const Input& input, const TileOptions& options)
{
    const bool asked = options.size > 0 || !options.folder.empty() || MpiRanks::instance().is_shared();
    if (asked && input.is_project())
        throw UsageError("A project is held in memory, and cannot be worked in tiles. Save its recipe, and give that.");
    return asked || (!input.is_project() && needs_tiles(input.recipe().inputs));
}

Json report_tiling(const TiledSurvey& survey)
{
    if (MpiRanks::instance().leads()) {
        report_reading(survey.sample());
        Terminal::instance().note(
            fmt::format("{} of {:.0f} m", counted(survey.tiles().size(), "tile"), survey.tile_size()));
    }
    return {{"tiles", survey.tiles().size()}, {"tile_size", survey.tile_size()}};
}

namespace {

void add_legibility(Outcome& outcome, const Document& document, const ExportResult& result, bool aloud)
{
    outcome.json["scale"] = document.scaled_for()->paper.scale;
    outcome.json["printed_soundings"] = result.printed;
    outcome.json["breaches"] = Json::array();
    std::map<std::string, std::size_t> counts;
    for (const Breach& breach : result.breaches) {
        outcome.json["breaches"].push_back(
            {{"rule", breach.name()}, {"x", breach.position.x}, {"y", breach.position.y}});
        ++counts[breach.name()];
    }
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [name, count] : counts)
        parts.push_back(fmt::format("{}: {}", name, with_commas(count)));
    if (!parts.empty() && aloud)
        outcome.text += fmt::format("Places that still break a rule, listed by --json and in a report: {}\n",
                                    fmt::join(parts, ", "));
}

Outcome write_output(const Document& document, const std::filesystem::path& path, const ExportOptions& options,
                     bool first)
{
    Terminal& terminal = Terminal::instance();
    const ExportResult result = export_chart(document, path, options, terminal);
    const ChartReport& report = result.report;
    Outcome outcome = outcome_of(report);
    outcome.json["levels"] = document.levels();
    outcome.json["written"] = result.written;
    outcome.status = result.written ? done : check_failed;
    if (document.scaled_for() && report.areas > 0)
        add_legibility(outcome, document, result, first);
    if (!result.written)
        terminal.fail(path.string() + (report.sound()
                                           ? " is unsafe and was not written. Add a repair step, or --allow-unsafe."
                                           : " failed its check and was not written."));
    else if (report.areas == 0)
        outcome.text += fmt::format("Wrote {}\n", path.string());
    else
        outcome.text += fmt::format("Wrote {}: {} and {}{}\n", path.string(), counted(report.contours, "contour"),
                                    counted(report.areas, "depth area"),
                                    result.printed > 0 ? ", with " + counted(result.printed, "sounding") : "");
    return outcome;
}

std::vector<std::filesystem::path> outputs_of(const Recipe& recipe, const MakeOptions& options, double scale)
{
    std::vector<std::filesystem::path> outputs{recipe.output};
    outputs.insert(outputs.end(), options.more_outputs.begin(), options.more_outputs.end());
    for (std::filesystem::path& path : outputs)
        if (options.scales.size() > 1)
            path.replace_filename(fmt::format("{}_{:.0f}{}", path.stem().string(), scale, path.extension().string()));
    return outputs;
}

/// So that no output is written, and no step run, if a later output is going to be refused.
void require_all_chartable(const Survey& survey, bool scaled, const Recipe& recipe, const MakeOptions& options)
{
    scaled = scaled || std::ranges::any_of(recipe.steps, [](const Step& step) {
                 return !step.muted && step.type().selection != nullptr;
             });
    for (const std::filesystem::path& path : outputs_of(recipe, options, 0))
        require_chartable(survey, scaled, path, {recipe.out_crs});
}

/// The JSON is that of the first output, and lists the others under "more".
Outcome make_charts(Document& document, const Recipe& recipe, const MakeOptions& options,
                    const decltype(ExportOptions::judge)& judge = {})
{
    Terminal& terminal = Terminal::instance();
    terminal.note(fmt::format("levels: {} m", document.levels().empty()
                                                  ? "none, as the bed is flat to 0.01"
                                                  : fmt::format("{}", fmt::join(document.levels(), ", "))));
    Outcome all;
    for (std::size_t i = 0; i < std::max<std::size_t>(1, options.scales.size()); ++i) {
        if (i > 0) {
            Step smaller = recipe.steps.back();
            smaller.values["scale"] = options.scales[i];
            document.run(smaller, terminal);
        }
        for (bool first = true;
             const auto& path : outputs_of(recipe, options, options.scales.empty() ? 0 : options.scales[i])) {
            const Outcome one =
                write_output(document, path, {recipe.out_crs, options.allow_unsafe, options.cell_size, judge},
                             std::exchange(first, false));
            if (all.json.is_null())
                all.json = one.json;
            else
                all.json["more"][path.string()] = one.json;
            all.text += one.text;
            all.status = std::max(all.status, one.status);
        }
    }
    return all;
}

Outcome make_in_tiles(const Recipe& recipe, const MakeOptions& options)
{
    require_tileable(recipe, outputs_of(recipe, options, 0));
    TiledSurvey survey(recipe, "contour", options.tiles, MpiRanks::instance(), Terminal::instance());
    const Json tiling = report_tiling(survey);
    require_all_chartable(survey.sample(), false, recipe, options);
    Outcome outcome;
    chart_in_tiles(survey, recipe, [&](Document& document, const auto& judge) {
        outcome = make_charts(document, recipe, options, judge);
        outcome.json.update(tiling);
        outcome.json["skeleton_vertices"] = document.mesh().vertex_count();
    });
    if (!MpiRanks::instance().leads())
        return outcome;
    for (const std::string& warning : survey.warnings())
        Terminal::instance().warn(warning);
    survey.job().remove();
    return outcome;
}

Outcome make_tin(const Mesh& mesh, const Fit& fit, const Survey& survey, const Input& input, const MakeOptions& options)
{
    const Recipe& recipe = input.recipe();
    export_tin(mesh, survey.crs, recipe.output, input.files());
    if (!options.error_raster.empty())
        export_errors(mesh, survey, options.error_raster, input.files());
    const MeshSummary tin = summarise(mesh);
    const double saved = size_saved(tin, survey);
    Outcome outcome{{{"soundings", fit.soundings},
                     {"rejected", fit.rejected},
                     {"vertices", tin.vertices},
                     {"triangles", tin.triangles},
                     {"rmse", fit.rmse()},
                     {"max_error", fit.max_error},
                     {"weighted_rmse", fit.weighted_rmse()},
                     {"unsafe", fit.unsafe_count},
                     {"size_saved", saved}},
                    fmt::format("Wrote {}: {} and {} for {}; {:.1f} % {}\nRMSE {:.4g} m, weighted {:.4g} m, maximum "
                                "error {:.4g} m; deeper than {}\n",
                                recipe.output.string(), counted(tin.vertices, "vertex", "vertices"),
                                counted(tin.triangles, "triangle"), counted(fit.soundings, "sounding"),
                                100 * std::abs(saved), saved < 0 ? "larger" : "smaller", fit.rmse(),
                                fit.weighted_rmse(), fit.max_error, counted(fit.unsafe_count, "sounding"))};
    for (std::size_t i = 0; i < Fit::tolerances.size(); ++i) {
        outcome.json["share_within"][fmt::format("{}", Fit::tolerances[i])] = fit.share_within(i);
        outcome.text += fmt::format("{:.2f} % within {} m{}", 100 * fit.share_within(i), Fit::tolerances[i],
                                    i + 1 < Fit::tolerances.size() ? ", " : "\n");
    }
    return outcome;
}

Outcome make_optimized(Input& input, const MakeOptions& options)
{
    Document& document = input.document();
    const Recipe& recipe = input.recipe();
    Recipe earlier = recipe;
    earlier.steps.pop_back();
    follow_recipe(document, earlier, Terminal::instance());
    const auto criterion = recipe.steps.back().choice<Criterion>("criterion");
    const Mesh start = document.mesh();
    const Folding before = measure_folding(start, criterion);
    const double rmse_before = measure_fit(start).rmse();
    document.run(recipe.steps.back(), Terminal::instance());

    const Mesh& mesh = document.mesh();
    const Folding after = measure_folding(mesh, criterion);
    std::size_t flips = 0;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        flips += e < mesh.twin(e) && mesh.mark(e) == Mark::flipped &&
                         (start.retired(mesh.from(e)) || edge_between(start, mesh.from(e), mesh.to(e)) == no_index)
                     ? 1U
                     : 0U;
    Outcome outcome = make_tin(mesh, measure_fit(mesh), document.survey(), input, options);
    outcome.json.update({{"worst_before", before.worst},
                         {"worst_after", after.worst},
                         {"flips", flips},
                         {"mean_before", before.mean},
                         {"mean_after", after.mean},
                         {"worst_aspect_before", before.worst_aspect},
                         {"worst_aspect_after", after.worst_aspect},
                         {"rmse_before", rmse_before}});
    outcome.text += fmt::format("{} flipped. The worst fold went from {:.4g} to {:.4g}, the worst aspect ratio from "
                                "{:.3g} to {:.3g}, and the RMSE from {:.4g} m.\n",
                                counted(flips, "edge"), before.worst, after.worst, before.worst_aspect,
                                after.worst_aspect, rmse_before);
    return outcome;
}

} // namespace

Outcome make(const Recipe& given, const MakeOptions& options)
{
    // What can be refused without the survey is refused before the wait for it.
    (given.tin ? require_tin_format : require_chart_format)(given.output);
    for (const Step& step : given.steps)
        step.validate();
    Input input(given);
    const Recipe& recipe = input.recipe();
    Crs::parse(recipe.out_crs);
    if (!options.error_raster.empty())
        require_geotiff(options.error_raster);
    std::ranges::for_each(options.more_outputs, require_chart_format);
    std::vector<std::filesystem::path> outputs = outputs_of(recipe, options, 0);
    if (!options.error_raster.empty())
        outputs.push_back(options.error_raster);
    for (const std::filesystem::path& output : outputs)
        const StagedOutput can_be_written(output, input.files());
    if (!recipe.tin && works_in_tiles(input, options.tiles))
        return make_in_tiles(recipe, options);
    if (MpiRanks::instance().is_shared() || options.tiles.size > 0 || !options.tiles.folder.empty())
        throw UsageError("A TIN cannot be made in tiles.");

    Terminal& terminal = Terminal::instance();
    const std::shared_ptr<const Survey> survey = input.survey();
    const auto ends_with = [&](const char* name) {
        return recipe.tin && !recipe.steps.empty() && recipe.steps.back().name == name && !recipe.steps.back().muted;
    };
    if (!recipe.tin)
        require_all_chartable(*survey, input.is_project() && input.document().scaled_for(), recipe, options);
    else if (ends_with("simplify") && recipe.steps.size() == 1 && !input.is_project())
        if (const auto direct = simplify_directly(*survey, simplify_options(recipe.steps[0]), terminal))
            return make_tin(direct->mesh(), direct->fit(direct->mesh().depth), *survey, input, options);

    for (const double scale : options.scales)
        require_sensible_scale(scale, summarise(*survey).extent);
    const auto distinct =
        static_cast<std::size_t>(std::ranges::count_if(input.document().mesh().sounding, &Sounding::exists));
    if (const std::size_t all = summarise(*survey).soundings; all > distinct)
        terminal.note(counted(all - distinct, "repeated position") + ": the shoalest sounding counts");
    if (ends_with("optimize"))
        return make_optimized(input, options);
    Document& document = input.finished();
    return recipe.tin ? make_tin(document.mesh(), measure_fit(document.mesh()), *survey, input, options)
                      : make_charts(document, recipe, options);
}

} // namespace leadline::cli
