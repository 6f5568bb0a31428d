#pragma once

#include "core/tin/surface.h"

#include <optional>

namespace leadline {

// Edits by hand. They leave the soundings where they were measured, and do not repair the surface if they make it
// unsafe. Each throws UsageError if its position is off the surface.

/// The corner of p's triangle that is nearest to it.
Index vertex_near(const Mesh& mesh, Point p);
/// The edge of p's triangle that is nearest to it.
Index edge_near(const Mesh& mesh, Point p);
/// The half-edge from one vertex to another, or no_index.
Index edge_between(const Mesh& mesh, Index from, Index to);

/// At the surface's own depth unless one is given. If a vertex is there already, that one is returned.
Index add_vertex_at(Surface& surface, Point p, std::optional<double> depth = {});
/// Any breakline through it is opened. Throws UsageError for a corner of the boundary.
void delete_vertex(Surface& surface, Index v);
/// Its breaklines follow.
void move_vertex(Surface& surface, Index v, Point to);
/// Throws UsageError for a vertex of the shoreline.
void change_depth(Surface& surface, Index v, double depth);
/// Throws UsageError if it cannot be flipped.
void flip_edge(Surface& surface, Index e);

} // namespace leadline
