#include "core/chart/audit.h"

#include "core/base/text.h"
#include "core/chart/judged_soundings.h"
#include "core/chart/promised_depth.h"
#include "core/chart/topology.h"
#include "core/geometry/join_lines.h"

#include <map>

namespace leadline {
namespace {

/// S-57, and many a program, cut a contour into pieces.
Chart with_whole_contours(Chart chart)
{
    std::map<double, std::vector<Line>> pieces;
    for (Contour& contour : chart.contours)
        pieces[contour.level].push_back(std::move(contour.points));
    chart.contours.clear();
    for (auto& [level, lines] : pieces)
        for (Line& line : join_lines(std::move(lines)))
            chart.contours.push_back({level, std::move(line)});
    return chart;
}

/// Those whose range is empty, unless their shape has been counted.
std::size_t count_empty_ranges(std::span<const DepthArea> areas)
{
    return static_cast<std::size_t>(std::ranges::count_if(areas, [](const DepthArea& area) {
        return area.least >= area.greatest && count_invalid(std::array{&area.polygon}) == 0;
    }));
}

/// A sounding that is listed already keeps the deeper of the two promises.
void merge_unsafe(std::vector<UnsafeSounding>& listed, const std::vector<UnsafeSounding>& more)
{
    std::map<std::pair<Point, double>, std::size_t> place;
    for (std::size_t i = 0; i < listed.size() && !more.empty(); ++i)
        place[{listed[i].position, listed[i].depth}] = i;
    for (const UnsafeSounding& one : more) {
        const auto [found, is_new] = place.try_emplace({one.position, one.depth}, listed.size());
        if (is_new)
            listed.push_back(one);
        listed[found->second].charted = std::max(listed[found->second].charted, one.charted);
    }
    sort_worst_first(listed);
}

void drop_those_on(std::span<const Danger> dangers, std::vector<UnsafeSounding>& soundings)
{
    for (const Danger& danger : dangers) {
        const Line& outline = danger.outline;
        const Box box = bounds(outline).grown(drawn_alike);
        std::erase_if(soundings, [&](const UnsafeSounding& one) {
            return box.contains(one.position) && one.depth > danger.depth - same_label &&
                   (outline.size() == 1 || distance_to_line(outline, one.position) <= drawn_alike ||
                    (outline.front() == outline.back() && ring_contains(outline, one.position)));
        });
    }
}

} // namespace

std::size_t Audit::count(ChartFault::Kind kind) const
{
    return static_cast<std::size_t>(std::ranges::count(faults, kind, &ChartFault::kind));
}

std::string Audit::verdict() const
{
    std::string text = report.verdict();
    if (report.passed() && !passed())
        text.replace(0, text.find(':'), "FAULTY");
    const auto mention = [&](std::size_t number, std::string_view noun, const char* rest) {
        if (number > 0)
            text += "; " + counted(number, noun) + rest;
    };
    mention(unsafe_by_lines, "sounding", " on the deep side of a deeper contour");
    mention(unsafe_by_figures, "sounding", " under a deeper figure");
    mention(count(ChartFault::Kind::stray_contour), "contour", " at odds with the areas");
    mention(count(ChartFault::Kind::missing_contour), "contour", " missing between areas");
    mention(count(ChartFault::Kind::unfounded_figure), "figure", " where nothing was measured");
    mention(count(ChartFault::Kind::stray_figure), "figure", " at odds with the areas");
    return text;
}

Auditor::Auditor(Chart chart, const Survey& survey, Progress& progress)
    : contours_given_(chart.contours.size()), chart_(with_whole_contours(std::move(chart))), crs_(survey.crs),
      judge_(chart_, crs_), locator_(polygons_in(chart_.areas)), lines_(check_lines(chart_, locator_)),
      figures_(chart_, locator_, survey), report_(judge_.judge_topology(progress))
{
    report_.contours = contours_given_;
    if (report_.crossing_contours > 0)
        report_.crossing_contours = count_true_crossings(chart_.contours);
    report_.invalid_areas += count_empty_ranges(chart_.areas);
}

void Auditor::add_soundings(const Survey& survey, const Amendments& amendments, Progress& progress)
{
    report_.add_soundings(judge_.judge_soundings(survey, amendments, progress));
    const bool lines_promise = std::ranges::count(lines_.follows_areas, false) > 0;
    if (!lines_promise && chart_.soundings.empty())
        return;
    ChartReport counts;
    const auto [soundings, rejected] = soundings_to_judge(survey, amendments, counts);
    Soundings accepted;
    for (std::size_t i = 0; i < soundings.size(); ++i) {
        if (!rejected[i]) {
            accepted.position.push_back(soundings.position[i]);
            accepted.depth.push_back(soundings.depth[i]);
        }
    }
    figures_.add(accepted);
    if (!lines_promise)
        return;

    Line positions = accepted.position;
    reproject(positions, crs_, chart_.crs);
    const std::vector<ContourSide> sides =
        sides_of_contours(chart_.contours, positions, accepted.depth, drawn_alike / chart_.crs.metres_per_unit());
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const double level = chart_.contours[sides[i].contour].level;
        if (!lines_.follows_areas[sides[i].contour] && sides[i].deep && !sides[i].beyond_end &&
            accepted.depth[i] < level - same_depth)
            beyond_lines_.push_back({accepted.position[i], accepted.depth[i], level});
    }
}

Audit Auditor::result(std::vector<Danger> dangers) const
{
    Audit audit{report_, lines_.faults, chart_.soundings.size(), 0, 0, lines_.left_off};
    Line places(audit.faults.size());
    std::ranges::transform(audit.faults, places.begin(), &ChartFault::position);
    reproject(places, chart_.crs, crs_);
    for (std::size_t i = 0; i < places.size(); ++i)
        audit.faults[i].position = places[i];

    const FigureFindings found = figures_.findings(lines_.is_top);
    std::vector<UnsafeSounding> distinct;
    merge_unsafe(distinct, found.unsafe);
    std::vector<UnsafeSounding> beyond = beyond_lines_;
    std::vector<Line*> outlines(dangers.size());
    std::ranges::transform(dangers, outlines.begin(), [](Danger& danger) { return &danger.outline; });
    reproject(outlines, chart_.crs, crs_);
    for (std::vector<UnsafeSounding>* list : {&audit.report.unsafe, &audit.report.on_deep_side, &beyond, &distinct})
        drop_those_on(dangers, *list);
    audit.unsafe_by_lines = beyond.size();
    audit.unsafe_by_figures = distinct.size();
    merge_unsafe(audit.report.unsafe, beyond);
    merge_unsafe(audit.report.unsafe, distinct);
    audit.faults.insert(audit.faults.end(), found.faults.begin(), found.faults.end());
    return audit;
}

} // namespace leadline
