#pragma once

#include "core/base/progress.h"
#include "core/tin/surface.h"

namespace leadline {

/// Interpolation may put the surface this far below a sounding, in metres, by rounding alone.
inline constexpr double depth_rounding = 1e-9;

/// How the surface lies against every accepted sounding, vertex or not. Errors are in metres.
struct Fit {
    std::size_t soundings = 0;
    std::vector<Index> unsafe; ///< the soundings at which the surface is deeper than was measured
    double worst_unsafe = 0;
    double max_error = 0;
    double rmse = 0;
    double weighted_rmse = 0;
};

Fit measure_fit(const Surface& surface);

/// Makes the surface safe at every sounding within `where`. It lifts the corners above an unsafe sounding as little as
/// it can, or reinserts the sounding where that would move the shoreline. Returns how many soundings needed it.
std::size_t repair_safety(Surface& surface, const Box& where, Progress& progress = no_progress());

/// The bounds of the triangles round a vertex: all that changed when it was inserted.
Box star_bounds(const Mesh& mesh, Index v);

} // namespace leadline
