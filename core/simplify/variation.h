#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// For each cell of a raster, the variance of a quadratic fitted in the square window round it. Edges and empty cells
/// are padded with the nearest value. The time does not depend on the radius.
std::vector<float> quadratic_variation(std::span<const double> depth, std::size_t columns, int radius);

} // namespace leadline
