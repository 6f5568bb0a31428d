#pragma once

#include "core/sheet/sheet.h"

namespace leadline {

/// Where land meets water, in the chart's CRS. Land that is known only by its height has no coast where the survey
/// stops: what lies beyond may be land too.
std::vector<Line> coastline_of(const Chart& chart, const SheetOptions& options, double scale);

} // namespace leadline
