#include "core/tin/safety.h"

#include "core/tin/flip.h"
#include "core/tin/insert.h"

namespace leadline {
namespace {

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
    // The lifts grow with the inverse of this sum. It is at least a third where all three corners are free.
    constexpr double least_sum = 0.1;
    if (sum_of_squares < least_sum)
        return false;
    for (Index i = 0; i < 3; ++i)
        surface.set_depth(corner[i], mesh.depth[corner[i]] - excess * weight[i] / sum_of_squares);
    return true;
}

} // namespace

std::size_t repair_safety(Surface& surface, const Box& where, Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    std::size_t repaired = 0;
    Index hint = 0;
    // Lifting harms no other sounding. Reinserting redraws triangles, whose soundings the next round tests again.
    for (Box box = where, redrawn; !box.empty(); box = std::exchange(redrawn, {})) {
        mesh.each_vertex_in(box, [&](Index v) {
            if (v % 65536 == 65535)
                progress.report("Checking safety", double(v) / mesh.vertex_count());
            if (!mesh.is_checked(v))
                return;
            const double excess = depth_over(mesh, v, hint) - mesh.sounding[v].depth;
            if (excess <= depth_rounding)
                return;
            ++repaired;
            const Point p = mesh.position[v];
            if (mesh.retired(v) && lift_triangle(surface, hint, p, excess))
                return;
            if (mesh.retired(v)) {
                insert_vertex(surface, v, locate(mesh, p, hint));
                redrawn.add(star_bounds(mesh, v));
            }
            surface.set_depth(v, mesh.sounding[v].depth);
        });
    }
    return repaired;
}

void return_to_delaunay(Surface& surface, const Box& where)
{
    repair_safety(surface, undo_flips(surface, where));
}

} // namespace leadline
