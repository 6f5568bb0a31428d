#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// Raises a rounded ridge whose crest runs straight from top to top, round their hull if that has an area, and lifts
/// what it encloses to the tops. `area` has that crest as its stroke, and the flanks run out at its radius. The ridge
/// fades toward the edge of `region`. The surface sinks nowhere.
void raise_ridge(Surface& surface, std::span<const Index> tops, const Region& area, const Region& region,
                 Progress& progress);

} // namespace leadline
