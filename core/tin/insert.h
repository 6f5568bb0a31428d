#pragma once

#include "core/tin/cavity.h"
#include "core/tin/locate.h"
#include "core/tin/surface.h"

namespace leadline {

/// Makes the retired vertex v a corner and restores the Delaunay property; the boundary keeps its shape.
/// `location` is where v lies, in a triangle or on an edge. Every triangle that changes ends up touching v.
/// New triangles go into the `spare` slots that remove_vertex() has left, if any.
void insert_vertex(Surface& surface, Index v, const Location& location, std::vector<Index>* spare = nullptr,
                   Spread spread = Spread::delaunay);

/// Whether a new vertex at p would lie on the surface, at least `clearance` from the corners of its triangle and from
/// any boundary edge of it.
bool has_room(const Mesh& mesh, Point p, const Location& location, double clearance);

} // namespace leadline
