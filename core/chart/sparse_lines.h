#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Drops the vertices of contours that are closer than `spacing` metres to the one before. A vertex stays if dropping
/// it would leave a sounding on the wrong side, cross a line or the boundary, or pass over one of the `fixed` points.
/// Lines no deeper than the `coast` keep theirs, since a chord could put a sounding that is under water on land.
void drop_needless_vertices(std::vector<Contour>& contours, const Mesh& mesh, double spacing, Line fixed,
                            double coast = -infinity);

} // namespace leadline
