#include "app/cli/commands.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/sign.h"
#include "core/io/chart_file.h"
#include "core/io/demo_file.h"
#include "core/io/files.h"
#include "core/io/read_survey.h"
#include "core/io/text_number.h"
#include "core/io/tin_file.h"
#include "core/survey/soundings.h"
#include "core/tin/build_surface.h"
#include "core/tin/safety.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

constexpr std::size_t listed_unsafe = 10;

Survey read_aloud(const Inputs& inputs)
{
    Terminal& terminal = Terminal::instance();
    Survey survey = read_survey(inputs, terminal);
    for (const Source& source : survey.sources) {
        terminal.note(fmt::format("{}: {}", source.name, fmt::join(source.assumptions, "; ")));
        for (const std::string& warning : source.warnings)
            terminal.warn(source.name + ": " + warning);
    }
    return survey;
}

Outcome outcome_of(const ChartReport& report)
{
    Outcome outcome{{{"soundings", report.soundings},
                     {"unsafe", report.unsafe.size()},
                     {"worst_unsafe_m", report.unsafe.empty() ? 0 : report.unsafe[0].charted - report.unsafe[0].depth},
                     {"on_deep_side", report.on_deep_side},
                     {"uncovered", report.uncovered},
                     {"outside_boundary", report.outside_boundary},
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
    if (report.outside_boundary > 0)
        Terminal::instance().warn(counted(report.outside_boundary, "sounding") +
                                  " outside the boundary: not charted, not checked");
    return outcome;
}

Outcome make_chart(const Document& document, const Recipe& recipe, bool allow_unsafe)
{
    Terminal& terminal = Terminal::instance();
    terminal.note(fmt::format("levels: {} m", document.levels().empty()
                                                  ? "none, as the bed is flat to 0.01"
                                                  : fmt::format("{}", fmt::join(document.levels(), ", "))));
    const auto [report, written] = export_chart(document, recipe.output, {recipe.out_crs, allow_unsafe}, terminal);
    Outcome outcome = outcome_of(report);
    outcome.json["levels"] = document.levels();
    outcome.json["written"] = written;
    outcome.status = written ? done : check_failed;
    if (written)
        outcome.text += fmt::format("Wrote {}: {} and {}\n", recipe.output.string(),
                                    counted(report.contours, "contour"), counted(report.areas, "depth area"));
    else
        terminal.fail(report.sound() ? "The chart is unsafe and was not written. Add a repair step, or --allow-unsafe."
                                     : "The chart failed its check and was not written.");
    return outcome;
}

Outcome make_tin(const Document& document, const Recipe& recipe)
{
    export_tin(document, recipe.output);
    const MeshSummary mesh = summarise(document.mesh());
    const Fit fit = measure_fit(document.surface());
    return {
        {{"soundings", fit.soundings},
         {"vertices", mesh.vertices},
         {"triangles", mesh.triangles},
         {"rmse", fit.rmse},
         {"max_error", fit.max_error},
         {"weighted_rmse", fit.weighted_rmse},
         {"unsafe", fit.unsafe.size()}},
        fmt::format(
            "Wrote {}: {} and {} for {}\nRMSE {:.4g} m, weighted {:.4g} m, maximum error {:.4g} m; deeper than {}\n",
            recipe.output.string(), counted(mesh.vertices, "vertex", "vertices"), counted(mesh.triangles, "triangle"),
            counted(fit.soundings, "sounding"), fit.rmse, fit.weighted_rmse, fit.max_error,
            counted(fit.unsafe.size(), "sounding"))};
}

} // namespace

Outcome info(const Inputs& inputs)
{
    const Survey survey = read_aloud(inputs);
    const SurveySummary summary = summarise(survey);
    const Soundings distinct = distinct_soundings(survey);
    require_area(distinct.position);
    const std::size_t duplicates = summary.soundings - distinct.size();
    const auto& [low, high] = summary.extent;
    return {{{"soundings", summary.soundings},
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
}

Outcome check(const std::filesystem::path& chart_path, const Inputs& inputs)
{
    Terminal& terminal = Terminal::instance();
    Chart chart;
    naming_file(chart_path, [&] { chart = read_chart(chart_path); });
    const Survey survey = read_aloud(inputs);
    require_water_level(survey);
    if (convert_elevations(chart, summarise(survey).depth, parse_number(inputs.options.water_level, '.').value_or(0)))
        terminal.note("The chart's values are read as elevations.");
    if (chart.areas.empty())
        terminal.note("The chart has no depth areas, so each sounding is judged by its nearest contour.");
    const ChartReport report = check_chart(chart, survey, terminal);
    if (report.uncovered > 0)
        terminal.note("If the chart leaves soundings out on purpose, give its --boundary or --shoreline. If it misses "
                      "all, check --crs.");
    return outcome_of(report);
}

Outcome demo(const std::filesystem::path& output)
{
    write_demo_survey(output);
    return {{{"written", true}}, fmt::format("Wrote {}\n", output.string())};
}

Outcome make(const Recipe& recipe, Product product, bool allow_unsafe)
{
    // What can be refused without the survey is refused before the wait for it.
    (product == Product::chart ? require_chart_format : require_tin_format)(recipe.output);
    for (const Step& step : recipe.steps)
        step.validate();
    Crs::parse(recipe.out_crs);
    {
        const StagedOutput can_be_written(recipe.output, recipe.inputs.all_files());
    }

    Terminal& terminal = Terminal::instance();
    auto survey = std::make_shared<const Survey>(read_aloud(recipe.inputs));
    if (product == Product::chart)
        require_water_level(*survey);
    Document document(recipe.inputs, survey, build_surface(*survey, terminal));
    if (const std::size_t repeats = summarise(*survey).soundings - document.surface().measured().size(); repeats > 0)
        terminal.note(counted(repeats, "repeated position") + ": the shoalest sounding counts");
    follow_recipe(document, recipe, terminal);
    return product == Product::chart ? make_chart(document, recipe, allow_unsafe) : make_tin(document, recipe);
}

} // namespace leadline::cli
