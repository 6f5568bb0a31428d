#include "core/bed/bed_data.h"

#include "core/base/quantile.h"
#include "core/tin/gaps.h"
#include "core/tin/locate.h"

namespace leadline {

BedData::BedData(const Mesh& mesh)
{
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        // A vertex on the boundary that has no sounding was only cut in.
        const bool by_hand =
            !mesh.sounding[v].exists() && mesh.in_use(v) && mesh.role[v] == Role::free && !is_boundary_vertex(mesh, v);
        if (mesh.is_checked(v) || by_hand) {
            positions.push_back(mesh.position[v]);
            depths.push_back(mesh.retired(v) ? mesh.sounding[v].depth : mesh.depth[v]);
        }
    }
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e) && mesh.role[mesh.from(e)] == Role::shoreline &&
            mesh.role[mesh.to(e)] == Role::shoreline)
            shore.push_back({mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]});
}

bool Sparseness::has_gaps() const
{
    // Soundings that are strewn at random have a ratio of 1.4, and a grid has 0.5.
    constexpr double least_ratio = 3;
    return gap > least_ratio * step;
}

Sparseness sparseness_of(const Mesh& mesh)
{
    constexpr std::size_t enough = 4000;
    std::vector<double> gaps;
    for (const auto& [p, t] : spread_over(mesh, enough))
        gaps.push_back(distance(p, mesh.position[nearest_corner(mesh, t, p)]));
    std::vector<double> steps;
    for (Index v = 0; v < mesh.vertex_count(); v += 1 + mesh.vertex_count() / Index{enough})
        if (mesh.is_checked(v) && !mesh.retired(v))
            steps.push_back(shortest_edge_at(mesh, v));
    return {quantile(std::move(gaps), 0.75), quantile(std::move(steps), 0.5)};
}

std::vector<std::pair<Point, Index>> spread_over(const Mesh& mesh, std::size_t count)
{
    const double share = summarise(mesh).area / double(count);
    std::vector<std::pair<Point, Index>> points;
    double area = share / 2;
    for (Index t = 0; t < mesh.triangle_count() && share > 0; ++t) {
        for (area += mesh.triangles[t].inside ? triangle_area(mesh, t) : 0; area >= share; area -= share) {
            // Multiples of the plastic number's inverse and its square fill a square evenly, and it folds into a
            // triangle.
            const auto k = double(points.size() + 1);
            Point in_square{std::fmod(k * 0.7548776662466927, 1), std::fmod(k * 0.5698402909980532, 1)};
            if (in_square.x + in_square.y > 1)
                in_square = Point{1, 1} - in_square;
            const auto [a, b, c] = mesh.corners(t);
            points.emplace_back(a + (b - a) * in_square.x + (c - a) * in_square.y, t);
        }
    }
    return points;
}

} // namespace leadline
