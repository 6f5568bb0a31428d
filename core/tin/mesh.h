#pragma once

#include "core/geometry/geometry.h"

#include <array>

namespace leadline {

/// Why an edge stays although it may not be Delaunay. Both its half-edges carry the mark.
enum class Mark : std::uint8_t {
    none,
    breakline,
    flipped, ///< until a step needs the Delaunay triangulation back
};

/// Corners run counter-clockwise. Half-edge 3 t + i of triangle t leads from corner i to the next one.
struct Triangle {
    std::array<Index, 3> corner{};
    std::array<Index, 3> twin{}; ///< the opposite half-edges; no_index on the convex hull
    std::uint8_t inside = 0;     ///< 1 within the boundary
    std::array<Mark, 3> mark{};

    friend bool operator==(const Triangle&, const Triangle&) = default;
};

enum class Role : std::uint8_t {
    free,
    shoreline, ///< no step changes its depth
    outside,   ///< beyond the boundary: neither charted nor checked
    collar,    ///< one of four that ring a lone sounding
};

/// Whether a chart prints a sounding.
enum class Printing : std::uint16_t {
    automatic,
    pinned,
    dropped,
    designated, ///< a confirmed danger, which is printed even on a chart without a scale
};

/// What was measured at a vertex.
struct Sounding {
    double depth = infinity; ///< infinite where nothing was
    float weight = 1;
    std::uint16_t rejected = 0; ///< wide enough that the struct has no padding
    Printing printing = Printing::automatic;

    bool exists() const { return depth != infinity; }
    bool accepted() const { return exists() && rejected == 0; }
    /// The deepest that the surface may be here.
    double limit() const { return rejected != 0 ? infinity : depth; }
    friend bool operator==(const Sounding&, const Sounding&) = default;
};

/// The bounds of each run of consecutive vertices. Ids follow a space-filling curve, so this finds vertices by
/// position.
class VertexBlocks {
public:
    static constexpr Index size = 512;

    /// Catches up with positions that have changed from `first` on.
    void update(std::span<const Point> positions, Index first);
    /// Whether some vertex of a block may lie in the box.
    bool may_overlap(Index block, const Box& box) const
    {
        return block >= bounds_.size() || bounds_[block].overlaps(box);
    }

    /// It follows from the positions, so it takes no part in comparing meshes.
    friend bool operator==(const VertexBlocks& /*one*/, const VertexBlocks& /*other*/) { return true; }

private:
    std::vector<Box> bounds_; ///< of whole blocks only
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
/// the triangles flagged `inside` are the surface. It is Delaunay, but for its walls.
///
/// A vertex keeps its id for good. One that was taken out is *retired*: it has a position and its sounding, but no
/// edge.
struct Mesh {
    std::vector<Point> position;
    std::vector<double> depth;
    std::vector<Sounding> sounding;
    std::vector<Role> role;
    std::vector<Index> edge; ///< a half-edge that leaves the vertex, or no_index
    std::vector<Triangle> triangles;
    VertexBlocks blocks;

    friend bool operator==(const Mesh&, const Mesh&) = default;

    Index vertex_count() const { return Index(position.size()); }
    Index triangle_count() const { return Index(triangles.size()); }
    Index edge_count() const { return 3 * triangle_count(); }

    Index from(Index e) const { return triangles[e / 3].corner[e % 3]; }
    Index to(Index e) const { return from(next_edge(e)); }
    Index opposite(Index e) const { return from(previous_edge(e)); }
    Index twin(Index e) const { return triangles[e / 3].twin[e % 3]; }
    Mark mark(Index e) const { return triangles[e / 3].mark[e % 3]; }
    double edge_length(Index e) const { return distance(position[from(e)], position[to(e)]); }

    /// Whether the surface lies on the half-edge's left. Accepts no_index.
    bool inside(Index e) const { return e != no_index && triangles[e / 3].inside != 0; }
    /// Whether the surface lies on its left and not on its right.
    bool on_boundary(Index e) const { return inside(e) && !inside(twin(e)); }
    /// Whether no insertion or flip may cross the edge: it is on the hull or the boundary, or marked.
    bool is_wall(Index e) const { return twin(e) == no_index || inside(e) != inside(twin(e)) || mark(e) != Mark::none; }
    bool retired(Index v) const { return edge[v] == no_index; }
    /// Whether the vertex is a corner of the surface.
    bool in_use(Index v) const { return !retired(v) && role[v] != Role::outside; }

    /// Whether the vertex has a sounding that the surface answers for.
    bool is_checked(Index v) const { return sounding[v].accepted() && role[v] != Role::outside; }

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

    /// Calls `visit(v)` for each vertex within a box, retired or not, in rising order.
    template <class Visit>
    void each_vertex_in(const Box& box, const Visit& visit) const
    {
        for (Index first = 0; first < vertex_count(); first += VertexBlocks::size)
            if (blocks.may_overlap(first / VertexBlocks::size, box))
                for (Index v = first; v < std::min(first + VertexBlocks::size, vertex_count()); ++v)
                    if (box.contains(position[v]))
                        visit(v);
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
    Index add_vertex(Point p, double vertex_depth, Role vertex_role = Role::free);
    /// Makes room for that many vertices and their triangles.
    void reserve(std::size_t vertices);
};

/// Retired vertices without soundings.
Mesh loose_vertices(std::vector<Point> positions, std::vector<double> depths);

/// For each of `vertex_count` vertices, the first half-edge of `triangles` that leaves it, or no_index.
std::vector<Index> leaving_edges(std::span<const Triangle> triangles, Index vertex_count);

/// The counts and the reach of what lies inside the boundary.
struct MeshSummary {
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    double area = 0;
    Box extent;
    Range depth;

    void add(const MeshSummary& other)
    {
        vertices += other.vertices;
        triangles += other.triangles;
        area += other.area;
        extent.add(other.extent);
        depth = {std::min(depth.min, other.depth.min), std::max(depth.max, other.depth.max)};
    }
};
MeshSummary summarise(const Mesh& mesh);

/// The weights of triangle t's corners at p; they sum to 1.
std::array<double, 3> barycentric(const Mesh& mesh, Index t, Point p);

/// The depth of triangle t's plane at p.
double depth_in(const Mesh& mesh, Index t, Point p);

double triangle_area(const Mesh& mesh, Index t);
Point centroid_of(const Mesh& mesh, Index t);
Line centroids_of(const Mesh& mesh);

bool is_boundary_vertex(const Mesh& mesh, Index v);
/// The bounds of the triangles round a vertex: all that changed when it was inserted.
Box star_bounds(const Mesh& mesh, Index v);

} // namespace leadline
