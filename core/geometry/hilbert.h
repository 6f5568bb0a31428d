#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// The indices of `points` along a Hilbert curve, so that neighbours in the list are neighbours in plan.
/// Equal points end up next to each other, and the resulting sequence of points does not depend on their given order.
std::vector<Index> hilbert_order(std::span<const Point> points);

} // namespace leadline
