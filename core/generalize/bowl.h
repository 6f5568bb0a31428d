#pragma once

#include "core/tin/surface.h"

namespace leadline {

/// Lifts the vertices of a deep, and the sides round it, into a shallow bowl whose bottom is at the level.
void lift_to_bowl(Surface& surface, std::span<const Index> deep, double level);

} // namespace leadline
