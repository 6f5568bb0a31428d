#include "core/tin/verify.h"

#include "core/geometry/predicates.h"

#include <fmt/core.h>

namespace leadline {
namespace {

std::string array_fault(const Mesh& mesh)
{
    const std::size_t count = mesh.position.size();
    if (mesh.depth.size() != count || mesh.sounding.size() != count || mesh.role.size() != count ||
        mesh.edge.size() != count)
        return "the vertex arrays differ in length";
    if (std::ranges::any_of(mesh.triangles,
                            [](const Triangle& t) { return t.inside > 1 || std::ranges::max(t.mark) > Mark::flipped; }))
        return "a triangle has impossible flags";
    if (std::ranges::none_of(mesh.triangles, &Triangle::inside))
        return "there are no triangles";
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.from(e) >= count || (mesh.twin(e) != no_index && mesh.twin(e) >= mesh.edge_count()))
            return fmt::format("half-edge {} points beyond the arrays", e);
    // No survey comes near these, in metres, and products of such numbers cannot overflow. NaN fails them too.
    constexpr double largest_coordinates = 1e10;
    constexpr double largest_depth = 1e9;
    for (Index v = 0; v < count; ++v) {
        if (!(std::abs(mesh.position[v].x) + std::abs(mesh.position[v].y) + std::abs(mesh.depth[v]) <
              largest_coordinates) ||
            (mesh.sounding[v].exists() && !(std::abs(mesh.sounding[v].depth) < largest_depth)) ||
            mesh.role[v] > Role::collar)
            return fmt::format("vertex {} has impossible values", v);
        if (!mesh.retired(v) && (mesh.edge[v] >= mesh.edge_count() || mesh.from(mesh.edge[v]) != v))
            return fmt::format("the edge of vertex {} does not leave it", v);
    }
    return {};
}

std::string edge_fault(const Mesh& mesh, Index e)
{
    const auto [a, b, c] = mesh.corners(triangle_of(e));
    if (e % 3 == 0 && orientation(a, b, c) <= 0)
        return fmt::format("triangle {} is flat or turned over", triangle_of(e));
    if (mesh.retired(mesh.from(e)) || (mesh.inside(e) && !mesh.in_use(mesh.from(e))))
        return fmt::format("vertex {} is a corner but not in use", mesh.from(e));
    const Index twin = mesh.twin(e);
    if (twin == no_index)
        return {};
    if (mesh.twin(twin) != e || mesh.from(twin) != mesh.to(e) || mesh.to(twin) != mesh.from(e) ||
        mesh.mark(twin) != mesh.mark(e))
        return fmt::format("half-edge {} and its twin disagree", e);
    if (e < twin && mesh.inside(e) && !mesh.is_wall(e) && in_circle(a, b, c, mesh.position[mesh.opposite(twin)]))
        return fmt::format("edge {} is not Delaunay", e);
    return {};
}

} // namespace

std::string topology_fault(const Mesh& mesh)
{
    if (std::string fault = array_fault(mesh); !fault.empty())
        return fault;
    std::size_t hull_edges = 0;
    std::vector<bool> covered(mesh.vertex_count());
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (std::string fault = edge_fault(mesh, e); !fault.empty())
            return fault;
        hull_edges += mesh.twin(e) == no_index;
        if (mesh.inside(e))
            covered[mesh.from(e)] = true;
    }
    std::size_t corners = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        corners += !mesh.retired(v);
        if (mesh.in_use(v) && !covered[v])
            return fmt::format("vertex {} is in use but touches no inside triangle", v);
    }
    // Euler's formula, for a triangulated disc.
    if (mesh.triangles.size() + hull_edges + 2 != 2 * corners)
        return "the triangles do not form one disc";
    return {};
}

} // namespace leadline
