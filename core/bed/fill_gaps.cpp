#include "core/bed/fill_gaps.h"

#include "core/bed/estimate.h"
#include "core/edit/vertices.h"
#include "core/tin/cutter.h"
#include "core/tin/insert.h"
#include "core/tin/safety.h"

#include <bit>

namespace leadline {
namespace {

/// One point for each cell that is clear of the soundings. Every other row is shifted, so that no four lie on a circle.
/// A coarse pattern comes first and is then halved, which keeps each insertion small.
Line gap_points(const BedEstimate& estimate)
{
    const BedLattice& lattice = estimate.lattice();
    constexpr unsigned coarsest = 5;
    std::array<Line, coarsest + 1> by_fineness;
    for (std::size_t cell = 0; cell < lattice.cells.size(); ++cell) {
        if (estimate.distance_to_soundings(cell) < 0.75 * lattice.cell_size())
            continue;
        const auto [x, y] = lattice.cells.nodes()[cell];
        const auto coarseness = unsigned(std::countr_zero(unsigned(x) | unsigned(y) | 1U << coarsest));
        by_fineness[coarsest - coarseness].push_back(
            lattice.position_of(lattice.centre(cell) + Point{y % 2 == 0 ? 0.25 : -0.25, 0}));
    }
    Line points;
    for (const Line& some : by_fineness)
        points.insert(points.end(), some.begin(), some.end());
    return points;
}

/// Halves the boundary's edges until they are about as short as the others. A long one would be a bar across a channel.
void divide_boundary(Surface& surface, const Region& region, double longest)
{
    const Mesh& mesh = surface.mesh();
    std::vector<std::pair<Index, Index>> pending;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e) && mesh.mark(e) != Mark::breakline)
            pending.emplace_back(mesh.from(e), mesh.to(e));
    Cutter cutter(surface, longest / 10);
    while (!pending.empty()) {
        const auto [a, b] = pending.back();
        pending.pop_back();
        const Segment edge{mesh.position[a], mesh.position[b]};
        if (distance(edge.a, edge.b) <= longest || !region.contains(between(edge.a, edge.b, 0.5)))
            continue;
        if (const Index middle = cutter.vertex_on(edge_between(mesh, a, b), 0.5); middle != no_index)
            pending.insert(pending.end(), {{a, middle}, {middle, b}});
    }
    cutter.finish();
}

} // namespace

void fill_gaps(Surface& surface, const Region& region, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const BedEstimate estimate(mesh, progress);
    divide_boundary(surface, region, 2 * estimate.lattice().cell_size());
    return_to_delaunay(surface, region.bounds());
    Box changed;
    // The vertex of a rejected sounding, and one that only carries the boundary, have borrowed their depths.
    for (const Index v : vertices_in(mesh, region)) {
        const bool borrowed = mesh.sounding[v].exists() ? mesh.sounding[v].rejected != 0 : is_boundary_vertex(mesh, v);
        const double depth = borrowed ? estimate.depth_at(mesh.position[v]) : no_value;
        if (!std::isnan(depth) && mesh.role[v] == Role::free) {
            surface.set_depth(v, depth);
            changed.add(star_bounds(mesh, v));
        }
    }

    const Line points = gap_points(estimate);
    const double clearance = estimate.lattice().cell_size() / 2;
    Index hint = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i % 1024 == 0)
            progress.report("Filling the gaps", double(i) / double(points.size()));
        const Point p = points[i];
        if (!region.contains(p))
            continue;
        const Location location = locate(mesh, p, hint);
        hint = location.triangle();
        if (!has_room(mesh, p, location, clearance))
            continue;
        const Index v = surface.add_vertex(p, estimate.depth_at(p));
        insert_vertex(surface, v, location);
        changed.add(star_bounds(mesh, v));
    }
    repair_safety(surface, changed, progress);
}

} // namespace leadline
