#include "app/cli/arguments.h"
#include "app/cli/doubt_log.h"
#include "app/cli/man_page.h"
#include "app/cli/mpi_ranks.h"
#include "app/cli/terminal.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"
#include "leadline/offline.h"

#include <iostream>

namespace leadline::cli {
namespace {

int run(int argc, char** argv)
{
    CLI::App app("Leadline makes depth charts that never show more water than was measured.", "leadline");
    app.set_version_flag("--version", "leadline " LEADLINE_VERSION);
    app.require_subcommand(1);
    app.get_formatter()->column_width(34);
    Arguments arguments;
    add_commands(app, arguments);
    app.footer("Examples:\n  leadline demo -o demo\n  leadline chart demo/sonar.tif -o chart.gpkg -o "
               "sheet.pdf\n  leadline chart --help");
    if (argc == 1) {
        std::cerr << app.help();
        return bad_input;
    }
    if (argv[1] == std::string_view("--man")) {
        std::cout << man_page(app);
        return done;
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? done : bad_input;
    }
    set_thread_count(arguments.threads);
    keep_gdal_offline();
    MpiRanks& ranks = MpiRanks::instance();
    const std::string command = app.get_subcommands().front()->get_name();
    if (ranks.is_shared() && command != "contour" && command != "fit" && command != "run")
        throw UsageError("Only contour, fit and run can be shared among ranks.");
    DoubtLog& doubts = DoubtLog::instance();
    doubts.set_rules(arguments.strict, arguments.recipe.inputs.options.accept);
    Outcome outcome;
    try {
        outcome = arguments.action();
    } catch (const DoubtsRemain& error) {
        if (ranks.leads())
            Terminal::instance().fail(error.what());
        outcome.status = bad_input;
    }
    outcome.json["doubts"] = doubts.json();
    if (outcome.status != bad_input)
        outcome.text += doubts.summary();
    ranks.finish();
    if (!ranks.leads())
        return done;
    Terminal::instance().clear_bar();
    std::cout << (arguments.json ? outcome.json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"
                                 : outcome.text);
    return outcome.status;
}

} // namespace
} // namespace leadline::cli

int main(int argc, char** argv)
{
    using namespace leadline;
    try {
        return cli::run(argc, argv);
    } catch (const Cancelled&) {
        cli::Terminal::instance().fail(
            "Interrupted. No output was left half written, and a job in tiles resumes if it is run again.");
        return 130;
    } catch (const std::bad_alloc&) {
        cli::Terminal::instance().fail("There is not enough memory for this survey.");
    } catch (const std::exception& error) {
        cli::Terminal::instance().fail(error.what());
    }
    return cli::bad_input;
}
