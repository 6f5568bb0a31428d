#pragma once

#include "core/tin/surface.h"
#include "leadline/progress.h"

#include <functional>

namespace leadline {

/// A smooth shape for some ground to take. Its functions are called from several threads at once.
struct Mould {
    /// The new depth at a point, from the present one.
    std::function<double(Point, double ground)> depth;
    /// At most the distance from a point to the ground that may change.
    std::function<double(Point)> gap;
    Line seeds;         ///< a point in each separate part of that ground
    double spacing = 0; ///< the longest edge that still shows the shape, in metres
};

/// Splits the triangles that are too large to show the shape, and gives the vertices its depths. Where it only lifts,
/// the surface sinks nowhere, not even between vertices. No vertex sinks below its sounding, and a shoreline stays.
/// Returns the vertices within its reach, in rising order.
std::vector<Index> apply_mould(Surface& surface, const Mould& mould, Progress& progress = no_progress());

} // namespace leadline
