#include "app/cli/arguments.h"

#include "core/base/error.h"
#include "core/io/files.h"
#include "core/io/text_number.h"
#include "core/io/tin_file.h"
#include "core/optimize/optimize.h"
#include <fmt/format.h>

namespace leadline::cli {

namespace {

CLI::App& add_command(CLI::App& app, Arguments& arguments, const char* name, const char* help, const char* example,
                      const std::function<Outcome()>& action)
{
    CLI::App& command = *app.add_subcommand(name, help);
    command.footer(fmt::format("Example:\n  leadline {} {}", name, example));
    command.callback([&arguments, action] { arguments.action = action; });
    command.add_flag("--json", arguments.json, "Print the result as one JSON object");
    command.add_option("--threads", arguments.threads, "Use at most this many threads")
        ->check(CLI::Range(1, 4096).description(""))
        ->type_name("N");
    return command;
}

void add_survey_options(CLI::App& command, Arguments& arguments, const char* files_option = "IN")
{
    Inputs& inputs = arguments.recipe.inputs;
    command.add_option(files_option, inputs.files, "Soundings (XYZ, CSV) or rasters (GeoTIFF, BAG)")
        ->required()
        ->type_name("FILE");
    for (const ReadOption& option : read_option_table())
        command.add_option(std::string("--") + option.name, inputs.options.*option.value, option.help)
            ->type_name(option.placeholder)
            ->group("Reading");
    command.add_flag("--unweighted", inputs.options.unweighted, "Ignore coherence and uncertainty")->group("Reading");
}

void add_output(CLI::App& command, Arguments& arguments, const char* help, bool required = true)
{
    command.add_option("-o,--output", arguments.recipe.output, help)->required(required)->type_name("FILE");
}

/// Makes a flag of a step's parameter. Giving the flag puts the step into `arguments.steps`.
CLI::Option* add_parameter(CLI::App& command, Arguments& arguments, const StepType& type, const Parameter& parameter,
                           const std::string& flag)
{
    const auto set = [&](const Value& value) {
        arguments.steps.try_emplace(type.name, Step{type.name}).first->second.values[parameter.name] = value;
    };
    const std::string help =
        *parameter.unit != 0 ? fmt::format("{} [{}]", parameter.help, parameter.unit) : parameter.help;
    switch (parameter.type) {
    case Parameter::Type::flag:
        return command.add_flag_function(
            flag, [set](std::int64_t count) { set(count > 0); }, help);
    case Parameter::Type::file:
        return command.add_option_function<std::string>(flag, set, help)->type_name("FILE");
    case Parameter::Type::choice:
        return command.add_option_function<std::string>(flag, set, help)
            ->type_name(fmt::format("{}", fmt::join(parameter.choices, "|")));
    case Parameter::Type::integer:
    case Parameter::Type::number:
        return command.add_option_function<double>(flag, set, help)
            ->type_name(parameter.type == Parameter::Type::integer ? "N" : "X");
    case Parameter::Type::points:
        if (type.name == std::string_view("deconflict"))
            break; // overrules come from the editor
        return command
            .add_option_function<std::vector<double>>(
                flag,
                [set, flag](const std::vector<double>& numbers) {
                    if (numbers.size() % 2 != 0)
                        throw InputError(flag + " takes pairs of x and y.");
                    Line points;
                    for (std::size_t i = 0; i < numbers.size(); i += 2)
                        points.push_back({numbers[i], numbers[i + 1]});
                    set(points);
                },
                help)
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("X,Y,X,Y");
    case Parameter::Type::numbers:
        if (parameter.name != std::string_view("ranks"))
            break;
        return command.add_option_function<std::vector<double>>(flag, set, help)
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("N,N,...");
    case Parameter::Type::levels:
        break; // the chart's own
    }
    return nullptr;
}

/// A step's first parameter goes by the step's name: --smooth 20. The others follow it: --densify-min-area 4.
void add_steps(CLI::App& command, Arguments& arguments, std::span<const char* const> names)
{
    for (const char* name : names) {
        const StepType& type = step_type(name);
        for (const Parameter& parameter : type.parameters) {
            const bool first = &parameter == &type.parameters.front();
            const std::string flag = first ? fmt::format("--{}", name) : fmt::format("--{}-{}", name, parameter.name);
            if (CLI::Option* option = add_parameter(command, arguments, type, parameter, flag))
                option->group("Steps, in the order in which they run");
        }
    }
}

/// Puts the named steps into the recipe, if their flags were given.
void take_steps(Arguments& arguments, std::span<const char* const> names)
{
    for (const char* name : names)
        if (arguments.steps.contains(name))
            arguments.recipe.steps.push_back(arguments.steps[name]);
}

void take_scales(Arguments& arguments)
{
    std::vector<double>& scales = arguments.make.scales;
    for (std::string_view text : arguments.scales) {
        text.remove_prefix(text.starts_with("1:") ? 2 : 0);
        // A comma separates scales, so 10,000 arrives as 10 and 000.
        const double scale = parse_number(text, '.').value_or(0);
        if (!(scale >= 20 && scale <= 1e9) || scale != std::floor(scale) || text.starts_with('0'))
            throw InputError(
                fmt::format("--scale {} makes no sense. Write 10000 for 1:10,000.", fmt::join(arguments.scales, ",")));
        scales.push_back(scale);
    }
    std::ranges::sort(scales);
    scales.erase(std::unique(scales.begin(), scales.end()), scales.end());
    if (scales.empty() && arguments.steps.contains("generalise"))
        throw InputError("The rules for a scale need --scale.");
    if (scales.empty())
        return;
    Step step = arguments.steps.try_emplace("generalise", Step{"generalise"}).first->second;
    step.values["scale"] = scales.front();
    arguments.recipe.steps.push_back(step);
}

void add_tile_options(CLI::App& command, TileOptions& tiles)
{
    command
        .add_option("--tile-size", tiles.size,
                    "Work in tiles of this size; by default only if the survey is too large for memory [m]")
        ->check(CLI::Range(0.01, 1e8).description(""))
        ->type_name("METRES")
        ->group("Tiles");
    command
        .add_option("--tile-folder", tiles.folder,
                    "Keep the tiles here while the job runs; by default beside the output")
        ->type_name("FOLDER")
        ->group("Tiles");
}

constexpr std::array cleaning{"deconflict", "threshold", "reject", "median"};

void add_contour(CLI::App& app, Arguments& arguments)
{
    static constexpr std::array shaping{"fit", "simplify", "reshape", "smooth", "densify"};
    CLI::App& command =
        add_command(app, arguments, "contour", "Make a chart, checked against every sounding",
                    "day_*.csv --shoreline lake.shp --interval 1 --smooth 20 --densify 2 -o chart.gpkg", [&] {
                        take_steps(arguments, cleaning);
                        take_steps(arguments, shaping);
                        take_scales(arguments);
                        arguments.recipe.output = arguments.make.more_outputs.front();
                        arguments.make.more_outputs.erase(arguments.make.more_outputs.begin());
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    command
        .add_option("-o,--output", arguments.make.more_outputs,
                    "A chart (.gpkg, .geojson, .shp, .dxf, .000), sheet (.pdf, .svg), report (.html) or surface (.tif, "
                    ".bag); may be repeated")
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
    command.add_flag("--allow-unsafe", arguments.make.allow_unsafe, "Write an unsafe chart, with a warning inside");

    add_steps(command, arguments, cleaning);
    add_steps(command, arguments, shaping);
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
                        take_steps(arguments, cleaning);
                        arguments.recipe.steps.push_back(step);
                        arguments.recipe.tin = true;
                        return make(arguments.recipe, arguments.make);
                    });
    add_survey_options(command, arguments);
    add_output(command, arguments, "The TIN: .obj, .ply, .vtp, .2dm, .xml (LandXML) or .gpkg");
    command.add_option("--error-raster", arguments.make.error_raster, "Also write the signed errors, as a GeoTIFF")
        ->type_name("FILE");
    add_steps(command, arguments, cleaning);
    const StepType& type = step_type("simplify");
    for (const Parameter& parameter : type.parameters)
        add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name));
}

void add_compiling(CLI::App& app, Arguments& arguments)
{
    CLI::App& fitter = add_command(app, arguments, "fit", "Fit a locally refined spline, or sample a saved one",
                                   "survey.xyz --tolerance 0.5 -o seabed.lrs -o seabed.tif", [&] {
                                       Step step = arguments.steps.try_emplace("fit", Step{"fit"}).first->second;
                                       step.values.try_emplace("safe", false);
                                       take_steps(arguments, cleaning);
                                       arguments.recipe.steps.push_back(step);
                                       arguments.recipe.output = arguments.make.more_outputs.front();
                                       return fit(arguments.recipe, arguments.make);
                                   });
    add_survey_options(fitter, arguments);
    fitter
        .add_option("-o,--output", arguments.make.more_outputs,
                    "The spline (.lrs) or its elevations (.tif); may be repeated")
        ->required()
        ->allow_extra_args(false)
        ->type_name("FILE");
    fitter.add_option("--cell-size", arguments.make.cell_size, "Of the raster; by default it suits the soundings [m]")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("X");
    for (const Parameter& parameter : std::span(step_type("fit").parameters).first(3))
        add_parameter(fitter, arguments, step_type("fit"), parameter, fmt::format("--{}", parameter.name));
    add_steps(fitter, arguments, cleaning);
    add_tile_options(fitter, arguments.make.tiles);

    DeconflictArguments& options = arguments.deconflict;
    CLI::App& judge = add_command(app, arguments, "deconflict", "Find the soundings that conflict with better surveys",
                                  "multibeam.xyz older.xyz --tolerance 0.5 -o verdicts.csv", [&] {
                                      return deconflict(arguments.recipe.inputs, options, arguments.recipe.output);
                                  });
    add_survey_options(judge, arguments);
    add_output(judge, arguments, "x, y, depth, survey and status of every sounding, as CSV");
    judge
        .add_option("--tolerance", options.tolerance,
                    "Reject what differs by more than this; by default it suits the depth [m]")
        ->check(CLI::Range(1e-4, 12000.0).description(""))
        ->type_name("T");
    auto* ranks =
        judge.add_option("--ranks", options.ranks, "One for each input, the best lowest; by default their order")
            ->delimiter(',')
            ->allow_extra_args(false)
            ->check(CLI::Range(-1e4, 1e4).description(""))
            ->type_name("N,N,...");
    judge.add_flag("--auto-rank", options.rank_automatically, "Rank the inputs by date and density")->excludes(ranks);
    judge.add_flag("--correct-offsets", options.correct_offsets,
                   "Take each survey's vertical offset out before judging it");
}

Outcome run_recipe(const Arguments& arguments)
{
    Recipe recipe = read_recipe(arguments.file);
    if (!arguments.recipe.output.empty())
        recipe.output = arguments.recipe.output;
    else if (recipe.output.empty())
        throw InputError("The recipe names no output. Give one with -o.");
    else if (!arguments.overwrite && std::filesystem::exists(recipe.output)) // a recipe may be someone else's
        throw InputError(fmt::format("The recipe's output {} exists. Give --overwrite, or another with -o.",
                                     recipe.output.string()));
    if (extension_of(recipe.output) != ".gpkg")
        recipe.tin = is_tin_format(recipe.output);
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
    add_output(command, arguments, "The TIN: .obj, .ply, .vtp, .2dm, .xml (LandXML) or .gpkg");
    const StepType& type = step_type("optimize");
    for (const Parameter& parameter : type.parameters) {
        if (parameter.name == std::string_view("order"))
            command.add_option("--order", arguments.order, parameter.help)->type_name("K|inf");
        else
            add_parameter(command, arguments, type, parameter, fmt::format("--{}", parameter.name));
    }
    add_steps(command, arguments, first);
}

void add_measuring(CLI::App& app, Arguments& arguments)
{
    Measuring& options = arguments.measuring;
    const auto positive = CLI::Range(1e-6, 1e6).description("");
    const auto add = [&](const char* name, const char* help, const char* example, Outcome (*run)(const Measuring&),
                         const char* output, bool required) -> CLI::App& {
        CLI::App& command = add_command(app, arguments, name, help, example, [&, run] {
            options.inputs = arguments.recipe.inputs;
            options.output = arguments.recipe.output;
            if (run == diff && options.inputs.files.size() != 2)
                throw InputError("diff takes two surveys: the earlier, and then the later.");
            if (run == diff) {
                options.second = {options.inputs.files.back()};
                options.inputs.files.pop_back();
            }
            return run(options);
        });
        add_survey_options(command, arguments);
        add_output(command, arguments, output, required);
        return command;
    };
    const auto add_sigmas = [&](CLI::App& command) {
        command
            .add_option("--sigma", options.sigma,
                        "The soundings' standard deviation; by default their own uncertainty [m]")
            ->check(positive)
            ->type_name("S");
        command
            .add_option("--second-sigma", options.second_sigma,
                        "The same for the second survey, if it differs; 0 for a design surface [m]")
            ->check(CLI::Range(0.0, 1e6).description(""))
            ->type_name("S");
    };
    const auto add_list = [&](CLI::App& command, const char* name, std::vector<double>& values, const char* help,
                              const char* form) {
        return command.add_option(name, values, help)->delimiter(',')->allow_extra_args(false)->type_name(form);
    };

    CLI::App& volumes = add("volume", "Measure cut and fill", "after.xyz --against before.xyz --sigma 0.1", volume,
                            "The tables, as CSV", false);
    auto* level = volumes.add_option("--level", options.level, "Measure against this depth [m]")
                      ->check(CLI::Range(-12000.0, 12000.0).description(""))
                      ->type_name("D");
    volumes.add_option("--against", options.second, "Measure against another survey, or a design surface")
        ->excludes(level)
        ->allow_extra_args(false)
        ->type_name("IN2");
    add_sigmas(volumes);
    volumes.add_option("--within", options.within, "Measure only within these polygons")->type_name("FILE");
    add_list(volumes, "--cell-sizes", options.cell_sizes, "Also measure on grids of these cell sizes [m]", "1,2,5")
        ->check(positive);
    volumes
        .add_option("--table", options.table_interval,
                    "Also give the whole survey's area and volume below every multiple of this depth [m]")
        ->check(positive)
        ->type_name("D");

    CLI::App& differences =
        add("diff", "Map the change from one survey to another", "before.tif after.tif --sigma 0.1 -o change.tif", diff,
            "A GeoTIFF of the second depth minus the first", true);
    add_sigmas(differences);
    add_list(differences, "--cell-size", options.cell_sizes, "By default it suits the first survey [m]", "X")
        ->check(positive);

    CLI::App& profiles =
        add("profile", "List the depths along a line", "survey.xyz --line 500100,5700100,500300,5700250 -o section.csv",
            profile, "The stations and nearby soundings, as CSV", true);
    add_list(profiles, "--line", options.line, "Its points, in the working CRS", "X,Y,X,Y")
        ->required()
        ->check(CLI::Range(-1e9, 1e9).description(""));
    profiles.add_option("--against", options.second, "A second survey to list beside it")
        ->allow_extra_args(false)
        ->type_name("IN2");
    profiles
        .add_option("--reach", options.reach, "List the soundings this near the line; by default their spacing [m]")
        ->check(positive)
        ->type_name("X");

    CLI::App& orders =
        add("uncertainty", "Find the soundings that fail an S-44 order", "survey.bag --order special -o failing.tif",
            uncertainty, "A GeoTIFF of the uncertainty over what is allowed: above 1 fails", false);
    orders.add_option("--order", options.order, "The order of survey; by default 1")
        ->check(CLI::IsMember(order_names).description(""))
        ->type_name("exclusive|special|1|2");
    orders.add_flag("--stated-at-95", options.stated_at_95,
                    "The uncertainties are at 95 % confidence, not standard deviations");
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

    CLI::App& checker = add_command(app, arguments, "check", "Judge any chart against its soundings",
                                    "chart.gpkg --soundings day_*.csv",
                                    [&] { return check(arguments.file, arguments.recipe.inputs, arguments.rejected); });
    checker.add_option("CHART", arguments.file, "A chart made by Leadline or another program")
        ->required()
        ->type_name("FILE");
    add_survey_options(checker, arguments, "--soundings");
    checker
        .add_option("--reject", arguments.rejected, "A list of rejected soundings, which are reported but not judged")
        ->type_name("FILE");

    CLI::App& runner = add_command(app, arguments, "run", "Replay a recipe saved from the editor",
                                   "harbour.json -o chart.gpkg", [&] { return run_recipe(arguments); });
    runner.add_option("RECIPE", arguments.file, "The recipe")->required()->type_name("FILE");
    add_tile_options(runner, arguments.make.tiles);
    add_output(runner, arguments, "A chart or TIN to write in place of the recipe's own output", false);
    runner.add_flag("--overwrite", arguments.overwrite, "Replace the recipe's output if it exists");
    runner.add_flag("--allow-unsafe", arguments.make.allow_unsafe, "Write an unsafe chart, with a warning inside");

    add_output(add_command(app, arguments, "demo", "Write invented surveys to practise on", "-o demo",
                           [&] { return demo(arguments.recipe.output); }),
               arguments, "A new folder for all of them, or a .tif for the sonar raster alone");
}

} // namespace leadline::cli
