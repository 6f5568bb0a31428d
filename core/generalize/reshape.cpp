#include "core/generalize/reshape.h"

#include "core/generalize/ridge.h"
#include "core/tin/insert.h"
#include "core/tin/laplace.h"
#include "core/tin/safety.h"
#include "core/tin/triangulator.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// The default width of a corridor, as a share of its shortest leg. A wider one gives a broader saddle, and takes more
/// water.
constexpr double corridor_share = 0.6;
/// The same for a rounded ridge. Its flanks fade toward the corridor's edge, and any narrower it looks like a dyke.
constexpr double rounded_corridor_share = 1;
/// A sharp ridge has this many vertices to a corridor's half width. With fewer it would sag between them.
constexpr double ridge_steps_per_radius = 4;
/// Bounds the vertices of a ridge in a very narrow corridor.
constexpr double most_ridge_steps = 1000;
/// A click snaps to a top up to this many times as far as it reaches. Further, it could climb another shoal than was
/// meant.
constexpr double snap_reach = 3;

std::vector<Index> steering_vertices(const Mesh& mesh, std::span<const Point> points)
{
    std::vector<Index> vertices;
    for (const Point p : points) {
        const Location location = locate(mesh, p);
        if (!on_surface(mesh, location))
            throw UsageError(fmt::format("The steering point at {:.2f}, {:.2f} is outside the survey.", p.x, p.y));
        vertices.push_back(nearest_corner(mesh, location.triangle(), p));
    }
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    if (vertices.size() < 2)
        throw UsageError("Reshaping needs at least two steering points, on different vertices.");
    return vertices;
}

/// The open line through the points if their hull has no area, else the hull.
Line crest_line(const std::vector<Point>& points)
{
    Line hull = convex_hull(points);
    if (hull.size() == 3)
        hull.pop_back();
    return hull;
}

/// Puts vertices along the crest, no deeper than the straight line between its ends, and appends them to `supports`.
void lay_ridge(Surface& surface, const Line& crest, double spacing, const Region& region, std::vector<Index>& supports)
{
    const Mesh& mesh = surface.mesh();
    Box changed;
    Index hint = 0;
    std::vector<double> end_depth;
    for (const Point end : crest)
        end_depth.push_back(depth_at(mesh, end, hint).value());
    for (std::size_t leg = 1; leg < crest.size(); ++leg) {
        const double span = distance(crest[leg - 1], crest[leg]);
        const int pieces = static_cast<int>(std::clamp(std::ceil(span / spacing), 2.0, most_ridge_steps));
        for (int i = 1; i < pieces; ++i) {
            const double fraction = double(i) / pieces;
            const Point p = between(crest[leg - 1], crest[leg], fraction);
            const Location location = locate(mesh, p, hint);
            hint = location.triangle();
            if (!on_surface(mesh, location) || !region.contains(p))
                continue;
            // Where a vertex is in the way, that one carries the ridge.
            Index v = nearest_corner(mesh, hint, p);
            if (has_room(mesh, p, location, span / pieces / 10)) {
                v = surface.add_vertex(p, depth_in(mesh, hint, p));
                insert_vertex(surface, v, location);
                changed.add(star_bounds(mesh, v));
            } else if (distance(mesh.position[v], p) > span / pieces || mesh.role[v] == Role::shoreline) {
                continue;
            }
            surface.set_depth(v, std::min(mesh.depth[v], std::lerp(end_depth[leg - 1], end_depth[leg], fraction)));
            supports.push_back(v);
        }
    }
    repair_safety(surface, changed);
}

/// The hole that `enclosed` (sorted) would leave, triangulated. Only their neighbours can be natural neighbours there.
Mesh mesh_without(const Mesh& mesh, const std::vector<Index>& enclosed)
{
    std::vector<Index> rim;
    for (const Index v : enclosed)
        mesh.around(v, [&](Index e) {
            if (!std::ranges::binary_search(enclosed, mesh.to(e)))
                rim.push_back(mesh.to(e));
        });
    std::ranges::sort(rim);
    rim.erase(std::unique(rim.begin(), rim.end()), rim.end());
    std::vector<Point> positions;
    std::vector<double> depths;
    for (const Index v : rim) {
        positions.push_back(mesh.position[v]);
        depths.push_back(mesh.depth[v]);
    }
    return delaunay_mesh(std::move(positions), std::move(depths));
}

} // namespace

std::optional<Point> shoal_top_near(const Mesh& mesh, Point p, double radius)
{
    const Location location = locate(mesh, p);
    if (!on_surface(mesh, location))
        return std::nullopt;
    Index shoalest = nearest_corner(mesh, location.triangle(), p);
    std::vector<Index> nearby = vertices_in(mesh, {{}, {p}, radius});
    nearby.insert(nearby.end(), mesh.triangles[location.triangle()].corner.begin(),
                  mesh.triangles[location.triangle()].corner.end());
    for (const Index v : nearby)
        if (mesh.depth[v] < mesh.depth[shoalest] && distance(mesh.position[v], p) <= snap_reach * radius)
            shoalest = v;

    Index top = shoalest;
    for (Index from = no_index; from != top;) {
        from = top;
        mesh.around(from, [&](Index e) {
            if (mesh.inside(e) && mesh.depth[mesh.to(e)] < mesh.depth[top])
                top = mesh.to(e);
        });
        if (distance(mesh.position[top], p) > snap_reach * radius)
            return mesh.position[shoalest];
    }
    return mesh.position[top];
}

Region reshape_area(const ReshapeOptions& options)
{
    Region area;
    area.stroke = crest_line(options.steering_points);
    if (area.stroke.size() > 2)
        area.outline = area.stroke;
    double shortest_leg = area.stroke.size() > 1 ? infinity : 0;
    for (std::size_t i = 1; i < area.stroke.size(); ++i)
        shortest_leg = std::min(shortest_leg, distance(area.stroke[i - 1], area.stroke[i]));
    const double share = options.ridge && options.rounded ? rounded_corridor_share : corridor_share;
    area.radius = (options.width > 0 ? options.width : share * shortest_leg) / 2;
    return area;
}

void reshape(Surface& surface, const ReshapeOptions& options, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    std::vector<Index> supports = steering_vertices(mesh, options.steering_points);
    ReshapeOptions snapped = options;
    snapped.steering_points.clear();
    for (const Index v : supports)
        snapped.steering_points.push_back(mesh.position[v]);
    const Region area = reshape_area(snapped);
    if (options.ridge && options.rounded) {
        raise_ridge(surface, supports, area, options.region, progress);
        return;
    }
    return_to_delaunay(surface, area.bounds());
    if (options.ridge)
        lay_ridge(surface, area.stroke, area.radius / ridge_steps_per_radius, options.region, supports);

    // Steering points and the ridge hold the estimate up. Boundary vertices stay so that the hole is closed all round.
    std::ranges::sort(supports);
    std::vector<Index> enclosed = vertices_in(mesh, area);
    std::erase_if(enclosed, [&](Index v) {
        return std::ranges::binary_search(supports, v) || is_boundary_vertex(mesh, v) ||
               !options.region.contains(mesh.position[v]);
    });
    const Mesh hole = mesh_without(mesh, enclosed);
    Index hint = 0;
    for (std::size_t i = 0; i < enclosed.size(); ++i) {
        if (i % 256 == 0)
            progress.report("Reshaping", double(i) / double(enclosed.size()));
        const Index v = enclosed[i];
        const Location location = locate(hole, mesh.position[v], hint);
        hint = location.triangle();
        surface.set_depth(v, std::min(mesh.depth[v], laplace_estimate(hole, mesh.position[v], location)));
    }
}

} // namespace leadline
