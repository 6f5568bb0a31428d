#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// For each vertex of a Delaunay mesh of soundings, the longest edge that a triangle at it can have and still lie in
/// surveyed water: a cell's diagonal for a raster, and a few times the line spacing for scattered soundings.
/// `cell_diagonal` is 0 for those.
std::vector<float> surveyed_reach(const Mesh& mesh, std::span<const float> cell_diagonal);

/// Flags as outside the triangles with an edge beyond the reach of all three corners.
void drop_gaps(Mesh& mesh, std::span<const float> reach);

/// Flags as outside the triangles along the boundary that exist only because points on one line are not exactly so in
/// floating point. Contours could not be told apart within them.
void drop_slivers(Mesh& mesh);

/// The vertices that are corners of no inside triangle.
std::vector<Index> uncovered_vertices(const Mesh& mesh);

/// The distance from a vertex to its nearest neighbour.
double shortest_edge_at(const Mesh& mesh, Index v);

} // namespace leadline
