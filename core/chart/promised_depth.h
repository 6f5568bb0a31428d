#pragma once

#include "core/chart/chart.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

/// For a PolygonLocator.
std::vector<const Polygon*> polygons_in(std::span<const DepthArea> areas);

// The least depth that a chart promises at each position. Within `tolerance` of a line, the shoaler side counts.

/// From depth areas, whose polygons `locator` holds. Infinite where there is no area.
std::vector<double> promised_by_areas(std::span<const DepthArea> areas, const PolygonLocator& locator,
                                      std::span<const Point> positions, double tolerance);

/// From contours alone: the nearest one's level on its deep side, and the next shoaler level on the other. Programs
/// direct their lines differently, so the deep side of each is the one whose soundings are deeper.
std::vector<double> promised_by_contours(std::span<const Contour> contours, std::span<const Point> positions,
                                         std::span<const double> depths, double tolerance);

} // namespace leadline
