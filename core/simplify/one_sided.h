#pragma once

#include "core/simplify/approximation.h"

namespace leadline {

/// Depths for the vertices that put the surface at or above every sample. Each movable vertex is lifted by the worst
/// excess in its triangles, and then let down as far as they allow. So an approximation to within E / 2 either way
/// becomes a safe one to within E. Triangles with a vertex that cannot move must be safe already.
std::vector<double> one_sided_depths(const Approximation& approximation);

} // namespace leadline
