#pragma once

#include "core/tin/locate.h"

namespace leadline {

struct Neighbour {
    Index vertex;
    double weight;
};

/// Replaces `neighbours` with the vertices that estimate v, whose weights sum to 1. Within the surface these are its
/// Delaunay neighbours, each weighted by the length of the dual Voronoi edge over that of the Delaunay edge.
/// On the boundary they are the boundary vertices beside it, weighted by nearness.
void laplace_weights(const Mesh& mesh, Index v, std::vector<Neighbour>& neighbours);

/// The Laplace estimate that a new vertex at p would get. `location` is where p lies, on the surface.
double laplace_estimate(const Mesh& mesh, Point p, const Location& location);

} // namespace leadline
