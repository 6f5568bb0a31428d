#include "core/chart/check.h"

#include "core/base/text.h"
#include "core/chart/promised_depth.h"
#include "core/chart/topology.h"
#include "core/survey/soundings.h"

#include <fmt/core.h>

namespace leadline {
namespace {

constexpr double on_edge = 1e-4;
constexpr double same_depth = 1e-6;

} // namespace

std::string ChartReport::verdict() const
{
    std::string text = fmt::format("{}: {} of {} violated",
                                   !safe()   ? "UNSAFE"
                                   : sound() ? "SAFE"
                                             : "FAULTY",
                                   with_commas(unsafe.size()), counted(soundings, "sounding"));
    if (!unsafe.empty())
        text += fmt::format(", by up to {:.3f} m", unsafe.front().charted - unsafe.front().depth);
    const auto mention = [&](std::size_t count, std::string_view noun, std::string_view rest) {
        if (count > 0)
            text += fmt::format("; {}{}", counted(count, noun), rest);
    };
    mention(on_deep_side, "sounding", " equal to a level but on its deep side");
    mention(uncovered, "sounding", " in no depth area");
    mention(crossing_contours, "contour crossing", "");
    mention(invalid_areas, "invalid depth area", "");
    mention(overlapping_areas, "overlapping depth area", "");
    return text;
}

ChartReport check_chart(const Chart& chart, const Survey& survey, Progress& progress)
{
    ChartReport report;
    report.contours = chart.contours.size();
    report.areas = chart.areas.size();
    progress.report("Checking the chart", 0);
    const Soundings soundings = soundings_within_boundary(survey);
    report.soundings = soundings.size();
    report.outside_boundary = summarise(survey).soundings - soundings.size();
    // The soundings move to the chart, not the chart to the soundings, so that its lines are judged as drawn.
    std::vector<Point> positions = soundings.position;
    reproject(positions, survey.crs, chart.crs);

    progress.report("Checking the chart", 0.25);
    std::vector<Polygon> polygons;
    Range least;
    for (const DepthArea& area : chart.areas) {
        polygons.push_back(area.polygon);
        least.add(area.least);
    }
    const PolygonLocator locator(polygons);
    const double tolerance = on_edge / (survey.crs.known() ? chart.crs.metres_per_unit() : 1);
    const std::vector<double> promised =
        chart.areas.empty() ? promised_by_contours(chart.contours, positions, soundings.depth, tolerance)
                            : promised_by_areas(chart.areas, locator, positions, tolerance);
    for (std::size_t i = 0; i < promised.size(); ++i) {
        const double excess = promised[i] - soundings.depth[i];
        if (promised[i] == infinity)
            ++report.uncovered;
        else if (excess > same_depth)
            report.unsafe.push_back({soundings.position[i], soundings.depth[i], promised[i]});
        else if (excess >= -same_depth && promised[i] != least.min)
            ++report.on_deep_side;
    }
    std::ranges::stable_sort(report.unsafe, {}, [](const UnsafeSounding& s) { return s.depth - s.charted; });

    progress.report("Checking the chart", 0.5);
    report.crossing_contours = count_crossings(chart.contours);
    report.overlapping_areas = count_overlapping(polygons, locator, tolerance);
    progress.report("Checking the chart", 0.75);
    report.invalid_areas = count_invalid(polygons);
    return report;
}

} // namespace leadline
