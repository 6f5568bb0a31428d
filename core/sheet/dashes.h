#pragma once

#include "core/sheet/broken_line.h"

#include <functional>

namespace leadline {

/// The pieces() of a line, cut into dashes along the stretches where `approximate` holds for its points.
std::vector<Line> dashed_where(const BrokenLine& line, const std::function<bool(Point)>& approximate,
                               double shortest = 0);

} // namespace leadline
