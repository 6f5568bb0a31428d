#include "core/tin/chunks.h"

#include <atomic>

namespace leadline {

Chunk measure_chunk(const Mesh& mesh, Index first, Index end)
{
    static std::atomic<std::uint64_t> revisions = 0;
    MeshSummary summary;
    std::size_t marked = 0;
    double dry_area = 0;
    for (Index t = first; t < end; ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        ++summary.triangles;
        if (mesh.triangles[t].mark != Triangle{}.mark)
            ++marked;
        const auto [a, b, c] = mesh.triangles[t].corner;
        const double area = cross(mesh.position[b] - mesh.position[a], mesh.position[c] - mesh.position[a]) / 2;
        summary.area += area;
        if (mesh.role[a] == Role::shoreline && mesh.role[b] == Role::shoreline && mesh.role[c] == Role::shoreline)
            dry_area += area;
        for (const Index v : {a, b, c}) {
            summary.extent.add(mesh.position[v]);
            summary.depth.add(mesh.depth[v]);
        }
    }
    return {first, end, summary, ++revisions, marked, dry_area};
}

double dry_share_of(std::span<const Chunk> chunks)
{
    double water = 0;
    double dry = 0;
    for (const Chunk& chunk : chunks) {
        water += chunk.summary.area;
        dry += chunk.dry_area;
    }
    return dry > 0 ? dry / water : 0;
}

std::vector<Index> changed_triangles(const Delta& delta, const Mesh& mesh)
{
    std::vector<Index> triangles = delta.triangles.ids;
    for (Index t = delta.triangles.kept; t < mesh.triangle_count(); ++t)
        triangles.push_back(t);
    const auto add_star = [&](Index v) {
        if (!mesh.retired(v))
            mesh.around(v, [&](Index e) { triangles.push_back(triangle_of(e)); });
    };
    std::ranges::for_each(delta.depth.ids, add_star);
    // After an undo and another step in one Delta, the same triangle can stand on a vertex that is somewhere else.
    for (Index v = delta.position.kept; v < mesh.vertex_count(); ++v)
        add_star(v);
    std::ranges::sort(triangles);
    triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
    return triangles;
}

} // namespace leadline
