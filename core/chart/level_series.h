#pragma once

#include "core/geometry/geometry.h"
#include "leadline/chart_settings.h"

// The depths at which charts customarily draw contours. All results are in metres.

namespace leadline {

/// The first two together are the standard series.
enum class Series { principal, secondary, supplementary };

/// A surface that only touches zero, as at a shoreline, has no drying area to outline.
inline bool worth_drawing(double level, const Range& depth)
{
    return level >= depth.min && level < depth.max && !(level == 0 && depth.min == 0);
}

/// Those that are worth drawing, in rising order.
std::vector<double> series_within(Series series, const Range& depth, DepthUnit units);

/// From the widest to the finest that leaves room for a printed figure between two levels.
std::vector<double> round_intervals(DepthUnit units);

} // namespace leadline
