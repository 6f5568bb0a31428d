#pragma once

#include "core/tin/hole.h"

namespace leadline {

/// Whether taking a vertex out would change the shape of the boundary or of a breakline.
bool is_corner(const Mesh& mesh, Index v);

/// Works out the triangles that would replace those round v, which must be no corner. The result depends on the
/// positions alone, not on how the mesh is numbered. `delaunay` says that the mesh has no walls but its hull.
void plan_removal(const Mesh& mesh, Index v, bool delaunay, Hole& hole);

/// Retires v as planned. See refill() for what becomes of `hole` and `spare`.
void remove_vertex(Surface& surface, Index v, Hole& hole, std::vector<Index>& spare);

} // namespace leadline
