#include "core/simplify/one_sided.h"

#include "core/platform/parallel.h"
#include "core/tin/plane.h"

namespace leadline {

namespace {

/// How far the vertex that half-edge e leaves can sink before its triangle passes below one of its samples.
double room_below(const Mesh& mesh, Index e, std::span<const Sample> samples, std::span<const double> depths)
{
    const Plane plane(mesh, triangle_of(e), depths);
    const Point base = mesh.position[mesh.to(e)];
    const Point far_edge = mesh.position[mesh.opposite(e)] - base;
    const double whole = cross(far_edge, mesh.position[mesh.from(e)] - base);
    // A sample on the far edge does not feel this vertex, and its share is only rounding.
    constexpr double least_share = 1e-6;
    double room = infinity;
    for (const Sample& sample : samples) {
        const double share = cross(far_edge, sample.position - base) / whole;
        if (const double gap = sample.depth - plane.at(sample.position); share > least_share && gap < room * share)
            room = gap / share;
    }
    return room;
}

} // namespace

std::vector<double> one_sided_depths(const Approximation& approximation)
{
    const Mesh& mesh = approximation.mesh();
    std::vector<double> excess(mesh.triangles.size());
    parallel_blocks(excess.size(), 256, [&](std::size_t begin, std::size_t end) {
        std::vector<Sample> samples;
        for (auto t = Index(begin); t < end; ++t) {
            samples.clear();
            approximation.samples().collect(mesh, t, samples);
            const Plane plane(mesh, t, mesh.depth);
            for (const Sample& sample : samples)
                excess[t] = std::max(excess[t], plane.at(sample.position) - sample.depth);
        }
    });
    // Lifting all three corners by a triangle's worst excess makes it safe, and lifting them further keeps it so.
    std::vector<double> depths = mesh.depth;
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        for (const Index v : mesh.triangles[t].corner)
            if (excess[t] > depth_rounding && mesh.role[v] != Role::shoreline)
                depths[v] = std::min(depths[v], mesh.depth[v] - excess[t]);

    // A first sweep that goes half way shares the room among neighbours, instead of giving it all to the first.
    std::vector<Index> lifted;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (depths[v] != mesh.depth[v])
            lifted.push_back(v);
    // The surface's own order does not depend on the order in which the vertices were inserted.
    std::ranges::sort(lifted, {}, [&](Index v) { return approximation.vertex(v).original; });
    std::vector<Sample> samples;
    for (const double part : {0.5, 1.0}) {
        for (const Index v : lifted) {
            double room = infinity;
            mesh.around(v, [&](Index e) {
                samples.clear();
                approximation.samples().collect(mesh, triangle_of(e), samples);
                room = std::min(room, room_below(mesh, e, samples, depths));
            });
            depths[v] = std::min(mesh.depth[v], depths[v] + part * std::max(0.0, room));
        }
    }
    return depths;
}

} // namespace leadline
