#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// A directed edge between two vertices.
using Link = std::pair<Index, Index>;

/// The constrained Delaunay triangles of some vertices. `boundary` has the surface on its left; the edges in `kept`
/// are forced as well.
std::vector<Triangle> bounded_triangles(std::span<const Point> positions, std::vector<Index> vertices,
                                        std::vector<Link> boundary, std::span<const Link> kept = {});

} // namespace leadline
