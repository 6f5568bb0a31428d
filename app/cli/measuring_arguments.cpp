#include "app/cli/options.h"
#include "leadline/errors.h"

namespace leadline::cli {

namespace {

/// Once the command line is parsed.
void take_measuring(Arguments& arguments, bool is_diff)
{
    Measuring& options = arguments.measuring;
    options.inputs = arguments.recipe.inputs;
    options.output = arguments.recipe.output;
    take_steps(arguments, steps_with(StepType::Flags::cleaning));
    options.decisions = arguments.recipe.steps;
    const std::vector<std::filesystem::path>& files = options.inputs.files;
    if (is_diff && files.size() != 2 && !(files.size() == 1 && is_project_or_recipe(files[0])))
        throw UsageError("diff takes two surveys: the earlier, and then the later.");
    if (is_diff && files.size() == 2) {
        options.second = {options.inputs.files.back()};
        options.inputs.files.pop_back();
    }
}

void add_surface_choice(CLI::App& command, SurfaceChoice& choice)
{
    command
        .add_option_function<std::string>(
            "--surface",
            [&choice](const std::string& key) {
                choice = static_cast<SurfaceChoice>(std::ranges::find(surface_keys, key) - surface_keys.begin());
            },
            "What is measured: by default the bed, without the steps that only lift")
        ->check(CLI::IsMember(std::vector<std::string>(surface_keys.begin(), surface_keys.end())).description(""))
        ->type_name("bed|chart");
}

void add_second_reading(CLI::App& command, ReadOptions& reading)
{
    for (const ReadOption& option : read_option_table())
        if (!option.of_whole_survey && !option.of_gauge)
            command
                .add_option(std::string("--second-") + option.name, reading.*option.value,
                            std::string("As --") + option.name)
                ->type_name(option.placeholder)
                ->group("Reading the second survey in a way of its own");
}

void add_dredge_options(CLI::App& command, DredgeOptions& options)
{
    const auto add = [&](const std::string& name, auto& value, const std::string& help, const char* form) {
        return command.add_option(name, value, help)->type_name(form)->group("Dredging");
    };
    add("--design", options.design, "The toe, as polygons with a --level; or a design surface", "FILE");
    add("--side-slope", options.side_slope, "Metres across for each metre up; by default the sides are upright", "RUN");
    add("--overdredge", options.overdredge, "The allowance below the design, which is measured apart [m]", "D");
    add("--centre-line", options.centre_line, "The line that stations count along; by default the long axis", "FILE");
    add("--stations", options.station_spacing, "How far apart they are; by default it suits the line [m]", "D")
        ->check(CLI::Range(1e-3, 1e6).description(""));
    add("--title", options.title, "What the report is called", "T");
    add("--datum", options.datum, "The name of the level that depths count from", "NAME");
    for (const ReadOption& option : read_option_table())
        if (std::ranges::count(options_of_design_surface, option.value) > 0)
            add(std::string("--design-") + option.name, options.reading.*option.value,
                std::string("As --") + option.name + ", for a design surface", option.placeholder);
}

} // namespace

void add_measuring(CLI::App& app, Arguments& arguments)
{
    Measuring& options = arguments.measuring;
    const auto positive = CLI::Range(1e-6, 1e6).description("");
    const auto add = [&](const char* name, const char* help, const char* example, Outcome (*run)(const Measuring&),
                         const char* output, bool required) -> CLI::App& {
        CLI::App& command = add_command(app, arguments, name, help, example, [&, run] {
            take_measuring(arguments, run == diff);
            return run(options);
        });
        add_survey_options(command, arguments);
        if (run == volume)
            command.add_option("-o,--output", options.dredge.outputs, output)
                ->allow_extra_args(false)
                ->type_name("FILE");
        else
            add_output(command, arguments, output, required);
        if (run != uncertainty)
            add_surface_choice(command, options.surface);
        add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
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

    CLI::App& volumes =
        add("volume", "Measure cut and fill", "before.xyz --design toe.geojson --level 9 --side-slope 4", volume,
            "The tables, as CSV. With a design, its report as PDF or CSV; may then be repeated", false);
    volumes.add_option("--level", options.level, "Measure against this depth; with a toe, that of its bottom [m]")
        ->check(CLI::Range(-12000.0, 12000.0).description(""))
        ->type_name("D");
    volumes
        .add_option("--against", options.second,
                    "Measure against another survey; with a design, the one from after dredging")
        ->allow_extra_args(false)
        ->type_name("IN2");
    add_sigmas(volumes);
    add_second_reading(volumes, options.second_reading);
    volumes.add_option("--within", options.within, "Measure only within these polygons")->type_name("FILE");
    add_list(volumes, "--cell-sizes", options.cell_sizes, "Also measure on grids of these cell sizes [m]", "1,2,5")
        ->check(positive);
    volumes
        .add_option("--table", options.table_interval,
                    "Also give the whole survey's area and volume below every multiple of this depth [m]")
        ->check(positive)
        ->type_name("D");
    add_dredge_options(volumes, options.dredge);

    CLI::App& differences =
        add("diff", "Map the change from one survey to another", "before.tif after.tif --sigma 0.1 -o change.tif", diff,
            "A GeoTIFF of the second depth minus the first", true);
    add_sigmas(differences);
    add_second_reading(differences, options.second_reading);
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
    add_second_reading(profiles, options.second_reading);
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

} // namespace leadline::cli
