#include "core/tin/given_triangles.h"

#include "core/geometry/hilbert.h"
#include "core/geometry/polygon_locator.h"
#include "core/geometry/predicates.h"
#include "core/tin/flip.h"
#include "core/tin/gaps.h"
#include "leadline/errors.h"

namespace leadline {

void adopt_triangles(Mesh& mesh, Triangulator& triangulator, const Source& source)
{
    if (mesh.triangles.empty())
        throw UsageError("Its triangles have no area.");
    // The mesh's vertices are sorted, and repeats merged, so the file's own are found again by position. Forcing every
    // edge then gives back the file's triangles, and fills the rest of the hull with others.
    std::vector<Index> vertex(source.positions.size());
    for (const Index i : hilbert_order(source.positions))
        vertex[i] = triangulator.vertex_near(source.positions[i]);
    std::vector<Polygon> faces;
    try {
        for (const auto& corners : source.triangles) {
            const std::array<Point, 3> at{mesh.position[vertex[corners[0]]], mesh.position[vertex[corners[1]]],
                                          mesh.position[vertex[corners[2]]]};
            if (orientation(at[0], at[1], at[2]) == 0)
                continue; // a wall, seen from above
            faces.push_back({{{at[0], at[1], at[2], at[0]}}});
            for (std::size_t k = 0; k < 3; ++k)
                triangulator.constrain(vertex[corners[k]], vertex[corners[(k + 1) % 3]]);
        }
    } catch (const UsageError&) {
        throw UsageError(
            "The TIN's triangles overlap in plan, so it is no seabed. To use only its vertices, give --boundary hull.");
    }
    triangulator.copy_to(mesh);
    const std::vector<std::uint8_t> inside = PolygonLocator(faces).covers(centroids_of(mesh));
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        mesh.triangles[t].inside = inside[t];
    drop_slivers(mesh);
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (!mesh.is_wall(e) && !is_delaunay(mesh, e))
            for (const Index half : {e, mesh.twin(e)})
                mesh.triangles[triangle_of(half)].mark[half % 3] = Mark::flipped;
    for (const Index v : uncovered_vertices(mesh))
        mesh.role[v] = Role::outside;
}

} // namespace leadline
