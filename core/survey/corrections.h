#pragma once

#include "core/survey/gauge.h"

#include <memory>

// Charted depth = measured depth + draft - the water level above the datum at that time and place.

namespace leadline {

using Gauges = std::vector<std::shared_ptr<const Gauge>>;

/// The depths before draft and tide.
inline const std::vector<double>& as_measured(const Source& source)
{
    return source.measured.empty() ? source.depth : source.measured;
}

/// Takes back what correct_depths() did.
void restore_measured(Source& source);

/// Corrects a source that is in the working CRS. A sounding that no gauge covers keeps its water level, and raises a
/// doubt. Returns how many have been brought to the datum. Throws OptionNeeded if it has no dates, and the gauges
/// do not tell its day.
std::size_t correct_depths(Source& source, double draft, const Gauges& gauges, const Crs& working);

/// What correct_depths() takes off each depth; NaN where no gauge covers it. Empty for a source without times.
std::vector<double> water_levels_at(Source source, const Gauges& gauges, const Crs& working);

/// Why the gauges cover no sounding of some sources.
std::string why_none_is_covered(std::span<const Source> sources, const Gauges& gauges);

} // namespace leadline
