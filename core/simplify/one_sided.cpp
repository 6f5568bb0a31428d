#include "core/simplify/one_sided.h"

namespace leadline {
namespace {

/// How far the vertex that half-edge e leaves can sink before its triangle passes below a sample.
double room_below(const Approximation& approximation, Index e, std::span<const double> depths)
{
    const Mesh& mesh = approximation.mesh;
    const auto& samples = approximation.samples[triangle_of(e)];
    if (samples.empty())
        return infinity;
    const Plane plane(mesh, triangle_of(e), depths);
    const Point base = mesh.position[mesh.to(e)];
    const Point far_edge = mesh.position[mesh.opposite(e)] - base;
    const double whole = cross(far_edge, mesh.position[mesh.from(e)] - base);
    double room = infinity;
    for (const Sample& sample : samples)
        if (const double share = cross(far_edge, sample.position - base) / whole; share > 0)
            room = std::min(room, (sample.depth - plane.at(sample.position)) / share);
    return room;
}

} // namespace

std::vector<double> one_sided_depths(const Approximation& approximation)
{
    const Mesh& mesh = approximation.mesh;
    std::vector<double> depths = mesh.depth;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const Plane plane(mesh, t, mesh.depth);
        double excess = 0;
        for (const Sample& sample : approximation.samples[t])
            excess = std::max(excess, plane.at(sample.position) - sample.depth);
        for (const Index v : mesh.triangles[t].corner)
            if (approximation.movable[v])
                depths[v] = std::min(depths[v], mesh.depth[v] - excess);
    }
    // A first sweep that goes half way shares the room among neighbours, instead of giving it all to the first.
    for (const double part : {0.5, 1.0}) {
        for (Index v = 0; v < mesh.vertex_count(); ++v) {
            if (mesh.retired(v) || depths[v] == mesh.depth[v])
                continue;
            double room = infinity;
            mesh.around(v, [&](Index e) { room = std::min(room, room_below(approximation, e, depths)); });
            depths[v] = std::min(mesh.depth[v], depths[v] + part * std::max(0.0, room));
        }
    }
    return depths;
}

double rmse_with(const Approximation& approximation, std::span<const double> depths)
{
    const Mesh& mesh = approximation.mesh;
    double sum = 0;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const Plane plane(mesh, t, depths);
        for (const Sample& sample : approximation.samples[t])
            sum += std::pow(plane.at(sample.position) - sample.depth, 2);
    }
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.in_use(v))
            sum += std::pow(depths[v] - approximation.goal[v], 2);
    return std::sqrt(sum / double(std::max<std::size_t>(1, approximation.points)));
}

} // namespace leadline
