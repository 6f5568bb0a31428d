#include "app/cli/options.h"
#include "core/chart/depth_units.h"
#include "core/io/format.h"
#include "core/io/text/text_number.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

constexpr const char* sheet_group = "The sheet";

/// Those of --scale, from large to small.
std::vector<double> scales_given(const Arguments& arguments)
{
    std::vector<double> scales;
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
    return scales;
}

void take_scales(Arguments& arguments)
{
    const std::vector<double>& scales = arguments.make.scales = scales_given(arguments);
    if (scales.empty() && arguments.steps.contains("generalise"))
        throw UsageError("The rules for a scale need --scale.");
    if (scales.empty())
        return;
    Step step = arguments.steps.try_emplace("generalise", Step{"generalise"}).first->second;
    step.values["scale"] = scales.front();
    arguments.recipe.steps.push_back(step);
}

/// A depth may end in its unit, as in 5ft, which then stands for --chart-units.
double number_before_unit(const char* option, std::string_view text, std::optional<DepthUnit>& units)
{
    const std::size_t digits = text.find_last_of("0123456789.") + 1;
    const std::optional<double> number = parse_number(text.substr(0, digits), '.');
    const std::optional<DepthUnit> own = depth_unit_keyed(text.substr(digits));
    if (!number || (digits < text.size() && !own))
        throw UsageError(fmt::format("{} takes finite numbers, such as 5 or 5ft, and not \"{}\".", option, text));
    if (own && units && own != units)
        throw UsageError(
            fmt::format("{} {} is in {}, but the chart is in {}.", option, text, unit_name(*own), unit_name(*units)));
    if (own)
        units = own;
    return *number;
}

void take_levels(Arguments& arguments)
{
    Recipe& recipe = arguments.recipe;
    std::optional<DepthUnit> units = depth_unit_keyed(arguments.chart_units);
    if (!units && !arguments.chart_units.empty())
        throw UsageError(fmt::format("--chart-units must be one of {}.", fmt::join(depth_unit_keys, ", ")));
    for (const std::string& text : arguments.levels)
        recipe.levels.levels.push_back(number_before_unit("--levels", text, units));
    if (!arguments.interval.empty()) {
        constexpr Range intervals{0.001, 12'000};
        recipe.levels.interval = number_before_unit("--interval", arguments.interval, units);
        if (!(recipe.levels.interval >= intervals.min && recipe.levels.interval <= intervals.max))
            throw UsageError(fmt::format("--interval must be from {} to {}.", intervals.min, intervals.max));
    }
    arguments.make.in_metres = units == DepthUnit::metres;
    recipe.units = units.value_or(DepthUnit::metres);
    if (recipe.units == DepthUnit::metres)
        return;
    for (double& level : recipe.levels.levels)
        level = to_metres(level, recipe.units);
    recipe.levels.interval = to_metres(recipe.levels.interval, recipe.units);
}

void take_chart_options(Arguments& arguments)
{
    take_levels(arguments);
    take_steps(arguments, steps_with(StepType::Flags::cleaning));
    arguments.recipe.output = arguments.make.more_outputs.front();
    arguments.make.more_outputs.erase(arguments.make.more_outputs.begin());
}

void add_outputs(CLI::App& command, Arguments& arguments)
{
    const auto endings = [](Content content) { return endings_of(formats_writing(content)); };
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
    command.add_option("--out-crs", arguments.recipe.out_crs, "The chart's CRS; by default the working one")
        ->type_name("CRS");
}

/// What the two commands do where an option is left out.
struct Defaults {
    const char* levels;
    const char* high_water;
    const char* paper;
};

void add_depth_options(CLI::App& command, Arguments& arguments, const Defaults& defaults)
{
    Recipe& recipe = arguments.recipe;
    auto* levels =
        command.add_option("--levels", arguments.levels,
                           fmt::format("The contours' depths, in the chart's units; by default {}", defaults.levels));
    levels->delimiter(',')->allow_extra_args(false)->type_name("2,5,10");
    command.add_option("--interval", arguments.interval, "Draw a contour at every multiple of this depth")
        ->excludes(levels)
        ->type_name("D");
    command
        .add_option("--chart-units", arguments.chart_units, "What the chart prints its depths in; by default metres")
        ->type_name(fmt::format("{}", fmt::join(depth_unit_keys, "|")));
    command
        .add_option("--datum", recipe.datum, "The name of the level that depths count from; by default the files' own")
        ->type_name("NAME");
    command
        .add_option_function<std::vector<std::string>>(
            "--land",
            [&recipe](const std::vector<std::string>& paths) {
                for (const std::string& path : paths)
                    recipe.inputs.sources.push_back({path, SourceRole::land});
            },
            "Polygons of land; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    command
        .add_option_function<double>(
            "--high-water", [&recipe](double height) { recipe.high_water = height; },
            fmt::format("Ground this far above the datum is land; by default {} [m]", defaults.high_water))
        ->check(CLI::Range(0.0, 9000.0).description(""))
        ->type_name("H");
}

void add_sheet_options(CLI::App& command, Arguments& arguments, const Defaults& defaults)
{
    SheetSettings& sheet = arguments.recipe.sheet;
    command.add_option("--title", arguments.recipe.title, "Of a sheet or report; by default the survey's name")
        ->type_name("T")
        ->group(sheet_group);
    command
        .add_option("--paper", sheet.paper,
                    fmt::format("A4 to A0, letter, legal, tabloid, or ansi-c to ansi-e; by default {}", defaults.paper))
        ->type_name("NAME")
        ->group(sheet_group);
    command
        .add_option_function<std::string>(
            "--orientation",
            [&sheet](std::string_view key) {
                const auto* const found = std::ranges::find(orientation_keys, key);
                if (found == orientation_keys.end())
                    throw UsageError(
                        fmt::format("--orientation must be one of {}.", fmt::join(orientation_keys, ", ")));
                sheet.orientation = static_cast<SheetSettings::Orientation>(found - orientation_keys.begin());
            },
            "Of the paper; by default whichever allows the larger scale")
        ->type_name("portrait|landscape")
        ->group(sheet_group);
    command
        .add_option_function<std::vector<double>>(
            "--extent",
            [&sheet](const std::vector<double>& edges) {
                if (edges.size() != 4 || !(edges[0] < edges[2] && edges[1] < edges[3]))
                    throw UsageError("--extent takes west, south, east and north, in that order.");
                sheet.extent = {edges[0], edges[1], edges[2], edges[3]};
            },
            "What the sheet shows, in the working CRS; by default the whole survey")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("W,S,E,N")
        ->group(sheet_group);
    command
        .add_option("--dates", sheet.dates, "Of the survey, as the sheet is to say them; by default the soundings' own")
        ->type_name("TEXT")
        ->group(sheet_group);
}

void add_chart(CLI::App& app, Arguments& arguments)
{
    CLI::App& command =
        add_command(app, arguments, "chart", "Make a finished chart: set blunders aside, generalise, fit the paper",
                    "day_*.csv --shoreline lake.shp -o sheet.pdf -o chart.gpkg", [&] {
                        take_chart_options(arguments);
                        arguments.make.scales = scales_given(arguments);
                        if (arguments.make.scales.size() > 1)
                            throw UsageError("chart takes one --scale. For nested charts, use contour.");
                        return chart(arguments.recipe, arguments.make);
                    });
    const Defaults defaults{"those that suit most soundings", "3", "A3"};
    add_survey_options(command, arguments);
    add_outputs(command, arguments);
    command.add_option("--scale", arguments.scales, "1:N; by default a round one that fills the paper")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("N");
    add_depth_options(command, arguments, defaults);
    add_sheet_options(command, arguments, defaults);
    add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
}

void add_contour(CLI::App& app, Arguments& arguments)
{
    CLI::App& command =
        add_command(app, arguments, "contour", "Make a chart by the given steps, checked against every sounding",
                    "day_*.csv --shoreline lake.shp --interval 1 --smooth 20 --densify 2 -o chart.gpkg", [&] {
                        take_chart_options(arguments);
                        take_steps(arguments, steps_with(StepType::Flags::shaping));
                        take_scales(arguments);
                        return make(arguments.recipe, arguments.make);
                    });
    const Defaults defaults{"the IHO series", "none is", "it is cut to the chart"};
    add_survey_options(command, arguments);
    add_outputs(command, arguments);
    add_depth_options(command, arguments, defaults);
    command.add_flag("--allow-unsafe", arguments.make.allow_unsafe, "Write an unsafe chart, with a warning inside");
    add_sheet_options(command, arguments, defaults);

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

} // namespace

void add_charting(CLI::App& app, Arguments& arguments)
{
    add_chart(app, arguments);
    add_contour(app, arguments);
}

} // namespace leadline::cli
