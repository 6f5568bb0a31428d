#include "core/generalize/mould.h"

#include "core/platform/parallel.h"
#include "core/tin/cutter.h"
#include "core/tin/flip.h"

#include <unordered_map>

// Inserting vertices in Delaunay's way would redraw the seabed between the soundings, and could deepen it. So edges are
// only halved, which changes no depth. Afterwards they are flipped toward Delaunay as far as the lift covers the
// change.

namespace leadline {
namespace {

/// A triangle with edges up to this many spacings cannot hide the shape between its corners and its centre.
constexpr double probed_spacings = 3;
/// In metres. No triangle is split for a smaller change, nor a shorter edge.
constexpr double least_shown = 0.001;
/// In metres. Two triangles cut from one are in a plane to within this, far below what counts as unsafe.
constexpr double coplanar_within = 1e-11;

bool is_within_reach(const Mesh& mesh, Index t, const Mould& mould)
{
    const Box box = bounds(mesh.corners(t));
    return mould.gap(box.centre()) <= box.diagonal() / 2;
}

std::vector<Index> triangles_within_reach(const Mesh& mesh, const Mould& mould, Progress& progress)
{
    std::vector<Index> triangles;
    std::vector<bool> seen(mesh.triangle_count());
    const auto consider = [&](Index t) {
        if (!seen[t] && is_within_reach(mesh, t, mould))
            triangles.push_back(t);
        seen[t] = true;
    };
    for (Index hint = 0; const Point seed : mould.seeds)
        consider(hint = locate(mesh, seed, hint).triangle());
    // The search crosses gaps in the surface, for the ground beyond them.
    for (std::size_t done = 0; done < triangles.size(); ++done) {
        if (done % 65'536 == 0)
            progress.report("Finding the ground", double(done) / double(mesh.triangle_count()));
        for (const Index twin : mesh.triangles[triangles[done]].twin)
            if (twin != no_index)
                consider(triangle_of(twin));
    }
    std::erase_if(triangles, [&](Index t) { return mesh.triangles[t].inside == 0; });
    return triangles;
}

Index longest_edge_of(const Mesh& mesh, Index t)
{
    return std::ranges::max({3 * t, 3 * t + 1, 3 * t + 2}, {}, [&](Index e) { return mesh.edge_length(e); });
}

bool is_too_coarse(const Mesh& mesh, Index t, const Mould& mould)
{
    const double longest = mesh.edge_length(longest_edge_of(mesh, t));
    if (mesh.triangles[t].inside == 0 || longest <= std::max(mould.spacing, least_shown) ||
        !is_within_reach(mesh, t, mould))
        return false;
    const auto changes = [&](Point p) {
        const double ground = depth_in(mesh, t, p);
        return std::abs(mould.depth(p, ground) - ground) > least_shown;
    };
    return longest > probed_spacings * mould.spacing || changes(centroid_of(mesh, t)) ||
           std::ranges::any_of(mesh.corners(t), changes);
}

/// Rivara's bisection: a neighbour with a longer edge is halved first, so that no fans of slivers form.
void bisect_coarse_triangles(Surface& surface, std::vector<Index> waiting, const Mould& mould, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    Cutter cutter(surface, same_position);
    for (std::size_t done = 0; done < waiting.size(); ++done) {
        if (done % 4096 == 0)
            progress.report("Refining", double(done) / double(waiting.size()));
        const Index t = waiting[done];
        if (!is_too_coarse(mesh, t, mould))
            continue;
        Index e = longest_edge_of(mesh, t);
        for (bool last = false; !last && mesh.inside(mesh.twin(e));) {
            const Index next = longest_edge_of(mesh, triangle_of(mesh.twin(e)));
            last = mesh.edge_length(next) <= mesh.edge_length(e);
            e = last ? e : next;
        }
        const Index first_new = mesh.vertex_count();
        if (cutter.vertex_on(e, 0.5) != first_new && cutter.vertex_on(longest_edge_of(mesh, t), 0.5) != first_new)
            continue;
        mesh.around(first_new, [&](Index spoke) { waiting.push_back(triangle_of(spoke)); });
        waiting.push_back(t);
    }
    cutter.finish();
}

/// How far the surface would move at most if the edge were flipped.
double change_by_flipping(const Mesh& mesh, Index e)
{
    const Index left = mesh.opposite(e);
    const Index right = mesh.opposite(mesh.twin(e));
    const Point start = mesh.position[mesh.from(e)];
    const Point along = mesh.position[mesh.to(e)] - start;
    const Point across = mesh.position[right] - mesh.position[left];
    const Point offset = mesh.position[left] - start;
    const double turn = cross(along, across);
    return std::abs(std::lerp(mesh.depth[mesh.from(e)], mesh.depth[mesh.to(e)], cross(offset, across) / turn) -
                    std::lerp(mesh.depth[left], mesh.depth[right], cross(offset, along) / turn));
}

/// `lifts` are those of the `vertices`, which are sorted.
void flip_under_lift(Surface& surface, std::span<const Index> vertices, std::span<const double> lifts)
{
    const Mesh& mesh = surface.mesh();
    const auto lift_of = [&](Index v) {
        const auto found = std::ranges::lower_bound(vertices, v);
        return found != vertices.end() && *found == v ? lifts[std::size_t(found - vertices.begin())] : 0;
    };
    std::unordered_map<Index, double> lift_left; // at least, over each triangle that has been flipped
    const auto least_lift = [&](Index t) {
        const auto [a, b, c] = mesh.triangles[t].corner;
        const auto found = lift_left.find(t);
        return found != lift_left.end() ? found->second : std::max(0.0, std::min({lift_of(a), lift_of(b), lift_of(c)}));
    };
    std::vector<Index> edges;
    for (const Index v : vertices)
        mesh.around(v, [&](Index e) {
            if (mesh.mark(e) == Mark::flipped)
                edges.push_back(e);
        });
    while (!edges.empty()) {
        const Index e = edges.back();
        edges.pop_back();
        if (mesh.mark(e) != Mark::flipped || !can_flip(mesh, e) || is_delaunay(mesh, e))
            continue;
        const std::array halves{e, mesh.twin(e)};
        const double left = std::min(least_lift(triangle_of(halves[0])), least_lift(triangle_of(halves[1]))) -
                            change_by_flipping(mesh, e);
        if (!(left >= -coplanar_within))
            continue;
        flip(surface, e);
        for (const Index half : halves) {
            lift_left[triangle_of(half)] = left;
            for (const Index outer : {next_edge(half), previous_edge(half)}) {
                if (!mesh.is_wall(outer) && !is_delaunay(mesh, outer))
                    surface.set_mark(outer, Mark::flipped);
                edges.push_back(outer);
            }
        }
    }
}

} // namespace

std::vector<Index> apply_mould(Surface& surface, const Mould& mould, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    std::vector<Index> triangles = triangles_within_reach(mesh, mould, progress);
    std::vector<Index> vertices;
    for (const Index t : triangles)
        vertices.insert(vertices.end(), mesh.triangles[t].corner.begin(), mesh.triangles[t].corner.end());
    std::ranges::sort(vertices);
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    const Index first_new = mesh.vertex_count();
    bisect_coarse_triangles(surface, std::move(triangles), mould, progress);
    for (Index v = first_new; v < mesh.vertex_count(); ++v)
        vertices.push_back(v);

    constexpr std::size_t batch = 65'536; // between two reports of progress
    std::vector<double> depths(vertices.size());
    for (std::size_t first = 0; first < vertices.size(); first += batch) {
        progress.report("Lifting", double(first) / double(vertices.size()));
        parallel_blocks(std::min(batch, vertices.size() - first), 512, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = first + begin; i < first + end; ++i)
                depths[i] = mould.depth(mesh.position[vertices[i]], mesh.depth[vertices[i]]);
        });
    }
    std::vector<double> lifts(vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const Index v = vertices[i];
        const double ground = mesh.depth[v];
        if (mesh.role[v] != Role::shoreline)
            surface.set_depth(v, std::min(depths[i], std::max(ground, mesh.sounding[v].limit())));
        lifts[i] = ground - mesh.depth[v];
    }
    flip_under_lift(surface, vertices, lifts);
    return vertices;
}

} // namespace leadline
