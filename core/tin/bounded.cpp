#include "core/tin/bounded.h"

#include "core/base/assertion.h"
#include "core/tin/triangulator.h"

#include <utility>

namespace leadline {

std::vector<Triangle> bounded_triangles(std::span<const Point> positions, std::vector<Index> vertices,
                                        std::vector<Link> boundary, std::span<const Link> kept)
{
    Triangulator triangulator;
    triangulator.insert(positions, std::move(vertices));
    for (const std::span<const Link> links : {std::span<const Link>(boundary), kept})
        for (const auto& [from, to] : links)
            triangulator.constrain(from, to);
    Mesh mesh;
    mesh.triangles = triangulator.triangles();

    // A flood fill from the left of each boundary edge, which stops at the others.
    std::ranges::sort(boundary);
    const auto bounds = [&](Index e) { return std::ranges::binary_search(boundary, Link(mesh.from(e), mesh.to(e))); };
    for (Triangle& triangle : mesh.triangles)
        triangle.inside = 0;
    std::vector<Index> pending;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (bounds(e))
            pending.push_back(triangle_of(e));
    while (!pending.empty()) {
        const Index t = pending.back();
        LEADLINE_ASSERT(t < mesh.triangle_count()); // an open boundary would let the flood out over the hull
        pending.pop_back();
        if (std::exchange(mesh.triangles[t].inside, 1) != 0)
            continue;
        for (Index e = 3 * t; e < 3 * t + 3; ++e)
            if (!bounds(e))
                pending.push_back(triangle_of(mesh.twin(e)));
    }
    return std::move(mesh.triangles);
}

} // namespace leadline
