#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"

namespace leadline {

/// Whether the edge lies between two inside triangles that form a strictly convex quadrilateral, and is no breakline.
bool can_flip(const Mesh& mesh, Index e);

/// Whether the circle of e's triangle leaves out the corner across e, which must have a twin.
bool is_delaunay(const Mesh& mesh, Index e);

/// Swaps an edge for the other diagonal, which is unmarked and again half-edge e.
void flip(Surface& surface, Index e);

/// Flips the given edges, and those that this affects, until all but walls are Delaunay.
/// Returns the bounds of the triangles that changed.
Box make_delaunay(Surface& surface, std::vector<Index> edges);

/// Takes back the flips that were made on purpose within a box. Returns the bounds of the triangles that changed.
Box undo_flips(Surface& surface, const Box& where);

/// Flips away the triangles within a box that are too thin to hold contours. Taking out vertices leaves them beside a
/// flipped edge, between points that were cut along one line. Returns the bounds of the triangles that changed.
Box flip_slivers(Surface& surface, const Box& where);

} // namespace leadline
