#pragma once

#include "core/clean/needle_offset.h"

// The highest sounding of a rock, or the corner of a wreck, stands out from its neighbours as a needle does. It differs
// in what it stands on.

namespace leadline {

/// The other cells of a 21 x 21 window: enough to see across most hulls at the resolution that they are surveyed at.
inline constexpr std::size_t feature_count = 440;

/// Whether a sounding that needle_offset() finds `offset` off belongs to a rock, a wreck or a pit. `around` starts with
/// the nearest, and the more it has, the longer and wider the features that are seen. One step of its offsets is
/// `metres_per_step` long.
bool belongs_to_feature(std::span<const Nearby> around, double offset, double metres_per_step);

} // namespace leadline
