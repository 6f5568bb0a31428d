#include "app/cli/surveying.h"

#include "app/cli/terminal.h"
#include "core/base/quantile.h"
#include "core/base/text.h"
#include "core/chart/charted_extent.h"
#include "core/io/format.h"
#include "core/io/text/tables.h"
#include "core/pipeline/bed_estimate.h"
#include "core/pipeline/levelling_offsets.h"
#include "core/platform/files.h"
#include "core/products/survey_lists.h"
#include "core/store/stage_recipe.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

Json json_of_agreement(const Agreement& agreement)
{
    Json json{{"mean_m", agreement.mean},
              {"rms_m", agreement.rms},
              {"largest_m", agreement.largest},
              {"uncertainty_95_m", agreement.uncertainty},
              {"order", agreement.order() ? Json(order_names.at(std::size_t(*agreement.order()))) : Json()}};
    for (std::size_t k = 0; k < order_names.size(); ++k)
        json["share_within"][order_names[k]] = agreement.share_within.at(k);
    return json;
}

std::string row_of_agreement(const char* title, const Agreement& agreement)
{
    std::string text = fmt::format("{:<12}{:>+8.3f}{:>8.3f}{:>9.3f}{:>8.3f}", title, agreement.mean + 0.0,
                                   agreement.rms, agreement.largest, agreement.uncertainty);
    for (const double share : agreement.share_within)
        text += fmt::format("{:>9.1f} %", 100 * share);
    return text + fmt::format("  {}\n", agreement.order() ? order_names.at(std::size_t(*agreement.order())) : "none");
}

void add_group_offsets(Outcome& outcome, const Levelling& levelling, LevelBy by)
{
    constexpr std::size_t most_listed = 20;
    outcome.text += fmt::format("Offsets to add, for each {}:\n", level_by_names.at(std::size_t(by)));
    for (std::size_t listed = 0; const auto& [name, tracks, ties, offset] : levelling.groups) {
        outcome.json["offsets"].push_back({{"name", name}, {"offset", offset}, {"crossings", ties}});
        if (++listed <= most_listed)
            outcome.text += fmt::format("  {:+.3f} m  {} ({})\n", offset, name, counted(ties, "crossing"));
    }
    if (levelling.groups.size() > most_listed)
        outcome.text += "  --json lists them all\n";
}

bool names_recipe(const std::filesystem::path& path)
{
    return format_writing(path, Content::recipe) != nullptr;
}

/// The bed of what was given, without an estimate that it may have already.
Mesh bed_to_estimate(Input& input)
{
    const Mesh bed = bed_without_estimate(input.finished(), Terminal::instance());
    return ChartedMesh(bed).mesh();
}

Outcome outcome_of_coverage(const Coverage& coverage)
{
    std::vector<double> deviations(coverage.deviation.values.begin(), coverage.deviation.values.end());
    std::erase_if(deviations, [](double value) { return std::isnan(value); });
    const double usual = quantile(deviations, 0.5);
    const double largest = quantile(deviations, 1);
    Outcome outcome{
        {{"cell_size", coverage.depth.grid.transform[1]},
         {"cells", deviations.size()},
         {"median_deviation_m", usual},
         {"largest_deviation_m", largest},
         {"withheld", coverage.withheld},
         {"withheld_block_m", coverage.block},
         {"withheld_rms_m", coverage.rms_error},
         {"next_lines", Json::array()}},
        fmt::format("The estimate's standard deviation is usually {:.2f} m, and at most {:.2f} m. With blocks "
                    "of {:.0f} m withheld, it missed {} by {:.2f} m RMS.\n",
                    usual, largest, coverage.block, counted(coverage.withheld, "sounding"), coverage.rms_error)};
    for (const auto& [course, deviation, least_depth] : coverage.next_lines)
        outcome.json["next_lines"].push_back(
            {{"from", course.a}, {"to", course.b}, {"deviation_m", deviation}, {"least_depth_m", least_depth}});
    return outcome;
}

void commit_and_tell(StagedOutputs& places, std::span<const std::filesystem::path> outputs, Outcome& outcome)
{
    Terminal::instance().report("Writing", 1); // the last chance to cancel
    places.commit();
    for (const std::filesystem::path& output : outputs)
        outcome.text += fmt::format("Wrote {}\n", output.string());
}

} // namespace

Outcome list_soundings(const Recipe& given)
{
    require_table_name(given.output);
    Input input(given);
    const std::shared_ptr<const Survey> survey = input.survey();
    const Statuses& statuses = input.statuses();
    export_soundings(*survey, statuses, given.output, input.files(), Terminal::instance());
    const SurveySummary summary = summarise(*survey);
    const std::size_t rejected = summary.soundings - summarise(*input.accepted_survey()).soundings;
    return {{{"soundings", summary.soundings},
             {"rejected", rejected},
             {"min_depth", summary.depth.min},
             {"max_depth", summary.depth.max},
             {"crs", survey->crs.known() ? Json(survey->crs.label()) : Json()}},
            fmt::format("Wrote {}: {}, of which {} rejected; x and y are in {}\n", given.output.string(),
                        counted(summary.soundings, "sounding"), counted(rejected, "is", "are"),
                        survey->crs.description())};
}

Outcome crossings(const Recipe& given, LevelBy by, std::span<const std::filesystem::path> outputs)
{
    for (const std::filesystem::path& output : outputs)
        if (!names_recipe(output))
            require_table_name(output);
    Input input(given);
    Recipe levelled = input.is_project() ? recipe_of(input.document()) : input.recipe();
    const std::shared_ptr<const Survey> survey = input.survey();
    const Levelling levelling = level_crossings(*survey, input.statuses(), by, Terminal::instance());

    Outcome outcome{{{"lines", levelling.tracks.size()},
                     {"crossings", levelling.crossings.size()},
                     {"by", level_by_names.at(std::size_t(by))},
                     {"offsets", Json::array()}},
                    fmt::format("{} among {}\n", counted(levelling.crossings.size(), "crossing"),
                                counted(levelling.tracks.size(), "line"))};
    if (levelling.tracks.empty())
        outcome.text += "Lines are found only where a file names them, or its rows are in the order of sailing.\n";
    if (!levelling.crossings.empty()) {
        outcome.json.update(json_of_agreement(levelling.before));
        outcome.json["levelled"] = json_of_agreement(levelling.after);
        outcome.text += fmt::format("{:<12}{:>8}{:>8}{:>9}{:>8}{:>11}  S-44 order\n", "metres", "mean", "RMS",
                                    "largest", "95 %", fmt::join(order_names, "")) +
                        row_of_agreement("as they are", levelling.before) +
                        row_of_agreement("levelled", levelling.after);
        add_group_offsets(outcome, levelling, by);
    }
    const std::optional<Step> correction = levelling_step(levelling, *survey);
    if (correction)
        levelled.steps.push_back(*correction);
    if (correction && std::ranges::none_of(outputs, names_recipe))
        outcome.text += "To apply them, give -o levelled.json, and use that as the input of other commands.\n";

    StagedOutputs places(input.files());
    for (const std::filesystem::path& output : outputs) {
        if (names_recipe(output))
            stage_recipe(levelled, places.add(output));
        else
            stage_crossings(levelling, *survey, places.add(output));
    }
    commit_and_tell(places, outputs, outcome);
    return outcome;
}

Outcome estimate_bed(const Recipe& given, double cell_size)
{
    require_geotiff(given.output);
    Input input(given);
    StagedOutputs places(input.files());
    const StagedOutput& place = places.add(given.output);
    const Coverage mapped = map_coverage(bed_to_estimate(input), cell_size, Terminal::instance());
    stage_bed(mapped, input.document(), place);
    Outcome outcome = outcome_of_coverage(mapped);
    commit_and_tell(places, {&given.output, 1}, outcome);
    return outcome;
}

Outcome coverage(const Recipe& given, double cell_size, std::span<const std::filesystem::path> outputs)
{
    std::ranges::for_each(outputs, require_coverage_format);
    Input input(given);
    const Coverage mapped = map_coverage(bed_to_estimate(input), cell_size, Terminal::instance());
    Outcome outcome = outcome_of_coverage(mapped);
    if (!mapped.next_lines.empty())
        outcome.text += "The lines that would teach most:\n";
    for (const auto& [course, deviation, least_depth] : mapped.next_lines)
        outcome.text +=
            fmt::format("  {:.0f}, {:.0f} to {:.0f}, {:.0f}: {:.0f} m long, deviation up to {:.2f} m\n", course.a.x,
                        course.a.y, course.b.x, course.b.y, distance(course.a, course.b), deviation);
    StagedOutputs places(input.files());
    for (const std::filesystem::path& output : outputs)
        stage_coverage(mapped, input.document().survey().crs, places.add(output));
    commit_and_tell(places, outputs, outcome);
    return outcome;
}

} // namespace leadline::cli
