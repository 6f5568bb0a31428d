#include "core/clean/reject.h"

#include "core/geometry/box_cover.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"
#include "core/tin/laplace.h"
#include "core/tin/locate.h"
#include "core/tin/safety.h"
#include "core/tin/triangulator.h"

#include <mutex>

namespace leadline {

namespace {

/// Boxes that hold the triangles round some vertices.
std::vector<Box> cover_of_stars(const Mesh& mesh, std::span<const Index> vertices)
{
    std::vector<Box> stars;
    stars.reserve(vertices.size());
    for (const Index v : vertices)
        stars.push_back(mesh.retired(v) ? Box{mesh.position[v], mesh.position[v]} : star_bounds(mesh, v));
    return cover_of(std::move(stars));
}

/// A surface that was made unsafe on purpose is not repaired behind the user's back.
bool is_safe_within(const Mesh& mesh, std::span<const Box> boxes)
{
    bool safe = true;
    Index hint = 0;
    for (const Box& box : boxes)
        mesh.each_vertex_in(box, [&](Index v) {
            safe = safe && !(mesh.is_checked(v) && depth_over(mesh, v, hint) > mesh.sounding[v].depth + depth_rounding);
        });
    return safe;
}

double estimate_from(const Mesh& bed, const PointIndex& index, Point p)
{
    const Index closest = index.nearest(p);
    if (!bed.triangles.empty())
        if (const Location location = locate(bed, p, triangle_of(bed.edge[closest])); on_surface(bed, location))
            return laplace_estimate(bed, p, location);
    return bed.depth[closest];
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
    std::vector<Box> reach;
    reach.reserve(positions.size());
    for (const Point p : positions)
        reach.push_back(Box{p, p}.grown(tolerance));
    const Box whole_reach = bounds(positions).grown(tolerance);
    reach = cover_of(std::move(reach));
    std::vector<Index> blocks;
    for (Index block = 0; block * VertexBlocks::size < mesh.vertex_count(); ++block)
        if (mesh.blocks.may_overlap(block, whole_reach) &&
            std::ranges::any_of(reach, [&](const Box& box) { return mesh.blocks.may_overlap(block, box); }))
            blocks.push_back(block);
    std::mutex mutex;
    parallel_blocks(blocks.size(), 64, [&](std::size_t begin, std::size_t end) {
        constexpr Index run = 32;
        constexpr Index runs_per_block = VertexBlocks::size / run;
        std::vector<Index> nearby;
        for (std::size_t k = begin * runs_per_block; k < end * runs_per_block; ++k) {
            const Index first = blocks[k / runs_per_block] * VertexBlocks::size + Index(k % runs_per_block) * run;
            if (first >= mesh.vertex_count())
                break;
            const Index last = std::min(first + run, mesh.vertex_count());
            const Box box = bounds(std::span(mesh.position).subspan(first, last - first)).grown(2 * tolerance);
            index.within(box.centre(), box.diagonal() / 2, nearby);
            std::erase_if(nearby, [&](Index i) { return !box.contains(positions[i]); });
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
    const bool was_safe = is_safe_within(mesh, cover_of_stars(mesh, vertices));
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
    for (std::size_t i = 0; i < vertices.size(); ++i) {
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
    constexpr std::size_t batch = 4096; // between two reports of progress
    std::vector<double> depths;
    for (std::size_t first = 0; first < vertices.size(); first += batch) {
        progress.report("Rejecting", double(first) / double(vertices.size()));
        depths.resize(std::min(batch, vertices.size() - first));
        parallel_blocks(depths.size(), 128, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                depths[i] = estimate_from(bed, nearest, mesh.position[vertices[first + i]]);
        });
        for (std::size_t i = 0; i < depths.size(); ++i)
            surface.set_depth(vertices[first + i], std::min(depths[i], mesh.sounding[vertices[first + i]].limit()));
    }
    if (was_safe)
        for (const Box& box : cover_of_stars(mesh, vertices))
            repair_safety(surface, box, progress);
}

void restore_soundings(Surface& surface, std::span<const Index> vertices, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const std::vector<Box> changed = cover_of_stars(mesh, vertices);
    const bool was_safe = is_safe_within(mesh, changed);
    for (const Index v : vertices) {
        if (mesh.sounding[v].rejected == 0)
            continue;
        surface.set_sounding(v, {mesh.sounding[v].depth, mesh.sounding[v].weight, 0, mesh.sounding[v].printing});
        if (mesh.in_use(v) && mesh.role[v] != Role::shoreline)
            surface.set_depth(v, mesh.sounding[v].depth);
    }
    if (was_safe)
        for (const Box& box : changed)
            repair_safety(surface, box, progress);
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
