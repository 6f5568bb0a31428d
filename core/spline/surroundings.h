#pragma once

#include "core/spline/comparison.h"

namespace leadline {

/// Sets each pair's `slack` and `surrounding` from what the two surveys show in other places. A place is a square of
/// side `place_size`. `positions` and `depths` are those of the accepted soundings.
void weigh_surroundings(std::span<Pair> pairs, std::span<const Point> positions, std::span<const double> depths,
                        double place_size, double tolerance);

} // namespace leadline
