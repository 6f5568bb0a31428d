#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// A box round the positions without their strays: the few that lie beyond a gap as wide as all the others span.
Box main_body_of(std::span<const Point> positions);

/// With longitudes that run on across the date line, from the first one.
Line unwrapped(Line degrees);

} // namespace leadline
