#pragma once

#include "core/chart/chart.h"

namespace leadline {

/// How far a contour moves toward deep water along each axis, in steps of the grid, and how far it keeps from the one
/// before. Rounding takes back at most 1.5 of that: half a step each for its vertices, for its crossings with itself,
/// and for its crossings with the boundary. The rest keeps it clear of the boundary, which moves less.
inline constexpr double contour_clearance = 3;
/// The same for the boundary, which moves outward.
inline constexpr double boundary_clearance = 2;
/// What is sure to be left of either. A line may stray this far before it is rounded, and still lose no sounding.
inline constexpr double spare_clearance = boundary_clearance - 1.5;

/// Puts the contours and depth areas on a grid of `steps_per_unit` to the unit of their CRS. No point of the chart
/// ends up in deeper water or outside it, so no sounding needs to be known. The areas are valid and share their edges
/// exactly, and no contour touches another or itself, even if slivers of the given areas were tangled.
/// The contours are made from the areas. Land shares its edges with them, and gives way where they overlap it.
void round_to_grid(Chart& chart, double steps_per_unit, Progress& progress = no_progress());

} // namespace leadline
