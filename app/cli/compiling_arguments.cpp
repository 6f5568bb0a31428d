#include "app/cli/options.h"
#include "core/io/format.h"

#include <fmt/format.h>

namespace leadline::cli {

void add_compiling(CLI::App& app, Arguments& arguments)
{
    CLI::App& fitter = add_command(app, arguments, "fit", "Fit a locally refined spline, or sample a saved one",
                                   "survey.xyz --tolerance 0.5 -o seabed.lrs -o seabed.tif", [&] {
                                       Step step = arguments.steps.try_emplace("fit", Step{"fit"}).first->second;
                                       step.values.try_emplace("safe", false);
                                       take_steps(arguments, steps_with(StepType::Flags::cleaning));
                                       arguments.recipe.steps.push_back(step);
                                       arguments.recipe.output = arguments.make.more_outputs.front();
                                       return fit(arguments.recipe, arguments.make);
                                   });
    add_survey_options(fitter, arguments);
    fitter
        .add_option("-o,--output", arguments.make.more_outputs,
                    fmt::format("The spline or its elevations ({}); may be repeated",
                                endings_of(formats_writing(Content::spline))))
        ->required()
        ->allow_extra_args(false)
        ->type_name("FILE");
    fitter.add_option("--cell-size", arguments.make.cell_size, "Of the raster; by default it suits the soundings [m]")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("X");
    fitter
        .add_option("--distance-field", arguments.make.error_raster,
                    "Also write how much deeper the spline is than the soundings, as a GeoTIFF")
        ->type_name("FILE");
    for (const Parameter& parameter : std::span(step_type("fit").parameters).first(3))
        add_parameter(fitter, arguments, step_type("fit"), parameter, fmt::format("--{}", parameter.name));
    add_steps(fitter, arguments, steps_with(StepType::Flags::cleaning));
    add_tile_options(fitter, arguments.make.tiles);

    DeconflictArguments& options = arguments.deconflict;
    CLI::App& judge = add_command(app, arguments, "deconflict", "Find the soundings that conflict with better surveys",
                                  "multibeam.xyz older.xyz --tolerance 0.5 -o verdicts.csv",
                                  [&] { return deconflict(decided_recipe(arguments), options); });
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
    add_steps(judge, arguments, steps_with(StepType::Flags::cleaning));
}

} // namespace leadline::cli
