#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// A few boxes that hold all the given ones, and little else: one for a patch, and a string of them for a track.
std::vector<Box> cover_of(std::vector<Box> boxes);

} // namespace leadline
