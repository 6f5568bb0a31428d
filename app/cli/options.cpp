#include "app/cli/options.h"

#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

std::vector<const char*> steps_with(StepType::Flags flags)
{
    std::vector<const char*> names;
    for (const StepType& type : step_types())
        if (type.flags == flags)
            names.push_back(type.name);
    return names;
}

CLI::App& add_command(CLI::App& app, Arguments& arguments, const char* name, const char* help, const char* example,
                      const std::function<Outcome()>& action)
{
    CLI::App& command = *app.add_subcommand(name, help);
    command.footer(fmt::format("Example:\n  leadline {} {}", name, example));
    command.callback([&arguments, action] {
        Inputs& inputs = arguments.recipe.inputs;
        std::ranges::move(arguments.tide.sources(inputs.options.time_zone), std::back_inserter(inputs.sources));
        arguments.action = action;
    });
    command.add_flag("--json", arguments.json, "Print the result as one JSON object");
    command.add_option("--threads", arguments.threads, "Use at most this many threads")
        ->check(CLI::Range(1, 4096).description(""))
        ->type_name("N");
    return command;
}

void add_strict(CLI::App& command, Arguments& arguments)
{
    command.add_flag("--strict", arguments.strict, "Fail, and write nothing, if a doubt remains");
}

void add_survey_options(CLI::App& command, Arguments& arguments, const char* files_option)
{
    Inputs& inputs = arguments.recipe.inputs;
    command
        .add_option(files_option, inputs.files, "Surveys in any format that the manual lists, or one project or recipe")
        ->required()
        ->type_name("FILE");
    for (const ReadOption& option : read_option_table())
        if (!option.of_gauge)
            command.add_option(std::string("--") + option.name, inputs.options.*option.value, option.help)
                ->type_name(option.placeholder)
                ->group("Reading");
    command.add_flag("--unweighted", inputs.options.unweighted, "Ignore coherence and uncertainty")->group("Reading");
    arguments.tide.add_to(command);
    add_strict(command, arguments);
}

void add_output(CLI::App& command, Arguments& arguments, const std::string& help, bool required)
{
    command.add_option("-o,--output", arguments.recipe.output, help)->required(required)->type_name("FILE");
}

CLI::Option* add_parameter(CLI::App& command, Arguments& arguments, const StepType& type, const Parameter& parameter,
                           const std::string& flag)
{
    if (!parameter.has_flag)
        return nullptr;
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
        return command
            .add_option_function<std::vector<double>>(
                flag,
                [set, flag](const std::vector<double>& numbers) {
                    if (numbers.size() % 2 != 0)
                        throw UsageError(flag + " takes pairs of x and y.");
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
        return command.add_option_function<std::vector<double>>(flag, set, help)
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("N,N,...");
    case Parameter::Type::levels:
        break; // the chart's own
    }
    return nullptr;
}

void add_steps(CLI::App& command, Arguments& arguments, std::span<const char* const> names)
{
    constexpr const char* group = "Steps, in the order in which they run";
    for (const char* name : names) {
        const StepType& type = step_type(name);
        if (type.parameters.empty())
            command
                .add_flag_function(
                    fmt::format("--{0},!--no-{0}", name),
                    [&arguments, name](std::int64_t count) {
                        arguments.steps[name] = {.name = name, .muted = count <= 0};
                    },
                    type.help)
                ->group(group);
        for (const Parameter& parameter : type.parameters) {
            const bool first = &parameter == &type.parameters.front();
            const std::string flag = first ? fmt::format("--{}", name) : fmt::format("--{}-{}", name, parameter.name);
            if (command.get_option_no_throw(flag) != nullptr)
                continue; // the command has its own
            if (CLI::Option* option = add_parameter(command, arguments, type, parameter, flag))
                option->group(group);
        }
    }
}

void take_steps(Arguments& arguments, std::span<const char* const> names)
{
    for (const char* name : names)
        if (arguments.steps.contains(name))
            arguments.recipe.steps.push_back(arguments.steps[name]);
}

const Recipe& decided_recipe(Arguments& arguments)
{
    take_steps(arguments, steps_with(StepType::Flags::cleaning));
    for (const Step& step : arguments.recipe.steps)
        step.validate();
    return arguments.recipe;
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

} // namespace leadline::cli
