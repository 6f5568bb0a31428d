#pragma once

#include "core/geometry/geometry.h"

// The two surfaces that the thesis on raster to TIN tests its methods on, at a cell of 200 x 200.

namespace leadline::test {

double franke(Point cell);
/// Ripples, a ramp, and two blocks on a plateau, with cliffs between them.
double ripples(Point cell);

} // namespace leadline::test
