#pragma once

#include "core/chart/lattice.h"

namespace leadline {

/// An edge whose weight is at least this large, either way, is on the boundary. Any other is a contour.
inline constexpr int boundary_weight = 1 << 20;

/// Opens every *pinch*, a vertex that contours pass more than once, by giving a sliver of the deepest water there to
/// the next shoaler band. The edges meet only at their ends, before and after, and the winding number is higher in
/// shoaler water. The boundary stays where it is.
std::vector<LatticeEdge> without_pinches(const std::vector<LatticeEdge>& edges);

} // namespace leadline
