#pragma once

#include "core/tin/mesh.h"

#include <optional>

// Which soundings make the chart what it is at some place. A sounding *holds* the surface where no step has lifted the
// surface off it. Each function gives vertices.

namespace leadline {

/// Those that keep the contour of a level where it is, within `reach` of a point on it: the soundings that it runs
/// between, or where the surface has been lifted, the nearest on its shoal side that hold it up.
std::vector<Index> controlling_contour(const Mesh& mesh, double level, Point p, double reach);

/// The least depth of the shoal that a point lies on: of all within its contour, if that closes within `widest`
/// metres, and else of the top that is reached by going uphill. None off the surface, or if that leads ashore.
std::optional<Index> controlling_shoal(const Mesh& mesh, std::span<const double> levels, Point p, double widest);

} // namespace leadline
