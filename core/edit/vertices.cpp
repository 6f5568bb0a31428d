#include "core/edit/vertices.h"

#include "core/edit/breakline.h"
#include "core/tin/flip.h"
#include "core/tin/insert.h"
#include "core/tin/remove.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

Location surface_location(const Mesh& mesh, Point p)
{
    const Location location = locate(mesh, p);
    if (!on_surface(mesh, location))
        throw UsageError(fmt::format("The point {:.2f}, {:.2f} is outside the survey.", p.x, p.y));
    return location;
}

Segment segment_of(const Mesh& mesh, Index e)
{
    return {mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
}

} // namespace

Index vertex_near(const Mesh& mesh, Point p)
{
    return nearest_corner(mesh, surface_location(mesh, p).triangle(), p);
}

Index edge_near(const Mesh& mesh, Point p)
{
    const Index t = surface_location(mesh, p).triangle();
    return std::ranges::min({3 * t, 3 * t + 1, 3 * t + 2}, {},
                            [&](Index e) { return segment_of(mesh, e).distance_to(p); });
}

Index edge_between(const Mesh& mesh, Index from, Index to)
{
    Index found = no_index;
    mesh.around(from, [&](Index e) {
        if (mesh.to(e) == to)
            found = e;
    });
    return found;
}

Index add_vertex_at(Surface& surface, Point p, std::optional<double> depth)
{
    const Mesh& mesh = surface.mesh();
    // A sounding that was taken out here comes back, so that no two vertices share a place.
    Index v = no_index;
    constexpr double snap = 10 * same_position; // a nearer vertex would leave slivers
    mesh.each_vertex_in(Box{p, p}.grown(snap), [&](Index other) {
        if (mesh.role[other] != Role::outside && (v == no_index || mesh.retired(v)))
            v = other;
    });
    if (v == no_index || mesh.retired(v)) {
        if (v != no_index)
            p = mesh.position[v];
        Location location = surface_location(mesh, p);
        // Beside a wall it would leave a sliver, so it goes into the wall.
        const Index wall = edge_near(mesh, p);
        if (mesh.is_wall(wall) && segment_of(mesh, wall).distance_to(p) < same_position &&
            location.kind != Location::Kind::on_edge) {
            if (mesh.on_boundary(wall))
                throw UsageError(fmt::format("The point {:.2f}, {:.2f} is too close to the boundary.", p.x, p.y));
            location = {Location::Kind::on_edge, wall};
        }
        const double present = depth_in(mesh, location.triangle(), p);
        const bool on_shore = location.kind == Location::Kind::on_edge && mesh.on_boundary(location.edge) &&
                              mesh.role[mesh.from(location.edge)] == Role::shoreline;
        if (v == no_index)
            v = surface.add_vertex(p, present);
        surface.set_depth(v, present);
        if (on_shore)
            surface.set_role(v, Role::shoreline);
        insert_vertex(surface, v, location);
        std::vector<Index> edges;
        mesh.around(v, [&](Index e) { edges.insert(edges.end(), {e, next_edge(e)}); });
        make_delaunay(surface, std::move(edges));
    }
    if (depth && mesh.role[v] != Role::shoreline)
        surface.set_depth(v, *depth);
    return v;
}

void delete_vertex(Surface& surface, Index v)
{
    const Mesh& mesh = surface.mesh();
    // Breaklines and flips that end here go with the vertex; as walls, they would make it a corner.
    std::vector<Index> freed;
    mesh.around(v, [&](Index e) {
        if (mesh.mark(e) != Mark::none)
            freed.push_back(e);
    });
    for (const Index e : freed)
        surface.set_mark(e, Mark::none);
    make_delaunay(surface, std::move(freed));
    if (is_corner(mesh, v))
        throw UsageError("That vertex is a corner of the boundary. To change the boundary, cut a hole or clip.");
    Hole hole;
    std::vector<Index> spare;
    plan_removal(mesh, v, false, hole);
    remove_vertex(surface, v, hole, spare);
    close_spare_slots(surface, spare);
}

void move_vertex(Surface& surface, Index v, Point to)
{
    const Mesh& mesh = surface.mesh();
    if (is_boundary_vertex(mesh, v))
        throw UsageError("That vertex is on the boundary. To change the boundary, cut a hole or clip.");
    std::vector<Index> along_breaklines;
    mesh.around(v, [&](Index e) {
        if (mesh.mark(e) == Mark::breakline)
            along_breaklines.push_back(mesh.to(e));
    });
    // A vertex never changes its position, because its sounding stays where it was measured.
    delete_vertex(surface, v);
    const Index moved = add_vertex_at(surface, to, mesh.depth[v]);
    for (const Index other : along_breaklines)
        force_breakline(surface, moved, other);
}

void change_depth(Surface& surface, Index v, double depth)
{
    if (surface.mesh().role[v] == Role::shoreline)
        throw UsageError("That vertex is on the shoreline, whose depth is 0.");
    surface.set_depth(v, depth);
}

void flip_edge(Surface& surface, Index e)
{
    const Mesh& mesh = surface.mesh();
    if (mesh.mark(e) == Mark::breakline)
        throw UsageError("A breakline cannot be flipped.");
    if (mesh.on_boundary(e))
        throw UsageError("An edge of the boundary cannot be flipped.");
    if (!can_flip(mesh, e))
        throw UsageError("That edge cannot be flipped: its two triangles would overlap.");
    for (const Index end : {mesh.from(e), mesh.to(e)})
        if (thickness(mesh.position[end], mesh.position[mesh.opposite(e)], mesh.position[mesh.opposite(mesh.twin(e))]) <
            same_position)
            throw UsageError("That edge cannot be flipped: it would leave a triangle without area.");
    flip(surface, e);
    // An edge that is not Delaunay must be marked, or the next insertion beside it would go wrong.
    for (const Index half : {e, mesh.twin(e)})
        for (const Index side : {half, next_edge(half), previous_edge(half)})
            if (mesh.inside(mesh.twin(side)) && mesh.mark(side) != Mark::breakline)
                surface.set_mark(side, is_delaunay(mesh, side) ? Mark::none : Mark::flipped);
}

} // namespace leadline
