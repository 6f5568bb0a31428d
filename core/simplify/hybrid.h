#pragma once

#include "core/simplify/approximation.h"

namespace leadline {

/// Refines past the limits and thins back with at1. Then it exchanges vertices for nearby samples where that lowers the
/// errors, and thins again, for as long as that helps.
void refine_and_thin(Approximation& approximation, const Limits& limits, Progress& progress);

} // namespace leadline
