#pragma once

#include "core/tin/fit.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// Makes the surface safe at every sounding within `where`. It lifts the corners above an unsafe sounding as little as
/// it can, or reinserts the sounding where that would move the shoreline. Returns how many soundings needed it.
std::size_t repair_safety(Surface& surface, const Box& where, Progress& progress = no_progress());

/// Laplace estimates need the Delaunay triangulation. This flips back to it within a box, and repairs what that
/// changes.
void return_to_delaunay(Surface& surface, const Box& where);

} // namespace leadline
