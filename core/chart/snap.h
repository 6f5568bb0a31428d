#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Rounds every point to a whole multiple of 1 / `steps_per_unit`. Lines that come to cross or coincide are joined, and
/// the areas and contours are made afresh from them, so the areas stay valid and share their edges exactly.
void snap_to_lattice(Chart& chart, double steps_per_unit);

} // namespace leadline
