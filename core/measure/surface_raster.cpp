#include "core/measure/surface_raster.h"

#include "core/base/assertion.h"
#include "core/base/round_number.h"
#include "core/chart/charted_extent.h"
#include "core/tin/rasterise.h"

namespace leadline {

namespace {

/// Rounds toward the shoal side.
float to_float(double depth)
{
    const auto nearest = static_cast<float>(depth);
    return nearest > depth ? std::nextafter(nearest, std::numeric_limits<float>::lowest()) : nearest;
}

} // namespace

Raster sample_values(const Mesh& mesh, std::span<const double> values, const Grid& grid)
{
    LEADLINE_ASSERT(values.size() >= mesh.vertex_count());
    Raster raster(grid);
    const auto set = [&](int column, int row, double depth) {
        raster.values[static_cast<std::size_t>(row) * grid.columns + static_cast<std::size_t>(column)] =
            to_float(depth);
    };
    const auto place = [&](Index v) { return grid.column_and_row(mesh.position[v]); };
    for (const Triangle& triangle : mesh.triangles)
        if (const auto [a, b, c] = triangle.corner; triangle.inside)
            rasterise({place(a), place(b), place(c)}, {values[a], values[b], values[c]}, static_cast<int>(grid.columns),
                      static_cast<int>(grid.rows), set);
    return raster;
}

Grid natural_grid(const Mesh& mesh, const Survey& survey)
{
    if (const Source& source = survey.sources.front();
        survey.sources.size() == 1 && source.grid && source.grid->north_up() && survey.boundary.polygons.empty())
        return *source.grid;
    // A thin survey in a large box gets larger cells, so that memory follows the soundings.
    constexpr double largest_box = 25; // in areas of the survey
    const Box extent = charted_extent(mesh);
    const double box = extent.width() * extent.height();
    const double area = std::clamp(summarise(mesh).area, box / largest_box, box);
    auto soundings = static_cast<double>(summarise(survey).soundings);
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.sounding[v].exists() && mesh.role[v] == Role::outside)
            --soundings;
    return Grid::covering(extent, round_number_below(2 * std::sqrt(area / std::max(soundings, 1.0))));
}

Raster shoalest_raster(const Mesh& mesh, const Grid& grid)
{
    Raster raster = sample_surface(mesh, grid);
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        double depth = infinity;
        if (mesh.in_use(v))
            depth = mesh.depth[v];
        if (mesh.is_checked(v))
            depth = std::min(depth, mesh.sounding[v].depth);
        if (depth == infinity)
            continue;
        // A vertex on the line between cells counts for all of them, whichever a reader takes it to be in.
        for (const Point nudge : {Point{-1, -1}, Point{-1, 1}, Point{1, -1}, Point{1, 1}})
            if (const auto cell = grid.cell_at(mesh.position[v] + nudge * same_position))
                raster.values[*cell] = std::fmin(raster.values[*cell], to_float(depth));
    }
    return raster;
}

} // namespace leadline
