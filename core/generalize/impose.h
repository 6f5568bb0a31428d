#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

#include <functional>

namespace leadline {

/// The water that is to lie on the shoal side of a level.
struct Shape {
    double level = 0;
    std::vector<Line> rings; ///< with that water on their left
};

struct ImposeOptions {
    double tolerance = 0; ///< how far a contour may stray from a ring, in metres
    Region region{};
    /// Is asked about each patch of vertices that is to be lifted to a level. Empty allows all.
    std::function<bool(double level, std::span<const Index> patch)> allows{};
    /// Splits the edges that span deep water from ring to ring, which lifting would turn into bars across it.
    bool keeps_hollows = false;
};

/// Lifts the surface just enough that its contours follow the rings wherever those run through deeper water.
/// The shapes' levels must rise, and each should hold the one before. The surface sinks nowhere.
void impose(Surface& surface, std::span<const Shape> shapes, const ImposeOptions& options,
            Progress& progress = no_progress());

/// For each point, 1 if it lies within rings that do not cross.
std::vector<std::uint8_t> within_rings(std::span<const Line> rings, std::span<const Point> points);

/// Lifts vertices to a level, but for those of a shoreline.
void lift_to(Surface& surface, std::span<const Index> vertices, double level);

} // namespace leadline
