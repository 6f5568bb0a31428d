#pragma once

#include "core/tin/surface.h"

namespace leadline {

/// Makes the line between two vertices an edge that no step flips or removes. Where it crosses another breakline, both
/// get a vertex at the shoaler of their depths. Throws UsageError if it would leave the surface.
void force_breakline(Surface& surface, Index from, Index to);

/// `depths` has one for each point, or none to take the surface's.
void add_breakline(Surface& surface, const Line& points, std::span<const double> depths);

} // namespace leadline
