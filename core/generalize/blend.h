#pragma once

#include <algorithm>
#include <cmath>

// The curves that join lifted ground to its surroundings. All have a continuous slope.

namespace leadline {

/// 1 up to 0, and 0 from 1 on. It leaves both without bending, so a contour at its start stays in place.
inline double fade_out(double share)
{
    const double u = std::clamp(share, 0.0, 1.0);
    return 1 - u * u * u * (10 - u * (15 - 6 * u));
}

/// The section of a rounded crest: 1 at 0, and 0 from 1 on.
inline double bell(double share)
{
    const double rest = std::max(0.0, 1 - share * share);
    return rest * rest;
}

/// The part of a value above zero, with the corner filled in from `-fillet` to `fillet`.
inline double rounded_excess(double value, double fillet)
{
    if (std::abs(value) >= fillet)
        return std::max(value, 0.0);
    return (value + fillet) * (value + fillet) / (4 * fillet);
}

} // namespace leadline
