#pragma once

#include "core/chart/paper.h"
#include "core/geometry/offset.h"

namespace leadline {

/// A bar for each two rings that are less than `gap` metres apart across deep water, unless it would block one of the
/// `channels`. The rings have the shoal on their left.
///
/// A closing leaves a small shoal apart from a near one, since its disc reaches between them from both sides.
std::vector<Capsule> bridges(std::span<const Line> rings, double gap, std::span<const Circle> channels,
                             const Paper& paper);

} // namespace leadline
