#pragma once

#include "core/geometry/region.h"
#include "core/optimize/criterion.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

inline constexpr int unlimited_order = -1;

struct OptimizeOptions {
    Criterion criterion = Criterion::abn;
    int order = 1;            ///< how many vertices a triangle's circumcircle may hold
    bool incremental = false; ///< start from the result for the order below, not from Delaunay
    bool exact = false;       ///< find the true optimum; for order 1 only
    bool safe = true;         ///< lift the result over soundings that are no vertices
    Region region{};
};

/// Flips edges for as long as that lessens the worst folds round them. Breaklines and the boundary stay.
/// Edges that are not in the Delaunay triangulation end up marked as flipped.
///
/// Rodríguez and Silveira, "Implementing data-dependent triangulations with higher order Delaunay triangulations".
void optimize(Surface& surface, const OptimizeOptions& options, Progress& progress = no_progress());

} // namespace leadline
