#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// Puts vertices of the estimated bed into the gaps between a surface's soundings, within a region. Every sounding
/// stays, and so does the boundary.
void fill_gaps(Surface& surface, const Region& region = {}, Progress& progress = no_progress());

} // namespace leadline
