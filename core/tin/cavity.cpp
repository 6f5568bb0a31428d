#include "core/tin/cavity.h"

#include "core/geometry/predicates.h"

namespace leadline {

const Cavity& find_cavity(const Mesh& mesh, Point p, const Location& location, Spread spread)
{
    thread_local Cavity reused_cavity;
    thread_local std::vector<Index> reused_stack;
    Cavity& cavity = reused_cavity;
    std::vector<Index>& pending = reused_stack; // the edge to be looked at first goes in last
    cavity.triangles.clear();
    cavity.rim.clear();
    const auto enter = [&](Index entry) {
        cavity.triangles.push_back(triangle_of(entry));
        pending.push_back(previous_edge(entry));
        pending.push_back(next_edge(entry));
    };
    const auto conflicts = [&](Index t) {
        const auto [a, b, c] = mesh.corners(t);
        return in_circle(a, b, c, p);
    };

    // Going depth first, always in the same turn, meets the rim in counter-clockwise order.
    if (location.kind != Location::Kind::on_edge)
        pending.push_back(location.edge);
    else if (mesh.twin(location.edge) != no_index)
        enter(mesh.twin(location.edge));
    enter(location.edge);

    while (!pending.empty()) {
        const Index e = pending.back();
        pending.pop_back();
        const Index beyond = mesh.twin(e);
        if (spread == Spread::delaunay && !mesh.is_wall(e) && conflicts(triangle_of(beyond)))
            enter(beyond);
        else
            cavity.rim.push_back(
                {mesh.from(e), mesh.to(e), beyond, mesh.triangles[triangle_of(e)].inside, mesh.mark(e)});
    }
    return cavity;
}

} // namespace leadline
