#pragma once

#include "core/optimize/criterion.h"
#include "leadline/progress.h"

namespace leadline {

/// Counting stops here, and this order stands for any higher one too.
inline constexpr int highest_order_counted = 1000;

/// The statistics of Rodríguez and Silveira. They leave out the triangles at the 5 % of the vertices that are nearest
/// to the boundary, where no flip can mend a sliver. All are NaN if that leaves none.
struct InnerFolding {
    double worst = no_value;
    /// A triangle's longest edge over its height above that edge, scaled to 1 if it is equilateral.
    double mean_aspect = no_value;
    /// The most vertices that any triangle's circumcircle holds.
    double order = no_value;
};

InnerFolding measure_inner_folding(const Mesh& mesh, Criterion criterion, Progress& progress = no_progress());

} // namespace leadline
