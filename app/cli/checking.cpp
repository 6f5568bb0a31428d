#include "app/cli/commands.h"
#include "app/cli/doubt_log.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "core/chart/audit.h"
#include "core/chart/sign.h"
#include "core/io/chart/chart_file.h"
#include "core/io/read_survey.h"
#include "core/io/source_file.h"
#include "core/io/text/needle_file.h"
#include "core/io/vector/s57_soundings.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"

#include <fmt/format.h>

namespace leadline::cli {

namespace {

constexpr std::size_t listed_unsafe = 10;

struct FaultWords {
    ChartFault::Kind kind;
    const char* key;
    const char* noun;
    const char* complaint;
};

constexpr std::array fault_words{
    FaultWords{ChartFault::Kind::stray_contour, "stray_contours", "contour", "disagrees with the areas"},
    FaultWords{ChartFault::Kind::missing_contour, "missing_contours", "contour", "is missing"},
    FaultWords{ChartFault::Kind::unfounded_figure, "unfounded_figures", "figure", "stands on no sounding"},
    FaultWords{ChartFault::Kind::stray_figure, "stray_figures", "figure", "is shoaler than its area, or in none"}};

Outcome outcome_of_audit(const Audit& audit)
{
    Outcome outcome = outcome_of(audit.report);
    outcome.text.replace(0, outcome.text.find('\n'), audit.verdict());
    outcome.status = audit.passed() ? done : check_failed;
    outcome.json["figures"] = audit.figures;
    outcome.json["unsafe_by_lines"] = audit.unsafe_by_lines;
    outcome.json["unsafe_by_figures"] = audit.unsafe_by_figures;
    outcome.json["lines_left_off"] = audit.lines_left_off;
    outcome.json["faults"] = Json::array();
    for (const FaultWords& words : fault_words) {
        outcome.json[words.key] = audit.count(words.kind);
        for (std::size_t listed = 0; const auto& [kind, position, depth] : audit.faults) {
            if (kind != words.kind)
                continue;
            if (++listed <= listed_unsafe)
                outcome.text += fmt::format("  the {:g} m {} {} at {:.2f}, {:.2f}\n", depth, words.noun,
                                            words.complaint, position.x, position.y);
            outcome.json["faults"].push_back(
                {{"kind", words.key}, {"x", position.x}, {"y", position.y}, {"depth", depth}});
        }
    }
    return outcome;
}

/// The CRS that a survey's file is in, before it is converted to the working one.
Crs crs_as_given(const SourceFile& file)
{
    if (!file.reading.crs.empty() || !std::filesystem::exists(file.path))
        return Crs::parse(file.reading.crs);
    const Portion first{0, bulk_of(file.path, file.reading).most_portions};
    return read_source(file.path, file.reading, no_progress(), first).crs;
}

/// Where only one of the two states a CRS, the other is taken to share it.
void match_crs(Chart& chart, const Survey& survey, const Inputs& inputs)
{
    Terminal& terminal = Terminal::instance();
    if (chart.crs.known() && !survey.crs.known())
        terminal.note(fmt::format("The soundings state no CRS, so they are taken to be in the chart's CRS, {}. If they "
                                  "are not, give --crs.",
                                  chart.crs.description()));
    if (chart.crs.known() || !survey.crs.known())
        return;
    Box extent;
    for (const Line* line : chart.lines())
        extent.add(bounds(*line));
    const Box surveyed = summarise(survey).extent;
    if (!extent.overlaps(surveyed)) {
        const Crs given = crs_as_given(surveys_of(inputs).front());
        Line corners{surveyed.min, surveyed.max, {surveyed.min.x, surveyed.max.y}, {surveyed.max.x, surveyed.min.y}};
        reproject(corners, survey.crs, given);
        if (extent.overlaps(bounds(corners)))
            chart.crs = given;
    }
    terminal.note(fmt::format("The chart states no CRS, so it is taken to be in that of the soundings, {}. If it is "
                              "not, give --chart-crs.",
                              (chart.crs.known() ? chart.crs : survey.crs).description()));
}

void audit_in_portions(Auditor& auditor, const PortionReader& portions, const Amendments& amendments,
                       const Inputs& inputs)
{
    Survey sample = portions.sample();
    std::vector<Suspect> suspects;
    for (std::size_t i = 0; i < portions.size(); ++i) {
        const Survey portion{{portions.read(i, Terminal::instance())}, sample.crs, sample.boundary};
        auditor.add_soundings(portion, amendments, Terminal::instance());
        std::ranges::copy(find_suspects_in_portion(portion.sources[0]), std::back_inserter(suspects));
        add_doubts_of_portion(sample.sources[portions.file_of(i)], portion.sources[0].doubts);
    }
    const Screening screening = without(screen_sample(sample, std::move(suspects)), amendments.rejected);
    DoubtLog::instance().raise(findings_about(sample, sources_of(inputs), screening, nullptr));
}

} // namespace

Outcome outcome_of(const ChartReport& report)
{
    Outcome outcome{{{"soundings", report.soundings},
                     {"unsafe", report.unsafe.size()},
                     {"worst_unsafe_m", report.unsafe.empty() ? 0 : report.unsafe[0].charted - report.unsafe[0].depth},
                     {"on_deep_side", report.on_deep_side.size()},
                     {"uncovered", report.uncovered},
                     {"on_land", report.ashore},
                     {"hidden_by_land", report.hidden_by_land},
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

Outcome check(const std::filesystem::path& chart_path, const Recipe& given, const std::filesystem::path& rejected,
              const std::string& chart_crs)
{
    Terminal& terminal = Terminal::instance();
    Chart chart;
    std::vector<Danger> dangers;
    naming_file(chart_path, [&] {
        chart = read_chart(chart_path);
        dangers = read_dangers(chart_path);
        if (const std::vector<std::string> unread = unlabelled_in(chart_path, chart); !unread.empty())
            DoubtLog::instance().raise(
                {Doubt::Kind::rows,
                 fmt::format("It has {} with no label that is known, and those are not judged.",
                             fmt::join(unread, " and ")),
                 "Name their fields VALDCO, DRVAL1 and DRVAL2, or DEPTH; or give --accept rows."},
                chart_path.filename().string());
    });
    if (!chart_crs.empty())
        chart.crs = Crs::parse(chart_crs);
    const Line listed = rejected.empty() ? Line{} : read_positions(rejected);
    Input input(given);
    input.pass_over(listed);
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
    match_crs(chart, survey, input.recipe().inputs);
    if (convert_elevations(chart, summarise(survey).depth, survey.water_level))
        terminal.note("The chart's values are read as elevations.");
    if (chart.areas.empty())
        terminal.note("The chart has no depth areas, so each sounding is judged by its nearest contour.");
    std::ranges::copy(listed, std::back_inserter(amendments.rejected));
    std::sort(amendments.rejected.begin(), amendments.rejected.end());
    Auditor auditor(std::move(chart), survey, terminal);
    if (!portions)
        auditor.add_soundings(survey, amendments, terminal);
    else
        audit_in_portions(auditor, *portions, amendments, input.recipe().inputs);
    const Audit audit = auditor.result(std::move(dangers));
    if (audit.lines_left_off > 0)
        terminal.note(fmt::format("No contour is drawn on {} between areas. That is no fault in a chart of areas "
                                  "alone, or in one whose areas skip bands on steep slopes.",
                                  counted(audit.lines_left_off, "border")));
    if (audit.count(ChartFault::Kind::unfounded_figure) > 0)
        terminal.note("Give every survey that the chart was made from, or a --boundary round the part to be judged.");
    if (audit.report.hidden_by_land > 0)
        DoubtLog::instance().raise(
            {Doubt::Kind::position,
             fmt::format("Its land covers {} under water.",
                         counted(audit.report.hidden_by_land, "sounding that is", "soundings that are")),
             "If the chart leaves them out on purpose, give its --shoreline or --accept position."},
            chart_path.filename().string());
    if (audit.report.uncovered > 0)
        terminal.note("If the chart leaves soundings out on purpose, give its --boundary or --shoreline. If it misses "
                      "all, check --crs.");
    return outcome_of_audit(audit);
}

} // namespace leadline::cli
