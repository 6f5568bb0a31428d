#include "core/clean/median.h"

#include "core/base/median.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"

namespace leadline {

void median_filter(Surface& surface, const MedianOptions& options, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const Grid grid = options.grid.value_or(Grid{});
    const auto cell_of = [&](Index v) {
        return mesh.in_use(v) && mesh.sounding[v].exists() ? grid.cell_at(mesh.position[v]) : std::nullopt;
    };
    std::vector<double> by_cell(grid.size(), no_value);
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (const auto cell = cell_of(v))
            by_cell[*cell] = mesh.depth[v];

    progress.report("Filtering", 0.2);
    const std::vector<Index> vertices = vertices_in(mesh, options.region);
    std::vector<double> medians(vertices.size());
    parallel_blocks(vertices.size(), 8192, [&](std::size_t begin, std::size_t end) {
        std::vector<double> depths;
        for (std::size_t i = begin; i < end; ++i) {
            depths.clear();
            if (const auto cell = cell_of(vertices[i])) {
                for (Index k = 0; k < 9; ++k) {
                    // A step off the first column or row wraps round to a huge index.
                    const Index column = Index(*cell % grid.columns) + k % 3 - 1;
                    const Index row = Index(*cell / grid.columns) + k / 3 - 1;
                    if (column < grid.columns && row < grid.rows &&
                        !std::isnan(by_cell[std::size_t{row} * grid.columns + column]))
                        depths.push_back(by_cell[std::size_t{row} * grid.columns + column]);
                }
            }
            // It takes three for a median to outvote a spike. Without that many cells, the neighbours in the TIN vote.
            constexpr std::size_t fewest_votes = 3;
            if (depths.size() < fewest_votes) {
                depths.assign(1, mesh.depth[vertices[i]]);
                mesh.around(vertices[i], [&](Index e) {
                    if (mesh.inside(e))
                        depths.push_back(mesh.depth[mesh.to(e)]);
                    if (mesh.on_boundary(previous_edge(e)))
                        depths.push_back(mesh.depth[mesh.opposite(e)]);
                });
            }
            medians[i] = median(depths);
        }
    });
    progress.report("Filtering", 0.8);
    // Written only now, so that every median is of the old depths.
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (const Index v = vertices[i]; mesh.role[v] != Role::shoreline)
            surface.set_depth(v, options.safe ? std::min(medians[i], mesh.depth[v]) : medians[i]);
}

} // namespace leadline
