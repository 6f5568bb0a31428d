#include "core/tin/mesh.h"

#include "core/base/assertion.h"

namespace leadline {

void VertexBlocks::update(std::span<const Point> positions, Index first)
{
    bounds_.resize(std::min<std::size_t>(bounds_.size(), first / size));
    while ((bounds_.size() + 1) * size <= positions.size())
        bounds_.push_back(bounds(positions.subspan(bounds_.size() * size, size)));
}

Index Mesh::add_vertex(Point p, double vertex_depth, Role vertex_role)
{
    position.push_back(p);
    depth.push_back(vertex_depth);
    sounding.emplace_back();
    role.push_back(vertex_role);
    edge.push_back(no_index);
    return vertex_count() - 1;
}

void Mesh::reserve(std::size_t vertices)
{
    position.reserve(vertices);
    depth.reserve(vertices);
    sounding.reserve(vertices);
    edge.reserve(vertices);
    triangles.reserve(2 * vertices);
}

Mesh loose_vertices(std::vector<Point> positions, std::vector<double> depths)
{
    LEADLINE_ASSERT(positions.size() == depths.size());
    const std::size_t count = positions.size();
    return {std::move(positions),
            std::move(depths),
            std::vector<Sounding>(count),
            std::vector<Role>(count),
            std::vector<Index>(count, no_index),
            {},
            {}};
}

std::vector<Index> leaving_edges(std::span<const Triangle> triangles, Index vertex_count)
{
    std::vector<Index> edges(vertex_count, no_index);
    // Backward, so that the first half-edge is the one that stays.
    for (auto e = Index(3 * triangles.size()); e-- > 0;)
        edges[triangles[e / 3].corner[e % 3]] = e;
    return edges;
}

MeshSummary summarise(const Mesh& mesh)
{
    MeshSummary summary;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.in_use(v)) {
            ++summary.vertices;
            summary.extent.add(mesh.position[v]);
            summary.depth.add(mesh.depth[v]);
        }
    }
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (mesh.triangles[t].inside) {
            ++summary.triangles;
            summary.area += triangle_area(mesh, t);
        }
    }
    return summary;
}

std::array<double, 3> barycentric(const Mesh& mesh, Index t, Point p)
{
    const auto [a, b, c] = mesh.corners(t);
    const double whole = cross(b - a, c - a);
    const double of_b = cross(p - a, c - a) / whole;
    const double of_c = cross(b - a, p - a) / whole;
    return {1 - of_b - of_c, of_b, of_c};
}

double depth_in(const Mesh& mesh, Index t, Point p)
{
    const auto weight = barycentric(mesh, t, p);
    const auto& corner = mesh.triangles[t].corner;
    // Differences keep a flat triangle exactly flat.
    const double base = mesh.depth[corner[0]];
    return base + weight[1] * (mesh.depth[corner[1]] - base) + weight[2] * (mesh.depth[corner[2]] - base);
}

double triangle_area(const Mesh& mesh, Index t)
{
    const auto [a, b, c] = mesh.corners(t);
    return cross(b - a, c - a) / 2;
}

bool is_boundary_vertex(const Mesh& mesh, Index v)
{
    bool found = false;
    mesh.around(v, [&](Index e) { found = found || mesh.on_boundary(e); });
    return found;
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

Point centroid_of(const Mesh& mesh, Index t)
{
    const auto [a, b, c] = mesh.corners(t);
    return a + (b - a + (c - a)) * (1.0 / 3);
}

Line centroids_of(const Mesh& mesh)
{
    Line centroids(mesh.triangles.size());
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        centroids[t] = centroid_of(mesh, t);
    return centroids;
}

} // namespace leadline
