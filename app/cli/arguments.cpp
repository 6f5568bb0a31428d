#include "app/cli/arguments.h"

#include "app/cli/grid_command.h"
#include "app/cli/options.h"
#include "core/io/format.h"
#include "core/io/mesh/tin_file.h"
#include "core/io/text/text_number.h"
#include "core/optimize/optimize.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

void add_simplify(CLI::App& app, Arguments& arguments)
{
    CLI::App& command =
        add_command(app, arguments, "simplify", "Make a TIN with fewer vertices",
                    "survey.tif --max-error 0.1 --safe -o seabed.ply", [&] {
                        Step step = arguments.steps.try_emplace("simplify", Step{"simplify"}).first->second;
                        step.values.try_emplace("safe", false); // a TIN is no chart, so here it takes --safe
                        take_steps(arguments, steps_with(StepType::Flags::cleaning));
                        arguments.recipe.steps.push_back(step);
                        arguments.recipe.tin = true;
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    add_output(command, arguments, "The TIN: " + endings_of(formats_writing(Content::tin)));
    command.add_option("--error-raster", arguments.make.error_raster, "Also write the signed errors, as a GeoTIFF")
        ->type_name("FILE");
    add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
    const StepType& type = step_type("simplify");
    for (const Parameter& parameter : type.parameters)
        add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name));
}

Outcome run_recipe(const Arguments& arguments)
{
    Recipe recipe = content_of(arguments.file) == Content::project ? Recipe{{{arguments.file}, {}}, {}, {}, {}, {}}
                                                                   : read_recipe(arguments.file);
    if (!arguments.recipe.output.empty())
        recipe.output = arguments.recipe.output;
    else if (recipe.output.empty())
        throw UsageError("The recipe names no output. Give one with -o.");
    else if (!arguments.overwrite && std::filesystem::exists(recipe.output)) // a recipe may be someone else's
        throw UsageError(fmt::format("The recipe's output {} exists. Give --overwrite, or another with -o.",
                                     recipe.output.string()));
    // Only where a format holds either does the recipe have to say which.
    const bool holds_tin = format_writing(recipe.output, Content::tin) != nullptr;
    if (!holds_tin || product_format(recipe.output) == nullptr)
        recipe.tin = holds_tin;
    return make(recipe, arguments.make);
}

void add_optimize(CLI::App& app, Arguments& arguments)
{
    static constexpr std::array first{"simplify"};
    CLI::App& command =
        add_command(app, arguments, "optimize", "Make a TIN whose triangles fold less sharply",
                    "survey.xyz --criterion abn --order 4 -o seabed.ply", [&] {
                        Step step = arguments.steps.try_emplace("optimize", Step{"optimize"}).first->second;
                        step.values["order"] = arguments.order == "inf"
                                                   ? unlimited_order
                                                   : parse_number(arguments.order, '.').value_or(no_value);
                        const Value safe = step.values.try_emplace("safe", false).first->second;
                        take_steps(arguments, steps_with(StepType::Flags::cleaning));
                        if (arguments.steps.contains("simplify"))
                            arguments.steps["simplify"].values.try_emplace("safe", safe);
                        take_steps(arguments, first);
                        arguments.recipe.steps.push_back(step);
                        arguments.recipe.tin = true;
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    add_output(command, arguments, "The TIN: " + endings_of(formats_writing(Content::tin)));
    const StepType& type = step_type("optimize");
    for (const Parameter& parameter : type.parameters) {
        if (parameter.name == std::string_view("order"))
            command.add_option("--order", arguments.order, parameter.help)->type_name("K|inf");
        else
            add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name));
    }
    add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
    add_steps(command, arguments, first);
}

} // namespace

void add_commands(CLI::App& app, Arguments& arguments)
{
    const std::vector<const char*> cleaning = steps_with(StepType::Flags::cleaning);
    CLI::App& informer = add_command(app, arguments, "info", "Say what a survey holds and how it is read", "survey.xyz",
                                     [&] { return info(decided_recipe(arguments)); });
    add_survey_options(informer, arguments);
    add_steps(informer, arguments, cleaning);
    add_charting(app, arguments);
    add_surveying(app, arguments);
    add_simplify(app, arguments);
    add_optimize(app, arguments);
    add_measuring(app, arguments);
    add_compiling(app, arguments);
    add_grid(app, arguments);

    CLI::App& finder =
        add_command(app, arguments, "needles", "List the spikes, the largest first", "sonar.tif -o needles.csv",
                    [&] { return needles(decided_recipe(arguments), arguments.least_offset, arguments.along_track); });
    add_survey_options(finder, arguments);
    add_output(finder, arguments, "The list: x, y, depth, offset and coherence as CSV");
    finder.add_option("--min-offset", arguments.least_offset, "Smaller spikes are not listed; by default 0.25 [m]")
        ->check(CLI::Range(0.001, 12000.0).description(""))
        ->type_name("X");
    finder.add_flag("--along-track", arguments.along_track,
                    "List the false echoes and lost bottom on single-beam lines instead");
    add_steps(finder, arguments, cleaning);

    CLI::App& checker = add_command(
        app, arguments, "check", "Judge any chart against its soundings", "chart.gpkg --soundings day_*.csv",
        [&] { return check(arguments.file, decided_recipe(arguments), arguments.rejected, arguments.chart_crs); });
    checker.add_option("CHART", arguments.file, "A chart made by Leadline or another program")
        ->required()
        ->type_name("FILE");
    add_survey_options(checker, arguments, "--soundings");
    checker
        .add_option("--reject", arguments.rejected, "A list of rejected soundings, which are reported but not judged")
        ->type_name("FILE");
    checker.add_option("--chart-crs", arguments.chart_crs, "The CRS of a chart that states none, such as a DXF")
        ->type_name("CRS");
    add_steps(checker, arguments, cleaning);

    CLI::App& runner = add_command(app, arguments, "run", "Replay a recipe saved from the editor",
                                   "harbour.json -o chart.gpkg", [&] { return run_recipe(arguments); });
    runner.add_option("RECIPE", arguments.file, "The recipe, or a project")->required()->type_name("FILE");
    add_tile_options(runner, arguments.make.tiles);
    add_output(runner, arguments, "A chart or TIN to write in place of the recipe's own output", false);
    add_strict(runner, arguments);
    runner.add_option("--accept", arguments.recipe.inputs.options.accept, "Kinds of doubt that you have looked into")
        ->type_name("KIND,...");
    runner.add_flag("--overwrite", arguments.overwrite, "Replace the recipe's output if it exists");
    runner.add_flag("--allow-unsafe", arguments.make.allow_unsafe, "Write an unsafe chart, with a warning inside");

    add_output(add_command(app, arguments, "demo", "Write invented surveys to practise on", "-o demo",
                           [&] { return demo(arguments.recipe.output); }),
               arguments, "A new folder for all of them, or a .tif for the sonar raster alone");
}

} // namespace leadline::cli
