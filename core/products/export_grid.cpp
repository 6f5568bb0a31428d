#include "core/products/export_grid.h"

#include "core/chart/charted_extent.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "core/products/product_datum.h"
#include "core/products/product_surface.h"
#include "leadline/errors.h"

namespace leadline {

ExportedGrid export_grid(const Document& document, Gridding method, double cell_size, const std::filesystem::path& path,
                         std::span<const std::filesystem::path> inputs, Progress& progress)
{
    require_geotiff(path);
    StagedOutput output(path, inputs);
    const ChartedMesh charted(document.mesh());
    const Grid grid = surface_grid(document, {.crs = {}, .cell_size = cell_size});
    require_memory(2 * double(grid.size()) * sizeof(float), "The grid's cells"); // as depths, and as elevations
    const GriddedSurface surface{grid_depths(charted.mesh(), grid, method, progress), document.survey().crs,
                                 heights_of(document)};
    if (std::ranges::all_of(surface.depths.values, [](float depth) { return std::isnan(depth); }))
        throw UsageError("No cell of that size has its centre on the survey. Use smaller cells.");
    write_geotiff_surface(output.path(), surface);
    progress.report("Writing", 1); // the last chance to cancel
    output.commit();
    return {grid, count_unsafe(charted.mesh(), surface.depths)};
}

} // namespace leadline
