#pragma once

#include "core/bed/estimate.h"

namespace leadline {

/// A straight line through water whose bed is little known.
struct NextLine {
    Segment course;
    double deviation = 0;   ///< the largest on it, in metres
    double least_depth = 0; ///< that is estimated along it
};

/// How well the bed of a surface is known. Its rasters share one grid, and have no value beyond the surface.
struct Coverage {
    Raster depth;
    Raster deviation;
    Raster distance; ///< to the nearest sounding
    /// Those that would teach most, the best first. Each allows for those before it.
    std::vector<NextLine> next_lines{};
    double estimate_cell = 0; ///< in metres
    std::size_t withheld = 0;
    double block = 0;
    double rms_error = 0; ///< at the soundings that were withheld, in blocks of that width
};

/// A `cell_size` of 0 takes that of the estimate. Throws as BedEstimate does.
Coverage map_coverage(const Mesh& mesh, double cell_size = 0, Progress& progress = no_progress());

} // namespace leadline
