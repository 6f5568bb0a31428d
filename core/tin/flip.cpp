#include "core/tin/flip.h"

#include "core/base/assertion.h"
#include "core/geometry/predicates.h"

namespace leadline {

namespace {

bool is_convex(const Mesh& mesh, Index e)
{
    const Point left = mesh.position[mesh.opposite(e)];
    const Point right = mesh.position[mesh.opposite(mesh.twin(e))];
    return orientation(left, right, mesh.position[mesh.to(e)]) > 0 &&
           orientation(left, right, mesh.position[mesh.from(e)]) < 0;
}

} // namespace

bool can_flip(const Mesh& mesh, Index e)
{
    return mesh.inside(e) && mesh.inside(mesh.twin(e)) && mesh.mark(e) != Mark::breakline && is_convex(mesh, e);
}

bool is_delaunay(const Mesh& mesh, Index e)
{
    const auto [a, b, c] = mesh.corners(triangle_of(e));
    return !in_circle(a, b, c, mesh.position[mesh.opposite(mesh.twin(e))]);
}

void flip(Surface& surface, Index e)
{
    LEADLINE_ASSERT(surface.mesh().twin(e) != no_index);
    const Mesh& mesh = surface.mesh();
    const std::array halves{e, mesh.twin(e)};
    // Each triangle keeps its slot, and the four outer edges each move on by one place.
    std::array<Triangle, 2> turned{};
    for (std::size_t side = 0; side < 2; ++side) {
        const Index own = halves[side];
        const Index other = halves[1 - side];
        const auto set = [&](Index slot, Index from, Index twin, Mark mark) {
            turned[side].corner[slot % 3] = from;
            turned[side].twin[slot % 3] = twin;
            turned[side].mark[slot % 3] = mark;
        };
        turned[side].inside = mesh.triangles[triangle_of(own)].inside;
        set(own, mesh.opposite(other), other, Mark::none);
        set(next_edge(own), mesh.opposite(own), mesh.twin(previous_edge(own)), mesh.mark(previous_edge(own)));
        set(previous_edge(own), mesh.from(own), mesh.twin(next_edge(other)), mesh.mark(next_edge(other)));
    }
    for (std::size_t side = 0; side < 2; ++side)
        surface.set_triangle(triangle_of(halves[side]), turned[side]);
    for (const Index half : halves) {
        for (const Index outer : {next_edge(half), previous_edge(half)}) {
            surface.join(outer, mesh.twin(outer));
            surface.set_edge(mesh.from(outer), outer);
        }
    }
}

Box make_delaunay(Surface& surface, std::vector<Index> edges)
{
    // Lawson's flips: each can spoil only the four edges round it.
    const Mesh& mesh = surface.mesh();
    Box changed;
    while (!edges.empty()) {
        const Index e = edges.back();
        edges.pop_back();
        if (mesh.is_wall(e) || is_delaunay(mesh, e))
            continue;
        flip(surface, e);
        for (const Index half : {e, mesh.twin(e)}) {
            edges.insert(edges.end(), {next_edge(half), previous_edge(half)});
            changed.add(bounds(mesh.corners(triangle_of(half))));
        }
    }
    return changed;
}

Box undo_flips(Surface& surface, const Box& where)
{
    const Mesh& mesh = surface.mesh();
    // Looking through the triangles is much quicker than going round every vertex.
    if (std::isinf(where.width()) && std::ranges::none_of(mesh.triangles, [](const Triangle& t) {
            return std::ranges::count(t.mark, Mark::flipped) > 0;
        }))
        return {};
    std::vector<Index> edges;
    mesh.each_vertex_in(where, [&](Index v) {
        if (mesh.retired(v))
            return;
        mesh.around(v, [&](Index e) {
            if (mesh.mark(e) == Mark::flipped) {
                surface.set_mark(e, Mark::none);
                edges.push_back(e);
            }
        });
    });
    return make_delaunay(surface, std::move(edges));
}

Box flip_slivers(Surface& surface, const Box& where)
{
    const Mesh& mesh = surface.mesh();
    constexpr double least_thickness = 1e-6; // metres; half of what a Cutter allows, so that its own triangles stay
    std::vector<Index> edges;
    mesh.each_vertex_in(where, [&](Index v) {
        if (!mesh.in_use(v))
            return;
        mesh.around(v, [&](Index e) {
            if (mesh.mark(e) == Mark::flipped && mesh.inside(e) &&
                thickness(mesh.position[v], mesh.position[mesh.to(e)], mesh.position[mesh.opposite(e)]) <
                    least_thickness)
                edges.insert(edges.end(), {e, next_edge(e), previous_edge(e)});
        });
    });
    for (const Index e : edges)
        if (mesh.mark(e) == Mark::flipped)
            surface.set_mark(e, Mark::none);
    return make_delaunay(surface, std::move(edges));
}

} // namespace leadline
