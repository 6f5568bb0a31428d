#include "core/chart/chart.h"

#include "core/chart/depth_areas.h"

namespace leadline {
namespace {

Line subdivided(const Line& line, double longest_straight_edge)
{
    Line dense{line.front()};
    for (std::size_t i = 1; i < line.size(); ++i) {
        // Two areas run along a shared edge in opposite directions, and both must get the very same points.
        const auto [low, high] = std::minmax(line[i - 1], line[i]);
        const int pieces = static_cast<int>(std::ceil(distance(low, high) / longest_straight_edge));
        for (int k = 1; k < pieces; ++k)
            dense.push_back(between(low, high, double(low == line[i] ? pieces - k : k) / pieces));
        dense.push_back(line[i]);
    }
    return dense;
}

/// Of the water, which is negative if its shells run clockwise.
double signed_water_area(const Chart& chart)
{
    double sum = 0;
    for (const DepthArea& area : chart.areas)
        sum += area.polygon.rings.empty() ? 0 : signed_area(area.polygon.rings.front());
    return sum;
}

} // namespace

std::vector<Line*> Chart::lines()
{
    std::vector<Line*> all;
    all.reserve(contours.size() + areas.size());
    for (Contour& contour : contours)
        all.push_back(&contour.points);
    for (DepthArea& area : areas)
        for (Line& ring : area.polygon.rings)
            all.push_back(&ring);
    for (Polygon& polygon : land)
        for (Line& ring : polygon.rings)
            all.push_back(&ring);
    return all;
}

std::vector<Contour> draw_contours(const Mesh& mesh, std::span<const double> levels)
{
    return trace_contours(BandedMesh(mesh, levels)).contours;
}

Chart draw_chart(const Mesh& mesh, std::span<const double> levels, Progress& progress)
{
    progress.report("Contouring", 0);
    const BandedMesh banded(mesh, levels);
    Tracing tracing = trace_contours(banded);
    progress.report("Contouring", 0.5);
    Chart chart;
    chart.areas = build_depth_areas(banded, tracing);
    chart.contours = std::move(tracing.contours);
    return chart;
}

void reproject(Chart& chart, const Crs& crs, double longest_edge)
{
    if (crs.same_as(chart.crs))
        return;
    std::vector<Line*> lines = chart.lines();
    for (Line* line : lines)
        *line = subdivided(*line, longest_edge);
    Line positions(chart.soundings.size());
    std::ranges::transform(chart.soundings, positions.begin(), &PrintedSounding::position);
    lines.push_back(&positions);
    const double area_before = signed_water_area(chart);
    reproject(lines, chart.crs, crs);
    // Some grids, such as Krovak's, are the mirror image of a map.
    if (area_before * signed_water_area(chart) < 0)
        for (Line* line : chart.lines())
            std::ranges::reverse(*line);
    for (std::size_t i = 0; i < positions.size(); ++i)
        chart.soundings[i].position = positions[i];
    chart.crs = crs;
}

} // namespace leadline
