#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Other programs often label contours with elevations. If a chart's values fit the surveyed depths better when read
/// that way, turns them into depths below `water_level` and returns true.
bool convert_elevations(Chart& chart, const Range& surveyed, double water_level);

} // namespace leadline
