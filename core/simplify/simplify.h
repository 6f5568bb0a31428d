#pragma once

#include "core/base/progress.h"
#include "core/base/region.h"
#include "core/tin/surface.h"

namespace leadline {

/// Simplification stops at the first limit that it meets. A limit of 0 does not apply; with none at all, `max_error`
/// is a round number near 1 % of the depth range. Errors are measured from the surface as it was, in metres, at its
/// vertices and at every sounding.
struct SimplifyOptions {
    double max_error = 0;
    double rmse = 0;
    std::size_t vertices = 0; ///< the boundary's corners are kept even beyond this
    /// Keeps the surface at or above every sounding, lifting vertices as needed. Otherwise it errs both ways.
    bool safe = true;
    Region region{};
};

/// Starts again from the boundary's corners, and keeps inserting the point with the largest weighted error.
void simplify(Surface& surface, const SimplifyOptions& options, Progress& progress = no_progress());

} // namespace leadline
