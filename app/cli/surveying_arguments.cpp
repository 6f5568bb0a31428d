#include "app/cli/options.h"
#include "app/cli/surveying.h"

namespace leadline::cli {
namespace {

void add_estimate_cell_size(CLI::App& command, Arguments& arguments)
{
    command.add_option("--cell-size", arguments.make.cell_size, "Of the raster; by default it suits the gaps [m]")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("D");
}

} // namespace

void add_surveying(CLI::App& app, Arguments& arguments)
{
    const auto add = [&](const char* name, const char* help, const char* example,
                         const std::function<Outcome(const Recipe&)>& run) -> CLI::App& {
        CLI::App& command = add_command(app, arguments, name, help, example,
                                        [&arguments, run] { return run(decided_recipe(arguments)); });
        add_survey_options(command, arguments);
        add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
        return command;
    };
    std::vector<std::filesystem::path>& outputs = arguments.make.more_outputs;
    const auto add_several_outputs = [&](CLI::App& command, const char* help) {
        command.add_option("-o,--output", outputs, help)->allow_extra_args(false)->type_name("FILE");
    };

    add_output(add("soundings", "List every sounding, after corrections",
                   "log.nmea --draft 0.35 --tide gauge.csv -o soundings.csv", list_soundings),
               arguments, "x, y, depth, time, source, line and status, as CSV");

    CLI::App& crosser = add("crossings", "Compare lines where they cross, and find the offsets that level them",
                            "day_*.csv -o levelled.json", [&](const Recipe& recipe) {
                                const auto by =
                                    std::ranges::find(level_by_names, arguments.level_by) - level_by_names.begin();
                                return crossings(recipe, static_cast<LevelBy>(by), outputs);
                            });
    crosser.add_option("--by", arguments.level_by, "What gets an offset of its own; by default each day")
        ->check(CLI::IsMember(level_by_names).description(""))
        ->type_name("day|file|line");
    add_several_outputs(crosser, "The crossings (.csv), or a recipe that applies the offsets (.json); may be repeated");

    CLI::App& estimator = add("bed", "Estimate the bed between tracks", "day_*.csv --shoreline lake.shp -o bed.tif",
                              [&](const Recipe& recipe) { return estimate_bed(recipe, arguments.make.cell_size); });
    add_output(estimator, arguments, "A GeoTIFF of the elevation and its standard deviation");
    add_estimate_cell_size(estimator, arguments);

    CLI::App& planner = add("coverage", "Map where the bed is least known, and suggest the next lines",
                            "day_*.csv --shoreline lake.shp -o coverage.tif -o next_lines.csv",
                            [&](const Recipe& recipe) { return coverage(recipe, arguments.make.cell_size, outputs); });
    add_several_outputs(planner, "The map (.tif), or the next lines (.csv); may be repeated");
    add_estimate_cell_size(planner, arguments);
}

} // namespace leadline::cli
