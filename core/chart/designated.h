#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// Adds the designated soundings that are not among those printed yet. Every chart prints them, with a scale or
/// without.
void add_designated(std::vector<PrintedSounding>& printed, const Mesh& mesh, std::span<const double> levels,
                    DepthUnit units = DepthUnit::metres);

} // namespace leadline
