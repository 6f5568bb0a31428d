#include "core/tin/laplace.h"

#include "core/tin/cavity.h"

namespace leadline {
namespace {

double cotangent(Point apex, Point a, Point b)
{
    return dot(a - apex, b - apex) / std::abs(cross(a - apex, b - apex));
}

/// The Voronoi edge over the Delaunay edge ab is half the sum of the cotangents of the two angles that face ab, so no
/// circumcentre is needed. The sum is negative only by rounding.
double edge_weight(Point a, Point b, Point left, Point right)
{
    return std::max(0.0, cotangent(left, a, b) + cotangent(right, a, b));
}

} // namespace

void laplace_weights(const Mesh& mesh, Index v, std::vector<Neighbour>& neighbours)
{
    neighbours.clear();
    // A boundary vertex has no closed Voronoi cell. It is interpolated linearly along the boundary instead.
    mesh.around(v, [&](Index e) {
        if (mesh.on_boundary(e))
            neighbours.push_back({mesh.to(e), 1 / mesh.edge_length(e)});
        if (const Index arriving = previous_edge(e); mesh.on_boundary(arriving))
            neighbours.push_back({mesh.from(arriving), 1 / mesh.edge_length(arriving)});
    });
    if (neighbours.empty()) {
        const auto& at = mesh.position;
        mesh.around(v, [&](Index e) {
            const double weight =
                edge_weight(at[v], at[mesh.to(e)], at[mesh.opposite(e)], at[mesh.opposite(mesh.twin(e))]);
            if (weight > 0)
                neighbours.push_back({mesh.to(e), weight});
        });
    }
    double sum = 0;
    for (const Neighbour& neighbour : neighbours)
        sum += neighbour.weight;
    for (Neighbour& neighbour : neighbours)
        neighbour.weight /= sum;
}

double laplace_estimate(const Mesh& mesh, Point p, const Location& location)
{
    const double linear = depth_in(mesh, location.triangle(), p);
    if (location.kind == Location::Kind::on_vertex ||
        (location.kind == Location::Kind::on_edge && mesh.on_boundary(location.edge)))
        return linear;

    const Cavity& cavity = find_cavity(mesh, p, location);
    // Summing offsets from the linear estimate keeps a flat bed exactly flat.
    double sum = 0;
    double offset = 0;
    Index previous = cavity.rim.back().from;
    for (const Cavity::Rim& rim : cavity.rim) {
        const double weight = edge_weight(p, mesh.position[rim.from], mesh.position[rim.to], mesh.position[previous]);
        sum += weight;
        offset += weight * (mesh.depth[rim.from] - linear);
        previous = rim.from;
    }
    // A point within rounding of the boundary gives infinite weights, and the estimate tends to the linear one there.
    return std::isfinite(offset / sum) ? linear + offset / sum : linear;
}

} // namespace leadline
