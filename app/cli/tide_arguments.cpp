#include "app/cli/tide_arguments.h"

#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {
namespace {

struct GaugeOption {
    const char* flag;
    std::vector<std::string> TideArguments::*given;
    std::string ReadOptions::*value;
    const char* placeholder;
    const char* help;
};

constexpr std::array<GaugeOption, 6> gauge_options{
    {{"--tide-zone", &TideArguments::zones, &ReadOptions::time_zone, "ZONE",
      "The zone of a gauge's times, if it states none; by default that of --time-zone"},
     {"--tide-units", &TideArguments::units, &ReadOptions::units, "m|cm|mm|ft", "The unit of its levels"},
     {"--tide-column", &TideArguments::columns, &ReadOptions::columns, "NAME",
      "The column of its levels, by name or number"},
     {"--tide-datum", &TideArguments::datums, &ReadOptions::water_level, "H",
      "What it reads when the water is at the chart's datum [m]"},
     {"--tide-date", &TideArguments::dates, &ReadOptions::date, "YYYY-MM-DD",
      "Its first day, if it has only times of day"},
     {"--tide-at", &TideArguments::positions, &ReadOptions::position, "X,Y",
      "Where it is: in the survey's CRS, or its longitude and latitude"}}};

} // namespace

void TideArguments::add_to(CLI::App& command)
{
    const auto add = [&](const char* flag, std::vector<std::string>& values, const char* placeholder,
                         const char* help) {
        command.add_option(flag, values, help)
            ->allow_extra_args(false)
            ->type_name(placeholder)
            ->group("Tide; repeat these for each gauge");
    };
    add("--tide", files, "FILE", "A gauge's water levels above the datum, which are taken off the depths");
    for (const GaugeOption& option : gauge_options)
        add(option.flag, this->*option.given, option.placeholder, option.help);
}

std::vector<SourceFile> TideArguments::sources(const std::string& time_zone) const
{
    std::vector<SourceFile> gauges;
    gauges.reserve(files.size());
    for (const std::string& file : files)
        gauges.push_back({file, SourceRole::tide, {.time_zone = time_zone}});
    for (const GaugeOption& option : gauge_options) {
        const std::vector<std::string>& values = this->*option.given;
        if (!values.empty() && files.empty())
            throw UsageError(fmt::format("{} needs a --tide.", option.flag));
        if (values.size() > 1 && values.size() != files.size())
            throw UsageError(fmt::format("Give {} once, or once for each --tide.", option.flag));
        for (std::size_t k = 0; k < files.size() && !values.empty(); ++k)
            gauges[k].reading.*option.value = values[k % values.size()];
    }
    return gauges;
}

} // namespace leadline::cli
