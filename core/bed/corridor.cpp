#include "core/bed/corridor.h"

#include "core/base/assertion.h"
#include "core/bed/bed_data.h"
#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/geometry/polygon_locator.h"
#include "core/tin/delaunay.h"
#include "core/tin/gaps.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <map>

namespace leadline {
namespace {

/// In the reach: the spacing of the outline's points. The corridor reaches three such steps at least.
constexpr double outline_step = 1.0 / 20;

void require_plain(const Mesh& mesh)
{
    const auto is_bounded = [](Role role) { return role == Role::shoreline || role == Role::outside; };
    const auto is_marked = [](const Triangle& triangle) { return triangle.mark != std::array<Mark, 3>{}; };
    if (std::ranges::any_of(mesh.role, is_bounded) || std::ranges::any_of(mesh.triangles, is_marked) ||
        std::ranges::count(mesh.edge, no_index) > 0)
        throw UsageError("A corridor is for soundings without a shoreline or a boundary, and comes before other steps "
                         "on the surface.");
}

double corridor_reach(double depth, double reach)
{
    // A bed seldom rises by more than 1 in 5, so there is most likely water that far from a sounding.
    constexpr double run = 5;
    return std::clamp(run * depth, 3 * outline_step * reach, reach);
}

/// A disc round the shoalest vertex in each small square.
std::vector<Capsule> discs_round(const Mesh& mesh, double reach)
{
    const double square = outline_step * reach;
    std::map<Point, Index> shoalest;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        const Point key{std::floor(mesh.position[v].x / square), std::floor(mesh.position[v].y / square)};
        Index& held = shoalest.try_emplace(key, v).first->second;
        held = mesh.depth[v] < mesh.depth[held] ? v : held;
    }
    std::vector<Capsule> discs;
    discs.reserve(shoalest.size());
    for (const auto& [key, v] : shoalest)
        discs.push_back({{mesh.position[v], mesh.position[v]}, corridor_reach(mesh.depth[v], reach) - square});
    return discs;
}

} // namespace

bool is_lone_track(const Mesh& mesh, double near)
{
    constexpr Index enough = 2000;
    const SegmentIndex edge = boundary_of(mesh);
    std::ptrdiff_t balance = 0;
    for (Index v = 0; v < mesh.vertex_count() && !edge.entries().empty(); v += 1 + mesh.vertex_count() / enough)
        if (const Point p = mesh.position[v]; mesh.is_checked(v))
            balance += edge.entries()[edge.nearest(p)].segment.distance_to(p) < near ? 1 : -1;
    // A long and narrow swath is near its edge too, but its soundings would go round that several times.
    double perimeter = 0;
    for (const auto& [segment, owner] : edge.entries())
        perimeter += distance(segment.a, segment.b);
    const auto soundings = double(std::ranges::count_if(mesh.sounding, &Sounding::accepted));
    return balance > 0 && soundings * sparseness_of(mesh).step < 1.25 * perimeter;
}

void widen_to_corridor(Surface& surface, double reach, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    require_plain(mesh);
    constexpr double most_steps = 20'000; // across the survey
    if (const double least = summarise(mesh).extent.diagonal() / (most_steps * outline_step); !(reach >= least))
        throw UsageError("That corridor is too narrow for so large a survey.");
    progress.report("Widening", 0);
    const double step = outline_step * reach;
    Polygon corridor;
    for (const Line& ring : rings_round(discs_round(mesh, reach), step, step / 2))
        corridor.rings.push_back(resampled(ring, step));

    // The outline's points are so close together, and so far from all others, that its edges are Delaunay.
    Mesh wider = loose_vertices(mesh.position, mesh.depth);
    const PointIndex known(mesh.position);
    Index hint = 0;
    for (const Line& ring : corridor.rings)
        for (const Point p : std::span(ring).subspan(1))
            if (!depth_at(mesh, p, hint))
                wider.add_vertex(p, mesh.depth[known.nearest(p)]);
    triangulate_freely(wider, progress);
    const Line centres = centroids_of(wider);
    const std::vector<std::uint8_t> within = PolygonLocator(std::span(&corridor, 1)).covers(centres);
    for (Index t = 0; t < wider.triangle_count(); ++t)
        wider.triangles[t].inside = within[t] != 0 || depth_at(mesh, centres[t], hint) ? 1 : 0;
    drop_slivers(wider);

    const Index first = mesh.vertex_count();
    for (Index v = first; v < wider.vertex_count(); ++v)
        surface.add_vertex(wider.position[v], wider.depth[v]);
    surface.replace_triangles(wider.triangles);
    for (const Index v : uncovered_vertices(mesh)) {
        LEADLINE_ASSERT(v >= first);
        surface.set_role(v, Role::outside);
    }
}

} // namespace leadline
