#include "core/measure/grid_volume.h"

#include "core/geometry/polygon_locator.h"
#include "core/measure/gridding.h"
#include "core/measure/surface_raster.h"
#include "core/tin/locate.h"

namespace leadline {
namespace {

/// One surface on a grid, both ways, and the variance of the sum of its depths over some cells.
class Gridded {
public:
    Gridded(const Measured& measured, const Grid& grid)
        : sampled(sample_surface(*measured.mesh, grid)), averaged(grid_depths(*measured.mesh, grid, Gridding::mean)),
          measured_(measured), shares_(measured.sigmas.size())
    {
        if (!shares_.empty())
            soundings_ = soundings_by_cell(*measured.mesh, grid);
    }

    /// Call with the cells in rising order.
    void count(std::size_t cell)
    {
        if (shares_.empty())
            return;
        const Mesh& mesh = *measured_.mesh;
        const Point centre = sampled.grid.centre(cell);
        triangle_ = locate(mesh, centre, triangle_).triangle();
        const std::array<Index, 3>& corners = mesh.triangles[triangle_].corner;
        // Over a triangle, the variance of a plane's depth is a quarter of that among the corners.
        const double mean = (mesh.depth[corners[0]] + mesh.depth[corners[1]] + mesh.depth[corners[2]]) / 3;
        for (const Index v : corners)
            sampling_variance += (std::pow(mesh.depth[v] - mean, 2) / 4 + std::pow(measured_.sigmas[v], 2)) / 3;

        while (next_ < soundings_.size() && soundings_[next_].first < cell)
            ++next_;
        const std::size_t first = next_;
        while (next_ < soundings_.size() && soundings_[next_].first == cell)
            ++next_;
        for (std::size_t i = first; i < next_; ++i)
            shares_[soundings_[i].second] += 1 / double(next_ - first);
        if (next_ == first)
            for (std::size_t k = 0; const double share : barycentric(mesh, triangle_, centre))
                shares_[corners[k++]] += share;
    }

    /// Empty cells take their depths from the same soundings, so each sounding's shares are summed before squaring.
    double averaging_variance() const
    {
        double sum = 0;
        for (std::size_t v = 0; v < shares_.size(); ++v)
            sum += std::pow(shares_[v] * measured_.sigmas[v], 2);
        return sum;
    }

    Raster sampled;
    Raster averaged;
    double sampling_variance = 0;

private:
    const Measured& measured_;
    std::vector<double> shares_; ///< how many cells each vertex stands for; empty without deviations
    std::vector<std::pair<std::size_t, Index>> soundings_;
    std::size_t next_ = 0;
    Index triangle_ = 0;
};

void add_cell(Volume& sum, double height, double area)
{
    sum.cut += std::max(0.0, height) * area;
    sum.fill += std::max(0.0, -height) * area;
    sum.area += area;
    sum.cut_area += height > 0 ? area : 0;
}

} // namespace

GridVolumes grid_volumes(const Measured& seabed, const Reference& reference, std::span<const Polygon> within,
                         double cell_size, Progress& progress)
{
    const Grid grid = Grid::covering(summarise(*seabed.mesh).extent, cell_size);
    Gridded bed(seabed, grid);
    std::optional<Gridded> other;
    if (reference.surface.mesh != nullptr)
        other.emplace(reference.surface, grid);
    const PolygonLocator locator(within);
    const double area = cell_size * cell_size;
    GridVolumes volumes;
    Line centres(grid.columns);
    for (std::size_t start = 0; start < grid.size(); start += grid.columns) {
        progress.report("Measuring on a grid", double(start) / double(grid.size()));
        for (std::size_t column = 0; column < grid.columns; ++column)
            centres[column] = grid.centre(start + column);
        const auto counts = within.empty() ? std::vector<std::uint8_t>(grid.columns, 1) : locator.covers(centres);
        for (std::size_t cell = start; cell < start + grid.columns; ++cell) {
            const double height = (other ? other->sampled.values[cell] : reference.level) - bed.sampled.values[cell];
            if (counts[cell - start] == 0 || std::isnan(height))
                continue;
            add_cell(volumes.of_tin, height, area);
            add_cell(volumes.of_soundings,
                     (other ? other->averaged.values[cell] : reference.level) - bed.averaged.values[cell], area);
            bed.count(cell);
            if (other)
                other->count(cell);
        }
    }
    if (!seabed.sigmas.empty() || !reference.surface.sigmas.empty()) {
        volumes.of_tin.net_sigma = area * std::sqrt(bed.sampling_variance + (other ? other->sampling_variance : 0));
        volumes.of_soundings.net_sigma =
            area * std::sqrt(bed.averaging_variance() + (other ? other->averaging_variance() : 0));
    }
    return volumes;
}

Volume grid_volume(const Mesh& seabed, const Reference& reference, std::span<const Polygon> within, double cell_size)
{
    return grid_volumes({&seabed}, {{reference.surface.mesh}, reference.level}, within, cell_size).of_tin;
}

} // namespace leadline
