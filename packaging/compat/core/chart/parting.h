#pragma once

#include "core/chart/chart.h"
#include "core/survey/soundings.h"

#include <map>

namespace leadline {

// Patches of shoaler water that mend what rounding to a lattice has broken. Lengths are in steps of the lattice.

/// For each level, the edges of its contours by their first points.
using ContourEdges = std::map<double, std::multimap<Point, Point>>;
/// For each level, the least depth of the water just shoaler than it.
using Bands = std::map<double, double>;

/// Patches that push contours seaward where they touch; none if none do.
std::vector<DepthArea> parting_patches(const ContourEdges& edges, const Bands& bands);

struct Shelters {
    std::vector<DepthArea> within; ///< for soundings in water deeper than their own
    std::vector<DepthArea> beyond; ///< for those more than a step outside every area
};

/// Patches of their own depths over the soundings that the areas fail.
Shelters shelters_for(const Soundings& soundings, std::span<const DepthArea> areas, const Bands& bands);

} // namespace leadline
