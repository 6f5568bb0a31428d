#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// The longest edge that a triangle at some vertex can have and still lie in surveyed water.
struct Reach {
    float open = std::numeric_limits<float>::max();
    float enclosed = std::numeric_limits<float>::max(); ///< for a gap with soundings all round it
};

/// The reach at each vertex of a Delaunay mesh of soundings: a cell's diagonal for a raster, and a few times the line
/// spacing for scattered soundings, whose `cell_diagonal` is 0.
std::vector<Reach> surveyed_reach(const Mesh& mesh, std::span<const float> cell_diagonal, double known_spacing = 0);

/// The distance between survey lines, or between soundings where there are no lines; 0 for rasters alone.
double line_spacing(const Mesh& mesh, std::span<const float> cell_diagonal);

/// Flags as outside the triangles with an edge beyond the reach of all three corners.
void drop_gaps(Mesh& mesh, std::span<const Reach> reach);

/// Flags as outside the triangles along the boundary that exist only because points on one line are not exactly so in
/// floating point. Contours could not be told apart within them.
void drop_slivers(Mesh& mesh);

/// The vertices that are corners of no inside triangle.
std::vector<Index> uncovered_vertices(const Mesh& mesh);

/// The distance from a vertex to its nearest neighbour.
double shortest_edge_at(const Mesh& mesh, Index v);

} // namespace leadline
