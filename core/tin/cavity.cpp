#include "core/tin/cavity.h"

#include "core/base/predicates.h"

namespace leadline {

Cavity find_cavity(const Mesh& mesh, Point p, const Location& location)
{
    constexpr std::size_t usual_size = 12;
    Cavity cavity;
    cavity.triangles.reserve(usual_size);
    cavity.rim.reserve(usual_size);
    std::vector<Index> pending; // a stack, so the edge to be looked at first goes in last
    pending.reserve(usual_size);
    const auto enter = [&](Index entry) {
        cavity.triangles.push_back(triangle_of(entry));
        pending.push_back(previous_edge(entry));
        pending.push_back(next_edge(entry));
    };
    const auto conflicts = [&](Index t) {
        const auto [a, b, c] = mesh.corners(t);
        return in_circle(a, b, c, p);
    };

    if (location.kind != Location::Kind::on_edge)
        pending.push_back(location.edge);
    else if (mesh.twin(location.edge) != no_index)
        enter(mesh.twin(location.edge));
    enter(location.edge);

    while (!pending.empty()) {
        const Index e = pending.back();
        pending.pop_back();
        const Index beyond = mesh.twin(e);
        if (beyond != no_index && mesh.inside(beyond) == mesh.inside(e) && conflicts(triangle_of(beyond)))
            enter(beyond);
        else
            cavity.rim.push_back({mesh.from(e), mesh.to(e), beyond, mesh.triangles[triangle_of(e)].inside});
    }
    return cavity;
}

} // namespace leadline
