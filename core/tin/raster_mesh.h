#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"
#include "leadline/progress.h"

namespace leadline {

// A north-up raster needs no search for its triangles: each square of four cell centres gives two, or one if a corner
// has no depth. A cell that is left in no triangle gets a collar.

/// The raster, if the survey is one such and has the automatic boundary; else null.
const Source* plain_raster(const Survey& survey);

/// The whole triangulation. `weights` has one for each cell, or none.
Mesh raster_mesh(const Source& raster, std::span<const float> weights, Progress& progress = no_progress());

/// The same boundary, with only the vertices that are on it or within a collar.
Mesh raster_rim(const Source& raster);

/// Only the triangles between the cell centres: enough to draw and to contour, but not to walk across gaps.
Mesh raster_interior(const Source& raster);

} // namespace leadline
