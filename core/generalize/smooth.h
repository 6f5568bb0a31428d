#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

struct SmoothOptions {
    int passes = 1;
    Region region;
};

/// Each pass takes the Laplace estimate of every vertex from the old depths, and keeps the estimates that are shoaler.
/// The surface only rises, so it stays safe. A shoreline stays put.
///
/// Peters, Ledoux and Meijers, "A Voronoi-based approach to generating depth-contours for hydrographic charts".
void smooth(Surface& surface, const SmoothOptions& options, Progress& progress = no_progress());

} // namespace leadline
