#include "tests/support/textbook.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace leadline::test {
namespace {

using Delaunay = CGAL::Delaunay_triangulation_2<
    CGAL::Epick, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<Index, CGAL::Epick>>>;

double estimate(const Delaunay& tin, Delaunay::Vertex_handle v, const std::vector<double>& depth)
{
    // Index 0 sums over the Voronoi edges, and index 1 over the hull's edges.
    std::array<double, 2> sum{};
    std::array<double, 2> total{};
    auto edge = tin.incident_edges(v);
    const auto first = edge;
    do {
        if (tin.is_infinite(edge))
            continue;
        const auto [face, opposite] = *edge;
        const auto neighbour =
            face->vertex(face->vertex(Delaunay::cw(opposite)) == v ? Delaunay::ccw(opposite) : Delaunay::cw(opposite));
        const bool on_hull = tin.is_infinite(face) || tin.is_infinite(face->neighbor(opposite));
        const double dual =
            on_hull ? 1 : CGAL::squared_distance(tin.circumcenter(face), tin.circumcenter(face->neighbor(opposite)));
        const double weight = std::sqrt(dual / CGAL::squared_distance(v->point(), neighbour->point()));
        sum[on_hull] += weight * depth[neighbour->info()];
        total[on_hull] += weight;
    } while (++edge != first);
    return total[1] > 0 ? sum[1] / total[1] : sum[0] / total[0];
}

} // namespace

struct Textbook::Triangulation {
    Delaunay delaunay;
    std::vector<std::pair<Delaunay::Point, Index>> points;
};

Textbook::Textbook(std::span<const Point> positions, std::vector<double> depths)
    : depth(std::move(depths)), tin_(std::make_unique<Triangulation>())
{
    for (Index v = 0; v < positions.size(); ++v)
        tin_->points.push_back({{positions[v].x, positions[v].y}, v});
    tin_->delaunay.insert(tin_->points.begin(), tin_->points.end());
}

Textbook::~Textbook() = default;

void Textbook::smooth_once()
{
    std::vector<double> next = depth;
    for (const auto v : tin_->delaunay.finite_vertex_handles())
        next[v->info()] = std::min(depth[v->info()], estimate(tin_->delaunay, v, depth));
    depth = std::move(next);
}

void Textbook::reshape(std::span<const Index> vertices)
{
    Delaunay& tin = tin_->delaunay;
    for (const Index v : vertices)
        tin.remove(tin.nearest_vertex(tin_->points[v].first));
    for (const Index v : vertices) {
        const auto handle = tin.insert(tin_->points[v].first);
        depth[v] = std::min(depth[v], estimate(tin, handle, depth));
        tin.remove(handle);
    }
}

} // namespace leadline::test
