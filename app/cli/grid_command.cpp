#include "app/cli/grid_command.h"

#include "app/cli/options.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/products/export_grid.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

struct GridArguments {
    std::string method = gridding_names.front();
    double cell_size = 0;
    int passes = 0;
};

Outcome make_grid(const Recipe& given, const GridArguments& options)
{
    require_geotiff(given.output);
    for (const Step& step : given.steps)
        step.validate();
    Input input(given);
    const Document& document = input.finished();
    Terminal& terminal = Terminal::instance();
    Outcome outcome;
    if (options.passes > 0) {
        outcome.text = "The triangles against the Laplace surface:\n";
        for (const auto& [passes, growth, rms] : densification_errors(document.mesh(), options.passes, terminal)) {
            outcome.json["densification"].push_back({{"passes", passes}, {"growth", growth}, {"rms", rms}});
            outcome.text += fmt::format("  after {}: {:.2f} times the vertices, RMS {:.4f} m\n",
                                        counted(static_cast<std::size_t>(passes), "pass", "passes"), growth, rms);
        }
    }
    const auto method =
        static_cast<Gridding>(std::ranges::find(gridding_names, options.method) - gridding_names.begin());
    const auto [grid, unsafe] = export_grid(document, method, options.cell_size, given.output, input.files(), terminal);
    outcome.json["columns"] = grid.columns;
    outcome.json["rows"] = grid.rows;
    outcome.json["cell_size"] = std::abs(grid.transform[1]);
    outcome.json["unsafe"] = unsafe;
    outcome.text +=
        fmt::format("Wrote {}: elevations in {} x {} cells of {:g} m; deeper than {}\n", given.output.string(),
                    grid.columns, grid.rows, std::abs(grid.transform[1]), counted(unsafe, "sounding"));
    terminal.note("This grid is an estimate, and not for navigation. leadline contour writes a safe one.");
    return outcome;
}

} // namespace

void add_grid(CLI::App& app, Arguments& arguments)
{
    const auto options = std::make_shared<GridArguments>();
    CLI::App& command = add_command(app, arguments, "grid", "Estimate the seabed on a grid",
                                    "survey.xyz --method laplace --cell-size 1 -o seabed.tif", [&arguments, options] {
                                        take_steps(arguments, steps_with(StepType::Flags::cleaning));
                                        take_steps(arguments, steps_with(StepType::Flags::shaping));
                                        return make_grid(arguments.recipe, *options);
                                    });
    add_survey_options(command, arguments);
    add_output(command, arguments, "A GeoTIFF of elevations");
    command
        .add_option("--method", options->method,
                    "The Laplace surface (the default), the triangles, or the mean of each cell's soundings")
        ->check(CLI::IsMember(gridding_names).description(""))
        ->type_name(fmt::format("{}", fmt::join(gridding_names, "|")));
    command.add_option("--cell-size", options->cell_size, "By default it suits the soundings [m]")
        ->check(CLI::Range(0.001, 1e6).description(""))
        ->type_name("X");
    command
        .add_option(
            "--densify-errors", options->passes,
            "Also say how near the triangles come to the Laplace surface in up to this many passes of densifying")
        ->check(CLI::Range(1, 20).description(""))
        ->type_name("N");
    add_steps(command, arguments, steps_with(StepType::Flags::cleaning));
    add_steps(command, arguments, steps_with(StepType::Flags::shaping));
}

} // namespace leadline::cli
