#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// Whether the boundary changes direction at a vertex, or meets itself there.
bool is_corner(const Mesh& mesh, Index v);

/// The flagged vertices, less the boundary's corners.
std::vector<bool> without_corners(const Mesh& mesh, std::vector<bool> vertices);

/// The triangulation of the same boundary without the flagged vertices, none of which may be a corner.
/// Triangles that have no flagged vertex stay as they are.
std::vector<Triangle> triangles_without(const Mesh& mesh, const std::vector<bool>& going);

} // namespace leadline
