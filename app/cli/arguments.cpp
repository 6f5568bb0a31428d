#include "app/cli/arguments.h"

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

std::string endings(Content content)
{
    return endings_of(formats_writing(content));
}

void take_scales(Arguments& arguments)
{
    std::vector<double>& scales = arguments.make.scales;
    for (std::string_view text : arguments.scales) {
        text.remove_prefix(text.starts_with("1:") ? 2 : 0);
        // A comma separates scales, so 10,000 arrives as 10 and 000.
        const double scale = parse_number(text, '.').value_or(0);
        if (!(scale >= 20 && scale <= 1e9) || scale != std::floor(scale) || text.starts_with('0'))
            throw UsageError(
                fmt::format("--scale {} makes no sense. Write 10000 for 1:10,000.", fmt::join(arguments.scales, ",")));
        scales.push_back(scale);
    }
    std::ranges::sort(scales);
    scales.erase(std::unique(scales.begin(), scales.end()), scales.end());
    if (scales.empty() && arguments.steps.contains("generalise"))
        throw UsageError("The rules for a scale need --scale.");
    if (scales.empty())
        return;
    Step step = arguments.steps.try_emplace("generalise", Step{"generalise"}).first->second;
    step.values["scale"] = scales.front();
    arguments.recipe.steps.push_back(step);
}

void add_contour(CLI::App& app, Arguments& arguments)
{
    CLI::App& command =
        add_command(app, arguments, "contour", "Make a chart, checked against every sounding",
                    "day_*.csv --shoreline lake.shp --interval 1 --smooth 20 --densify 2 -o chart.gpkg", [&] {
                        take_steps(arguments, steps_with(StepType::Flags::cleaning));
                        take_steps(arguments, steps_with(StepType::Flags::shaping));
                        take_scales(arguments);
                        arguments.recipe.output = arguments.make.more_outputs.front();
                        arguments.make.more_outputs.erase(arguments.make.more_outputs.begin());
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    command
        .add_option("-o,--output", arguments.make.more_outputs,
                    fmt::format("A chart ({}), sheet ({}), report ({}) or surface ({}); may be repeated",
                                endings(Content::chart), endings(Content::sheet), endings(Content::report),
                                endings(Content::surface)))
        ->required()
        ->allow_extra_args(false)
        ->type_name("FILE");
    command.add_option("--cell-size", arguments.make.cell_size, "Of a surface; by default it suits the soundings [m]")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("X");
    LevelChoice& choice = arguments.recipe.levels;
    auto* levels = command.add_option("--levels", choice.levels, "The contours' depths; by default the IHO series [m]");
    levels->delimiter(',')->allow_extra_args(false)->type_name("2,5,10");
    command.add_option("--interval", choice.interval, "Draw a contour at every multiple of this depth [m]")
        ->check(CLI::Range(0.001, 12000.0).description(""))
        ->excludes(levels)
        ->type_name("D");
    command.add_option("--out-crs", arguments.recipe.out_crs, "The chart's CRS; by default the working one")
        ->type_name("CRS");
    command.add_option("--title", arguments.recipe.title, "Of a sheet or report; by default the survey's name")
        ->type_name("T");
    command
        .add_option("--datum", arguments.recipe.datum,
                    "The name of the level that depths count from; by default the files' own")
        ->type_name("NAME");
    command.add_flag("--allow-unsafe", arguments.make.allow_unsafe, "Write an unsafe chart, with a warning inside");

    add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
    add_steps(command, arguments, steps_with(StepType::Flags::shaping));
    add_tile_options(command, arguments.make.tiles);
    const char* group = "For a scale, after those steps";
    command
        .add_option("--scale", arguments.scales, "Generalise for 1:N and select soundings; several give nested charts")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("N,...")
        ->group(group);
    const StepType& type = step_type("generalise");
    for (const Parameter& parameter : std::span(type.parameters).subspan(1))
        if (CLI::Option* option =
                add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name)))
            option->group(group);
}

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
    add_output(command, arguments, "The TIN: " + endings(Content::tin));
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
                        take_steps(arguments, first);
                        for (Step& earlier : arguments.recipe.steps)
                            earlier.values.try_emplace("safe", safe);
                        arguments.recipe.steps.push_back(step);
                        arguments.recipe.tin = true;
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    add_output(command, arguments, "The TIN: " + endings(Content::tin));
    const StepType& type = step_type("optimize");
    for (const Parameter& parameter : type.parameters) {
        if (parameter.name == std::string_view("order"))
            command.add_option("--order", arguments.order, parameter.help)->type_name("K|inf");
        else
            add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name));
    }
    add_steps(command, arguments, first);
}

} // namespace

void add_commands(CLI::App& app, Arguments& arguments)
{
    add_survey_options(add_command(app, arguments, "info", "Say what a survey holds and how it is read", "survey.xyz",
                                   [&] { return info(arguments.recipe.inputs); }),
                       arguments);
    add_contour(app, arguments);
    add_simplify(app, arguments);
    add_optimize(app, arguments);
    add_measuring(app, arguments);
    add_compiling(app, arguments);

    CLI::App& finder =
        add_command(app, arguments, "needles", "List the spikes, the largest first", "sonar.tif -o needles.csv",
                    [&] { return needles(arguments.recipe.inputs, arguments.least_offset, arguments.recipe.output); });
    add_survey_options(finder, arguments);
    add_output(finder, arguments, "The list: x, y, depth, offset and coherence as CSV");
    finder.add_option("--min-offset", arguments.least_offset, "Smaller spikes are not listed; by default 0.25 [m]")
        ->check(CLI::Range(0.001, 12000.0).description(""))
        ->type_name("X");

    CLI::App& checker = add_command(
        app, arguments, "check", "Judge any chart against its soundings", "chart.gpkg --soundings day_*.csv",
        [&] { return check(arguments.file, arguments.recipe.inputs, arguments.rejected, arguments.chart_crs); });
    checker.add_option("CHART", arguments.file, "A chart made by Leadline or another program")
        ->required()
        ->type_name("FILE");
    add_survey_options(checker, arguments, "--soundings");
    checker
        .add_option("--reject", arguments.rejected, "A list of rejected soundings, which are reported but not judged")
        ->type_name("FILE");
    checker.add_option("--chart-crs", arguments.chart_crs, "The CRS of a chart that states none, such as a DXF")
        ->type_name("CRS");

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
