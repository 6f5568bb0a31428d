#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// Joins pieces, in any order and direction, wherever two ends and no third lie within `gap` of each other. A chain
/// that comes back to its start is closed. Closed lines stay as they are, and those without length are left out.
std::vector<Line> join_lines(std::vector<Line> pieces, double gap = 0);

} // namespace leadline
