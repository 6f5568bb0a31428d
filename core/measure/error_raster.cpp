#include "core/measure/error_raster.h"

#include "core/measure/surface_raster.h"
#include "core/platform/parallel.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"

namespace leadline {

Raster error_raster(const Mesh& mesh, const Survey& survey)
{
    if (const Source& source = survey.sources.front(); survey.sources.size() == 1 && source.grid) {
        Raster errors(*source.grid);
        parallel_blocks(errors.values.size(), 65536, [&](std::size_t begin, std::size_t end) {
            Index hint = 0;
            for (std::size_t cell = begin; cell < end; ++cell)
                if (!std::isnan(source.depth[cell]))
                    errors.values[cell] = static_cast<float>(
                        depth_at(mesh, errors.grid.centre(cell), hint).value_or(no_value) - source.depth[cell]);
        });
        for (Index v = 0; v < mesh.vertex_count(); ++v) {
            if (mesh.sounding[v].rejected == 0)
                continue;
            if (const auto cell = errors.grid.cell_at(mesh.position[v]))
                errors.values[*cell] = static_cast<float>(no_value);
        }
        return errors;
    }

    Raster errors(natural_grid(mesh, survey));
    const std::vector<float> by_vertex = signed_errors(mesh);
    // Each cell shows its largest error. An empty one is NaN, and fails the comparison.
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (const auto cell = errors.grid.cell_at(mesh.position[v]);
            cell && !std::isnan(by_vertex[v]) && !(std::abs(errors.values[*cell]) >= std::abs(by_vertex[v])))
            errors.values[*cell] = by_vertex[v];
    return errors;
}

double size_saved(const MeshSummary& tin, const Survey& survey)
{
    constexpr double bytes_per_cell = 4;    // one float
    constexpr double bytes_per_triple = 12; // three floats for a sounding or a vertex, three indices for a triangle
    double bytes = 0;
    for (const Source& source : survey.sources)
        bytes += (source.grid ? bytes_per_cell : bytes_per_triple) * double(source.depth.size());
    return 1 - bytes_per_triple * double(tin.vertices + tin.triangles) / bytes;
}

} // namespace leadline
