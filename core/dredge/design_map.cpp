#include "core/dredge/design_map.h"

#include "core/measure/surface_raster.h"
#include "core/tin/rasterise.h"

namespace leadline {

DesignMap map_design(const Design& design, const Mesh& bed, const Mesh* earlier, const Grid& grid)
{
    DesignMap map{Raster(grid), std::vector<bool>(grid.size())};
    const std::vector<float> now = sample_surface(bed, grid).values;
    const std::vector<float> then = earlier != nullptr ? sample_surface(*earlier, grid).values : now;
    for (const Facet& facet : design.facets) {
        const auto set = [&](int column, int row, double depth) {
            const std::size_t cell = std::size_t(row) * grid.columns + std::size_t(column);
            if (!facet.on_slope || std::fmin(now[cell], then[cell]) < depth + design.overdredge)
                map.height.values[cell] = static_cast<float>(depth - now[cell]);
            if (!facet.on_slope)
                map.unsurveyed[cell] = std::isnan(now[cell]);
        };
        const auto in_cells = [&](Point p) { return grid.column_and_row(design.origin + p); };
        for (std::size_t i = 2; i < facet.shape.size(); ++i)
            if (const auto [a, b, c] = std::array{facet.shape[0], facet.shape[i - 1], facet.shape[i]};
                thickness(a, b, c) > hair)
                rasterise({in_cells(a), in_cells(b), in_cells(c)},
                          {facet.value.at(a), facet.value.at(b), facet.value.at(c)}, int(grid.columns), int(grid.rows),
                          set);
    }
    return map;
}

} // namespace leadline
