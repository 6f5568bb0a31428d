#pragma once

#include "core/io/grid/spline_file.h"
#include "core/tiles/tiled_survey.h"

namespace leadline {

struct TiledFit {
    SplineSurface surface;             ///< reads the job's folder
    std::vector<Distances> iterations; ///< of all tiles before stitching, overlaps included
    Distances distances;               ///< of the result
};

/// Fits each tile with its overlap after running the steps on it, and stitches them to C1. All ranks call it.
/// A `cell_size` of 0 suits the grid to the soundings.
TiledFit fit_in_tiles(TiledSurvey& survey, std::span<const Step> steps, SplineOptions options, double cell_size);

} // namespace leadline
