#pragma once

#include "core/base/geometry.h"

#include <array>

namespace leadline {

/// Corners run counter-clockwise. Half-edge 3 t + i of triangle t leads from corner i to the next one.
struct Triangle {
    std::array<Index, 3> corner{};
    std::array<Index, 3> twin{}; ///< the opposite half-edges; no_index on the convex hull
    Index inside = 0;            ///< 1 within the boundary. As wide as the rest, so that the struct has no padding.

    friend bool operator==(const Triangle&, const Triangle&) = default;
};

enum class Role : std::uint8_t {
    free,
    shoreline, ///< no step changes its depth
    outside,   ///< beyond the boundary: neither charted nor checked
};

constexpr Index triangle_of(Index edge)
{
    return edge / 3;
}
constexpr Index next_edge(Index edge)
{
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}
constexpr Index previous_edge(Index edge)
{
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/// A triangulation in flat arrays. It fills the convex hull of its vertices, so that a walk can reach any point, and
/// the triangles flagged `inside` are the surface. It is Delaunay, but for the edges of that boundary.
///
/// A vertex keeps its id for good. One that simplification took out is *retired*: it has a position but no edge.
struct Mesh {
    std::vector<Point> position;
    std::vector<double> depth;
    std::vector<Role> role;
    std::vector<Index> edge; ///< a half-edge that leaves the vertex, or no_index
    std::vector<Triangle> triangles;

    friend bool operator==(const Mesh&, const Mesh&) = default;

    Index vertex_count() const { return Index(position.size()); }
    Index triangle_count() const { return Index(triangles.size()); }
    Index edge_count() const { return 3 * triangle_count(); }

    Index from(Index e) const { return triangles[e / 3].corner[e % 3]; }
    Index to(Index e) const { return from(next_edge(e)); }
    Index opposite(Index e) const { return from(previous_edge(e)); }
    Index twin(Index e) const { return triangles[e / 3].twin[e % 3]; }
    double edge_length(Index e) const { return distance(position[from(e)], position[to(e)]); }

    /// Whether the surface lies on the half-edge's left. Accepts no_index.
    bool inside(Index e) const { return e != no_index && triangles[e / 3].inside != 0; }
    /// Whether the surface lies on its left and not on its right.
    bool on_boundary(Index e) const { return inside(e) && !inside(twin(e)); }
    bool retired(Index v) const { return edge[v] == no_index; }
    /// Whether the vertex is a corner of the surface.
    bool in_use(Index v) const { return !retired(v) && role[v] != Role::outside; }

    std::array<Point, 3> corners(Index t) const
    {
        const auto& c = triangles[t].corner;
        return {position[c[0]], position[c[1]], position[c[2]]};
    }

    /// Calls `visit(e)` for each half-edge that leaves a vertex which is not retired.
    template <class Visit>
    void around(Index v, const Visit& visit) const
    {
        const Index first = edge[v];
        Index e = first;
        do {
            visit(e);
            e = twin(previous_edge(e));
        } while (e != first && e != no_index);
        if (e == no_index)
            for (e = twin(first); e != no_index; e = twin(next_edge(e)))
                visit(next_edge(e));
    }

    /// The boundary half-edge that follows `e` round the same fan of inside triangles.
    Index next_on_boundary(Index e) const
    {
        e = next_edge(e);
        while (inside(twin(e)))
            e = next_edge(twin(e));
        return e;
    }

    /// Adds a retired vertex. Only for building: a Surface records its own changes.
    Index add_vertex(Point p, double vertex_depth);
};

/// For each of `vertex_count` vertices, the first half-edge of `triangles` that leaves it, or no_index.
std::vector<Index> leaving_edges(std::span<const Triangle> triangles, Index vertex_count);

/// The counts and the reach of what lies inside the boundary.
struct MeshSummary {
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    double area = 0;
    Box extent;
    Range depth;
};
MeshSummary summarise(const Mesh& mesh);

/// The weights of triangle t's corners at p; they sum to 1.
std::array<double, 3> barycentric(const Mesh& mesh, Index t, Point p);

/// The depth of triangle t's plane at p.
double depth_in(const Mesh& mesh, Index t, Point p);

double triangle_area(const Mesh& mesh, Index t);

bool is_boundary_vertex(const Mesh& mesh, Index v);

} // namespace leadline
