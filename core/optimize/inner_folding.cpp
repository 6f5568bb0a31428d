#include "core/optimize/inner_folding.h"

#include "core/optimize/order.h"
#include "core/platform/parallel.h"
#include "core/tin/flip.h"
#include "core/tin/locate.h"

namespace leadline {
namespace {

/// Whether each triangle is inside, and has no corner in the buffer. Vertices that tie for its last place are all in
/// it.
std::vector<bool> beyond_buffer(const Mesh& mesh)
{
    constexpr std::size_t vertices_for_one_in_buffer = 20;
    const std::vector<Index> vertices = vertices_in(mesh, {});
    const SegmentIndex boundary = boundary_of(mesh);
    std::vector<double> inward(mesh.vertex_count());
    std::vector<double> ranked(vertices.size());
    parallel_for(vertices.size(), [&](std::size_t i) {
        const Point p = mesh.position[vertices[i]];
        ranked[i] = inward[vertices[i]] = boundary.entries()[boundary.nearest(p)].segment.distance_to(p);
    });
    const auto last = ranked.begin() + static_cast<std::ptrdiff_t>((ranked.size() - 1) / vertices_for_one_in_buffer);
    std::ranges::nth_element(ranked, last);
    const double width = *last + same_position;
    std::vector<bool> inner(mesh.triangle_count());
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        inner[t] = mesh.triangles[t].inside != 0 &&
                   std::ranges::all_of(mesh.triangles[t].corner, [&](Index v) { return inward[v] > width; });
    return inner;
}

int order_among(const Mesh& mesh, const std::vector<bool>& counted, Progress& progress)
{
    bool all_delaunay = true;
    for (Index e = 0; e < mesh.edge_count() && all_delaunay; ++e)
        all_delaunay = mesh.twin(e) == no_index || is_delaunay(mesh, e);
    if (all_delaunay)
        return 0;
    OrderCounter counter(mesh);
    int order = 0;
    for (Index t = 0; t < mesh.triangle_count() && order < highest_order_counted; ++t) {
        if (t % 4096 == 0)
            progress.report("Counting orders", double(t) / mesh.triangle_count());
        if (const auto [a, b, c] = mesh.triangles[t].corner; counted[t])
            order = std::max(order, counter.up_to(highest_order_counted, a, b, c));
    }
    return order;
}

} // namespace

InnerFolding measure_inner_folding(const Mesh& mesh, Criterion criterion, Progress& progress)
{
    const std::vector<bool> inner = beyond_buffer(mesh);
    InnerFolding folding;
    double aspects = 0;
    double triangles = 0;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!inner[t])
            continue;
        double longest = 0;
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            longest = std::max(longest, mesh.edge_length(e));
            if (e < mesh.twin(e) && is_judged(mesh, e) && inner[triangle_of(mesh.twin(e))])
                folding.worst = std::fmax(folding.worst, fold_at(mesh, criterion, mesh.from(e), mesh.to(e),
                                                                 mesh.opposite(e), mesh.opposite(mesh.twin(e))));
        }
        aspects += longest * longest * std::numbers::sqrt3 / (4 * triangle_area(mesh, t));
        ++triangles;
    }
    if (triangles > 0) {
        folding.mean_aspect = aspects / triangles;
        folding.order = order_among(mesh, inner, progress);
    }
    return folding;
}

} // namespace leadline
