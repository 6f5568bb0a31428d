#include "app/cli/commands.h"

#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/clean/along_track.h"
#include "core/io/demo_file.h"
#include "core/io/text/needle_file.h"
#include "core/survey/soundings.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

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

std::vector<Needle> needles_along_tracks(const Survey& survey, double least_offset)
{
    std::vector<Needle> found;
    for (const auto& [place, kind, offset] : find_false_echoes(survey, {})) {
        const Source& source = survey.sources[place.source];
        if (kind == FalseEcho::Kind::lost_bottom || std::abs(offset) >= least_offset)
            found.push_back({source.position(place.index), source.depth[place.index], offset, no_value});
    }
    std::ranges::stable_sort(found, std::greater{}, [](const Needle& needle) { return std::abs(needle.offset); });
    return found;
}

} // namespace

Outcome info(const Recipe& given)
{
    Input input(given);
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
    if (input.has_steps()) {
        const std::size_t rejected = summary.soundings - summarise(*input.accepted_survey()).soundings;
        outcome.json["rejected"] = rejected;
        outcome.text += fmt::format("Rejected:      {}\n", with_commas(rejected));
    }
    if (input.has_steps() || !input.recipe().inputs.sources.empty())
        add_plan(outcome, plan);
    return outcome;
}

Outcome needles(const Recipe& given, double least_offset, bool along_track)
{
    Input input(given);
    const std::filesystem::path& output = given.output;
    const std::shared_ptr<const Survey> read = input.survey_less_given_rejections();
    const Survey& survey = *read;
    const std::vector<Needle> found = along_track ? needles_along_tracks(survey, least_offset)
                                                  : find_needles(survey, least_offset, Terminal::instance());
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
