#pragma once

#include "core/geometry/geometry.h"
#include "leadline/chart_settings.h"

namespace leadline {

inline constexpr std::size_t max_levels = 1000;

/// A depth equal to a level lies on its shoal side, so contours are traced this much deeper, in metres.
inline constexpr double level_offset = 2e-6;

/// Band k lies between levels k - 1 and k.
using Band = std::uint16_t;

inline Band band_of(double depth, std::span<const double> levels)
{
    return static_cast<Band>(std::ranges::lower_bound(levels, depth - level_offset) - levels.begin());
}

/// The band of each depth; `levels` must rise.
std::vector<Band> bands_of(std::span<const double> depths, std::span<const double> levels);

/// The rising levels for a surface that spans `depth`. The default is the IHO series, with its supplementary levels
/// where fewer than five fall in the range, or a round interval where that still gives under three. Other `units`
/// have their own series; the choice and the result are in metres all the same.
/// Throws UsageError for levels that are not finite, too many or too close.
std::vector<double> choose_levels(const LevelChoice& choice, const Range& depth, DepthUnit units = DepthUnit::metres);

} // namespace leadline
