#pragma once

#include "core/geometry/geometry.h"

namespace leadline::test {

/// at1, unweighted, written plainly on CGAL. It keeps the hull's corners, and stops at that many vertices or before
/// that RMSE is exceeded. Returns the points that are left, in rising order.
std::vector<Index> textbook_thinning(std::span<const Point> positions, std::span<const double> depths,
                                     std::size_t vertices, double rmse = infinity);

} // namespace leadline::test
