#include "core/chart/controlling.h"

#include "core/chart/levels.h"
#include "core/chart/local_contours.h"
#include "core/tin/locate.h"

#include <queue>
#include <unordered_set>

namespace leadline {
namespace {

/// Depths that differ by less than this are the same to a hydrographer.
constexpr double same_depth = 1e-3;

bool holds_surface(const Mesh& mesh, Index v)
{
    return mesh.is_checked(v) && mesh.sounding[v].depth <= mesh.depth[v] + same_depth;
}

template <class Visit>
void each_neighbour_on_surface(const Mesh& mesh, Index v, const Visit& visit)
{
    mesh.around(v, [&](Index e) {
        if (mesh.inside(e)) {
            visit(mesh.to(e));
            visit(mesh.opposite(e));
        }
    });
}

/// The nearest vertex that holds the surface, among those that hang together with `start` and are no deeper.
std::optional<Index> nearest_holding(const Mesh& mesh, Index start)
{
    using Reached = std::pair<double, Index>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> waiting;
    std::unordered_set<Index> seen{start};
    for (waiting.emplace(0, start); !waiting.empty();) {
        const Index v = waiting.top().second;
        waiting.pop();
        if (holds_surface(mesh, v))
            return v;
        each_neighbour_on_surface(mesh, v, [&](Index w) {
            if (mesh.depth[w] <= mesh.depth[start] + same_depth && seen.insert(w).second)
                waiting.emplace(distance(mesh.position[w], mesh.position[start]), w);
        });
    }
    return std::nullopt;
}

Index top_uphill_of(const Mesh& mesh, Index v)
{
    for (Index from = no_index; from != v;) {
        from = v;
        each_neighbour_on_surface(mesh, from, [&](Index w) { v = mesh.depth[w] < mesh.depth[v] ? w : v; });
    }
    return v;
}

} // namespace

std::vector<Index> controlling_contour(const Mesh& mesh, double level, Point p, double reach)
{
    const Line line = contour_near(mesh, level, p, reach);
    std::vector<Index> found;
    Index t = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (Segment{line[i - 1], line[i]}.distance_to(p) > reach)
            continue;
        t = locate(mesh, between(line[i - 1], line[i], 0.5), t).triangle();
        for (const Index v : mesh.triangles[t].corner) {
            if (holds_surface(mesh, v))
                found.push_back(v);
            else if (band_of(mesh.depth[v], {&level, 1}) == 0)
                found.push_back(nearest_holding(mesh, v).value_or(no_index));
        }
    }
    std::erase(found, no_index);
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

std::optional<Index> controlling_shoal(const Mesh& mesh, std::span<const double> levels, Point p, double widest)
{
    const Location location = locate(mesh, p);
    if (!on_surface(mesh, location))
        return std::nullopt;
    const auto depth_of = [&](Index v) { return mesh.depth[v]; };
    const Index start = std::ranges::min(mesh.triangles[location.triangle()].corner, {}, depth_of);
    const Band band = band_of(depth_in(mesh, location.triangle(), p), levels);
    const std::vector<Index> shoal = connected_vertices(
        mesh, start, [&](Index v) { return band_of(mesh.depth[v], levels) <= band; }, widest);
    const bool closed =
        !shoal.empty() && std::ranges::none_of(shoal, [&](Index v) { return is_boundary_vertex(mesh, v); });
    return nearest_holding(mesh, closed ? std::ranges::min(shoal, {}, depth_of) : top_uphill_of(mesh, start));
}

} // namespace leadline
