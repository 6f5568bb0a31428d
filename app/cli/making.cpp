#include "app/cli/commands.h"
#include "app/cli/doubt_log.h"
#include "app/cli/mpi_ranks.h"
#include "app/cli/terminal.h"
#include "app/cli/tin_outcomes.h"
#include "core/base/text.h"
#include "core/chart/charted_extent.h"
#include "core/chart/depth_units.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/mesh/tin_file.h"
#include "core/pipeline/bed_estimate.h"
#include "core/pipeline/make_chart.h"
#include "core/pipeline/steps/simplify_step.h"
#include "core/products/staging.h"
#include "core/sheet/paper_sizes.h"
#include "core/tiles/tiled_chart.h"
#include "core/tin/fit.h"

#include <fmt/format.h>

namespace leadline::cli {

// The commands that follow a recipe to a chart or a TIN: chart, contour, simplify, optimize and run.

namespace {

/// Of several ranks only the leader has doubts. It must leave as after any error, which ends the others too.
void refuse_doubts_if_strict()
{
    try {
        DoubtLog::instance().require_none();
    } catch (const DoubtsRemain& error) {
        if (MpiRanks::instance().is_shared())
            throw UsageError(error.what());
        throw;
    }
}

} // namespace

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
        for (const Doubt& doubt : survey.doubts()) {
            const auto place = survey.sample().place_of(doubt.source);
            DoubtLog::instance().raise(doubt, place ? survey.sample().sources[*place].name : "");
        }
        refuse_doubts_if_strict();
        Terminal::instance().note(
            fmt::format("{} of {:.0f} m", counted(survey.tiles().size(), "tile"), survey.tile_size()));
    }
    MpiRanks::instance().meet(0, Terminal::instance()); // no work starts in a folder that the leader is removing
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

/// An output that is written aside and checked.
struct Staged {
    std::filesystem::path path;
    ExportResult result;
    Outcome outcome;
};

Staged stage_output(const Document& document, StagedOutput& output, const ExportOptions& options, bool first)
{
    Staged staged{output.destination(), stage_product(document, output, options, Terminal::instance()), {}};
    staged.outcome = outcome_of(staged.result.report);
    staged.outcome.json["levels"] = document.levels();
    staged.outcome.json["chart_units"] = unit_key(document.settings().units);
    staged.outcome.json["written"] = false; // until all outputs are in place
    if (document.scaled_for() && staged.result.report.areas > 0)
        add_legibility(staged.outcome, document, staged.result, first);
    return staged;
}

/// The JSON is that of the first output, and lists the others under "more".
Outcome outcome_of_all(const std::vector<Staged>& outputs, bool written)
{
    Outcome all{{}, {}, written ? done : check_failed};
    for (const auto& [path, result, outcome] : outputs) {
        Json& json = all.json.is_null() ? all.json : all.json["more"][path.string()];
        json = outcome.json;
        json["written"] = written;
        all.text += outcome.text;
        const ChartReport& report = result.report;
        if (!result.written)
            Terminal::instance().fail(path.string() +
                                      (report.sound()
                                           ? " is unsafe and was not written. Add a repair step, or --allow-unsafe."
                                           : " failed its check and was not written."));
        else if (!written)
            all.text += fmt::format("Did not write {}, since another output failed its check\n", path.string());
        else if (report.areas == 0)
            all.text += fmt::format("Wrote {}\n", path.string());
        else
            all.text += fmt::format("Wrote {}: {} and {}{}\n", path.string(), counted(report.contours, "contour"),
                                    counted(report.areas, "depth area"),
                                    result.printed > 0 ? ", with " + counted(result.printed, "sounding") : "");
    }
    return all;
}

/// Those of the command line; or else 0, for whatever the steps leave.
std::vector<double> scales_of(const MakeOptions& options)
{
    return options.scales.empty() ? std::vector{0.0} : options.scales;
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
    scaled = scaled || !options.scales.empty() || std::ranges::any_of(recipe.steps, [](const Step& step) {
                 return !step.muted && step.type().selection != nullptr;
             });
    for (const std::filesystem::path& path : outputs_of(recipe, options, 0))
        require_chartable(survey, scaled, path, {recipe.out_crs});
}

/// The same for what depends on the charted extent. It also raises the outputs' doubts.
void require_all_exportable(const Document& document, const Recipe& recipe, const MakeOptions& options)
{
    const ExportOptions exporting{recipe.out_crs, options.allow_unsafe, options.cell_size};
    for (const double scale : scales_of(options)) {
        if (scale > 0)
            require_sensible_scale(scale, charted_extent(document.mesh()));
        for (const std::filesystem::path& path : outputs_of(recipe, options, scale)) {
            require_exportable(document, path, exporting, scale);
            for (const Doubt& doubt : doubts_about_export(document, path, exporting))
                DoubtLog::instance().raise(doubt);
        }
    }
    refuse_doubts_if_strict();
}

void note_levels(const Document& document)
{
    const DepthUnit units = document.settings().units;
    std::vector<std::string> labels;
    for (const double level : document.levels())
        labels.push_back(level_label(level, units));
    Terminal::instance().note(labels.empty()
                                  ? "levels: none, as the bed is too flat"
                                  : fmt::format("levels: {} {}", fmt::join(labels, ", "), unit_symbol(units)));
}

/// Writes every output at every scale, or none. `generalise` is run for each scale that the document lacks.
Outcome make_charts(Document& document, const Input& input, const MakeOptions& options, const Step* generalise,
                    bool has_first_scale, const decltype(ExportOptions::judge)& judge = {})
{
    Terminal& terminal = Terminal::instance();
    const Recipe& recipe = input.recipe();
    require_all_exportable(document, recipe, options);
    note_levels(document);
    StagedOutputs places(input.files());
    std::vector<Staged> outputs;
    for (const double scale : scales_of(options)) {
        if (!std::exchange(has_first_scale, false) && generalise != nullptr) {
            Step step = *generalise;
            step.values["scale"] = scale;
            document.run(step, terminal, Document::IfIdle::keep);
        }
        for (bool first = true; const auto& path : outputs_of(recipe, options, scale))
            outputs.push_back(stage_output(
                document, places.add(path),
                {recipe.out_crs, options.allow_unsafe, options.cell_size, judge, DoubtLog::instance().raised()},
                std::exchange(first, false)));
    }
    const bool all_fit = std::ranges::all_of(outputs, [](const Staged& one) { return one.result.written; });
    terminal.report("Writing", 1); // the last chance to cancel
    if (all_fit)
        places.commit();
    return outcome_of_all(outputs, all_fit);
}

Outcome make_in_tiles(const Input& input, const MakeOptions& options, const Step* generalise)
{
    Recipe recipe = input.recipe();
    if (generalise != nullptr)
        recipe.steps.push_back(*generalise);
    require_tileable(recipe, outputs_of(recipe, options, 0));
    TiledSurvey survey(recipe, "contour", options.tiles, MpiRanks::instance(), Terminal::instance());
    Outcome outcome;
    survey.job().attempt([&] {
        const Json tiling = report_tiling(survey);
        require_all_chartable(survey.sample(), false, recipe, options);
        // Within a shoreline or a polygon, the charted extent is known only once the tiles are joined.
        if (survey.sample().boundary.polygons.empty() && !recipe.sheet.paper.empty())
            for (const double scale : options.scales)
                require_sheet_fits(recipe.sheet, survey.summary().extent, scale, survey.sample().crs);
        chart_in_tiles(survey, recipe, [&](Document& document, const auto& judge) {
            outcome = make_charts(document, input, options, generalise, true, judge);
            outcome.json.update(tiling);
            outcome.json["skeleton_vertices"] = document.mesh().vertex_count();
        });
    });
    if (!MpiRanks::instance().leads())
        return outcome;
    for (const std::string& warning : survey.warnings())
        Terminal::instance().warn(warning);
    survey.job().remove();
    return outcome;
}

/// What can be refused without the survey.
void require_outputs_possible(const Input& input, const MakeOptions& options)
{
    const Recipe& recipe = input.recipe();
    Crs::parse(recipe.out_crs);
    if (!recipe.sheet.paper.empty())
        paper_named(recipe.sheet.paper);
    std::ranges::for_each(options.more_outputs, require_chart_format);
    for (const double scale : scales_of(options)) {
        for (const std::filesystem::path& path : outputs_of(recipe, options, scale)) {
            StagedOutput place(path, input.files());
            claim_place(place, recipe.tin ? *format_writing(path, Content::tin) : *product_format(path));
        }
    }
    if (!options.error_raster.empty())
        const StagedOutput can_be_written(options.error_raster, input.files());
}

/// Whether a step may reject soundings or cut the surface.
bool may_shrink_chart(const Step& step)
{
    return !step.muted && (step.type().stage == StepStage::decision || step.type().stage == StepStage::bed);
}

void add_blunders(Outcome& outcome, std::span<const Blunder> blunders)
{
    constexpr std::size_t most_listed = 10;
    Json& listed = outcome.json["set_aside"] = Json::array();
    std::string text = blunders.empty() ? "" : fmt::format("Set aside {}:\n", counted_by_reason(blunders));
    for (const auto& [reason, file, id, position, depth] : blunders) {
        if (listed.size() < most_listed)
            text += fmt::format("  {}: {:.2f} m at {:.2f}, {:.2f}, in row {} of {}\n", reason, depth, position.x,
                                position.y, id.row, file);
        listed.push_back({{"reason", reason},
                          {"file", file},
                          {"row", id.row},
                          {"x", position.x},
                          {"y", position.y},
                          {"depth", depth}});
    }
    if (blunders.size() > most_listed)
        text += "  --json and a report list them all\n";
    outcome.text.insert(0, text);
}

} // namespace

Outcome chart(const Recipe& given, const MakeOptions& options)
{
    require_chart_format(given.output);
    for (const Step& step : given.steps)
        step.validate();
    Input input(given, false, options.in_metres);
    require_outputs_possible(input, options);
    if (works_in_tiles(input, options.tiles))
        throw UsageError("This survey is too large for memory, and leadline chart does not work in tiles. Use leadline "
                         "contour with --scale, which does.");
    input.set_blunders_aside();
    require_all_chartable(*input.survey(), true, input.recipe(), options);
    Document& document = input.finished();
    Plan plan = document.plan();
    plan.settings = suited_settings(document, {}, scales_of(options).front());
    document.revise(plan, "Suit the settings", Terminal::instance());

    for (const Step& step : estimate_steps(document, plan.settings.scale)) {
        Terminal::instance().note(
            fmt::format("{}, as the soundings are sparse; --no-bed leaves that out", step.description()));
        document.run(step, Terminal::instance());
    }

    const std::string& paper = plan.settings.sheet.paper;
    Terminal::instance().note(fmt::format("scale: {}, on {}", scale_text(plan.settings.scale),
                                          paper.empty() ? "a sheet that is cut to it" : paper_named(paper).name));
    MakeOptions scaled = options;
    scaled.scales = {plan.settings.scale};
    const Step generalise{"generalise"};
    Outcome outcome = make_charts(document, input, scaled, &generalise, document.scaled_for().has_value());
    outcome.json["scale"] = plan.settings.scale;
    outcome.json["bed_estimated"] = has_estimated_bed(document);
    outcome.json["paper"] = paper.empty() ? Json() : Json(paper_named(paper).name);
    add_blunders(outcome, blunders_set_aside(document));
    return outcome;
}

Outcome make(const Recipe& given, const MakeOptions& options)
{
    // What can be refused without the survey is refused before the wait for it.
    (given.tin ? require_tin_format : require_chart_format)(given.output);
    for (const Step& step : given.steps)
        step.validate();
    // With --scale the last step generalises. It is the slowest, and waits until all outputs are known to be possible.
    const Step* generalise = options.scales.empty() ? nullptr : &given.steps.back();
    Recipe before_scale = given;
    if (generalise != nullptr)
        before_scale.steps.pop_back();
    Input input(before_scale, false, options.in_metres);
    const Recipe& recipe = input.recipe();
    if (!options.error_raster.empty())
        require_geotiff(options.error_raster);
    require_outputs_possible(input, options);
    if (!recipe.tin && works_in_tiles(input, options.tiles))
        return make_in_tiles(input, options, generalise);
    if (MpiRanks::instance().is_shared() || options.tiles.size > 0 || !options.tiles.folder.empty())
        throw UsageError("A TIN cannot be made in tiles.");

    Terminal& terminal = Terminal::instance();
    const bool has_one_step = recipe.steps.size() == 1; // reading the survey runs the decisions, and takes them off
    const std::shared_ptr<const Survey> survey = input.survey();
    const auto ends_with = [&](const char* name) {
        return recipe.tin && !recipe.steps.empty() && recipe.steps.back().name == name && !recipe.steps.back().muted;
    };
    if (!recipe.tin)
        require_all_chartable(*survey, input.is_project() && input.document().scaled_for(), recipe, options);
    else if (ends_with("simplify") && has_one_step && !input.is_project())
        if (const auto direct = simplify_directly(*survey, simplify_options(recipe.steps[0]), terminal))
            return make_tin(direct->mesh(), direct->fit(direct->mesh().depth), *survey, input, options);

    if (!recipe.tin && !recipe.steps.empty() && std::ranges::none_of(recipe.steps, may_shrink_chart))
        require_all_exportable(input.document(), recipe, options);
    const auto distinct =
        static_cast<std::size_t>(std::ranges::count_if(input.document().mesh().sounding, &Sounding::exists));
    if (const std::size_t all = summarise(*survey).soundings; all > distinct)
        terminal.note(counted(all - distinct, "repeated position") + ": the shoalest sounding counts");
    if (ends_with("optimize"))
        return make_optimized(input, options);
    Document& document = input.finished();
    return recipe.tin ? make_tin(document.mesh(), measure_fit(document.mesh()), *survey, input, options)
                      : make_charts(document, input, options, generalise, false);
}

} // namespace leadline::cli
