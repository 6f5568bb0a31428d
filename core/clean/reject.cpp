#include "core/clean/reject.h"

#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/laplace.h"
#include "core/tin/locate.h"
#include "core/tin/safety.h"
#include "core/tin/triangulator.h"

#include <mutex>

namespace leadline {

namespace {

/// A surface that was made unsafe on purpose is not repaired behind the user's back.
bool is_safe_round(const Mesh& mesh, std::span<const Index> vertices)
{
    Box box;
    for (const Index v : vertices)
        box.add(mesh.retired(v) ? Box{mesh.position[v], mesh.position[v]} : star_bounds(mesh, v));
    bool safe = true;
    Index hint = 0;
    mesh.each_vertex_in(box, [&](Index v) {
        safe = safe && !(mesh.is_checked(v) && depth_over(mesh, v, hint) > mesh.sounding[v].depth + depth_rounding);
    });
    return safe;
}

} // namespace

std::vector<Index> soundings_at(const Mesh& mesh, std::span<const Point> positions, double tolerance)
{
    std::vector<Index> found(positions.size(), no_index);
    if (positions.empty())
        return found;
    // The positions are indexed and the mesh is scanned, in runs of vertices that lie together, since there are usually
    // far fewer positions than vertices.
    const PointIndex index(positions);
    const Box reach = bounds(positions).grown(tolerance);
    std::mutex mutex;
    parallel_blocks(mesh.vertex_count(), 64 * VertexBlocks::size, [&](std::size_t begin, std::size_t end) {
        constexpr Index run = 64;
        std::vector<Index> nearby;
        for (auto first = Index(begin); first < end; first += run) {
            if (!mesh.blocks.may_overlap(first / VertexBlocks::size, reach))
                continue;
            const Index last = std::min(first + run, Index(end));
            const Box box = bounds(std::span(mesh.position).subspan(first, last - first));
            index.within(box.centre(), box.diagonal() / 2 + 2 * tolerance, nearby);
            for (const Index i : nearby) {
                for (Index v = first; v < last; ++v) {
                    const auto rank = [&](Index u) {
                        return std::pair(dot(mesh.position[u] - positions[i], mesh.position[u] - positions[i]),
                                         no_index - u);
                    };
                    if (rank(v).first > tolerance * tolerance || !mesh.sounding[v].exists())
                        continue;
                    const std::scoped_lock lock(mutex);
                    if (found[i] == no_index || rank(v) < rank(found[i]))
                        found[i] = v;
                }
            }
        }
    });
    return found;
}

void reject_soundings(Surface& surface, std::vector<Index> vertices, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const bool was_safe = is_safe_round(mesh, vertices);
    std::erase_if(vertices, [&](Index v) { return !mesh.sounding[v].accepted(); });
    for (const Index v : vertices)
        surface.set_sounding(v, {mesh.sounding[v].depth, mesh.sounding[v].weight, 1, mesh.sounding[v].printing});

    // Neighbours that were rejected earlier took their depths from these, so they are estimated again.
    const auto is_loose = [&](Index v) {
        return mesh.in_use(v) && mesh.sounding[v].rejected != 0 && mesh.role[v] != Role::shoreline;
    };
    std::erase_if(vertices, std::not_fn(is_loose));
    std::vector<bool> seen(mesh.vertex_count());
    for (const Index v : vertices)
        seen[v] = true;
    std::vector<Point> rim;
    std::vector<double> rim_depths;
    Box changed;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        changed.add(star_bounds(mesh, vertices[i]));
        mesh.around(vertices[i], [&](Index e) {
            for (const Index v : {mesh.to(e), mesh.opposite(e)}) {
                if (seen[v] || !mesh.inside(e))
                    continue;
                seen[v] = true;
                if (is_loose(v) || mesh.role[v] == Role::collar) {
                    vertices.push_back(v);
                } else {
                    rim.push_back(mesh.position[v]);
                    rim_depths.push_back(mesh.depth[v]);
                }
            }
        });
    }
    if (rim.empty())
        return;

    // The rejected vertices take their depths from a triangulation of the accepted ones round them.
    const Mesh bed = delaunay_mesh(std::move(rim), std::move(rim_depths));
    const PointIndex nearest(bed.position);
    std::ranges::sort(vertices);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (i % 4096 == 0)
            progress.report("Rejecting", double(i) / double(vertices.size()));
        const Point p = mesh.position[vertices[i]];
        const Index closest = nearest.nearest(p);
        double depth = bed.depth[closest];
        if (!bed.triangles.empty())
            if (const Location location = locate(bed, p, triangle_of(bed.edge[closest])); on_surface(bed, location))
                depth = laplace_estimate(bed, p, location);
        surface.set_depth(vertices[i], std::min(depth, mesh.sounding[vertices[i]].limit()));
    }
    if (was_safe)
        repair_safety(surface, changed, progress);
}

void restore_soundings(Surface& surface, std::span<const Index> vertices, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const bool was_safe = is_safe_round(mesh, vertices);
    Box changed;
    for (const Index v : vertices) {
        if (mesh.sounding[v].rejected == 0)
            continue;
        surface.set_sounding(v, {mesh.sounding[v].depth, mesh.sounding[v].weight, 0, mesh.sounding[v].printing});
        changed.add(mesh.position[v]);
        if (!mesh.in_use(v) || mesh.role[v] == Role::shoreline)
            continue;
        surface.set_depth(v, mesh.sounding[v].depth);
        changed.add(star_bounds(mesh, v));
    }
    if (was_safe)
        repair_safety(surface, changed, progress);
}

std::vector<Point> rejected_positions(const Mesh& mesh)
{
    std::vector<Point> positions;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.sounding[v].rejected != 0)
            positions.push_back(mesh.position[v]);
    std::sort(positions.begin(), positions.end());
    return positions;
}

} // namespace leadline
