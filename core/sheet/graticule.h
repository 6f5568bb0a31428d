#pragma once

#include "core/survey/crs.h"

namespace leadline {

struct GraticuleLine {
    Line points; ///< from one side of the box to another
    std::string label;
    bool meridian;
};

/// Meridians and parallels at least about `spacing` metres apart; without a CRS, lines of x and y.
std::vector<GraticuleLine> graticule(const Box& box, const Crs& crs, double spacing);

} // namespace leadline
