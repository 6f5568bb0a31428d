#include "core/spline/patch.h"

#include "core/base/assertion.h"
#include "core/chart/chart.h"
#include "core/geometry/polygon_locator.h"
#include "core/platform/parallel.h"
#include "core/tin/build_surface.h"

#include <map>

namespace leadline {

std::vector<Polygon> outline_of(const Mesh& mesh)
{
    std::vector<Polygon> outline;
    for (DepthArea& area : draw_chart(mesh, {}).areas)
        outline.push_back(std::move(area.polygon));
    return outline;
}

SplinePatch fit_patch(const Mesh& mesh, SplineOptions options, Progress& progress)
{
    const MeshSummary summary = summarise(mesh);
    const Soundings soundings = checked_soundings(mesh);
    require_area(soundings.position);
    if (!(options.tolerance > 0))
        options.tolerance = default_tolerance(summary.depth);
    SplinePatch patch{coarse_spline(summary.extent), outline_of(mesh)};
    fit_spline(patch.spline, soundings, options, progress);
    return patch;
}

RasterWindow sample_patch(const SplinePatch& patch, const Grid& grid)
{
    const double size = std::min(std::abs(grid.transform[1]), std::abs(grid.transform[5]));
    Box reach;
    for (const Polygon& polygon : patch.outline)
        for (const Line& ring : polygon.rings)
            reach.add(bounds(ring).grown(size));
    const Box extent = patch.extent();
    // Each cell belongs to the patch that holds its centre; one at the survey's edge may lie just beyond them all.
    const auto overhang = [&](bool at_edge) { return at_edge ? size : 0; };
    const double slack = 1.01 * size; // `reach` has been grown by one cell; the rest is for rounding
    const Box held{{std::max(reach.min.x, extent.min.x - overhang(reach.min.x + slack >= extent.min.x)),
                    std::max(reach.min.y, extent.min.y - overhang(reach.min.y + slack >= extent.min.y))},
                   {std::min(reach.max.x, extent.max.x + overhang(reach.max.x - slack <= extent.max.x)),
                    std::min(reach.max.y, extent.max.y + overhang(reach.max.y - slack <= extent.max.y))}};
    if (!(held.width() > 0 && held.height() > 0))
        return {};
    const Box places = Segment{grid.column_and_row(held.min), grid.column_and_row(held.max)}.bounds();
    const auto cell_from = [](double place, Index count) {
        return Index(std::clamp(std::ceil(place - 0.5), 0.0, double(count)));
    };
    RasterWindow window{cell_from(places.min.x, grid.columns), cell_from(places.min.y, grid.rows)};
    const Point corner = grid.at(window.column, window.row);
    const Grid cells{cell_from(places.max.x, grid.columns) - window.column,
                     cell_from(places.max.y, grid.rows) - window.row,
                     {corner.x, grid.transform[1], 0, corner.y, 0, grid.transform[5]}};
    window.depths = Raster(cells);

    const PolygonLocator locator(patch.outline);
    const double half_diagonal = 0.7 * size; // a cell whose centre is this near may touch the outline
    parallel_blocks(cells.rows, 16, [&](std::size_t begin, std::size_t end) {
        Line centres(cells.columns);
        for (std::size_t row = begin; row < end; ++row) {
            for (std::size_t i = 0; i < centres.size(); ++i)
                centres[i] = cells.centre(row * cells.columns + i);
            locator.locate(centres, half_diagonal, [&](std::size_t i, const PolygonLocator::Hits& hits) {
                if (!hits.holding.empty() || !hits.beside.empty())
                    window.depths.values[row * cells.columns + i] =
                        static_cast<float>(patch.spline.depth_at(centres[i]));
            });
        }
    });
    return window;
}

std::size_t drape_on(Surface& surface, const SplinePatch& patch, const Region& region)
{
    const Mesh& mesh = surface.mesh();
    std::vector<Index> vertices;
    mesh.each_vertex_in(patch.extent().grown(same_position), [&](Index v) {
        if (mesh.in_use(v) && mesh.role[v] != Role::shoreline && region.contains(mesh.position[v]))
            vertices.push_back(v);
    });
    Line positions(vertices.size());
    std::ranges::transform(vertices, positions.begin(), [&](Index v) { return mesh.position[v]; });
    std::vector<double> depths(vertices.size(), no_value);
    PolygonLocator(patch.outline)
        .locate(positions, 2 * same_position, [&](std::size_t i, const PolygonLocator::Hits& hits) {
            if (!hits.holding.empty() || !hits.beside.empty())
                depths[i] = patch.spline.depth_at(positions[i]);
        });
    std::size_t draped = 0;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (std::isnan(depths[i]))
            continue;
        surface.set_depth(vertices[i], depths[i]);
        ++draped;
    }
    return draped;
}

Spline stitch(const Box& core, std::span<const std::pair<Box, Spline>> fits, bool safe)
{
    LEADLINE_ASSERT(!fits.empty());
    constexpr double widest_support = 3; // in cells: a B-spline of the coarsest grid
    std::vector<KnotLine> lines;
    for (const auto& [other_core, spline] : fits) {
        std::vector<BSpline> near;
        std::ranges::copy_if(spline.functions(), std::back_inserter(near), [&](const BSpline& function) {
            return share_area(function.support(), core.grown(widest_support));
        });
        std::ranges::copy(knot_lines(near), std::back_inserter(lines));
    }

    std::map<decltype(BSpline::knots), std::pair<double, BSpline>> chosen;
    for (const auto& [other_core, spline] : fits) {
        const auto matters = [&, &theirs = other_core](const BSpline& function) {
            return share_area(function.support(), core) && share_area(function.support(), theirs);
        };
        std::vector<BSpline> shared;
        std::ranges::copy_if(spline.functions(), std::back_inserter(shared), matters);
        for (const BSpline& function : split_by(shared, lines, core)) {
            if (!matters(function))
                continue;
            // Every tile ranks the rivals alike, so both sides of a seam choose the same coefficient.
            const Point middle = function.support().centre();
            const Point in_core{std::clamp(middle.x, other_core.min.x, other_core.max.x),
                                std::clamp(middle.y, other_core.min.y, other_core.max.y)};
            const double rank = safe ? function.coefficient : distance(middle, in_core);
            if (auto& best = chosen.try_emplace(function.knots, rank, function).first->second; rank < best.first)
                best = {rank, function};
        }
    }
    std::vector<BSpline> functions;
    functions.reserve(chosen.size());
    for (const auto& [knots, best] : chosen)
        functions.push_back(best.second);
    return {fits.front().second.lattice(), core, std::move(functions)};
}

} // namespace leadline
