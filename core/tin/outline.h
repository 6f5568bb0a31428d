#pragma once

#include "core/tin/triangulator.h"

namespace leadline {

// Both functions take the Delaunay mesh of the soundings and the triangulator that made it. They add the polygons'
// edges as constraints, and flag the triangles beyond them as outside.

/// Ends the surface at a shoreline, whose vertices get depth 0.
void bound_by_shoreline(Mesh& mesh, Triangulator& triangulator, std::span<const Polygon> water);

/// Cuts the surface along the polygons. The cut follows the seabed, and nothing is added beyond the soundings' hull.
void clip_to_polygons(Mesh& mesh, Triangulator& triangulator, std::span<const Polygon> polygons);

} // namespace leadline
