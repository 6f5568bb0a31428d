#pragma once

#include "core/geometry/region.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

struct MedianOptions {
    bool safe = false; ///< keep only the medians that are shoaler
    Region region{};
    std::optional<Grid> grid{}; ///< the survey's, if it is one raster
};

/// Gives each vertex the median depth of its 3 x 3 cells, or, off a raster, of itself and its neighbours.
/// That cuts shoal needles down too, so the surface is then unsafe at them unless `safe` is set.
void median_filter(Surface& surface, const MedianOptions& options, Progress& progress = no_progress());

} // namespace leadline
