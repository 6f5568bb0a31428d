#include "app/cli/man_page.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace leadline::cli {

namespace {

std::string roff(std::string_view text)
{
    std::string escaped = "\\&";
    for (const char letter : text)
        escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : letter == '\n' ? "\n.br\n\\&" : std::string{letter};
    return escaped;
}

/// The options that several commands share are listed once.
std::string options_of(const CLI::App& command, bool shared)
{
    std::string text;
    for (const CLI::Option* option : command.get_options()) {
        const std::string name = option->get_name(true, true);
        if (option != command.get_help_ptr() &&
            shared == (option->get_group() == "Reading" || name == "--json" || name == "--threads"))
            text += fmt::format(
                ".TP\n\\fB{}\\fR {}\n{}\n", roff(name),
                roff(option->get_expected_min() > 0 && option->nonpositional() ? option->get_type_name() : ""),
                roff(option->get_description()));
    }
    return text;
}

} // namespace

std::string man_page(const CLI::App& app)
{
    std::string page = fmt::format(
        ".TH LEADLINE 1 \"\" \"Leadline {}\" \"User Commands\"\n.SH NAME\nleadline \\- chart, simplify, measure and "
        "check bathymetric surveys\n.SH SYNOPSIS\n.B leadline\n\\fICOMMAND\\fR [\\fIOPTIONS\\fR] \\fIIN\\fR...\n"
        ".SH DESCRIPTION\n{}\n.SH SHARED OPTIONS\n{}.SH COMMANDS\n",
        LEADLINE_VERSION, roff(app.get_description()), options_of(*app.get_subcommand("info"), true));
    for (const CLI::App* command : app.get_subcommands({}))
        page += fmt::format(".SS {}\n{}.\n{}.PP\n{}\n", command->get_name(), roff(command->get_description()),
                            options_of(*command, false), roff(command->get_footer()));
    return page + ".SH EXIT STATUS\n0 done; 1 a check failed; 2 bad usage or input.\n.SH SEE ALSO\n"
                  ".BR leadline\\-editor (1),\nand the manual in\n.IR /usr/share/leadline/manual .\n";
}

} // namespace leadline::cli
