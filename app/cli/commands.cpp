#include "app/cli/commands.h"

#include "app/cli/mpi_ranks.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/sign.h"
#include "core/edit/vertices.h"
#include "core/io/chart/chart_file.h"
#include "core/io/demo_file.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/mesh/tin_file.h"
#include "core/io/read_survey.h"
#include "core/io/text/needle_file.h"
#include "core/measure/error_raster.h"
#include "core/optimize/criterion.h"
#include "core/pipeline/steps/simplify_step.h"
#include "core/platform/files.h"
#include "core/survey/soundings.h"
#include "core/tiles/tiled_chart.h"
#include "core/tin/build_surface.h"
#include "core/tin/safety.h"

#include <fmt/format.h>

namespace leadline::cli {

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

constexpr std::size_t listed_unsafe = 10;

Outcome outcome_of(const ChartReport& report)
{
    Outcome outcome{{{"soundings", report.soundings},
                     {"unsafe", report.unsafe.size()},
                     {"worst_unsafe_m", report.unsafe.empty() ? 0 : report.unsafe[0].charted - report.unsafe[0].depth},
                     {"on_deep_side", report.on_deep_side.size()},
                     {"uncovered", report.uncovered},
                     {"outside_boundary", report.outside_boundary},
                     {"rejected", report.rejected},
                     {"rejected_shoal", Json::array()},
                     {"contours", report.contours},
                     {"areas", report.areas},
                     {"crossing_contours", report.crossing_contours},
                     {"invalid_areas", report.invalid_areas},
                     {"overlapping_areas", report.overlapping_areas}},
                    report.verdict() + "\n",
                    report.passed() ? done : check_failed};
    for (const auto& [position, depth, charted] :
         std::span(report.unsafe).first(std::min(listed_unsafe, report.unsafe.size())))
        outcome.text += fmt::format("  {:.2f} m at {:.2f}, {:.2f} is charted as at least {:g} m\n", depth, position.x,
                                    position.y, charted);
    for (const auto& [position, depth, charted] : report.rejected_shoal) {
        if (outcome.json["rejected_shoal"].size() < listed_unsafe)
            outcome.text += fmt::format("  rejected: {:.2f} m at {:.2f}, {:.2f}, under a charted {:.2f} m\n", depth,
                                        position.x, position.y, charted);
        outcome.json["rejected_shoal"].push_back({position.x, position.y, depth});
    }
    if (report.rejected_shoal.size() > listed_unsafe)
        outcome.text += "  --json lists every rejected shoal sounding\n";
    if (report.outside_boundary > 0)
        Terminal::instance().warn(counted(report.outside_boundary, "sounding") +
                                  " outside the boundary: not charted, not checked");
    return outcome;
}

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

/// The sources and steps of a project or a recipe.
void add_plan(Outcome& outcome, Input& input)
{
    const Recipe& recipe = input.recipe();
    for (const SourceFile& source : sources_of(recipe.inputs)) {
        const char* role = role_names.at(static_cast<std::size_t>(source.role));
        outcome.json["sources"].push_back(
            {{"id", source.id}, {"path", source.path.string()}, {"role", role}, {"muted", source.muted}});
        outcome.text += fmt::format("Source {:<8}{} ({}{})\n", fmt::format("{}:", source.id),
                                    source.path.filename().string(), role, source.muted ? ", muted" : "");
    }
    outcome.json["steps"] = Json::array();
    for (const Step& step : input.is_project() ? input.document().history().steps() : recipe.steps) {
        outcome.json["steps"].push_back({{"description", step.description()}, {"muted", step.muted}});
        outcome.text += fmt::format("Step {:<10}{}{}\n", fmt::format("{}:", outcome.json["steps"].size()),
                                    step.description(), step.muted ? " (muted)" : "");
    }
}

} // namespace

Outcome info(const Inputs& inputs)
{
    Input input({inputs, {}, {}, {}, {}});
    const std::shared_ptr<const Survey> read = input.survey();
    const Survey& survey = *read;
    const SurveySummary summary = summarise(survey);
    const Soundings distinct = distinct_soundings(survey);
    require_area(distinct.position);
    const std::size_t duplicates = summary.soundings - distinct.size();
    const auto& [low, high] = summary.extent;
    Outcome outcome{
        {{"soundings", summary.soundings},
         {"duplicates", duplicates},
         {"skipped_rows", summary.skipped_rows},
         {"min_depth", summary.depth.min},
         {"max_depth", summary.depth.max},
         {"crs", survey.crs.known() ? Json(survey.crs.label()) : Json()},
         {"extent", {low.x, low.y, high.x, high.y}}},
        fmt::format("Soundings:     {}\nRepeats:       {}\nSkipped rows:  {}\nDepth:         {:.2f} to {:.2f} m\n"
                    "CRS:           {}\nExtent:        {:.2f}, {:.2f} to {:.2f}, {:.2f}\n",
                    with_commas(summary.soundings), with_commas(duplicates), with_commas(summary.skipped_rows),
                    summary.depth.min, summary.depth.max, survey.crs.description(), low.x, low.y, high.x, high.y)};
    if (input.has_steps() || !input.recipe().inputs.sources.empty())
        add_plan(outcome, input);
    return outcome;
}

Outcome check(const std::filesystem::path& chart_path, const Inputs& inputs, const std::filesystem::path& rejected)
{
    Terminal& terminal = Terminal::instance();
    Chart chart;
    naming_file(chart_path, [&] { chart = read_chart(chart_path); });
    Input input({inputs, {}, {}, {}, {}});
    std::optional<PortionReader> portions;
    if (!input.has_steps() && !chart.areas.empty() && needs_tiles(input.recipe().inputs)) {
        portions.emplace(input.recipe().inputs, terminal);
        report_reading(portions->sample());
    }
    // A project or a recipe says which soundings its chart answers for.
    Amendments amendments = input.has_steps() ? input.finished().amendments() : Amendments{};
    const std::shared_ptr<const Survey> read =
        portions ? std::make_shared<const Survey>(portions->sample()) : input.survey();
    const Survey& survey = *read;
    require_water_level(survey);
    if (convert_elevations(chart, summarise(survey).depth, survey.water_level))
        terminal.note("The chart's values are read as elevations.");
    if (chart.areas.empty())
        terminal.note("The chart has no depth areas, so each sounding is judged by its nearest contour.");
    if (!rejected.empty())
        std::ranges::copy(read_positions(rejected), std::back_inserter(amendments.rejected));
    std::sort(amendments.rejected.begin(), amendments.rejected.end());
    const ChartJudge judge(chart, survey.crs);
    ChartReport report = judge.judge_topology(terminal);
    if (!portions)
        report.add_soundings(judge.judge_soundings(survey, amendments, terminal));
    for (std::size_t i = 0; portions && i < portions->size(); ++i)
        report.add_soundings(
            judge.judge_soundings({{portions->read(i, terminal)}, survey.crs, survey.boundary}, amendments, terminal));
    if (report.uncovered > 0)
        terminal.note("If the chart leaves soundings out on purpose, give its --boundary or --shoreline. If it misses "
                      "all, check --crs.");
    return outcome_of(report);
}

Outcome needles(const Inputs& inputs, double least_offset, const std::filesystem::path& output)
{
    Input input({inputs, {}, {}, {}, {}});
    const std::shared_ptr<const Survey> read = input.survey();
    const Survey& survey = *read;
    const std::vector<Needle> found = find_needles(survey, least_offset, Terminal::instance());
    export_needles(found, output, input.files());
    const auto shoal = static_cast<std::size_t>(std::ranges::count_if(found, &Needle::shoal));
    return {{{"soundings", summarise(survey).soundings}, {"needles", found.size()}, {"shoal", shoal}},
            fmt::format("Wrote {}: {}, of which {} shoal and may be dangers\n", output.string(),
                        counted(found.size(), "needle"), counted(shoal, "is", "are"))};
}

Outcome demo(const std::filesystem::path& output)
{
    std::vector written{output};
    if (output.has_extension() && !std::filesystem::is_directory(output))
        write_demo_survey(output);
    else
        written = write_demo_folder(output);
    Outcome outcome{{{"written", true}}, {}};
    for (const std::filesystem::path& path : written)
        outcome.text += fmt::format("Wrote {}\n", path.string());
    return outcome;
}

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
