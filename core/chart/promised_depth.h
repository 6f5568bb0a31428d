#pragma once

#include "core/chart/chart.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

/// For a PolygonLocator.
std::vector<const Polygon*> polygons_in(std::span<const DepthArea> areas);

struct ContourSide {
    Index contour;   ///< the nearest
    bool deep;       ///< on its deep side, and farther from it than the tolerance
    bool beyond_end; ///< the nearest point is an end of the line
};

/// One for each position; none if no contour has a length. Programs direct their lines differently, so the deep side
/// of each is the one whose soundings are deeper.
std::vector<ContourSide> sides_of_contours(std::span<const Contour> contours, std::span<const Point> positions,
                                           std::span<const double> depths, double tolerance);

// The least depth that a chart promises at each position. Within `tolerance` of a line, the shoaler side counts.

/// From depth areas, whose polygons `locator` holds. Infinite where there is no area.
std::vector<double> promised_by_areas(std::span<const DepthArea> areas, const PolygonLocator& locator,
                                      std::span<const Point> positions, double tolerance);

/// From contours alone: the nearest one's level on its deep side, and the next shoaler level on the other.
std::vector<double> promised_by_contours(std::span<const Contour> contours, std::span<const Point> positions,
                                         std::span<const double> depths, double tolerance);

} // namespace leadline
