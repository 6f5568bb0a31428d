#pragma once

#include "core/geometry/region.h"
#include "core/geometry/segment_index.h"
#include "core/tin/mesh.h"

#include <functional>
#include <optional>

namespace leadline {

struct Location {
    enum class Kind { in_triangle, on_edge, on_vertex, beyond_hull };
    Kind kind;
    /// A half-edge of the triangle that holds the point: the one that it lies on, the one that leaves the vertex, or
    /// a hull edge that faces it. On the boundary it belongs to an inside triangle.
    Index edge;

    Index triangle() const { return triangle_of(edge); }
};

/// Walks from triangle `hint` to p, with exact predicates.
Location locate(const Mesh& mesh, Point p, Index hint = 0);

/// Whether a location is on the surface, its boundary included.
bool on_surface(const Mesh& mesh, const Location& location);

/// The depth of the surface at p, or nothing beyond its boundary. Updates `hint` for the next call.
std::optional<double> depth_at(const Mesh& mesh, Point p, Index& hint);

/// The corner of triangle t that is nearest to p.
Index nearest_corner(const Mesh& mesh, Index t, Point p);

/// The edges of the boundary, with the surface on their left.
SegmentIndex boundary_of(const Mesh& mesh);

/// The half-edges that a straight line crosses, from a point in triangle t toward another. It ends at the hull.
void edges_crossed(const Mesh& mesh, Index t, const Segment& path, std::vector<Index>& edges);

/// Where a line crosses an edge, as a fraction of the edge.
double crossing_fraction(const Mesh& mesh, Index e, const Segment& path);

/// The vertices in use that hang together with `start` and for which `belongs` holds, as it must for `start`.
/// Nothing once they reach beyond a box that is `widest` across.
std::vector<Index> connected_vertices(const Mesh& mesh, Index start, const std::function<bool(Index)>& belongs,
                                      double widest = infinity);

/// The vertices in use within a region, in rising order.
std::vector<Index> vertices_in(const Mesh& mesh, const Region& region);

} // namespace leadline
