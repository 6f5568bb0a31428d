#include "core/tin/insert.h"

#include "core/tin/cavity.h"

namespace leadline {

void insert_vertex(Surface& surface, Index v, const Location& location)
{
    const Mesh& mesh = surface.mesh();
    Cavity cavity = find_cavity(mesh, mesh.position[v], location);
    const bool on_hull = cavity.rim.front().from != cavity.rim.back().to;

    auto& slots = cavity.triangles;
    const std::size_t count = cavity.rim.size();
    for (Index t = mesh.triangle_count(); slots.size() < count; ++t)
        slots.push_back(t);
    for (std::size_t i = 0; i < count; ++i) {
        const Cavity::Rim& rim = cavity.rim[i];
        const Index following = on_hull && i + 1 == count ? no_index : 3 * slots[(i + 1) % count] + 2;
        const Index preceding = on_hull && i == 0 ? no_index : 3 * slots[(i + count - 1) % count] + 1;
        surface.set_triangle(slots[i], {{rim.from, rim.to, v}, {rim.outer, following, preceding}, rim.inside});
        surface.set_edge(rim.from, 3 * slots[i]);
    }
    surface.set_edge(v, 3 * slots[0] + 2);
    if (on_hull)
        surface.set_edge(cavity.rim.back().to, 3 * slots.back() + 1);
    for (std::size_t i = 0; i < count; ++i) {
        if (const Index outer = cavity.rim[i].outer; outer != no_index) {
            Triangle beyond = mesh.triangles[triangle_of(outer)];
            beyond.twin[outer % 3] = 3 * slots[i];
            surface.set_triangle(triangle_of(outer), beyond);
        }
    }
}

bool has_room(const Mesh& mesh, Point p, const Location& location, double clearance)
{
    if (!on_surface(mesh, location))
        return false;
    clearance = std::max(clearance, 10 * same_position);
    for (Index e = 3 * location.triangle(); e < 3 * location.triangle() + 3; ++e) {
        const Segment edge{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
        if ((mesh.on_boundary(e) ? edge.distance_to(p) : distance(edge.a, p)) < clearance)
            return false;
    }
    return true;
}

} // namespace leadline
