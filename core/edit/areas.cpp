#include "core/edit/areas.h"

#include "core/geometry/polygon_locator.h"
#include "core/geometry/predicates.h"
#include "core/geometry/segment_index.h"
#include "core/tin/cutter.h"
#include "core/tin/flip.h"
#include "core/tin/insert.h"
#include "core/tin/remove.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

namespace leadline {

namespace {

void cut_along(Surface& surface, const Line& ring, const SegmentIndex& boundary)
{
    const Mesh& mesh = surface.mesh();
    Cutter cutter(surface, 2 * same_position);
    std::vector<Index> path;
    Index hint = 0;
    std::vector<Index> crossed;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        // A side can leave the surface and come back, so it is cut from a point in each stretch that is on it.
        const Segment side{ring[i - 1], ring[i]};
        Line starts{side.a, side.b};
        boundary.find(side.bounds(), crossed);
        for (const Index entry : crossed) {
            const Segment& edge = boundary.entries()[entry].segment;
            if (const double slant = cross(side.b - side.a, edge.b - edge.a); slant != 0 && touch(side, edge))
                starts.push_back(between(side.a, side.b, cross(edge.a - side.a, edge.b - edge.a) / slant));
        }
        std::ranges::sort(starts, {}, [&](Point p) { return side.nearest_fraction(p); });
        for (std::size_t k = 1; k < starts.size(); ++k) {
            const Point middle = between(starts[k - 1], starts[k], 0.5);
            if (const Index v = depth_at(mesh, middle, hint) ? cutter.vertex_at(middle) : no_index; v != no_index) {
                cutter.cut(v, side.a, path);
                cutter.cut(v, side.b, path);
            }
        }
    }
    cutter.finish();
}

} // namespace

void cut_surface(Surface& surface, std::span<const Polygon> polygons, Keep keep)
{
    const Mesh& mesh = surface.mesh();
    const SegmentIndex boundary = boundary_of(mesh);
    Box reach;
    for (const Polygon& polygon : polygons) {
        for (const Line& ring : polygon.rings) {
            cut_along(surface, ring, boundary);
            reach.add(bounds(ring));
        }
    }
    std::vector<Index> triangles;
    Line centroids;
    bool any_left = false;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        const Point centroid = centroid_of(mesh, t);
        if (keep == Keep::outside && !reach.contains(centroid)) {
            any_left = true;
            continue;
        }
        triangles.push_back(t);
        centroids.push_back(centroid);
    }
    const std::vector<std::uint8_t> within = PolygonLocator(polygons).covers(centroids);
    Box changed;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if ((within[i] != 0) == (keep == Keep::inside)) {
            any_left = true;
            continue;
        }
        Triangle triangle = mesh.triangles[triangles[i]];
        triangle.inside = 0;
        surface.set_triangle(triangles[i], triangle);
        changed.add(bounds(mesh.corners(triangles[i])));
    }
    if (!any_left)
        throw UsageError("That would leave nothing of the survey.");

    Index hint = 0;
    mesh.each_vertex_in(changed, [&](Index v) {
        if (mesh.role[v] != Role::outside && !depth_at(mesh, mesh.position[v], hint))
            surface.set_role(v, Role::outside);
        if (mesh.retired(v))
            return;
        // What was the boundary is no wall now, and need not be Delaunay.
        mesh.around(v, [&](Index e) {
            if (!mesh.is_wall(e) && !is_delaunay(mesh, e))
                surface.set_mark(e, Mark::flipped);
        });
    });
}

void replace_area(Surface& surface, const Mesh& newer, const Region& region, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const Box reach = summarise(newer).extent;
    Box changed = undo_flips(surface, reach);
    std::array<Index, 2> hints{};
    Hole hole;
    std::vector<Index> spare;
    mesh.each_vertex_in(reach, [&](Index v) {
        const auto depth = mesh.role[v] != Role::outside && region.contains(mesh.position[v])
                               ? depth_at(newer, mesh.position[v], hints[0])
                               : std::nullopt;
        if (!depth || mesh.sounding[v].printing == Printing::designated)
            return;
        if (Sounding old = mesh.sounding[v]; old.exists()) {
            old.rejected = 1;
            surface.set_sounding(v, old);
        }
        if (mesh.retired(v) || mesh.role[v] == Role::shoreline)
            return;
        changed.add(star_bounds(mesh, v));
        if (is_corner(mesh, v)) {
            surface.set_depth(v, *depth);
            return;
        }
        plan_removal(mesh, v, false, hole);
        remove_vertex(surface, v, hole, spare);
    });
    close_spare_slots(surface, spare);

    bool overlaps = false;
    for (Index other = 0; other < newer.vertex_count(); ++other) {
        if (other % 4096 == 0)
            progress.report("Replacing", double(other) / newer.vertex_count());
        const Point p = newer.position[other];
        if (!newer.is_checked(other) || !region.contains(p))
            continue;
        const Index v = surface.add_vertex(p, newer.sounding[other].depth, newer.sounding[other]);
        const Location location = locate(mesh, p, hints[1]);
        hints[1] = location.triangle();
        if (!on_surface(mesh, location)) {
            surface.set_role(v, Role::outside);
            continue;
        }
        overlaps = true;
        changed.add(p);
        const bool on_the_boundary = location.kind == Location::Kind::on_edge && mesh.on_boundary(location.edge) &&
                                     mesh.role[mesh.from(location.edge)] != Role::shoreline;
        if (on_the_boundary ? distance(p, mesh.position[nearest_corner(mesh, hints[1], p)]) < same_position
                            : !has_room(mesh, p, location, 0))
            continue; // the repair sees to it
        insert_vertex(surface, v, location);
        changed.add(star_bounds(mesh, v));
    }
    if (!overlaps)
        throw UsageError("The newer survey does not overlap this one" +
                         std::string(region.everywhere() ? "." : " within the lasso.") + " Check its CRS.");
    repair_safety(surface, changed, progress);
}

} // namespace leadline
