#include "core/tin/gaps.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

#include <utility>

namespace leadline {
namespace {

/// Water without soundings is unsurveyed if it is wider than this many line spacings. Fewer would tear holes where a
/// boat strayed off its line; more would chart across headlands.
constexpr double gap_in_spacings = 4;
/// In metres: far above the rounding of a coordinate, and below `same_position`.
constexpr double sliver_thickness = 1e-5;

Index longest_edge(const Mesh& mesh, Index t)
{
    const std::array lengths{mesh.edge_length(3 * t), mesh.edge_length(3 * t + 1), mesh.edge_length(3 * t + 2)};
    return 3 * t + Index(std::ranges::max_element(lengths) - lengths.begin());
}

/// The upper quartile of the triangles' longest edges. A triangle counts by how sparse its densest corner is, so that
/// neither a boat lying still nor a few triangles across a wide gap sway it.
double spacing_by_vote(const Mesh& mesh, std::span<const float> cell_diagonal, std::span<const float> nearest)
{
    struct Vote {
        float spacing;
        float weight;
    };
    std::vector<Vote> votes;
    double total = 0;
    constexpr Index enough_votes = 200'000;
    constexpr double quartile = 0.75;
    // An odd stride does not fall in step with the pairs of triangles in a grid.
    const Index stride = (mesh.triangle_count() / enough_votes) | 1U;
    for (Index t = 0; t < mesh.triangle_count(); t += stride) {
        const auto [a, b, c] = mesh.triangles[t].corner;
        if (cell_diagonal[a] > 0 && cell_diagonal[b] > 0 && cell_diagonal[c] > 0)
            continue;
        votes.push_back({static_cast<float>(mesh.edge_length(longest_edge(mesh, t))),
                         std::min({nearest[a], nearest[b], nearest[c]})});
        total += votes.back().weight;
    }
    std::ranges::sort(votes, {}, [](const Vote& vote) { return std::pair(vote.spacing, vote.weight); });
    double below = 0;
    for (const Vote& vote : votes) {
        below += vote.weight;
        if (below >= quartile * total)
            return vote.spacing;
    }
    return 0;
}

std::vector<float> shortest_edges(const Mesh& mesh)
{
    std::vector<float> nearest(mesh.vertex_count());
    parallel_for(nearest.size(),
                 [&](std::size_t v) { nearest[v] = static_cast<float>(shortest_edge_at(mesh, Index(v))); });
    return nearest;
}

} // namespace

double shortest_edge_at(const Mesh& mesh, Index v)
{
    double least = infinity;
    mesh.around(v, [&](Index e) {
        const Point out = mesh.position[mesh.to(e)] - mesh.position[v];
        const Point in = mesh.position[mesh.opposite(e)] - mesh.position[v];
        least = std::min({least, dot(out, out), dot(in, in)});
    });
    return std::sqrt(least);
}

double line_spacing(const Mesh& mesh, std::span<const float> cell_diagonal)
{
    return spacing_by_vote(mesh, cell_diagonal, shortest_edges(mesh));
}

std::vector<Reach> surveyed_reach(const Mesh& mesh, std::span<const float> cell_diagonal, double known_spacing)
{
    LEADLINE_ASSERT(cell_diagonal.size() >= mesh.vertex_count());
    const std::vector<float> nearest = shortest_edges(mesh);
    const double spacing = known_spacing > 0 ? known_spacing : spacing_by_vote(mesh, cell_diagonal, nearest);
    std::vector<Reach> reach(mesh.vertex_count());
    parallel_for(reach.size(), [&](std::size_t v) {
        // Where soundings are sparser than elsewhere, their own spacing counts. A lone one has no say: it takes a
        // neighbourhood that is mostly as sparse.
        std::vector<float> around;
        if (cell_diagonal[v] == 0 && nearest[v] > spacing / 2) {
            mesh.around(Index(v), [&](Index e) { around.push_back(nearest[mesh.to(e)]); });
            std::ranges::sort(around);
        }
        const double local = around.empty() ? 0 : 2 * std::min(nearest[v], around[(around.size() - 1) / 2]);
        const auto gap = static_cast<float>(gap_in_spacings * std::max(spacing, local));
        constexpr float rounding_room = 1.01F; // a cell's own diagonal must pass
        const float cell = rounding_room * cell_diagonal[v];
        // Crossing survey lines enclose patches that are wider than their usual spacing, yet are surveyed water.
        reach[v] = cell > 0 ? Reach{cell, cell} : Reach{gap, 2 * gap};
    });
    return reach;
}

void drop_gaps(Mesh& mesh, std::span<const Reach> reach)
{
    LEADLINE_ASSERT(reach.size() >= mesh.vertex_count());
    const auto beyond = [&](Index t, float Reach::*limit) {
        const auto [a, b, c] = mesh.triangles[t].corner;
        return mesh.edge_length(longest_edge(mesh, t)) > std::max({reach[a].*limit, reach[b].*limit, reach[c].*limit});
    };
    std::vector<std::uint8_t> doubtful(mesh.triangles.size());
    parallel_for(doubtful.size(), [&](std::size_t t) { doubtful[t] = beyond(Index(t), &Reach::open); });

    // A gap starts at the hull or where it is too wide in any case, and spreads over all doubtful triangles from there.
    std::vector<Index> pending;
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        if (doubtful[t] != 0 &&
            (std::ranges::count(mesh.triangles[t].twin, no_index) > 0 || beyond(t, &Reach::enclosed)))
            pending.push_back(t);
    while (!pending.empty()) {
        Triangle& triangle = mesh.triangles[pending.back()];
        pending.pop_back();
        if (std::exchange(triangle.inside, 0) != 0)
            for (const Index twin : triangle.twin)
                if (mesh.inside(twin) && doubtful[triangle_of(twin)] != 0)
                    pending.push_back(triangle_of(twin));
    }
}

void drop_slivers(Mesh& mesh)
{
    std::vector<Index> pending;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            pending.push_back(e);
    while (!pending.empty()) {
        const Index e = pending.back();
        pending.pop_back();
        if (!mesh.inside(e))
            continue;
        const auto [a, b, c] = mesh.corners(triangle_of(e));
        // Behind its longest edge lies its third corner, which stays on the boundary; peeling there loses no vertex.
        if (thickness(a, b, c) < sliver_thickness && longest_edge(mesh, triangle_of(e)) == e) {
            mesh.triangles[triangle_of(e)].inside = 0;
            pending.push_back(mesh.twin(next_edge(e)));
            pending.push_back(mesh.twin(previous_edge(e)));
        }
    }
}

std::vector<Index> uncovered_vertices(const Mesh& mesh)
{
    std::vector<bool> covered(mesh.vertex_count());
    for (const Triangle& triangle : mesh.triangles)
        if (triangle.inside)
            for (const Index v : triangle.corner)
                covered[v] = true;
    std::vector<Index> uncovered;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (!covered[v])
            uncovered.push_back(v);
    return uncovered;
}

} // namespace leadline
