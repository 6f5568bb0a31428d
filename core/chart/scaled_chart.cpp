#include "core/chart/scaled_chart.h"

#include "core/chart/depth_areas.h"
#include "core/chart/printed_depth.h"
#include "core/chart/sparse_lines.h"

namespace leadline {

namespace {

void move_seaward(Contour& contour, const Mesh& mesh, const Tracing::Route& route, double metres)
{
    const Line old = contour.points;
    const std::size_t last = old.size() - 1;
    const auto left = [](Point along) { return Point{-along.y, along.x} * (1 / length(along)); };
    for (std::size_t i = contour.closed() ? 0 : 1; i < last; ++i) {
        const Point in = left(old[i] - old[i == 0 ? last - 1 : i - 1]);
        const Point out = left(old[i + 1] - old[i]);
        contour.points[i] = old[i] + (in + out) * (metres / std::max(0.5, 1 + dot(in, out)));
    }
    // The ends of an open line slide along the boundary.
    const auto slid = [&](Point end, Index deep) {
        return between(end, mesh.position[deep], std::min(0.9, 2 * metres / distance(end, mesh.position[deep])));
    };
    if (old.front() != old.back())
        contour.points.front() = slid(old.front(), mesh.from(route.entry));
    contour.points.back() = old.front() == old.back() ? contour.points.front() : slid(old.back(), mesh.to(route.exit));
    if (old.front() == old.back())
        return;
    // Where the shoal is a thin wedge along the boundary, that moves the line too little, so it steps aside there.
    for (const bool start : {false, true}) {
        const Point along = start ? old[1] - old[0] : old[last] - old[last - 1];
        const Point end = start ? contour.points.front() : contour.points.back();
        const Point slide = end - (start ? old.front() : old.back());
        const Point inward = along * ((start ? 1 : -1) / length(along));
        if (length(along) > 4 * metres && dot(slide, inward) < -0.85 * length(slide))
            contour.points.insert(start ? contour.points.begin() + 1 : contour.points.end() - 1,
                                  end + (left(along) + inward) * metres);
    }
}

} // namespace

ScaledChart draw_scaled_chart(const Mesh& mesh, std::span<const double> levels, const SelectionOptions& options,
                              double clearance, Progress& progress)
{
    progress.report("Contouring", 0);
    const BandedMesh banded(mesh, levels);
    Tracing tracing = trace_contours(banded);
    ScaledChart result{{}, select_soundings(mesh, levels, tracing.contours, options, progress)};
    Chart& chart = result.chart;
    chart.soundings = result.selection.soundings;
    chart.scale = options.paper.scale;

    progress.report("Contouring", 0.5);
    Line printed(chart.soundings.size());
    std::ranges::transform(chart.soundings, printed.begin(), &PrintedSounding::position);
    drop_needless_vertices(tracing.contours, mesh, options.paper.mm(1.01 * Paper::step), std::move(printed),
                           options.paper.land_above);
    for (std::size_t i = 0; i < tracing.contours.size() && clearance > 0; ++i)
        move_seaward(tracing.contours[i], mesh, tracing.routes[i], clearance);
    chart.areas = build_depth_areas(banded, tracing);
    chart.contours = std::move(tracing.contours);

    // The least depth, as printed, must still be within the shoalest areas. Water from datum must not come to dry.
    if (chart.soundings.empty())
        return result;
    const double least = std::ranges::min(chart.soundings, {}, &PrintedSounding::depth).depth;
    for (DepthArea& area : chart.areas)
        if (area.least >= least && area.least != 0 && (levels.empty() || area.least < levels.front()))
            area.least = (std::round(least * 10) - (least == 0 ? 0 : 1)) / 10;
    return result;
}

} // namespace leadline
