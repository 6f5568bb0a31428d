#include "app/cli/commands.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/sign.h"
#include "core/io/chart/chart_file.h"
#include "core/io/demo_file.h"
#include "core/io/read_survey.h"
#include "core/io/text/needle_file.h"
#include "core/platform/files.h"
#include "core/survey/soundings.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

constexpr std::size_t listed_unsafe = 10;

/// The sources and steps of a project or a recipe.
void add_plan(Outcome& outcome, const Recipe& recipe)
{
    for (const SourceFile& source : sources_of(recipe.inputs)) {
        const char* role = role_names.at(static_cast<std::size_t>(source.role));
        outcome.json["sources"].push_back(
            {{"id", source.id}, {"path", source.path.string()}, {"role", role}, {"muted", source.muted}});
        outcome.text += fmt::format("Source {:<8}{} ({}{})\n", fmt::format("{}:", source.id),
                                    source.path.filename().string(), role, source.muted ? ", muted" : "");
    }
    outcome.json["steps"] = Json::array();
    for (const Step& step : recipe.steps) {
        outcome.json["steps"].push_back({{"description", step.description()}, {"muted", step.muted}});
        outcome.text += fmt::format("Step {:<10}{}{}\n", fmt::format("{}:", outcome.json["steps"].size()),
                                    step.description(), step.muted ? " (muted)" : "");
    }
}

} // namespace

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

Outcome info(const Inputs& inputs)
{
    Input input({inputs, {}, {}, {}, {}});
    const Recipe plan = input.is_project() ? recipe_of(input.document()) : input.recipe();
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
        add_plan(outcome, plan);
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

} // namespace leadline::cli
