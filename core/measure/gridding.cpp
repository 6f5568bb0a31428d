#include "core/measure/gridding.h"

#include "core/generalize/densify.h"
#include "core/measure/surface_raster.h"
#include "core/platform/parallel.h"
#include "core/tin/fit.h"
#include "core/tin/flip.h"
#include "core/tin/laplace.h"

namespace leadline {
namespace {

/// The Laplace estimate needs the Delaunay triangulation.
Surface without_flips(const Mesh& mesh)
{
    Surface surface(mesh);
    undo_flips(surface, Region{}.bounds());
    return surface;
}

Raster laplace_raster(const Mesh& delaunay, const Grid& grid, Progress& progress)
{
    constexpr std::size_t stage = 1U << 18U; // cells between two reports, which only this thread may make
    Raster raster = sample_surface(delaunay, grid);
    for (std::size_t first = 0; first < grid.size(); first += stage) {
        progress.report("Interpolating", double(first) / double(grid.size()));
        parallel_blocks(std::min(stage, grid.size() - first), 8192, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (std::size_t cell = first + begin; cell < first + end; ++cell) {
                if (std::isnan(raster.values[cell]))
                    continue;
                const Location location = locate(delaunay, grid.centre(cell), hint);
                hint = location.triangle();
                // One that is on the boundary but for rounding keeps the linear depth, which is the estimate there.
                if (on_surface(delaunay, location))
                    raster.values[cell] = static_cast<float>(laplace_estimate(delaunay, grid.centre(cell), location));
            }
        });
    }
    return raster;
}

/// A square round the vertex that is nearest to the middle, with about `count` vertices; or all, if they are no more.
Box middle_of(const Mesh& mesh, std::size_t count)
{
    const Box extent = summarise(mesh).extent;
    const std::vector<Index> vertices = vertices_in(mesh, {});
    if (vertices.size() <= count)
        return extent;
    const Point middle = mesh.position[std::ranges::min(
        vertices, {}, [&](Index v) { return distance(mesh.position[v], extent.centre()); })];
    std::vector<double> reach(vertices.size());
    std::ranges::transform(vertices, reach.begin(), [&](Index v) {
        return std::max(std::abs(mesh.position[v].x - middle.x), std::abs(mesh.position[v].y - middle.y));
    });
    std::ranges::nth_element(reach, reach.begin() + static_cast<std::ptrdiff_t>(count));
    return Box{middle, middle}.grown(reach[count]);
}

} // namespace

std::vector<std::pair<std::size_t, Index>> soundings_by_cell(const Mesh& mesh, const Grid& grid)
{
    std::vector<std::pair<std::size_t, Index>> soundings;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (const auto cell = grid.cell_at(mesh.position[v]); cell && mesh.is_checked(v))
            soundings.emplace_back(*cell, v);
    std::ranges::sort(soundings);
    return soundings;
}

Raster grid_depths(const Mesh& mesh, const Grid& grid, Gridding method, Progress& progress)
{
    if (method == Gridding::laplace)
        return laplace_raster(without_flips(mesh).mesh(), grid, progress);
    Raster raster = sample_surface(mesh, grid);
    if (method == Gridding::linear)
        return raster;
    const auto soundings = soundings_by_cell(mesh, grid);
    for (auto next = soundings.begin(); next != soundings.end();) {
        const std::size_t cell = next->first;
        double sum = 0;
        double count = 0;
        for (; next != soundings.end() && next->first == cell; ++next, ++count)
            sum += mesh.sounding[next->second].depth;
        if (!std::isnan(raster.values[cell]))
            raster.values[cell] = static_cast<float>(sum / count);
    }
    return raster;
}

std::size_t count_unsafe(const Mesh& mesh, const Raster& depths)
{
    std::size_t count = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (const auto cell = depths.grid.cell_at(mesh.position[v]);
            cell && mesh.is_checked(v) && static_cast<float>(mesh.sounding[v].depth) < depths.values[*cell])
            ++count;
    return count;
}

std::vector<DensifiedError> densification_errors(const Mesh& mesh, int most, Progress& progress)
{
    constexpr std::size_t most_vertices = 50'000; // these take a second or two
    // It is no round number, so that the cells' centres do not all fall on the vertices or edges of a gridded survey.
    constexpr double cells_along_diagonal = 701.3;
    Surface surface = without_flips(mesh);
    const Box box = middle_of(surface.mesh(), most_vertices);
    const Raster field =
        laplace_raster(surface.mesh(), Grid::covering(box, box.diagonal() / cells_along_diagonal), progress);
    const Box wider = box.grown(same_position);
    const DensifyOptions options{
        1,
        default_min_area(surface.mesh()),
        {},
        {{wider.min, {wider.max.x, wider.min.y}, wider.max, {wider.min.x, wider.max.y}, wider.min}, {}, 0}};
    const auto vertices = [&] { return double(vertices_in(surface.mesh(), options.region).size()); };
    const double at_first = vertices();
    std::vector<DensifiedError> curve;
    for (int passes = 0; passes <= most; ++passes) {
        if (passes > 0)
            densify(surface, options, progress);
        const Raster linear = sample_surface(surface.mesh(), field.grid);
        Fit fit;
        for (std::size_t cell = 0; cell < field.values.size(); ++cell)
            if (const double error = linear.values[cell] - field.values[cell]; !std::isnan(error))
                fit.add(error, 1);
        curve.push_back({passes, vertices() / at_first, fit.rmse()});
    }
    return curve;
}

} // namespace leadline
