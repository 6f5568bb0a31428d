#pragma once

#include "core/dredge/facets.h"

namespace leadline {

/// One side of a ring. It ends where the next starts, and may have no length.
struct Side {
    Point start;
    Point direction; ///< of length 1
};

/// The sides between the points of a line, which must differ from one to the next.
std::vector<Side> sides_along(std::span<const Point> line, Point origin);

/// The points of a line that lie at least a millimetre from the one before. Nearer ones give a side no direction.
Line distinct_points(std::span<const std::array<double, 2>> given);

/// Throws UsageError where a line doubles back, since a mitre there has no end. `what` is as in "The toe".
void require_mitrable(std::span<const Point> line, std::string_view what);

/// For each side, what it sweeps as it moves to its right by `reach` with the corners kept sharp; its value is how far
/// it has moved, and its owner is the side. They overlap: their lower_envelope() is the distance from the ring, as it
/// is measured with mitred corners.
std::vector<Facet> swept_by(std::span<const Side> ring, double reach);

} // namespace leadline
