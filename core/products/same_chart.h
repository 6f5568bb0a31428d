#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Whether two charts have the same contours and depth areas, in the same order and to the last bit. A ring may start
/// anywhere and run either way, since formats have their own rules for that.
bool same_lines_and_areas(const Chart& a, const Chart& b);

} // namespace leadline
