#include "core/tiles/skeleton.h"

#include "core/chart/levels.h"
#include "core/simplify/simplify.h"

#include <map>

namespace leadline {

namespace {

using Flags = std::vector<std::uint8_t>;

Flags with_neighbours(const Mesh& mesh, const Flags& flags)
{
    Flags more = flags;
    for (const Triangle& triangle : mesh.triangles)
        if (const auto [a, b, c] = triangle.corner; (flags[a] | flags[b] | flags[c]) != 0)
            more[a] = more[b] = more[c] = 1;
    return more;
}

/// Whether no sounding that was left out can lie in the triangle's circle.
bool is_certain(const Mesh& mesh, Index t, const Box& loaded)
{
    const auto [a, b, c] = mesh.corners(t);
    const Point centre = circumcentre({}, b - a, c - a);
    return loaded.grown(-1.001 * length(centre)).contains(a + centre);
}

void keep_shoalest_in_cells(const Mesh& mesh, std::span<const Band> band, double size, Flags& kept)
{
    std::map<std::pair<Point, Band>, Index> shoalest;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (!mesh.is_checked(v))
            continue;
        Index& best =
            shoalest
                .try_emplace({{std::floor(mesh.position[v].x / size), std::floor(mesh.position[v].y / size)}, band[v]},
                             v)
                .first->second;
        best = mesh.sounding[v].depth < mesh.sounding[best].depth ? v : best;
    }
    for (const auto& [cell, v] : shoalest)
        kept[v] = 1;
}

} // namespace

std::vector<SkeletonVertex> skeleton_of(const Mesh& mesh, const Box& loaded, const std::function<bool(Point)>& in_tile,
                                        const std::function<float(Point)>& cell_diagonal,
                                        const SkeletonOptions& options, Progress& progress)
{
    const std::vector<Band> band = bands_of(mesh.depth, options.levels);
    Flags own(mesh.vertex_count());
    std::ranges::transform(mesh.position, own.begin(), in_tile);
    Flags at_gap(own.size());
    Flags kept(own.size());
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const Triangle& triangle = mesh.triangles[t];
        const auto [a, b, c] = triangle.corner;
        const bool beyond_boundary =
            std::ranges::all_of(triangle.corner, [&](Index v) { return mesh.role[v] == Role::outside; });
        if ((!triangle.inside && !beyond_boundary) || std::ranges::count(triangle.twin, no_index) > 0 ||
            !is_certain(mesh, t, loaded) ||
            !std::ranges::all_of(triangle.corner, [&](Index v) { return mesh.sounding[v].exists(); }))
            at_gap[a] = at_gap[b] = at_gap[c] = 1;
        if (triangle.inside && (band[a] != band[b] || band[a] != band[c]))
            kept[a] = kept[b] = kept[c] = 1;
    }
    for (int ring = 0; ring < options.rings; ++ring)
        kept = with_neighbours(mesh, kept);
    // Tiles may differ a little on the depths beyond their edges, so both sides of a seam stay.
    for (const auto& [corner, twin, inside, mark] : mesh.triangles)
        if (own[corner[0]] != own[corner[1]] || own[corner[0]] != own[corner[2]])
            kept[corner[0]] = kept[corner[1]] = kept[corner[2]] = 1;
    // Whether a triangle is a gap depends on its corners' neighbours, and on theirs.
    const Flags near_gap = with_neighbours(mesh, with_neighbours(mesh, at_gap));
    if (options.cell > 0)
        keep_shoalest_in_cells(mesh, band, options.cell, kept);
    if (options.shape_error > 0) {
        Surface coarse(mesh);
        simplify(coarse, {.max_error = options.shape_error, .safe = false, .weighting = Weighting::none}, progress);
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            kept[v] = coarse.mesh().in_use(v) ? 1 : kept[v];
    }

    Range depth;
    const auto belongs = [&](Index v) { return own[v] != 0 && mesh.sounding[v].exists(); };
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (belongs(v) && mesh.in_use(v))
            depth.add(mesh.depth[v]);
    std::vector<SkeletonVertex> skeleton;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (!belongs(v))
            continue;
        // The extremes bound the first and the last depth area.
        const bool extreme = mesh.in_use(v) && (mesh.depth[v] == depth.min || mesh.depth[v] == depth.max);
        if (extreme)
            (mesh.depth[v] == depth.min ? depth.min : depth.max) = no_value;
        if (extreme || (kept[v] | near_gap[v]) != 0 || mesh.sounding[v].printing == Printing::designated)
            skeleton.push_back({mesh.position[v], mesh.depth[v], mesh.sounding[v],
                                at_gap[v] != 0 ? cell_diagonal(mesh.position[v]) : 1e30F});
    }
    return skeleton;
}

} // namespace leadline
