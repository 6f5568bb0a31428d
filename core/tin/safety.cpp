#include "core/tin/safety.h"

#include "core/base/parallel.h"
#include "core/tin/insert.h"

namespace leadline {
namespace {

/// The surface's depth at a sounding. A sounding that it fails to cover counts as infinitely unsafe.
double depth_over(const Mesh& mesh, Index sounding, Index& hint)
{
    if (mesh.retired(sounding))
        return depth_at(mesh, mesh.position[sounding], hint).value_or(infinity);
    hint = triangle_of(mesh.edge[sounding]);
    return mesh.depth[sounding];
}

/// Raises triangle t by `excess` at p, with the least sum of squared lifts. Fails where the shoreline carries most of
/// the weight, as the other corners would have to rise far.
bool lift_triangle(Surface& surface, Index t, Point p, double excess)
{
    const Mesh& mesh = surface.mesh();
    const auto corner = mesh.triangles[t].corner;
    auto weight = barycentric(mesh, t, p);
    double sum_of_squares = 0;
    for (Index i = 0; i < 3; ++i) {
        weight[i] = mesh.role[corner[i]] == Role::shoreline ? 0 : std::max(0.0, weight[i]);
        sum_of_squares += weight[i] * weight[i];
    }
    if (sum_of_squares < 0.1)
        return false;
    for (Index i = 0; i < 3; ++i)
        surface.set_depth(corner[i], mesh.depth[corner[i]] - excess * weight[i] / sum_of_squares);
    return true;
}

} // namespace

Fit measure_fit(const Surface& surface)
{
    const Mesh& mesh = surface.mesh();
    const Measurements& measured = surface.measured();
    std::vector<double> excess(measured.size());
    parallel_blocks(measured.size(), 32768, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (auto v = Index(begin); v < end; ++v)
            if (mesh.role[v] != Role::outside)
                excess[v] = depth_over(mesh, v, hint) - measured.depth[v];
    });

    Fit fit;
    double total_weight = 0;
    for (Index v = 0; v < measured.size(); ++v) {
        if (mesh.role[v] == Role::outside)
            continue;
        ++fit.soundings;
        if (excess[v] > depth_rounding) {
            fit.unsafe.push_back(v);
            fit.worst_unsafe = std::max(fit.worst_unsafe, excess[v]);
        }
        fit.max_error = std::max(fit.max_error, std::abs(excess[v]));
        fit.rmse += excess[v] * excess[v];
        fit.weighted_rmse += measured.weight_of(v) * excess[v] * excess[v];
        total_weight += measured.weight_of(v);
    }
    fit.rmse = std::sqrt(fit.rmse / double(fit.soundings));
    fit.weighted_rmse = total_weight > 0 ? std::sqrt(fit.weighted_rmse / total_weight) : fit.rmse;
    return fit;
}

std::size_t repair_safety(Surface& surface, const Box& where, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const Measurements& measured = surface.measured();
    std::size_t repaired = 0;
    Index hint = 0;
    // Lifting harms no other sounding. Reinserting redraws triangles, whose soundings the next round tests again.
    for (Box box = where, redrawn; !box.empty(); box = std::exchange(redrawn, {})) {
        for (Index v = 0; v < measured.size(); ++v) {
            if (v % 65536 == 65535)
                progress.report("Checking safety", double(v) / measured.size());
            const Point p = mesh.position[v];
            if (!box.contains(p) || mesh.role[v] == Role::outside)
                continue;
            const double excess = depth_over(mesh, v, hint) - measured.depth[v];
            if (excess <= depth_rounding)
                continue;
            ++repaired;
            if (mesh.retired(v) && lift_triangle(surface, hint, p, excess))
                continue;
            if (mesh.retired(v)) {
                insert_vertex(surface, v, locate(mesh, p, hint));
                redrawn.add(star_bounds(mesh, v));
            }
            surface.set_depth(v, measured.depth[v]);
        }
    }
    return repaired;
}

Box star_bounds(const Mesh& mesh, Index v)
{
    Box box;
    mesh.around(v, [&](Index e) {
        box.add(mesh.position[mesh.to(e)]);
        box.add(mesh.position[mesh.opposite(e)]);
    });
    box.add(mesh.position[v]);
    return box;
}

} // namespace leadline
