#pragma once

#include "core/chart/chart.h"
#include "core/survey/soundings.h"

namespace leadline {

/// Rounds every point to a whole multiple of 1 / `steps_per_unit`. The areas and contours are made afresh from the
/// rounded lines, so the areas stay valid and share their edges exactly. Contours that come to touch are parted
/// seaward. They also go round any of the `soundings`, given in the chart's CRS, that would be left in deeper water,
/// and the boundary goes round any that would be left more than a step outside.
void snap_to_lattice(Chart& chart, double steps_per_unit, Soundings soundings = {}, Progress& progress = no_progress());

} // namespace leadline
