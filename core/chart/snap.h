#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Rounds every point to a whole multiple of 1 / `steps_per_unit`. The areas and contours are made afresh from the
/// rounded lines, so the areas stay valid and share their edges exactly. Contours that come to touch are parted
/// seaward.
void snap_to_lattice(Chart& chart, double steps_per_unit);

} // namespace leadline
