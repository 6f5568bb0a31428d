#pragma once

#include "core/chart/chart.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

/// The contours that touch themselves, plus the pairs that touch each other. Exact.
std::size_t count_crossings(std::span<const Contour> contours);

/// Only those that pass from one side of a line to the other, even by way of a shared vertex or stretch. Exact.
std::size_t count_true_crossings(std::span<const Contour> contours);

/// The polygons that are not valid simple features.
std::size_t count_invalid(std::span<const Polygon* const> polygons);

/// The polygons that reach more than `tolerance` into another. `locator` holds the same polygons.
std::size_t count_overlapping(std::span<const Polygon* const> polygons, const PolygonLocator& locator,
                              double tolerance);
std::size_t count_overlapping(std::span<const Polygon* const> polygons, const PolygonLocator& locator, double tolerance,
                              Progress& progress);

} // namespace leadline
