#pragma once

#include "core/chart/paper.h"
#include "core/geometry/offset.h"

// Pegs are the discs that a faired line must keep on its shoal side.

namespace leadline {

std::vector<Circle> pegs_along(std::span<const Capsule> capsules, const Paper& paper);

/// Most of a noisy contour lies far behind the rings, where no line will come.
void keep_pegs_near(std::span<const Line> rings, std::vector<Circle>& pegs, const Paper& paper);

/// Pegs just behind the rings, so that fairing cannot open what has been closed.
void add_backstops(std::span<const Line> rings, std::vector<Circle>& pegs, const Paper& paper);

} // namespace leadline
