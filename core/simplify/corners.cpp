#include "core/simplify/corners.h"

#include "core/base/predicates.h"
#include "core/tin/triangulator.h"

#include <set>
#include <utility>

namespace leadline {
namespace {

using Edge = std::pair<Index, Index>;

/// Flags the triangles left of the directed boundary edges, and all that hang together with them, as inside.
void flag_inside(Mesh& mesh, const std::set<Edge>& boundary)
{
    const auto bounds = [&](Index e) { return boundary.contains({mesh.from(e), mesh.to(e)}); };
    for (Triangle& triangle : mesh.triangles)
        triangle.inside = 0;
    std::vector<Index> pending;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (bounds(e))
            pending.push_back(triangle_of(e));
    while (!pending.empty()) {
        const Index t = pending.back();
        pending.pop_back();
        if (std::exchange(mesh.triangles[t].inside, 1) != 0)
            continue;
        for (Index e = 3 * t; e < 3 * t + 3; ++e)
            if (!bounds(e))
                pending.push_back(triangle_of(mesh.twin(e)));
    }
}

} // namespace

bool is_corner(const Mesh& mesh, Index v)
{
    int passes = 0;
    Index before = no_index;
    Index after = no_index;
    mesh.around(v, [&](Index e) {
        if (mesh.on_boundary(e)) {
            ++passes;
            after = mesh.to(e);
        }
        if (mesh.on_boundary(previous_edge(e)))
            before = mesh.opposite(e);
    });
    return passes > 1 ||
           (passes == 1 && orientation(mesh.position[before], mesh.position[v], mesh.position[after]) != 0);
}

std::vector<bool> without_corners(const Mesh& mesh, std::vector<bool> vertices)
{
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e) && is_corner(mesh, mesh.from(e)))
            vertices[mesh.from(e)] = false;
    return vertices;
}

std::vector<Triangle> triangles_without(const Mesh& mesh, const std::vector<bool>& going)
{
    std::vector<Index> staying;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.in_use(v) && !going[v])
            staying.push_back(v);
    Triangulator triangulator;
    triangulator.insert(mesh.position, std::move(staying));

    std::set<Edge> boundary;
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (!mesh.inside(e) || going[mesh.from(e)])
            continue;
        if (mesh.on_boundary(e)) {
            Index last = e;
            while (going[mesh.to(last)])
                last = mesh.next_on_boundary(last);
            boundary.emplace(mesh.from(e), mesh.to(last));
            triangulator.constrain(mesh.from(e), mesh.to(last));
        } else if (e < mesh.twin(e) && !going[mesh.to(e)]) {
            // The edge is still Delaunay, but in a grid so is the other diagonal.
            triangulator.constrain(mesh.from(e), mesh.to(e));
        }
    }
    Mesh coarse;
    coarse.triangles = triangulator.triangles();
    flag_inside(coarse, boundary);
    return std::move(coarse.triangles);
}

} // namespace leadline
