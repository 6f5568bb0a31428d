#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/sign.h"
#include "core/io/chart/chart_file.h"
#include "core/io/read_survey.h"
#include "core/io/text/needle_file.h"
#include "core/platform/files.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

constexpr std::size_t listed_unsafe = 10;

} // namespace

Outcome outcome_of(const ChartReport& report)
{
    Outcome outcome{{{"soundings", report.soundings},
                     {"unsafe", report.unsafe.size()},
                     {"worst_unsafe_m", report.unsafe.empty() ? 0 : report.unsafe[0].charted - report.unsafe[0].depth},
                     {"on_deep_side", report.on_deep_side.size()},
                     {"uncovered", report.uncovered},
                     {"outside_boundary", report.outside_boundary},
                     {"rejected", report.rejected},
                     {"rejected_shoal", Json::array()},
                     {"contours", report.contours},
                     {"areas", report.areas},
                     {"crossing_contours", report.crossing_contours},
                     {"invalid_areas", report.invalid_areas},
                     {"overlapping_areas", report.overlapping_areas}},
                    report.verdict() + "\n",
                    report.passed() ? done : check_failed};
    for (const auto& [position, depth, charted] :
         std::span(report.unsafe).first(std::min(listed_unsafe, report.unsafe.size())))
        outcome.text += fmt::format("  {:.2f} m at {:.2f}, {:.2f} is charted as at least {:g} m\n", depth, position.x,
                                    position.y, charted);
    for (const auto& [position, depth, charted] : report.rejected_shoal) {
        if (outcome.json["rejected_shoal"].size() < listed_unsafe)
            outcome.text += fmt::format("  rejected: {:.2f} m at {:.2f}, {:.2f}, under a charted {:.2f} m\n", depth,
                                        position.x, position.y, charted);
        outcome.json["rejected_shoal"].push_back({position.x, position.y, depth});
    }
    if (report.rejected_shoal.size() > listed_unsafe)
        outcome.text += "  --json lists every rejected shoal sounding\n";
    if (report.outside_boundary > 0)
        Terminal::instance().warn(counted(report.outside_boundary, "sounding") +
                                  " outside the boundary: not charted, not checked");
    return outcome;
}

Outcome check(const std::filesystem::path& chart_path, const Inputs& inputs, const std::filesystem::path& rejected)
{
    Terminal& terminal = Terminal::instance();
    Chart chart;
    naming_file(chart_path, [&] { chart = read_chart(chart_path); });
    Input input({inputs, {}, {}, {}, {}});
    std::optional<PortionReader> portions;
    if (!input.has_steps() && !chart.areas.empty() && needs_tiles(input.recipe().inputs)) {
        portions.emplace(input.recipe().inputs, terminal);
        report_reading(portions->sample());
    }
    // A project or a recipe says which soundings its chart answers for.
    Amendments amendments = input.has_steps() ? input.finished().amendments() : Amendments{};
    const std::shared_ptr<const Survey> read =
        portions ? std::make_shared<const Survey>(portions->sample()) : input.survey();
    const Survey& survey = *read;
    require_water_level(survey);
    if (convert_elevations(chart, summarise(survey).depth, survey.water_level))
        terminal.note("The chart's values are read as elevations.");
    if (chart.areas.empty())
        terminal.note("The chart has no depth areas, so each sounding is judged by its nearest contour.");
    if (!rejected.empty())
        std::ranges::copy(read_positions(rejected), std::back_inserter(amendments.rejected));
    std::sort(amendments.rejected.begin(), amendments.rejected.end());
    const ChartJudge judge(chart, survey.crs);
    ChartReport report = judge.judge_topology(terminal);
    if (!portions)
        report.add_soundings(judge.judge_soundings(survey, amendments, terminal));
    for (std::size_t i = 0; portions && i < portions->size(); ++i)
        report.add_soundings(
            judge.judge_soundings({{portions->read(i, terminal)}, survey.crs, survey.boundary}, amendments, terminal));
    if (report.uncovered > 0)
        terminal.note("If the chart leaves soundings out on purpose, give its --boundary or --shoreline. If it misses "
                      "all, check --crs.");
    return outcome_of(report);
}

} // namespace leadline::cli
